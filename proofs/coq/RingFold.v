(** The input of the transform: the sums that [fold] leaves in [data], in
    src/trusted/evaluate/rings/model.rs.

    [fold_tracks]: each is within [input_error] of the exact sum of its terms.
    [dft_folded]: the transform of those exact sums is the sum over all terms. *)

From Flocq Require Import Core.
From Encircle Require Import RingTruncation FftExact Binary64 DoubleDouble.
From Encircle Require Import FftFormats FftButterfly RingFactors RingInputs.

(** * Folding in exact arithmetic *)

Definition folded (cells n : nat) (y : nat -> C) (i : nat) : C :=
  sum_below n (fun k => if (i =? k mod cells)%nat then y k else 0).

Definition folded_size (cells n : nat) (m : nat -> R) (i : nat) : R :=
  FLOOR + total n (fun k => if (i =? k mod cells)%nat then m k else 0).

Lemma sum_below_single n a (f : nat -> C) :
  sum_below n (fun i => if (i =? a)%nat then f i else 0) = if (a <? n)%nat then f a else 0.
Proof.
  induction n as [|n IH]; cbn [sum_below]; trivial. rewrite IH.
  destruct (Nat.ltb_spec a n), (Nat.eqb_spec n a), (Nat.ltb_spec a (S n)); subst; lia || ring.
Qed.

Lemma total_single n a x :
  total n (fun i => if (i =? a)%nat then x else 0) = if (a <? n)%nat then x else 0.
Proof.
  induction n as [|n IH]; cbn [total]; trivial. rewrite IH.
  destruct (Nat.ltb_spec a n), (Nat.eqb_spec n a), (Nat.ltb_spec a (S n)); lia || ring.
Qed.

Lemma mod_below l k : (k mod 2 ^ l <? 2 ^ l)%nat = true.
Proof. now apply Nat.ltb_lt, Nat.mod_upper_bound, Nat.pow_nonzero. Qed.

Lemma dft_folded l n y j :
  dft l (folded (2 ^ l) n y) j = sum_below n (fun k => y k * (omega l ^ j) ^ k)%C.
Proof.
  unfold dft, folded.
  rewrite (sum_below_ext _ _ (fun i => sum_below n (fun k =>
             if (i =? k mod 2 ^ l)%nat then (y k * (omega l ^ j) ^ i)%C else 0))).
  - rewrite sum_below_swap. apply sum_below_ext. intros k. rewrite sum_below_single, mod_below.
    rewrite (Nat.div_mod k (2 ^ l)) at 4 by now apply Nat.pow_nonzero.
    rewrite Cpow_add, Nat.mul_comm, Cpow_mul, (Cpow_comm _ j (2 ^ l)), omega_full, !Cpow_one. ring.
  - intros i. rewrite Cmult_comm, <- sum_below_scale. apply sum_below_ext. intros k.
    destruct (i =? _)%nat; ring.
Qed.

Lemma total_folded l n m :
  total (2 ^ l) (folded_size (2 ^ l) n m) = INR (2 ^ l) * FLOOR + total n m.
Proof.
  unfold folded_size. rewrite total_plus, total_const. f_equal.
  induction n as [|n IH]; cbn [total].
  - rewrite total_const. ring.
  - now rewrite total_plus, IH, total_single, mod_below.
Qed.

Section Fold.

Variables (F : Format) (ring : Shape) (scaled : nat -> Scaled) (cells order : nat).

(** * The code *)

Definition accumulate (p : number F) (term sum : Pair F) : Pair F :=
  (f_dot F p (fst term) (fst sum) (f_one F), f_dot F p (snd term) (snd sum) (f_one F)).

(** [data[i]] after n terms. *)
Fixpoint fold_data (n i : nat) : Pair F :=
  match n with
  | O => pair_splat F (dd_of 0, dd_of 0)
  | S k =>
      if (i =? k mod cells)%nat
      then accumulate (product F ring k order) (pair_splat F (parts (scaled k))) (fold_data k i)
      else fold_data k i
  end.

(** * The proofs *)

Variable b : nat -> C.

Hypothesis F_accurate : accurate F.
Hypothesis ring_fits : shrink_fits ring.
Hypothesis order_small : (order < 64)%nat.
Hypothesis scaled_ok : forall k, (k < width ring)%nat -> scaled_for (scaled k) (b k).

Definition term (k : nat) : C := (factor_product ring order k * b k)%C.

