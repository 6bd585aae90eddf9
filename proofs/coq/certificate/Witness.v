(** A witness is a point at or near a root of one factor. It stands for a small disc.

    [confirmed_sound]: if the witnesses pass, each disc holds a root of its factor, and that root
    is real where [on_axis] says so. *)

From Encircle Require Import Exact Existence Factors Circles Evaluation.

(** [index] counts the factors from 0. *)
Variant witness :=
  (** (x + iy) / denominator is a root. *)
  | At (index : nat) (x y denominator : bigZ)
  (** (x + iy) 2^e is within a unit of a root. [first] sets the precision of [evaluate]. *)
  | Near (index : nat) (x y e first : bigZ).

Definition factor_at (factors : list factor) (index : nat) : factor :=
  nth index factors (Factor 0 ((1, 0)%bigZ :: [])).

Definition factor_of factors (w : witness) : factor :=
  match w with At i _ _ _ | Near i _ _ _ _ => factor_at factors i end.

Definition is_real (f : factor) : bool := forallb (fun a => BigZ.eqb (snd a) 0) (coefficients f).

Lemma is_real_sound f : is_real f = true -> real_coefficients (terms f).
Proof.
  unfold is_real. rewrite forallb_forall. intros H. apply Forall_map, Forall_forall.
  intros a A. now apply zr_is_zero, H.
Qed.

Definition size (f : factor) : bigZ := BigZ.of_Z (Z.of_nat (length (coefficients f))).

Lemma zr_size f : zr (size f) = INR (length (terms f)).
Proof. unfold zr, size, terms. now rewrite BigZ.spec_of_Z, map_length, INR_IZR_INZ. Qed.

Definition circle_of (f : factor) (w : witness) : circle :=
  match w with
  | At _ x y d => Circle (BigQ.Qz x / BigQ.Qz d, BigQ.Qz y / BigQ.Qz d)%bigQ 0
  | Near _ x y e _ => Circle (dyadic x e, dyadic y e) (dyadic (8 * size f) e)
  end.

Definition on_axis (f : factor) (w : witness) : bool :=
  match w with At _ _ y _ => BigZ.eqb y 0 | Near _ _ y _ _ => BigZ.eqb y 0 && is_real f end.

Definition shows_root (f : factor) (w : witness) : Prop :=
  exists z, horner (terms f) z = 0 /\ covers (circle_of f w) z /\ (on_axis f w = true -> Im z = 0).

(** * An exact root *)

(** The pair (d^n f(z/d), d^n), for n coefficients. *)
Fixpoint cleared (f : list (bigZ * bigZ)) (z : bigZ * bigZ) (d : bigZ) : bigZ * bigZ * bigZ :=
  match f with
  | [] => (0, 0, 1)%bigZ
  | a :: f => let (v, power) := cleared f z d in
              let power := (power * d)%bigZ in
              (z_add (z_mul a (power, 0%bigZ)) (z_mul z v), power)
  end.

Lemma cleared_sound f z d :
  zr d <> 0 -> let (v, power) := cleared f z d in
  zr power <> 0 /\ zc v = (zr power * horner (map zc f) (zc z / zr d))%C.
Proof.
  intros D. induction f as [|a f IH]; cbn [cleared map horner].
  - split; [apply R1_neq_R0 | now rewrite Cmult_0_r].
  - destruct cleared as [v power], IH as [P V]. rewrite zc_add, !zc_mul, V.
    change (zc (?p, 0%bigZ)) with (RtoC (zr p)). rewrite zr_mul, RtoC_mult.
    split; [now apply Rmult_integral_contrapositive|]. field. now intros [=].
Qed.

Definition vanishes (f : factor) (x y d : bigZ) : bool :=
  negb (g_zero (g_integer (d, 0%bigZ))) &&
  g_zero (g_integer (fst (cleared (coefficients f) (x, y) d))).

