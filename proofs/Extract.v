(** Extraction to OCaml. Integers become Zarith's, by the directives of Coq's
    standard library and by the one below; all of these are trusted. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt.
From Ksub Require Import Checker.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "verified.ml" check objective_of entry value_at gradient_at.
