(** Closed discs with rational centres and radii, and exact tests of how two of them lie. *)

From Encircle Require Import Exact.

Record circle := Circle { centre : gaussian; reach : bigQ }.

Definition covers (c : circle) (z : C) : Prop := Cmod (z - gc (centre c)) <= qr (reach c).
Definition disjoint (a b : circle) : Prop := forall z, ~ (covers a z /\ covers b z).

Definition squared_distance (a b : circle) : bigQ :=
  (let x := fst (centre a) - fst (centre b) in
   let y := snd (centre a) - snd (centre b) in x * x + y * y)%bigQ.

Lemma Cmod_square (z : C) : Cmod z * Cmod z = fst z * fst z + snd z * snd z.
Proof. unfold Cmod. rewrite sqrt_sqrt; nra. Qed.

Lemma qr_squared_distance a b :
  let d := Cmod (gc (centre a) - gc (centre b)) in qr (squared_distance a b) = d * d.
Proof. cbv zeta. rewrite Cmod_square. unfold squared_distance. now autorewrite with exact. Qed.

Definition contains (a b : circle) : bool :=
  let room := (reach a - reach b)%bigQ in
  at_most 0 room && at_most (squared_distance a b) (room * room).

Lemma contains_sound a b z : contains a b = true -> covers b z -> covers a z.
Proof.
  unfold contains, covers. rewrite Bool.andb_true_iff, !at_most_spec, qr_squared_distance.
  autorewrite with exact. intros [Room Near] Z.
  triangle (z - gc (centre a), z - gc (centre b), gc (centre a) - gc (centre b))%C.
  apply Rsqr_incr_0_var in Near; lra.
Qed.

(** * Bounding boxes *)

Record box := Box { inner : circle; west : bigQ; east : bigQ; south : bigQ; north : bigQ }.

Definition boxed (c : circle) : box :=
  let x := fst (centre c) in let y := snd (centre c) in
  Box c (x - reach c) (x + reach c) (y - reach c) (y + reach c).

Lemma boxed_sound c z :
  covers c z -> let b := boxed c in
  qr (west b) <= Re z <= qr (east b) /\ qr (south b) <= Im z <= qr (north b).
Proof.
  intros Z. cbn [boxed west east south north]. autorewrite with exact.
  apply (Rle_trans _ _ _ (Rmax_Cmod _)) in Z.
  split; apply Rabs_le_between'; eapply Rle_trans; try exact Z; [apply Rmax_l | apply Rmax_r].
Qed.

Definition misses_axis (c : circle) : bool := less 0 (south (boxed c)) || less (north (boxed c)) 0.

Lemma misses_axis_sound c z : misses_axis c = true -> covers c z -> Im z <> 0.
Proof.
  unfold misses_axis. rewrite Bool.orb_true_iff, !less_spec, qr_0.
  intros M Z. apply boxed_sound in Z. cbv zeta in Z. lra.
Qed.

(** * Disjointness *)

(** Discs in the order of their centres are nearly all told apart by one comparison. *)
Definition apart (a b : box) : bool :=
  if less (east a) (west b) then true
  else if less (north a) (south b) then true
  else if less (north b) (south a) then true
  else let both := (reach (inner a) + reach (inner b))%bigQ in
       less (both * both) (squared_distance (inner a) (inner b)).

Lemma apart_sound a b : apart (boxed a) (boxed b) = true -> disjoint a b.
Proof.
  intros H z [A B]. pose proof (boxed_sound _ _ A). pose proof (boxed_sound _ _ B).
  unfold apart in H. cbv zeta in *.
  do 3 (destruct less eqn:L in H; [apply less_spec in L; lra | clear L]).
  apply less_spec in H. rewrite qr_squared_distance in H. cbn [inner boxed] in H.
  autorewrite with exact in H. unfold covers in A, B.
  triangle (gc (centre a) - gc (centre b), z - gc (centre b), z - gc (centre a))%C.
  pose proof (Cmod_ge_0 (gc (centre a) - gc (centre b))). nra.
Qed.

Fixpoint boxes_apart (l : list box) : bool :=
  match l with [] => true | a :: rest => forallb (apart a) rest && boxes_apart rest end.

Definition all_apart {A} (place : A -> circle) (l : list A) : bool :=
  boxes_apart (map (fun a => boxed (place a)) l).

Lemma all_apart_sound {A} (place : A -> circle) l :
  all_apart place l = true -> ForallOrdPairs (fun a b => disjoint (place a) (place b)) l.
Proof.
  unfold all_apart. induction l as [|a l IH]; cbn [map boxes_apart]; [constructor|].
  rewrite Bool.andb_true_iff, forallb_forall. intros [First Rest]. constructor; auto.
  apply Forall_forall. intros b B. apply apart_sound, First, in_map_iff. eauto.
Qed.
