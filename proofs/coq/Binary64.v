(** Binary64 arithmetic: round to nearest, ties to even, with gradual underflow.

    The model has no largest number. It agrees with IEEE 754 on every
    computation in which nothing overflows. An overflow gives an infinity or a
    NaN, which the code treats as "no information". *)

From Flocq Require Import Core Relative Plus_error Pff2Flocq.
From Encircle Require Export Sums Constants.

Definition double : R -> Prop := generic_format radix2 (FLT_exp (-1074) 53).
Definition rnd : R -> R := round radix2 (FLT_exp (-1074) 53) ZnearestE.

Notation "a [+] b" := (rnd (a + b)) (at level 50, left associativity).
Notation "a [-] b" := (rnd (a - b)) (at level 50, left associativity).
Notation "a [*] b" := (rnd (a * b)) (at level 40, left associativity).
Definition fma (a b c : R) : R := rnd (a * b + c).

Local Instance precision_positive : Prec_gt_0 53 := eq_refl.

(** * The constants *)

Lemma UNIT_value : UNIT = / 9007199254740992.
Proof. reflexivity. Qed.

Lemma INFLATE_value : INFLATE = 1 + 16 * UNIT.
Proof. unfold INFLATE, UNIT. simpl. lra. Qed.

Lemma TINY_pos : 0 < TINY.
Proof. apply bpow_gt_0. Qed.

(** Linear arithmetic that knows the value of [UNIT], and that [TINY] is positive. *)
Ltac numeric :=
  pose proof TINY_pos; unfold PRODUCT_ERROR, PLAIN_ERROR, COMPENSATED_ERROR in *;
  rewrite ?INFLATE_value in *; rewrite ?UNIT_value in *; lra.

(** * One rounding *)

Lemma rnd_double x : double (rnd x).
Proof. apply generic_format_round; auto with typeclass_instances. Qed.

Lemma rnd_opp x : rnd (- x) = - rnd x.
Proof. apply round_NE_opp. Qed.

Lemma rnd_nonneg x : 0 <= x -> 0 <= rnd x.
Proof. apply round_ge_generic; auto with typeclass_instances. apply generic_format_0. Qed.

Lemma rnd_ge_pow2 e x : (-1074 <= e)%Z -> pow2 e <= x -> pow2 e <= rnd x.
Proof.
  intros E. apply round_ge_generic; auto with typeclass_instances.
  now apply generic_format_FLT_bpow.
Qed.

Lemma half_ulp : / 2 * pow2 (- (53) + 1) = UNIT.
Proof. unfold UNIT. simpl. lra. Qed.

(** [UNIT * TINY] is 2^-1075, half the smallest subnormal number. *)
Lemma rnd_error x : Rabs (rnd x - x) <= UNIT * Rabs x + UNIT * TINY.
Proof.
  destruct (error_N_FLT radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) x)
    as (eps & eta & Eps & Eta & _ & E).
  rewrite half_ulp in Eps. change (/ 2) with (pow2 (-1)) in Eta.
  replace (UNIT * TINY) with (pow2 (-1) * pow2 (-1074))
    by (unfold UNIT, TINY; now rewrite <- !bpow_plus).
  unfold rnd. rewrite E. replace (x * (1 + eps) + eta - x) with (eps * x + eta) by ring.
  eapply Rle_trans. apply Rabs_triang. rewrite Rabs_mult. pose proof (Rabs_pos x).
  apply Rplus_le_compat; trivial. now apply Rmult_le_compat_r.
Qed.

Lemma rnd_lower x y : 0 <= y <= x -> 0 <= rnd x /\ (1 - UNIT) * y - UNIT * TINY <= rnd x.
Proof.
  intros X. split. apply rnd_nonneg; lra.
  pose proof (rnd_error x) as E. rewrite (Rabs_pos_eq x) in E by lra.
  apply Rabs_le_between in E. numeric.
Qed.

Lemma rnd_lower_normal x : TINY <= x -> (1 - UNIT) * x <= rnd x.
Proof.
  intros X. pose proof TINY_pos.
  pose proof (relative_error_N_FLT radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) x) as E.
  rewrite half_ulp, (Rabs_pos_eq x) in E by lra. specialize (E X).
  change (round _ _ _) with rnd in E. apply Rabs_le_between in E. lra.
Qed.

Lemma add_error a b : double a -> double b -> Rabs (a + b - (a [+] b)) <= UNIT * Rabs (a [+] b).
Proof.
  intros A B.
  destruct (FLT_plus_error_N_round_ex radix2 (-1074) 53 (fun n => negb (Z.even n)) a b A B)
    as (eps & Eps & E).
  unfold u_ro in Eps. rewrite half_ulp in Eps. change (round _ _ _) with rnd in E.
  replace (a + b - (a [+] b)) with (eps * (a [+] b)) by lra.
  rewrite Rabs_mult. apply Rmult_le_compat_r; auto using Rabs_pos.
