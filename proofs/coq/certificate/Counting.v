(** Lists of roots as multisets.

    [gather]: parts of a multiset that lie in disjoint sets make up a part of it.
    [part_is_whole]: a part with as many members as the whole is the whole. *)

From Encircle Require Import Sums.

Definition part (l whole : list C) : Prop :=
  forall z, (count_occ Ceq_dec l z <= count_occ Ceq_dec whole z)%nat.

Lemma part_repeat z n whole : (n <= count_occ Ceq_dec whole z)%nat -> part (repeat z n) whole.
Proof.
  intros N w. destruct (Ceq_dec w z) as [->|W];
    [rewrite count_occ_repeat_eq | rewrite count_occ_repeat_neq]; trivial; lia.
Qed.

Lemma part_app l m whole :
  part l whole -> part m whole -> (forall z, In z l -> ~ In z m) -> part (l ++ m) whole.
Proof.
  intros L M Apart z. specialize (L z). specialize (M z). specialize (Apart z).
  rewrite !(count_occ_In Ceq_dec) in Apart. rewrite count_occ_app. lia.
Qed.

Theorem gather {A} (place : A -> C -> Prop) (fits : A -> list C -> Prop) items whole :
  ForallOrdPairs (fun a b => forall z, ~ (place a z /\ place b z)) items ->
  (forall a, In a items -> exists l, fits a l /\ part l whole /\ forall z, In z l -> place a z) ->
  exists groups, Forall2 fits items groups /\ part (concat groups) whole /\
    forall z, In z (concat groups) -> exists a, In a items /\ place a z.
Proof.
  induction 1 as [|a items Apart _ IH]; intros Each.
  { exists []. repeat split; try easy. intros z. simpl. lia. }
  destruct (Each a (in_eq _ _)) as (l & Fits & Part & Place).
  destruct IH as (groups & All & Parts & Places); [auto using in_cons|].
  exists (l :: groups). simpl. repeat split; auto.
  - apply part_app; trivial. intros z L G. destruct (Places z G) as (b & B & Z).
    rewrite Forall_forall in Apart. apply (Apart b B z). auto.
  - intros z [L|G]%in_app_or; [|destruct (Places z G) as (b & B & Z)]; eauto.
Qed.

Theorem part_is_whole l whole : part l whole -> length l = length whole -> Permutation l whole.
Proof.
  revert whole. induction l as [|a l IH]; intros whole Part Length; [now destruct whole|].
  assert (In a whole) as (before & after & ->)%in_split.
  { apply (count_occ_In Ceq_dec). specialize (Part a).
    rewrite count_occ_cons_eq in Part; trivial. lia. }
  apply Permutation_cons_app, IH.
  - intros z. specialize (Part z). rewrite count_occ_app in *. simpl in Part. destruct Ceq_dec; lia.
  - rewrite app_length in *. simpl in Length. lia.
Qed.

Lemma length_of_groups {A} (size : A -> nat) (fits : A -> list C -> Prop) items groups :
  Forall2 fits items groups -> (forall a l, fits a l -> length l = size a) ->
  length (concat groups) = list_sum (map size items).
Proof. intros All Size. induction All; simpl; rewrite ?app_length; auto. Qed.
