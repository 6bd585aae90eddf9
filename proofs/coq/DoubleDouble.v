(** Real double-doubles: [Dd] in src/trusted/ball/double.rs, and [Format::times]
    for them in src/trusted/evaluate/rings/transform.rs.

    [dd_add_error], [dd_dot_error], [dd_times_error]: each operation returns a
    normalised pair whose error is a small multiple of UNIT^2. Underflow is
    included; overflow is not modelled (see Binary64.v). *)

From Flocq Require Import Core.
From Encircle Require Import Binary64 Horner.

Record Dd := { high : R; low : R }.

Definition dd_value (a : Dd) : R := high a + low a.

(** The invariant of the Rust type. *)
Record normalised (a : Dd) : Prop := {
  high_double : double (high a);
  low_double : double (low a);
  low_le : Rabs (low a) <= UNIT * Rabs (high a) }.

(** * The code *)

Definition dd_of (x : R) : Dd := {| high := x; low := 0 |}.

Definition dd_sum (a b : R) : Dd := let (h, l) := two_sum a b in {| high := h; low := l |}.

Definition dd_neg (a : Dd) : Dd := {| high := - high a; low := - low a |}.

Definition dd_add (a b : Dd) : Dd :=
  let (h, error) := two_sum (high a) (high b) in dd_sum h (low a [+] low b [+] error).

Definition cross (a b : Dd) : R := high a [*] low b [+] low a [*] high b.

Definition dd_dot (a b c d : Dd) : Dd :=
  let (first, first_error) := two_product (high a) (high b) in
  let (second, second_error) := two_product (high c) (high d) in
  let (h, error) := two_sum first second in
  dd_sum h (first_error [+] second_error [+] error [+] (cross a b [+] cross c d)).

Definition dd_times (a : Dd) (b : R) : Dd :=
  let (h, error) := two_product (high a) b in dd_sum h (fma (low a) b error).

(** * Exact operations *)

Lemma dd_of_normalised x : double x -> normalised (dd_of x).
Proof.
  intros X. split; simpl; auto using double_0. rewrite Rabs_R0. pose proof (Rabs_pos x). numeric.
Qed.

Lemma dd_of_value x : dd_value (dd_of x) = x.
Proof. apply Rplus_0_r. Qed.

Lemma dd_neg_normalised a : normalised a -> normalised (dd_neg a).
Proof. intros [H L B]. split; simpl; auto using double_opp. now rewrite !Rabs_Ropp. Qed.

Lemma dd_neg_value a : dd_value (dd_neg a) = - dd_value a.
Proof. unfold dd_value. simpl. ring. Qed.

Lemma sum_error_double a b : double a -> double b -> double (a + b - (a [+] b)).
Proof. intros A B. injection (two_sum_exact a b A B) as <-. apply rnd_double. Qed.

Lemma dd_sum_normalised a b : double a -> double b -> normalised (dd_sum a b).
Proof.
  intros A B. unfold dd_sum. rewrite two_sum_exact by trivial.
  split; simpl; auto using rnd_double, sum_error_double, add_error.
Qed.

Lemma dd_sum_value a b : double a -> double b -> dd_value (dd_sum a b) = a + b.
Proof. intros A B. unfold dd_sum, dd_value. rewrite two_sum_exact by trivial. simpl. ring. Qed.

(** The high part has nearly the size of the whole. *)
Lemma high_bounds a :
  normalised a ->
  Rabs (high a) <= (1 + 2 * UNIT) * Rabs (dd_value a) /\
  Rabs (dd_value a) <= (1 + UNIT) * Rabs (high a).
Proof.
  intros [_ _ L]. pose proof (Rabs_triang (high a) (low a)).
  pose proof (Rabs_triang_inv (high a) (- low a)) as I. unfold Rminus in I.
  rewrite Ropp_involutive, Rabs_Ropp in I. pose proof (Rabs_pos (high a)).
  unfold dd_value. numeric.
Qed.

(** * Sums *)

Theorem dd_add_error a b :
  normalised a -> normalised b ->
  normalised (dd_add a b) /\
  Rabs (dd_value (dd_add a b) - (dd_value a + dd_value b))
  <= 301 / 100 * UNIT * UNIT * (Rabs (high a) + Rabs (high b)).
Proof.
  intros [Ah Al A] [Bh Bl B]. unfold dd_add. rewrite two_sum_exact by trivial.
  split. { apply dd_sum_normalised; apply rnd_double. }
  rewrite dd_sum_value by apply rnd_double. unfold dd_value.
  apply Rabs_le_between in A, B.
  pose proof (Rabs_within (high a)). pose proof (Rabs_within (high b)).
  pose (s := Rabs (high a) + Rabs (high b)).
  pose proof (add_within _ _ s Ah Bh ltac:(unfold s; lra)).
  pose proof (add_within _ _ (UNIT * s) Al Bl ltac:(unfold s; lra)).
  pose proof (add_within _ _ (2001 / 1000 * UNIT * s) (rnd_double (low a + low b))
                (sum_error_double _ _ Ah Bh) ltac:(unfold s in *; numeric)).
  apply Rabs_le. unfold s in *. numeric.
Qed.

