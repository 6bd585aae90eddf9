(** A coefficient times its power of the radius: [Scaled] in
    src/trusted/evaluate/rings/model.rs.

    [scaled_error]: the parts are within 1.01 TWIDDLE_ERROR of a rho^k, relative
    to the weight, and the weight nearly bounds its modulus.
    [term_is_moderate]: the terms that [Rings::new] accepts meet its hypothesis. *)

From Flocq Require Import Core Mult_error.
From Encircle Require Import Binary64 Horner HornerInputs DoubleDouble DoubleDoubleBalls.
From Encircle Require Import FftFormats.

(** * The code *)

Record Scaled := { parts : Dd * Dd; scaled_weight : R }.

Definition term_parts (a : Term) : Dd * Dd :=
  ({| high := fst (hi a); low := fst (lo a) |}, {| high := snd (hi a); low := snd (lo a) |}).

Definition power_weight (power : DdBall) : R :=
  Rmax (high (dd_re power) [*] POWER_SLACK) (rnd (dd_rad power / TWIDDLE_ERROR)).

Definition scale_term (a : Term) (power : DdBall) : Scaled :=
  let times part := dd_dot part (dd_re power) (dd_of 0) (dd_of 0) in
  {| parts := (times (fst (term_parts a)), times (snd (term_parts a)));
     scaled_weight := weight a [*] power_weight power |}.

(** * What goes in, and what comes out *)

(** A term from [Term::new] that [Rings::new] accepts. *)
Record moderate (a : Term) : Prop := {
  moderate_stored : stored a;
  moderate_parts : normalised (fst (term_parts a)) /\ normalised (snd (term_parts a));
  moderate_weight : weight a <= pow2 200 }.

(** The weight, with room for its own rounding. *)
Definition true_weight (s : Scaled) : R := (1 + 4 * UNIT) * scaled_weight s + TINY.

Record scaled_for (s : Scaled) (b : C) : Prop := {
  parts_normalised : normalised (fst (parts s)) /\ normalised (snd (parts s));
  weight_range : 0 <= scaled_weight s <= pow2 300;
  weight_covers : Cmod b <= true_weight s;
  parts_error : Cmod ((dd_value (fst (parts s)), dd_value (snd (parts s))) - b)
                <= 101 / 100 * TWIDDLE_ERROR * true_weight s + TINY }.

(** * The proofs *)

Theorem term_is_moderate ball x size :
  let h := (high (dd_re ball), high (dd_im ball)) in
  let l := (low (dd_re ball), low (dd_im ball)) in
  dd_holds ball x -> is_size h size -> term_weight size (dd_rad ball) <= pow2 200 ->
  moderate {| exact := x; hi := h; lo := l; weight := term_weight size (dd_rad ball) |}.
Proof.
  intros h l [[? ? ?] [? ? ?] D X] Size Weight. split; [| now repeat split | exact Weight].
  apply term_is_stored; trivial. eapply Rle_trans, X. right. apply f_equal.
  apply injective_projections; simpl; unfold dd_value; ring.
Qed.

Lemma power_weight_bounds power (x : R) :
  dd_holds power x -> 0 <= x ->
  let p := power_weight power in
  x <= (1 + 2 * UNIT) * p /\ Rabs (dd_value (dd_re power) - x) <= TWIDDLE_ERROR * p /\
  (x <= 1 -> dd_rad power <= 1 -> p <= pow2 90).
Proof.
  intros Holds X p. pose proof (dd_holds_rad _ _ Holds). destruct Holds as [[Dh _ Low] _ Dr Within].
  apply (Rle_trans _ _ _ (proj1 (parts_le_Cmod _))), Rabs_le_between in Within. simpl in Within.
  assert (Exact : rnd (dd_rad power / TWIDDLE_ERROR) = dd_rad power * pow2 90).
  { unfold Rdiv, TWIDDLE_ERROR. rewrite <- bpow_opp. now apply rnd_exact, mult_bpow_pos_exact_FLT. }
  assert (Radius : dd_rad power * pow2 90 <= p) by (rewrite <- Exact; apply Rmax_r).
  assert (Slack : 1 <= POWER_SLACK <= 2) by (unfold POWER_SLACK; simpl; lra).
  unfold dd_value in *. rewrite TWIDDLE_ERROR_value. apply Rabs_le_between in Low.
  set (v := high (dd_re power)) in *. simpl bpow in *.
  assert (High : v + UNIT * Rabs v <= (1 + UNIT) * p).
  { unfold Rabs. destruct Rcase_abs. numeric.
    enough (v <= p) by numeric. eapply Rle_trans, Rmax_l. fold v.
    apply rnd_ge_double; trivial. nra. }
  split; [numeric | split; [apply Rabs_le; numeric |]].
  intros X1 R1. apply Rmax_lub; [|rewrite Exact; lra]. fold v.
  assert (- 3 <= v <= 3) by (revert Low; unfold Rabs; destruct Rcase_abs; intros; numeric).
  assert (TINY <= 1) by now apply (bpow_le _ _ 0).
  assert (- 6 <= v * POWER_SLACK <= 6) by nra. rounding (v * POWER_SLACK) 6. numeric.
