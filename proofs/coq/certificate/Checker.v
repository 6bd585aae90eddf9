(** The checker, and the theorem that it is right: [check_sound].

    The hints give the factors of the polynomial, and for each disc a witness for every distinct
    root in it. Each witness shows a root with at least the multiplicity of its factor. No two show
    the same root, and the multiplicities add up to the degree. So there is no other root, and no
    multiplicity is higher. *)

From Encircle Require Import Exact Polynomial Counting Statement Factors Circles Witness.

Record hints := Hints
  { scale : number * number; factors : list factor; witnesses : list (list witness) }.

Definition outline (d : disc) : circle := Circle (g_literal (re d, im d)) (rational (radius d)).

Lemma covers_outline d z : covers (outline d) z <-> inside d z.
Proof. unfold covers, inside. cbn [outline centre reach]. now rewrite gc_literal, qr_rational. Qed.

Section WithFactors.

Variable fs : list factor.

Definition place (w : witness) : circle := circle_of (factor_of fs w) w.
Definition weight (w : witness) : nat := multiplicity (factor_of fs w).

Definition agrees (d : disc) (w : witness) : bool :=
  contains (outline d) (place w) &&
  match real d with
  | Real => on_axis (factor_of fs w) w
  | NotReal => misses_axis (place w)
  | Undecided => true
  end.

Definition fills (d : disc) (ws : list witness) : bool :=
  forallb (agrees d) ws && all_apart place ws && Nat.eqb (list_sum (map weight ws)) (count d) &&
  match kind d, ws with Cluster, _ | _, _ :: [] => true | _, _ => false end.

Fixpoint all_filled (discs : list disc) (hinted : list (list witness)) : bool :=
  match discs, hinted with
  | d :: discs, ws :: hinted => fills d ws && all_filled discs hinted
  | [], [] => true
  | _, _ => false
  end.

Lemma all_filled_sound discs hinted d :
  all_filled discs hinted = true -> In d discs -> exists ws, In ws hinted /\ fills d ws = true.
Proof.
  revert hinted. induction discs as [|e discs IH]; intros [|ws hinted]; try easy.
  cbn [all_filled]. rewrite Bool.andb_true_iff. intros [First Rest] [<-|D].
  - eauto using in_eq.
  - destruct (IH _ Rest D) as (vs & V & F). eauto using in_cons.
Qed.

Variable roots : list C.
Hypothesis often :
  forall f z, In f fs -> horner (terms f) z = 0 -> (multiplicity f <= occurrences roots z)%nat.

Lemma weight_le w z :
  horner (terms (factor_of fs w)) z = 0 -> (weight w <= occurrences roots z)%nat.
Proof.
  assert (In (factor_of fs w) fs \/ weight w = O) as [F| ->]; [|now apply often | lia].
  unfold weight. destruct w; cbn [factor_of]; unfold factor_at;
    edestruct (@nth_in_or_default factor) as [I|E]; solve [left; exact I | right; now rewrite E].
Qed.

Lemma fills_sound d ws :
  fills d ws = true -> (forall w, In w ws -> shows_root (factor_of fs w) w) ->
  exists group, describes d group /\ part group roots.
Proof.
  unfold fills. rewrite !Bool.andb_true_iff, forallb_forall, Nat.eqb_eq.
  intros [[[Agree Apart] Count] Kind] Shown. apply all_apart_sound in Apart.
  set (lies w z := covers (place w) z /\ (on_axis (factor_of fs w) w = true -> Im z = 0)).
  destruct (gather lies (fun w l => exists z, l = repeat z (weight w)) ws roots)
    as (groups & Repeats & Part & Lies).
  - clear - Apart. induction Apart as [|a l A]; constructor; trivial.
    revert A. apply Forall_impl. intros b B z [[? _] [? _]]. now apply (B z).
  - intros w (z & Z & L)%Shown. exists (repeat z (weight w)). split; [eauto|]. split.
    + now apply part_repeat, weight_le.
    + now intros y ->%repeat_spec.
  - exists (concat groups). split; trivial. split.
    { rewrite <- Count. apply (length_of_groups _ _ _ _ Repeats).
      intros w l [z ->]. apply repeat_length. }
    intros z Z. destruct (Lies z Z) as (w & [Inside Claim]%Agree%andb_prop & Within & Axis).
    repeat split.
    + eapply covers_outline, contains_sound; eauto.
    + intros R. rewrite R in Claim. auto.
    + intros R. rewrite R in Claim. eauto using misses_axis_sound.
    + intros K y Y. destruct Repeats as [|v l ? ? [root ->] [|]]; [easy | | now destruct kind].
      simpl in Y, Z. rewrite app_nil_r in Y, Z. apply repeat_spec in Y, Z. congruence.
Qed.

End WithFactors.

Definition check (polynomial : list (number * number)) (discs : list disc) (h : hints) : bool :=
  factorises (map g_literal polynomial) (g_literal (scale h)) (factors h) &&
  Nat.eqb (list_sum (map count discs)) (degree (factors h)) &&
  all_apart outline discs &&
  all_filled (factors h) discs (witnesses h) &&
  confirmed (factors h) (concat (witnesses h)).

Theorem check_sound polynomial discs h :
  check polynomial discs h = true -> encloses polynomial discs.
Proof.
  unfold check. rewrite !Bool.andb_true_iff, Nat.eqb_eq.
  intros [[[[Factors Degree] Apart] Filled] Confirmed].
  apply factorises_sound in Factors as (lead & roots & Lead & Length & Splits & Often).
  assert (Disjoint : ForallOrdPairs (fun d e => forall z, ~ (inside d z /\ inside e z)) discs).
  { apply all_apart_sound in Apart. clear - Apart.
    induction Apart as [|d l D]; constructor; trivial.
    revert D. apply Forall_impl. intros e E z. rewrite <- !covers_outline. apply E. }
  split; trivial.
  destruct (gather inside describes discs roots Disjoint) as (groups & Described & Part & _).
  - intros d D. destruct (all_filled_sound _ _ _ _ Filled D) as (ws & W & Fills).
    destruct (fills_sound _ _ Often _ _ Fills) as (group & Describes & Part).
    + intros w I. apply (confirmed_sound _ _ _ Confirmed), in_concat. eauto.
    + exists group. split; [|split]; trivial. apply Describes.
  - exists lead, groups. repeat split; trivial. intros x.
    apply part_is_whole in Part.
    + rewrite <- poly_product, (poly_perm _ _ _ _ Part), <- Splits. unfold at_point.
      now rewrite map_map, (map_ext _ _ gc_literal).
    + rewrite (length_of_groups count _ _ _ Described); [congruence | now intros d l []].
Qed.
