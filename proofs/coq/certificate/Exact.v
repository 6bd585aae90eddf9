(** Exact arithmetic on machine words: integers, rationals and Gaussian rationals of the Bignums
    library, with the real and complex numbers [zr], [qr] and [gc] that they stand for.

    [autorewrite with exact] pushes those maps through every operation. *)

From Coq Require Import QArith Qreals Decimal DecimalPos.
From Bignums Require Export BigZ BigQ.
From Encircle Require Export Sums Numbers Statement.
Close Scope bigQ_scope.
Close Scope bigZ_scope.
Close Scope bigN_scope.
Open Scope bool_scope.
Open Scope R_scope.

(** * Integers *)

Definition zr (a : bigZ) : R := IZR (BigZ.to_Z a).
Definition two_to (e : bigZ) : R := powerRZ 2 (BigZ.to_Z e).

Lemma zr_0 : zr 0 = 0.
Proof. reflexivity. Qed.

Lemma zr_add a b : zr (a + b) = zr a + zr b.
Proof. unfold zr. now rewrite BigZ.spec_add, plus_IZR. Qed.

Lemma zr_sub a b : zr (a - b) = zr a - zr b.
Proof. unfold zr. now rewrite BigZ.spec_sub, minus_IZR. Qed.

Lemma zr_mul a b : zr (a * b) = zr a * zr b.
Proof. unfold zr. now rewrite BigZ.spec_mul, mult_IZR. Qed.

Lemma zr_opp a : zr (- a) = - zr a.
Proof. unfold zr. now rewrite BigZ.spec_opp, opp_IZR. Qed.

Lemma zr_is_zero a : BigZ.eqb a 0 = true -> zr a = 0.
Proof. rewrite BigZ.spec_eqb, Z.eqb_eq. unfold zr. now intros ->. Qed.

Lemma two_to_pos e : 0 < two_to e.
Proof. apply powerRZ_lt. lra. Qed.

Lemma two_to_add e f : two_to (e + f) = two_to e * two_to f.
Proof. unfold two_to. rewrite BigZ.spec_add. apply powerRZ_add. lra. Qed.

Lemma IZR_power b n : (0 <= n)%Z -> IZR (b ^ n) = powerRZ (IZR b) n.
Proof. intros N. rewrite <- (Z2Nat.id n N), <- pow_IZR. apply pow_powerRZ. Qed.

(** A shift by [n], of either sign, divides by 2^n and rounds down. *)
Lemma shift_floor a n : 0 <= zr a - zr (BigZ.shiftr a n) * two_to n <= two_to n.
Proof.
  pose proof (two_to_pos n) as P. unfold zr, two_to in *. rewrite BigZ.spec_shiftr.
  generalize dependent (BigZ.to_Z n). generalize (BigZ.to_Z a). clear. intros a n P.
  destruct (Z_le_gt_dec 0 n).
  - rewrite Z.shiftr_div_pow2, <- IZR_power, <- mult_IZR, <- minus_IZR in * by trivial.
    apply lt_IZR in P. pose proof (Z.mod_pos_bound a _ P). rewrite Z.mod_eq in * by lia.
    split; apply IZR_le; lia.
  - rewrite Z.shiftr_mul_pow2, mult_IZR, IZR_power, Rmult_assoc, <- powerRZ_add by (lia || lra).
    rewrite Z.add_opp_diag_l. simpl. lra.
Qed.

(** * Rationals *)

Definition qr (a : bigQ) : R := Q2R (BigQ.to_Q a).

Lemma qr_integer a : qr (BigQ.Qz a) = zr a.
Proof. unfold qr, zr, Q2R. simpl. field. Qed.

Lemma qr_0 : qr 0 = 0.
Proof. apply (qr_integer 0). Qed.

Lemma qr_1 : qr 1 = 1.
Proof. apply (qr_integer 1). Qed.

Lemma qr_add a b : qr (a + b) = qr a + qr b.
Proof. unfold qr. rewrite <- Q2R_plus. apply Qeq_eqR, BigQ.spec_add. Qed.

Lemma qr_sub a b : qr (a - b) = qr a - qr b.
Proof. unfold qr. rewrite <- Q2R_minus. apply Qeq_eqR, BigQ.spec_sub. Qed.

Lemma qr_mul a b : qr (a * b) = qr a * qr b.
Proof. unfold qr. rewrite <- Q2R_mult. apply Qeq_eqR, BigQ.spec_mul. Qed.

Lemma qr_div a b : qr (a / b) = qr a / qr b.
Proof.
  unfold qr. rewrite (Qeq_eqR _ _ (BigQ.spec_div a b)).
  destruct (Qeq_dec (BigQ.to_Q b) 0) as [Z|Z]; [|now apply Q2R_div].
  rewrite (Qeq_eqR (_ / _) 0) by (rewrite Z; apply Qmult_0_r).
  rewrite (Qeq_eqR _ _ Z), RMicromega.Q2R_0. unfold Rdiv. rewrite Rinv_0. ring.
