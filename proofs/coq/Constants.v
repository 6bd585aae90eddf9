(** The constants of the Rust kernels in src/trusted/ball/ and src/trusted/evaluate/.

    tests/proved_constants.rs evaluates each definition below and fails if the
    Rust constant of the same name differs. It also says where to find those
    that have another name in Rust, or none. *)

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

(** Double-double balls. *)
Definition DD_SUM_ERROR : R := 4 * UNIT * UNIT.
Definition DD_PRODUCT_ERROR : R := 40 * UNIT * UNIT.

(** Ring models. [Format::error] is QUAD_LEVEL_ERROR * levels + QUAD_BASE_ERROR
    in doubles, and DD_MODEL_ERROR in double-doubles. *)
Definition MAX_ORDERS : R := 64.
Definition TWIDDLE_ERROR : R := pow2 (-90).
Definition QUAD_LEVEL_ERROR : R := 5 * UNIT.
Definition QUAD_BASE_ERROR : R := 48 * UNIT.
Definition DD_MODEL_ERROR : R := 64 * TWIDDLE_ERROR.

(** The doubles nearest to 1e-140, 1 + 1e-9 and 1 + 1e-8. *)
Definition UNDERFLOW : R := 8580997075163262 * pow2 (-518).
Definition POWER_SLACK : R := 1 + 4503600 * pow2 (-52).
Definition MAJORANT_SLACK : R := 1 + 45035996 * pow2 (-52).
