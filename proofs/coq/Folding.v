(** Folding the coefficients modulo x^q - 1 leaves the power sums unchanged.

    For p = sum c_i x^i of degree d, and l q > d, put

        A_i = sum_(j<l) c_(i+jq),    B_i = sum_(j<l) (i+1+jq) c_(i+1+jq),    i < q.

    [fold_congruent]: a polynomial and its fold differ by a multiple of x^q - 1.
    [folded_cauchy_sum]: the Cauchy sum of B/A is that of p'/p, so that
    [power_sum_identity] and [power_sum_error] hold for it. *)

From Encircle Require Import PowerSums.
Local Open Scope C_scope.

(** The value of the polynomial with coefficients c_0 .. c_(n-1). *)
Definition eval (n : nat) (c : nat -> C) (x : C) : C := sum_below n (fun i => c i * x ^ i).

Definition differentiate (c : nat -> C) (i : nat) : C := of_nat (S i) * c (S i).

Definition fold (q l : nat) (c : nat -> C) (i : nat) : C :=
  sum_below l (fun j => c (i + j * q)%nat).

Lemma derivative_pow n x : derivative (fun t => t ^ S n) x (of_nat (S n) * x ^ n).
Proof.
  induction n as [|n IH]; eapply derivative_eq.
  - apply (derivative_mult (fun t => t) (fun _ => 1)). apply derivative_id. apply derivative_const.
  - unfold of_nat. simpl. ring.
  - apply (derivative_mult (fun t => t) (fun t => t ^ S n)). apply derivative_id. exact IH.
  - rewrite (of_nat_S (S n)). simpl. ring.
Qed.

Lemma eval_derive d c x : derivative (eval (S d) c) x (eval d (differentiate c) x).
Proof.
  induction d as [|d IH]. { apply (derivative_const (0 + c O * 1)). }
  eapply derivative_eq.
  - apply (derivative_plus (eval (S d) c) (fun t => c (S d) * t ^ S d)). exact IH.
    apply derivative_mult. apply derivative_const. apply derivative_pow.
  - unfold eval, differentiate. simpl. ring.
Qed.

Lemma eval_pad m n (c : nat -> C) x :
  (m <= n)%nat -> (forall i, (m <= i)%nat -> c i = 0) -> eval n c x = eval m c x.
Proof. intros H Z. apply sum_below_pad; trivial. intros i I. rewrite Z by trivial. ring. Qed.

Definition fold_quotient (q l : nat) (c : nat -> C) (x : C) : C :=
  sum_below l (fun j => sum_below j (Cpow (x ^ q)) * eval q (fun i => c (i + j * q)%nat) x).

Theorem fold_congruent q l c x :
  eval (l * q) c x = eval q (fold q l c) x + (x ^ q - 1) * fold_quotient q l c x.
Proof.
  induction l as [|l IH].
  { unfold eval, fold, fold_quotient. simpl. rewrite sum_below_scale. ring. }
  set (block := eval q (fun i => c (i + l * q)%nat) x).
  assert (Whole : eval (S l * q) c x = eval (l * q) c x + (x ^ q) ^ l * block).
  { unfold block, eval. simpl. rewrite sum_below_split, <- sum_below_scale. f_equal.
    apply sum_below_ext. intros i. rewrite Cpow_add, Cpow_mul. ring. }
  assert (Folded : eval q (fold q (S l) c) x = eval q (fold q l c) x + block).
  { unfold block, eval. rewrite <- sum_below_plus.
    apply sum_below_ext. intros i. unfold fold. simpl. ring. }
  rewrite Whole, Folded, IH. unfold fold_quotient. simpl. fold block.
  replace ((x ^ q) ^ l) with ((x ^ q - 1) * sum_below l (Cpow (x ^ q)) + 1)
    by (rewrite geometric_sum; ring).
  ring.
Qed.

Theorem folded_cauchy_sum lead roots d (c : nat -> C) q l w g :
  (forall x, eval (S d) c x = poly lead roots x) ->
  (forall i, (d < i)%nat -> c i = 0) -> (d < l * q)%nat -> primitive_root q w ->
  cauchy_sum (eval q (fold q l c)) (eval q (fold q l (differentiate c))) q w g
  = cauchy_sum (poly lead roots) (poly' lead roots) q w g.
Proof.
  intros P Z L W. unfold cauchy_sum. f_equal. apply sum_below_ext. intros j.
  assert (F : forall a, eval q (fold q l a) (w ^ j) = eval (l * q) a (w ^ j)).
  { intros a. rewrite fold_congruent, (node_pow q w W). ring. }
  rewrite !F, (eval_pad (S d) _ c), P, (eval_pad d); trivial; [|lia|].
  - now rewrite (derivative_unique _ _ (w ^ j) _ _ P (eval_derive _ _ _) (poly_derive _ _ _)).
  - intros i I. unfold differentiate. rewrite Z by lia. ring.
Qed.
