(** The Horner kernels [plain_sums] and [compensated_sums] of src/trusted/evaluate/horner.rs.

    For n <= MAX_TERMS stored coefficients, a point z and r >= |z|:

    [plain_error]:        |s - p(z)|     <= PLAIN_ERROR n m,
    [compensated_error]:  |s + c - p(z)| <= COMPENSATED_ERROR n^2 m,

    where s, c and m are the computed values. Underflow is included; overflow is
    not modelled (see Binary64.v). *)

From Flocq Require Import Core.
From Encircle Require Import Binary64.

(** A true coefficient, and what is stored of it. *)
Record Term := { exact : C; hi : C; lo : C; weight : R }.

Record stored (a : Term) : Prop := {
  hi_double : double (fst (hi a)) /\ double (snd (hi a));
  exact_le : Cmod (exact a) <= weight a;
  hi_le : Cmod (hi a) <= weight a;
  lo_le : Cmod (lo a) <= 2 * UNIT * weight a;
  hi_error : Cmod (exact a - hi a) <= 2 * UNIT * weight a;
  lo_error : Cmod (exact a - hi a - lo a) <= 4 * UNIT * UNIT * weight a;
  weight_floor : WEIGHT_FLOOR <= weight a }.

(** The hypotheses can be met. *)
Example one_is_stored : stored {| exact := 1; hi := 1; lo := 0; weight := 1 |}.
Proof.
  split; cbn [exact hi lo weight];
    rewrite ?Cmod_sub_self, ?Cmod_0, ?Cmod_1; try numeric.
  - split; [apply (generic_format_bpow _ _ 0); easy | apply generic_format_0].
  - replace (1 - 1 - 0)%C with (RtoC 0) by ring. rewrite Cmod_0. numeric.
  - now apply (bpow_le _ _ 0).
Qed.

(** Lists start with the constant term, so the recursion meets the leading one first. *)
Fixpoint value (p : list Term) (z : C) : C :=
  match p with [] => 0 | a :: p => value p z * z + exact a end.

(** * The code *)

Fixpoint magnitude (p : list Term) (r : R) : R :=
  match p with [] => 0 | a :: p => fma (magnitude p r) r (weight a) end.

Definition mul_add (s z h : C) : C :=
  (fma (fst s) (fst z) (fma (- snd s) (snd z) (fst h)),
   fma (fst s) (snd z) (fma (snd s) (fst z) (snd h))).

Fixpoint plain (p : list Term) (z : C) : C :=
  match p with [] => 0 | a :: p => mul_add (plain p z) z (hi a) end.

Definition step (a b c d h l : R) : R * R :=
  let (p1, e1) := two_product a b in
  let (p2, e2) := two_product c d in
  let (t, e3) := two_sum p1 p2 in
  let (v, e4) := two_sum t h in
  (v, (e1 [+] e2) [+] (e3 [+] e4) [+] l).

Definition split_mul_add (s z : C) (a : Term) : C * C :=
  let (vr, er) := step (fst s) (fst z) (- snd s) (snd z) (fst (hi a)) (fst (lo a)) in
  let (vi, ei) := step (fst s) (snd z) (snd s) (fst z) (snd (hi a)) (snd (lo a)) in
  ((vr, vi), (er, ei)).

