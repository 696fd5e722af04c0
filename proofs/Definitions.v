(** The meaning of the problem, apart from any algorithm. Compare it with Huang,
    Wang and Zhou, "On Optimal Approximations for k-Submodular Maximization via
    Multilinear Extension". Numbers are rational, and [==] is their equality. *)

From Coq Require Export Arith QArith List.
Export ListNotations.

Fixpoint sum {A} (range : list A) (term : A -> Q) : Q :=
  match range with [] => 0 | a :: rest => term a + sum rest term end.

(** Items are 0..n-1 and labels are 1..k. *)
Notation items n := (seq 0 n).
Notation labels k := (seq 1 k).

(** * Functions of assignments *)

(** An assignment gives each item a label, or 0 for none. *)
Definition assignment (n k : nat) (s : list nat) : Prop :=
  length s = n /\ Forall (fun a => a <= k)%nat s.

Definition objective := list nat -> Q.

Definition meet_label (a b : nat) : nat := if a =? b then a else 0.

Definition join_label (a b : nat) : nat :=
  if a =? b then a else if a =? 0 then b else if b =? 0 then a else 0.

Fixpoint itemwise (op : nat -> nat -> nat) (s t : list nat) : list nat :=
  match s, t with a :: s, b :: t => op a b :: itemwise op s t | _, _ => [] end.

Notation meet := (itemwise meet_label).
Notation join := (itemwise join_label).

Definition k_submodular (n k : nat) (f : objective) : Prop :=
  forall s t, assignment n k s -> assignment n k t ->
  f (meet s t) + f (join s t) <= f s + f t.

(** [below s t]: t keeps every label that s gives. *)
Definition below : list nat -> list nat -> Prop :=
  Forall2 (fun a b => a = 0 \/ a = b)%nat.

Definition monotone (n k : nat) (f : objective) : Prop :=
  forall s t, assignment n k s -> assignment n k t -> below s t -> f s <= f t.

(** A constraint sees only which items have a label. *)
Definition support (s : list nat) : list bool := map (fun a => negb (a =? 0)) s.

Definition feasible (n k : nat) (allowed : list bool -> bool) (s : list nat) : Prop :=
  assignment n k s /\ allowed (support s) = true.

(** * The multilinear extension *)

(** [x i j] is the probability that item i has label j. *)
Definition point := nat -> nat -> Q.

Definition mass (k : nat) (row : nat -> Q) : Q := sum (labels k) row.

Definition in_simplex (n k : nat) (x : point) : Prop :=
  forall i, (i < n)%nat ->
  (forall j, (1 <= j <= k)%nat -> 0 <= x i j) /\ mass k (x i) <= 1.

Definition chance (k : nat) (row : nat -> Q) (a : nat) : Q :=
  match a with O => 1 - mass k row | _ => row a end.

Fixpoint probability (k : nat) (x : point) (s : list nat) : Q :=
  match s with
  | [] => 1
  | a :: s => chance k (x O) a * probability k (fun i => x (S i)) s
  end.

(** Every assignment once, in the order of a table. *)
Fixpoint assignments (n k : nat) : list (list nat) :=
  match n with
  | O => [[]]
  | S n => flat_map (fun a => map (cons a) (assignments n k)) (seq 0 (S k))
  end.

Definition F (n k : nat) (f : objective) (x : point) : Q :=
  sum (assignments n k) (fun s => f s * probability k x s).

(** x plus t times the unit vector of (i, j). *)
Definition move (x : point) (i j : nat) (t : Q) : point :=
  fun i' j' => x i' j' + (if (i' =? i) && (j' =? j) then t else 0).

(** F and its derivatives are affine along each coordinate (the theorems
    [F_affine] and [derivative_affine]), so a unit difference is the derivative. *)
Definition partial (G : point -> Q) (i j : nat) (x : point) : Q :=
  G (move x i j 1) - G x.
