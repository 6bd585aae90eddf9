(** What a ring model leaves out: [value_tail] and [slope_tail] in
    src/trusted/evaluate/rings/model.rs, and [Ring::dropped_sum] in mod.rs.

    At z = zeta (1 + t) and T = t/h, a model of M orders stands for

        G = sum_(m<M) g_m T^m/m!    and    G' = sum_(m<M-1) g_(m+1) T^m/m!.

    [orders_left_out], [terms_left_out]: the two sources of error.
    [truncation_error]: with the tails that the code computes,

        |p(z)/(1 + t)^c - G|                        <= value_tail,
        |z p'(z)/(1 + t)^c - ((1 + t) G'/h + c G)|  <= c value_tail + slope_tail.

    The code computes the tails in [Upper] and [Lower], which round in the safe
    direction. So each formula here is an inequality. *)

From Encircle Require Import Constants Folding.
From Encircle Require Export RingBinomial.

(** * The code *)

(** The fields of [Ring], and what the code derives from them. *)
Record Shape := {
  radius : R;
  width : nat;
  shrink : R;
  span : R;
  dilation : R;
  dropped : R }.

Definition middle (ring : Shape) : nat := width ring / 2.

Definition reach (ring : Shape) : R := INR ((width ring + 1) / 2) + MAX_ORDERS.

(** F_m(k). *)
Definition factor_product (ring : Shape) (m k : nat) : R :=
  falling (INR k - INR (middle ring)) m * shrink ring ^ m.

(** g_m, in the cell around zeta. *)
Definition coefficient (ring : Shape) (a : nat -> C) (zeta : C) (m : nat) : C :=
  sum_below (width ring) (fun k => a k * zeta ^ k * factor_product ring m k)%C.

Definition taylor (g : nat -> C) (orders : nat) (T : C) : C :=
  sum_below orders (fun m => g m * T ^ m / factorial m)%C.

(** The values that [cut] can have in [Models::new], if it is finite. *)
Definition is_cut (ring : Shape) (orders : nat) (majorant cut : R) : Prop :=
  exists sigma,
    reach ring * span ring <= sigma /\ 2 * sigma <= INR orders /\
    2 * (sigma ^ pred orders / factorial (pred orders)) * majorant <= cut.

(** The values that [Ring::dropped_sum] can have, if it is finite. *)
Definition is_dropped_sum (ring : Shape) (sum : R) : Prop :=
  dropped ring = 0 /\ sum = 0 \/
  0 <= dropped ring /\ exists r,
    radius ring * dilation ring <= r < 1 /\
    dropped ring * r ^ width ring / (1 - r) / (1 - span ring) ^ middle ring <= sum.

(** The values that the two tails can have, for [count] coefficients. *)
Definition are_tails (ring : Shape) (count orders : nat)
    (majorant value_tail slope_tail : R) : Prop :=
  exists cut sum,
    is_cut ring orders majorant cut /\ is_dropped_sum ring sum /\
    cut + sum <= value_tail /\ cut * (2 / shrink ring) + sum * INR count <= slope_tail.

(** * The proofs *)

Lemma offset_le ring k :
  (k < width ring)%nat -> Rabs (INR k - INR (middle ring)) + MAX_ORDERS <= reach ring.
Proof.
  intros K. apply Rplus_le_compat_r. unfold middle.
  pose proof (Nat.div_mod (width ring) 2). pose proof (Nat.mod_upper_bound (width ring) 2).
  pose proof (Nat.div_mod (width ring + 1) 2). pose proof (Nat.mod_upper_bound (width ring + 1) 2).
  assert (Low : (width ring / 2 <= k + (width ring + 1) / 2)%nat) by lia.
  assert (High : (k <= width ring / 2 + (width ring + 1) / 2)%nat) by lia.
  apply le_INR in Low, High. rewrite plus_INR in Low, High. apply Rabs_le. lra.
Qed.

Lemma RtoC_pow x n : RtoC (x ^ n) = (RtoC x ^ n)%C.
Proof. induction n; simpl; trivial. now rewrite RtoC_mult, IHn. Qed.

Lemma RtoC_nonzero x : 0 < x -> RtoC x <> 0.
Proof. intros X [= E]. lra. Qed.