Qed.

Lemma rnd_exact x : double x -> rnd x = x.
Proof. apply round_generic; auto with typeclass_instances. Qed.

Lemma rnd_ge_double x y : double x -> x <= y -> x <= rnd y.
Proof. apply round_ge_generic; auto with typeclass_instances. Qed.

Lemma double_0 : double 0.
Proof. apply generic_format_0. Qed.

Lemma double_1 : double 1.
Proof. now apply (generic_format_bpow _ _ 0). Qed.

Lemma double_multiple n e : (Z.abs n < 2 ^ 53)%Z -> (-1074 <= e)%Z -> double (IZR n * pow2 e).
Proof. intros N E. apply generic_format_FLT. now exists (Float radix2 n e). Qed.

Lemma double_opp x : double x -> double (- x).
Proof. apply generic_format_opp. Qed.

Lemma double_abs x : double x -> double (Rabs x).
Proof. apply generic_format_abs. Qed.

Lemma Rabs_within x : - Rabs x <= x <= Rabs x.
Proof. now apply Rabs_le_between, Rle_refl. Qed.

(** A sum of doubles loses nothing to underflow. *)
Lemma add_within a b x :
  double a -> double b -> - x <= a + b <= x ->
  - ((1 + 2 * UNIT) * UNIT * x) <= a [+] b - (a + b) <= (1 + 2 * UNIT) * UNIT * x.
Proof.
  intros A B X. pose proof (add_error a b A B) as E. apply Rabs_le_between in E.
  revert E. unfold Rabs. destruct Rcase_abs; intros E; numeric.
Qed.

(** * Error-free transformations *)

Definition two_product (a b : R) : R * R := let p := a [*] b in (p, fma a b (- p)).

Definition two_sum (a b : R) : R * R :=
  let s := a [+] b in
  let t := s [-] a in
  (s, (a [-] (s [-] t)) [+] (b [-] t)).

Lemma two_sum_exact a b : double a -> double b -> two_sum a b = (a [+] b, a + b - (a [+] b)).
Proof.
  intros A B. unfold two_sum. f_equal.
  assert (Ties : forall n, negb (Z.even n) = negb (negb (Z.even (- (n + 1))))).
  { intros n. rewrite Z.even_opp, Z.even_add. now destruct (Z.even n). }
  pose proof (TwoSum_correct (-1074) 53 (fun n => negb (Z.even n))
                eq_refl ltac:(lia) Ties a b A B) as E.
  unfold rnd. lra.
Qed.

(** * Complex numbers, by their parts *)

Lemma Cmod_sqr (z : C) : Cmod z * Cmod z = fst z * fst z + snd z * snd z.
Proof. unfold Cmod. rewrite sqrt_sqrt; nra. Qed.

Lemma Rabs_sqr x : Rabs x * Rabs x = x * x.
Proof. rewrite <- Rabs_mult. apply Rabs_pos_eq. nra. Qed.

Lemma parts_le_Cmod (z : C) : Rabs (fst z) <= Cmod z /\ Rabs (snd z) <= Cmod z.
Proof. split; eapply Rle_trans, Rmax_Cmod; auto using Rmax_l, Rmax_r. Qed.

Lemma Cmod_le_parts (z : C) a b : Rabs (fst z) <= a -> Rabs (snd z) <= b -> Cmod z <= Cmod (a, b).
Proof.
  intros A B. apply sqrt_le_1_alt. simpl. rewrite !Rmult_1_r.
  rewrite <- (Rabs_sqr (fst z)), <- (Rabs_sqr (snd z)).
  apply Rplus_le_compat; apply Rmult_le_compat; auto using Rabs_pos.
Qed.

Lemma Cmod_le_add (z : C) a b : Rabs (fst z) <= a -> Rabs (snd z) <= b -> Cmod z <= a + b.
Proof.
  intros A B. eapply Rle_trans. apply Cmod_le_parts; eassumption.
  pose proof (Cmod_sqr (a, b)) as E. simpl in E.
  pose proof (Rabs_pos (fst z)). pose proof (Rabs_pos (snd z)).
  apply Rsqr_incr_0_var; unfold Rsqr; nra.
Qed.

(** 3/2 stands for the square root of 2. *)
Lemma Cmod_le_both (z : C) a : Rabs (fst z) <= a -> Rabs (snd z) <= a -> Cmod z <= 3 / 2 * a.
Proof.
  intros A B. eapply Rle_trans. apply Cmod_le_parts; eassumption.
  pose proof (Cmod_sqr (a, a)) as E. simpl in E. pose proof (Rabs_pos (fst z)).
  apply Rsqr_incr_0_var; unfold Rsqr; nra.
Qed.

