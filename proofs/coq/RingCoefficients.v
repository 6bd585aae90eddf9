(** The coefficients of a ring model and their radii: [Models::new] in
    src/trusted/evaluate/rings/model.rs, in either format.

    [coefficient_error]: the computed g_m is within [errors[m]] of the true one.
    [majorant_covers]: [majorant] is at least the sum of |a_k| rho^k. *)

From Flocq Require Import Core.
From Encircle Require Import RingTruncation FftExact Binary64 Balls Horner.
From Encircle Require Import DoubleDouble DoubleDoubleBalls FftFormats FftButterfly Fft.
From Encircle Require Import RingFactors RingInputs RingFold.

(** What [Models::new] starts from. The ring has 2^levels cells. *)
Record Source := {
  shape : Shape;
  levels : nat;
  terms : nat -> Term;
  powers : nat -> DdBall;
  twiddles : nat -> Dd * Dd }.

Record well_formed (s : Source) : Prop := {
  levels_le : (levels s <= 24)%nat;
  width_range : 1 <= INR (width (shape s)) <= MAX_TERMS;
  width_le : (width (shape s) <= 3 * 2 ^ levels s)%nat;
  radius_range : 0 <= radius (shape s) <= 1;
  shrink_ok : shrink_fits (shape s);
  terms_ok k : (k < width (shape s))%nat -> moderate (terms s k);
  powers_ok k :
    (k < width (shape s))%nat ->
    dd_holds (powers s k) (radius (shape s) ^ k)%R /\ dd_rad (powers s k) <= 1;
  twiddles_ok : twiddles_for (twiddles s) (levels s) }.

(** The true coefficients, and the true centre of cell j. *)
Definition true_terms (s : Source) (k : nat) : C := exact (terms s k).
Definition cell_centre (s : Source) (j : nat) : C := (radius (shape s) * omega (levels s) ^ j)%C.

(** All underflows in one term are a few times this. *)
Definition DUST : R := pow2 (-600).

Lemma DUST_bounds :
  TINY <= FLOOR /\ FLOOR <= UNIT /\ FLOOR <= DUST /\ pow2 300 * FLOOR = DUST /\
  4294967296 * DUST <= UNDERFLOW.
Proof.
  repeat split; try now apply bpow_le.
  - unfold FLOOR. now rewrite <- bpow_plus.
  - apply Rmult_le_compat; try apply bpow_ge_0; try lra. now apply bpow_le.
Qed.

Section Coefficients.

Variables (F : Format) (s : Source).
Let ring := shape s.
Let w := width ring.

(** * The code *)

Definition scaled (k : nat) : Scaled := scale_term (terms s k) (powers s k).

Definition leading_size (order k : nat) : R := Rabs (f_leading F (product F ring k order)).

Fixpoint sizes (order n : nat) : R :=
  match n with
  | O => 0
  | S k => fma (leading_size order k) (scaled_weight (scaled k)) (sizes order k)
  end.

Definition computed (j order : nat) : Pair F :=
  transform F (twiddles s) (levels s) (fold_data F ring scaled (2 ^ levels s) order w)
    (reverse (levels s) j).

Definition error (order : nat) : R := sizes order w [*] f_error F (levels s) [+] UNDERFLOW.

Definition computed_majorant : R := sizes 0 w [*] MAJORANT_SLACK.

(** * The proofs *)

Hypothesis F_accurate : accurate F.
Hypothesis s_ok : well_formed s.

Let b (k : nat) : C := (true_terms s k * (radius ring ^ k)%R)%C.

Lemma scaled_ok k : (k < w)%nat -> scaled_for (scaled k) (b k).
Proof.
  intros K. pose proof (radius_range s s_ok). destruct (powers_ok s s_ok k K) as [Holds Radius].
  apply (scaled_error _ _ (radius ring ^ k) (terms_ok s s_ok k K) Holds); [|exact Radius].
  split. now apply pow_le. rewrite <- (pow1 k). now apply pow_incr.
Qed.

Definition exact_sizes (order n : nat) : R :=
  total n (fun k => leading_size order k * scaled_weight (scaled k)).

Lemma sizes_invariant order n :
  (n <= w)%nat ->
  0 <= exact_sizes order n /\ 0 <= sizes order n /\
  (1 - INR n * UNIT) * exact_sizes order n - INR n * TINY <= sizes order n.