Fixpoint compensated (p : list Term) (z : C) : C * C :=
  match p with
  | [] => (RtoC 0, RtoC 0)
  | a :: p =>
      let (s, c) := compensated p z in
      let (s', e) := split_mul_add s z a in
      (s', mul_add c z e)
  end.

(** * The exact magnitude *)

Fixpoint majorant (p : list Term) (r : R) : R :=
  match p with [] => 0 | a :: p => majorant p r * r + weight a end.

Definition count (p : list Term) : R := INR (length p).

Lemma count_cons a p : count (a :: p) = count p + 1.
Proof. apply S_INR. Qed.

(** An underflow, at most UNIT * TINY, is negligible beside UNIT^2 times a weight. *)
Lemma weight_large a : stored a -> 512 * TINY <= UNIT * weight a.
Proof.
  intros A. pose proof (weight_floor a A).
  replace (512 * TINY) with (UNIT * WEIGHT_FLOOR). numeric.
  change 512 with (pow2 9). unfold UNIT, TINY, WEIGHT_FLOOR. now rewrite <- !bpow_plus.
Qed.

Lemma value_le p z r : Forall stored p -> Cmod z <= r -> Cmod (value p z) <= majorant p r.
Proof.
  intros P Z. induction P as [|a p A _ IH]; simpl. { rewrite Cmod_0. lra. }
  eapply Rle_trans. apply Cmod_triangle.
  apply Rplus_le_compat. now apply Cmod_mult_le. apply A.
Qed.

Lemma majorant_nonneg p r : Forall stored p -> 0 <= r -> 0 <= majorant p r.
Proof.
  intros P Z. eapply Rle_trans, (value_le p 0); rewrite ?Cmod_0; auto using Cmod_ge_0.
Qed.

(** Bounds on n x and n^2 x, for linear arithmetic. *)
Lemma count_products p x :
  count p <= MAX_TERMS -> 0 <= x ->
  0 <= count p * x <= MAX_TERMS * x /\
  0 <= count p * (count p * x) <= MAX_TERMS * (count p * x).
Proof.
  intros N X. pose proof (pos_INR (length p) : 0 <= count p).
  assert (0 <= count p * x) by nra. repeat split; nra.
Qed.

Ltac counting := unfold MAX_TERMS in *; simpl bpow in *; numeric.

Lemma magnitude_lower p r :
  Forall stored p -> 0 <= r -> count p <= MAX_TERMS ->
  (1 - count p * UNIT) * majorant p r <= magnitude p r.
Proof.
  intros P Z. induction P as [|a p A P IH]; cbn [majorant magnitude]; [lra|].
  rewrite count_cons. intros N. assert (N' : count p <= MAX_TERMS) by lra.
  apply (Rmult_le_compat_r r _ _ Z) in IH; trivial.
  pose proof (weight_large a A). pose proof (Rmult_le_pos _ _ (majorant_nonneg p r P Z) Z) as X.
  pose proof (count_products p _ N' X). pose proof (count_products p (weight a) N' ltac:(numeric)).
  eapply Rle_trans, rnd_lower_normal; counting.
Qed.

Lemma majorant_le p r :
  Forall stored p -> 0 <= r -> count p <= MAX_TERMS -> majorant p r <= 101 / 100 * magnitude p r.
Proof.
  intros P Z N. pose proof (magnitude_lower p r P Z N).
  pose proof (count_products p _ N (majorant_nonneg p r P Z)). counting.
Qed.

(** * The plain kernel *)

Lemma mul_add_error s z h :
  Cmod (mul_add s z h - (s * z + h))
  <= 201 / 100 * UNIT * (Cmod (s * z) + Cmod h) + 5 * UNIT * TINY.
Proof.
  set (t := (imaginary s * z + h)%C). set (v := (fst s * z + Crnd t)%C).
  replace (mul_add s z h) with (Crnd v).
  2:{ unfold mul_add, fma, Crnd. simpl. f_equal; f_equal; (f_equal; [ring | f_equal; ring]). }
  replace (Crnd v - (s * z + h))%C with (Crnd v - v + (Crnd t - t))%C
    by (unfold v, t; apply injective_projections; simpl; ring).
  assert (T : Cmod t <= Cmod (s * z) + Cmod h).
  { eapply Rle_trans. apply Cmod_triangle. apply Rplus_le_compat_r. rewrite (Cmod_mult s).
    apply Cmod_mult_le; [|lra]. rewrite Cmod_imaginary. apply parts_le_Cmod. }
  assert (V : Cmod v <= Cmod (s * z + h) + Cmod (Crnd t - t)).
  { apply Cmod_le_sum. unfold v, t. apply injective_projections; simpl; ring. }
  pose proof (Cmod_triangle (s * z) h). pose proof (Cmod_triangle (Crnd v - v) (Crnd t - t)).
  pose proof (Crnd_error t). pose proof (Crnd_error v). pose proof (Cmod_ge_0 t). numeric.
Qed.

Lemma plain_invariant p z r :
  Forall stored p -> Cmod z <= r -> count p <= MAX_TERMS ->
  Cmod (plain p z - value p z) <= 41 / 10 * UNIT * count p * majorant p r.
Proof.
  intros P Z. pose proof (Rle_trans _ _ _ (Cmod_ge_0 z) Z) as Z0.
  induction P as [|a p A P IH]; cbn [plain value majorant]. { rewrite Cmod_sub_self. lra. }
  rewrite count_cons. intros N. assert (N' : count p <= MAX_TERMS) by lra.
  pose proof (Cmod_mult_le _ _ _ _ (IH N') Z). clear IH.
  pose proof (Cmod_mult_le _ _ _ _ (value_le p z r P Z) Z).
  set (s := plain p z) in *. set (v := value p z) in *.
  pose proof (mul_add_error s z (hi a)). set (s' := mul_add s z (hi a)) in *.
  triangle (s * z, (s - v) * z, v * z)%C.
  triangle (s' - (v * z + exact a), s' - (v * z + hi a), exact a - hi a)%C.
  triangle (s' - (v * z + hi a), s' - (s * z + hi a), (s - v) * z)%C.
  pose proof (weight_large a A). pose proof (hi_le a A). pose proof (hi_error a A).
  pose proof (Rmult_le_pos _ _ (majorant_nonneg p r P Z0) Z0) as X.
  pose proof (count_products p _ N' X). pose proof (count_products p (weight a) N' ltac:(numeric)).
  counting.
Qed.

Theorem plain_error p z r :
  Forall stored p -> Cmod z <= r -> count p <= MAX_TERMS ->
  Cmod (plain p z - value p z) <= PLAIN_ERROR * count p * magnitude p r.
Proof.
  intros P Z N. pose proof (Rle_trans _ _ _ (Cmod_ge_0 z) Z) as Z0.
  pose proof (plain_invariant p z r P Z N).
  pose proof (count_products p _ N (majorant_nonneg p r P Z0)).
  pose proof (majorant_le p r P Z0 N) as M.
  pose proof (Rmult_le_compat_l (count p) _ _ (pos_INR _) M). numeric.
Qed.

(** * The compensated kernel *)

Lemma rnd_within x b :
  - b <= x <= b -> - (UNIT * b + UNIT * TINY) <= rnd x - x <= UNIT * b + UNIT * TINY.
Proof. intros X. apply Rabs_le in X. apply Rabs_le_between. pose proof (rnd_error x). numeric. Qed.

(** [rounding x b] checks |x| <= b, and records the error of rounding x. *)
Ltac rounding x b := pose proof (rnd_within x b ltac:(numeric)).

(** The products need not be error-free: underflow may spoil their low parts. *)
Lemma step_error a b c d h l x w :
  double h -> Rabs (a * b) + Rabs (c * d) <= x -> Rabs h <= w -> Rabs l <= 2 * UNIT * w ->
  512 * TINY <= UNIT * w ->
  let (v, e) := step a b c d h l in
  Rabs e <= 31 / 10 * UNIT * (x + w) /\
  Rabs (v + e - (a * b + c * d + h + l)) <= 11 * UNIT * UNIT * (x + w).
Proof.
  intros Dh X H L W. unfold step, two_product, fma.
  rewrite !two_sum_exact by auto using rnd_double.
  apply Rabs_le_between in H, L.
  pose proof (proj1 (Rabs_le_between _ _) (Rle_refl (Rabs (a * b)))) as P1.
  pose proof (proj1 (Rabs_le_between _ _) (Rle_refl (Rabs (c * d)))) as P2.
  revert X P1 P2. generalize (Rabs (a * b)) (Rabs (c * d)). generalize (a * b) (c * d).
  intros y1 y2 x1 x2 X P1 P2.
  rounding y1 x1. set (p1 := rnd y1) in *.
  rounding y2 x2. set (p2 := rnd y2) in *.
  rounding (y1 + - p1) (UNIT * x1 + UNIT * TINY). set (e1 := y1 [+] - p1) in *.
  rounding (y2 + - p2) (UNIT * x2 + UNIT * TINY). set (e2 := y2 [+] - p2) in *.
  rounding (p1 + p2) (101 / 100 * x + w / 100). set (t := p1 [+] p2) in *.
  rounding (t + h) (101 / 100 * (x + w)). set (v := t [+] h) in *.
  rounding (e1 + e2) (UNIT * (101 / 100 * x + w / 100)). set (f1 := e1 [+] e2) in *.
  rounding (p1 + p2 - t + (t + h - v)) (UNIT * (203 / 100 * x + 103 / 100 * w)).
  set (f2 := p1 + p2 - t [+] (t + h - v)) in *.
  rounding (f1 + f2) (UNIT * (305 / 100 * x + 105 / 100 * w)). set (f := f1 [+] f2) in *.
  rounding (f + l) (306 / 100 * UNIT * (x + w)).
  split; apply Rabs_le; numeric.
Qed.

Lemma split_mul_add_error s z a :
  stored a ->
  let (s', e) := split_mul_add s z a in
  Cmod e <= 47 / 10 * UNIT * (Cmod (s * z) + weight a) /\
  Cmod (s' + e - (s * z + hi a + lo a)) <= 17 * UNIT * UNIT * (Cmod (s * z) + weight a).
Proof.
  intros A. unfold split_mul_add. pose proof (weight_large a A) as W.
  destruct (hi_double a A) as [Dr Di], (parts_le_Cmod (hi a)), (parts_le_Cmod (lo a)).
  pose proof (hi_le a A). pose proof (lo_le a A). pose proof (Cmod_ge_0 (s * z)).
  assert (Xr : Rabs (fst s * fst z) + Rabs (- snd s * snd z) <= Cmod (s * z)).
  { rewrite <- Ropp_mult_distr_l, Rabs_Ropp, Cmod_mult. apply cauchy_schwarz. }
  assert (Xi : Rabs (fst s * snd z) + Rabs (snd s * fst z) <= Cmod (s * z)).
  { rewrite Cmod_mult. unfold Cmod at 2. rewrite (Rplus_comm (fst z ^ 2)). apply cauchy_schwarz. }
  pose proof (step_error _ _ _ _ _ (fst (lo a)) _ (weight a) Dr Xr ltac:(lra) ltac:(lra) W) as Er.
  pose proof (step_error _ _ _ _ _ (snd (lo a)) _ (weight a) Di Xi ltac:(lra) ltac:(lra) W) as Ei.
  destruct (step _ (fst z) _ _ _ _) as [vr er], (step _ (snd z) _ _ _ _) as [vi ei].
  destruct Er as [Er Fr], Ei as [Ei Fi]. split.
  - eapply Rle_trans. apply Cmod_le_both; eassumption. numeric.
  - eapply Rle_trans. apply Cmod_le_both.
    + eapply Rle_trans, Fr. right. apply f_equal. simpl. ring.
    + eapply Rle_trans, Fi. right. apply f_equal. simpl. ring.
    + numeric.
Qed.

Lemma compensated_invariant p z r :
  Forall stored p -> Cmod z <= r -> count p <= MAX_TERMS ->
  let (s, c) := compensated p z in
  Cmod c <= 5 * UNIT * count p * majorant p r /\
  Cmod (s + c - value p z) <= 31 * UNIT * UNIT * count p * count p * majorant p r.
Proof.
  intros P Z. pose proof (Rle_trans _ _ _ (Cmod_ge_0 z) Z) as Z0.
  induction P as [|a p A P IH]; cbn [compensated value majorant].
  { rewrite Cplus_0_r, Cmod_sub_self, Cmod_0. lra. }
  rewrite count_cons. intros N. assert (N' : count p <= MAX_TERMS) by lra.
  destruct (compensated p z) as [s c], (IH N') as [IHc IHs]. clear IH.
  pose proof (split_mul_add_error s z a A) as Split. destruct (split_mul_add s z a) as [s' e].
  pose proof (Cmod_mult_le _ _ _ _ IHc Z). pose proof (Cmod_mult_le _ _ _ _ IHs Z). clear IHc IHs.
  pose proof (Cmod_mult_le _ _ _ _ (value_le p z r P Z) Z). set (v := value p z) in *.
  pose proof (mul_add_error c z e). set (c' := mul_add c z e) in *.
  pose proof (weight_large a A). pose proof (lo_error a A).
  pose proof (Rmult_le_pos _ _ (majorant_nonneg p r P Z0) Z0) as X.
  pose proof (count_products p _ N' X). pose proof (count_products p (weight a) N' ltac:(numeric)).
  assert (S : Cmod (s * z) <= 101 / 100 * (majorant p r * r)).
  { triangle (s * z, (s + c) * z, c * z)%C. triangle ((s + c) * z, (s + c - v) * z, v * z)%C.
    counting. }
  split.
  - triangle (c', c' - (c * z + e), c * z + e)%C. triangle (c * z + e, c * z, e)%C. counting.
  - set (d1 := (s' + e - (s * z + hi a + lo a))%C) in *. set (d2 := (c' - (c * z + e))%C) in *.
    replace (s' + c' - (v * z + exact a))%C
      with (d1 + d2 + (s + c - v) * z - (exact a - hi a - lo a))%C by (unfold d1, d2; ring).
    eapply Rle_trans. apply Cmod_le_diff. reflexivity.
    pose proof (Cmod_triangle (d1 + d2) ((s + c - v) * z)). pose proof (Cmod_triangle d1 d2).
    counting.
Qed.

Theorem compensated_error p z r :
  Forall stored p -> Cmod z <= r -> count p <= MAX_TERMS ->
  let (s, c) := compensated p z in
  Cmod (s + c - value p z) <= COMPENSATED_ERROR * (count p * count p) * magnitude p r.
Proof.
  intros P Z N. pose proof (Rle_trans _ _ _ (Cmod_ge_0 z) Z) as Z0.
  pose proof (compensated_invariant p z r P Z N) as I. destruct (compensated p z) as [s c].
  pose proof (count_products p _ N (majorant_nonneg p r P Z0)).
  pose proof (Rmult_le_compat_l _ _ _ (Rle_0_sqr (count p)) (majorant_le p r P Z0 N)).
  unfold Rsqr in *. numeric.
Qed.
