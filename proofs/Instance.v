(** What an instance means to the extracted checker: a table and constraints. *)

From Ksub Require Export Compute.

(** A set of items is a list of n booleans. *)
Inductive constraint :=
| Uniform (rank : Q)
| Partition (parts : list (list bool * Q))
| Knapsack (costs : list Q) (budget : Q)
| Listed (largest : list (list bool)).  (** these sets and their subsets *)

Record instance := {
  item_count : nat;
  label_count : nat;
  table : list Q;
  constraints : list constraint
}.

(** * The objective *)

Inductive tree := Leaf (v : Q) | Node (children : list tree).

Fixpoint chunks (count size : nat) (values : list Q) : list (list Q) :=
  match count with
  | O => []
  | S count => firstn size values :: chunks count size (skipn size values)
  end.

Fixpoint tree_of n k (values : list Q) : tree :=
  match n with
  | O => Leaf (hd 0 values)
  | S n => Node (map (tree_of n k) (chunks (S k) (S k ^ n) values))
  end.

Fixpoint lookup (t : tree) (s : list nat) {struct s} : Q :=
  match s, t with
  | [], Leaf v => v
  | a :: s, Node children => lookup (nth a children (Leaf 0)) s
  | _, _ => 0
  end.

Definition tree_for (I : instance) : tree := tree_of (item_count I) (label_count I) (table I).

Definition objective_of (I : instance) : objective := lookup (tree_for I).

(** The function that is looked up is the one that the table lists, in its order. *)
Theorem lookup_lists_table n k values : length values = (S k ^ n)%nat ->
  map (lookup (tree_of n k values)) (assignments n k) = values.
Proof.
  revert values; induction n as [|n IH]; intros values H.
  { now destruct values as [|v [|]]. }
  cbn [assignments tree_of]; rewrite flat_map_concat_map, concat_map, map_map.
  erewrite map_ext by (intros; rewrite map_map; cbn [lookup]; reflexivity).
  rewrite Nat.pow_succ_r' in H; set (size := (S k ^ n)%nat) in *.
  revert values H; generalize (S k); intros count.
  induction count as [|count IHcount]; intros values H.
  { now destruct values. }
  cbn [seq map chunks concat nth]; rewrite <- seq_shift, map_map; cbn [nth].
  rewrite IHcount by (rewrite skipn_length; lia).
  change (fun s => lookup ?t s) with (lookup t).
  rewrite IH by (rewrite firstn_length; lia). apply firstn_skipn.
Qed.

(** * The constraints *)

(** Every set of n items. Item 0 changes slowest, and absent comes first. *)
Fixpoint subsets (n : nat) : list (list bool) :=
  match n with
  | O => [[]]
  | S n => let rest := subsets n in map (cons false) rest ++ map (cons true) rest
  end.

Definition indicator (set : list bool) : list Q := map (fun b : bool => if b then 1 else 0) set.

Fixpoint overlap (a b : list bool) : nat :=
  match a, b with
  | x :: a, y :: b => if x && y then S (overlap a b) else overlap a b
  | _, _ => O
  end.

Definition rank_in (largest : list (list bool)) (set : list bool) : nat :=
  list_max (map (overlap set) largest).

(** The polytope, as pairs of weights and a bound. For listed sets these are the
    rank inequalities, which describe the polytope exactly if they form a matroid. *)
Definition inequalities n (C : constraint) : list (list Q * Q) :=
  match C with
  | Uniform rank => [(repeat 1 n, rank)]
  | Partition parts => map (fun p => (indicator (fst p), snd p)) parts
  | Knapsack costs budget => [(costs, budget)]
  | Listed largest => map (fun set => (indicator set, of_nat (rank_in largest set))) (subsets n)
  end.

Definition weigh n (weights : list Q) (v : nat -> Q) : Q :=
  sum (items n) (fun i => coordinate weights i * v i).

Definition obeys n (rows : list (list Q * Q)) (v : nat -> Q) : bool :=
  forallb (fun row => Qle_bool (weigh n (fst row) v) (snd row)) rows.

Definition allows n (set : list bool) (C : constraint) : bool :=
  match C with
  | Listed largest => existsb (fun big => overlap set big =? overlap set set) largest
  | _ => obeys n (inequalities n C) (coordinate (indicator set))
  end.

Definition allowed_by (I : instance) (set : list bool) : bool :=
  forallb (allows (item_count I) set) (constraints I).

Definition polytope_of (I : instance) : list (list Q * Q) :=
  flat_map (inequalities (item_count I)) (constraints I).

(** * The fingerprint that ties a certificate to its instance

    It catches a mix-up of files. Soundness does not rest on it. *)

Definition absorb (state z : Z) : Z := ((state * 618033988749894848 + z) mod (10 ^ 18 + 9))%Z.

Definition absorb_rational (state : Z) (q : Q) : Z :=
  let q := reduce q in absorb (absorb state (Qnum q)) (QDen q).

Definition absorb_constraint n (state : Z) (C : constraint) : Z :=
  match C with
  | Knapsack costs budget => fold_left absorb_rational (costs ++ [budget]) (absorb state 2)
  | _ => fold_left (fun state set => absorb state (Z.b2z (allows n set C)))
           (subsets n) (absorb state 3)
  end.

Definition fingerprint (I : instance) : Z :=
  let sizes := absorb (absorb 0 (Z.of_nat (item_count I))) (Z.of_nat (label_count I)) in
  fold_left (absorb_constraint (item_count I)) (constraints I)
    (fold_left absorb_rational (table I) sizes).