Definition term_size (k : nat) : R :=
  (Rabs (factor_product ring order k) + FLOOR) * true_weight (scaled k) + FLOOR.

Let term_error := 34 * roundoff F + 11 / 10 * TWIDDLE_ERROR.

(** One term, before it is added. *)
Lemma term_bounds k :
  (k < width ring)%nat ->
  let s := pair_splat F (parts (scaled k)) in
  valid_pair F s /\ FLOOR <= term_size k /\ Cmod (term k) <= term_size k /\
  Cmod (meaning F (product F ring k order) * complex F s - term k) <= term_error * term_size k.
Proof.
  intros K s. destruct (scaled_ok k K) as [[Nr Ni] _ B Parts].
  destruct (pair_splat_error F F_accurate _ Nr Ni) as [V Splat]. fold s in V, Splat.
  destruct (product_error F ring k ring_fits K F_accurate order order_small) as [_ Product].
  pose proof (factor_product_le ring k ring_fits K order ltac:(lia)) as One.
  unfold term_size, term, term_error. rewrite <- Cmod_R, RtoC_minus in Product.
  rewrite <- Cmod_R in *. rewrite TWIDDLE_ERROR_value in *.
  set (f := RtoC (factor_product ring order k)) in *. set (A := true_weight (scaled k)) in *.
  set (p := RtoC (meaning F _)) in *. set (z := (dd_value _, dd_value _) : C) in *.
  pose proof (roundoff_range F F_accurate) as Range.
  pose proof (Rlt_le _ _ (roundoff_pos F F_accurate)) as D.
  pose proof (Cmod_ge_0 f). pose proof (Cmod_ge_0 (b k)). pose proof FLOOR_pos.
  assert (FLOOR <= 1) by now apply (bpow_le _ _ 0).
  assert (Q : 0 <= Cmod f + FLOOR <= 2) by lra. assert (Fq : Cmod f <= Cmod f + FLOOR) by lra.
  revert Q Fq Product. generalize (Cmod f + FLOOR). intros q Q Fq Product.
  assert (0 <= q * A) by nra. pose proof (Cmod_mult_le _ _ _ _ Fq B).
  split; trivial. do 2 (split; [lra|]).
  assert (Near : Cmod (complex F s - b k)
                 <= (1001 / 1000 * roundoff F + 101 / 100 * 65536 * UNIT * UNIT) * A + 2 * TINY).
  { triangle (complex F s - b k, complex F s - z, z - b k)%C. triangle (z, z - b k, b k)%C.
    pose proof (Rmult_le_compat_l _ (Cmod z) (1001 / 1000 * A + TINY) D ltac:(numeric)).
    pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ TINY_pos) (proj2 Range)). numeric. }
  assert (Size : Cmod p <= 1001 / 1000 * q).
  { triangle (p, p - f, f)%C.
    pose proof (Rmult_le_compat_r _ _ _ (proj1 Q) (proj2 Range)). numeric. }
  pose proof (Cmod_mult_le _ _ _ _ Size Near). pose proof (Cmod_mult_le _ _ _ _ Product B).
  triangle (p * complex F s - f * b k, p * (complex F s - b k), (p - f) * b k)%C.
  pose proof (underflow_negligible F F_accurate _ (Rle_refl _)).
  pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ TINY_pos) (proj2 Q)).
  assert (0 <= roundoff F * (q * A)) by now apply Rmult_le_pos. numeric.
Qed.

Lemma accumulate_error p s sum :
  valid F p -> valid_pair F s -> valid_pair F sum ->
  let y := (meaning F p * complex F s)%C in
  valid_pair F (accumulate p s sum) /\
  Cmod (complex F (accumulate p s sum) - (y + complex F sum))
  <= 2 * roundoff F * (Cmod y + Cmod (complex F sum)) + 2 * TINY.
Proof.
  intros P [Sr Si] [Tr Ti] y. pose proof (f_one_valid F F_accurate) as One.
  destruct (dot_yields F F_accurate _ _ _ _ P Sr Tr One) as [Vr Er].
  destruct (dot_yields F F_accurate _ _ _ _ P Si Ti One) as [Vi Ei]. split. now split.
  change (meaning F (f_one F)) with (meaning F (f_splat F (dd_of 1))) in Er, Ei.
  rewrite (splat_exact F F_accurate), Rmult_1_r in Er, Ei.
  replace y with (meaning F p * meaning F (fst s), meaning F p * meaning F (snd s))
    by (apply injective_projections; simpl; ring).
  pose proof (roundoff_pos F F_accurate). apply Cmod_le_partwise; trivial; numeric.
