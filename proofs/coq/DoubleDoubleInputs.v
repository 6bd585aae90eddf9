(** The other sources of double-double balls: [integer], [from_mp] and [recip] in
    src/trusted/ball/double.rs.

    [dd_integer_encloses], [from_mp_encloses], [dd_recip_encloses]: each ball
    holds its exact value and keeps the invariant of the type. The code computes
    the last two radii in [Upper], which rounds upward, so the theorems are about
    every radius that is at least the formula. *)

From Flocq Require Import Core Relative.
From Encircle Require Import Binary64 Balls DoubleDouble DoubleDoubleBalls.

Local Instance precision_positive : Prec_gt_0 53 := eq_refl.

(** * The code *)

Definition dd_integer (n : Z) : DdBall :=
  {| dd_re := dd_sum (rnd (IZR (n / 65536 * 65536))) (rnd (IZR (n mod 65536)));
     dd_im := dd_of 0;
     dd_rad := 0 |}.

(** MPFR's rounding to 53 bits, which does not underflow. *)
Definition rnd_mpfr : R -> R := round radix2 (FLX_exp 53) ZnearestE.

Definition nearest (x : R) : Dd := dd_sum (rnd x) (rnd (rnd_mpfr (x - rnd x))).

(** [from_mp], before it widens the ball by the radius that it is given. *)
Definition from_mp (z : C) : DdBall :=
  let x := nearest (fst z) in
  let y := nearest (snd z) in
  {| dd_re := x; dd_im := y; dd_rad := 2 * UNIT [*] (Rabs (low x) [+] Rabs (low y)) [+] TINY |}.

Definition with_radius (a : DdBall) (r : R) : DdBall :=
  {| dd_re := dd_re a; dd_im := dd_im a; dd_rad := r |}.

(** The ball that [enclose_recip] bounds by [defect]. *)
Definition residual (a guess : DdBall) : DdBall :=
  dd_plus (dd_integer 1) (dd_opp (dd_mul a guess)).

(** * The proofs *)

Theorem dd_integer_encloses n : (- 2 ^ 63 <= n < 2 ^ 63)%Z -> dd_holds (dd_integer n) (IZR n).
Proof.
  intros N. pose proof (Z.div_mod n 65536 ltac:(lia)) as Split.
  pose proof (Z.mod_pos_bound n 65536 ltac:(lia)).
  assert (High : double (IZR (n / 65536 * 65536))).
  { rewrite mult_IZR. apply (double_multiple _ 16); lia. }
  assert (Low : double (IZR (n mod 65536))).
  { rewrite <- (Rmult_1_r (IZR _)). apply (double_multiple _ 0); lia. }
  unfold dd_integer. rewrite !rnd_exact by trivial.
  split; unfold dd_centre; cbn [dd_re dd_im dd_rad];
    auto using dd_sum_normalised, dd_of_normalised, double_0.
  rewrite dd_sum_value, dd_of_value, <- plus_IZR, Z.mul_comm, <- Split by trivial.
  apply Req_le, Cmod_sub_self.
Qed.

(** The second rounding changes only a subnormal number. *)
Lemma twice_rounded x : Rabs (rnd (rnd_mpfr x) - x) <= UNIT * Rabs x + 2 * UNIT * TINY.
Proof.
  pose proof (relative_error_N_FLX radix2 53 eq_refl (fun n => negb (Z.even n)) x) as First.
  rewrite half_ulp in First. change (round _ _ _) with rnd_mpfr in First.
  destruct (Rle_dec TINY (Rabs (rnd_mpfr x))) as [Normal|Small].
  - rewrite rnd_exact. numeric.
    apply generic_format_FLT_FLX. exact Normal.
    apply generic_format_round; auto with typeclass_instances.
  - pose proof (rnd_error (rnd_mpfr x)) as Second. apply Rabs_le_between in First, Second.
    apply Rabs_le. numeric.
Qed.

Lemma nearest_error x :
  normalised (nearest x) /\
  Rabs (x - dd_value (nearest x)) <= 3 / 2 * UNIT * Rabs (low (nearest x)) + 3 * UNIT * TINY.
Proof.
  assert (N : normalised (nearest x)) by (apply dd_sum_normalised; apply rnd_double).
  split; trivial.
  (* The new high part is no nearer to x than the first one was. *)
  assert (Nearest : Rabs (rnd x - x) <= Rabs (high (nearest x) - x)).
  { apply (round_N_pt radix2 (FLT_exp (-1074) 53)), N. }
  pose proof (twice_rounded (x - rnd x)) as E. rewrite (Rabs_minus_sym x) in E.
  replace (_ - (x - rnd x)) with (dd_value (nearest x) - x) in E
    by (unfold nearest; rewrite dd_sum_value by apply rnd_double; ring).
  pose proof (Rabs_triang (dd_value (nearest x) - x) (- low (nearest x))) as T.
  replace (_ + - low _) with (high (nearest x) - x) in T by (unfold dd_value; ring).
  rewrite Rabs_Ropp in T. rewrite Rabs_minus_sym. pose proof (Rabs_pos (low (nearest x))). numeric.
Qed.

Lemma nearest_error_small x : Rabs x <= 1 -> Rabs (x - dd_value (nearest x)) <= 4 * UNIT * UNIT.
Proof.
  intros X. destruct (nearest_error x) as [N E].
  pose proof (high_bounds _ N). pose proof (low_le _ N).
  pose proof (Rabs_triang_inv (dd_value (nearest x)) x) as T. rewrite Rabs_minus_sym in T.
  assert (TINY <= UNIT * UNIT) by (unfold UNIT; rewrite <- bpow_plus; now apply bpow_le). numeric.
Qed.

Theorem from_mp_encloses z radius x r :
  Cmod (x - z) <= radius -> double r -> dd_rad (from_mp z) + radius <= r ->
  dd_holds (with_radius (from_mp z) r) x.
Proof.
  intros X D Widened.
  destruct (nearest_error (fst z)) as [Nr Er], (nearest_error (snd z)) as [Ni Ei].
  split; trivial. set (c := dd_centre _). pose proof (Cmod_le_add (z - c) _ _ Er Ei).
  triangle (x - c, x - z, z - c)%C. eapply Rle_trans, Widened. cbn [from_mp dd_rad].
  pose proof (Rabs_pos (low (nearest (fst z)))). pose proof (Rabs_pos (low (nearest (snd z)))).
  clear Widened Er Ei. bound_roundings. numeric.
Qed.

(** Nothing is assumed of how good the guess y is. *)
Theorem dd_recip_encloses a guess x y defect r :
  dd_holds a x -> dd_holds guess y ->
  (forall e, dd_holds (residual a guess) e -> Cmod e <= defect) -> defect < 1 ->
  double r -> dd_rad guess + Cmod y * defect / (1 - defect) <= r ->
  x <> 0 /\ dd_holds (with_radius guess r) (/ x).
Proof.
  intros X Y Defect Small D Widened.
  assert (E : Cmod (1 - x * y) <= defect).
  { apply Defect, dd_plus_encloses. now apply dd_integer_encloses.
    now apply dd_opp_encloses, dd_mul_encloses. }
  assert (Large : 1 - defect <= Cmod (x * y)).
  { pose proof Cmod_1. triangle (RtoC 1, 1 - x * y, x * y)%C. lra. }
  assert (Nonzero : x <> 0 /\ y <> 0).
  { split; intros ->; rewrite Cmod_mult, Cmod_0 in Large; lra. }
  split. apply Nonzero. destruct Y as [Re Im _ Y]. split; trivial.
  assert (Cmod (/ x - y) <= Cmod y * defect / (1 - defect)).
  { replace (/ x - y)%C with (y * (1 - x * y) / (x * y))%C by now field.
    apply Cmod_div_le; [|lra]. now apply Cmod_mult_le; [apply Rle_refl|]. }
  change (Cmod (/ x - dd_centre guess) <= r).
  triangle (/ x - dd_centre guess, / x - y, y - dd_centre guess)%C. lra.
Qed.
