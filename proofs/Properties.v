(** The five properties of the multilinear extension of a k-submodular function. *)

From Ksub Require Export Characterization Extension.

Definition gradient n k f (x : point) : point := fun i j => partial (F n k f) i j x.

Definition hessian n k f (x : point) (i j i' j' : nat) : Q :=
  partial (partial (F n k f) i j) i' j' x.

(** No label of item i, taken alone, gains more than M. *)
Definition gains_at_most n k (f : objective) (M : Q) (i : nat) : Prop :=
  forall j, (1 <= j <= k)%nat -> gain f i j (empty n) <= M.

(** The hypothesis that the paper's Hessian bound lacks. *)
Definition two_labels_or_monotone n k f : Prop := (2 <= k)%nat \/ monotone n k f.

Section Properties.
Variables (n k : nat) (f : objective).

Lemma gradient_is_mean_gain x i j : (i < n)%nat -> (1 <= j <= k)%nat ->
  gradient n k f x i j == F n k (gain f i j) x.
Proof. apply partial_is_mean_gain. Qed.

Lemma hessian_is_mean_gain x i j i' j' :
  (i < n)%nat -> (1 <= j <= k)%nat -> (i' < n)%nat -> (1 <= j' <= k)%nat ->
  hessian n k f x i j i' j' == F n k (gain (gain f i j) i' j') x.
Proof.
  intros; unfold hessian, partial at 1; rewrite !partial_is_mean_gain, F_move by easy; ring.
Qed.

(** * 1. Multilinearity *)

Theorem F_affine x i j t : (i < n)%nat -> (1 <= j <= k)%nat ->
  F n k f (move x i j t) == F n k f x + t * gradient n k f x i j.
Proof. intros; now rewrite gradient_is_mean_gain, F_move. Qed.

Theorem derivative_affine x i j i' j' t :
  (i < n)%nat -> (1 <= j <= k)%nat -> (i' < n)%nat -> (1 <= j' <= k)%nat ->
  gradient n k f (move x i' j' t) i j == gradient n k f x i j + t * hessian n k f x i j i' j'.
Proof. intros; now rewrite !gradient_is_mean_gain, hessian_is_mean_gain, F_move. Qed.

Theorem hessian_zero_block x i j j' : (i < n)%nat -> (1 <= j <= k)%nat -> (1 <= j' <= k)%nat ->
  hessian n k f x i j i j' == 0.
Proof.
  intros; rewrite hessian_is_mean_gain, <- (F_const n k 0 x) by easy.
  apply F_ext; intros s _; unfold gain at 1; rewrite !gain_set; ring.
Qed.

