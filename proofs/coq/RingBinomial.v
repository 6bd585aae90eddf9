(** The remainder of the binomial series of (1 + t)^(k - c), for natural k and c.

    [binomial_remainder]: if |k - c| + M <= n, n |t| <= sigma and 2 sigma <= M + 1,
    then M terms leave at most 2 sigma^M / M!, and M + 1 terms half of that.

    The proof is by induction on |k - c| with Pascal's rule, so it needs no
    infinite sum. *)

From Encircle Require Export FftSums.

Fixpoint falling (x : R) (m : nat) : R :=
  match m with O => 1 | S m => falling x m * (x - INR m) end.

Fixpoint rising (x : R) (m : nat) : R :=
  match m with O => 1 | S m => rising x m * (x + INR m) end.

Definition factorial (m : nat) : R := INR (fact m).

Definition binomial (x : R) (m : nat) : R := falling x m / factorial m.

Definition series (x : R) (M : nat) (t : C) : C := sum_below M (fun m => binomial x m * t ^ m)%C.

Definition remainder (k c M : nat) (t : C) : C :=
  ((1 + t) ^ k / (1 + t) ^ c - series (INR k - INR c) M t)%C.

(** * Factorials *)

Lemma factorial_pos m : 0 < factorial m.
Proof. apply INR_fact_lt_0. Qed.

Lemma factorial_S m : factorial (S m) = (INR m + 1) * factorial m.
Proof. unfold factorial. now rewrite fact_simpl, mult_INR, S_INR. Qed.

Lemma falling_shift x m : falling x (S m) = x * falling (x - 1) m.
Proof. induction m; cbn [falling] in *; rewrite ?IHm, ?S_INR; simpl; ring. Qed.

Lemma rising_shift x m : rising x (S m) = x * rising (x + 1) m.
Proof. induction m; cbn [rising] in *; rewrite ?IHm, ?S_INR; simpl; ring. Qed.

Lemma falling_le x y m : Rabs x <= y -> Rabs (falling x m) <= rising y m.
Proof.
  intros X. induction m; simpl. { rewrite Rabs_R1. lra. }
  rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos.
  apply Rabs_le_between in X. pose proof (pos_INR m). apply Rabs_le. lra.
Qed.

Lemma rising_le x n m : 0 <= x -> x + INR m <= n + 1 -> 0 <= rising x m <= n ^ m.
Proof.
  intros X. induction m as [|m IH]; cbn [rising pow]. lra.
  rewrite S_INR. intros N. pose proof (pos_INR m). specialize (IH ltac:(lra)). nra.
Qed.

Lemma pascal x m : binomial (x + 1) (S m) = binomial x (S m) + binomial x m.
Proof.
  unfold binomial. rewrite falling_shift, factorial_S. replace (x + 1 - 1) with x by ring.
  pose proof (factorial_pos m). pose proof (pos_INR m). simpl. field. lra.
Qed.

Lemma binomial_le x y m : Rabs x <= y -> Cmod (binomial x m) <= rising y m / factorial m.
Proof.
  intros X. pose proof (Rinv_0_lt_compat _ (factorial_pos m)).
  unfold binomial, Rdiv. rewrite Cmod_R, Rabs_mult, (Rabs_pos_eq (/ _)) by lra.
  apply Rmult_le_compat_r. lra. now apply falling_le.
Qed.

(** * The series *)

Lemma series_0 M t : series 0 (S M) t = 1.
Proof.
  unfold series. rewrite (sum_below_pad 1); [|lia|]; unfold binomial.
  - simpl. change (factorial 0) with 1. rewrite Rdiv_1. ring.
  - intros [|m] I. lia. rewrite falling_shift. unfold Rdiv. rewrite !Rmult_0_l. ring.
Qed.

Lemma series_step x M t :
  series (x + 1) (S M) t = ((1 + t) * series x (S M) t - binomial x M * t ^ S M)%C.
Proof.
  unfold series. induction M as [|M IH]. { unfold binomial. simpl. ring. }
  cbn [sum_below] in *. rewrite IH, pascal, RtoC_plus. cbn [Cpow]. ring.
Qed.

