(** The ratios of the three rules, for exact gradients and the whole horizon. *)

From Ksub Require Export FrankWolfe.

Definition exact_settings (rule_used : rule) (M r : Q) (N : nat) : settings :=
  {| label_rule := rule_used; gain_bound := M; mass_bound := r;
     horizon := 1; steps := N; gradient_error := 0 |}.

Definition feasible_corner n k allowed (p : point) : Prop :=
  exists o, feasible n k allowed o /\ p = corner o.

(** x ends a run of N steps. Each direction has mass at most r, lies in [polytope],
    moves only items that gain at most M, and is as good as every feasible solution's. *)
Definition exact_run n k f allowed polytope rule_used M r N (x : point) : Prop :=
  0 <= M /\ (0 < N)%nat /\
  reaches n k f (exact_settings rule_used M r N) (feasible_corner n k allowed) polytope N x.

(** [value] is within [error] of [ratio] times the best feasible gain over the
    empty assignment. *)
Definition approximates n k (f : objective) allowed (value ratio error : Q) : Prop :=
  forall o, feasible n k allowed o ->
  ratio * (f o - f (empty n)) - error <= value - f (empty n).

Section Ratios.
Variables (n k : nat) (f : objective) (allowed : list bool -> bool).
Variables (polytope : (nat -> Q) -> Prop) (M r : Q) (N : nat) (x : point).
Hypothesis submodular : k_submodular n k f.

Let ends_run rule_used := exact_run n k f allowed polytope rule_used M r N x.
Let has_ratio ratio := approximates n k f allowed (F n k f x) ratio (M * (r * r) / of_nat N).

Theorem exact_run_bound rule_used c : two_labels_or_monotone n k f ->
  rule_constant rule_used (monotone n k f) c -> ends_run rule_used -> has_ratio (1 / (1 + c)).
Proof.
  intros Hk Hc (HM & HN & R) o Ho.
  apply (final_bound n k f (exact_settings rule_used M r N) _ _ c) with (o := corner o) in R; cbn in *; auto; try lra.
  - rewrite F_corner in R by apply Ho. unfold Qdiv in *; lra.
  - now exists o.
  - apply corner_in_simplex, Ho.
Qed.

Theorem algorithm_1_half : monotone n k f -> ends_run Monotone -> has_ratio (1 # 2).
Proof. intros H; apply (exact_run_bound Monotone 1); right; easy. Qed.

Theorem algorithm_1_third : (2 <= k)%nat -> ends_run Monotone -> has_ratio (1 # 3).
Proof. intros H; apply (exact_run_bound Monotone 2); left; easy. Qed.

Theorem algorithm_2_third :
  two_labels_or_monotone n k f -> ends_run Nonmonotone -> has_ratio (1 # 3).
Proof. intros H; now apply (exact_run_bound Nonmonotone 2). Qed.

Theorem top_two_ratio c : two_labels_or_monotone n k f -> 0 <= c -> 2 <= c * c ->
  ends_run TopTwo -> has_ratio (1 / (1 + c)).
Proof. intros; now apply (exact_run_bound TopTwo c). Qed.
End Ratios.
