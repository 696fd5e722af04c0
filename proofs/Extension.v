(** The algebra of F, for any function of assignments. *)

From Ksub Require Export Assignments.

Definition same_point n k (x y : point) : Prop :=
  forall i j, (i < n)%nat -> (1 <= j <= k)%nat -> x i j == y i j.

Definition point_le n k (x y : point) : Prop :=
  forall i j, (i < n)%nat -> (1 <= j <= k)%nat -> x i j <= y i j.

Definition origin : point := fun _ _ => 0.

(** The point that is sure to be the assignment s. *)
Definition corner (s : list nat) : point := fun i => unit_row (nth i s O).

Definition total_mass n k (x : point) : Q := sum (items n) (fun i => mass k (x i)).

Definition dot k (u g : nat -> Q) : Q := sum (labels k) (fun j => u j * g j).

Definition inner n k (u g : point) : Q := sum (items n) (fun i => dot k (u i) (g i)).

Lemma F_nil k f x : F 0 k f x == f [].
Proof. unfold F; simpl; lra. Qed.

Lemma F_first n k f x :
  F (S n) k f x == sum (seq 0 (S k))
    (fun a => chance k (x O) a * F n k (fun s => f (a :: s)) (fun i => x (S i))).
Proof.
  unfold F; cbn [assignments]; rewrite sum_flat_map; termwise a Ha.
  rewrite sum_map, <- sum_scale; termwise s Hs; cbn [probability]; ring.
Qed.

Lemma sum_chance k row g :
  sum (seq 0 (S k)) (fun a => chance k row a * g a) == g O + dot k row (fun j => g j - g O).
Proof.
  cbn [seq sum chance]; unfold dot, mass.
  rewrite (sum_ext _ (fun j => row j * (g j - g O))
                     (fun j => chance k row j * g j - row j * g O)).
  - rewrite sum_minus, sum_scale_r; ring.
  - intros [|j] Hj%in_seq; [lia|simpl; ring].
Qed.

Lemma F_ext n k f g x :
  (forall s, assignment n k s -> f s == g s) -> F n k f x == F n k g x.
Proof. intros H; termwise s Hs; rewrite H; [easy|now apply in_assignments]. Qed.

Lemma F_plus n k f g x : F n k (fun s => f s + g s) x == F n k f x + F n k g x.
Proof. unfold F; rewrite <- sum_plus; termwise s Hs; ring. Qed.

Lemma F_minus n k f g x : F n k (fun s => f s - g s) x == F n k f x - F n k g x.
Proof. unfold F; rewrite <- sum_minus; termwise s Hs; ring. Qed.

(** The probabilities sum to 1. *)
Lemma F_const n k c x : F n k (fun _ => c) x == c.
Proof.
  revert x; induction n as [|n IH]; intros x; [apply F_nil|].
  rewrite F_first, sum_chance; unfold dot; rewrite sum_zero, IH; intros; ring.
Qed.

Lemma F_same_point n k f x y : same_point n k x y -> F n k f x == F n k f y.
Proof.
  revert f x y; induction n as [|n IH]; intros f x y H; [now rewrite !F_nil|].
  rewrite !F_first; termwise a Ha; apply Qmult_comp.
  - destruct a; simpl; [|apply H; lia].
    apply Qplus_comp, Qopp_comp; [easy|]. termwise j Hj; apply H; lia.
  - apply IH; intros i j ? ?; apply H; lia.
Qed.

Lemma F_le n k f g x : in_simplex n k x ->
  (forall s, assignment n k s -> f s <= g s) -> F n k f x <= F n k g x.
Proof.
  revert f g x; induction n as [|n IH]; intros f g x Hx H.
  { rewrite !F_nil; now apply H, assignment_nil. }
  rewrite !F_first; termwise a Ha.
  assert (0 <= chance k (x O) a).
  { destruct (Hx O) as [Hrow ?]; [lia|]. destruct a; simpl; [lra|apply Hrow; lia]. }
  rewrite !(Qmult_comm (chance _ _ _)); apply Qmult_le_compat_r; [|easy].
  apply IH; [intros i ?; apply Hx; lia | intros; apply H; valid].
