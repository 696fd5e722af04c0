(** The definitions are not vacuous, and three statements of the paper are false. *)

From Ksub Require Export Soundness.

Definition from_table n k (values : list Q) : objective := lookup (tree_of n k values).

Ltac compute_fact :=
  rewrite <- ?is_k_submodular_iff, <- ?is_monotone_iff; vm_compute; easy.

(** * Examples and non-examples *)

Definition cover := from_table 2 2 [0; 4; 1; 4; 4; 5; 1; 5; 2].

Example cover_is_k_submodular : k_submodular 2 2 cover /\ monotone 2 2 cover.
Proof. compute_fact. Qed.

Definition cut := from_table 2 2 [0; 1; 1; 1; 0; 2; 1; 2; 0].

Example cut_is_k_submodular_not_monotone : k_submodular 2 2 cut /\ ~ monotone 2 2 cut.
Proof. compute_fact. Qed.

(** Two items that are worth something only together. *)
Example complements_are_not_k_submodular : ~ k_submodular 2 1 (from_table 2 1 [0; 0; 0; 1]).
Proof. compute_fact. Qed.

(** Submodular in each orthant, but both labels lose. *)
Example two_losses_are_not_k_submodular : ~ k_submodular 1 2 (from_table 1 2 [1; 0; 0]).
Proof. compute_fact. Qed.

Example F_of_cover : F 2 2 cover (entry [[1 # 2; 1 # 4]; [1 # 3; 1 # 3]]) == 13 # 4.
Proof. compute_fact. Qed.

Definition one_of_two : instance :=
  {| item_count := 2; label_count := 2; table := [0; 4; 1; 4; 4; 5; 1; 5; 2];
     constraints := [Uniform 1] |}.

Example feasible_and_not :
  feasible 2 2 (allowed_by one_of_two) [2; 0]%nat /\
  ~ feasible 2 2 (allowed_by one_of_two) [2; 1]%nat.
Proof. split; [repeat constructor | now intros [_ ?]]. Qed.

Definition four_steps : certificate :=
  {| stated_fingerprint := fingerprint one_of_two; stated_items := 2; stated_labels := 2;
     stated_rule := Monotone; stated_constant := 1; stated_ratio := 1 # 2;
     stated_mass := 1; stated_error := 1;
     directions := [[1; 0]; [1; 0]; [1; 0]; [1; 0]];
     fractional := [[1; 0]; [0; 0]]; fractional_value := 4;
     solution := [1; 0]%nat; solution_value := 4; claims_solution := true |}.

(** So the hypotheses of the final bound can be met. *)
Example a_run_is_accepted : check one_of_two four_steps = Accepted.
Proof. compute_fact. Qed.

(** * Counterexamples to the paper *)

Definition count_items := from_table 2 1 [0; 1; 1; 2].

(** A point within the budget whose F, times [kept], beats every feasible solution. *)
Definition no_rounding_keeps (kept cost budget : Q) : Prop :=
  let allowed set := allows 2 set (Knapsack [cost; cost] budget) in
  exists x, in_simplex 2 1 x /\ weigh 2 [cost; cost] (fun i => mass 1 (x i)) <= budget /\
    forall s, feasible 2 1 allowed s -> count_items s < kept * F 2 1 count_items x.

Lemma constant_in_simplex n p : 0 <= p <= 1 -> in_simplex n 1 (fun _ _ => p).
Proof. intros H i _; unfold mass; simpl; split; intros; lra. Qed.

Ltac refute_rounding p :=
  exists (fun _ _ => p); split; [now apply constant_in_simplex|split; [easy|]];
  intros s [[<-|[<-|[<-|[<-|[]]]]]%in_assignments allowed]; revert allowed; vm_compute; easy.

(** The paper's rounding would keep (1 - eps) F under knapsacks, and 0.6 F under
    knapsacks and one matroid. *)
Theorem knapsack_rounding_is_false :
  k_submodular 2 1 count_items /\ monotone 2 1 count_items /\
  no_rounding_keeps (9 # 10) 10 19 /\ no_rounding_keeps (6 # 10) 100 199.
Proof.
  split; [compute_fact|]. split; [compute_fact|].
  split; [refute_rounding (19 # 20) | refute_rounding (199 # 200)].
Qed.

(** With one label and no monotonicity, an entry can lie below -2M. Here M = 0. *)
Theorem hessian_bound_is_false : let f := from_table 2 1 [3; 3; 3; 0] in
  k_submodular 2 1 f /\ gains_at_most 2 1 f 0 0 /\ gains_at_most 2 1 f 0 1 /\
  hessian 2 1 f origin 0 1 1 1 == - (3).
Proof.
  cbv zeta; split; [compute_fact|].
  repeat split; intros j Hj; replace j with 1%nat by lia; compute_fact.
Qed.

(** The two labels must differ. *)
Theorem pairwise_with_equal_labels_is_false : let f := from_table 1 2 [1; 2; 0] in
  k_submodular 1 2 f /\ gradient 1 2 f origin 0%nat 2%nat + gradient 1 2 f origin 0%nat 2%nat < 0.
Proof. cbv zeta; compute_fact. Qed.
