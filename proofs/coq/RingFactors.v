(** The product F_m(k) of m factors (k - c - i) h, as [fold] computes it in
    src/trusted/evaluate/rings/model.rs.

    [product_error]: the factors and their products in pairs are exact, so the
    result has the error of 32 multiplications. *)

From Flocq Require Import Core.
From Encircle Require Import RingTruncation Binary64 DoubleDouble FftFormats FftButterfly.

(** [shrink] is a power of two, and at most 1/[reach]. *)
Definition shrink_fits (ring : Shape) : Prop :=
  (exists s, (0 <= s <= 24)%Z /\ shrink ring = pow2 (- s)) /\ shrink ring * reach ring <= 1.

Lemma shrink_fits_pos ring : shrink_fits ring -> 0 < shrink ring.
Proof. intros [(s & _ & ->) _]. apply bpow_gt_0. Qed.

Section Factors.

Variables (F : Format) (ring : Shape) (k : nat).
Let h := shrink ring.

(** * The code *)

Definition f_one : number F := f_splat F (dd_of 1).

(** The next factor and the product, after n turns of the inner loop. *)
Fixpoint whole_groups (n : nat) : R * number F :=
  match n with
  | O => ((INR k - INR (middle ring)) [*] h, f_one)
  | S n =>
      let (factor, product) := whole_groups n in
      let second := factor [-] h in
      let third := factor [-] (h [+] h) in
      (factor [-] 4 [*] h,
       f_times F (f_times F product (factor [*] second)) (third [*] (third [-] h)))
  end.

(** [more[i]] in one lane: the factor if the lane takes it, and otherwise 1. *)
Definition more (factor : R) (i lane : nat) : R :=
  let own := if (i <? lane)%nat then 1 else 0 in fma factor own (1 [-] own).

(** The product for order m, which is lane m mod 4 of group m / 4. *)
Definition product (m : nat) : number F :=
  let (factor, whole) := whole_groups (m / 4) in
  let lane := (m mod 4)%nat in
  f_times F (f_times F whole (more factor 0 lane [*] more (factor [-] h) 1 lane))
    (more (factor [-] h [-] h) 2 lane).

(** * The factors are exact *)

Hypothesis ring_fits : shrink_fits ring.
Hypothesis k_kept : (k < width ring)%nat.

Definition factor (i : nat) : R := (INR k - INR (middle ring) - INR i) * h.

Lemma factor_product_S m : factor_product ring (S m) k = factor_product ring m k * factor m.
Proof. unfold factor_product, factor, h. simpl. ring. Qed.

Lemma factor_le i : (i <= 64)%nat -> Rabs (factor i) <= 1.
Proof.
  intros I. apply le_INR in I. replace (INR 64) with MAX_ORDERS in I by now rewrite INR_IZR_INZ.
  pose proof (offset_le ring k k_kept). pose proof (shrink_fits_pos _ ring_fits).
  pose proof (Rabs_within (INR k - INR (middle ring))). pose proof (pos_INR i).
  destruct ring_fits as [_ Reach]. unfold factor, h. apply Rabs_le. split; nra.
Qed.

Lemma factor_pair_le i j : (i <= 64)%nat -> (j <= 64)%nat -> Rabs (factor i * factor j) <= 1.
Proof.
  intros I J. rewrite Rabs_mult, <- (Rmult_1_r 1).
  apply Rmult_le_compat; auto using Rabs_pos, factor_le.
Qed.

Lemma factor_product_le m : (m <= 64)%nat -> Rabs (factor_product ring m k) <= 1.
Proof.
  induction m as [|m IH]; intros M.
  - unfold factor_product. simpl. rewrite Rabs_pos_eq; lra.
  - rewrite factor_product_S, Rabs_mult, <- (Rmult_1_r 1).
    apply Rmult_le_compat; auto using Rabs_pos, factor_le with arith.
Qed.

Lemma factor_multiple i :
  (i <= 64)%nat -> exists n e, factor i = IZR n * pow2 e /\ (Z.abs n <= 2 ^ 24 /\ -24 <= e)%Z.
