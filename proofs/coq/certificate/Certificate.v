(** What a certificate file imports: the statement, the checker, and the syntax of their data. *)

From Coq Require Import List.
From Bignums Require Export BigZ.
From Encircle Require Export Numbers Statement Factors Witness Checker.
Export ListNotations.

Open Scope list_scope.
Open Scope number_scope.
