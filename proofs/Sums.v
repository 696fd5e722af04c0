(** Finite sums of rationals. *)

From Coq Require Export Lia Lqa Bool.
From Ksub Require Export Definitions.

Section Sums.
Context {A : Type}.
Implicit Types (l : list A) (g h : A -> Q).

Lemma sum_le l g h : (forall a, In a l -> g a <= h a) -> sum l g <= sum l h.
Proof.
  induction l as [|a l IH]; simpl; intros H; [lra|].
  apply Qplus_le_compat; auto.
Qed.

Lemma sum_ext l g h : (forall a, In a l -> g a == h a) -> sum l g == sum l h.
Proof. intros H; apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.

Lemma sum_zero l g : (forall a, In a l -> g a == 0) -> sum l g == 0.
Proof.
  induction l as [|a l IH]; simpl; intros H; [lra|].
  rewrite H, IH by auto; lra.
Qed.

Lemma sum_nonneg l g : (forall a, In a l -> 0 <= g a) -> 0 <= sum l g.
Proof. intros H; rewrite <- (sum_zero l (fun _ => 0)) by reflexivity; now apply sum_le. Qed.

Lemma sum_plus l g h : sum l (fun a => g a + h a) == sum l g + sum l h.
Proof. induction l; simpl; lra. Qed.

Lemma sum_minus l g h : sum l (fun a => g a - h a) == sum l g - sum l h.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale l c g : sum l (fun a => c * g a) == c * sum l g.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale_r l c g : sum l (fun a => g a * c) == sum l g * c.
Proof. induction l; simpl; lra. Qed.

Lemma sum_app l l' g : sum (l ++ l') g == sum l g + sum l' g.
Proof. induction l; simpl; lra. Qed.

Lemma term_le_sum l g a : (forall b, In b l -> 0 <= g b) -> In a l -> g a <= sum l g.
Proof.
  intros H Ha; destruct (in_split _ _ Ha) as (l1 & l2 & ->).
  rewrite sum_app; simpl.
  assert (0 <= sum l1 g) by (apply sum_nonneg; auto with datatypes).
  assert (0 <= sum l2 g) by (apply sum_nonneg; auto with datatypes).
  lra.
Qed.
End Sums.

Lemma sum_map {A B} (m : A -> B) l g : sum (map m l) g = sum l (fun a => g (m a)).
Proof. induction l; simpl; congruence. Qed.

Lemma sum_flat_map {A B} (m : A -> list B) l g :
  sum (flat_map m l) g == sum l (fun a => sum (m a) g).
Proof. induction l; simpl; rewrite ?sum_app; lra. Qed.

Lemma sum_swap {A B} (l : list A) (l' : list B) g :
  sum l (fun a => sum l' (g a)) == sum l' (fun b => sum l (fun a => g a b)).
Proof.
  induction l as [|a l IH]; simpl; [symmetry; now apply sum_zero|].
  now rewrite sum_plus, IH.
Qed.

Lemma sum_last n g : sum (items (S n)) g == sum (items n) g + g n.
Proof. rewrite seq_S, sum_app; simpl; lra. Qed.

(** Reduces a comparison of sums over one range to its terms. *)
Tactic Notation "termwise" ident(a) ident(H) :=
  first [apply sum_ext | apply sum_le | apply sum_zero | apply sum_nonneg];
  intros a H; try apply in_seq in H.

(** Splits on every comparison of naturals in the goal. *)
Ltac cases :=
  repeat match goal with
  | |- context [Nat.eqb ?a ?b] => destruct (Nat.eqb_spec a b)
  | |- context [Nat.ltb ?a ?b] => destruct (Nat.ltb_spec a b)
  end; cbn [andb negb].

Definition unit_row (a : nat) : nat -> Q := fun j => if j =? a then 1 else 0.

Lemma sum_single first count a g : (first <= a < first + count)%nat ->
  (forall b, (first <= b < first + count)%nat -> b <> a -> g b == 0) ->
  sum (seq first count) g == g a.
Proof.
  revert first; induction count as [|count IH]; intros first Ha H; [lia|simpl].
  destruct (Nat.eq_dec first a) as [->|].
  - rewrite sum_zero; [lra|]. intros b Hb%in_seq; apply H; lia.
  - rewrite IH, (H first) by (intros; try apply H; lia). lra.
Qed.

Lemma sum_unit_row k a g : (1 <= a <= k)%nat ->
  sum (labels k) (fun j => unit_row a j * g j) == g a.
Proof.
  intros; rewrite (sum_single _ _ a); unfold unit_row; intros; cases; lia || lra.
Qed.

Lemma mass_unit_row k a : (a <= k)%nat -> mass k (unit_row a) == if a =? 0 then 0 else 1.
Proof.
  intros; unfold mass, unit_row; destruct (Nat.eqb_spec a 0).
  - termwise j Hj; cases; lia || lra.
  - rewrite (sum_single _ _ a); intros; cases; lia || lra.
Qed.

Lemma unit_row_nonneg a j : 0 <= unit_row a j.
Proof. unfold unit_row; cases; lra. Qed.

Definition of_nat (m : nat) : Q := inject_Z (Z.of_nat m).

Lemma of_nat_S m : of_nat (S m) == of_nat m + 1.
Proof. unfold of_nat; now rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. Qed.

Lemma of_nat_le a b : (a <= b)%nat -> of_nat a <= of_nat b.
Proof. unfold of_nat; rewrite <- Zle_Qle; lia. Qed.

Lemma of_nat_nonneg m : 0 <= of_nat m.
Proof. apply (of_nat_le 0); lia. Qed.

Lemma sum_ones n : sum (items n) (fun _ => 1) == of_nat n.
Proof. induction n as [|n IH]; [reflexivity|]. now rewrite sum_last, of_nat_S, IH. Qed.
