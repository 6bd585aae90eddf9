(** A polynomial as a product of linear factors, p(x) = lead * prod (x - z).

    The roots are a list, so a multiple root is repeated and the degree is the
    length. [poly'] is the complex derivative of [poly] ([poly_derive]), and
    p'/p = sum 1/(x - z) away from the roots ([log_derivative]). *)

From Encircle Require Export Sums.

Fixpoint poly (lead : C) (roots : list C) (x : C) : C :=
  match roots with [] => lead | z :: l => ((x - z) * poly lead l x)%C end.

Fixpoint poly' (lead : C) (roots : list C) (x : C) : C :=
  match roots with [] => 0 | z :: l => (poly lead l x + (x - z) * poly' lead l x)%C end.

Definition pole_sum (roots : list C) (x : C) : C := sum_over roots (fun z => / (x - z))%C.

(** * Complex derivatives *)

Definition derivative (f : C -> C) (x l : C) : Prop :=
  @is_derive C_AbsRing (AbsRing_NormedModule C_AbsRing) f x l.

Lemma derivative_eq f x l m : derivative f x l -> l = m -> derivative f x m.
Proof. now intros H <-. Qed.

Lemma derivative_const a x : derivative (fun _ => a) x 0.
Proof. apply (@is_derive_const C_AbsRing (AbsRing_NormedModule C_AbsRing)). Qed.

Lemma derivative_id x : derivative (fun t => t) x 1.
Proof. apply (@is_derive_id C_AbsRing). Qed.

Lemma derivative_plus f g x l m :
  derivative f x l -> derivative g x m -> derivative (fun t => f t + g t)%C x (l + m).
Proof. apply (@is_derive_plus C_AbsRing (AbsRing_NormedModule C_AbsRing)). Qed.

Lemma derivative_mult f g x l m :
  derivative f x l -> derivative g x m ->
  derivative (fun t => f t * g t)%C x (l * g x + f x * m).
Proof. intros F G. exact (@is_derive_mult C_AbsRing f g x l m F G Cmult_comm). Qed.

Lemma derivative_unique f g x l m :
  (forall t, f t = g t) -> derivative f x l -> derivative g x m -> l = m.
Proof.
  intros E F G.
  apply (@is_derive_ext C_AbsRing (AbsRing_NormedModule C_AbsRing) f g x l E) in F.
  assert (U : forall k, derivative g x k -> C_derive g x = k).
  { intros k [_ D]. apply is_C_derive_unique. split. apply is_linear_scal_l. exact D. }
  now rewrite <- (U l), <- (U m).
Qed.

Theorem poly_derive lead roots x : derivative (poly lead roots) x (poly' lead roots x).
Proof.
  induction roots as [|z l IH]; simpl.
  - apply derivative_const.
  - eapply derivative_eq.
    + apply (derivative_mult (fun t => t - z)%C (poly lead l)); [|exact IH].
      apply derivative_plus. apply derivative_id. apply derivative_const.
    + ring.
Qed.

(** * The logarithmic derivative *)

Lemma poly_perm lead l m x : Permutation l m -> poly lead l x = poly lead m x.
Proof. induction 1; simpl; try congruence. ring. Qed.

Lemma poly'_perm lead l m x : Permutation l m -> poly' lead l x = poly' lead m x.
Proof.
  intros P. apply (derivative_unique (poly lead l) (poly lead m) x);
    auto using poly_derive, poly_perm.
Qed.

Lemma poly_neq_0 (lead : C) roots x : lead <> 0 -> ~ In x roots -> poly lead roots x <> 0.
Proof.
  intros L. induction roots; simpl; intros H; trivial.
  apply Cmult_neq_0; [apply Cminus_eq_contra|]; auto.
Qed.

Lemma poly'_pole_sum lead roots x :
  ~ In x roots -> poly' lead roots x = (poly lead roots x * pole_sum roots x)%C.
Proof.
  unfold pole_sum. induction roots as [|z l IH]; simpl; intros H.
  - ring.
  - rewrite IH by tauto. field. apply Cminus_eq_contra. auto.
Qed.

Theorem log_derivative (lead : C) roots x :
  lead <> 0 -> ~ In x roots -> (poly' lead roots x / poly lead roots x)%C = pole_sum roots x.
Proof. intros L H. rewrite poly'_pole_sum by trivial. field. now apply poly_neq_0. Qed.

(** * Roots at a distance *)

Definition distant (g : R) (x : C) (roots : list C) : Prop :=
  forall z, In z roots -> g <= Cmod (x - z).

Lemma distant_not_in g x roots : 0 < g -> distant g x roots -> ~ In x roots.
Proof. intros G D H. apply D in H. rewrite Cmod_sub_self in H. lra. Qed.

Lemma pole_sum_bound g x roots :
  0 < g -> distant g x roots -> Cmod (pole_sum roots x) <= INR (length roots) / g.
Proof.
  intros G D. apply sum_over_bound. intros z H. apply D in H.
  rewrite Cmod_inv by (apply Cmod_gt_0; lra). now apply Rinv_le_contravar.
Qed.

(** With one root [alpha] set apart: p = e Q and p' = Q (1 + e S), where e = x - alpha. *)
Lemma set_root_apart lead roots alpha others x :
  Permutation roots (alpha :: others) -> ~ In x others ->
  poly lead roots x = ((x - alpha) * poly lead others x)%C /\
  poly' lead roots x = (poly lead others x * (1 + (x - alpha) * pole_sum others x))%C.
Proof.
  intros P H. rewrite (poly_perm _ _ _ _ P), (poly'_perm _ _ _ _ P). simpl.
  rewrite poly'_pole_sum by trivial. split; ring.
Qed.
