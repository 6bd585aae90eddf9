(** A ring model from end to end: [Models::new], and [Models::enclose_step] up to
    the end of its loop, in src/trusted/evaluate/rings/model.rs.

    [model_encloses]: at z = rho omega^j (1 + t), the two balls of the loop hold
    numbers G and G' such that

        |p(z)/(1 + t)^c - G|                        <= value_tail,
        |z p'(z)/(1 + t)^c - ((1 + t) G'/h + c G)|  <= c value_tail + slope_tail.

    [point_encloses]: [Rings::point] holds that z.
    [model_exists]: the hypotheses can be met. *)

From Flocq Require Import Core Mult_error.
From Encircle Require Import Folding RingTruncation FftExact Binary64 Balls Horner.
From Encircle Require Import DoubleDouble DoubleDoubleBalls DoubleDoubleInputs.
From Encircle Require Import FftFormats FftButterfly Fft FftTwiddles.
From Encircle Require Import RingFactors RingInputs RingCoefficients RingLoop.

(** * The code *)

Definition evaluate {F} (B : BallType F) (s : Source) (reciprocals : nat -> DdBall)
    (orders j : nat) (t : C) : State F B :=
  let h := shrink (shape s) in
  loop F B (fun m => b_around B (computed F s j m) (error F s m)) reciprocals
    (b_point B (rnd (fst t / h), rnd (snd t / h))) orders 0.

(** [Rings::point], in mod.rs. *)
Definition point_ball (s : Source) (j : nat) (t : C) : DdBall :=
  let centre := dd_mul (root (twiddles s) (Nat.pred (levels s)) j)
                       (of_hardware (point (radius (shape s)))) in
  dd_plus centre (dd_mul centre (of_hardware (point t))).

(** * The hypotheses *)

(** A model of a polynomial of degree d, with finite tails. *)
Record built (F : Format) (s : Source) (reciprocals : nat -> DdBall) (d orders : nat)
    (value_tail slope_tail : R) : Prop := {
  source_ok : well_formed s;
  width_within : (width (shape s) <= S d)%nat;
  dropped_ok k : (width (shape s) <= k <= d)%nat -> Cmod (true_terms s k) <= dropped (shape s);
  orders_range : 1 <= INR orders <= MAX_ORDERS;
  reciprocals_ok m : (m < orders)%nat -> dd_holds (reciprocals m) (/ INR (S m))%R;
  tails_ok : are_tails (shape s) (S d) orders (computed_majorant F s) value_tail slope_tail }.

(** An offset that passes the checks of [enclose_step]. *)
Definition served (ring : Shape) (t : C) : Prop :=
  double (fst t) /\ double (snd t) /\ Cmod t <= span ring /\ Cmod (1 + t) <= dilation ring.

(** * The proofs *)

Lemma unshrink_exact ring x : shrink_fits ring -> double x -> double (x / shrink ring).
Proof.
  intros [(e & E & ->) _] X. unfold Rdiv. rewrite <- bpow_opp.
  apply mult_bpow_pos_exact_FLT; trivial. lia.
Qed.

