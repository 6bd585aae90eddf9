(** The constants of src/trusted/ball/hardware.rs and src/trusted/evaluate/horner.rs.

    tests/proved_constants.rs evaluates each definition below and fails if the
    Rust constant of the same name differs. *)

From Coq Require Import Reals.
From Flocq Require Import Core.
Open Scope R_scope.

Notation pow2 := (bpow radix2).

Definition UNIT : R := pow2 (-53).
Definition INFLATE : R := 1 + pow2 (-49).
Definition TINY : R := pow2 (-1022).
Definition PRODUCT_ERROR : R := 3 * UNIT.
Definition WEIGHT_FLOOR : R := pow2 (-960).
Definition PLAIN_ERROR : R := 8 * UNIT.
Definition COMPENSATED_ERROR : R := 128 * UNIT * UNIT.
Definition MAX_TERMS : R := pow2 24.
