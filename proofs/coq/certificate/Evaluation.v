(** Horner's rule in rounded arithmetic, with a proved bound on its error.

    A ball is a Gaussian integer and an integer error, in units of a power of two. Each step
    changes the unit so that the error keeps [error_bits] bits, and drops the digits below it. So
    the numbers are only as long as the cancellation in the sum demands, whatever their size.

    [evaluate_sound]: the ball holds the value, for any first unit. *)

From Encircle Require Import Exact.

Record ball := Ball { middle : bigZ * bigZ; error : bigZ; unit : bigZ }.

(** (x + iy) 2^e *)
Definition point (a : bigZ * bigZ) (e : bigZ) : C := (zc a * two_to e)%C.

Definition holds (b : ball) (v : C) : Prop :=
  Cmod (v - point (middle b) (unit b)) <= zr (error b) * two_to (unit b).

Lemma Cmod_point a e : Cmod (point a e) = Cmod (zc a) * two_to e.
Proof.
  unfold point. rewrite Cmod_mult, Cmod_R, Rabs_pos_eq; trivial. apply Rlt_le, two_to_pos.
Qed.

(** * Gaussian integers *)

Definition modulus (a : bigZ * bigZ) : bigZ := BigZ.sqrt (fst a * fst a + snd a * snd a).

Lemma modulus_bounds a : zr (modulus a) <= Cmod (zc a) <= zr (modulus a + 1).
Proof.
  unfold modulus, zr, Cmod, zc, zr. cbn [fst snd pow].
  rewrite BigZ.spec_add, BigZ.spec_sqrt, BigZ.spec_add, !BigZ.spec_mul.
  rewrite !Rmult_1_r, <- !mult_IZR, <- plus_IZR. change (BigZ.to_Z 1) with 1%Z.
  set (n := (_ * _ + _ * _)%Z). assert (N : (0 <= n)%Z) by (unfold n; nia).
  pose proof (Z.sqrt_spec n N) as S. pose proof (Z.sqrt_nonneg n). cbv zeta in S.
  rewrite <- (sqrt_square (IZR (Z.sqrt n))), <- (sqrt_square (IZR (Z.sqrt n + 1)))
    by (apply IZR_le; lia).
  split; apply sqrt_le_1_alt; rewrite <- mult_IZR; apply IZR_le; lia.
Qed.

Definition z_add (a b : bigZ * bigZ) : bigZ * bigZ := (fst a + fst b, snd a + snd b)%bigZ.
Definition z_mul (a b : bigZ * bigZ) : bigZ * bigZ :=
  (fst a * fst b - snd a * snd b, fst a * snd b + snd a * fst b)%bigZ.
Definition shift (a : bigZ * bigZ) (n : bigZ) : bigZ * bigZ :=
  (BigZ.shiftr (fst a) n, BigZ.shiftr (snd a) n).

Lemma zc_add a b : zc (z_add a b) = (zc a + zc b)%C.
Proof. unfold zc, z_add. cbn [fst snd]. now autorewrite with exact. Qed.

Lemma zc_mul a b : zc (z_mul a b) = (zc a * zc b)%C.
Proof. unfold zc, z_mul. cbn [fst snd]. now autorewrite with exact. Qed.

Lemma shift_error a n : Cmod (zc a - point (shift a n) n) <= 2 * two_to n.
Proof.
  pose proof (shift_floor (fst a) n). pose proof (shift_floor (snd a) n).
  rewrite <- (sqrt_square (2 * two_to n)) by lra. apply sqrt_le_1_alt.
  unfold point, zc, shift. cbn [fst snd Cminus Cplus Copp Cmult RtoC]. nra.
Qed.

