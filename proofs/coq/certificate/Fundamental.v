(** The fundamental theorem of algebra, by Argand's argument: the modulus of a polynomial
    attains its minimum, and can be lowered from any point where it is not zero.

    [splits]: a polynomial of degree n is its leading coefficient times n linear factors. *)

From Coq Require Import Classical.
From Encircle Require Import RootsOfUnity Polynomial Statement.

(** [f] is a polynomial function whose highest term is [lead] x^n. *)
Fixpoint leads (lead : C) (n : nat) (f : C -> C) : Prop :=
  match n with
  | O => forall x, f x = lead
  | S n => exists a g, leads lead n g /\ forall x, f x = (a + x * g x)%C
  end.

Lemma horner_leads p : p <> [] -> leads (last p (RtoC 0)) (pred (length p)) (horner p).
Proof.
  induction p as [|a [|b p] IH]; intros H; [easy| |].
  - intros x. simpl. ring.
  - exists a, (horner (b :: p)). split; [now apply IH | trivial].
Qed.

(** * Division by x - c *)

Lemma divide lead n f c :
  leads lead (S n) f -> exists g, leads lead n g /\ forall x, f x = (f c + (x - c) * g x)%C.
Proof.
  revert f. induction n as [|n IH]; intros f (a & g & G & F).
  - exists g. split; trivial. intros x. rewrite !F, !G. ring.
  - destruct (IH g G) as (h & H & E). exists (fun x => g c + x * h x)%C. split.
    + now exists (g c), h.
    + intros x. rewrite !F, (E x). ring.
Qed.

Lemma divide_fully (lead : C) n f c :
  lead <> 0 -> leads lead n f ->
  exists k m g, leads lead m g /\ g c <> 0 /\ forall x, f x = ((x - c) ^ k * g x)%C.
Proof.
  intros L. revert f. induction n as [|n IH]; intros f F; destruct (Ceq_dec (f c) 0) as [Z|Z].
  2, 4: eexists O, _, f; split; [exact F|]; split; trivial; intros; simpl; ring.
  - now rewrite F in Z.
  - destruct (divide _ _ _ c F) as (g & G & E). destruct (IH g G) as (k & m & h & H & N & K).
    exists (S k), m, h. repeat split; trivial. intros x. rewrite E, Z, K. simpl. ring.
Qed.

(** * Bounds near and far *)

Lemma lipschitz lead n f r :
  leads lead n f -> 0 <= r ->
  exists L, 0 < L /\ forall x y, Cmod x <= r -> Cmod y <= r -> Cmod (f x - f y) <= L * Cmod (x - y).
Proof.
  intros F R. revert f F. induction n as [|n IH]; intros f F.
  { exists 1. split; [lra|]. intros x y _ _.
    rewrite !F, Cmod_sub_self, Rmult_1_l. apply Cmod_ge_0. }
  destruct F as (a & g & G & F). destruct (IH g G) as (L & L0 & B).
  pose proof (Cmod_ge_0 (g 0)). exists (Cmod (g 0) + 2 * L * r + 1). split; [nra|].
  intros x y X Y. pose proof (Cmod_ge_0 (x - y)).
  assert (Gx : Cmod (g x) <= Cmod (g 0) + L * r).
  { pose proof (B x 0 X) as B0. rewrite Cmod_0 in B0. specialize (B0 R).
    replace (x - 0)%C with x in B0 by ring. triangle (g x, g 0, g x - g 0)%C. nra. }
  pose proof (Cmod_mult_le _ (x - y) _ _ Gx (Rle_refl _)).
  pose proof (Cmod_mult_le _ _ _ _ Y (B x y X Y)). rewrite !F.
  triangle (a + x * g x - (a + y * g y), g x * (x - y), y * (g x - g y))%C. lra.
Qed.

Definition eventually_above (m : R) (f : C -> C) : Prop :=
  exists r, 0 <= r /\ forall x, r <= Cmod x -> m <= Cmod (f x).

Lemma growth_step a f g l m :
  0 < l -> eventually_above l g -> (forall x, f x = a + x * g x)%C -> eventually_above m f.
Proof.
  intros L (r & R & G) F. exists (Rmax r ((m + Cmod a) / l)). split.
  { apply Rmax_Rle. now left. }
  intros x X. pose proof (Rle_trans _ _ _ (Rmax_l _ _) X) as X1.
  pose proof (Rle_trans _ _ _ (Rmax_r _ _) X) as X2. apply Rle_div_l in X2; trivial.
  specialize (G x X1). rewrite F. triangle (x * g x, a + x * g x, a)%C.
  rewrite Cmod_mult in *. nra.
Qed.

Lemma growth (lead : C) n f m : lead <> 0 -> leads lead (S n) f -> eventually_above m f.
Proof.
  intros L. apply Cmod_gt_0 in L. revert f m.
  induction n as [|n IH]; intros f m (a & g & G & F); apply (growth_step a f g _ m L); auto.
  exists 0. split; [lra|]. intros x _. rewrite G. lra.
