(** The inputs of the Horner kernels meet the hypotheses of Horner.v.

    [point_bound]: the r that [spread] computes is at least |z|.
    [term_is_stored]: [Term::new] stores every member of a double-double ball
    as [stored] requires. Both functions are in src/trusted/evaluate/horner.rs. *)

From Flocq Require Import Core Mult_error.
From Encircle Require Import Binary64 Balls Horner.

Definition modulus (z : C) : R := norm {| re := fst z; im := snd z; rad := 0 |}.

Lemma modulus_bounds z : Cmod z <= (1 + 3 * UNIT) * modulus z /\ TINY <= UNIT * modulus z.
Proof. exact (norm_bounds {| re := fst z; im := snd z; rad := 0 |}). Qed.

Theorem point_bound z : Cmod z <= modulus z [*] INFLATE.
Proof. destruct (modulus_bounds z). bound_roundings. numeric. Qed.

(** The code takes one of these estimates of |h|; the proof does not care which. *)
Definition is_size (h : C) (size : R) : Prop :=
  snd h = 0 /\ size = Rabs (fst h) \/ size = modulus h \/ size = Rabs (fst h) [+] Rabs (snd h).

Definition term_weight (size radius : R) : R :=
  Rmax (Rmax ((size [+] radius) [*] INFLATE) (rnd (radius / (4 * UNIT * UNIT)))) WEIGHT_FLOOR.

Lemma size_bound h size :
  double (fst h) -> double (snd h) -> is_size h size -> Cmod h <= (1 + 3 * UNIT) * size.
Proof.
  intros Dr Di. pose proof (Cmod_le_add h _ _ (Rle_refl _) (Rle_refl _)) as L.
  pose proof (Rabs_pos (fst h)). pose proof (Rabs_pos (snd h)).
  intros [[Z ->]|[->| ->]].
  - rewrite Z, Rabs_R0 in L. numeric.
  - apply modulus_bounds.
  - pose proof (add_error _ _ (generic_format_abs _ _ _ Dr) (generic_format_abs _ _ _ Di)) as E.
    apply Rabs_le_between in E. rewrite (Rabs_pos_eq (rnd _)) in E by (apply rnd_nonneg; lra).
    numeric.
Qed.

Lemma scaling_exact x : double x -> 4 * UNIT * UNIT * rnd (x / (4 * UNIT * UNIT)) = x.
Proof.
  intros X. replace (x / (4 * UNIT * UNIT)) with (x * pow2 104)
    by (rewrite UNIT_value; simpl; lra).
  unfold rnd. rewrite round_generic; auto with typeclass_instances.
  - rewrite UNIT_value. simpl. lra.
  - now apply mult_bpow_pos_exact_FLT.
Qed.

Theorem term_is_stored (a h l : C) radius size :
  double (fst h) -> double (snd h) -> double radius ->
  Rabs (fst l) <= UNIT * Rabs (fst h) -> Rabs (snd l) <= UNIT * Rabs (snd h) ->
  Cmod (a - h - l) <= radius -> is_size h size ->
  stored {| exact := a; hi := h; lo := l; weight := term_weight size radius |}.
Proof.
  intros Dr Di D Lr Li A S. apply size_bound in S; trivial.
  assert (L : Cmod l <= UNIT * Cmod h).
  { eapply Rle_trans. apply Cmod_le_parts; eassumption.
    replace (UNIT * Cmod h) with (Cmod (UNIT * h))
      by (rewrite Cmod_mult, Cmod_R, Rabs_pos_eq; numeric).
    right. unfold Cmod. apply f_equal. cbn [fst snd Cmult RtoC].
    rewrite !Rpow_mult_distr, !pow2_abs. ring. }
  set (w := term_weight size radius).
  assert (Floor : WEIGHT_FLOOR <= w) by apply Rmax_r.
  assert (Large : TINY <= w) by (eapply Rle_trans, Floor; now apply bpow_le).
  assert (Needed : radius <= 4 * UNIT * UNIT * w).
  { rewrite <- (scaling_exact _ D). apply Rmult_le_compat_l. numeric.
    eapply Rle_trans, Rmax_l. apply Rmax_r. }
  pose proof (Cmod_ge_0 h). pose proof (Cmod_ge_0 (a - h - l)).
  assert (Size : (1 + 5 * UNIT) * (size + radius) <= w).
  { assert (W : (size [+] radius) [*] INFLATE <= w) by (eapply Rle_trans, Rmax_l; apply Rmax_l).
    revert W. bound_roundings. intros W. numeric. }
  triangle (a - h, a - h - l, l)%C. triangle (a, a - h, h)%C.
  split; cbn [exact hi lo weight]; auto; numeric.
Qed.