Qed.

Definition less (a b : bigQ) : bool := match BigQ.compare a b with Lt => true | _ => false end.
Definition at_most (a b : bigQ) : bool := negb (less b a).

Lemma less_spec a b : less a b = true <-> qr a < qr b.
Proof.
  unfold less. rewrite BigQ.spec_compare. transitivity (BigQ.to_Q a < BigQ.to_Q b)%Q.
  - rewrite Qlt_alt. now destruct Qcompare.
  - split; [apply Qlt_Rlt | apply Rlt_Qlt].
Qed.

Lemma at_most_spec a b : at_most a b = true <-> qr a <= qr b.
Proof.
  unfold at_most. rewrite Bool.negb_true_iff, <- Bool.not_true_iff_false, less_spec. lra.
Qed.

Lemma equal_spec a b : BigQ.eq_bool a b = true <-> qr a = qr b.
Proof. rewrite BigQ.spec_eq_bool, Qeq_bool_iff. split; [apply Qeq_eqR | apply eqR_Qeq]. Qed.

(** m b^e, given the powers of b with exponents that are not negative. *)
Definition scaled (power : bigZ -> bigZ) (m e : bigZ) : bigQ :=
  if BigZ.leb 0 e then BigQ.Qz (m * power e) else BigQ.div (BigQ.Qz m) (BigQ.Qz (power (- e)%bigZ)).

Lemma qr_scaled b power m e :
  (forall n, (0 <= BigZ.to_Z n)%Z -> BigZ.to_Z (power n) = (b ^ BigZ.to_Z n)%Z) ->
  qr (scaled power m e) = zr m * powerRZ (IZR b) (BigZ.to_Z e).
Proof.
  intros P. unfold scaled. rewrite BigZ.spec_leb. change (BigZ.to_Z 0) with 0%Z.
  destruct (Z.leb_spec 0 (BigZ.to_Z e)).
  - rewrite qr_integer, zr_mul. unfold zr at 2. now rewrite P, IZR_power.
  - rewrite qr_div, !qr_integer. unfold zr at 2, Rdiv.
    rewrite P, IZR_power; rewrite BigZ.spec_opp; try lia. now rewrite powerRZ_neg', Rinv_inv.
Qed.

Definition dyadic : bigZ -> bigZ -> bigQ := scaled (BigZ.shiftl 1).

Lemma qr_dyadic m e : qr (dyadic m e) = zr m * two_to e.
Proof. apply (qr_scaled 2). intros n _. rewrite BigZ.spec_shiftl. apply Z.shiftl_1_l. Qed.

(** * Literals *)

Fixpoint digit_list (d : uint) : list bigZ :=
  match d with
  | Nil => []
  | D0 d => 0 :: digit_list d | D1 d => 1 :: digit_list d | D2 d => 2 :: digit_list d
  | D3 d => 3 :: digit_list d | D4 d => 4 :: digit_list d | D5 d => 5 :: digit_list d
  | D6 d => 6 :: digit_list d | D7 d => 7 :: digit_list d | D8 d => 8 :: digit_list d
  | D9 d => 9 :: digit_list d
  end%bigZ.

(** The integer with these digits in base [b], the lowest first. *)
Fixpoint in_base (b : bigZ) (digits : list bigZ) : bigZ :=
  match digits with [] => 0 | x :: rest => x + b * in_base b rest end%bigZ.

(** The digits of the same integer in base b^2. *)
Fixpoint paired (b : bigZ) (digits : list bigZ) : list bigZ :=
  match digits with x :: y :: rest => (x + b * y)%bigZ :: paired b rest | _ => digits end.

Lemma paired_spec b : forall digits, (in_base (b * b) (paired b digits) == in_base b digits)%bigZ.
Proof. fix IH 1. intros [|x [|y rest]]; cbn [paired in_base]; rewrite ?IH; ring. Qed.

(** [in_base], with far fewer operations on long numbers. *)
Fixpoint by_pairs (rounds : nat) (b : bigZ) (digits : list bigZ) : bigZ :=
  match rounds, digits with
  | S rounds, _ :: _ :: _ :: _ => by_pairs rounds (b * b) (paired b digits)
  | _, _ => in_base b digits
  end.

Lemma by_pairs_spec rounds b digits : (by_pairs rounds b digits == in_base b digits)%bigZ.
Proof.
  revert b digits. induction rounds as [|n IH]; [reflexivity|].
  intros b [|x [|y [|z rest]]]; try reflexivity. cbn [by_pairs]. rewrite IH. apply paired_spec.
