(** Octant labels that are off by one leave the winding sum unchanged.

    A closed curve is sampled at 0 .. n, sample n being sample 0. A label is an
    integer read modulo 8, and the jump between two labels is their difference
    reduced to -3 .. 4. Each computed label is within one of the true label.

    [winding_unchanged]: if the true jumps are at most 1, no computed jump is 4
    and the two sums of jumps agree.
    [winding_unchanged_or_refused]: if the true jumps are at most 2, the sums
    agree unless a computed jump is 4, which the algorithm refuses. *)

From Coq Require Import ZArith Lia.
Open Scope Z_scope.

Definition centred (a : Z) : Z := (a + 3) mod 8 - 3.

Definition jump (label : nat -> Z) (i : nat) : Z := centred (label (S i) - label i).

Fixpoint winding_sum (label : nat -> Z) (n : nat) : Z :=
  match n with O => 0 | S n => winding_sum label n + jump label n end.

Ltac modular := unfold jump, centred in *; Z.div_mod_to_equations; lia.

Theorem winding_sum_multiple_of_8 label n : label n = label O -> winding_sum label n mod 8 = 0.
Proof.
  assert (H : (winding_sum label n - (label n - label O)) mod 8 = 0).
  { induction n; cbn [winding_sum]; modular. }
  modular.
Qed.

Section Labels.

Variables (exact computed : nat -> Z) (n : nat).

Let error (i : nat) : Z := centred (computed i - exact i).

Hypothesis exact_closed : exact n = exact O.
Hypothesis computed_closed : computed n = computed O.
Hypothesis off_by_one : forall i, (i <= n)%nat -> -1 <= error i <= 1.

Lemma jump_congruent i : jump computed i = centred (jump exact i + error (S i) - error i).
Proof. unfold error. modular. Qed.

Theorem winding_unchanged_or_refused :
  (forall i, (i < n)%nat -> -2 <= jump exact i <= 2) ->
  (forall i, (i < n)%nat -> jump computed i <> 4) ->
  winding_sum computed n = winding_sum exact n.
Proof.
  intros Small Accepted.
  assert (Telescope : forall k, (k <= n)%nat ->
    winding_sum computed k = winding_sum exact k + error k - error O).
  { induction k as [|k IH]; intros K; cbn [winding_sum]; [lia|].
    rewrite IH by lia.
    generalize (Small k K) (Accepted k K) (off_by_one (S k) K) (off_by_one k ltac:(lia)).
    rewrite jump_congruent. generalize (jump exact k) (error k) (error (S k)).
    clear. intros. modular. }
  rewrite Telescope by lia. unfold error. rewrite exact_closed, computed_closed. lia.
Qed.

Theorem winding_unchanged :
  (forall i, (i < n)%nat -> -1 <= jump exact i <= 1) ->
  (forall i, (i < n)%nat -> jump computed i <> 4) /\
  winding_sum computed n = winding_sum exact n.
Proof.
  intros Small.
  assert (Accepted : forall i, (i < n)%nat -> jump computed i <> 4).
  { intros k K. generalize (Small k K) (off_by_one (S k) K) (off_by_one k ltac:(lia)).
    rewrite jump_congruent. generalize (jump exact k) (error k) (error (S k)).
    clear. intros. modular. }
  split; trivial. apply winding_unchanged_or_refused; trivial.
  intros i I. specialize (Small i I). lia.
Qed.

End Labels.