Proof.
  intros I. pose proof (factor_le i I) as L. destruct ring_fits as [(s & S & H) _].
  set (n := (Z.of_nat k - Z.of_nat (middle ring) - Z.of_nat i)%Z).
  assert (E : factor i = IZR n * pow2 (- s)).
  { unfold factor, n, h. now rewrite H, !minus_IZR, !INR_IZR_INZ. }
  exists n, (- s)%Z. repeat split; trivial; [|lia].
  rewrite E, Rabs_mult, (Rabs_pos_eq (pow2 _)) in L by apply bpow_ge_0.
  apply le_IZR. rewrite abs_IZR. pose proof (bpow_le radix2 (-24) (- s) ltac:(lia)) as Least.
  apply (Rmult_le_compat_l _ _ _ (Rabs_pos (IZR n))) in Least.
  change (pow2 (-24)) with (/ 16777216) in Least. change (2 ^ 24)%Z with 16777216%Z. lra.
Qed.

Lemma factor_exact i x : (i <= 64)%nat -> x = factor i -> rnd x = factor i.
Proof.
  intros I ->. destruct (factor_multiple i I) as (n & e & -> & N & E).
  apply rnd_exact, double_multiple; lia.
Qed.

Lemma factor_pair_exact i j :
  (i <= 64)%nat -> (j <= 64)%nat -> factor i [*] factor j = factor i * factor j.
