(** Discs that hold a root. Write N = p(x)/p'(x), and d for the degree.

    [root_in_disc]: the disc D(x, d |N|) holds a root.
    [root_near_newton_point]: if every root but alpha is at least g from x, and
    s = (d - 1) |N| / g < 1, then |alpha - (x - N)| <= |N| s / (1 - s). *)

From Encircle Require Import Polynomial.

Lemma nearest_root x roots :
  roots <> [] -> exists alpha, In alpha roots /\ distant (Cmod (x - alpha)) x roots.
Proof.
  induction roots as [|a [|b l] IH]; intros H; [easy| |].
  - exists a. split. apply in_eq. intros z [<-|[]]. lra.
  - destruct IH as (c & I & D); [easy|].
    destruct (Rle_dec (Cmod (x - a)) (Cmod (x - c))); [exists a | exists c];
      (split; [auto using in_eq, in_cons|]); intros z [<-|Z]; try apply D in Z; lra.
Qed.

Theorem root_in_disc (lead : C) roots x :
  lead <> 0 -> poly' lead roots x <> 0 ->
  exists alpha, In alpha roots /\
    Cmod (x - alpha) <= INR (length roots) * Cmod (poly lead roots x / poly' lead roots x).
Proof.
  intros L P'. destruct (nearest_root x roots) as (alpha & I & D); [now intros ->|].
  exists alpha. split; trivial.
  set (N := (poly lead roots x / poly' lead roots x)%C). set (g := Cmod (x - alpha)) in *.
  destruct (Rle_lt_dec g 0) as [G|G].
  { pose proof (pos_INR (length roots)). pose proof (Cmod_ge_0 N). nra. }
  pose proof (distant_not_in _ _ _ G D) as X.
  assert (E : (pole_sum roots x * N)%C = 1).
  { rewrite <- (log_derivative lead) by trivial. unfold N. field. auto using poly_neq_0. }
  pose proof (Cmod_mult_le _ N _ _ (pole_sum_bound _ _ _ G D) (Rle_refl _)) as B.
  rewrite E, Cmod_1 in B.
  replace (INR (length roots) * Cmod N) with (g * (INR (length roots) / g * Cmod N))
    by (field; lra).
  nra.
Qed.

Theorem root_near_newton_point lead roots alpha others x g :
  Permutation roots (alpha :: others) -> 0 < g -> distant g x others ->
  poly' lead roots x <> 0 ->
  let N := (poly lead roots x / poly' lead roots x)%C in
  let s := (INR (length roots) - 1) * Cmod N / g in
  s < 1 -> Cmod (alpha - (x - N)) <= Cmod N * s / (1 - s).
Proof.
  intros P G D P' N s Hs.
  destruct (set_root_apart lead _ _ _ x P (distant_not_in _ _ _ G D)) as [E E'].
  set (S := pole_sum others x) in *.
  assert (B : Cmod (S * N) <= s).
  { replace s with (INR (length others) / g * Cmod N).
    - apply Cmod_mult_le. now apply pole_sum_bound. lra.
    - unfold s. rewrite (Permutation_length P). cbn [length]. rewrite S_INR. field. lra. }
  assert (H : (alpha - (x - N) = (alpha - x) * (S * N))%C).
  { assert (poly lead others x <> 0 /\ (1 + (x - alpha) * S)%C <> 0).
    { split; contradict P'; rewrite E', P'; ring. }
    unfold N. rewrite E, E'. now field. }
  pose proof (Cmod_mult_le (alpha - x) _ _ _ (Rle_refl _) B) as K. rewrite <- H in K.
  triangle (alpha - x, alpha - (x - N), N)%C.
  pose proof (Cmod_ge_0 (S * N)). apply Rle_div_r; nra.
Qed.