Lemma geometric_le r n : 0 <= r < 1 -> total n (pow r) <= 1 / (1 - r).
Proof.
  intros R. apply Rle_div_r. lra. pose proof (pow_le r n (proj1 R)).
  enough (total n (pow r) * (1 - r) = 1 - r ^ n) by lra.
  clear. induction n; simpl; rewrite ?Rmult_plus_distr_r, ?IHn; ring.
Qed.

Lemma scaled_derivative d a z :
  (z * eval d (differentiate a) z)%C = eval (S d) (fun k => of_nat k * a k)%C z.
Proof.
  unfold eval. rewrite sum_below_first, <- sum_below_scale.
  change (of_nat 0) with (RtoC 0). rewrite !Cmult_0_l, Cplus_0_l.
  apply sum_below_ext. intros k. unfold differentiate. cbn [Cpow]. ring.
Qed.

Section Truncation.

Variables (ring : Shape) (zeta t : C).

Hypothesis zeta_on_ring : Cmod zeta = radius ring.
Hypothesis shrink_pos : 0 < shrink ring.
Hypothesis shrink_small : shrink ring * reach ring <= 1.

(** [enclose_step] checks these two. *)
Hypothesis within_span : Cmod t <= span ring.
Hypothesis within_dilation : Cmod (1 + t) <= dilation ring.

Let w := width ring.
Let c := middle ring.
Let h := shrink ring.
Let z := (zeta * (1 + t))%C.

(** A finite [cut] implies a small span. *)
Lemma span_le_half orders majorant cut :
  INR orders <= MAX_ORDERS -> is_cut ring orders majorant cut -> span ring <= 1 / 2.
Proof.
  intros M (sigma & S & Half & _). unfold reach, MAX_ORDERS in *.
  pose proof (pos_INR ((width ring + 1) / 2)). nra.
Qed.

(** A model is the sum of the binomial series of its terms. *)
Lemma taylor_by_terms (b : nat -> C) (x : nat -> R) g M :
  (forall m, g m = sum_below w (fun k => b k * (falling (x k) m * h ^ m)%R)%C) ->
  taylor g M (t / h) = sum_below w (fun k => b k * series (x k) M t)%C.
Proof.
  intros G. unfold series.
  rewrite (sum_below_ext w _ _ (fun k => eq_sym (sum_below_scale M (b k) _))), sum_below_swap.
  apply sum_below_ext. intros m. rewrite G.
  unfold Cdiv at 1. rewrite <- Cmult_assoc, Cmult_comm, <- sum_below_scale.
  apply sum_below_ext. intros k. pose proof (factorial_pos m).
  replace (t ^ m)%C with ((t / h) ^ m * h ^ m)%C.
  - unfold binomial. rewrite RtoC_div, RtoC_mult, RtoC_pow by lra. field. now apply RtoC_nonzero.
  - clear G H. induction m as [|m IH]; simpl. ring. rewrite <- IH. field. now apply RtoC_nonzero.
Qed.

