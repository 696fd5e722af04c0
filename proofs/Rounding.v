(** The two moves of rounding: fixing labels, and shifting mass between two items. *)

From Ksub Require Export Properties.

(** Item i draws label j with probability x i j over its mass. An item without
    mass draws no label, since division by 0 gives 0. *)
Definition label_odds k (x : point) : point := fun i j => x i j / mass k (x i).

(** Each item's whole mass on the label that it drew. *)
Definition concentrate k (x : point) (drawn : list nat) : point :=
  fun i j => mass k (x i) * corner drawn i j.

(** Independent random rows may be replaced by their means. *)
Lemma F_mixture n k f (odds x : point) (row : nat -> nat -> nat -> Q) :
  (forall i j, (i < n)%nat -> (1 <= j <= k)%nat ->
     sum (seq 0 (S k)) (fun a => chance k (odds i) a * row i a j) == x i j) ->
  F n k (fun drawn => F n k f (fun i => row i (nth i drawn O))) odds == F n k f x.
Proof.
  revert f odds x row; induction n as [|n IH]; intros f odds x row H; [now rewrite !F_nil|].
  set (rest := fun b => F n k (fun s => f (b :: s)) (fun i => x (S i))).
  rewrite (F_first n k _ odds).
  rewrite (sum_ext _ _ (fun a => chance k (odds O) a * (rest O + dot k (row O a) (fun j => rest j - rest O)))).
  - transitivity (rest O + dot k (x O) (fun j => rest j - rest O));
      [|now rewrite F_first, sum_chance].
    rewrite (sum_ext _ _ (fun a => chance k (odds O) a * rest O +
      sum (labels k) (fun j => chance k (odds O) a * row O a j * (rest j - rest O)))).
    2:{ intros a _; unfold dot; rewrite Qmult_plus_distr_r, <- sum_scale.
        apply Qplus_comp; [easy|]. termwise j Hj; ring. }
    rewrite sum_plus, sum_chance, sum_swap; apply Qplus_comp.
    + unfold dot; rewrite sum_zero; intros; ring.
    + termwise j Hj; rewrite sum_scale_r, H by lia; ring.
  - intros a _; apply Qmult_comp; [easy|]. rewrite <- sum_chance.
    rewrite (F_ext n k _ _ _ (fun s _ => F_first n k f _)); cbn [nth].
    unfold F at 1. rewrite (sum_ext _ _ _ (fun s _ => Qeq_sym _ _ (sum_scale_r _ _ _))), sum_swap.
    termwise b Hb; unfold rest.
    rewrite <- (IH (fun s => f (b :: s)) (fun i => odds (S i)) _ (fun i => row (S i)))
      by (intros; apply H; lia).
    unfold F at 2; rewrite <- sum_scale; termwise s Hs; ring.
Qed.

Lemma label_odds_in_simplex n k x : in_simplex n k x -> in_simplex n k (label_odds k x).
Proof.
  intros Hx i Hi; destruct (Hx i Hi) as [X _].
  assert (0 <= mass k (x i)) by (termwise j Hj; apply X; lia). split.
  - intros; apply Qmult_le_0_compat; auto using Qinv_le_0_compat.
  - unfold mass at 1, label_odds, Qdiv; rewrite sum_scale_r; fold (mass k (x i)).
    destruct (Qeq_dec (mass k (x i)) 0) as [->|]; [easy|]. rewrite Qmult_inv_r; easy.
Qed.

(** The outer F is the expectation over the drawn labels. *)
Theorem drawing_labels_keeps_F n k f x : in_simplex n k x ->
  F n k (fun drawn => F n k f (concentrate k x drawn)) (label_odds k x) == F n k f x.
Proof.
  intros Hx; apply (F_mixture n k f _ x (fun i a j => mass k (x i) * unit_row a j)).
  intros i j Hi Hj; rewrite (sum_single _ _ j); try lia.
  2:{ intros; unfold unit_row; cases; lia || ring. }
  replace (chance k (label_odds k x i) j) with (label_odds k x i j) by (destruct j; [lia|easy]).
  unfold unit_row, label_odds; rewrite Nat.eqb_refl.
  destruct (Qeq_dec (mass k (x i)) 0) as [Z|]; [|now field].
  destruct (Hx i Hi) as [X _]. assert (L := X j Hj).
  assert (x i j <= mass k (x i)).
  { apply term_le_sum; [|apply in_seq; lia]. intros ? ?%in_seq; apply X; lia. }
  assert (E : x i j == 0) by lra. rewrite E; unfold Qdiv; ring.
Qed.

(** The deterministic form: all of one item's mass goes to its best label. *)
Theorem best_label_keeps_F n k f x i best :
  in_simplex n k x -> (i < n)%nat -> (1 <= best <= k)%nat ->
  (forall j, (1 <= j <= k)%nat -> gradient n k f x i j <= gradient n k f x i best) ->
  F n k f x <= F n k f (fun i' j => if i' =? i then mass k (x i) * unit_row best j else x i' j).
Proof.
  intros Hx Hi Hb Hbest. set (y := fun i' j : nat => _).
  enough (0 <= F n k f y - F n k f x) by lra.
  rewrite (F_change_row n k f x y i Hi) by (intros; unfold y; cases; easy).
  unfold y, dot; rewrite Nat.eqb_refl.
  rewrite (sum_ext _ _ (fun j => unit_row best j * (mass k (x i) * gradient n k f x i j)
                                - x i j * gradient n k f x i j))
    by (intros j Hj%in_seq; rewrite gradient_is_mean_gain by lia; ring).
  rewrite sum_minus, sum_unit_row, <- dot_const by easy. apply -> Qle_minus_iff.
  apply dot_le; intros j Hj; split; [now apply Hx|auto].
Qed.

Section Pipage.
Variables (n k : nat) (f : objective) (x : point) (i j i' j' : nat) (a b : Q).
Hypotheses (submodular : k_submodular n k f) (Hx : in_simplex n k x).
Hypotheses (Hi : (i < n)%nat) (Hj : (1 <= j <= k)%nat).
Hypotheses (Hi' : (i' < n)%nat) (Hj' : (1 <= j' <= k)%nat).
(** Under a matroid a = b = 1. Under a knapsack they are the inverse costs. *)
Hypotheses (Ha : 0 <= a) (Hb : 0 <= b).

Definition along_pipage (t : Q) : Q := F n k f (move (move x i' j' (- t * b)) i j (t * a)).

Theorem pipage_convex s t w : 0 <= w <= 1 ->
  along_pipage (w * s + (1 - w) * t) <= w * along_pipage s + (1 - w) * along_pipage t.
Proof.
  intros Hw; unfold along_pipage; rewrite !F_affine, !derivative_affine by easy.
  assert (H := hessian_nonpositive n k f submodular x i j i' j' Hx Hi Hj Hi' Hj').
  assert (0 <= (s - t) * (s - t)) by (generalize (s - t); intros; nra).
  assert (0 <= w * (1 - w) * a * b * - hessian n k f x i j i' j' * ((s - t) * (s - t))); [|lra].
  do 5 (apply Qmult_le_0_compat; try lra).
Qed.

(** Ends drawn so as to keep the mean keep F in expectation. *)
Theorem pipage_keeps_F s t w : 0 <= w <= 1 -> w * s + (1 - w) * t == 0 ->
  F n k f x <= w * along_pipage s + (1 - w) * along_pipage t.
Proof.
  intros Hw E; eapply Qle_trans; [|exact (pipage_convex s t w Hw)].
  apply Qle_lteq; right; apply F_same_point; intros i0 j0 _ _; unfold move.
  destruct (_ && _), (_ && _); rewrite ?E; ring.
Qed.

Theorem pipage_better_end s t : s < 0 < t ->
  F n k f x <= along_pipage s \/ F n k f x <= along_pipage t.
Proof.
  intros H. set (w := t / (t - s)).
  assert (E : w * s + (1 - w) * t == 0) by (unfold w; field; lra).
  assert (Hw : 0 <= w <= 1) by (split; nra). assert (K := pipage_keeps_F s t w Hw E).
  destruct (Qlt_le_dec (along_pipage s) (along_pipage t)); [right|left]; nra.
Qed.
End Pipage.