Proof.
  intros I J. apply rnd_exact.
  destruct (factor_multiple i I) as (n & e & -> & N & E).
  destruct (factor_multiple j J) as (n' & e' & -> & N' & E').
  replace (_ * _) with (IZR (n * n') * pow2 (e + e')) by (rewrite mult_IZR, bpow_plus; ring).
  apply double_multiple; [|lia]. rewrite Z.abs_mul.
  pose proof (Z.abs_nonneg n). pose proof (Z.abs_nonneg n'). nia.
Qed.

Lemma steps_exact : h [+] h = 2 * h /\ 4 [*] h = 4 * h.
Proof.
  destruct ring_fits as [(s & S & H) _]. replace (h + h) with (2 * h) by ring.
  unfold h. rewrite H. split; apply rnd_exact, double_multiple; lia.
Qed.

Lemma factor_next i : (i < 64)%nat -> factor i [-] h = factor (S i).
Proof. intros I. apply factor_exact; trivial. unfold factor. rewrite S_INR. ring. Qed.

Lemma more_exact i n lane :
  (i <= 64)%nat -> more (factor i) n lane = if (n <? lane)%nat then factor i else 1.
Proof.
  intros I. unfold more, fma. destruct (n <? lane)%nat.
  - rewrite Rminus_eq_0, (rnd_exact 0) by apply double_0. apply factor_exact; trivial. ring.
  - now rewrite Rminus_0_r, Rmult_0_r, Rplus_0_l, !(rnd_exact 1) by apply double_1.
Qed.

(** * The product *)

Hypothesis F_accurate : accurate F.

(** p stands for x, after n multiplications. *)
Definition rounded (n : R) (p : number F) (x : R) : Prop :=
  yields F p x (n * (101 / 100 * roundoff F * (Rabs x + FLOOR))).

Lemma f_one_valid : valid F f_one.
Proof. apply (splat_yields F F_accurate), dd_of_normalised, double_1. Qed.

Lemma rounded_weaken n n' p x x' : rounded n p x -> n <= n' -> x = x' -> rounded n' p x'.
Proof.
  intros [V E] N <-. split; trivial. apply (Rle_trans _ _ _ E), Rmult_le_compat_r; trivial.
  pose proof (roundoff_pos F F_accurate). pose proof (Rabs_pos x). pose proof FLOOR_pos. nra.
Qed.

Lemma rounded_times n p x b :
  rounded n p x -> 0 <= n <= 32 -> Rabs b <= 1 -> rounded (n + 1) (f_times F p b) (x * b).
Proof.
  intros [V E] N B. destruct (times_yields F F_accurate p b V) as [V' E']. split; trivial.
  pose proof (roundoff_range F F_accurate).
  pose proof (Rlt_le _ _ (roundoff_pos F F_accurate)) as D.
  pose proof FLOOR_pos. pose proof (Rabs_pos (x * b)). set (q := Rabs (x * b) + FLOOR).
  assert (Q : FLOOR <= q) by (unfold q; lra). pose proof (underflow_negligible F F_accurate q Q).
  assert (Old : Rabs (meaning F p * b - x * b) <= n * (101 / 100 * roundoff F * q)).
  { rewrite <- Rmult_minus_distr_r, Rabs_mult.
    apply (Rle_trans _ _ _ (Rmult_le_compat_r _ _ _ (Rabs_pos b) E)).
    rewrite Rmult_assoc, (Rmult_assoc _ _ (Rabs b)).
    apply Rmult_le_compat_l, Rmult_le_compat_l; try lra. unfold q. rewrite Rabs_mult. nra. }
  assert (Size : Rabs (meaning F p * b) <= 1001 / 1000 * q).
  { pose proof (Rabs_triang_inv (meaning F p * b) (x * b)).
    assert (n * (roundoff F * q) <= 32 * (2 * UNIT * q)).
    { apply Rmult_le_compat; try apply N. nra. apply Rmult_le_compat_r; lra. }
    unfold q in *. numeric. }
  apply (Rmult_le_compat_l _ _ _ D) in Size. apply Rabs_le_between in Old, E'.
  apply Rabs_le. numeric.
Qed.

Lemma whole_groups_error n :
  (n <= 15)%nat ->
  fst (whole_groups n) = factor (4 * n) /\
  rounded (2 * INR n) (snd (whole_groups n)) (factor_product ring (4 * n) k).
Proof.
  induction n as [|n IH]; intros N; cbn [whole_groups].
  { split. apply factor_exact. lia. unfold factor. simpl. ring.
    split. apply f_one_valid. unfold f_one, factor_product. simpl.
    rewrite (splat_exact F F_accurate), Rmult_1_r, Rminus_eq_0, Rabs_R0. lra. }
  destruct (whole_groups n) as [x p], IH as [X P]. lia. cbn [fst snd] in *. subst x.
  replace (4 * S n)%nat with (S (S (S (S (4 * n))))) by lia.
  assert (I : (4 * n <= 56)%nat) by lia. revert P I. generalize (4 * n)%nat. intros i P I.
  destruct steps_exact as [-> ->]. split.
  { apply factor_exact. lia. unfold factor. rewrite !S_INR. ring. }
  rewrite (factor_exact (S (S i)) (factor i - 2 * h))
    by (lia || (unfold factor; rewrite !S_INR; ring)).
  rewrite !factor_next, !factor_pair_exact by lia.
  apply le_INR in N. rewrite S_INR in *. pose proof (pos_INR n). simpl (INR 15) in N.
  eapply rounded_weaken.
  - apply rounded_times; [apply rounded_times; [exact P | ..] | ..];
      lra || (apply factor_pair_le; lia).
  - lra.
  - rewrite !factor_product_S. ring.
Qed.

Theorem product_error m : (m < 64)%nat -> rounded 32 (product m) (factor_product ring m k).
Proof.
  intros M. unfold product. pose proof (Nat.div_mod m 4 ltac:(lia)) as Split.
  pose proof (Nat.mod_upper_bound m 4 ltac:(lia)) as Lane.
  revert Split Lane. generalize (m / 4)%nat (m mod 4)%nat. intros n lane Split Lane.
  assert (N : (n <= 15)%nat) by lia. destruct (whole_groups_error n N) as [X P].
  destruct (whole_groups n) as [x p]. cbn [fst snd] in *. subst x.
  rewrite Split, Nat.add_comm. assert (I : (4 * n <= 60)%nat) by lia.
  revert P I. generalize (4 * n)%nat. intros i P I.
  apply le_INR in N. pose proof (pos_INR n). simpl (INR 15) in N.
  rewrite !factor_next, !more_exact by lia.
  assert (Finish : forall a b y,
            Rabs a <= 1 -> Rabs b <= 1 -> factor_product ring i k * a * b = y ->
            rounded 32 (f_times F (f_times F p a) b) y).
  { intros a b y A B. apply (rounded_weaken (2 * INR n + 1 + 1)); [|lra].
    apply rounded_times; [apply rounded_times|..]; trivial; lra. }
  assert (One : Rabs 1 <= 1) by (rewrite Rabs_R1; lra).
  destruct lane as [|[|[|[|]]]]; [..|lia]; cbn [Nat.ltb Nat.leb Nat.add];
    rewrite ?Rmult_1_r, ?(rnd_exact 1 double_1), ?factor_pair_exact by lia;
    rewrite ?(factor_exact i (factor i)) by (trivial; lia);
    apply Finish; rewrite ?factor_product_S;
    first [exact One | apply factor_le; lia | apply factor_pair_le; lia | ring].
Qed.

End Factors.