Proof.
  unfold exact_sizes. induction n as [|k IH]; intros N; cbn [total sizes]. { simpl. lra. }
  destruct IH as (Total & Size & IH). lia. pose proof (pos_INR k) as K.
  pose proof (Rmult_le_pos (leading_size order k) _ (Rabs_pos _)
                (proj1 (weight_range _ _ (scaled_ok k N)))) as Term.
  unfold fma. set (x := leading_size order k * _) in *.
  pose proof (rnd_lower (x + sizes order k) (x + sizes order k) ltac:(lra)).
  pose proof (Rmult_le_pos _ _ K Total). pose proof (Rmult_le_pos _ _ K Term).
  pose proof (Rmult_le_pos _ _ K (Rlt_le _ _ TINY_pos)). rewrite S_INR. numeric.
Qed.

Lemma width_times x : 0 <= x -> INR w * x <= 16777216 * x.
Proof. intros X. apply Rmult_le_compat_r; trivial. apply (width_range s s_ok). Qed.

Lemma sizes_cover order :
  0 <= sizes order w /\
  exact_sizes order w <= (1 + 2 / 1000000000) * sizes order w + 33554432 * TINY.
Proof.
  destruct (sizes_invariant order w (le_n _)) as (Total & Size & Lower).
  pose proof (width_times _ Total). pose proof (width_times _ (Rlt_le _ _ TINY_pos)). numeric.
Qed.

Lemma leading_size_ge order k :
  (order < 64)%nat -> (k < w)%nat ->
  Rabs (factor_product ring order k) <= (1 + 100 * UNIT) * leading_size order k + FLOOR.
Proof.
  intros M K. destruct (product_error F ring k (shrink_ok s s_ok) K F_accurate order M) as [V E].
  pose proof (leading_ge F F_accurate _ V). set (f := factor_product ring order k) in *.
  pose proof (Rabs_triang_inv f (meaning F (product F ring k order))). rewrite Rabs_minus_sym in E.
  pose proof (Rabs_pos f). pose proof FLOOR_pos.
  pose proof (Rmult_le_compat_r (Rabs f + FLOOR) _ _ ltac:(lra)
                (proj2 (roundoff_range F F_accurate))).
  unfold leading_size. numeric.
Qed.

Lemma term_size_le order k :
  (order < 64)%nat -> (k < w)%nat ->
  term_size ring scaled order k
  <= (1 + 200 * UNIT) * (leading_size order k * scaled_weight (scaled k)) + 6 * DUST.
Proof.
  intros M K. destruct (weight_range _ _ (scaled_ok k K)) as [W Top].
  pose proof (Rmult_le_compat_r _ _ _ W (leading_size_ge order k M K)).
  destruct DUST_bounds as (? & ? & ? & Dust & _). pose proof FLOOR_pos as Floor.
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Floor)) in Top. rewrite Dust in Top. clear Dust.
  pose proof (factor_product_le ring k (shrink_ok s s_ok) K order ltac:(lia)).
  pose proof (Rmult_le_compat_r _ (Rabs (factor_product ring order k) + FLOOR) 2
                (Rlt_le _ _ TINY_pos) ltac:(numeric)).
  pose proof (Rmult_le_pos (leading_size order k) _ (Rabs_pos _) W).
  unfold term_size, true_weight. numeric.
Qed.

Lemma all_sizes_le order :
  (order < 64)%nat ->
  INR (2 ^ levels s) * FLOOR + total w (term_size ring scaled order)
  <= 10001 / 10000 * sizes order w + 1073741824 * DUST.
Proof.
  intros M. pose proof (total_le w _ _ (fun k => term_size_le order k M)) as Terms.
  rewrite total_plus, total_scale, total_const in Terms. fold (exact_sizes order w) in Terms.
  destruct DUST_bounds as (? & _ & ? & _). pose proof FLOOR_pos as Floor.
  assert (Cells : INR (2 ^ levels s) <= 16777216).
  { rewrite pow_INR. apply Rle_trans with (2 ^ 24); [|lra]. apply Rle_pow. simpl; lra.
    apply (levels_le s s_ok). }
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Floor)) in Cells.
  pose proof (width_times DUST ltac:(lra)). pose proof (sizes_cover order). numeric.
Qed.

Theorem coefficient_error j order :
  (order < 64)%nat ->
  valid_pair F (computed j order) /\
  Cmod (complex F (computed j order) - coefficient ring (true_terms s) (cell_centre s j) order)
  <= error order.
