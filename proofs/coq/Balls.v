(** Addition and multiplication of binary64 complex balls: [F64Ball::plus] and
    [F64Ball::times] in src/trusted/ball/hardware.rs.

    [add_encloses], [mul_encloses]: if x lies in the ball a and y in the ball b,
    then x + y lies in [add a b] and x y in [mul a b]. Underflow is included;
    overflow is not modelled (see Binary64.v). *)

From Flocq Require Import Core.
From Encircle Require Import Binary64.

Record Ball := { re : R; im : R; rad : R }.

Definition centre (a : Ball) : C := (re a, im a).
Definition contains (a : Ball) (x : C) : Prop := Cmod (x - centre a) <= rad a.

(** * The code *)

Definition round_up (x : R) : R := x [*] INFLATE [+] TINY.

Definition add (a b : Ball) : Ball :=
  let x := re a [+] re b in
  let y := im a [+] im b in
  {| re := x; im := y; rad := round_up (rad a [+] rad b [+] UNIT [*] (Rabs x [+] Rabs y)) |}.

(** [modulus] in the Rust code. *)
Definition norm (a : Ball) : R := rnd (sqrt (re a [*] re a [+] im a [*] im a [+] TINY)).

Definition mul (a b : Ball) : Ball :=
  let na := norm a in
  let nb := norm b in
  {| re := re a [*] re b [-] im a [*] im b;
     im := re a [*] im b [+] im a [*] re b;
     rad := round_up (na [*] rad b [+] rad a [*] (nb [+] rad b) [+] PRODUCT_ERROR [*] na [*] nb) |}.

(** * The proofs *)

(** Replaces each rounding of a nonnegative number in the goal, innermost first,
    by a variable with the lower bound of [rnd_lower]. *)
Ltac bound_roundings :=
  repeat match goal with
  | |- context [rnd ?x] =>
      lazymatch x with context [rnd _] => fail | _ => idtac end;
      let H := fresh in
      assert (H : 0 <= x <= x) by numeric;
      apply rnd_lower in H; revert H; generalize (rnd x); intros ? [? ?]
  end.

Lemma contains_rad a x : contains a x -> 0 <= rad a.
Proof. apply Rle_trans, Cmod_ge_0. Qed.

(** [round_up] makes up for a dozen relative errors, and for many underflows. *)
Lemma round_up_ge x : 0 <= x -> (1 + 13 * UNIT) * x + TINY / 2 <= round_up x.
Proof. intros X. unfold round_up. bound_roundings. numeric. Qed.

Theorem add_encloses a b x y :
  double (re a) -> double (im a) -> double (re b) -> double (im b) ->
  contains a x -> contains b y -> contains (add a b) (x + y).
Proof.
  intros Ar Ai Br Bi X Y. pose proof (contains_rad _ _ X). pose proof (contains_rad _ _ Y).
  unfold contains in *. set (c := centre (add a b)).
  assert (Centre : Cmod (centre a + centre b - c)
                   <= UNIT * Rabs (re a [+] re b) + UNIT * Rabs (im a [+] im b)).
  { apply Cmod_le_add; now apply add_error. }
  triangle (x + y - c, x + y - (centre a + centre b), centre a + centre b - c)%C.
  triangle (x + y - (centre a + centre b), x - centre a, y - centre b)%C.
  cbn [add rad]. revert Centre.
  generalize (Rabs_pos (re a [+] re b)) (Rabs_pos (im a [+] im b)).
  generalize (Rabs (re a [+] re b)) (Rabs (im a [+] im b)). intros s t S T Centre.
  eapply Rle_trans, round_up_ge; bound_roundings; numeric.
Qed.

(** [norm] nearly bounds the modulus, and is far from underflow. *)
Lemma norm_bounds a : Cmod (centre a) <= (1 + 3 * UNIT) * norm a /\ TINY <= UNIT * norm a.
Proof.
  unfold norm. set (t := re a [*] re a [+] im a [*] im a [+] TINY).
  assert (0 <= re a * re a) by nra. assert (0 <= im a * im a) by nra.
  assert (Floor : TINY <= t).
  { apply rnd_ge_pow2. lia. fold TINY. bound_roundings. lra. }
  assert (Square : (1 - 3 * UNIT) * (Cmod (centre a) * Cmod (centre a)) <= t).
  { rewrite Cmod_sqr. cbn [centre fst snd]. unfold t. clear t Floor. bound_roundings. numeric. }
  clearbody t.
  assert (Root : pow2 (-511) <= sqrt t).
  { rewrite <- sqrt_bpow. now apply sqrt_le_1_alt. }
  split.
  - assert (Cmod (centre a) <= (1 + 7 / 4 * UNIT) * sqrt t).
    { pose proof (sqrt_pos t). apply Rsqr_incr_0_var; [|numeric].
      rewrite Rsqr_mult, Rsqr_sqrt by numeric. unfold Rsqr. numeric. }
    assert (N : TINY <= sqrt t) by (eapply Rle_trans, Root; now apply bpow_le).
    pose proof (rnd_lower_normal _ N). numeric.
  - apply rnd_ge_pow2 in Root; [|lia].
    apply Rle_trans with (UNIT * pow2 (-511)).
    + unfold UNIT. rewrite <- bpow_plus. now apply bpow_le.
    + apply Rmult_le_compat_l; trivial. apply bpow_ge_0.