Theorem model_encloses F (B : BallType F) s reciprocals d orders value_tail slope_tail j t :
  accurate F -> enclosing B ->
  built F s reciprocals d orders value_tail slope_tail -> served (shape s) t ->
  let result := evaluate B s reciprocals orders j t in
  let z := (cell_centre s j * (1 + t))%C in
  let c := middle (shape s) in
  exists G G',
    holds B (value_ball F B result) G /\ contains (slope_ball F B result) G' /\
    Cmod (eval (S d) (true_terms s) z / (1 + t) ^ c - G) <= value_tail /\
    Cmod (z * eval d (differentiate (true_terms s)) z / (1 + t) ^ c
          - ((1 + t) * G' / shrink (shape s) + of_nat c * G))
    <= INR c * value_tail + slope_tail.
Proof.
  intros Accurate Enclosing [Ok Width Dropped Orders Reciprocals Tails] (Tr & Ti & Span & Dilation).
  pose proof (shrink_ok s Ok) as Fits. pose proof (shrink_fits_pos _ Fits) as Positive.
  assert (Few : (orders <= 64)%nat) by (apply INR_le; rewrite (INR_IZR_INZ 64); apply Orders).
  set (g := coefficient (shape s) (true_terms s) (cell_centre s j)).
  set (T := (t / shrink (shape s))%C).
  exists (taylor g orders T), (taylor (fun m => g (S m)) (Nat.pred orders) T).
  apply and_assoc. split.
  - apply loop_encloses; trivial.
    + replace T with (rnd (fst t / shrink (shape s)), rnd (snd t / shrink (shape s))).
      * apply Enclosing; apply rnd_double.
      * rewrite !rnd_exact by now apply unshrink_exact.
        apply injective_projections; simpl; field; lra.
    + intros m M. destruct (coefficient_error F s Accurate Ok j m). lia.
      apply around_holds; trivial. apply rnd_double.
  - destruct orders as [|M]. { simpl in Orders. lra. }
    apply truncation_error with (majorant := computed_majorant F s); trivial.
    + unfold cell_centre. rewrite Cmod_mult, Cmod_omega_pow, Cmod_R, Rmult_1_r.
      apply Rabs_pos_eq, Ok.
    + apply Fits.
    + apply Orders.
    + now apply majorant_covers.
Qed.

Theorem point_encloses s j t :
  twiddles_for (twiddles s) (levels s) -> (0 < levels s)%nat -> (j < 2 ^ levels s)%nat ->
  double (radius (shape s)) -> double (fst t) -> double (snd t) ->
  dd_holds (point_ball s j t) (cell_centre s j * (1 + t)).
Proof.
  unfold point_ball, cell_centre. destruct (levels s) as [|l]. lia.
  intros Table _ J Radius Tr Ti. pose proof (point_holds _ double_double_balls_enclosing) as Point.
  pose proof (dd_mul_encloses _ _ _ _ (root_encloses _ _ _ Table J)
                (Point (RtoC (radius (shape s))) Radius double_0)) as Centre.
  rewrite Cmult_comm in Centre. rewrite Cmult_plus_distr_l, Cmult_1_r.
  exact (dd_plus_encloses _ _ _ _ Centre (dd_mul_encloses _ _ _ _ Centre (Point t Tr Ti))).
Qed.

(** * The hypotheses can be met *)

Definition ball_near (x : R) : DdBall := {| dd_re := nearest x; dd_im := dd_of 0; dd_rad := UNIT |}.

Lemma ball_near_holds (x : R) : 0 <= x <= 1 -> dd_holds (ball_near x) x.
Proof.
  intros X. destruct (nearest_error x) as [N _].
  pose proof (nearest_error_small x ltac:(apply Rabs_le; lra)) as E.
  split; simpl; auto using dd_of_normalised, double_0. { now apply generic_format_FLT_bpow. }
  eapply Rle_trans. apply (Cmod_le_add (x - dd_centre (ball_near x)) _ 0 E).
  - simpl. rewrite dd_of_value. apply Rabs_le. lra.
  - numeric.
Qed.

(** 1 + x + ... + x^999, of which a ring of radius 1/2 with 128 cells keeps 256 terms. *)
Definition example_shape : Shape :=
  {| radius := 1 / 2; width := 256; shrink := pow2 (-8);
     span := 1 / 32; dilation := 33 / 32; dropped := 1 |}.

Definition example_source (table : nat -> Dd * Dd) : Source :=
  {| shape := example_shape; levels := 7; twiddles := table;
     terms _ := {| exact := 1; hi := 1; lo := 0; weight := 1 |};
     powers k := ball_near ((1 / 2) ^ k) |}.

Lemma example_reach : reach example_shape = 192.
Proof. unfold reach, MAX_ORDERS. rewrite INR_IZR_INZ. simpl. lra. Qed.

Lemma example_well_formed table : twiddles_for table 7 -> well_formed (example_source table).
Proof.
  intros Table. split; cbn [example_source shape levels terms powers twiddles]; trivial.
  - lia.
  - rewrite INR_IZR_INZ. unfold MAX_TERMS. simpl. lra.
  - simpl. lia.
  - simpl. lra.
  - split. now exists 8%Z. rewrite example_reach. simpl. lra.
  - intros k _. split. exact one_is_stored.
    + split; [exact (dd_of_normalised 1 double_1) | exact (dd_of_normalised 0 double_0)].
    + now apply (bpow_le _ 0).
  - intros k _. split; [|simpl; numeric]. apply ball_near_holds.
    simpl. split. apply pow_le; lra. rewrite <- (pow1 k) at 2. apply pow_incr. lra.
Qed.

Theorem model_exists F :
  exists s reciprocals value_tail slope_tail,
    built F s reciprocals 999 32 value_tail slope_tail /\ served (shape s) (pow2 (-6)).
Proof.
  destruct twiddles_exist as [table Table].
  exists (example_source table), (fun m => ball_near (/ INR (S m))). do 2 eexists. split; [split|].
  - now apply example_well_formed.
  - simpl. lia.
  - intros k _. apply Req_le, Cmod_1.
  - unfold MAX_ORDERS. simpl. lra.
  - intros m _. apply ball_near_holds. rewrite S_INR. pose proof (pos_INR m). split.
    + apply Rlt_le, Rinv_0_lt_compat. lra.
    + rewrite <- Rinv_1 at 2. apply Rinv_le_contravar; lra.
  - do 2 eexists. split; [|split; [|split; apply Rle_refl]].
    + exists 6. cbn [example_source shape]. rewrite example_reach.
      split; [|split; [|apply Rle_refl]]; simpl; lra.
    + right. split. simpl; lra. exists (33 / 64). split. simpl; lra. apply Rle_refl.
  - split. now apply generic_format_FLT_bpow. split. apply double_0.
    rewrite <- RtoC_plus, !Cmod_R, !Rabs_pos_eq; simpl; lra.
Qed.
