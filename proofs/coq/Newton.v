(** Newton's iteration converges quadratically from an isolated disc.

    Let D(c, rho) hold the root alpha, and let the other d - 1 roots be at least
    (3d - 1) rho from c; a 3d-isolated disc is a special case. From x_0 = c, in
    exact arithmetic, no step divides by zero and

        |x_n - alpha| <= 2^(1 - 2^n) |x_0 - alpha|.        [newton_converges] *)

From Encircle Require Import Polynomial.

Section Newton.

Variables (lead : C) (roots others : list C) (alpha c : C) (rho : R).
Hypothesis lead_neq_0 : lead <> 0.
Hypothesis roots_split : Permutation roots (alpha :: others).
Hypothesis rho_pos : 0 < rho.
Hypothesis alpha_inside : Cmod (c - alpha) <= rho.
Hypothesis others_outside : distant ((3 * INR (length roots) - 1) * rho) c others.

Definition newton_step (x : C) : C := x - poly lead roots x / poly' lead roots x.

Fixpoint newton (n : nat) : C :=
  match n with O => c | S n => newton_step (newton n) end.

Lemma others_are_weak x :
  Cmod (x - alpha) <= rho -> ~ In x others /\ Cmod (pole_sum others x) <= / (3 * rho).
Proof.
  intros X. destruct (Nat.eq_dec (length others) 0) as [Z|Z].
  { apply length_zero_iff_nil in Z. rewrite Z. split; [easy|].
    unfold pole_sum. simpl. rewrite Cmod_0. left. apply Rinv_0_lt_compat. lra. }
  assert (K : 0 < INR (length others)) by (apply lt_0_INR; lia).
  assert (G : 0 < 3 * INR (length others) * rho) by nra.
  assert (D : distant (3 * INR (length others) * rho) x others).
  { intros z I. apply others_outside in I.
    rewrite (Permutation_length roots_split) in I. cbn [length] in I. rewrite S_INR in I.
    triangle (c - z, c - x, x - z)%C. triangle (c - x, c - alpha, x - alpha)%C. lra. }
  split. exact (distant_not_in _ _ _ G D).
  eapply Rle_trans. exact (pole_sum_bound _ _ _ G D). right. field. lra.
Qed.

Lemma newton_step_squares x e :
  Cmod (x - alpha) <= e <= rho ->
  poly' lead roots x <> 0 /\ Cmod (newton_step x - alpha) <= e * e / (2 * rho).
Proof.
  intros [X Y]. destruct (others_are_weak x) as [I B]; [lra|].
  destruct (set_root_apart lead _ _ _ x roots_split I) as [E E'].
  pose proof (poly_neq_0 lead _ _ lead_neq_0 I) as Q.
  set (S := pole_sum others x) in *.
  assert (L : 2 / 3 <= Cmod (1 + (x - alpha) * S)).
  { pose proof (Cmod_mult_le _ _ _ _ (Rle_trans _ _ _ X Y) B) as T.
    replace (rho * / (3 * rho)) with (1 / 3) in T by (field; lra).
    triangle (RtoC 1, 1 + (x - alpha) * S, (x - alpha) * S)%C. rewrite Cmod_1 in *. lra. }
  assert (N : (1 + (x - alpha) * S)%C <> 0) by (apply Cmod_gt_0; lra).
  split. { rewrite E'. now apply Cmult_neq_0. }
  replace (newton_step x - alpha)%C with ((x - alpha) * (x - alpha) * S / (1 + (x - alpha) * S))%C
    by (unfold newton_step; rewrite E, E'; now field).
  replace (e * e / (2 * rho)) with (e * e * / (3 * rho) / (2 / 3)) by (field; lra).
  apply Cmod_div_le; [|lra]. auto using Cmod_mult_le.
Qed.

Theorem newton_converges n :
  poly' lead roots (newton n) <> 0 /\
  Cmod (newton n - alpha) <= 2 / 2 ^ (2 ^ n) * Cmod (c - alpha).
Proof.
  pose proof (Cmod_ge_0 (c - alpha)) as E0. set (e := Cmod (c - alpha)) in *.
  assert (T : forall k, 2 <= 2 ^ (2 ^ k)).
  { intros k. rewrite <- (pow_1 2) at 1. apply Rle_pow. lra.
    pose proof (Nat.pow_nonzero 2 k). lia. }
  assert (Small : forall k, 2 / 2 ^ (2 ^ k) * e <= rho).
  { intros k. specialize (T k). assert (2 / 2 ^ (2 ^ k) <= 1) by (apply Rle_div_l; lra). nra. }
  assert (B : Cmod (newton n - alpha) <= 2 / 2 ^ (2 ^ n) * e).
  { induction n as [|n IH]. { simpl. fold e. lra. }
    eapply Rle_trans. apply (newton_step_squares _ _ (conj IH (Small n))).
    replace (2 ^ S n)%nat with (2 ^ n + 2 ^ n)%nat by (simpl; lia). rewrite pow_add.
    specialize (T n). set (t := 2 ^ (2 ^ n)) in *. apply Rle_div_l; [lra|].
    replace (2 / t * e * (2 / t * e)) with (Rsqr (2 / t) * (e * e)) by (unfold Rsqr; ring).
    replace (2 / (t * t) * e * (2 * rho)) with (Rsqr (2 / t) * (e * rho))
      by (unfold Rsqr; field; lra).
    apply Rmult_le_compat_l. apply Rle_0_sqr. nra. }
  split; trivial. apply (newton_step_squares _ _ (conj B (Small n))).
Qed.

End Newton.