Qed.

(** The rounding error of the centre is about (1 + sqrt 2) UNIT |a| |b|. *)
Lemma mul_centre_error a b :
  Cmod (centre a * centre b - centre (mul a b))
  <= PRODUCT_ERROR * (Cmod (centre a) * Cmod (centre b)) + 7 * UNIT * TINY.
Proof.
  set (p := (re a * centre b)%C). set (q := (imaginary (centre a) * centre b)%C).
  assert (Exact : (centre a * centre b = p + q)%C)
    by (apply injective_projections; simpl; ring).
  replace (centre (mul a b)) with (Crnd (Crnd p + Crnd q)).
  2:{ unfold Crnd, centre. simpl. unfold Rminus. rewrite <- (rnd_opp (im a * im b)).
      do 2 f_equal; f_equal; f_equal; ring. }
  assert (Parts : Cmod p + Cmod q <= 3 / 2 * Cmod (centre a) * Cmod (centre b)).
  { unfold p, q. rewrite !Cmod_mult, Cmod_R, Cmod_imaginary, <- Rmult_plus_distr_r.
    apply Rmult_le_compat_r. apply Cmod_ge_0.
    pose proof (cauchy_schwarz 1 (re a) 1 (im a)) as H. rewrite !Rmult_1_l in H.
    eapply Rle_trans. exact H. apply Rmult_le_compat_r. apply Cmod_ge_0.
    rewrite <- Rmult_1_r. apply Cmod_le_both; simpl; rewrite Rabs_R1; lra. }
  rewrite Rmult_assoc, <- Cmod_mult, Exact in Parts. rewrite <- Cmod_mult, Exact.
  pose proof (Crnd_error p). pose proof (Crnd_error q).
  pose proof (Crnd_error (Crnd p + Crnd q)). pose proof (Cmod_ge_0 (p + q)).
  triangle (Crnd p + Crnd q - (p + q), Crnd p - p, Crnd q - q)%C.
  triangle (Crnd p + Crnd q, Crnd p + Crnd q - (p + q), p + q)%C.
  rewrite Cmod_sub_sym.
  triangle (Crnd (Crnd p + Crnd q) - (p + q),
    Crnd (Crnd p + Crnd q) - (Crnd p + Crnd q), Crnd p + Crnd q - (p + q))%C.
  numeric.
Qed.

Lemma mul_radius_lower na nb ra rb :
  TINY <= UNIT * na -> TINY <= UNIT * nb -> 0 <= ra -> 0 <= rb ->
  (1 + 7 * UNIT) * (na * rb + ra * (nb + rb) + PRODUCT_ERROR * na * nb) + 7 * UNIT * TINY
  <= round_up (na [*] rb [+] ra [*] (nb [+] rb) [+] PRODUCT_ERROR [*] na [*] nb).
Proof.
  intros A B Ra Rb. assert (Na : 0 <= na) by numeric. assert (Nb : 0 <= nb) by numeric.
  (* These two roundings are multiplied afterwards, so they must not underflow. *)
  pose proof (Rmult_le_compat_l ra _ _ Ra (rnd_lower_normal (nb + rb) ltac:(numeric))) as S.
  pose proof (Rmult_le_compat_r nb _ _ Nb
                (rnd_lower_normal (PRODUCT_ERROR * na) ltac:(numeric))) as P.
  revert S P. generalize (nb [+] rb) (PRODUCT_ERROR [*] na). intros s p S P.
  pose proof (Rmult_le_pos _ _ Na Rb). pose proof (Rmult_le_pos _ _ Ra Nb).
  pose proof (Rmult_le_pos _ _ Ra Rb). pose proof (Rmult_le_pos _ _ Na Nb).
  eapply Rle_trans, round_up_ge; bound_roundings; numeric.
Qed.

Theorem mul_encloses a b x y : contains a x -> contains b y -> contains (mul a b) (x * y).
Proof.
  intros X Y. pose proof (contains_rad _ _ X) as Ra. pose proof (contains_rad _ _ Y) as Rb.
  destruct (norm_bounds a) as [A A'], (norm_bounds b) as [B B'].
  unfold contains in *. eapply Rle_trans, mul_radius_lower; trivial.
  pose proof (mul_centre_error a b) as Centre. rewrite <- Cmod_mult in Centre.
  set (c := centre (mul a b)) in *. set (ca := centre a) in *. set (cb := centre b) in *.
  triangle (x * y - c, x * y - ca * cb, ca * cb - c)%C.
  triangle (x * y - ca * cb, ca * (y - cb), (x - ca) * y)%C.
  triangle ((x - ca) * y, (x - ca) * cb, (x - ca) * (y - cb))%C.
  pose proof (Cmod_mult_le _ _ _ _ A Y). pose proof (Cmod_mult_le _ _ _ _ X B).
  pose proof (Cmod_mult_le _ _ _ _ X Y). pose proof (Cmod_mult_le _ _ _ _ A B).
  assert (Na : 0 <= norm a) by numeric. assert (Nb : 0 <= norm b) by numeric.
  pose proof (Rmult_le_pos _ _ Na Rb). pose proof (Rmult_le_pos _ _ Ra Nb).
  pose proof (Rmult_le_pos _ _ Ra Rb). pose proof (Rmult_le_pos _ _ Na Nb).
  numeric.
Qed.