Lemma Cpow_nonzero (z : C) n : z <> 0 -> (z ^ n)%C <> 0.
Proof. rewrite !Cmod_gt_0, Cmod_pow. apply pow_lt. Qed.

Lemma Cmod_pow_le z r n : Cmod z <= r -> Cmod (z ^ n) <= r ^ n.
Proof. intros Z. rewrite Cmod_pow. apply pow_incr. auto using Cmod_ge_0. Qed.

Section Remainder.

Variables (t : C) (tau : R).
Hypothesis t_small : Cmod t <= tau < 1.

Lemma shifted_range : 1 - tau <= Cmod (1 + t) <= 1 + tau.
Proof. pose proof Cmod_1. triangle (RtoC 1, 1 + t, t)%C. triangle (1 + t, RtoC 1, t)%C. lra. Qed.

Lemma shifted_nonzero : (1 + t)%C <> 0.
Proof. apply Cmod_gt_0. pose proof shifted_range. lra. Qed.

(** A step of the exponent away from 0, in either direction. *)
Lemma remainder_step k c k' c' M b :
  (k' = S k /\ c' = c /\ Cmod (binomial (INR k - INR c) M) <= b) \/
  (k' = k /\ c' = S c /\ Cmod (binomial (INR k - INR (S c)) M) <= b) ->
  (1 - tau) * Cmod (remainder k' c' (S M) t) <= Cmod (remainder k c (S M) t) + b * tau ^ S M.
Proof.
  pose proof shifted_range as Range. pose proof shifted_nonzero as N.
  pose proof (Cpow_nonzero _ c N). pose proof (Cmod_ge_0 t).
  pose proof (Cmod_ge_0 (remainder k c (S M) t)). pose proof (Cmod_ge_0 (remainder k' c' (S M) t)).
  intros [(-> & -> & B) | (-> & -> & B)];
    pose proof (Cmod_mult_le _ _ _ _ B (Cmod_pow_le t tau (S M) (proj1 t_small))) as Last;
    set (last := (_ * t ^ S M)%C) in Last; pose proof (Cmod_ge_0 last).
  - assert (Step : Cmod (remainder (S k) c (S M) t)
                   <= Cmod ((1 + t) * remainder k c (S M) t) + Cmod last).
    { apply Cmod_le_sum. unfold remainder, last.
      replace (INR (S k) - INR c) with (INR k - INR c + 1) by (rewrite S_INR; ring).
      rewrite series_step. cbn [Cpow]. now field. }
    rewrite Cmod_mult in Step. set (r := Cmod (remainder k c (S M) t)) in *.
    apply Rle_trans with ((1 - tau) * ((1 + tau) * r + Cmod last)).
    + apply Rmult_le_compat_l; nra.
    + assert (0 <= tau * tau * r) by (apply Rmult_le_pos; nra). nra.
  - assert (Step : Cmod ((1 + t) * remainder k (S c) (S M) t)
                   <= Cmod (remainder k c (S M) t) + Cmod last).
    { apply Cmod_le_diff. unfold remainder, last.
      replace (INR k - INR c) with (INR k - INR (S c) + 1) by (rewrite S_INR; ring).
      rewrite series_step. cbn [Cpow]. now field. }
    rewrite Cmod_mult in Step. nra.
Qed.

(** The remainder is at most twice the bound on its first term. *)
Lemma remainder_le M gap : forall k c,
  (k = gap + c \/ c = gap + k)%nat -> 2 * tau * (INR gap + INR M) <= INR M + 1 ->
  Cmod (remainder k c (S M) t) <= 2 * (rising (INR gap) (S M) / factorial (S M) * tau ^ S M).
