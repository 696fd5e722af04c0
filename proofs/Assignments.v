(** Assignments, and the gain of one labelled item. *)

From Ksub Require Export Sums.

Fixpoint set (s : list nat) (i a : nat) : list nat :=
  match s, i with
  | [], _ => []
  | _ :: s, O => a :: s
  | b :: s, S i => b :: set s i a
  end.

Definition empty (n : nat) : list nat := repeat O n.

(** What label j adds to s, once item i has been cleared. *)
Definition gain (f : objective) (i j : nat) : objective :=
  fun s => f (set s i j) - f (set s i 0).

Lemma assignment_nil k s : assignment 0 k s <-> s = [].
Proof.
  split; [intros [H _]; now destruct s | intros ->; now split].
Qed.

Lemma assignment_cons n k a s :
  assignment (S n) k (a :: s) <-> (a <= k)%nat /\ assignment n k s.
Proof. unfold assignment; rewrite Forall_cons_iff; simpl; intuition. Qed.

Lemma assignment_split n k s : assignment (S n) k s ->
  exists a t, s = a :: t /\ (a <= k)%nat /\ assignment n k t.
Proof.
  destruct s as [|a t]; [now intros [? _]|]. rewrite assignment_cons; eauto.
Qed.

Lemma assignment_prepend n k a s :
  (a <= k)%nat -> assignment n k s -> assignment (S n) k (a :: s).
Proof. now rewrite assignment_cons. Qed.

Lemma in_assignments n k s : In s (assignments n k) <-> assignment n k s.
Proof.
  revert s; induction n as [|n IH]; intros s.
  - rewrite assignment_nil; simpl; intuition.
  - cbn [assignments]; rewrite in_flat_map; split.
    + intros (a & Ha%in_seq & (t & <- & Ht%IH)%in_map_iff).
      apply assignment_prepend; [lia|easy].
    + intros (a & t & -> & Ha & Ht)%assignment_split.
      exists a; split; [apply in_seq; lia | now apply in_map, IH].
Qed.

Lemma assignment_set n k s i a :
  assignment n k s -> (a <= k)%nat -> assignment n k (set s i a).
Proof.
  revert s i; induction n as [|n IH]; intros s i Hs Ha.
  - apply assignment_nil in Hs as ->; now apply assignment_nil.
  - apply assignment_split in Hs as (b & t & -> & Hb & Ht).
    destruct i; apply assignment_prepend; auto.
Qed.

Lemma assignment_empty n k : assignment n k (empty n).
Proof. induction n; [now apply assignment_nil | apply assignment_prepend; [lia|easy]]. Qed.

Lemma assignment_nth n k s i : assignment n k s -> (nth i s O <= k)%nat.
Proof.
  intros [_ H]; revert i; induction H; intros [|i]; simpl; auto; lia.
Qed.

Lemma assignment_itemwise n k op s t :
  (forall a b, a <= k -> b <= k -> op a b <= k)%nat ->
  assignment n k s -> assignment n k t -> assignment n k (itemwise op s t).
Proof.
  intros Hop; revert s t; induction n as [|n IH]; intros s t Hs Ht.
  - apply assignment_nil in Hs as ->; now apply assignment_nil.
  - apply assignment_split in Hs as (a & s' & -> & ? & ?), Ht as (b & t' & -> & ? & ?).
    apply assignment_prepend; auto.
Qed.

Lemma assignment_meet n k s t :
  assignment n k s -> assignment n k t -> assignment n k (meet s t).
Proof. apply assignment_itemwise; intros; unfold meet_label; cases; lia. Qed.

Lemma assignment_join n k s t :
  assignment n k s -> assignment n k t -> assignment n k (join s t).
Proof. apply assignment_itemwise; intros; unfold join_label; cases; lia. Qed.

Create HintDb labelled.
#[export] Hint Resolve assignment_set assignment_empty assignment_meet assignment_join
  assignment_prepend : labelled.
#[export] Hint Extern 2 (_ <= _)%nat => lia : labelled.
#[export] Hint Extern 2 (_ < _)%nat => lia : labelled.
#[export] Hint Extern 2 (_ <= _ <= _)%nat => lia : labelled.
Ltac valid := auto 7 with labelled.

Lemma set_set s i a b : set (set s i a) i b = set s i b.
Proof. revert i; induction s; intros [|i]; simpl; congruence. Qed.

Lemma set_swap s i i' a b : i <> i' -> set (set s i a) i' b = set (set s i' b) i a.
Proof.
  revert i i'; induction s as [|c s IH]; intros [|i] [|i'] H; simpl; try congruence.
  rewrite IH; congruence.
Qed.

Lemma set_empty n i : set (empty n) i 0 = empty n.
Proof. revert i; induction n as [|n IH]; intros [|i]; simpl; now rewrite ?IH. Qed.

Lemma gain_set f i j s a : gain f i j (set s i a) = gain f i j s.
Proof. unfold gain; now rewrite !set_set. Qed.

Lemma below_refl s : below s s.
Proof. induction s; constructor; auto. Qed.

Lemma below_set s i a : below (set s i 0) (set s i a).
Proof.
  revert i; induction s as [|b s IH]; intros [|i]; constructor; auto;
    [apply below_refl | apply IH].
Qed.

Lemma empty_below n k s : assignment n k s -> below (empty n) s.
Proof. intros [<- _]; induction s; constructor; auto. Qed.

(** A function that no single label raises falls along the order. *)
Lemma falls_along_order n k (g : objective) :
  (forall s i j, assignment n k s -> (i < n)%nat -> (1 <= j <= k)%nat -> gain g i j s <= 0) ->
  forall s t, assignment n k s -> assignment n k t -> below s t -> g t <= g s.
Proof.
  revert g; induction n as [|n IH]; intros g Hg s t Hs Ht Hst.
  - apply assignment_nil in Hs as ->, Ht as ->; lra.
  - apply assignment_split in Hs as (a & s' & -> & Ha & Hs), Ht as (b & t' & -> & Hb & Ht).
    inversion_clear Hst as [|? ? ? ? Hab Hst'].
    assert (g (b :: t') <= g (b :: s')).
    { apply (IH (fun u => g (b :: u))); auto.
      intros u i j ? ? ?; apply (Hg (b :: u) (S i) j); valid. }
    destruct (Nat.eq_dec a b) as [->|]; [easy|]. replace a with O by lia.
    assert (G : gain g 0 b (b :: s') <= 0) by (apply Hg; valid).
    unfold gain in G; simpl in G; lra.
Qed.