Qed.

Lemma part_times_error a v p :
  normalised a -> normalised v -> Rabs (high v) <= 2 * p ->
  normalised (dd_dot a v (dd_of 0) (dd_of 0)) /\
  Rabs (dd_value (dd_dot a v (dd_of 0) (dd_of 0)) - dd_value a * dd_value v)
  <= 32 * UNIT * UNIT * p * Rabs (high a) + TINY / 2.
Proof.
  intros A V P. pose proof (dd_of_normalised 0 double_0) as Z.
  destruct (dd_dot_error _ _ _ _ A V Z Z) as [N E]. split; trivial.
  rewrite dd_of_value in E. cbn [dd_of high] in E.
  rewrite Rmult_0_l, Rabs_R0, !Rplus_0_r, Rabs_mult in E.
  apply (Rmult_le_compat_l _ _ _ (Rabs_pos (high a))) in P. numeric.
Qed.

Theorem scaled_error a power (x : R) :
  moderate a -> dd_holds power x -> 0 <= x <= 1 -> dd_rad power <= 1 ->
  scaled_for (scale_term a power) (exact a * x).
Proof.
  intros [A [Ar Ai] Large] Holds X Rad.
  destruct (power_weight_bounds power x Holds (proj1 X)) as (Px & Near & Top).
  specialize (Top (proj2 X) Rad). pose proof (re_normalised _ _ Holds) as V.
  set (p := power_weight power) in *. set (v := dd_value (dd_re power)) in *.
  rewrite TWIDDLE_ERROR_value in Near. assert (P : 0 <= p) by numeric.
  assert (W : 0 <= weight a) by (pose proof (weight_large a A); numeric).
  assert (Size : Rabs v <= 3 / 2 * p) by (apply Rabs_le_between in Near; apply Rabs_le; numeric).
  assert (High : Rabs (high (dd_re power)) <= 2 * p)
    by (pose proof (high_bounds _ V); unfold v in Size; numeric).
  destruct (part_times_error _ _ p Ar V High) as [Nr Er].
  destruct (part_times_error _ _ p Ai V High) as [Ni Ei].
  pose proof (Rmult_le_pos _ _ W P) as WP.
  destruct (rnd_lower (weight a * p) (weight a * p) ltac:(lra)) as [Positive Lower].
  split; unfold true_weight; cbn [scale_term scaled_weight]; fold p.
  - now split.
  - split; trivial. apply round_le_generic; auto with typeclass_instances.
    + now apply FLT_exp_valid.
    + now apply generic_format_FLT_bpow.
    + apply Rle_trans with (pow2 200 * pow2 90). now apply Rmult_le_compat.
      rewrite <- bpow_plus. now apply bpow_le.
  - assert (Mod : Cmod x <= (1 + 2 * UNIT) * p) by (rewrite Cmod_R, Rabs_pos_eq; lra).
    pose proof (Cmod_mult_le _ _ _ _ (exact_le a A) Mod). numeric.
  - set (s := (dd_value _, dd_value _) : C).
    assert (Dot : Cmod (s - (hi a + lo a) * v)
                  <= 32 * UNIT * UNIT * p * Cmod (hi a) + 2 * (TINY / 2)).
    { replace ((hi a + lo a) * v)%C
        with (dd_value (fst (term_parts a)) * v, dd_value (snd (term_parts a)) * v)
        by (apply injective_projections; unfold dd_value; simpl; ring).
      apply Cmod_le_scaled; [numeric | numeric | exact Er | exact Ei]. }
    rewrite <- Cmod_R in Size, Near. rewrite RtoC_minus in Near.
    pose proof (Rmult_le_compat_l _ _ _ P (hi_le a A)).
    pose proof (Cmod_mult_le _ _ _ _ (lo_error a A) Size).
    pose proof (Cmod_mult_le _ _ _ _ (exact_le a A) Near).
    triangle (s - exact a * x, s - exact a * v, exact a * (v - x))%C.
    triangle (s - exact a * v, s - (hi a + lo a) * v, (exact a - hi a - lo a) * v)%C.
    rewrite TWIDDLE_ERROR_value. clear Er Ei Top Large. numeric.
Qed.

(** The constant term keeps a weight that is far above every underflow. *)
Lemma first_weight_large a power :
  stored a -> dd_holds power 1 -> pow2 60 * TINY <= scaled_weight (scale_term a power).
Proof.
  intros A Holds. destruct (power_weight_bounds power 1 Holds Rle_0_1) as [P _].
  pose proof (weight_large a A). cbn [scale_term scaled_weight].
  assert (Half : weight a * (1 / 2) <= weight a * power_weight power)
    by (apply Rmult_le_compat_l; numeric).
  pose proof (rnd_lower (weight a * power_weight power) (weight a * (1 / 2)) ltac:(numeric)).
  simpl bpow. numeric.
Qed.