Qed.

Lemma F_at_most n k f c x : in_simplex n k x ->
  (forall s, assignment n k s -> f s <= c) -> F n k f x <= c.
Proof. intros; rewrite <- (F_const n k c x); now apply F_le. Qed.

Lemma F_at_least n k f c x : in_simplex n k x ->
  (forall s, assignment n k s -> c <= f s) -> c <= F n k f x.
Proof. intros; rewrite <- (F_const n k c x); now apply F_le. Qed.

(** F extends f. *)
Theorem F_corner n k f s : assignment n k s -> F n k f (corner s) == f s.
Proof.
  revert f s; induction n as [|n IH]; intros f s Hs.
  { apply assignment_nil in Hs as ->; apply F_nil. }
  apply assignment_split in Hs as (a & t & -> & Ha & Ht).
  rewrite F_first, sum_chance. change (fun i => corner (a :: t) (S i)) with (corner t).
  change (corner (a :: t) O) with (unit_row a); unfold dot. destruct a as [|a].
  - rewrite sum_zero, IH; [ring|easy|]. intros [|j] Hj%in_seq; [lia|]. apply Qmult_0_l.
  - rewrite sum_unit_row, !IH by valid; ring.
Qed.

Lemma F_origin n k f : F n k f origin == f (empty n).
Proof.
  rewrite <- (F_corner n k f (empty n)) by valid. apply F_same_point; intros i j ? ?.
  unfold corner, empty, unit_row, origin; rewrite nth_repeat; cases; lia || lra.
Qed.

Lemma corner_in_simplex n k s : assignment n k s -> in_simplex n k (corner s).
Proof.
  intros Hs i Hi; split; [intros; apply unit_row_nonneg|].
  unfold corner; rewrite mass_unit_row by now apply (assignment_nth n). cases; lra.
Qed.

Lemma F_first_gain n k f j x :
  F (S n) k (gain f 0 j) x ==
  F n k (fun s => f (j :: s)) (fun i => x (S i)) - F n k (fun s => f (O :: s)) (fun i => x (S i)).
Proof.
  rewrite F_first, sum_chance; unfold dot, gain; cbn [set].
  rewrite sum_zero, F_minus; intros; ring.
Qed.

