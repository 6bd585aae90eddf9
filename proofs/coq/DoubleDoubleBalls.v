(** Complex balls with double-double centres: [DdBall] in src/trusted/ball/double.rs.

    [dd_plus_encloses], [dd_mul_encloses]: if x lies in the ball a and y in the
    ball b, then x + y lies in [dd_plus a b] and x y in [dd_mul a b], and both
    results keep the invariant of the type. [to_hardware_encloses]: the ball of
    doubles that stands for a holds x too. *)

From Flocq Require Import Core.
From Encircle Require Import Binary64 Balls DoubleDouble.

Record DdBall := { dd_re : Dd; dd_im : Dd; dd_rad : R }.

Definition dd_centre (a : DdBall) : C := (dd_value (dd_re a), dd_value (dd_im a)).

(** The ball keeps the invariant of the Rust type, and x lies in it. *)
Record dd_holds (a : DdBall) (x : C) : Prop := {
  re_normalised : normalised (dd_re a);
  im_normalised : normalised (dd_im a);
  rad_double : double (dd_rad a);
  within_rad : Cmod (x - dd_centre a) <= dd_rad a }.

(** * The code *)

Definition high_part (a : DdBall) : Ball :=
  {| re := high (dd_re a); im := high (dd_im a); rad := 0 |}.

Definition norm_1 (a : DdBall) : R := Rabs (high (dd_re a)) [+] Rabs (high (dd_im a)).

Definition dd_plus (a b : DdBall) : DdBall :=
  {| dd_re := dd_add (dd_re a) (dd_re b);
     dd_im := dd_add (dd_im a) (dd_im b);
     dd_rad := round_up (dd_rad a [+] dd_rad b [+] DD_SUM_ERROR [*] (norm_1 a [+] norm_1 b)) |}.

Definition dd_mul (a b : DdBall) : DdBall :=
  let na := norm (high_part a) in
  let nb := norm (high_part b) in
  {| dd_re := dd_dot (dd_re a) (dd_re b) (dd_neg (dd_im a)) (dd_im b);
     dd_im := dd_dot (dd_re a) (dd_im b) (dd_im a) (dd_re b);
     dd_rad := round_up (na [*] dd_rad b [+] dd_rad a [*] (nb [+] dd_rad b)
                         [+] DD_PRODUCT_ERROR [*] na [*] nb) |}.

Definition dd_opp (a : DdBall) : DdBall :=
  {| dd_re := dd_neg (dd_re a); dd_im := dd_neg (dd_im a); dd_rad := dd_rad a |}.

Definition of_hardware (a : Ball) : DdBall :=
  {| dd_re := dd_of (re a); dd_im := dd_of (im a); dd_rad := rad a |}.

Definition to_hardware (a : DdBall) : Ball :=
  {| re := high (dd_re a);
     im := high (dd_im a);
     rad := (dd_rad a [+] Rabs (low (dd_re a)) [+] Rabs (low (dd_im a))) [*] INFLATE |}.

(** * Exact operations *)

Lemma dd_holds_rad a x : dd_holds a x -> 0 <= dd_rad a.
Proof. intros X. eapply Rle_trans, X. apply Cmod_ge_0. Qed.

(** This also shows that every disc with a centre and radius in doubles meets the hypotheses. *)
Theorem of_hardware_encloses a x :
  double (re a) -> double (im a) -> double (rad a) -> contains a x -> dd_holds (of_hardware a) x.
Proof.
  intros Dr Di D X. split; simpl; auto using dd_of_normalised.
  unfold dd_centre. simpl. now rewrite !dd_of_value.
Qed.

Theorem dd_opp_encloses a x : dd_holds a x -> dd_holds (dd_opp a) (- x).
Proof.
  intros [Ar Ai D X]. split; simpl; auto using dd_neg_normalised.
  rewrite <- Cmod_opp. eapply Rle_trans, X. right. apply f_equal.
  apply injective_projections; simpl; rewrite dd_neg_value; ring.
Qed.

(** * Sums *)

