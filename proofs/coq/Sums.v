(** Powers, finite sums and moduli of complex numbers. *)

From Coq Require Export Reals Lra Lia.
From Coquelicot Require Export Coquelicot.
From Coq Require Export List Permutation.
Export ListNotations.
Open Scope R_scope.

(** Declared again, so that operands are read as complex numbers too. *)
Bind Scope C_scope with C.
Arguments Cplus (x y)%C.
Arguments Cminus (x y)%C.
Arguments Cmult (x y)%C.
Arguments Cdiv (x y)%C.
Local Set Warnings "-notation-overridden".
Infix "+" := Cplus : C_scope.
Infix "-" := Cminus : C_scope.
Infix "*" := Cmult : C_scope.
Infix "/" := Cdiv : C_scope.

(** [ring] and [field] for an equation whose type only unfolds to [C]. *)
Ltac in_C := match goal with |- ?a = ?b => change (@eq C a b) end.
Ltac Cring := in_C; ring.
Ltac Cfield := in_C; field.

(** * Moduli *)

Lemma Cmod_sub_sym (a b : C) : Cmod (a - b) = Cmod (b - a).
Proof. rewrite <- Cmod_opp. f_equal. ring. Qed.

Lemma Cmod_le_sum (a b c : C) : a = (b + c)%C -> Cmod a <= Cmod b + Cmod c.
Proof. intros ->. apply Cmod_triangle. Qed.

Lemma Cmod_le_diff (a b c : C) : a = (b - c)%C -> Cmod a <= Cmod b + Cmod c.
Proof. intros ->. rewrite <- (Cmod_opp c). apply Cmod_triangle. Qed.

(** [triangle (a, b, c)] adds |a| <= |b| + |c| to the context, if a = b + c or a = b - c. *)
Ltac triangle sides :=
  match sides with (?a, ?b, ?c) =>
    assert (Cmod a <= Cmod b + Cmod c)
      by first [apply Cmod_le_sum; Cring | apply Cmod_le_diff; Cring]
  end.

Lemma Cmod_mult_le (a b : C) (x y : R) : Cmod a <= x -> Cmod b <= y -> Cmod (a * b) <= x * y.
Proof. intros. rewrite Cmod_mult. apply Rmult_le_compat; auto using Cmod_ge_0. Qed.

Lemma Cmod_div_le (a b : C) (x y : R) :
  Cmod a <= x -> 0 < y <= Cmod b -> Cmod (a / b) <= x / y.
Proof.
  intros Ha Hb. apply Cmod_mult_le; trivial.
  rewrite Cmod_inv by (apply Cmod_gt_0; lra). apply Rinv_le_contravar; lra.
Qed.

Lemma Cmod_sub_self (a : C) : Cmod (a - a) = 0.
Proof. rewrite <- Cmod_0. f_equal. ring. Qed.

Lemma Cmult_cancel (a b : C) : a <> 0 -> (a * b)%C = 0 -> b = 0.
Proof. intros Ha H. replace b with (a * b / a)%C by (field; trivial). rewrite H. now field. Qed.

(** * Powers *)

Fixpoint Cpow (z : C) (n : nat) : C :=
  match n with O => 1 | S n => z * Cpow z n end.
Infix "^" := Cpow : C_scope.

Definition of_nat (n : nat) : C := RtoC (INR n).

Lemma of_nat_S n : of_nat (S n) = (of_nat n + 1)%C.
Proof. unfold of_nat. now rewrite S_INR, RtoC_plus. Qed.

Lemma Cpow_add z m n : (z ^ (m + n) = z ^ m * z ^ n)%C.
Proof. induction m; simpl; rewrite ?IHm; ring. Qed.

Lemma Cpow_mul z m n : (z ^ (m * n) = (z ^ n) ^ m)%C.
Proof. induction m; simpl; trivial. now rewrite Cpow_add, IHm. Qed.

Lemma Cpow_comm z m n : ((z ^ m) ^ n = (z ^ n) ^ m)%C.
Proof. now rewrite <- !Cpow_mul, Nat.mul_comm. Qed.

Lemma Cpow_one n : (1 ^ n = 1)%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma Cmod_pow z n : Cmod (z ^ n) = Cmod z ^ n.
Proof. induction n; simpl. apply Cmod_1. now rewrite Cmod_mult, IHn. Qed.

(** * Sums over 0 .. n-1 *)

Fixpoint sum_below (n : nat) (f : nat -> C) : C :=
  match n with O => 0 | S n => sum_below n f + f n end.

Lemma sum_below_ext n f g : (forall i, f i = g i) -> sum_below n f = sum_below n g.
Proof. intros H. induction n; simpl; now rewrite ?IHn, ?H. Qed.

Lemma sum_below_plus n f g :
  sum_below n (fun i => f i + g i)%C = (sum_below n f + sum_below n g)%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma sum_below_scale n a f : sum_below n (fun i => a * f i)%C = (a * sum_below n f)%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma sum_below_const n a : sum_below n (fun _ => a) = (of_nat n * a)%C.
Proof.
  induction n; cbn [sum_below].
  - unfold of_nat. simpl. ring.
  - rewrite IHn, of_nat_S. ring.
Qed.

Lemma sum_below_split m n f :
  sum_below (n + m) f = (sum_below m f + sum_below n (fun i => f (i + m)%nat))%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma sum_below_pad m n f :
  (m <= n)%nat -> (forall i, (m <= i)%nat -> f i = RtoC 0) -> sum_below n f = sum_below m f.
Proof. intros H Z. induction H; simpl; trivial. rewrite IHle, Z by trivial. ring. Qed.

Lemma geometric_sum x n : ((x - 1) * sum_below n (Cpow x) = x ^ n - 1)%C.
Proof. induction n; simpl; rewrite ?Cmult_plus_distr_l, ?IHn; ring. Qed.

(** * Sums over a list *)

Fixpoint sum_over (l : list C) (f : C -> C) : C :=
  match l with [] => 0 | z :: l => f z + sum_over l f end.

Lemma sum_over_app l m f : sum_over (l ++ m) f = (sum_over l f + sum_over m f)%C.
Proof. induction l; simpl; rewrite ?IHl; ring. Qed.

Lemma sum_over_minus l f g :
  sum_over l (fun z => f z - g z)%C = (sum_over l f - sum_over l g)%C.
Proof. induction l; simpl; rewrite ?IHl; ring. Qed.

Lemma sum_over_perm l m f : Permutation l m -> sum_over l f = sum_over m f.
Proof. induction 1; simpl; try congruence. ring. Qed.

Lemma sum_over_bound l f b :
  (forall z, In z l -> Cmod (f z) <= b) -> Cmod (sum_over l f) <= INR (length l) * b.
Proof.
  induction l as [|z l IH]; intros H; cbn [sum_over length].
  - rewrite Cmod_0. simpl. lra.
  - rewrite S_INR. pose proof (Cmod_triangle (f z) (sum_over l f)).
    pose proof (H z (in_eq _ _)). specialize (IH (fun y Hy => H y (in_cons _ _ _ Hy))). lra.
Qed.