(** G and G' against the functions whose series they start. *)
Theorem orders_left_out a M majorant cut :
  INR (S M) <= MAX_ORDERS -> total w (fun k => Cmod (a k) * radius ring ^ k) <= majorant ->
  is_cut ring (S M) majorant cut ->
  let g := coefficient ring a zeta in
  let value := (eval w a z / (1 + t) ^ c)%C in
  let slope := (h * eval w (fun k => (INR k - INR c)%R * a k) z / (1 + t) ^ S c)%C in
  Cmod (value - taylor g (S M) (t / h)) <= cut /\
  Cmod (slope - taylor (fun m => g (S m)) M (t / h)) <= cut.
Proof.
  intros Orders Majorant Cut g value slope. pose proof (span_le_half _ _ _ Orders Cut).
  assert (Small : Cmod t <= span ring < 1) by lra.
  destruct Cut as (sigma & Sigma & Half & Cut). cbn [pred] in Cut. rewrite S_INR in *.
  set (bound := sigma ^ M / factorial M) in *. pose proof (pos_INR M).
  assert (0 <= bound).
  { apply Rdiv_le_0_compat, factorial_pos. apply pow_le. pose proof (Cmod_ge_0 t).
    pose proof (pos_INR ((width ring + 1) / 2)). unfold reach, MAX_ORDERS in Sigma. nra. }
  assert (Sum : forall rest, (forall k, (k < w)%nat -> Cmod (rest k) <= 2 * bound) ->
                Cmod (sum_below w (fun k => rest k * (a k * zeta ^ k))%C) <= cut).
  { intros rest Rest. eapply Rle_trans, Cut.
    eapply Rle_trans, Rmult_le_compat_l, Majorant; [|lra]. rewrite <- total_scale.
    apply sum_below_le. intros k K. apply Cmod_mult_le; auto.
    rewrite Cmod_mult, Cmod_pow, zeta_on_ring. lra. }
  assert (Power : forall k, (z ^ k = zeta ^ k * (1 + t) ^ k)%C).
  { induction k as [|k IH]; simpl; rewrite ?IH; unfold z; ring. }
  split.
  - replace (value - _)%C with (sum_below w (fun k => remainder k c (S M) t * (a k * zeta ^ k))%C).
    + apply Sum. intros k K. pose proof (offset_le ring k K).
      destruct (binomial_remainder t _ Small k c M (reach ring) sigma); unfold c, bound in *; lra.
    + rewrite (taylor_by_terms (fun k => a k * zeta ^ k)%C (fun k => INR k - INR c)) by reflexivity.
      unfold value, eval, Cdiv. rewrite Cmult_comm, <- sum_below_scale, <- sum_below_minus.
      apply sum_below_ext. intros k. rewrite Power. unfold remainder, Cdiv. ring.
  - replace (slope - _)%C with
      (sum_below w (fun k => (h * (INR k - INR c))%R * remainder k (S c) M t * (a k * zeta ^ k))%C).
    + apply Sum. intros k K. pose proof (offset_le ring k K) as Offset. fold c in Offset.
      rewrite <- (Rmult_1_l (2 * bound)). apply Cmod_mult_le.
      * rewrite Cmod_R, Rabs_mult, Rabs_pos_eq by now apply Rlt_le.
        unfold h, MAX_ORDERS in *. nra.
      * apply (binomial_remainder t _ Small k (S c) M (reach ring) sigma); trivial.
        pose proof (proj1 (Rabs_le_between _ _) (Rle_refl (Rabs (INR k - INR c)))).
        rewrite S_INR. unfold Rabs at 1. destruct Rcase_abs; lra.
    + rewrite (taylor_by_terms (fun k => (h * (INR k - INR c))%R * (a k * zeta ^ k))%C
                               (fun k => INR k - INR (S c))).
      * unfold slope, eval, Cdiv.
        rewrite Cmult_comm, <- !sum_below_scale, <- sum_below_minus.
        apply sum_below_ext. intros k. rewrite Power, RtoC_mult. unfold remainder, Cdiv. ring.
      * intros m. apply sum_below_ext. intros k. unfold factor_product. fold c h.
        replace (INR k - INR (S c)) with (INR k - INR c - 1) by (rewrite S_INR; ring).
        rewrite falling_shift. cbn [pow]. rewrite !RtoC_mult. ring.
Qed.

(** The terms from w up, for coefficients that are at most K times [dropped]. *)
Theorem terms_left_out (a : nat -> C) count K sum :
  span ring < 1 -> (w <= count)%nat -> 0 <= K ->
  (forall k, (w <= k < count)%nat -> Cmod (a k) <= K * dropped ring) -> is_dropped_sum ring sum ->
  Cmod ((eval count a z - eval w a z) / (1 + t) ^ c) <= K * sum.
Proof.
  intros Span W Scale A Sum.
  assert (Z : Cmod z <= radius ring * dilation ring) by (apply Cmod_mult_le; lra).
  assert (Divisor : 0 < (1 - span ring) ^ c <= Cmod ((1 + t) ^ c)).
  { split. apply pow_lt; lra. rewrite Cmod_pow. apply pow_incr.
    pose proof (shifted_range t (span ring)). lra. }
  assert (Tail : forall r, Cmod z <= r -> Cmod (eval count a z - eval w a z)
                           <= K * dropped ring * r ^ w * total (count - w) (pow r)).
  { intros r R. replace count with (count - w + w)%nat at 1 by lia. unfold eval.
    rewrite sum_below_split, <- total_scale.
    replace (_ + _ - _)%C
      with (sum_below (count - w) (fun k => a (k + w)%nat * z ^ (k + w))%C) by ring.
    apply sum_below_le. intros k I. rewrite Rmult_assoc, <- pow_add, (Nat.add_comm w).
    apply Cmod_mult_le. apply A; lia. now apply Cmod_pow_le. }
  destruct Sum as [[None ->] | (Dropped & r & R & Sum)].
  - eapply Rle_trans. apply Cmod_div_le. apply Tail, Z. exact Divisor. rewrite None. lra.
  - pose proof (Cmod_ge_0 z). eapply Rle_trans, Rmult_le_compat_l, Sum; trivial.
    eapply Rle_trans.
    + apply Cmod_div_le; [|exact Divisor]. eapply Rle_trans. apply (Tail r); lra.
      apply Rmult_le_compat_l, geometric_le; [|lra].
      repeat apply Rmult_le_pos; trivial. apply pow_le. lra.
    + right. fold w c. field. lra.
Qed.

Theorem truncation_error a d M majorant value_tail slope_tail :
  (w <= S d)%nat -> (forall k, (w <= k <= d)%nat -> Cmod (a k) <= dropped ring) ->
  INR (S M) <= MAX_ORDERS -> total w (fun k => Cmod (a k) * radius ring ^ k) <= majorant ->
  are_tails ring (S d) (S M) majorant value_tail slope_tail ->
  let g := coefficient ring a zeta in
  let G := taylor g (S M) (t / h) in
  let G' := taylor (fun m => g (S m)) M (t / h) in
  Cmod (eval (S d) a z / (1 + t) ^ c - G) <= value_tail /\
  Cmod (z * eval d (differentiate a) z / (1 + t) ^ c - ((1 + t) * G' / h + of_nat c * G))
  <= INR c * value_tail + slope_tail.
Proof.
  intros W A Orders Majorant (cut & sum & Cut & Sum & Value & Slope) g G G'.
  pose proof (span_le_half _ _ _ Orders Cut). assert (Small : Cmod t <= span ring < 1) by lra.
  pose proof (shifted_range t _ Small). pose proof (shifted_nonzero t _ Small) as Shifted.
  pose proof (Cpow_nonzero _ c Shifted). pose proof (RtoC_nonzero h shrink_pos).
  assert (Count : forall k, Cmod (of_nat k) = INR k).
  { intros k. unfold of_nat. rewrite Cmod_R. apply Rabs_pos_eq, pos_INR. }
  destruct (orders_left_out a M majorant cut Orders Majorant Cut) as [E0 E1]. fold g G G' in E0, E1.
  assert (R0 : Cmod ((eval (S d) a z - eval w a z) / (1 + t) ^ c) <= 1 * sum).
  { apply terms_left_out; trivial; try lra. intros k K. rewrite Rmult_1_l. apply A. lia. }
  set (ka := fun k => (of_nat k * a k)%C).
  assert (R1 : Cmod ((eval (S d) ka z - eval w ka z) / (1 + t) ^ c) <= INR (S d) * sum).
  { apply terms_left_out; auto using pos_INR. lra.
    intros k K. apply Cmod_mult_le. rewrite Count. apply le_INR; lia. apply A; lia. }
  replace (eval w (fun k => (INR k - INR c)%R * a k)%C z)
    with (eval w ka z - of_nat c * eval w a z)%C in E1.
  2:{ unfold eval. rewrite <- sum_below_scale, <- sum_below_minus. apply sum_below_ext. intros k.
      unfold ka, of_nat. rewrite RtoC_minus. ring. }
  rewrite scaled_derivative. fold ka.
  set (e0 := (_ - G)%C) in E0. set (e1 := (_ - G')%C) in E1.
  set (r0 := (_ / _)%C) in R0. set (r1 := (_ / _)%C) in R1. pose proof (Cmod_ge_0 r0). split.
  - eapply Rle_trans. apply (Cmod_le_sum _ e0 r0). unfold e0, r0. now field. lra.
  - assert (Turn : Cmod ((1 + t) / h) <= 2 / h).
    { apply Cmod_div_le. lra. rewrite Cmod_R. split. trivial. apply Rle_abs. }
    pose proof (Cmod_mult_le _ _ _ _ E1 Turn).
    pose proof (Cmod_mult_le _ e0 _ value_tail (Req_le _ _ (Count c)) ltac:(lra)).
    pose proof (Cmod_triangle (e1 * ((1 + t) / h)) r1).
    eapply Rle_trans. apply (Cmod_le_sum _ (of_nat c * e0) (e1 * ((1 + t) / h) + r1)).
    + unfold e0, e1, r1. cbn [Cpow]. now field.
    + unfold h in *. lra.
Qed.

End Truncation.