Theorem multilinearity x i j j' t : (i < n)%nat -> (1 <= j <= k)%nat -> (1 <= j' <= k)%nat ->
  gradient n k f (move x i j' t) i j == gradient n k f x i j.
Proof. intros; rewrite derivative_affine, hessian_zero_block by easy; ring. Qed.

(** * 5. Preserved monotonicity, which needs no k-submodularity *)

Theorem preserved_monotonicity x i j : monotone n k f -> in_simplex n k x ->
  (i < n)%nat -> (1 <= j <= k)%nat -> 0 <= gradient n k f x i j.
Proof.
  intros H%monotone_iff_gains ? ? ?; rewrite gradient_is_mean_gain by easy.
  apply F_at_least; auto.
Qed.

Hypothesis submodular : k_submodular n k f.

Let local : locally_submodular n k f := proj1 (proj1 (k_submodular_iff_local n k f) submodular).

(** * 2. The Hessian's range *)

Lemma gain_range M s i j : two_labels_or_monotone n k f -> gains_at_most n k f M i ->
  assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat -> - M <= gain f i j s <= M.
Proof.
  intros Hk HM Hs Hi Hj.
  assert (upper : forall j, (1 <= j <= k)%nat -> gain f i j s <= M).
  { intros j' Hj'; eapply Qle_trans; [|now apply (HM j')].
    apply (k_submodular_orthant n k); eauto using empty_below; valid. }
  assert (U := upper j Hj); split; [|easy].
  destruct Hk as [Hk|Hm%monotone_iff_gains]; [|specialize (Hm s i j Hs Hi Hj); lra].
  assert (exists j', (1 <= j' <= k)%nat /\ j <> j') as (j' & Hj' & Hne)
    by (exists (if j =? 1 then 2 else 1)%nat; cases; lia).
  assert (P := k_submodular_pairwise n k f submodular s i j j' Hs Hi Hj Hj' Hne).
  specialize (upper j' Hj'); lra.
Qed.

Lemma second_gain_at_least M s i j i' j' :
  two_labels_or_monotone n k f -> gains_at_most n k f M i -> assignment n k s ->
  (i < n)%nat -> (1 <= j <= k)%nat -> (1 <= j' <= k)%nat ->
  - (2 * M) <= gain (gain f i j) i' j' s.
Proof.
  intros Hk HM Hs Hi Hj Hj'; unfold gain at 1.
  assert (A := gain_range M (set s i' j') i j Hk HM ltac:(valid) Hi Hj).
  assert (B := gain_range M (set s i' 0) i j Hk HM ltac:(valid) Hi Hj). lra.
Qed.

Theorem hessian_nonpositive x i j i' j' : in_simplex n k x ->
  (i < n)%nat -> (1 <= j <= k)%nat -> (i' < n)%nat -> (1 <= j' <= k)%nat ->
  hessian n k f x i j i' j' <= 0.
Proof. intros; rewrite hessian_is_mean_gain by easy; apply F_at_most; auto. Qed.

Theorem hessian_at_least M x i j i' j' :
  two_labels_or_monotone n k f -> gains_at_most n k f M i -> in_simplex n k x ->
  (i < n)%nat -> (1 <= j <= k)%nat -> (i' < n)%nat -> (1 <= j' <= k)%nat ->
  - (2 * M) <= hessian n k f x i j i' j'.
Proof.
  intros; rewrite hessian_is_mean_gain by easy.
  apply F_at_least; auto using second_gain_at_least.
Qed.

Theorem gradient_falls x y : in_simplex n k x -> in_simplex n k y -> point_le n k x y ->
  point_le n k (gradient n k f y) (gradient n k f x).
Proof.
  intros Hx Hy Hxy i j Hi Hj; rewrite !gradient_is_mean_gain by easy; apply F_falls; auto.
Qed.

(** * 3. Pairwise monotonicity *)

Theorem pairwise_monotonicity x i j j' : in_simplex n k x ->
  (i < n)%nat -> (1 <= j <= k)%nat -> (1 <= j' <= k)%nat -> j <> j' ->
  0 <= gradient n k f x i j + gradient n k f x i j'.
Proof.
  intros; rewrite !gradient_is_mean_gain, <- F_plus by easy.
  apply F_at_least; [easy|]. intros; now apply (k_submodular_pairwise n k).
Qed.

(** * 4. Approximate linearity *)

Section Linearity.
Variables x y : point.
Hypotheses (Hx : in_simplex n k x) (Hy : in_simplex n k y) (Hxy : point_le n k x y).
Let u : point := fun i j => y i j - x i j.

Lemma increase_nonneg i j : (i < n)%nat -> (1 <= j <= k)%nat -> 0 <= u i j.
Proof. intros Hi Hj; specialize (Hxy i j Hi Hj); unfold u; lra. Qed.

Theorem concave_along_increase : F n k f y - F n k f x <= inner n k u (gradient n k f x).
Proof.
  rewrite F_telescope; termwise i Hi; apply dot_le; intros j Hj.
  split; [apply increase_nonneg; lia|]. rewrite <- gradient_is_mean_gain by lia.
  apply gradient_falls; auto using splice_in_simplex; [|lia].
  intros i' j' ? ?; unfold splice; cases; [auto|lra].
Qed.

Variable M : Q.
Hypothesis labels_or_monotone : two_labels_or_monotone n k f.
Hypothesis M_nonneg : 0 <= M.
(** M has to cover only the items that move. *)
Hypothesis M_covers : forall i, (i < n)%nat -> mass k (u i) == 0 \/ gains_at_most n k f M i.

Lemma gradient_drift i j : gains_at_most n k f M i -> (i < n)%nat -> (1 <= j <= k)%nat ->
  gradient n k f x i j + total_mass i k u * - (2 * M) <= F n k (gain f i j) (splice i x y).
Proof.
  intros HM Hi Hj; rewrite gradient_is_mean_gain by easy.
  enough (total_mass i k u * - (2 * M) <=
          F n k (gain f i j) (splice i x y) - F n k (gain f i j) x) by lra.
  rewrite F_splice by lia; unfold total_mass; rewrite <- sum_scale_r; termwise i' Hi'.
  rewrite <- dot_const; apply dot_le; intros j' Hj'; split; [apply increase_nonneg; lia|].
  apply F_at_least; auto using splice_in_simplex, second_gain_at_least.
Qed.

Lemma row_drift i : (i < n)%nat ->
  dot k (u i) (gradient n k f x i) + mass k (u i) * (total_mass i k u * - (2 * M)) <=
  dot k (u i) (fun j => F n k (gain f i j) (splice i x y)).
Proof.
  intros Hi; rewrite <- dot_shift; termwise j Hj.
  assert (U := increase_nonneg i j Hi ltac:(lia)). destruct (M_covers i Hi) as [Z|HM].
  - assert (u i j <= mass k (u i)).
    { apply term_le_sum; [|now apply in_seq]. intros ? ?%in_seq; apply increase_nonneg; lia. }
    assert (E : u i j == 0) by lra. rewrite E; lra.
  - rewrite !(Qmult_comm (u i j)); apply Qmult_le_compat_r; [apply gradient_drift|]; valid.
Qed.

(** The remainder depends on the step's own mass, where the paper has n times delta. *)
Theorem approximate_linearity :
  inner n k u (gradient n k f x) - M * (total_mass n k u * total_mass n k u) <=
  F n k f y - F n k f x.
Proof.
  rewrite F_telescope; fold u.
  enough (G : forall m, (m <= n)%nat ->
    inner m k u (gradient n k f x) - M * (total_mass m k u * total_mass m k u) <=
    inner m k u (fun i j => F n k (gain f i j) (splice i x y))) by now apply G.
  induction m as [|m IH]; intros Hm; [unfold inner, total_mass; simpl; lra|].
  specialize (IH ltac:(lia)). assert (R := row_drift m Hm).
  unfold inner, total_mass in *; rewrite !sum_last.
  assert (0 <= M * (mass k (u m) * mass k (u m))) by (apply Qmult_le_0_compat; [easy|nra]).
  lra.
Qed.
End Linearity.
End Properties.
