(** The discrete Fourier transform of 2^l points, in exact arithmetic.

    [dft_halve]: the outputs of either parity are a transform of half the size. *)

From Encircle Require Export RootsOfUnity FftSums.

(** exp(2 pi i / 2^l). *)
Definition omega (l : nat) : C := cis (2 * PI / 2 ^ l).

Definition dft (l : nat) (x : nat -> C) (j : nat) : C :=
  sum_below (2 ^ l) (fun k => x k * (omega l ^ j) ^ k)%C.

(** The lowest l bits of j, in reverse order. *)
Fixpoint reverse (l j : nat) : nat :=
  match l with O => O | S l => Nat.b2n (Nat.odd j) * 2 ^ l + reverse l (Nat.div2 j) end.

Lemma reverse_lt l j : (reverse l j < 2 ^ l)%nat.
Proof.
  revert j. induction l as [|l IH]; intros j; simpl. lia.
  specialize (IH (Nat.div2 j)). destruct (Nat.odd j); simpl; lia.
Qed.

(** * The roots of unity *)

Lemma Cmod_cis t : Cmod (cis t) = 1.
Proof.
  unfold Cmod, cis. cbn [fst snd]. now rewrite <- !Rsqr_pow2, Rplus_comm, sin2_cos2, sqrt_1.
Qed.

Lemma Cmod_omega_pow l k : Cmod (omega l ^ k) = 1.
Proof. unfold omega. rewrite cis_pow. apply Cmod_cis. Qed.

Lemma omega_pow2 m l : (omega (m + l) ^ (2 ^ l)%nat)%C = omega m.
Proof.
  unfold omega. rewrite cis_pow, pow_INR, pow_add. f_equal. change (INR 2) with 2.
  field. split; apply pow_nonzero; lra.
Qed.

Lemma omega_full l : (omega l ^ (2 ^ l)%nat)%C = 1.
Proof.
  rewrite (omega_pow2 0 l : (omega l ^ _)%C = _). unfold omega, cis.
  replace (2 * PI / 2 ^ 0) with (2 * PI) by field.
  now rewrite cos_2PI, sin_2PI.
Qed.

Lemma omega_half l : (omega (S l) ^ (2 ^ l)%nat = - (1))%C.
Proof.
  rewrite (omega_pow2 1 l : (omega (S l) ^ _)%C = _). unfold omega, cis.
  replace (2 * PI / 2 ^ 1) with PI by field.
  rewrite cos_PI, sin_PI. apply injective_projections; simpl; ring.
Qed.

Lemma omega_quarter l : (omega (S (S l)) ^ (2 ^ l)%nat)%C = Ci.
Proof.
  rewrite (omega_pow2 2 l : (omega (S (S l)) ^ _)%C = _). unfold omega, cis.
  replace (2 * PI / 2 ^ 2) with (PI / 2) by field.
  now rewrite cos_PI2, sin_PI2.
Qed.

Lemma omega_double l j : (omega (S l) ^ (2 * j)%nat = omega l ^ j)%C.
Proof. now rewrite Nat.mul_comm, Cpow_mul, <- (omega_pow2 l 1), Nat.add_1_r. Qed.

Lemma Cpow_mult_distr (a b : C) n : ((a * b) ^ n = a ^ n * b ^ n)%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

(** * One level *)

(** The 2^l inputs from which the odd or the even outputs of 2^(l+1) come. *)
Definition halve (l : nat) (x : nat -> C) (odd : bool) (k : nat) : C :=
  if odd then ((x k - x (k + 2 ^ l)%nat) * omega (S l) ^ k)%C else (x k + x (k + 2 ^ l)%nat)%C.

Lemma pow2_S l : (2 ^ S l = 2 ^ l + 2 ^ l)%nat.
Proof. simpl. lia. Qed.

Lemma dft_halve l x j : dft (S l) x j = dft l (halve l x (Nat.odd j)) (Nat.div2 j).
Proof.
  unfold dft. rewrite pow2_S, sum_below_split, <- sum_below_plus. apply sum_below_ext. intros k.
  rewrite (Nat.div2_odd j) at 1 2.
  rewrite !Cpow_add, omega_double, !Cpow_mult_distr.
  rewrite (Cpow_comm (omega l) _ (2 ^ l)), omega_full, Cpow_one.
  destruct (Nat.odd j); cbn [halve Nat.b2n Cpow].
  - rewrite !Cmult_1_r, omega_half. ring.
  - rewrite !Cpow_one. ring.
Qed.