Proof.
  intros M. destruct (error_covers F F_accurate _ (levels_le s s_ok)) as [Covers Small].
  assert (Input := fun i => fold_tracks F ring scaled (2 ^ levels s) order b F_accurate
            (shrink_ok s s_ok) M scaled_ok i
            ltac:(now apply Nat.neq_0_lt_0, Nat.pow_nonzero) (width_le s s_ok)).
  destruct (transform_tracks F (twiddles s) F_accurate (levels s) (input_error F) _ _ _ j
              (twiddles_ok s s_ok) ltac:(lra) (fun i _ => Input i)) as [V Floor _ E].
  split. exact V. rewrite dft_folded in E. rewrite total_folded in E, Floor.
  replace (coefficient _ _ _ _)
    with (sum_below w (fun k => term ring order b k * (omega (levels s) ^ j) ^ k)%C).
  2:{ apply sum_below_ext. intros k. unfold term, b, cell_centre.
      rewrite Cpow_mult_distr, RtoC_pow. fold ring. ring. }
  apply (Rle_trans _ _ _ E). clear E V Input. pose proof FLOOR_pos.
  assert (Positive : 0 <= input_error F + INR (levels s) * level_error F).
  { pose proof (Rmult_le_pos _ _ (pos_INR (levels s)) (Rlt_le _ _ (level_error_pos F F_accurate))).
    pose proof (roundoff_pos F F_accurate).
    unfold input_error. rewrite TWIDDLE_ERROR_value. numeric. }
  eapply Rle_trans.
  { apply Rmult_le_compat; [trivial | lra | exact Covers | apply (all_sizes_le _ M)]. }
  destruct DUST_bounds as (? & _ & ? & _ & ?). unfold error. set (e := f_error F (levels s)) in *.
  pose proof (Rmult_le_pos _ e (proj1 (sizes_cover order)) ltac:(lra)).
  pose proof (Rmult_le_compat_r DUST _ _ ltac:(lra) Small). bound_roundings. numeric.
Qed.

Theorem majorant_covers :
  total w (fun k => Cmod (true_terms s k) * radius ring ^ k) <= computed_majorant.
Proof.
  set (x k := leading_size 0 k * scaled_weight (scaled k)).
  assert (Weight : forall k, (k < w)%nat ->
                   0 <= x k /\ scaled_weight (scaled k) <= (1 + 102 * UNIT) * x k).
  { intros k K. pose proof (leading_size_ge 0 k ltac:(lia) K) as L.
    unfold factor_product in L. simpl in L. rewrite Rmult_1_r, Rabs_R1 in L.
    destruct DUST_bounds as (_ & ? & _), (weight_range _ _ (scaled_ok k K)) as [W _].
    pose proof (Rmult_le_compat_r _ 1 ((1 + 102 * UNIT) * leading_size 0 k) W ltac:(numeric)).
    unfold x. numeric. }
  assert (Large : pow2 59 * TINY <= total w x).
  { assert (W : (0 < w)%nat)
      by (apply INR_lt; pose proof (width_range s s_ok); simpl; unfold w, ring; lra).
    replace w with (w - 1 + 1)%nat by lia. rewrite total_split. cbn [total].
    pose proof (total_nonneg (w - 1) (fun k => x (k + 1)%nat) ltac:(intros; apply Weight; lia)).
    pose proof (first_weight_large (terms s 0) (powers s 0)
                  (moderate_stored _ (terms_ok s s_ok _ W))
                  (proj1 (powers_ok s s_ok _ W))) as First.
    fold (scaled 0) in First. pose proof (Weight _ W). simpl bpow in *. numeric. }
  apply Rle_trans with (total w (fun k => (1 + 200 * UNIT) * x k + TINY)).
  - apply total_le. intros k K. pose proof (weight_covers _ _ (scaled_ok k K)) as B.
    unfold b, true_weight in B. rewrite Cmod_mult, Cmod_R, Rabs_pos_eq in B
      by apply pow_le, (radius_range s s_ok).
    pose proof (Weight k K). numeric.
  - rewrite total_plus, total_scale, total_const. change (total w x) with (exact_sizes 0 w) in *.
    pose proof (sizes_cover 0). pose proof (width_times _ (Rlt_le _ _ TINY_pos)).
    unfold computed_majorant, MAJORANT_SLACK. simpl bpow in *. bound_roundings. numeric.
Qed.

End Coefficients.