Lemma vanishes_sound f i x y d : vanishes f x y d = true -> shows_root f (At i x y d).
Proof.
  unfold vanishes. rewrite Bool.andb_true_iff. intros [D Z].
  apply g_nonzero in D. apply g_zero_spec in Z. rewrite gc_integer in D, Z.
  assert (D' : zr d <> 0) by (contradict D; unfold zc; cbn [fst]; now rewrite D).
  pose proof (cleared_sound (coefficients f) (x, y) d D') as V. destruct cleared, V as [P V].
  assert (E : (zc (x, y) / zr d)%C = (zr x / zr d, zr y / zr d))
    by (apply injective_projections; simpl; now field).
  exists (zc (x, y) / zr d)%C. repeat split.
  - eapply Cmult_cancel; [|unfold terms; rewrite <- V; exact Z]. now intros [=].
  - unfold covers, gc. cbn [circle_of centre reach fst snd]. autorewrite with exact.
    rewrite E, Cmod_sub_self. lra.
  - intros Y. apply zr_is_zero in Y. rewrite E, Y. simpl. lra.
Qed.

(** * A root near a point *)

Lemma covers_near f i x y e first z :
  covers (circle_of f (Near i x y e first)) z <->
  Cmod (z - point (x, y) e) <= 8 * INR (length (terms f)) * two_to e.
Proof.
  unfold covers, gc. cbn [circle_of centre reach fst snd].
  rewrite !qr_dyadic, zr_mul, zr_size. change (zr 8) with 8.
  now replace (point (x, y) e) with (zr x * two_to e, zr y * two_to e)
    by (apply injective_projections; simpl; ring).
Qed.

(** |f| more than doubles, four units to the right. *)
Definition doubles (f : factor) (x y e first : bigZ) : bool :=
  let value_at x := evaluate (coefficients f) (x, y) e first in
  less (BigQ.Qz 2 * upper (value_at x)) (lower (value_at (x + 4)%bigZ)).

Lemma doubles_sound f i x y e first :
  proper f = true -> doubles f x y e first = true ->
  exists z, horner (terms f) z = 0 /\ covers (circle_of f (Near i x y e first)) z.
Proof.
  intros P D. apply less_spec in D. rewrite qr_mul, qr_integer in D. change (zr 2) with 2 in D.
  pose proof (fun x => modulus_between _ _ (evaluate_sound (coefficients f) (x, y) e first)) as B.
  destruct (root_by_growth (terms f) (point (x, y) e) (point (x + 4, y)%bigZ e)) as (z & Z & Near).
  - now apply proper_sound.
  - eapply Rlt_le_trans; [|apply B]. eapply Rle_lt_trans; [|exact D].
    apply Rmult_le_compat_l; [lra | apply B].
  - exists z. split; trivial. apply covers_near. pose proof (two_to_pos e).
    replace (point (x + 4, y)%bigZ e - _)%C with (RtoC (4 * two_to e)) in Near.
    + rewrite Cmod_R, Rabs_pos_eq in Near; lra.
    + unfold point, zc. cbn [fst snd]. rewrite zr_add. change (zr 4) with 4.
      apply injective_projections; simpl; ring.
Qed.

(** f has opposite signs four units to the left and to the right. *)
Definition changes_sign (f : factor) (x e first : bigZ) : bool :=
  let a := evaluate (coefficients f) (x - 4, 0)%bigZ e first in
  let b := evaluate (coefficients f) (x + 4, 0)%bigZ e first in
  positive a && negative b || negative a && positive b.

Lemma point_on_axis x y e : zr y = 0 -> point (x, y) e = RtoC (zr x * two_to e).
Proof. intros Y. unfold point, zc. cbn [fst snd]. now rewrite Y, RtoC_mult. Qed.

Lemma changes_sign_sound f i x y e first :
  proper f = true -> on_axis f (Near i x y e first) = true -> changes_sign f x e first = true ->
  shows_root f (Near i x y e first).
Proof.
  unfold changes_sign. cbn [on_axis]. rewrite Bool.orb_true_iff, !Bool.andb_true_iff.
  intros P [Y F] Signs. apply zr_is_zero in Y. apply is_real_sound in F. apply proper_sound in P.
  pose proof (fun x => sign_sound _ _ (evaluate_sound (coefficients f) (x, 0%bigZ) e first)) as S.
  destruct (S (x - 4)%bigZ) as [A A'], (S (x + 4)%bigZ) as [B B']. fold (terms f) in *.
  rewrite point_on_axis in A, A', B, B' by reflexivity.
  rewrite zr_sub in A, A'. rewrite zr_add in B, B'.
  change (zr 4) with 4 in *. pose proof (two_to_pos e).
  destruct (root_by_sign _ ((zr x - 4) * two_to e) ((zr x + 4) * two_to e) F) as (z & Z & Between).
  - lra.
  - destruct Signs as [[Sa Sb]|[Sa Sb]];
      [apply A in Sa; apply B' in Sb | apply A' in Sa; apply B in Sb]; nra.
  - exists (RtoC z). repeat split; trivial. apply covers_near.
    assert (1 <= INR (length (terms f))) by (apply (le_INR 1); destruct terms; [easy | simpl; lia]).
    rewrite point_on_axis, <- RtoC_minus, Cmod_R by trivial. apply Rabs_le_between. nra.
Qed.

Definition computed (f : factor) (w : witness) : bool :=
  match w with
  | At _ x y d => vanishes f x y d
  | Near _ x y e first =>
      proper f && if on_axis f w then changes_sign f x e first else doubles f x y e first
  end.

Lemma computed_sound f w : computed f w = true -> shows_root f w.
Proof.
  destruct w as [|i x y e first]; [apply vanishes_sound|]. unfold computed.
  rewrite Bool.andb_true_iff. intros [P T]. destruct on_axis eqn:Axis.
  - now apply changes_sign_sound.
  - destruct (doubles_sound f i _ _ _ _ P T) as (z & Z & W). exists z. now rewrite Axis.
Qed.

(** * The lower half-plane, by symmetry *)

Definition is_image (f : factor) (w : witness) : bool :=
  match w with At _ _ _ _ => false | Near _ _ y _ _ => BigZ.ltb y 0 && is_real f end.

Definition mirrors (w v : witness) : bool :=
  match w, v with
  | Near i x y e _, Near j x' y' e' _ =>
      if BigZ.eqb x x' then Nat.eqb i j && BigZ.eqb (- y) y' && BigZ.eqb e e' else false
  | _, _ => false
  end.

Lemma mirrors_sound factors w v :
  is_image (factor_of factors w) w = true -> mirrors w v = true ->
  is_image (factor_of factors v) v = false /\
  (shows_root (factor_of factors v) v -> shows_root (factor_of factors w) w).
Proof.
  destruct w as [|i x y e first], v as [|j x' y' e' first']; try easy.
  cbn [is_image mirrors factor_of]. destruct (BigZ.eqb x x') eqn:X; [|easy].
  rewrite !Bool.andb_true_iff, Nat.eqb_eq, !BigZ.spec_eqb, !BigZ.spec_ltb, BigZ.spec_opp in *.
  rewrite !Z.eqb_eq, Z.ltb_lt in *. change (BigZ.to_Z 0) with 0%Z.
  intros [Below F] [[<- Y] E]. split; [apply Bool.andb_false_intro1, Z.ltb_ge; lia|].
  intros (z & Z & W & _). exists (Cconj z). repeat split.
  - rewrite horner_conjugate, Z by now apply is_real_sound. apply injective_projections; simpl; lra.
  - rewrite covers_near in *. unfold point, zc, zr, two_to in *. cbn [fst snd] in *.
    rewrite <- X, <- Y, <- E, opp_IZR in W. eapply Rle_trans; [|exact W].
    apply Req_le. unfold Cmod. f_equal. simpl. ring.
  - cbn [on_axis]. rewrite Bool.andb_true_iff, BigZ.spec_eqb, Z.eqb_eq.
    change (BigZ.to_Z 0) with 0%Z. lia.
Qed.

(** A witness below the axis needs no evaluation if its mirror image is among [all]. *)
Definition confirmed (factors : list factor) (all : list witness) : bool :=
  forallb (fun w => let f := factor_of factors w in
                    if is_image f w && existsb (mirrors w) all then true else computed f w) all.

Theorem confirmed_sound factors all w :
  confirmed factors all = true -> In w all -> shows_root (factor_of factors w) w.
Proof.
  unfold confirmed. rewrite forallb_forall. intros All W. apply All in W.
  destruct andb eqn:Both in W; [|now apply computed_sound].
  apply andb_prop in Both as [Image (v & V & M)%existsb_exists].
  destruct (mirrors_sound _ _ _ Image M) as [Direct Carry].
  apply All in V. rewrite Direct in V. now apply Carry, computed_sound.
Qed.
