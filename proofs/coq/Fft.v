(** The FFT of the ring models: [Twiddles::transform] in
    src/trusted/evaluate/rings/transform.rs, in either format.

    [transform_tracks]: each level adds [level_error] to the error of the input.
    [fft_error_doubles], [fft_error_double_doubles]: on 2^l exact inputs, each
    output is within 5 UNIT l or 1.02 TWIDDLE_ERROR l of the exact transform,
    times the sum of the moduli of the inputs.

    An array is a function of its index. The code finishes short blocks level by
    level and the model one at a time; the blocks do not overlap, so every
    number goes through the same operations. *)

From Flocq Require Import Core.
From Encircle Require Import FftExact Binary64 DoubleDouble FftFormats FftButterfly.

(** Entry 2^l + k stands for exp(pi i k / 2^l). *)
Definition twiddles_for (table : nat -> Dd * Dd) (levels : nat) : Prop :=
  forall l k, (l < levels)%nat -> (k < 2 ^ l)%nat ->
  twiddle_for (table (2 ^ l + k)%nat) (omega (S l) ^ k).

Section Transform.

Variables (F : Format) (table : nat -> Dd * Dd).

(** * The code *)

(** Entry k of a block, once [two_levels] has run on four blocks of q entries. *)
Definition two_levels (q : nat) (data : nat -> Pair F) (block k : nat) : Pair F :=
  let outer := table (2 * q + k)%nat in
  let inner := table (q + k)%nat in
  let (even_sum, even) := butterfly F (data k) (data (k + 2 * q)%nat) in
  let (odd_sum, odd) := butterfly F (data (k + q)%nat) (data (k + q + 2 * q)%nat) in
  let top := butterfly F even_sum odd_sum in
  let bottom := butterfly F (rotate F even outer) (rotate F (times_i F odd) outer) in
  match block with
  | 0 => fst top
  | 1 => rotate F (snd top) inner
  | 2 => fst bottom
  | _ => rotate F (snd bottom) inner
  end%nat.

Fixpoint transform (levels : nat) (data : nat -> Pair F) (i : nat) : Pair F :=
  match levels with
  | 0 => data i
  | 1 => (if i =? 0 then fst else snd) (butterfly F (data 0) (data 1))
  | S (S l) => transform l (two_levels (2 ^ l) data (i / 2 ^ l)) (i mod 2 ^ l)
  end%nat.

(** * The proofs *)

Hypothesis F_accurate : accurate F.

Lemma level_error_pos : 0 < level_error F.
Proof.
  pose proof (roundoff_pos F F_accurate). unfold level_error. rewrite TWIDDLE_ERROR_value. numeric.
Qed.

(** One level on a pair of entries. A sum, which is not rotated, errs less. *)
Lemma level_tracks e a b x y m n :
  tracks F e a x m -> tracks F e b y n -> e + level_error F <= 1 / 1000 ->
  tracks F (e + level_error F) (fst (butterfly F a b)) (x + y) (m + n) /\
  tracks F (e + level_error F) (snd (butterfly F a b)) (x - y) (m + n) /\
  forall t w, twiddle_for t w -> Cmod w = 1 ->
  tracks F (e + level_error F) (rotate F (snd (butterfly F a b)) t) ((x - y) * w) (m + n) /\
  tracks F (e + level_error F) (rotate F (times_i F (snd (butterfly F a b))) t)
    (Ci * (x - y) * w) (m + n).
Proof.
  unfold level_error. intros A B Small. pose proof (roundoff_pos F F_accurate).
  assert (0 < TWIDDLE_ERROR) by apply bpow_gt_0.
  destruct (butterfly_error F F_accurate _ _ _ _ _ _ _ A B) as [Sum Difference]. lra.
  pose proof (tracks_times_i F F_accurate _ _ _ _ Difference) as Turned.
  split; [|split; [|intros t w T W; split]]; eapply tracks_weaken; try reflexivity.
  1: exact Sum. 2: exact Difference.
  3: apply (rotate_error F F_accurate _ _ _ _ t w Difference); trivial.
  5: apply (rotate_error F F_accurate _ _ _ _ t w Turned); trivial.
  all: lra.
Qed.

Definition merge (l : nat) (m : nat -> R) (k : nat) : R := m k + m (k + 2 ^ l)%nat.

Lemma total_merge l m : total (2 ^ S l) m = total (2 ^ l) (merge l m).
Proof. unfold merge. now rewrite pow2_S, total_split, total_plus. Qed.

Lemma two_levels_tracks l e data x m first second k :
  twiddles_for table (S (S l)) -> e + level_error F + level_error F <= 1 / 1000 ->
  (forall k, (k < 2 ^ S (S l))%nat -> tracks F e (data k) (x k) (m k)) -> (k < 2 ^ l)%nat ->
  tracks F (e + level_error F + level_error F)
    (two_levels (2 ^ l) data (2 * Nat.b2n first + Nat.b2n second) k)
    (halve l (halve (S l) x first) second k) (merge l (merge (S l) m) k).
