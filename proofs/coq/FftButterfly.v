(** The steps of the transform: [butterfly] and [rotate] in
    src/trusted/evaluate/rings/transform.rs, in either format.

    [butterfly_error], [rotate_error]: each adds a fixed amount to an error that
    is measured against the sum of the moduli of the terms. *)

From Flocq Require Import Core.
From Encircle Require Import Binary64 DoubleDouble FftFormats.

(** Every sum of moduli is raised to this, so that underflow counts as a relative error. *)
Definition FLOOR : R := pow2 (-900).

Lemma FLOOR_value : UNIT * UNIT * FLOOR = 65536 * TINY.
Proof. change 65536 with (pow2 16). unfold UNIT, FLOOR, TINY. now rewrite <- !bpow_plus. Qed.

Lemma FLOOR_pos : 0 < FLOOR.
Proof. apply bpow_gt_0. Qed.

(** A stored twiddle factor that stands for w. *)
Definition twiddle_for (t : Dd * Dd) (w : C) : Prop :=
  normalised (fst t) /\ normalised (snd t) /\
  Cmod (w - (dd_value (fst t), dd_value (snd t))) <= TWIDDLE_ERROR.

(** 142/100 stands for the square root of 2. *)
Lemma Cmod_le_diagonal (z : C) a :
  Rabs (fst z) <= a -> Rabs (snd z) <= a -> Cmod z <= 142 / 100 * a.
Proof.
  intros A B. eapply Rle_trans. apply Cmod_le_parts; eassumption.
  pose proof (Cmod_sqr (a, a)) as E. simpl in E. pose proof (Rabs_pos (fst z)).
  apply Rsqr_incr_0_var; unfold Rsqr; nra.
Qed.

Section Steps.

Variable F : Format.

(** * The code *)

Definition Pair : Type := number F * number F.

Definition pair_add (a b : Pair) : Pair := (f_add F (fst a) (fst b), f_add F (snd a) (snd b)).
Definition pair_neg (a : Pair) : Pair := (f_neg F (fst a), f_neg F (snd a)).
Definition pair_splat (t : Dd * Dd) : Pair := (f_splat F (fst t), f_splat F (snd t)).
Definition times_i (a : Pair) : Pair := (f_neg F (snd a), fst a).

Definition butterfly (a b : Pair) : Pair * Pair := (pair_add a b, pair_add a (pair_neg b)).

Definition pair_mul (a w : Pair) : Pair :=
  (f_dot F (f_neg F (snd a)) (snd w) (fst a) (fst w), f_dot F (fst a) (snd w) (snd a) (fst w)).

Definition rotate (a : Pair) (t : Dd * Dd) : Pair := pair_mul a (pair_splat t).

(** * The measure of error *)

Definition complex (a : Pair) : C := (meaning F (fst a), meaning F (snd a)).
Definition valid_pair (a : Pair) : Prop := valid F (fst a) /\ valid F (snd a).

(** a is within e m of x, where m bounds |x|. *)
Record tracks (e : R) (a : Pair) (x : C) (m : R) : Prop := {
  tracks_valid : valid_pair a;
  tracks_floor : FLOOR <= m;
  tracks_bound : Cmod x <= m;
  tracks_error : Cmod (complex a - x) <= e * m }.

Lemma tracks_weaken e e' a x x' m m' :
  tracks e a x m -> e <= e' -> x = x' -> m = m' -> tracks e' a x' m'.
Proof. intros [V L B E] H <- <-. pose proof FLOOR_pos. split; trivial. nra. Qed.

Lemma tracks_size e a x m : tracks e a x m -> e <= 1 / 1000 -> Cmod (complex a) <= 1001 / 1000 * m.
Proof.
  intros [_ L B E] H. pose proof FLOOR_pos. triangle (complex a, complex a - x, x)%C. nra.
Qed.

(** * The proofs *)

Hypothesis F_accurate : accurate F.

Lemma roundoff_pos : 0 < roundoff F.
Proof. pose proof (roundoff_range F F_accurate). numeric. Qed.

Lemma underflow_negligible m : FLOOR <= m -> 65536 * TINY <= roundoff F * m.
Proof.
  intros M. rewrite <- FLOOR_value. pose proof FLOOR_pos.
  apply Rmult_le_compat; trivial; try numeric. apply F_accurate.
Qed.

Lemma tracks_neg e a x m : tracks e a x m -> tracks e (pair_neg a) (- x) m.
Proof.
  intros [[Vr Vi] L B E]. apply (neg_exact F F_accurate) in Vr as [Vr Er], Vi as [Vi Ei].
  split; [now split | trivial | now rewrite Cmod_opp |].
  rewrite <- Cmod_opp. eapply Rle_trans, E. right. apply f_equal.
  apply injective_projections; simpl; rewrite ?Er, ?Ei; ring.
Qed.

Lemma tracks_times_i e a x m : tracks e a x m -> tracks e (times_i a) (Ci * x) m.
Proof.
  intros [[Vr Vi] L B E]. apply (neg_exact F F_accurate) in Vi as [Vi Ei].
  assert (Turn : forall z, Cmod (Ci * z) = Cmod z).
  { intros z. unfold Cmod. simpl. f_equal. ring. }
  split; [now split | trivial | now rewrite Turn |].
  rewrite <- Turn in E. eapply Rle_trans, E. right. apply f_equal.
  apply injective_projections; simpl; rewrite ?Ei; ring.
Qed.

Lemma tracks_add e a b x y m n :
  tracks e a x m -> tracks e b y n -> e <= 1 / 1000 ->
  tracks (e + 101 / 100 * roundoff F) (pair_add a b) (x + y) (m + n).