Qed.

(** * The minimum is attained *)

Lemma infimum (f : C -> C) :
  exists m, (forall x, m <= Cmod (f x)) /\ forall l, (forall x, l <= Cmod (f x)) -> l <= m.
Proof.
  destruct (completeness (fun l => forall x, l <= Cmod (f x))) as (m & Upper & Least).
  - exists (Cmod (f 0)). intros l H. apply H.
  - exists 0. intros. apply Cmod_ge_0.
  - exists m. split; trivial. intros x. apply Least. intros l H. apply H.
Qed.

Lemma Cmod_le_parts (z : C) : Cmod z <= Rabs (fst z) + Rabs (snd z).
Proof.
  rewrite <- !Cmod_R, <- (Rmult_1_r (Cmod (snd z))).
  replace 1 with (Cmod Ci) by (rewrite <- sqrt_1; unfold Cmod; f_equal; simpl; ring).
  rewrite <- Cmod_mult. apply Cmod_le_sum, injective_projections; simpl; ring.
Qed.

Lemma parts_le_Cmod (z : C) : Rabs (fst z) <= Cmod z /\ Rabs (snd z) <= Cmod z.
Proof. split; eapply Rle_trans; try apply Rmax_Cmod; [apply Rmax_l | apply Rmax_r]. Qed.

(** Otherwise |f| would stay above its infimum by a margin: on a square, which is compact, and
    outside it, where |f| is large. *)
Lemma minimum (lead : C) n f :
  lead <> 0 -> leads lead (S n) f -> exists c, forall x, Cmod (f c) <= Cmod (f x).
Proof.
  intros Lead F. destruct (infimum f) as (m & Below & Greatest). apply NNPP. intros None.
  destruct (growth _ _ _ (m + 1) Lead F) as (r & R & Far).
  destruct (lipschitz _ _ _ (2 * r) F) as (L & L0 & Near); [lra|].
  assert (Margin : forall u v, 0 < (Cmod (f (u, v)) - m) / (3 * L)).
  { intros u v. apply Rlt_div_r; [lra|]. apply Rnot_le_lt. contradict None.
    exists (u, v). intros x. specialize (Below x). lra. }
  destruct (compactness_value_2d (-r) r (-r) r (fun u v => mkposreal _ (Margin u v)))
    as ([d D] & Cover). cbn [pos] in Cover.
  assert (m + Rmin 1 (L * d) <= m); [|assert (0 < Rmin 1 (L * d)) by (apply Rmin_pos; nra); lra].
  apply Greatest. intros x. pose proof (Rmin_l 1 (L * d)). pose proof (Rmin_r 1 (L * d)).
  destruct (Rle_dec r (Cmod x)) as [X|X]; [apply Far in X; lra|].
  destruct (parts_le_Cmod x). apply NNPP. intros Low.
  apply (Cover (fst x) (snd x)); try (apply Rabs_le_between; lra).
  intros (u & v & U & V & Du & Dv & Dd). apply Low. apply Rabs_le_between in U, V.
  set (e := (Cmod (f (u, v)) - m) / (3 * L)) in *.
  assert (Cmod (f (u, v)) = m + 3 * L * e) by (unfold e; field; lra).
  pose proof (Cmod_le_parts (u, v)) as T. pose proof (Cmod_le_parts (x - (u, v))) as Step.
  cbn [fst snd Cminus Cplus Copp] in T, Step. unfold Rminus in Du, Dv.
  assert (Cmod (f x - f (u, v)) <= L * Cmod (x - (u, v))) by (apply Near; lra).
  triangle (f (u, v), f x, f x - f (u, v))%C. nra.
Qed.

(** * The minimum is zero *)

Lemma polar (z : C) : z <> 0 -> exists t, z = (Cmod z * cis t)%C.
Proof.
  intros Z. apply Cmod_gt_0 in Z. destruct z as [a b].
  assert (S : Cmod (a, b) * Cmod (a, b) = a ^ 2 + b ^ 2) by (apply sqrt_sqrt; simpl; nra).
  set (r := Cmod (a, b)) in *.
  assert (U : 1 - (a / r)² = (b / r)²) by (unfold Rsqr; field_simplify_eq; lra).
  assert (I : -1 <= a / r <= 1) by (pose proof (Rle_0_sqr (b / r)); unfold Rsqr in *; nra).
  pose proof (sin_acos _ I) as Sine. rewrite U, sqrt_Rsqr_abs in Sine. revert Sine.
  unfold Rabs. destruct Rcase_abs; intros Sine; [exists (- acos (a / r)) | exists (acos (a / r))];
    unfold cis; rewrite ?cos_neg, ?sin_neg, cos_acos, Sine by trivial;
    apply injective_projections; simpl; field; lra.
Qed.