Qed.

Lemma accumulate_tracks k e sum x m :
  (k < width ring)%nat -> term_error <= e <= 1 / 1000 -> tracks F e sum x m ->
  tracks F (e + 202 / 100 * roundoff F)
    (accumulate (product F ring k order) (pair_splat F (parts (scaled k))) sum)
    (x + term k) (m + term_size k).
Proof.
  intros K E Sum. pose proof (tracks_size F _ _ _ _ Sum (proj2 E)) as Size.
  destruct Sum as [V M X Sum], (term_bounds k K) as (Vs & Floor & Y & Term).
  destruct (product_error F ring k ring_fits K F_accurate order order_small) as [Vp _].
  destruct (accumulate_error _ _ _ Vp Vs V) as [V' Error].
  pose proof FLOOR_pos. pose proof (Cmod_triangle x (term k)). split; trivial; try lra.
  set (y := (meaning F _ * _)%C) in *. set (r := complex F (accumulate _ _ _)) in *.
  pose proof (Rlt_le _ _ (roundoff_pos F F_accurate)) as D.
  assert (Term' : Cmod (y - term k) <= e * term_size k) by nra.
  assert (Size' : Cmod y <= 1001 / 1000 * term_size k) by (triangle (y, y - term k, term k)%C; nra).
  apply (Rmult_le_compat_l _ _ _ D) in Size, Size'.
  triangle (r - (x + term k), r - (y + complex F sum), y + complex F sum - (x + term k))%C.
  triangle (y + complex F sum - (x + term k), y - term k, complex F sum - x)%C.
  pose proof (underflow_negligible F F_accurate _ M).
  pose proof (underflow_negligible F F_accurate _ Floor). numeric.
Qed.

(** Entry i has taken at most r terms. *)
Lemma fold_invariant i n : forall r,
  (0 < cells)%nat -> (n <= width ring)%nat -> (r <= 3)%nat -> (n <= i + r * cells)%nat ->
  tracks F (term_error + INR r * (202 / 100 * roundoff F))
    (fold_data n i) (folded cells n term i) (folded_size cells n term_size i).
Proof.
  pose proof (roundoff_range F F_accurate). pose proof (roundoff_pos F F_accurate).
  assert (Range : forall r, (r <= 3)%nat ->
            0 <= term_error <= term_error + INR r * (202 / 100 * roundoff F) /\
            term_error + INR r * (202 / 100 * roundoff F) <= 1 / 1000).
  { intros [|[|[|[|r]]]] R; [..|lia];
      unfold term_error; rewrite TWIDDLE_ERROR_value; simpl; numeric. }
  unfold folded, folded_size.
  induction n as [|k IH]; intros r Cells N R Taken; cbn [fold_data sum_below total].
  - pose proof (dd_of_normalised 0 double_0) as Z. pose proof FLOOR_pos. specialize (Range r R).
    split; rewrite ?Cmod_0; try lra. { now apply pair_splat_error. }
    unfold complex. simpl. rewrite (splat_exact F F_accurate), Cmod_sub_self. nra.
  - destruct (Nat.eqb_spec i (k mod cells)) as [Hit|_].
    + pose proof (Nat.div_mod k cells ltac:(lia)). destruct r as [|r]. lia.
      assert (k / cells < S r)%nat by nia. specialize (Range r ltac:(lia)).
      eapply tracks_weaken; [apply accumulate_tracks, (IH r); (lia || nia || lra) | ..].
      * rewrite S_INR. lra.
      * reflexivity.
      * ring.
    + eapply tracks_weaken; [apply (IH r); lia | lra | ring | ring].
Qed.

Theorem fold_tracks i :
  (0 < cells)%nat -> (width ring <= 3 * cells)%nat ->
  tracks F (input_error F) (fold_data (width ring) i)
    (folded cells (width ring) term i) (folded_size cells (width ring) term_size i).
Proof.
  intros Cells Width. eapply tracks_weaken; [apply (fold_invariant i _ 3); lia | | reflexivity ..].
  pose proof (roundoff_pos F F_accurate). unfold term_error, input_error.
  rewrite TWIDDLE_ERROR_value. simpl. numeric.
Qed.

End Fold.
