(** Finite sums of real numbers, as bounds on finite sums of complex ones. *)

From Encircle Require Export Sums.

Fixpoint total (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S n => total n f + f n end.

Lemma total_le n f g : (forall k, (k < n)%nat -> f k <= g k) -> total n f <= total n g.
Proof. induction n; simpl; intros H. lra. apply Rplus_le_compat; auto. Qed.

Lemma total_plus n f g : total n (fun k => f k + g k) = total n f + total n g.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma total_scale n a f : total n (fun k => a * f k) = a * total n f.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma total_const n a : total n (fun _ => a) = INR n * a.
Proof. induction n; cbn [total]; rewrite ?IHn, ?S_INR; simpl; ring. Qed.

Lemma total_nonneg n f : (forall k, (k < n)%nat -> 0 <= f k) -> 0 <= total n f.
Proof. intros H. apply total_le in H. rewrite total_const in H. lra. Qed.

Lemma total_split m n f : total (n + m) f = total m f + total n (fun k => f (k + m)%nat).
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma sum_below_agree n f g :
  (forall k, (k < n)%nat -> f k = g k) -> sum_below n f = sum_below n g.
Proof. induction n; simpl; intros H; trivial. rewrite IHn, H; auto. Qed.

Lemma sum_below_minus n f g :
  sum_below n (fun k => f k - g k)%C = (sum_below n f - sum_below n g)%C.
Proof. induction n; simpl; rewrite ?IHn; ring. Qed.

Lemma sum_below_first n f : sum_below (S n) f = (f O + sum_below n (fun k => f (S k)))%C.
Proof. induction n; cbn [sum_below] in *; rewrite ?IHn; ring. Qed.

Lemma sum_below_swap m n (f : nat -> nat -> C) :
  sum_below m (fun i => sum_below n (f i)) = sum_below n (fun k => sum_below m (fun i => f i k)).
Proof.
  induction m; simpl.
  - rewrite sum_below_const. ring.
  - now rewrite sum_below_plus, IHm.
Qed.

Lemma sum_below_le n f g :
  (forall k, (k < n)%nat -> Cmod (f k) <= g k) -> Cmod (sum_below n f) <= total n g.
Proof.
  induction n; simpl; intros H. { rewrite Cmod_0. lra. }
  eapply Rle_trans. apply Cmod_triangle. apply Rplus_le_compat; auto.
Qed.