Lemma Cpow_scale (t : R) w k : ((t * w) ^ k = (t ^ k)%R * w ^ k)%C.
Proof. induction k; simpl; rewrite ?IHk, ?RtoC_mult; ring. Qed.

Lemma radical (z : C) k : exists w, (w ^ S k)%C = z.
Proof.
  destruct (Ceq_dec z 0) as [->|Z]; [exists (RtoC 0); simpl; ring|].
  destruct (polar z Z) as (t & E). apply Cmod_gt_0 in Z. pose proof (lt_0_INR _ (Nat.lt_0_succ k)).
  exists (Rpower (Cmod z) (/ INR (S k)) * cis (t / INR (S k)))%C.
  rewrite Cpow_scale, cis_pow, <- Rpower_pow, Rpower_mult, Rinv_l, Rpower_1
    by (apply exp_pos || lra).
  replace (INR (S k) * _) with t by (field; lra). now symmetry.
Qed.

(** With f(x) = f(c) + (x - c)^k h(x), a short step along a k-th root of -f(c)/h(c) lowers |f|. *)
Lemma descent (lead : C) n f c :
  lead <> 0 -> leads lead (S n) f -> f c <> 0 -> exists x, Cmod (f x) < Cmod (f c).
Proof.
  intros Lead F Fc. destruct (divide _ _ _ c F) as (g & G & Ef).
  destruct (divide_fully _ _ _ c Lead G) as (k & m & h & H & Hc & Eg).
  destruct (radical (- f c / h c) k) as (w & W).
  pose proof (Cmod_ge_0 c). pose proof (Cmod_ge_0 w).
  destruct (lipschitz _ _ _ (Cmod c + Cmod w) H) as (L & L0 & Near); [lra|].
  pose proof (proj1 (Cmod_gt_0 _) Hc). apply Cmod_gt_0 in Fc.
  assert (exists t, 0 < t <= 1 /\ L * (t * Cmod w) < Cmod (h c)) as (t & T & Short).
  { assert (0 <= L * Cmod w) by nra. set (s := 2 * L * Cmod w + Cmod (h c)).
    assert (Cmod (h c) / s * s = Cmod (h c)) by (unfold s; field; lra).
    assert (0 < Cmod (h c) / s) by (apply Rdiv_lt_0_compat; unfold s; lra).
    exists (Cmod (h c) / s). generalize dependent (Cmod (h c) / s). unfold s. intros. nra. }
  set (x := (c + t * w)%C). exists x.
  assert (Step : Cmod (x - c) = t * Cmod w).
  { replace (x - c)%C with (t * w)%C by (unfold x; ring).
    now rewrite Cmod_mult, Cmod_R, Rabs_pos_eq by lra. }
  assert (Drift : Cmod ((h x - h c) / h c) < 1).
  { rewrite Cmod_div by trivial. apply Rlt_div_l; trivial. triangle (x, c, x - c)%C.
    assert (Cmod (h x - h c) <= L * Cmod (x - c)) by (apply Near; nra). rewrite Step in *. lra. }
  assert (P : 0 < t ^ S k <= 1).
  { split; [now apply pow_lt|]. rewrite <- (pow1 (S k)). apply pow_incr. lra. }
  assert (E : (f x = f c * (1 - t ^ S k)%R - f c * ((t ^ S k)%R * ((h x - h c) / h c)))%C).
  { rewrite Ef, Eg, Cmult_assoc. change ((x - c) * (x - c) ^ k)%C with ((x - c) ^ S k)%C.
    replace (x - c)%C with (t * w)%C by (unfold x; ring).
    rewrite Cpow_scale, W, RtoC_minus. now field. }
  apply Cmod_le_diff in E. rewrite !Cmod_mult, !Cmod_R, !Rabs_pos_eq in E by lra.
  assert (t ^ S k * Cmod ((h x - h c) / h c) < t ^ S k) by nra. nra.
Qed.

Lemma has_root (lead : C) n f : lead <> 0 -> leads lead (S n) f -> exists c, f c = 0.
Proof.
  intros L F. destruct (minimum _ _ _ L F) as (c & Least). exists c. apply NNPP. intros Z.
  destruct (descent _ _ _ c L F Z) as (x & Less). specialize (Least x). lra.
Qed.

Theorem splits (p : list C) :
  last p (RtoC 0) <> 0 ->
  exists roots, S (length roots) = length p /\
    forall x, horner p x = poly (last p (RtoC 0)) roots x.
Proof.
  intros L. assert (N : p <> []) by now intros ->.
  replace (length p) with (S (pred (length p))) by now destruct p.
  generalize (horner p) (horner_leads p N). induction (pred (length p)) as [|n IH]; intros f F.
  - now exists [].
  - destruct (has_root _ _ _ L F) as (c & Z). destruct (divide _ _ _ c F) as (g & G & E).
    destruct (IH g G) as (roots & Length & P). exists (c :: roots). split; [simpl; lia|].
    intros x. rewrite E, Z, P. simpl. ring.
Qed.
