(** Power sums of the roots in the unit disc, from values of p'/p on its boundary.

    With w a primitive q-th root of unity and g < q, put

        s_g = (1/q) sum_j w^((g+1) j) p'(w^j) / p(w^j).

    [power_sum_identity]: s_g = sum z^g / (1 - z^q), over all the roots z.
    [power_sum_error]: if k roots have |z| <= r < 1 and the other d - k have
    |z| >= 1/r, then s_g differs from the sum of z^g over the k inner roots by at most

        (k r^(q+g) + (d - k) r^(q-g)) / (1 - r^q). *)

From Encircle Require Export RootsOfUnity Polynomial.

Definition cauchy_sum (f f' : C -> C) (q : nat) (w : C) (g : nat) : C :=
  sum_below q (fun j => w ^ ((g + 1) * j) * (f' (w ^ j) / f (w ^ j)))%C / of_nat q.

Theorem power_sum_identity (lead : C) roots q w g :
  lead <> 0 -> primitive_root q w -> (g < q)%nat ->
  (forall z, In z roots -> (z ^ q)%C <> 1) ->
  cauchy_sum (poly lead roots) (poly' lead roots) q w g
  = sum_over roots (fun z => z ^ g / (1 - z ^ q))%C.
Proof.
  intros L W G Z. unfold cauchy_sum.
  assert (Q : of_nat q <> 0) by (intros [= E]; revert E; apply not_0_INR; lia).
  rewrite (sum_below_ext _ _ (fun j => (w ^ j) ^ S g * pole_sum roots (w ^ j))%C).
  2:{ intros j. rewrite Cpow_mul, Nat.add_1_r, log_derivative; trivial.
      intros I. now apply (Z _ I), node_pow. }
  unfold pole_sum. induction roots as [|z l IH]; cbn [sum_over].
  - rewrite (sum_below_ext _ _ (fun _ => 0)), sum_below_const by (intros; ring). now field.
  - rewrite (sum_below_ext _ _ _ (fun j => Cmult_plus_distr_l _ _ _)), sum_below_plus.
    rewrite <- IH by auto using in_cons.
    pose proof (cauchy_kernel q w W z g (Z z (in_eq _ _)) G) as K.
    unfold Cdiv in K at 1. rewrite K. generalize (z ^ g / (1 - z ^ q))%C. intros t. now field.
Qed.

Section Truncation.

Variables (r : R) (q g : nat).
Hypothesis r_range : 0 < r < 1.
Hypothesis g_range : (g < q)%nat.

Lemma r_pow_lt_1 : r ^ q < 1.
Proof. apply pow_lt_1_compat. lra. lia. Qed.

Lemma inner_term z :
  Cmod z <= r ->
  (z ^ q)%C <> 1 /\ Cmod (z ^ g / (1 - z ^ q) - z ^ g) <= r ^ (q + g) / (1 - r ^ q).
Proof.
  intros Z. pose proof r_pow_lt_1.
  assert (P : forall n, Cmod (z ^ n) <= r ^ n).
  { intros n. rewrite Cmod_pow. apply pow_incr. auto using Cmod_ge_0. }
  pose proof (P q) as Pq.
  assert (N : (z ^ q)%C <> 1) by (intros E; rewrite E, Cmod_1 in Pq; lra).
  split; trivial.
  replace (z ^ g / (1 - z ^ q) - z ^ g)%C with (z ^ (q + g) / (1 - z ^ q))%C
    by (rewrite Cpow_add; field; apply Cminus_eq_contra; auto).
  apply Cmod_div_le; trivial.
  triangle (RtoC 1, 1 - z ^ q, z ^ q)%C. rewrite Cmod_1 in *. lra.
Qed.

Lemma outer_term z :
  / r <= Cmod z ->
  (z ^ q)%C <> 1 /\ Cmod (z ^ g / (1 - z ^ q)) <= r ^ (q - g) / (1 - r ^ q).
Proof.
  intros Z. pose proof r_pow_lt_1. pose proof (Rinv_0_lt_compat r (proj1 r_range)).
  assert (P : forall n, 1 <= r ^ n * Cmod (z ^ n)).
  { intros n. rewrite Cmod_pow, <- Rpow_mult_distr. apply pow_R1_Rle.
    rewrite <- (Rinv_r r) by lra. nra. }
  pose proof (P q) as Pq. pose proof (Cmod_ge_0 (z ^ q)).
  split. { intros E. rewrite E, Cmod_1 in Pq. lra. }
  assert (T : 0 < Cmod (z ^ q)) by nra.
  replace (r ^ (q - g) / (1 - r ^ q))
    with (r ^ (q - g) * Cmod (z ^ q) / ((1 - r ^ q) * Cmod (z ^ q))) by (field; lra).
  apply Cmod_div_le.
  - replace q with (q - g + g)%nat at 2 by lia. rewrite Cpow_add, Cmod_mult.
    pose proof (P (q - g)%nat). pose proof (Cmod_ge_0 (z ^ g)). nra.
  - triangle (z ^ q, RtoC 1, 1 - z ^ q)%C. rewrite Cmod_1 in *. split; nra.
Qed.

Theorem power_sum_error (lead : C) roots inner outer w :
  lead <> 0 -> primitive_root q w -> Permutation roots (inner ++ outer) ->
  (forall z, In z inner -> Cmod z <= r) -> (forall z, In z outer -> / r <= Cmod z) ->
  Cmod (cauchy_sum (poly lead roots) (poly' lead roots) q w g - sum_over inner (fun z => z ^ g)%C)
  <= (INR (length inner) * r ^ (q + g) + INR (length outer) * r ^ (q - g)) / (1 - r ^ q).
Proof.
  intros L W P I O. rewrite power_sum_identity; trivial.
  2:{ intros z Z. apply (Permutation_in _ P), in_app_or in Z.
      destruct Z; [apply inner_term | apply outer_term]; auto. }
  rewrite (sum_over_perm _ _ _ P), sum_over_app.
  pose proof (sum_over_bound inner _ _ (fun z Z => proj2 (inner_term z (I z Z)))) as Bi.
  pose proof (sum_over_bound outer _ _ (fun z Z => proj2 (outer_term z (O z Z)))) as Bo.
  rewrite sum_over_minus in Bi.
  eapply Rle_trans; [|eapply Rle_trans; [exact (Rplus_le_compat _ _ _ _ Bi Bo)|lra]].
  apply Cmod_le_sum. ring.
Qed.

End Truncation.
