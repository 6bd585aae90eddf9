(** Numbers as a certificate writes them: a decimal such as [-1.25e-30], or [a / b] of two.

    A literal keeps its digits, because Coq takes seconds to read a long one in binary. *)

From Coq Require Import Reals Decimal.

Inductive number := Digits (d : decimal) | Quotient (a b : number).

(** The digits [i] before the point and [f] after it, times 10^e. *)
Definition scientific (i : signed_int) (f : uint) (e : Z) : R :=
  IZR (Z.of_int (app_int i f)) * powerRZ 10 (e - Z.of_nat (nb_digits f)).

Fixpoint value (x : number) : R :=
  match x with
  | Digits (Decimal i f) => scientific i f 0
  | Digits (DecimalExp i f e) => scientific i f (Z.of_int e)
  | Quotient a b => value a / value b
  end.

Definition read (literal : Number.number) : option number :=
  match literal with Number.Decimal d => Some (Digits d) | _ => None end.

Definition show (x : number) : option Number.number :=
  match x with Digits d => Some (Number.Decimal d) | _ => None end.

Declare Scope number_scope.
Delimit Scope number_scope with number.
Bind Scope number_scope with number.
Number Notation number read show : number_scope.
Infix "/" := Quotient : number_scope.