(** * Products *)

Lemma product_within a b x y : Rabs a <= x -> Rabs b <= y -> - (x * y) <= a * b <= x * y.
Proof.
  intros A B. apply Rabs_le_between. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos.
Qed.

(** One product, as the three doubles that [dd_dot] goes on to add. *)
Lemma product_pieces a b :
  normalised a -> normalised b ->
  let x := Rabs (high a * high b) in
  let p := high a [*] high b in
  let e := fma (high a) (high b) (- p) in
  Rabs p <= 101 / 100 * x + UNIT * TINY /\
  Rabs e <= 101 / 100 * UNIT * x + 3 * UNIT * TINY /\
  Rabs (cross a b) <= 201 / 100 * UNIT * x + 4 * UNIT * TINY /\
  Rabs (p + e + cross a b - dd_value a * dd_value b)
  <= 61 / 10 * UNIT * UNIT * x + 5 * UNIT * TINY.
Proof.
  intros [_ _ A] [_ _ B]. cbv zeta. unfold cross, fma, dd_value. rewrite Rabs_mult.
  pose proof (product_within _ _ _ _ (Rle_refl (Rabs (high a))) (Rle_refl (Rabs (high b)))).
  pose proof (product_within _ _ _ _ (Rle_refl (Rabs (high a))) B).
  pose proof (product_within _ _ _ _ A (Rle_refl (Rabs (high b)))).
  pose proof (product_within _ _ _ _ A B). clear A B.
  set (x := Rabs (high a)) in *. set (y := Rabs (high b)) in *.
  rounding (high a * high b) (x * y). set (p := high a [*] high b) in *.
  rounding (high a * high b + - p) (UNIT * (x * y) + UNIT * TINY).
  rounding (high a * low b) (UNIT * (x * y)). rounding (low a * high b) (UNIT * (x * y)).
  rounding (high a [*] low b + low a [*] high b) (2001 / 1000 * UNIT * (x * y) + 2 * UNIT * TINY).
  repeat split; apply Rabs_le; numeric.
Qed.

Theorem dd_dot_error a b c d :
  normalised a -> normalised b -> normalised c -> normalised d ->
  normalised (dd_dot a b c d) /\
  Rabs (dd_value (dd_dot a b c d) - (dd_value a * dd_value b + dd_value c * dd_value d))
  <= 16 * UNIT * UNIT * (Rabs (high a * high b) + Rabs (high c * high d)) + 24 * UNIT * TINY.
Proof.
  intros A B C D. unfold dd_dot, two_product. rewrite two_sum_exact by apply rnd_double.
  split. { apply dd_sum_normalised; apply rnd_double. }
  rewrite dd_sum_value by apply rnd_double.
  generalize (product_pieces a b A B) (product_pieces c d C D). cbv zeta.
  generalize (Rabs_pos (high a * high b)) (Rabs_pos (high c * high d)).
  generalize (high a [*] high b) (fma (high a) (high b) (- (high a [*] high b))) (cross a b).
  generalize (high c [*] high d) (fma (high c) (high d) (- (high c [*] high d))) (cross c d).
  generalize (Rabs (high a * high b)) (Rabs (high c * high d)).
  intros x y p2 e2 c2 p1 e1 c1 X Y. rewrite !Rabs_le_between. intros First Second.
  rounding (p1 + p2) (101 / 100 * (x + y) + TINY).
  set (error := p1 + p2 - (p1 [+] p2)).
  rounding (e1 + e2) (101 / 100 * UNIT * (x + y) + TINY).
  pose proof (rnd_within (e1 [+] e2 + error) (203 / 100 * UNIT * (x + y) + 2 * TINY)
                ltac:(unfold error; numeric)).
  rounding (c1 + c2) (201 / 100 * UNIT * (x + y) + TINY).
  pose proof (rnd_within (e1 [+] e2 [+] error + (c1 [+] c2)) (405 / 100 * UNIT * (x + y) + 4 * TINY)
                ltac:(unfold error in *; numeric)).
  unfold error in *. numeric.
Qed.

Theorem dd_times_error a b :
  normalised a ->
  normalised (dd_times a b) /\
  Rabs (dd_value (dd_times a b) - dd_value a * b)
  <= 4 * UNIT * UNIT * Rabs (high a * b) + 4 * UNIT * TINY.
Proof.
  intros [_ _ A]. unfold dd_times, two_product, fma.
  split. { apply dd_sum_normalised; apply rnd_double. }
  rewrite dd_sum_value by apply rnd_double. unfold dd_value. rewrite Rabs_mult.
  pose proof (product_within _ _ _ _ (Rle_refl (Rabs (high a))) (Rle_refl (Rabs b))).
  pose proof (product_within _ _ _ _ A (Rle_refl (Rabs b))). clear A.
  set (x := Rabs (high a)) in *. set (y := Rabs b) in *.
  rounding (high a * b) (x * y). set (p := high a [*] b) in *.
  rounding (high a * b + - p) (UNIT * (x * y) + UNIT * TINY).
  rounding (low a * b + (high a * b [+] - p)) (201 / 100 * UNIT * (x * y) + TINY).
  apply Rabs_le. numeric.
Qed.