Lemma cauchy_schwarz a b c d : Rabs (a * b) + Rabs (c * d) <= Cmod (a, c) * Cmod (b, d).
Proof.
  pose proof (proj1 (parts_le_Cmod (Cmult (Rabs a, - Rabs c) (Rabs b, Rabs d)))) as H.
  rewrite Cmod_mult in H. simpl in H. apply (Rle_trans _ _ _ (Rle_abs _)) in H.
  replace (Cmod (a, c) * Cmod (b, d)) with (Cmod (Rabs a, - Rabs c) * Cmod (Rabs b, Rabs d)).
  - rewrite !Rabs_mult. lra.
  - unfold Cmod. simpl. do 2 f_equal; rewrite !Rmult_1_r, ?Rmult_opp_opp, !Rabs_sqr; trivial.
Qed.

Lemma Cmod_abs_parts (z : C) : Cmod (Rabs (fst z), Rabs (snd z)) = Cmod z.
Proof. unfold Cmod. cbn [fst snd]. now rewrite !pow2_abs. Qed.

(** A bound of the same form on both parts gives that bound on the modulus. *)
Lemma Cmod_le_partwise (z a b : C) k t :
  0 <= k -> 0 <= t ->
  Rabs (fst z) <= k * (Rabs (fst a) + Rabs (fst b)) + t ->
  Rabs (snd z) <= k * (Rabs (snd a) + Rabs (snd b)) + t ->
  Cmod z <= k * (Cmod a + Cmod b) + 2 * t.
Proof.
  intros K T X Y. eapply Rle_trans. apply Cmod_le_parts; eassumption.
  rewrite <- (Cmod_abs_parts a), <- (Cmod_abs_parts b).
  set (a' := (Rabs (fst a), Rabs (snd a))). set (b' := (Rabs (fst b), Rabs (snd b))).
  eapply Rle_trans. apply (Cmod_le_sum _ (k * (a' + b')) (t, t)).
  { apply injective_projections; simpl; ring. }
  apply Rplus_le_compat.
  - apply Cmod_mult_le, Cmod_triangle. rewrite Cmod_R, Rabs_pos_eq; lra.
  - replace (2 * t) with (t + t) by ring. apply Cmod_le_add; simpl; rewrite Rabs_pos_eq; lra.
Qed.

Lemma Cmod_le_scaled (z a : C) k t :
  0 <= k -> 0 <= t ->
  Rabs (fst z) <= k * Rabs (fst a) + t -> Rabs (snd z) <= k * Rabs (snd a) + t ->
  Cmod z <= k * Cmod a + 2 * t.
Proof.
  intros K T X Y. replace (Cmod a) with (Cmod a + Cmod 0) by (rewrite Cmod_0; ring).
  apply Cmod_le_partwise; simpl; rewrite ?Rabs_R0; lra.
Qed.

(** The terms of either part of a complex product. *)
Lemma product_terms_le (a b : C) :
  Rabs (fst a * fst b) + Rabs (snd a * snd b) <= Cmod a * Cmod b /\
  Rabs (fst a * snd b) + Rabs (snd a * fst b) <= Cmod a * Cmod b.
Proof.
  split. apply cauchy_schwarz.
  unfold Cmod at 2. rewrite (Rplus_comm (fst b ^ 2)). apply cauchy_schwarz.
Qed.

Definition Crnd (z : C) : C := (rnd (fst z), rnd (snd z)).

Lemma Crnd_error z : Cmod (Crnd z - z) <= UNIT * Cmod z + 2 * UNIT * TINY.
Proof.
  eapply Rle_trans. apply Cmod_le_parts; apply rnd_error.
  set (t := UNIT * TINY). set (v := (Rabs (fst z), Rabs (snd z)) : C).
  eapply Rle_trans. apply (Cmod_le_sum _ (UNIT * v) (t, t)).
  { unfold Cplus. simpl. f_equal; ring. }
  apply Rplus_le_compat.
  - apply Cmod_mult_le. rewrite Cmod_R, Rabs_pos_eq; numeric.
    destruct z. apply Req_le. unfold Cmod. simpl. now rewrite !Rmult_1_r, !Rabs_sqr.
  - replace (2 * UNIT * TINY) with (t + t) by (unfold t; ring).
    apply Cmod_le_add; simpl; unfold t; rewrite Rabs_pos_eq; numeric.
Qed.

(** The imaginary part of z, times i. *)
Definition imaginary (z : C) : C := (0, snd z).

Lemma Cmod_imaginary z : Cmod (imaginary z) = Rabs (snd z).
Proof. rewrite <- Cmod_R. unfold Cmod. simpl. f_equal. ring. Qed.

Lemma parts_split (z : C) : z = (fst z + imaginary z)%C.
Proof. apply injective_projections; simpl; ring. Qed.
