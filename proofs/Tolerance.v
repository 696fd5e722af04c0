(** A table whose local inequalities fail by at most t, as a rounded one may, is
    near a k-submodular function, and a run on it keeps its bound up to a stated error. *)

From Ksub Require Export Guarantees.

Definition nearly_k_submodular n k (t : Q) (f : objective) : Prop :=
  forall s i j, assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat ->
  forall j', (1 <= j' <= k)%nat ->
  (j <> j' -> - t <= gain f i j s + gain f i j' s) /\
  (forall i', (i' < n)%nat -> i' <> i -> gain (gain f i j) i' j' s <= t).

Definition nearly_monotone n k (t : Q) (f : objective) : Prop :=
  forall s i j, assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat -> - t <= gain f i j s.

Definition tolerance_error (n : nat) (t r : Q) (N : nat) : Q :=
  t * of_nat n * (r * r / of_nat N + r + (3 * of_nat n + 1) * (1 # 2)).

Fixpoint size (s : list nat) : Q :=
  match s with [] => 0 | a :: s => (if a =? 0 then 0 else 1) + size s end.

Lemma size_range n k s : assignment n k s -> 0 <= size s <= of_nat n.
Proof.
  intros [<- _]; induction s; [easy|]. cbn [size length]; rewrite of_nat_S; cases; lra.
Qed.

Lemma size_set n k s i j : assignment n k s -> (i < n)%nat -> (1 <= j)%nat ->
  size (set s i j) == size (set s i 0) + 1.
Proof.
  intros [<- _]; revert i; induction s as [|a s IH]; intros [|i] Hi Hj;
    cbn [length set size] in *; try lia.
  - cases; lia || lra.
  - rewrite IH by lia; lra.
Qed.

Lemma size_empty n : size (empty n) == 0.
Proof. induction n; simpl; unfold empty in *; lra. Qed.

Section Repair.
Variables (n k : nat) (t : Q) (f : objective).
Hypothesis t_nonneg : 0 <= t.

(** The first item chosen earns a bonus of n t, the next (n - 1) t, and so on. *)
Definition repaired : objective :=
  fun s => f s + t * (size s * (2 * of_nat n + 1 - size s) * (1 # 2)).

Theorem repaired_is_near s : assignment n k s ->
  f s <= repaired s <= f s + t * (of_nat n * (of_nat n + 1) * (1 # 2)).
Proof.
  intros H%size_range; unfold repaired.
  assert (0 <= size s * (2 * of_nat n + 1 - size s) <= of_nat n * (of_nat n + 1)) by (split; nra).
  split; nra.
Qed.

Lemma repaired_gain s i j : assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat ->
  gain repaired i j s == gain f i j s + t * (of_nat n - size (set s i 0)).
Proof. intros; unfold gain, repaired; rewrite (size_set n k s i j) by valid; ring. Qed.

Lemma repaired_gain_range s i j : assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat ->
  gain f i j s + t <= gain repaired i j s <= gain f i j s + t * of_nat n.
Proof.
  intros; rewrite repaired_gain by easy.
  assert (A := size_range n k (set s i j) ltac:(valid)).
  assert (B := size_range n k (set s i 0) ltac:(valid)).
  rewrite (size_set n k s i j) in A by valid. split; nra.
Qed.

Theorem repaired_k_submodular : nearly_k_submodular n k t f -> k_submodular n k repaired.
Proof.
  intros H; apply k_submodular_iff_local; split.
  - intros s i j i' j' Hs Hi Hj Hi' Hj'; unfold gain at 1.
    destruct (Nat.eq_dec i' i) as [->|Hne]; [rewrite !gain_set; lra|].
    assert (L := proj2 (H s i j Hs Hi Hj j' Hj') i' Hi' Hne); unfold gain at 1 in L.
    rewrite !repaired_gain, !(set_swap s i' i), (size_set n k _ i' j') by valid. lra.
  - intros s i j j' Hs Hi Hj Hj' Hne. assert (P := proj1 (H s i j Hs Hi Hj j' Hj') Hne).
    assert (A := repaired_gain_range s i j Hs Hi Hj).
    assert (B := repaired_gain_range s i j' Hs Hi Hj'). lra.
Qed.

Theorem repaired_monotone : nearly_monotone n k t f -> monotone n k repaired.
Proof.
  intros H; apply monotone_iff_gains; intros s i j Hs Hi Hj.
  specialize (H s i j Hs Hi Hj); assert (A := repaired_gain_range s i j Hs Hi Hj); lra.
Qed.

Lemma repaired_gradient x i j : in_simplex n k x -> (i < n)%nat -> (1 <= j <= k)%nat ->
  0 <= gradient n k repaired x i j - gradient n k f x i j <= t * of_nat n.
Proof.
  intros Hx Hi Hj; rewrite !gradient_is_mean_gain, <- F_minus by easy.
  split; [apply F_at_least|apply F_at_most]; auto;
    intros s Hs; assert (A := repaired_gain_range s i j Hs Hi Hj); lra.
Qed.

Variables (rule_used : rule) (M r : Q) (N : nat).

Let repaired_settings :=
  {| label_rule := rule_used; gain_bound := M + t * of_nat n; mass_bound := r;
     horizon := 1; steps := N; gradient_error := t * of_nat n |}.

(** An exact run on f is a run on the repaired function with inexact gradients. *)
Lemma run_on_repaired rival polytope m x : (m <= N)%nat ->
  reaches n k f (exact_settings rule_used M r N) rival polytope m x ->
  reaches n k repaired repaired_settings rival polytope m x.
Proof.
  intros Hm R; induction R as [|m x g best second v y R IH D E]; [now constructor|].
  apply (after_step _ _ _ _ _ _ m x g best second v); [apply IH; lia| |exact E].
  assert (Hx : in_simplex n k x).
  { apply reaches_within in R; cbn; try lia; try lra. apply (within_simplex _ _ _ _ R); cbn.
    apply Qle_shift_div_r; [|rewrite Qmult_1_l; apply of_nat_le; lia].
    assert (1 <= of_nat N) by (apply (of_nat_le 1); lia). lra. }
  destruct D as [near ? ? moved ? ? ?]; constructor; auto; cbn in *.
  - intros i j Hi Hj; specialize (near i j Hi Hj).
    assert (G := repaired_gradient x i j Hx Hi Hj); lra.
  - intros i Hi; destruct (moved i Hi) as [|[? HM]]; [now left|right; split; [easy|]].
    intros j Hj; specialize (HM j Hj).
    assert (A := repaired_gain_range (empty n) i j ltac:(valid) Hi Hj); lra.
Qed.

Theorem tolerant_bound allowed polytope c x :
  nearly_k_submodular n k t f -> (2 <= k)%nat \/ nearly_monotone n k t f ->
  rule_constant rule_used (nearly_monotone n k t f) c ->
  exact_run n k f allowed polytope rule_used M r N x ->
  approximates n k f allowed (F n k f x) (1 / (1 + c))
    (M * (r * r) / of_nat N + tolerance_error n t r N).
Proof.
  intros Hf Hk Hc (HM & HN & R) o Ho. assert (Hs : assignment n k o) by apply Ho.
  assert (0 <= t * of_nat n) by auto using Qmult_le_0_compat, of_nat_nonneg.
  assert (Hx : in_simplex n k x) by (apply (end_in_simplex n k f (exact_settings rule_used M r N)) in R; cbn; auto; lra).
  apply run_on_repaired in R; [|easy].
  apply (final_bound n k repaired repaired_settings _ _ c) with (o := corner o) in R; cbn in *;
    auto using repaired_k_submodular, corner_in_simplex; try lra.
  - rewrite F_corner in R by easy.
    assert (Z : repaired (empty n) == f (empty n)) by (unfold repaired; rewrite size_empty; ring).
    assert (A : F n k repaired x <= F n k f x + t * (of_nat n * (of_nat n + 1) * (1 # 2))).
    { rewrite <- (F_const n k (t * _) x), <- F_plus. apply F_le; [easy|apply repaired_is_near]. }
    assert (B : total_mass n k (corner o) <= of_nat n).
    { rewrite <- sum_ones; termwise i Hi; apply (corner_in_simplex n k o Hs); lia. }
    assert (C1 := rule_constant_at_least_1 _ _ _ Hc).
    assert (0 <= 1 / (1 + c)) by (apply Qle_shift_div_l; lra).
    assert (O := proj1 (repaired_is_near o Hs)).
    assert (1 / (1 + c) * f o <= 1 / (1 + c) * repaired o) by nra.
    assert (t * of_nat n * total_mass n k (corner o) <= t * of_nat n * of_nat n) by nra.
    rewrite Z in R; unfold tolerance_error, Qdiv in *; lra.
  - destruct Hk; [now left|right; now apply repaired_monotone].
  - assert (K := repaired_monotone); destruct rule_used; simpl in *; tauto.
  - now exists o.
Qed.
End Repair.
