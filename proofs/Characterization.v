(** k-submodularity is orthant submodularity with pairwise monotonicity (a theorem
    of Ward and Zivny), and both can be read off neighbouring table entries. *)

From Ksub Require Export Assignments.

Definition orthant_submodular n k (f : objective) : Prop :=
  forall s t i j, assignment n k s -> assignment n k t -> below s t ->
  (i < n)%nat -> (1 <= j <= k)%nat -> gain f i j t <= gain f i j s.

Definition pairwise_monotone n k (f : objective) : Prop :=
  forall s i j j', assignment n k s -> (i < n)%nat ->
  (1 <= j <= k)%nat -> (1 <= j' <= k)%nat -> j <> j' -> 0 <= gain f i j s + gain f i j' s.

(** Orthant submodularity where t has just one label more than s. *)
Definition locally_submodular n k (f : objective) : Prop :=
  forall s i j i' j', assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat ->
  (i' < n)%nat -> (1 <= j' <= k)%nat -> gain (gain f i j) i' j' s <= 0.

Definition gains_nonnegative n k (f : objective) : Prop :=
  forall s i j, assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat -> 0 <= gain f i j s.

Theorem monotone_iff_gains n k f : monotone n k f <-> gains_nonnegative n k f.
Proof.
  split.
  - intros H s i j ? ? ?; unfold gain.
    enough (f (set s i 0) <= f (set s i j)) by lra. apply H; auto using below_set; valid.
  - intros H s t ? ? ?. enough (- f t <= - f s) by lra.
    apply (falls_along_order n k (fun s => - f s)); auto.
    intros u i j Hu Hi Hj; specialize (H u i j Hu Hi Hj); unfold gain in *; lra.
Qed.

Theorem orthant_iff_local n k f : orthant_submodular n k f <-> locally_submodular n k f.
Proof.
  split.
  - intros H s i j i' j' ? ? ? ? ?; unfold gain at 1.
    enough (gain f i j (set s i' j') <= gain f i j (set s i' 0)) by lra.
    apply H; auto using below_set; valid.
  - intros H s t i j ? ? ? ? ?; apply (falls_along_order n k); auto.
Qed.

(** * From the meet/join inequality *)

(** Splits on the comparisons in meets and joins of labels, innermost first. *)
Ltac label_cases :=
  unfold meet_label, join_label;
  repeat match goal with
  | |- context [Nat.eqb ?a ?b] =>
      lazymatch constr:((a, b)) with context [Nat.eqb] => fail | _ => idtac end;
      destruct (Nat.eqb_spec a b); try lia
  end; lia.

Lemma itemwise_set op s t i a b :
  itemwise op (set s i a) (set t i b) = set (itemwise op s t) i (op a b).
Proof.
  revert t i; induction s as [|c s IH]; intros [|d t] [|i]; simpl; now rewrite ?IH.
Qed.

Lemma below_meet_join s t : below s t -> meet s t = s /\ join s t = t.
Proof.
  induction 1 as [|a b s t Hab _ [IHm IHj]]; [easy|simpl].
  split; f_equal; auto; label_cases.
Qed.

Theorem k_submodular_orthant n k f : k_submodular n k f -> orthant_submodular n k f.
Proof.
  intros H s t i j Hs Ht [Hm Hj]%below_meet_join ? ?.
  assert (K := H (set s i j) (set t i 0) ltac:(valid) ltac:(valid)).
  rewrite !itemwise_set, Hm, Hj in K.
  replace (meet_label j 0) with O in K by label_cases.
  replace (join_label j 0) with j in K by label_cases.
  unfold gain; lra.
Qed.

Theorem k_submodular_pairwise n k f : k_submodular n k f -> pairwise_monotone n k f.
Proof.
  intros H s i j j' Hs ? ? ? ?. destruct (below_meet_join s s (below_refl s)) as [Hm Hj].
  assert (K := H (set s i j) (set s i j') ltac:(valid) ltac:(valid)).
  rewrite !itemwise_set, Hm, Hj in K.
  replace (meet_label j j') with O in K by label_cases.
  replace (join_label j j') with O in K by label_cases.
  unfold gain; lra.
Qed.

(** * The converse *)

(** w is the union of s and t, with t's label wherever they conflict. *)
Lemma resolve_conflicts s t : length s = length t ->
  let w := join (join s t) t in
  join s w = join s t /\ join (meet s w) t = w /\ meet (meet s w) t = meet s t /\
  below (meet s w) w /\ below t w /\ below (join s t) w.
Proof.
  revert t; induction s as [|a s IH]; intros [|b t] Hlength; try easy.
  - repeat split; constructor.
  - destruct (IH t) as (? & ? & ? & ? & ? & ?); [now injection Hlength|].
    simpl; repeat split; (apply f_equal2 || constructor); auto; label_cases.
Qed.

Section FirstItem.
Variables (n k : nat) (f : objective).
Hypothesis orthant : orthant_submodular (S n) k f.
Hypothesis pairwise : pairwise_monotone (S n) k f.
Hypothesis rest : forall a, (a <= k)%nat -> k_submodular n k (fun s => f (a :: s)).

Lemma first_gain_falls a s t : (1 <= a <= k)%nat ->
  assignment n k s -> assignment n k t -> below s t ->
  f (a :: t) - f (O :: t) <= f (a :: s) - f (O :: s).
Proof.
  intros; apply (orthant (O :: s) (O :: t) O a); valid. constructor; auto.
Qed.

Lemma first_item_differs a b s t : (1 <= a <= k)%nat -> (b <= k)%nat -> a <> b ->
  assignment n k s -> assignment n k t ->
  f (O :: meet s t) + f ((if b =? 0 then a else O) :: join s t) <= f (a :: s) + f (b :: t).
Proof.
  intros Ha Hb Hab Hs Ht.
  destruct (resolve_conflicts s t) as (E1 & E2 & E3 & B1 & B2 & B3);
    [destruct Hs, Ht; congruence|].
  assert (Hw : assignment n k (join (join s t) t)) by valid.
  remember (join (join s t) t) as w eqn:E; clear E.
  assert (K1 := rest a ltac:(lia) s w Hs Hw).
  assert (K2 := rest O ltac:(lia) (meet s w) t ltac:(valid) Ht).
  cbv beta in K1, K2; rewrite E1 in K1; rewrite E2, E3 in K2.
  assert (G1 := first_gain_falls a (meet s w) w Ha ltac:(valid) Hw B1).
  assert (G2 := first_gain_falls a (join s t) w Ha ltac:(valid) Hw B3).
  destruct (Nat.eqb_spec b 0) as [->|]; [lra|].
  assert (G3 := first_gain_falls b t w ltac:(lia) Ht Hw B2).
  assert (P : 0 <= gain f 0 a (O :: w) + gain f 0 b (O :: w)) by (apply pairwise; valid).
  unfold gain in P; simpl in P; lra.
Qed.
End FirstItem.

Lemma itemwise_comm op s t :
  (forall a b, op a b = op b a) -> itemwise op s t = itemwise op t s.
Proof. intros H; revert t; induction s; intros [|b t]; simpl; congruence. Qed.

Theorem orthant_pairwise_k_submodular n k f :
  orthant_submodular n k f -> pairwise_monotone n k f -> k_submodular n k f.
Proof.
  revert f; induction n as [|n IH]; intros f Ho Hp s t Hs Ht.
  { apply assignment_nil in Hs as ->, Ht as ->; simpl; lra. }
  assert (rest : forall a, (a <= k)%nat -> k_submodular n k (fun s => f (a :: s))).
  { intros a Ha; apply IH.
    - intros u v i j ? ? ? ? ?; apply (Ho (a :: u) (a :: v) (S i) j); valid.
      constructor; auto.
    - intros u i j j' ? ? ? ? ?; apply (Hp (a :: u) (S i) j j'); valid. }
  apply assignment_split in Hs as (a & s' & -> & Ha & Hs), Ht as (b & t' & -> & Hb & Ht).
  cbn [itemwise]; unfold meet_label at 1, join_label at 1.
  destruct (Nat.eqb_spec a b) as [->|]; [now apply rest|].
  destruct (Nat.eqb_spec a 0) as [->|]; [|apply (first_item_differs n k); valid].
  rewrite (itemwise_comm meet_label), (itemwise_comm join_label), (Qplus_comm (f (O :: s')))
    by (intros; label_cases).
  apply (first_item_differs n k f Ho Hp rest b O); valid.
Qed.

Theorem k_submodular_iff_local n k f :
  k_submodular n k f <-> locally_submodular n k f /\ pairwise_monotone n k f.
Proof.
  rewrite <- orthant_iff_local; split.
  - auto using k_submodular_orthant, k_submodular_pairwise.
  - intros []; now apply orthant_pairwise_k_submodular.
Qed.
