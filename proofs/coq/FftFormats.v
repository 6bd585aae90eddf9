(** The two arithmetics of the ring models: the trait [Format] in
    src/trusted/evaluate/rings/transform.rs, for one lane.

    [doubles_accurate], [double_doubles_accurate]: both have the properties in
    [accurate], which are all that the later files use of them. *)

From Flocq Require Import Core.
From Encircle Require Import Binary64 Horner DoubleDouble.

(** * The code *)

Record Format := {
  number : Type;
  f_add : number -> number -> number;
  f_neg : number -> number;
  f_splat : Dd -> number;
  f_dot : number -> number -> number -> number -> number;
  f_times : number -> R -> number;
  f_leading : number -> R;
  f_error : nat -> R;
  (** The rest is for the proofs: what a number means, its invariant, and the
      relative error of one operation. *)
  meaning : number -> R;
  valid : number -> Prop;
  roundoff : R }.

Definition doubles : Format := {|
  number := R;
  f_add a b := a [+] b;
  f_neg := Ropp;
  f_splat := high;
  f_dot a b c d := fma a b (c [*] d);
  f_times a b := a [*] b;
  f_leading a := a;
  f_error levels := QUAD_LEVEL_ERROR * INR levels + QUAD_BASE_ERROR;
  meaning a := a;
  valid := double;
  roundoff := 1001 / 1000 * UNIT |}.

Definition double_doubles : Format := {|
  number := Dd;
  f_add := dd_add;
  f_neg := dd_neg;
  f_splat a := a;
  f_dot := dd_dot;
  f_times := dd_times;
  f_leading := high;
  f_error _ := DD_MODEL_ERROR;
  meaning := dd_value;
  valid := normalised;
  roundoff := 16 * UNIT * UNIT |}.

(** * What the proofs need *)

(** The relative error that one level of the transform adds. *)
Definition level_error (F : Format) : R := 49 / 10 * roundoff F + 101 / 100 * TWIDDLE_ERROR.

(** The relative error of the transform's input. *)
Definition input_error (F : Format) : R := 45 * roundoff F + 2 * TWIDDLE_ERROR.

(** a is valid, and means x to within e. *)
Definition yields (F : Format) (a : number F) (x e : R) : Prop :=
  valid F a /\ Rabs (meaning F a - x) <= e.

Record accurate (F : Format) : Prop := {
  roundoff_range : UNIT * UNIT <= roundoff F <= 2 * UNIT;
  add_yields a b :
    valid F a -> valid F b ->
    yields F (f_add F a b) (meaning F a + meaning F b)
      (roundoff F * (Rabs (meaning F a) + Rabs (meaning F b)) + TINY);
  neg_exact a : valid F a -> valid F (f_neg F a) /\ meaning F (f_neg F a) = - meaning F a;
  splat_yields a :
    normalised a -> yields F (f_splat F a) (dd_value a) (roundoff F * Rabs (dd_value a));
  splat_exact x : meaning F (f_splat F (dd_of x)) = x;
  dot_yields a b c d :
    valid F a -> valid F b -> valid F c -> valid F d ->
    let x := meaning F a * meaning F b in
    let y := meaning F c * meaning F d in
    yields F (f_dot F a b c d) (x + y) (2 * roundoff F * (Rabs x + Rabs y) + TINY);
  times_yields a b :
    valid F a ->
    yields F (f_times F a b) (meaning F a * b) (roundoff F * Rabs (meaning F a * b) + TINY);
  leading_ge a : valid F a -> Rabs (meaning F a) <= (1 + UNIT) * Rabs (f_leading F a);
  error_covers levels :
    (levels <= 24)%nat ->
    input_error F + INR levels * level_error F <= 999 / 1000 * f_error F levels /\
    f_error F levels <= 1 / 2000 }.

(** * The proofs *)

Lemma TWIDDLE_ERROR_value : TWIDDLE_ERROR = 65536 * UNIT * UNIT.
Proof. unfold TWIDDLE_ERROR. rewrite UNIT_value. simpl. lra. Qed.

Lemma levels_range levels : (levels <= 24)%nat -> 0 <= INR levels <= 24.
Proof. intros L. apply le_INR in L. split. apply pos_INR. simpl in L. lra. Qed.

Theorem doubles_accurate : accurate doubles.
Proof.
  split; unfold yields, input_error, level_error; simpl.
  - numeric.
  - intros a b _ _. split. apply rnd_double.
    pose proof (rnd_error (a + b)). pose proof (Rabs_triang a b). pose proof (Rabs_pos (a + b)).
    numeric.
  - auto using double_opp.
  - intros a A. split. apply A. pose proof (high_bounds a A). pose proof (low_le a A).
    replace (high a - dd_value a) with (- low a) by (unfold dd_value; ring).
    rewrite Rabs_Ropp. pose proof (Rabs_pos (dd_value a)). numeric.
  - reflexivity.
  - intros a b c d _ _ _ _. split. apply rnd_double. unfold fma.
    generalize (a * b) (c * d). intros x y. pose proof (Rabs_within x). pose proof (Rabs_within y).
    rounding y (Rabs y). rounding (x + rnd y) (Rabs x + (1 + UNIT) * Rabs y + TINY).
    apply Rabs_le. numeric.
  - intros a b _. split. apply rnd_double.
    pose proof (rnd_error (a * b)). pose proof (Rabs_pos (a * b)). numeric.
  - intros a _. pose proof (Rabs_pos a). numeric.
  - intros levels L. apply levels_range in L.
    unfold QUAD_LEVEL_ERROR, QUAD_BASE_ERROR. rewrite TWIDDLE_ERROR_value. numeric.
Qed.

Lemma high_product_le a b :
  normalised a -> Rabs (high a * b) <= (1 + 2 * UNIT) * Rabs (dd_value a * b).
Proof.
  intros A. rewrite !Rabs_mult, <- Rmult_assoc.
  apply Rmult_le_compat_r. apply Rabs_pos. now apply high_bounds.
Qed.

Lemma highs_product_le a b :
  normalised a -> normalised b -> Rabs (high a * high b) <= 2 * Rabs (dd_value a * dd_value b).
Proof.
  intros A B. pose proof (high_product_le a (high b) A).
  pose proof (high_product_le b (dd_value a) B) as H'. rewrite !(Rmult_comm _ (dd_value a)) in H'.
  pose proof (Rabs_pos (dd_value a * dd_value b)). numeric.
Qed.

Theorem double_doubles_accurate : accurate double_doubles.
Proof.
  split; unfold yields, input_error, level_error; simpl.
  - numeric.
  - intros a b A B. destruct (dd_add_error a b A B). split; trivial.
    apply high_bounds in A, B. pose proof (Rabs_pos (high a)). pose proof (Rabs_pos (high b)).
    numeric.
  - auto using dd_neg_normalised, dd_neg_value.
  - intros a A. split; trivial. rewrite Rminus_eq_0, Rabs_R0.
    pose proof (Rabs_pos (dd_value a)). numeric.
  - exact dd_of_value.
  - intros a b c d A B C D. destruct (dd_dot_error a b c d A B C D). split; trivial.
    pose proof (highs_product_le a b A B). pose proof (highs_product_le c d C D). numeric.
  - intros a b A. destruct (dd_times_error a b A). split; trivial.
    pose proof (high_product_le a b A). pose proof (Rabs_pos (dd_value a * b)). numeric.
  - apply high_bounds.
  - intros levels L. apply levels_range in L.
    unfold DD_MODEL_ERROR. rewrite TWIDDLE_ERROR_value. numeric.
Qed.
