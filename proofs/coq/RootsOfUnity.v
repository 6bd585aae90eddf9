(** Sums over the q-th roots of unity.

    [cauchy_kernel]: for a primitive q-th root of unity w, z^q <> 1 and g < q,

        sum_j w^((g+1) j) / (w^j - z) = q z^g / (1 - z^q).

    [cis_primitive]: exp(2 pi i / q) is such a root. *)

From Encircle Require Export Sums.

Definition primitive_root (q : nat) (w : C) : Prop :=
  (w ^ q = 1)%C /\ forall m, (0 < m < q)%nat -> (w ^ m)%C <> 1.

Definition cis (t : R) : C := (cos t, sin t).

Lemma cis_pow t n : (cis t ^ n)%C = cis (INR n * t).
Proof.
  induction n as [|n IH]; cbn [Cpow].
  - unfold cis. simpl. now rewrite Rmult_0_l, cos_0, sin_0.
  - rewrite IH, S_INR, Rmult_plus_distr_r, Rmult_1_l. unfold cis, Cmult. simpl.
    rewrite cos_plus, sin_plus. f_equal; ring.
Qed.

Theorem cis_primitive q : (0 < q)%nat -> primitive_root q (cis (2 * PI / INR q)).
Proof.
  intros Q. apply lt_0_INR in Q. pose proof PI_RGT_0. split.
  - rewrite cis_pow. replace (INR q * _) with (2 * PI) by (field; lra).
    unfold cis. now rewrite cos_2PI, sin_2PI.
  - intros m [M0 M]. apply lt_0_INR in M0. apply lt_INR in M. rewrite cis_pow.
    replace (INR m * _) with (2 * (INR m * PI / INR q)) by (field; lra).
    intros [= E _]. rewrite cos_2a_sin in E.
    assert (0 < sin (INR m * PI / INR q)); [|nra].
    apply sin_gt_0; [apply Rlt_div_r | apply Rlt_div_l]; nra.
Qed.

Section Kernel.

Variables (q : nat) (w : C).
Hypothesis w_primitive : primitive_root q w.
Local Open Scope C_scope.

Lemma node_pow j : (w ^ j) ^ q = 1.
Proof. now rewrite Cpow_comm, (proj1 w_primitive), Cpow_one. Qed.

Lemma node_powers_cancel m : (0 < m < q)%nat -> sum_below q (fun j => (w ^ j) ^ m) = 0.
Proof.
  intros M. rewrite (sum_below_ext _ _ (Cpow (w ^ m))) by (intros; apply Cpow_comm).
  apply (Cmult_cancel (w ^ m - 1)).
  - apply Cminus_eq_contra. now apply w_primitive.
  - rewrite geometric_sum, node_pow. ring.
Qed.

Theorem cauchy_kernel z g :
  z ^ q <> 1 -> (g < q)%nat ->
  sum_below q (fun j => (w ^ j) ^ S g / (w ^ j - z)) = of_nat q * (z ^ g / (1 - z ^ q)).
Proof.
  intros Z G. set (T k := sum_below q (fun j => (w ^ j) ^ S k / (w ^ j - z))).
  assert (Step : forall k, T (S k) = sum_below q (fun j => (w ^ j) ^ S k) + z * T k).
  { intros k. unfold T. rewrite <- sum_below_scale, <- sum_below_plus.
    apply sum_below_ext. intros j. simpl. field.
    apply Cminus_eq_contra. intros <-. apply Z, node_pow. }
  assert (Power : forall k, (k < q)%nat -> T k = z ^ k * T O).
  { induction k as [|k IH]; intros K. { simpl. ring. }
    rewrite Step, node_powers_cancel, IH by lia. simpl. ring. }
  assert (Period : T q = T O).
  { apply sum_below_ext. intros j. simpl. now rewrite node_pow. }
  assert (Last : T q = of_nat q + z ^ q * T O).
  { assert (Q : S (pred q) = q) by lia. rewrite <- Q at 1.
    rewrite Step, Power, Cmult_assoc by lia. change (z * z ^ pred q) with (z ^ S (pred q)).
    rewrite Q, (sum_below_ext _ _ _ node_pow), sum_below_const. ring. }
  fold (T g). rewrite Power by trivial.
  replace (of_nat q) with (T q - z ^ q * T O) by (rewrite Last; ring).
  rewrite Period. field. apply Cminus_eq_contra. auto.
Qed.

End Kernel.