Proof.
  intros Table Small Data K. pose proof level_error_pos.
  pose proof (Table (S l) k ltac:(lia) ltac:(simpl; lia)) as Outer.
  pose proof (Table l k ltac:(lia) K) as Inner.
  assert (First : forall i, (i < 2 ^ S l)%nat -> _) by
    (intros i I; refine (level_tracks _ _ _ _ _ _ _ (Data i _) (Data (i + 2 ^ S l)%nat _) _);
     [simpl in *; lia .. | lra]).
  destruct (First k) as (EvenSum & _ & Even). simpl; lia.
  destruct (First (k + 2 ^ l)%nat) as (OddSum & _ & Odd). simpl; lia.
  destruct (Even _ _ Outer (Cmod_omega_pow _ _)) as [Even' _].
  destruct (Odd _ _ Outer (Cmod_omega_pow _ _)) as [_ Odd'].
  replace (Ci * _ * _)%C with (halve (S l) x true (k + 2 ^ l)) in Odd'
    by (unfold halve; rewrite Cpow_add, omega_quarter; ring).
  destruct (level_tracks _ _ _ _ _ _ _ EvenSum OddSum Small) as (A & _ & B).
  destruct (level_tracks _ _ _ _ _ _ _ Even' Odd' Small) as (C & _ & D).
  destruct first, second.
  - apply (D _ _ Inner (Cmod_omega_pow _ _)).
  - exact C.
  - apply (B _ _ Inner (Cmod_omega_pow _ _)).
  - exact A.
Qed.

Theorem transform_tracks levels : forall e data x m j,
  twiddles_for table levels -> e + INR levels * level_error F <= 1 / 1000 ->
  (forall k, (k < 2 ^ levels)%nat -> tracks F e (data k) (x k) (m k)) ->
  tracks F (e + INR levels * level_error F)
    (transform levels data (reverse levels j)) (dft levels x j) (total (2 ^ levels) m).
Proof.
  induction levels as [[|[|l]] IH] using lt_wf_ind; intros e data x m j Table Small Data.
  - eapply tracks_weaken; [apply Data; simpl; lia | ..]; unfold dft; simpl; lra || ring.
  - destruct (level_tracks _ _ _ _ _ _ _ (Data 0%nat ltac:(simpl; lia))
                (Data 1%nat ltac:(simpl; lia))) as (Sum & Difference & _). simpl in Small; lra.
    rewrite dft_halve. cbn [reverse].
    destruct (Nat.odd j); (eapply tracks_weaken; [eassumption | ..]);
      unfold dft; simpl; lra || ring.
  - pose proof (reverse_lt l (Nat.div2 (Nat.div2 j))) as Rest.
    set (block := (2 * Nat.b2n (Nat.odd j) + Nat.b2n (Nat.odd (Nat.div2 j)))%nat).
    assert (Index : (reverse (S (S l)) j = 2 ^ l * block + reverse l (Nat.div2 (Nat.div2 j)))%nat)
      by (unfold block; simpl; lia).
    cbn [transform]. rewrite <- (Nat.div_unique _ _ _ _ Rest Index).
    rewrite <- (Nat.mod_unique _ _ _ _ Rest Index), !dft_halve, !total_merge.
    pose proof (Rmult_le_pos _ _ (pos_INR l) (Rlt_le _ _ level_error_pos)).
    rewrite !S_INR in *.
    replace (e + _) with (e + level_error F + level_error F + INR l * level_error F) by ring.
    apply IH. lia. { intros i k I. apply Table. lia. } lra.
    intros k K. apply two_levels_tracks; trivial. lra.
Qed.

Lemma transform_error levels bound data j :
  (levels <= 24)%nat -> level_error F <= bound -> twiddles_for table levels ->
  (forall k, (k < 2 ^ levels)%nat -> valid_pair F (data k)) ->
  let x k := complex F (data k) in
  Cmod (complex F (transform levels data (reverse levels j)) - dft levels x j)
  <= bound * INR levels * total (2 ^ levels) (fun k => Cmod (x k) + FLOOR).
Proof.
  intros L B Table Data x. pose proof FLOOR_pos. pose proof (pos_INR levels).
  apply tracks_error. eapply tracks_weaken; try reflexivity.
  - apply (transform_tracks levels 0); trivial.
    + pose proof (error_covers F F_accurate _ L). pose proof (roundoff_pos F F_accurate).
      unfold input_error in *. rewrite TWIDDLE_ERROR_value in *. numeric.
    + intros k K. pose proof (Cmod_ge_0 (x k)). split; auto; try lra.
      unfold x. rewrite Cmod_sub_self. lra.
  - nra.
Qed.

End Transform.

Theorem fft_error_doubles table levels (data : nat -> C) j :
  (levels <= 24)%nat -> twiddles_for table levels ->
  (forall k, (k < 2 ^ levels)%nat -> double (fst (data k)) /\ double (snd (data k))) ->
  Cmod (transform doubles table levels data (reverse levels j) - dft levels data j)
  <= QUAD_LEVEL_ERROR * INR levels * total (2 ^ levels) (fun k => Cmod (data k) + FLOOR).
Proof.
  intros L Table Data.
  replace (dft levels data j) with (dft levels (fun k => complex doubles (data k)) j)
    by (apply sum_below_ext; intros k; now destruct (data k)).
  apply (transform_error doubles table doubles_accurate); trivial.
  unfold level_error, QUAD_LEVEL_ERROR. rewrite TWIDDLE_ERROR_value. simpl. numeric.
Qed.

Theorem fft_error_double_doubles table levels (data : nat -> Dd * Dd) j :
  (levels <= 24)%nat -> twiddles_for table levels ->
  (forall k, (k < 2 ^ levels)%nat -> normalised (fst (data k)) /\ normalised (snd (data k))) ->
  let x k := complex double_doubles (data k) in
  let output := transform double_doubles table levels data (reverse levels j) in
  Cmod (complex double_doubles output - dft levels x j)
  <= 102 / 100 * TWIDDLE_ERROR * INR levels * total (2 ^ levels) (fun k => Cmod (x k) + FLOOR).
Proof.
  intros L Table Data.
  apply (transform_error double_doubles table double_doubles_accurate); trivial.
  unfold level_error. rewrite TWIDDLE_ERROR_value. simpl. numeric.
Qed.