Qed.

Definition from_digits (i : signed_int) : bigZ :=
  let size d := by_pairs 32 10 (digit_list (Decimal.rev d)) in
  match i with Pos d => size d | Neg d => BigZ.opp (size d) end.

Lemma from_digits_spec i : BigZ.to_Z (from_digits i) = Z.of_int i.
Proof.
  assert (L : forall d n, BigZ.to_Z (by_pairs n 10 (digit_list d)) = Z.of_N (Unsigned.of_lu d)).
  { intros d n. etransitivity; [apply by_pairs_spec|].
    induction d; cbn [digit_list in_base Unsigned.of_lu]; trivial;
      now rewrite BigZ.spec_add, BigZ.spec_mul, IHd, ?N2Z.inj_add, N2Z.inj_mul. }
  destruct i; cbv beta iota zeta delta [from_digits Z.of_int Z.of_uint];
    now rewrite ?BigZ.spec_opp, L, Unsigned.of_uint_alt.
Qed.

Definition from_scientific (i : signed_int) (f : uint) (e : Z) : bigQ :=
  scaled (BigZ.pow 10) (from_digits (app_int i f)) (BigZ.of_Z (e - Z.of_nat (nb_digits f))).

Fixpoint rational (x : number) : bigQ :=
  match x with
  | Digits (Decimal i f) => from_scientific i f 0
  | Digits (DecimalExp i f e) => from_scientific i f (Z.of_int e)
  | Quotient a b => BigQ.div (rational a) (rational b)
  end.

Lemma qr_rational x : qr (rational x) = value x.
Proof.
  assert (S : forall i f e, qr (from_scientific i f e) = scientific i f e).
  { intros. unfold from_scientific. rewrite (qr_scaled 10) by (intros; apply BigZ.spec_pow).
    unfold zr. now rewrite from_digits_spec, BigZ.spec_of_Z. }
  induction x as [[]|]; cbn [rational value]; rewrite ?qr_div, ?S; congruence.
Qed.

#[export] Hint Rewrite zr_0 zr_add zr_sub zr_mul zr_opp two_to_add
  qr_integer qr_add qr_sub qr_mul qr_div qr_dyadic qr_rational : exact.

(** * Gaussian rationals *)

Definition gaussian : Type := bigQ * bigQ.
Definition gc (a : gaussian) : C := (qr (fst a), qr (snd a)).

Definition g_real (a : bigQ) : gaussian := (a, 0%bigQ).
Definition g_integer (a : bigZ * bigZ) : gaussian := (BigQ.Qz (fst a), BigQ.Qz (snd a)).
Definition g_literal (a : number * number) : gaussian := (rational (fst a), rational (snd a)).
Definition g_add (a b : gaussian) : gaussian := (fst a + fst b, snd a + snd b)%bigQ.
Definition g_mul (a b : gaussian) : gaussian :=
  (fst a * fst b - snd a * snd b, fst a * snd b + snd a * fst b)%bigQ.
Definition g_equal (a b : gaussian) : bool :=
  BigQ.eq_bool (fst a) (fst b) && BigQ.eq_bool (snd a) (snd b).
Definition g_zero (a : gaussian) : bool := g_equal a (g_real 0).

(** The Gaussian integer [a] as a complex number. *)
Definition zc (a : bigZ * bigZ) : C := (zr (fst a), zr (snd a)).

Ltac by_parts := unfold gc; cbn [fst snd g_real g_integer g_literal g_add g_mul];
  now autorewrite with exact.

Lemma gc_real a : gc (g_real a) = qr a.
Proof. by_parts. Qed.

Lemma gc_integer a : gc (g_integer a) = zc a.
Proof. by_parts. Qed.

Lemma gc_literal a : gc (g_literal a) = complex a.
Proof. by_parts. Qed.

Lemma gc_add a b : gc (g_add a b) = (gc a + gc b)%C.
Proof. by_parts. Qed.

Lemma gc_mul a b : gc (g_mul a b) = (gc a * gc b)%C.
Proof. by_parts. Qed.

#[export] Hint Rewrite gc_real gc_integer gc_literal gc_add gc_mul : exact.

Lemma g_equal_spec a b : g_equal a b = true <-> gc a = gc b.
Proof.
  unfold g_equal, gc. rewrite Bool.andb_true_iff, !equal_spec. symmetry. apply pair_equal_spec.
Qed.

Lemma g_zero_spec a : g_zero a = true <-> gc a = 0.
Proof. unfold g_zero. now rewrite g_equal_spec, gc_real, qr_0. Qed.

Lemma g_nonzero a : negb (g_zero a) = true -> gc a <> 0.
Proof. rewrite <- g_zero_spec. now destruct g_zero. Qed.