Theorem dd_plus_encloses a b x y : dd_holds a x -> dd_holds b y -> dd_holds (dd_plus a b) (x + y).
Proof.
  intros X Y. pose proof (dd_holds_rad _ _ X). pose proof (dd_holds_rad _ _ Y).
  destruct X as [Ar Ai _ X], Y as [Br Bi _ Y].
  destruct (dd_add_error _ _ Ar Br) as [Nr Er], (dd_add_error _ _ Ai Bi) as [Ni Ei].
  split; trivial. { apply rnd_double. }
  set (c := dd_centre (dd_plus a b)).
  pose proof (Cmod_le_add (c - (dd_centre a + dd_centre b)) _ _ Er Ei) as Centre.
  triangle (x + y - c, x + y - (dd_centre a + dd_centre b), c - (dd_centre a + dd_centre b))%C.
  triangle (x + y - (dd_centre a + dd_centre b), x - dd_centre a, y - dd_centre b)%C.
  pose proof (Rabs_pos (high (dd_re a))). pose proof (Rabs_pos (high (dd_im a))).
  pose proof (Rabs_pos (high (dd_re b))). pose proof (Rabs_pos (high (dd_im b))).
  clear Er Ei. cbn [dd_plus dd_rad]. unfold norm_1, DD_SUM_ERROR.
  eapply Rle_trans, round_up_ge; bound_roundings; numeric.
Qed.

(** * Products *)

Lemma centre_le_high a :
  normalised (dd_re a) -> normalised (dd_im a) ->
  Cmod (dd_centre a) <= (1 + UNIT) * Cmod (centre (high_part a)).
Proof.
  intros Ar Ai. apply high_bounds in Ar, Ai.
  eapply Rle_trans. apply (Cmod_le_scaled _ (centre (high_part a)) (1 + UNIT) 0).
  all: simpl; numeric.
Qed.

(** [norm] is so far from underflow that DD_PRODUCT_ERROR times it is normal. *)
Lemma norm_large a : TINY <= UNIT * UNIT * norm a.
Proof.
  apply Rle_trans with (UNIT * UNIT * pow2 (-511)).
  { unfold UNIT. rewrite <- !bpow_plus. now apply bpow_le. }
  apply Rmult_le_compat_l. numeric.
  apply rnd_ge_pow2. lia. rewrite <- sqrt_bpow. apply sqrt_le_1_alt, rnd_ge_pow2. lia.
  change (pow2 _) with TINY.
  assert (0 <= re a * re a) by nra. assert (0 <= im a * im a) by nra. bound_roundings. lra.
Qed.

Lemma dd_mul_centre a b :
  normalised (dd_re a) -> normalised (dd_im a) -> normalised (dd_re b) -> normalised (dd_im b) ->
  normalised (dd_re (dd_mul a b)) /\ normalised (dd_im (dd_mul a b)) /\
  Cmod (dd_centre (dd_mul a b) - dd_centre a * dd_centre b)
  <= 24 * UNIT * UNIT * (Cmod (centre (high_part a)) * Cmod (centre (high_part b)))
     + 36 * UNIT * TINY.
Proof.
  intros Ar Ai Br Bi.
  destruct (dd_dot_error _ _ _ _ Ar Br (dd_neg_normalised _ Ai) Bi) as [Nr Er].
  destruct (dd_dot_error _ _ _ _ Ar Bi Ai Br) as [Ni Ei]. do 2 (split; trivial).
  rewrite dd_neg_value in Er. cbn [dd_neg high] in Er.
  rewrite <- !Ropp_mult_distr_l, Rabs_Ropp in Er.
  destruct (product_terms_le (centre (high_part a)) (centre (high_part b))) as [Pr Pi].
  set (m := Cmod _ * Cmod _) in *. simpl in Pr, Pi.
  eapply Rle_trans. apply (Cmod_le_both _ (16 * UNIT * UNIT * m + 24 * UNIT * TINY)).
  - eapply Rle_trans. exact Er. numeric.
  - eapply Rle_trans. exact Ei. numeric.
  - lra.
Qed.

Lemma dd_mul_radius_lower na nb ra rb :
  TINY <= UNIT * UNIT * na -> TINY <= UNIT * UNIT * nb -> 0 <= ra -> 0 <= rb ->
  (1 + 7 * UNIT) * (na * rb + ra * (nb + rb) + DD_PRODUCT_ERROR * na * nb) + 36 * UNIT * TINY
  <= round_up (na [*] rb [+] ra [*] (nb [+] rb) [+] DD_PRODUCT_ERROR [*] na [*] nb).
Proof.
  unfold DD_PRODUCT_ERROR. intros A B Ra Rb.
  assert (Na : 0 <= na) by numeric. assert (Nb : 0 <= nb) by numeric.
  (* These two roundings are multiplied afterwards, so they must not underflow. *)
  pose proof (Rmult_le_compat_l ra _ _ Ra (rnd_lower_normal (nb + rb) ltac:(numeric))) as S.
  pose proof (Rmult_le_compat_r nb _ _ Nb
                (rnd_lower_normal (40 * UNIT * UNIT * na) ltac:(numeric))) as P.
  revert S P. generalize (nb [+] rb) (40 * UNIT * UNIT [*] na). intros s p S P.
  pose proof (Rmult_le_pos _ _ Na Rb). pose proof (Rmult_le_pos _ _ Ra Nb).
  pose proof (Rmult_le_pos _ _ Ra Rb). pose proof (Rmult_le_pos _ _ Na Nb).
  eapply Rle_trans, round_up_ge; bound_roundings; numeric.