(** * Horner's rule *)

Definition error_bits : bigZ := 16.

(** a + z b, for the point z = (x + iy) 2^e with |x + iy| <= size. Two complex roundings cost 2
    units each, and the rounding of the error itself 1. *)
Definition step (z : bigZ * bigZ) (e size : bigZ) (a : bigZ * bigZ) (b : ball) : ball :=
  (let grown := error b * size in
   let n := BigZ.log2 grown - error_bits in
   let u := unit b + e + n in
   Ball (z_add (shift a u) (shift (z_mul (middle b) z) n)) (BigZ.shiftr grown n + 5) u)%bigZ.

Lemma step_sound z e size a b v :
  Cmod (zc z) <= zr size -> holds b v -> holds (step z e size a b) (zc a + point z e * v).
Proof.
  unfold holds, step. cbn [middle error unit]. intros Size B.
  set (n := (BigZ.log2 _ - _)%bigZ). set (u := (unit b + e + n)%bigZ).
  set (m := z_mul (middle b) z). set (old := (unit b + e)%bigZ).
  pose proof (two_to_pos e). pose proof (two_to_pos old) as Old.
  assert (Z : Cmod (point z e) <= zr size * two_to e) by (rewrite Cmod_point; nra).
  pose proof (Cmod_mult_le _ _ _ _ Z B) as Carried.
  assert (Scale : Cmod (two_to old) <= two_to old) by (rewrite Cmod_R, Rabs_pos_eq; lra).
  pose proof (Cmod_mult_le _ _ _ _ (shift_error m n) Scale) as Product.
  pose proof (shift_error a u) as Coefficient.
  destruct (shift_floor (error b * size) n) as [_ Grown].
  apply (Rmult_le_compat_r (two_to old)) in Grown; [|lra].
  set (carried := (point z e * (v - _))%C) in *. set (product := (_ * two_to old)%C) in *.
  triangle (carried + product, carried, product)%C.
  eapply Rle_trans; [apply (Cmod_le_sum _ (zc a - point (shift a u) u) (carried + product))|].
  - unfold carried, product, point. rewrite zc_add. unfold m at 2. rewrite zc_mul.
    unfold u, old. rewrite !two_to_add, !RtoC_mult. Cring.
  - unfold u, old in *. rewrite zr_add, zr_mul, !two_to_add in *. change (zr 5) with 5. lra.
Qed.

(** The value of [f] at (x + iy) 2^e. The last unit is about 2^first |z|^(length f). *)
Definition evaluate (f : list (bigZ * bigZ)) (z : bigZ * bigZ) (e first : bigZ) : ball :=
  fold_right (step z e (modulus z + 1)) (Ball (0, 0)%bigZ (2 ^ error_bits) first) f.

Theorem evaluate_sound f z e first : holds (evaluate f z e first) (horner (map zc f) (point z e)).
Proof.
  unfold evaluate. induction f as [|a f IH]; cbn [fold_right map horner].
  - unfold holds, point. cbn [middle error unit]. change (zc _) with (RtoC 0).
    rewrite Cmult_0_l, Cmod_sub_self.
    apply Rmult_le_pos; [now apply IZR_le | apply Rlt_le, two_to_pos].
  - apply step_sound; trivial. apply modulus_bounds.
Qed.

(** * What a ball says *)

Definition upper (b : ball) : bigQ := dyadic (modulus (middle b) + 1 + error b) (unit b).
Definition lower (b : ball) : bigQ := dyadic (modulus (middle b) - error b) (unit b).

Lemma modulus_between b v : holds b v -> qr (lower b) <= Cmod v <= qr (upper b).
Proof.
  unfold holds, lower, upper. intros B. pose proof (modulus_bounds (middle b)) as M.
  pose proof (two_to_pos (unit b)). pose proof (Cmod_point (middle b) (unit b)).
  set (m := point _ _) in *. triangle (v, m, v - m)%C. triangle (m, v, v - m)%C.
  rewrite !qr_dyadic, zr_sub, zr_add. nra.
Qed.

Definition positive (b : ball) : bool := BigZ.ltb (error b) (fst (middle b)).
Definition negative (b : ball) : bool := BigZ.ltb (error b) (- fst (middle b)).

Lemma sign_sound b v :
  holds b v -> (positive b = true -> 0 < Re v) /\ (negative b = true -> Re v < 0).
Proof.
  intros B. apply (Rle_trans _ _ _ (Rmax_Cmod _)), (Rle_trans _ _ _ (Rmax_l _ _)) in B.
  apply Rabs_le_between in B. unfold point, zc in B.
  cbn [fst snd Cminus Cplus Copp Cmult RtoC] in B.
  pose proof (two_to_pos (unit b)). unfold positive, negative, Re, zr in *.
  rewrite !BigZ.spec_ltb, !Z.ltb_lt, BigZ.spec_opp.
  split; intros S; apply IZR_lt in S; rewrite ?opp_IZR in S; nra.
Qed.
