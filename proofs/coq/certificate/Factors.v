(** The exact test that p = c f1^m1 f2^m2 ...

    [factorises_sound]: p is then a product of m1 deg f1 + m2 deg f2 + ... linear factors, among
    which each root of fi occurs at least mi times. The fi need not be squarefree or coprime. *)

From Encircle Require Import Exact Polynomial Fundamental Existence.

(** The coefficients are Gaussian integers, the constant first. *)
Record factor := Factor { multiplicity : nat; coefficients : list (bigZ * bigZ) }.

Definition terms (f : factor) : list C := map zc (coefficients f).
Definition proper (f : factor) : bool :=
  negb (g_zero (g_integer (last (coefficients f) (0, 0)%bigZ))).

Lemma proper_sound f : proper f = true -> last (terms f) (RtoC 0) <> 0.
Proof.
  intros P. apply g_nonzero in P. rewrite gc_integer in P. unfold terms.
  induction (coefficients f) as [|a [|b l] IH]; auto.
Qed.

(** * Products of polynomials *)

Definition at_point (p : list gaussian) : C -> C := horner (map gc p).

Fixpoint add (p q : list gaussian) : list gaussian :=
  match p, q with
  | a :: p, b :: q => g_add a b :: add p q
  | [], r | r, [] => r
  end.

Fixpoint multiply (p q : list gaussian) : list gaussian :=
  match p with [] => [] | a :: p => add (map (g_mul a) q) (g_real 0 :: multiply p q) end.

Fixpoint same (p q : list gaussian) : bool :=
  match p, q with
  | a :: p, b :: q => g_equal a b && same p q
  | [], [] => true
  | _, _ => false
  end.

Lemma add_sound p q x : at_point (add p q) x = (at_point p x + at_point q x)%C.
Proof.
  unfold at_point. revert q. induction p as [|a p IH]; intros [|b q]; cbn [add map horner];
    rewrite ?IH, ?gc_add; ring.
Qed.

Lemma scale_sound a p x : at_point (map (g_mul a) p) x = (gc a * at_point p x)%C.
Proof. unfold at_point. induction p; cbn [map horner]; rewrite ?IHp, ?gc_mul; ring. Qed.

Lemma multiply_sound p q x : at_point (multiply p q) x = (at_point p x * at_point q x)%C.
Proof.
  induction p as [|a p IH]; cbn [multiply]; rewrite ?add_sound, ?scale_sound;
    unfold at_point in *; cbn [map horner]; rewrite ?IH, ?gc_real, ?qr_0; ring.
Qed.

Lemma same_sound p q : same p q = true -> map gc p = map gc q.
Proof.
  revert q. induction p as [|a p IH]; intros [|b q]; cbn [same map]; try easy.
  rewrite Bool.andb_true_iff, g_equal_spec. intros [-> Rest]. f_equal. auto.
Qed.

Definition expand (factors : list factor) : list gaussian :=
  fold_right (fun f => multiply (map g_integer (coefficients f))) (g_real 1 :: [])
    (flat_map (fun f => repeat f (multiplicity f)) factors).

Definition factorises (p : list gaussian) (scale : gaussian) (factors : list factor) : bool :=
  negb (g_zero scale) && forallb proper factors && same p (map (g_mul scale) (expand factors)).

(** * Their roots *)

Definition degree (factors : list factor) : nat :=
  list_sum (map (fun f => multiplicity f * pred (length (coefficients f)))%nat factors).

Definition occurrences : list C -> C -> nat := count_occ Ceq_dec.

Lemma poly_app a b l m x : poly (a * b) (l ++ m) x = (poly a l x * poly b m x)%C.
Proof. induction l; simpl; [induction m; simpl|]; rewrite ?IHl, ?IHm; ring. Qed.

Lemma poly_product lead l x : poly lead l x = (lead * product l x)%C.
Proof. induction l; simpl; rewrite ?IHl; ring. Qed.

Lemma expand_splits factors :
  forallb proper factors = true ->
  exists (lead : C) roots,
    lead <> 0 /\ length roots = degree factors /\
    (forall x, at_point (expand factors) x = poly lead roots x) /\
    forall f z, In f factors -> horner (terms f) z = 0 ->
      (multiplicity f <= occurrences roots z)%nat.
Proof.
  unfold expand, degree, occurrences. induction factors as [|f rest IH]; cbn [forallb flat_map map].
  { exists (RtoC 1), []. repeat split; try easy; [intros [= ?]; lra|].
    intros x. unfold at_point. cbn [fold_right map horner poly]. rewrite gc_real, qr_1. ring. }
  rewrite Bool.andb_true_iff. intros [F Rest]. apply proper_sound in F.
  destruct (splits _ F) as (own & Own & Ef). destruct (IH Rest) as (lead & roots & L & N & E & M).
  unfold terms in Own. rewrite map_length in Own. rewrite <- Own. clear IH Rest.
  exists (last (terms f) (RtoC 0) ^ multiplicity f * lead)%C,
    (concat (repeat own (multiplicity f)) ++ roots).
  repeat split.
  - apply Cmult_neq_0; trivial. induction (multiplicity f); simpl;
      [intros [= ?]; lra | now apply Cmult_neq_0].
  - rewrite app_length, N. simpl. f_equal.
    induction (multiplicity f); simpl; now rewrite ?app_length, ?IHn.
  - intros x. rewrite poly_app, <- E. induction (multiplicity f) as [|m IH].
    + simpl. ring.
    + cbn [repeat app fold_right concat Cpow]. rewrite multiply_sound, IH, poly_app, <- Ef.
      unfold at_point at 1. rewrite map_map, (map_ext _ _ gc_integer). apply Cmult_assoc.
  - intros g z [<-|G] Z; rewrite count_occ_app; [|specialize (M g z G Z); lia].
    rewrite Ef, poly_zero, (count_occ_In Ceq_dec) in Z by trivial.
    induction (multiplicity f); simpl; rewrite ?count_occ_app; lia.
Qed.

Theorem factorises_sound p scale factors :
  factorises p scale factors = true ->
  exists (lead : C) roots,
    lead <> 0 /\ length roots = degree factors /\
    (forall x, at_point p x = poly lead roots x) /\
    forall f z, In f factors -> horner (terms f) z = 0 ->
      (multiplicity f <= occurrences roots z)%nat.
Proof.
  unfold factorises. rewrite !Bool.andb_true_iff. intros [[Scale Proper] Same].
  destruct (expand_splits _ Proper) as (lead & roots & L & N & E & M).
  exists (gc scale * lead)%C, roots. repeat split; auto using Cmult_neq_0, g_nonzero.
  intros x. unfold at_point. rewrite (same_sound _ _ Same).
  fold (at_point (map (g_mul scale) (expand factors))).
  rewrite scale_sound, E, !poly_product. ring.
Qed.