Qed.

Theorem dd_mul_encloses a b x y : dd_holds a x -> dd_holds b y -> dd_holds (dd_mul a b) (x * y).
Proof.
  intros X Y. pose proof (dd_holds_rad _ _ X) as Ra. pose proof (dd_holds_rad _ _ Y) as Rb.
  destruct X as [Ar Ai _ X], Y as [Br Bi _ Y].
  destruct (dd_mul_centre a b Ar Ai Br Bi) as (Nr & Ni & Centre).
  split; trivial. { apply rnd_double. }
  eapply Rle_trans, dd_mul_radius_lower; auto using norm_large.
  destruct (norm_bounds (high_part a)) as [Ha La], (norm_bounds (high_part b)) as [Hb Lb].
  set (na := norm (high_part a)) in *. set (nb := norm (high_part b)) in *.
  assert (Na : 0 <= na) by numeric. assert (Nb : 0 <= nb) by numeric.
  assert (A : Cmod (dd_centre a) <= (1 + 5 * UNIT) * na)
    by (pose proof (centre_le_high a Ar Ai); numeric).
  assert (B : Cmod (dd_centre b) <= (1 + 5 * UNIT) * nb)
    by (pose proof (centre_le_high b Br Bi); numeric).
  rewrite <- Cmod_mult in Centre. pose proof (Cmod_mult_le _ _ _ _ Ha Hb).
  set (c := dd_centre (dd_mul a b)) in *.
  set (ca := dd_centre a) in *. set (cb := dd_centre b) in *.
  triangle (x * y - c, x * y - ca * cb, c - ca * cb)%C.
  triangle (x * y - ca * cb, ca * (y - cb), (x - ca) * y)%C.
  triangle ((x - ca) * y, (x - ca) * cb, (x - ca) * (y - cb))%C.
  pose proof (Cmod_mult_le _ _ _ _ A Y). pose proof (Cmod_mult_le _ _ _ _ X B).
  pose proof (Cmod_mult_le _ _ _ _ X Y).
  pose proof (Rmult_le_pos _ _ Na Rb). pose proof (Rmult_le_pos _ _ Ra Nb).
  pose proof (Rmult_le_pos _ _ Ra Rb). pose proof (Rmult_le_pos _ _ Na Nb).
  unfold DD_PRODUCT_ERROR. numeric.
Qed.

(** * Conversion to doubles *)

(** No TINY is needed here, because sums below TINY are exact. *)
Lemma inflated_sum_ge a b c :
  double a -> double b -> double c -> 0 <= a -> 0 <= b -> 0 <= c ->
  a + b + c <= (a [+] b [+] c) [*] INFLATE.
Proof.
  intros Da Db Dc A B C. destruct (Rle_dec (a + b + c) (2 * TINY)) as [Small|Large].
  - assert (Exact : forall x y, double x -> double y -> 0 <= x + y <= 2 * TINY -> double (x + y)).
    { intros x y X Y S. apply Plus_error.FLT_format_plus_small; trivial. reflexivity.
      rewrite Rabs_pos_eq by lra. change (53 + -1074)%Z with (1 + -1022)%Z.
      rewrite bpow_plus. apply S. }
    assert (D : double (a + b)) by (apply Exact; trivial; lra).
    assert (D' : double (a + b + c)) by (apply Exact; trivial; lra).
    rewrite (rnd_exact _ D), (rnd_exact _ D'). apply rnd_ge_double; trivial. numeric.
  - bound_roundings. numeric.
Qed.

Theorem to_hardware_encloses a x : dd_holds a x -> contains (to_hardware a) x.
Proof.
  intros X. pose proof (dd_holds_rad _ _ X). destruct X as [[_ Lr _] [_ Li _] D X].
  eapply Rle_trans, inflated_sum_ge; auto using double_abs, Rabs_pos.
  pose proof (Cmod_le_add (low (dd_re a), low (dd_im a)) _ _ (Rle_refl _) (Rle_refl _)) as L.
  eapply Rle_trans. apply (Cmod_le_sum _ (x - dd_centre a) (low (dd_re a), low (dd_im a))).
  - apply injective_projections; simpl; unfold dd_value; ring.
  - simpl in L. lra.
Qed.