Proof.
  intros A B Small. pose proof roundoff_pos as D. pose proof FLOOR_pos. pose proof TINY_pos.
  pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ D) (tracks_size _ _ _ _ A Small)).
  pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ D) (tracks_size _ _ _ _ B Small)).
  destruct A as [[Ar Ai] M X A], B as [[Br Bi] N Y B].
  destruct (add_yields F F_accurate _ _ Ar Br) as [Vr Er].
  destruct (add_yields F F_accurate _ _ Ai Bi) as [Vi Ei].
  pose proof (Cmod_triangle x y). split; [now split | lra | lra |].
  set (s := complex (pair_add a b)).
  assert (Cmod (s - (complex a + complex b))
          <= roundoff F * (Cmod (complex a) + Cmod (complex b)) + 2 * TINY)
    by (apply Cmod_le_partwise; trivial; lra).
  triangle (s - (x + y), s - (complex a + complex b), complex a + complex b - (x + y))%C.
  triangle (complex a + complex b - (x + y), complex a - x, complex b - y)%C.
  pose proof (underflow_negligible m M). pose proof (underflow_negligible n N). lra.
Qed.

Theorem butterfly_error e a b x y m n :
  tracks e a x m -> tracks e b y n -> e <= 1 / 1000 ->
  tracks (e + 101 / 100 * roundoff F) (fst (butterfly a b)) (x + y) (m + n) /\
  tracks (e + 101 / 100 * roundoff F) (snd (butterfly a b)) (x - y) (m + n).
Proof. intros A B Small. split; apply tracks_add; auto using tracks_neg. Qed.

Lemma pair_splat_error t :
  normalised (fst t) -> normalised (snd t) ->
  let z := (dd_value (fst t), dd_value (snd t)) in
  valid_pair (pair_splat t) /\ Cmod (complex (pair_splat t) - z) <= roundoff F * Cmod z.
Proof.
  intros Tr Ti z. apply (splat_yields F F_accurate) in Tr as [Vr Er], Ti as [Vi Ei].
  split. now split. pose proof roundoff_pos.
  eapply Rle_trans. apply (Cmod_le_scaled _ z (roundoff F) 0); rewrite ?Rplus_0_r; trivial.
  all: lra.
Qed.

Lemma pair_mul_error a w :
  valid_pair a -> valid_pair w ->
  valid_pair (pair_mul a w) /\
  Cmod (complex (pair_mul a w) - complex a * complex w)
  <= 142 / 100 * (2 * roundoff F * Cmod (complex a * complex w) + TINY).
Proof.
  intros [Ar Ai] [Wr Wi]. destruct (neg_exact F F_accurate _ Ai) as [Ni Neg].
  destruct (dot_yields F F_accurate _ _ _ _ Ni Wi Ar Wr) as [Vr Er].
  destruct (dot_yields F F_accurate _ _ _ _ Ar Wi Ai Wr) as [Vi Ei]. split. now split.
  rewrite Neg, <- Ropp_mult_distr_l, Rabs_Ropp, (Rplus_comm (- _)) in Er.
  destruct (product_terms_le (complex a) (complex w)) as [Pr Pi]. pose proof roundoff_pos as D.
  apply Rlt_le in D. apply (Rmult_le_compat_l _ _ _ D) in Pr, Pi. rewrite Cmod_mult.
  simpl in Pr, Pi. apply Cmod_le_diagonal.
  - eapply Rle_trans. exact Er. lra.
  - eapply Rle_trans. exact Ei. lra.
Qed.

Theorem rotate_error e a x m t w :
  tracks e a x m -> e <= 1 / 1000 -> twiddle_for t w -> Cmod w = 1 ->
  tracks (e + 389 / 100 * roundoff F + 101 / 100 * TWIDDLE_ERROR) (rotate a t) (x * w) m.
Proof.
  intros A Small (Tr & Ti & T) W. pose proof (tracks_size _ _ _ _ A Small) as Size.
  destruct A as [Va M X A], (pair_splat_error t Tr Ti) as [Vw Splat].
  destruct (pair_mul_error _ _ Va Vw) as [V Product]. fold (rotate a t) in V, Product.
  split; trivial. { rewrite Cmod_mult, W. lra. }
  set (z := (dd_value (fst t), dd_value (snd t)) : C) in *.
  set (v := complex (pair_splat t)) in *. set (r := complex (rotate a t)) in *.
  pose proof (roundoff_range F F_accurate). pose proof (Rlt_le _ _ roundoff_pos) as D.
  rewrite TWIDDLE_ERROR_value in *.
  assert (Near : Cmod (v - w) <= 1001 / 1000 * roundoff F + 65536 * UNIT * UNIT).
  { triangle (v - w, v - z, w - z)%C. triangle (z, w, w - z)%C.
    pose proof (Rmult_le_compat_l _ (Cmod z) (1001 / 1000) D ltac:(numeric)). lra. }
  assert (Unit : Cmod v <= 1001 / 1000) by (triangle (v, v - w, w)%C; numeric).
  pose proof (Rmult_le_compat_l _ _ _ D (Cmod_mult_le _ _ _ _ Size Unit)).
  pose proof (Cmod_mult_le _ _ _ _ Size Near). pose proof (Cmod_mult_le _ _ _ _ A (Req_le _ _ W)).
  triangle (r - x * w, r - complex a * v, complex a * v - x * w)%C.
  triangle (complex a * v - x * w, complex a * (v - w), (complex a - x) * w)%C.
  pose proof (underflow_negligible m M). pose proof FLOOR_pos. numeric.
Qed.

End Steps.
