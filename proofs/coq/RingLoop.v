(** The loop of [Models::enclose_step] in src/trusted/evaluate/rings/model.rs,
    which sums a model and its derivative in ball arithmetic.

    [loop_encloses]: if each coefficient is within its radius of g_m, then the
    two balls hold the sums G and G' of RingTruncation.v. *)

From Flocq Require Import Core Mult_error.
From Encircle Require Import RingTruncation Binary64 Balls DoubleDouble DoubleDoubleBalls.
From Encircle Require Import FftFormats FftButterfly.

(** * The ball type of a format *)

Record BallType (F : Format) := {
  ball_of : Type;
  b_plus : ball_of -> ball_of -> ball_of;
  b_times : ball_of -> ball_of -> ball_of;
  b_point : C -> ball_of;
  b_around : Pair F -> R -> ball_of;
  b_from : DdBall -> ball_of;
  b_into : ball_of -> Ball;
  holds : ball_of -> C -> Prop }.

Arguments ball_of {F}.
Arguments b_plus {F}.
Arguments b_times {F}.
Arguments b_point {F}.
Arguments b_around {F}.
Arguments b_from {F}.
Arguments b_into {F}.
Arguments holds {F}.

Definition point (z : C) : Ball := {| re := fst z; im := snd z; rad := 0 |}.

Definition hardware_holds (a : Ball) (x : C) : Prop :=
  double (re a) /\ double (im a) /\ contains a x.

Definition hardware_balls : BallType doubles := Build_BallType doubles
  Ball add mul point (fun z r => {| re := fst z; im := snd z; rad := r |})
  to_hardware (fun a => a) hardware_holds.

Definition double_double_balls : BallType double_doubles := Build_BallType double_doubles
  DdBall dd_plus dd_mul (fun z => of_hardware (point z))
  (fun z r => {| dd_re := fst z; dd_im := snd z; dd_rad := r |})
  (fun a => a) to_hardware dd_holds.

Record enclosing {F} (B : BallType F) : Prop := {
  plus_holds a b x y : holds B a x -> holds B b y -> holds B (b_plus B a b) (x + y)%C;
  times_holds a b x y : holds B a x -> holds B b y -> holds B (b_times B a b) (x * y)%C;
  point_holds z : double (fst z) -> double (snd z) -> holds B (b_point B z) z;
  around_holds z r x :
    valid_pair F z -> double r -> Cmod (complex F z - x) <= r -> holds B (b_around B z r) x;
  from_holds a x : dd_holds a x -> holds B (b_from B a) x;
  into_holds a x : holds B a x -> hardware_holds (b_into B a) x }.

Lemma point_contains z : contains (point z) z.
Proof. destruct z. apply Req_le, Cmod_sub_self. Qed.

Lemma to_hardware_holds a x : dd_holds a x -> hardware_holds (to_hardware a) x.
Proof. intros X. split; [apply X | split; [apply X | now apply to_hardware_encloses]]. Qed.

Theorem hardware_balls_enclosing : enclosing hardware_balls.
Proof.
  split; simpl; auto using to_hardware_holds; unfold hardware_holds.
  - intros a b x y (? & ? & ?) (? & ? & ?).
    repeat split; try apply rnd_double. now apply add_encloses.
  - intros a b x y (? & ? & ?) (? & ? & ?).
    repeat split; try apply rnd_double. now apply mul_encloses.
  - auto using point_contains.
  - intros z r x [? ?] _. rewrite Cmod_sub_sym. auto.
Qed.

Theorem double_double_balls_enclosing : enclosing double_double_balls.
Proof.
  split; simpl; auto using dd_plus_encloses, dd_mul_encloses, to_hardware_holds.
  - intros z X Y. apply of_hardware_encloses; auto using point_contains. apply double_0.
  - intros z r x [? ?] ?. rewrite Cmod_sub_sym. now split.
Qed.

(** * The loop in exact arithmetic *)

(** The n orders from m up, nested as the loop nests them. *)
Fixpoint nested (g : nat -> C) (T : C) (n m : nat) : C :=
  match n with
  | O => 0
  | S n => nested g T n (S m) * (T * (/ INR (S m))%R) + g m
  end%C.

Lemma nested_sum g T n : forall m,
  nested g T n m = sum_below n (fun i => g (i + m)%nat * T ^ i * factorial m / factorial (i + m))%C.
Proof.
  pose proof (fun m => RtoC_nonzero _ (factorial_pos m)) as Nonzero.
  induction n as [|n IH]; intros m; trivial. cbn [nested].
  rewrite sum_below_first, IH, Cplus_comm, Cmult_comm, <- sum_below_scale. f_equal.
  - simpl. now field.
  - apply sum_below_ext. intros i. pose proof (pos_INR m).
    rewrite <- Nat.add_succ_comm, (factorial_S m), S_INR, RtoC_mult, RtoC_inv by lra.
    cbn [Cpow]. field. split; trivial. apply RtoC_nonzero. lra.
Qed.

Lemma nested_taylor g T n : nested g T n 0 = taylor g n T.
Proof.
  rewrite nested_sum. apply sum_below_ext. intros i. rewrite Nat.add_0_r.
  change (factorial 0) with 1. unfold Cdiv. ring.
Qed.

Section Loop.

Variables (F : Format) (B : BallType F).
Variables (coefficients : nat -> ball_of B) (reciprocals : nat -> DdBall) (at_point : ball_of B).

(** * The code *)

Record State := { value_ball : ball_of B; slope_ball : Ball; above : Ball }.

(** The state after the n orders from m up. *)
Fixpoint loop (n m : nat) : State :=
  match n with
  | O => {| value_ball := b_point B 0; slope_ball := point 0; above := point 0 |}
  | S n =>
      let before := loop n (S m) in
      let step := b_times B at_point (b_from B (reciprocals m)) in
      {| value_ball := b_plus B (b_times B (value_ball before) step) (coefficients m);
         slope_ball := add (mul (slope_ball before) (b_into B step)) (above before);
         above := b_into B (coefficients m) |}
  end.

(** * The proofs *)

Variables (g : nat -> C) (T : C) (orders : nat).

Hypothesis B_enclosing : enclosing B.
Hypothesis at_holds : holds B at_point T.
Hypothesis coefficients_hold : forall m, (m < orders)%nat -> holds B (coefficients m) (g m).
Hypothesis reciprocals_hold :
  forall m, (m < orders)%nat -> dd_holds (reciprocals m) (/ INR (S m))%R.

Lemma loop_invariant n : forall m,
  (n + m <= orders)%nat ->
  holds B (value_ball (loop n m)) (nested g T n m) /\
  hardware_holds (slope_ball (loop n m)) (nested (fun i => g (S i)) T (Nat.pred n) m) /\
  hardware_holds (above (loop n m)) (match n with O => RtoC 0 | S _ => g m end).
Proof.
  pose proof hardware_balls_enclosing as Hardware. induction n as [|n IH]; intros m N.
  { split; [apply B_enclosing | split; apply (point_holds _ Hardware)]; apply double_0. }
  destruct (IH (S m)) as (Value & Slope & Above). lia.
  pose proof (coefficients_hold m ltac:(lia)) as Coefficient.
  pose proof (times_holds B B_enclosing _ _ _ _ at_holds
                (from_holds B B_enclosing _ _ (reciprocals_hold m ltac:(lia)))) as Step.
  split; [|split]; cbn [loop value_ball slope_ball above Nat.pred].
  - apply plus_holds; trivial. now apply times_holds.
  - apply (into_holds B B_enclosing), (times_holds _ Hardware _ _ _ _ Slope) in Step.
    pose proof (plus_holds _ Hardware _ _ _ _ Step Above) as Sum. destruct n; [|exact Sum].
    cbn [Nat.pred nested] in Sum. now rewrite Cmult_0_l, Cplus_0_l in Sum.
  - now apply into_holds.
Qed.

Theorem loop_encloses :
  holds B (value_ball (loop orders 0)) (taylor g orders T) /\
  contains (slope_ball (loop orders 0)) (taylor (fun m => g (S m)) (Nat.pred orders) T).
Proof.
  rewrite <- !nested_taylor. destruct (loop_invariant orders 0) as (Value & Slope & _). lia.
  split. exact Value. apply Slope.
Qed.

End Loop.
