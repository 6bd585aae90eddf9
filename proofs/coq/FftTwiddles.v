(** The tables of powers: [Powers] and [Twiddles::new] in
    src/trusted/evaluate/rings/transform.rs.

    [powers_enclose]: [Powers::get] holds x^k, if the balls that come from MPFR
    hold their powers of x.
    [twiddles_accurate]: a table that passes the check of its radii meets the
    hypothesis of Fft.v. [twiddles_exist]: that hypothesis can be met.
    [root_encloses]: [Twiddles::root] holds its root of unity. *)

From Flocq Require Import Core.
From Encircle Require Import FftExact Binary64 DoubleDouble DoubleDoubleBalls DoubleDoubleInputs.
From Encircle Require Import FftFormats FftButterfly Fft.

(** What one short table takes from MPFR: x, and every 64th power of it. *)
Record Seeds := { base : DdBall; starts : nat -> DdBall }.

Definition seeds_for (s : Seeds) (x : C) (length : nat) : Prop :=
  dd_holds (base s) x /\
  forall i, (64 * i < length)%nat -> dd_holds (starts s i) (x ^ (64 * i)%nat).

(** * The code *)

Definition short_table (s : Seeds) (k : nat) : DdBall :=
  Nat.iter (k mod 64) (fun power => dd_mul power (base s)) (starts s (k / 64)).

Definition powers_get (fine coarse : Seeds) (split k : nat) : DdBall :=
  dd_mul (short_table coarse (k / 2 ^ split)) (short_table fine (k mod 2 ^ split)).

(** The table of 2^(l+1) entries that [Twiddles::new] fills and accepts. *)
Definition filled (table : nat -> Dd * Dd) (l : nat) (power : nat -> DdBall) : Prop :=
  (forall j, (j < 2 ^ l)%nat ->
     table (2 ^ l + j)%nat = (dd_re (power j), dd_im (power j)) /\
     dd_rad (power j) <= TWIDDLE_ERROR) /\
  forall i, (0 < i < 2 ^ l)%nat -> table i = table (2 * i)%nat.

Definition entry_ball (table : nat -> Dd * Dd) (i : nat) : DdBall :=
  {| dd_re := fst (table i); dd_im := snd (table i); dd_rad := TWIDDLE_ERROR |}.

(** [Twiddles::root], for a size of 2^(l+1). *)
Definition root (table : nat -> Dd * Dd) (l j : nat) : DdBall :=
  if (j <? 2 ^ l)%nat then entry_ball table (2 ^ l + j) else dd_opp (entry_ball table j).

(** * The proofs *)

Lemma short_table_holds s x length k :
  seeds_for s x length -> (k < length)%nat -> dd_holds (short_table s k) (x ^ k).
Proof.
  intros [Base Starts] K. unfold short_table. pose proof (Nat.div_mod k 64 ltac:(lia)) as E.
  specialize (Starts (k / 64)%nat ltac:(lia)).
  replace (x ^ k)%C with (x ^ (k mod 64 + 64 * (k / 64))%nat)%C by (f_equal; lia).
  clear E. induction (k mod 64) as [|n IH]. exact Starts.
  cbn [Nat.add Cpow]. rewrite Cmult_comm. now apply dd_mul_encloses.
Qed.

Theorem powers_enclose fine coarse split count x k :
  seeds_for fine x (2 ^ split) -> seeds_for coarse (x ^ (2 ^ split)%nat) (S (count / 2 ^ split)) ->
  (k < count)%nat -> dd_holds (powers_get fine coarse split k) (x ^ k).
Proof.
  intros Fine Coarse K. assert (N : (2 ^ split <> 0)%nat) by now apply Nat.pow_nonzero.
  rewrite (Nat.div_mod k _ N) at 2. rewrite Cpow_add, Nat.mul_comm, Cpow_mul.
  apply dd_mul_encloses; eapply short_table_holds; eauto using Nat.mod_upper_bound.
  apply le_n_S, Nat.div_le_mono; lia.
Qed.

Theorem twiddles_accurate table top power levels :
  filled table top power ->
  (forall j, (j < 2 ^ top)%nat -> dd_holds (power j) (omega (S top) ^ j)) ->
  (levels <= S top)%nat -> twiddles_for table levels.
Proof.
  intros [Top Copies] Power Levels l k L. assert (E : (top - l + l = top)%nat) by lia.
  clear L. revert E k. generalize (top - l)%nat. intros gap. revert l.
  induction gap as [|gap IH]; intros l E k K.
  - simpl in E. subst l. destruct (Top k K) as [-> Radius], (Power k K) as [Re Im _ Within].
    repeat (split; trivial). eapply Rle_trans; eassumption.
  - assert (2 ^ S l <= 2 ^ top)%nat by (apply Nat.pow_le_mono_r; lia).
    rewrite Copies, <- omega_double by (simpl in *; lia).
    replace (2 * (2 ^ l + k))%nat with (2 ^ S l + 2 * k)%nat by (simpl; lia).
    apply IH; simpl; lia.
Qed.

Theorem root_encloses table l j :
  twiddles_for table (S l) -> (j < 2 ^ S l)%nat -> dd_holds (root table l j) (omega (S l) ^ j).
Proof.
  intros Table J.
  assert (Entry : forall k, (k < 2 ^ l)%nat ->
                  dd_holds (entry_ball table (2 ^ l + k)) (omega (S l) ^ k)).
  { intros k K. destruct (Table l k (le_n _) K) as (Re & Im & Within).
    split; trivial. now apply generic_format_FLT_bpow. }
  unfold root. destruct (Nat.ltb_spec j (2 ^ l)). now apply Entry.
  replace j with (2 ^ l + (j - 2 ^ l))%nat by lia. rewrite Cpow_add, omega_half.
  replace (_ * _)%C with (- omega (S l) ^ (j - 2 ^ l)%nat)%C by ring.
  apply dd_opp_encloses, Entry. simpl in J. lia.
Qed.

Theorem twiddles_exist : exists table, forall levels, twiddles_for table levels.
Proof.
  exists (fun i => let w := (omega (S (Nat.log2 i)) ^ (i - 2 ^ Nat.log2 i)%nat)%C in
                   (nearest (fst w), nearest (snd w))).
  intros levels l k _ K. rewrite (Nat.log2_unique _ l) by (simpl; lia).
  replace (2 ^ l + k - 2 ^ l)%nat with k by lia.
  destruct (parts_le_Cmod (omega (S l) ^ k)) as [Re Im]. rewrite Cmod_omega_pow in Re, Im.
  apply nearest_error_small in Re, Im. do 2 (split; [apply nearest_error |]).
  eapply Rle_trans. apply Cmod_le_add; [exact Re | exact Im]. rewrite TWIDDLE_ERROR_value. numeric.
Qed.