(** F is affine in each item's row, with the mean gains as slopes. *)
Lemma F_change_row n k f x y i : (i < n)%nat ->
  (forall i' j, i' <> i -> y i' j == x i' j) ->
  F n k f y - F n k f x == dot k (fun j => y i j - x i j) (fun j => F n k (gain f i j) x).
Proof.
  revert f x y i; induction n as [|n IH]; intros f x y [|i] Hi H; try lia.
  - assert (E : forall g, F n k g (fun i => y (S i)) == F n k g (fun i => x (S i))).
    { intros g; apply F_same_point; intros i j ? ?; now apply H. }
    rewrite !F_first, !sum_chance, E; unfold dot.
    assert (cancel : forall a b c, a + b - (a + c) == b - c) by (intros; ring).
    rewrite cancel, <- sum_minus; termwise j Hj. rewrite F_first_gain, !E; ring.
  - rewrite !F_first, <- sum_minus; unfold dot.
    rewrite (sum_ext (labels k) _ (fun j => sum (seq 0 (S k)) (fun a => chance k (x O) a *
      ((y (S i) j - x (S i) j) * F n k (gain (fun s => f (a :: s)) i j) (fun i => x (S i)))))).
    2:{ intros j _; rewrite F_first, <- sum_scale; termwise a Ha; unfold gain; cbn [set]; ring. }
    rewrite sum_swap; termwise a Ha; rewrite sum_scale.
    assert (E := IH (fun s => f (a :: s)) (fun i => x (S i)) (fun i => y (S i)) i
                    ltac:(lia) ltac:(intros; apply H; lia)).
    unfold dot in E; rewrite <- E.
    assert (C : chance k (y O) a == chance k (x O) a).
    { destruct a; simpl; [|now apply H].
      apply Qplus_comp, Qopp_comp; [easy|]. termwise j Hj; now apply H. }
    rewrite C; ring.
Qed.

Lemma F_move n k f x i j t : (i < n)%nat -> (1 <= j <= k)%nat ->
  F n k f (move x i j t) == F n k f x + t * F n k (gain f i j) x.
Proof.
  intros Hi Hj. enough (F n k f (move x i j t) - F n k f x == t * F n k (gain f i j) x) by lra.
  rewrite (F_change_row _ _ _ _ _ i Hi); unfold dot; [rewrite (sum_single _ _ j)|];
    unfold move; intros; cases; lia || ring.
Qed.

Lemma partial_is_mean_gain n k f x i j : (i < n)%nat -> (1 <= j <= k)%nat ->
  partial (F n k f) i j x == F n k (gain f i j) x.
Proof. intros; unfold partial; rewrite F_move by easy; ring. Qed.

(** The rows of y before item m, and those of x from there on. *)
Definition splice (m : nat) (x y : point) : point := fun i => if i <? m then y i else x i.

Lemma splice_in_simplex n k m x y :
  in_simplex n k x -> in_simplex n k y -> in_simplex n k (splice m x y).
Proof. intros Hx Hy i Hi; unfold splice; cases; auto. Qed.

Lemma F_splice n k f x y m : (m <= n)%nat ->
  F n k f (splice m x y) - F n k f x ==
  inner m k (fun i j => y i j - x i j) (fun i j => F n k (gain f i j) (splice i x y)).
Proof.
  unfold inner; induction m as [|m IH]; intros Hm.
  - change (F n k f x - F n k f x == 0); ring.
  - rewrite sum_last, <- IH by lia.
    assert (E := F_change_row n k f (splice m x y) (splice (S m) x y) m Hm
                   ltac:(intros; unfold splice; cases; lia || lra)).
    match type of E with _ == ?a => match goal with |- _ == _ + ?b => enough (a == b) by lra end end.
    termwise j Hj; apply Qmult_comp; [|easy]. unfold splice; cases; lia || lra.
Qed.

(** Walk from x to y one item at a time. *)
Lemma F_telescope n k f x y :
  F n k f y - F n k f x ==
  inner n k (fun i j => y i j - x i j) (fun i j => F n k (gain f i j) (splice i x y)).
Proof.
  rewrite <- F_splice by lia. apply Qplus_comp; [|easy].
  apply F_same_point; intros i j ? ?; unfold splice; cases; lia || lra.
Qed.

Lemma dot_le k u g h : (forall j, (1 <= j <= k)%nat -> 0 <= u j /\ g j <= h j) ->
  dot k u g <= dot k u h.
Proof. intros H; termwise j Hj; destruct (H j); [lia|nra]. Qed.

Lemma dot_const k u c : dot k u (fun _ => c) == mass k u * c.
Proof. apply sum_scale_r. Qed.

Lemma dot_shift k u g c : dot k u (fun j => g j + c) == dot k u g + mass k u * c.
Proof. rewrite <- dot_const; unfold dot; rewrite <- sum_plus; termwise j Hj; ring. Qed.

Lemma F_falls n k f x y : in_simplex n k x -> in_simplex n k y -> point_le n k x y ->
  (forall s i j, assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat -> gain f i j s <= 0) ->
  F n k f y <= F n k f x.
Proof.
  intros Hx Hy Hxy Hf. enough (F n k f y - F n k f x <= 0) by lra.
  rewrite F_telescope, <- (sum_zero (items n) (fun i => dot k (fun j => y i j - x i j) (fun _ => 0)))
    by (intros; rewrite dot_const; ring).
  termwise i Hi; apply dot_le; intros j Hj; split.
  - specialize (Hxy i j ltac:(lia) Hj); lra.
  - apply F_at_most; [now apply splice_in_simplex | intros; apply Hf; valid].
Qed.
