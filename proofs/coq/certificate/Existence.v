(** Two values of a polynomial can show that it has a root nearby.

    [root_by_growth]: if |p| more than doubles over a step h, a root is within 2 n h, where n is
    the number of coefficients.
    [root_by_sign]: a real polynomial that changes sign has a real root in between.
    [horner_conjugate]: a real polynomial commutes with conjugation. *)

From Coq Require Import Classical.
From Encircle Require Import Polynomial Statement Fundamental.

(** A linear factor whose root is at least [r] away grows by at most 1 + h/r. *)
Lemma slow_growth lead roots z w r :
  0 < r -> distant r z roots ->
  Cmod (poly lead roots w) * (r - INR (length roots) * Cmod (w - z))
    <= r * Cmod (poly lead roots z).
Proof.
  intros R. induction roots as [|a l IH]; intros D; cbn [poly length]; [simpl; lra|].
  specialize (IH (fun y Y => D y (in_cons _ _ _ Y))). specialize (D a (in_eq _ _)).
  rewrite S_INR, !Cmod_mult. triangle (w - a, z - a, w - z)%C.
  pose proof (Cmod_ge_0 (w - z)). pose proof (Cmod_ge_0 (w - a)). pose proof (pos_INR (length l)).
  pose proof (Cmod_ge_0 (poly lead l w)). set (h := Cmod (w - z)) in *. set (n := INR _) in *.
  destruct (Rle_dec 0 (r - (n + 1) * h)).
  - assert (Cmod (w - a) * (r - (n + 1) * h) <= Cmod (z - a) * (r - n * h)).
    { assert (0 <= (n + 1) * h) by nra. nra. }
    nra.
  - assert (0 <= Cmod (w - a) * Cmod (poly lead l w)) by nra.
    assert (0 <= Cmod (z - a) * Cmod (poly lead l z)) by (apply Rmult_le_pos; apply Cmod_ge_0).
    nra.
Qed.

Lemma poly_zero (lead : C) roots z : lead <> 0 -> poly lead roots z = 0 <-> In z roots.
Proof.
  intros L. split.
  - intros Z. apply NNPP. intros N. now apply (poly_neq_0 lead roots z).
  - induction roots; intros []; simpl; [subst | rewrite IHroots by trivial]; ring.
Qed.

Theorem root_by_growth p z w :
  last p (RtoC 0) <> 0 -> 2 * Cmod (horner p z) < Cmod (horner p w) ->
  exists a, horner p a = 0 /\ Cmod (a - z) <= 2 * INR (length p) * Cmod (w - z).
Proof.
  intros L Grows. destruct (splits p L) as (roots & <- & P). rewrite S_INR.
  pose proof (pos_INR (length roots)). pose proof (Cmod_ge_0 (horner p z)).
  assert (Step : 0 < Cmod (w - z)).
  { apply Cmod_gt_0, Cminus_eq_contra. intros ->. lra. }
  apply NNPP. intros None. set (r := 2 * _ * _) in None.
  assert (D : distant r z roots).
  { intros a A. apply Rnot_lt_le. contradict None. exists a.
    rewrite P, Cmod_sub_sym. split; [now apply poly_zero | lra]. }
  apply (slow_growth (last p (RtoC 0)) _ _ w) in D; [|unfold r; nra]. rewrite <- !P in D.
  unfold r in D. set (n := INR _) in *.
  assert (Cmod (horner p w) * (n + 2) <= 2 * (n + 1) * Cmod (horner p z)); [|nra].
  apply (Rmult_le_reg_r _ _ _ Step). lra.
Qed.

Definition real_coefficients (p : list C) : Prop := Forall (fun a => Im a = 0) p.

Lemma horner_conjugate p z : real_coefficients p -> horner p (Cconj z) = Cconj (horner p z).
Proof.
  induction 1 as [|a p A _ IH]; simpl; rewrite ?IH; unfold Im in *;
    apply injective_projections; simpl; lra.
Qed.

Lemma horner_on_axis p (x : R) :
  real_coefficients p -> horner p x = RtoC (fold_right (fun a v => Re a + x * v) 0 p).
Proof.
  induction 1 as [|a p A _ IH]; simpl; trivial. rewrite IH. unfold Re, Im in *.
  apply injective_projections; simpl; lra.
Qed.

Theorem root_by_sign p (a b : R) :
  real_coefficients p -> a <= b -> Re (horner p a) * Re (horner p b) <= 0 ->
  exists x : R, horner p x = 0 /\ a <= x <= b.
Proof.
  intros P Order. rewrite !horner_on_axis by trivial. intros Signs.
  destruct (IVT_cor (fun x => fold_right (fun a v => Re a + x * v) 0 p) a b)
    as (x & X & Z); trivial.
  - clear. induction p; simpl; [now apply continuity_const|].
    apply continuity_plus; [now apply continuity_const|].
    apply continuity_mult; trivial. apply derivable_continuous, derivable_id.
  - exists x. now rewrite horner_on_axis, Z.
Qed.
