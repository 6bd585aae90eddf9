(** What a certificate proves: [encloses polynomial discs].

    [C], [Cmod] and [Im] are Coquelicot's complex numbers, modulus and imaginary part.
    [value x] is the real number that the literal [x] spells. *)

From Coq Require Import Reals List.
From Coquelicot Require Import Complex.
From Encircle Require Import Numbers.
Import ListNotations.
Local Open Scope R_scope.

Variant kinds := Simple | Multiple | Cluster.
Variant reality := Real | NotReal | Undecided.

Record disc := Disc
  { re : number; im : number; radius : number; count : nat; kind : kinds; real : reality }.

Definition complex (a : number * number) : C := (value (fst a), value (snd a)).

(** a0 + a1 x + a2 x^2 + ... *)
Fixpoint horner (coefficients : list C) (x : C) : C :=
  match coefficients with [] => 0 | a :: rest => (a + x * horner rest x)%C end.

(** (x - z1) (x - z2) ... *)
Fixpoint product (roots : list C) (x : C) : C :=
  match roots with [] => 1 | z :: rest => ((x - z) * product rest x)%C end.

Definition inside (d : disc) (z : C) : Prop :=
  Cmod (z - complex (re d, im d))%C <= value (radius d).

Definition describes (d : disc) (roots : list C) : Prop :=
  length roots = count d /\
  forall z, In z roots ->
    inside d z /\
    (real d = Real -> Im z = 0) /\
    (real d = NotReal -> Im z <> 0) /\
    (kind d <> Cluster -> forall w, In w roots -> w = z).

(** No two discs meet, and the polynomial is a nonzero constant times a product of linear factors,
    whose roots fall into one group for each disc, as that disc describes. *)
Definition encloses (polynomial : list (number * number)) (discs : list disc) : Prop :=
  ForallOrdPairs (fun d e => forall z, ~ (inside d z /\ inside e z)) discs /\
  exists (lead : C) (groups : list (list C)),
    lead <> 0 /\
    Forall2 describes discs groups /\
    forall x, horner (map complex polynomial) x = (lead * product (concat groups) x)%C.