Proof.
  pose proof (Cmod_ge_0 t). pose proof (factorial_pos M). pose proof (pos_INR M).
  induction gap as [|gap IH]; intros k c Gap Small.
  { replace k with c by lia. unfold remainder. rewrite Rminus_eq_0, series_0, rising_shift.
    unfold Cdiv. rewrite Cinv_r, Cmod_sub_self by apply Cpow_nonzero, shifted_nonzero.
    simpl INR. lra. }
  pose proof (pos_INR gap). rewrite S_INR in *.
  set (b := rising (INR gap + 1) M / factorial M).
  assert (Step : (1 - tau) * Cmod (remainder k c (S M) t)
                 <= 2 * (rising (INR gap) (S M) / factorial (S M) * tau ^ S M) + b * tau ^ S M).
  { destruct Gap as [-> | ->].
    - eapply Rle_trans; [apply (remainder_step (gap + c) c _ _ M b) |].
      + left. repeat split. apply binomial_le, Rabs_le. rewrite plus_INR. lra.
      + apply Rplus_le_compat_r, IH; auto. lra.
    - eapply Rle_trans; [apply (remainder_step k (gap + k) _ _ M b) |].
      + right. repeat split. apply binomial_le, Rabs_le. rewrite S_INR, plus_INR. lra.
      + apply Rplus_le_compat_r, IH; auto. lra. }
  apply (Rmult_le_reg_l (1 - tau)). lra. apply (Rle_trans _ _ _ Step).
  set (unit := b * tau ^ S M / (INR M + 1)).
  assert (0 <= unit).
  { apply Rdiv_le_0_compat; [|lra]. apply Rmult_le_pos; [|apply pow_le; lra].
    eapply Rle_trans, (binomial_le 0). apply Cmod_ge_0. rewrite Rabs_R0. lra. }
  apply Rle_trans with (unit * (2 * INR gap + INR M + 1)).
  { right. rewrite rising_shift, factorial_S. unfold unit, b. field. lra. }
  apply Rle_trans with (unit * (2 * (1 - tau) * (INR gap + 1 + INR M))).
  { apply Rmult_le_compat_l; lra. }
  right. rewrite factorial_S. cbn [rising]. unfold unit, b. field. lra.
Qed.

Theorem binomial_remainder k c M n sigma :
  Rabs (INR k - INR c) + INR M <= n -> n * tau <= sigma -> 2 * sigma <= INR M + 1 ->
  Cmod (remainder k c (S M) t) <= sigma ^ M / factorial M /\
  Cmod (remainder k c M t) <= 2 * (sigma ^ M / factorial M).
Proof.
  assert (Gap : exists gap, (k = gap + c \/ c = gap + k)%nat)
    by (exists (k - c + (c - k))%nat; lia).
  destruct Gap as [gap Gap]. pose proof (pos_INR gap) as G. pose proof (pos_INR M).
  assert (Size : Rabs (INR k - INR c) = INR gap).
  { destruct Gap as [-> | ->]; rewrite plus_INR; unfold Rabs; destruct Rcase_abs; lra. }
  rewrite Size. intros N Sigma Small. pose proof (Cmod_ge_0 t). pose proof (factorial_pos M).
  assert (Ratio : 2 * tau * (INR gap + INR M) <= INR M + 1) by nra.
  set (first := rising (INR gap) M / factorial M * tau ^ M).
  assert (First : Cmod (binomial (INR k - INR c) M * t ^ M) <= first).
  { apply Cmod_mult_le. apply binomial_le. lra. apply Cmod_pow_le, t_small. }
  assert (Bound : first <= sigma ^ M / factorial M).
  { apply (Rle_div_r first); trivial. apply Rle_trans with (rising (INR gap) M * tau ^ M).
    { right. unfold first. field. lra. }
    apply Rle_trans with ((n * tau) ^ M); [|apply pow_incr; nra].
    rewrite Rpow_mult_distr. apply Rmult_le_compat_r. apply pow_le; lra. apply rising_le; lra. }
  assert (Rest : Cmod (remainder k c (S M) t) <= first).
  { eapply Rle_trans. apply remainder_le; eassumption.
    apply Rle_trans with (first * (2 * tau * (INR gap + INR M)) / (INR M + 1)).
    { right. rewrite factorial_S. unfold first. simpl. field. lra. }
    apply Rle_div_l. lra. apply Rmult_le_compat_l; trivial.
    eapply Rle_trans, First. apply Cmod_ge_0. }
  split. lra.
  eapply Rle_trans.
  apply (Cmod_le_sum _ (remainder k c (S M) t) (binomial (INR k - INR c) M * t ^ M)).
  - unfold remainder, series. simpl. ring.
  - lra.
Qed.

End Remainder.
