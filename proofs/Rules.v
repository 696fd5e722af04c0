(** The three label rules, and the one inequality about an item that each must meet. *)

From Ksub Require Export Extension.

Inductive rule := Monotone | Nonmonotone | TopTwo.

(** [best] and [second] have the two largest entries of g, with ties broken in any
    way. With one label there is no second, which is written 0. *)
Record ranked (k : nat) (g : nat -> Q) (best second : nat) : Prop := {
  best_label : (1 <= best <= k)%nat;
  best_largest : forall j, (1 <= j <= k)%nat -> g j <= g best;
  second_label : (k = 1 /\ second = 0 \/ 1 <= second <= k /\ second <> best)%nat;
  second_largest : forall j, (1 <= j <= k)%nat -> j <> best -> g j <= g second
}.

Definition Qlt_bool (a b : Q) : bool := negb (Qle_bool b a).

(** The parts of an item's mass that go to its best and to its second label. *)
Definition parts (r : rule) (has_second : bool) (d1 d2 : Q) : Q * Q :=
  match r with
  | Monotone => (1, 0)
  | Nonmonotone => (1 # 2, if has_second && Qle_bool 0 d2 then 1 # 2 else 0)
  | TopTwo =>
      if has_second && Qlt_bool 0 d2 && Qlt_bool (2 * (d1 * d1)) ((d1 + d2) * (d1 + d2))
      then (1 # 2, 1 # 2) else (1, 0)
  end.

Definition share (r : rule) (g : nat -> Q) (best second : nat) : nat -> Q :=
  let p := parts r (negb (second =? 0)) (g best) (g second) in
  fun j => fst p * unit_row best j + snd p * unit_row second j.

(** The constants c that a rule proves. Its ratio is 1/(1+c). *)
Definition rule_constant (r : rule) (is_monotone : Prop) (c : Q) : Prop :=
  match r with
  | Monotone => 2 <= c \/ (is_monotone /\ 1 <= c)
  | Nonmonotone => 2 <= c
  | TopTwo => 0 <= c /\ 2 <= c * c
  end.

Lemma Qle_bool_spec a b : BoolSpec (a <= b) (b < a) (Qle_bool a b).
Proof.
  destruct (Qle_bool a b) eqn:E; constructor; [now apply Qle_bool_iff|].
  apply Qnot_le_lt; rewrite <- Qle_bool_iff; congruence.
Qed.

Ltac compare_rationals :=
  unfold Qlt_bool;
  repeat match goal with |- context [Qle_bool ?a ?b] => destruct (Qle_bool_spec a b) end;
  cbn [andb negb fst snd].

Lemma rule_constant_at_least_1 r mono c : rule_constant r mono c -> 1 <= c.
Proof. destruct r; simpl; intuition nra. Qed.

Lemma parts_range r has d1 d2 : let p := parts r has d1 d2 in
  0 <= fst p /\ 0 <= snd p /\ fst p + snd p <= 1 /\ (has = false -> snd p == 0).
Proof. destruct r, has; simpl; compare_rationals; repeat split; easy || lra. Qed.

Lemma square_root_le a b : 0 <= b -> a * a <= b * b -> a <= b.
Proof. intros; nra. Qed.

(** The rule sees d1 >= d2. At a later point the derivative of the best label is
    e1, and that of the second is e2, at most xi above d2. The inequality is stated
    for both ends of the range of horizons, T = 1 and T = 0. *)
Lemma parts_inequality r (mono : Prop) c has d1 d2 e1 e2 xi :
  rule_constant r mono c -> 0 <= xi -> 0 <= d1 -> (mono -> 0 <= e1) ->
  (if has : bool then d2 <= d1 /\ e2 <= d2 + xi /\ 0 <= e1 + e2 else mono) ->
  let p := parts r has d1 d2 in
  d1 - (fst p * e1 + snd p * e2) <= c * (fst p * d1 + snd p * d2) + xi /\
  d1 <= c * (fst p * d1 + snd p * d2).
Proof.
  intros Hc Hxi Hd Hmono Hsecond. assert (C1 := rule_constant_at_least_1 _ _ _ Hc).
  assert (d1 <= c * d1) by nra.
  destruct has; [destruct Hsecond as (? & ? & ?) | specialize (Hmono Hsecond)];
    destruct r; simpl in *; compare_rationals; try (split; nra).
  - destruct Hc as [|[?%Hmono ?]]; split; nra.
  - assert (2 * d1 <= c * (d1 + d2)); [|split; lra].
    apply square_root_le; [nra|]. assert (0 <= (d1 + d2) * (d1 + d2)) by nra.
    assert (0 <= (c * c - 2) * ((d1 + d2) * (d1 + d2))) by (apply Qmult_le_0_compat; lra). lra.
Qed.

Section Share.
Variables (r : rule) (k : nat) (g : nat -> Q) (best second : nat).
Hypothesis rank : ranked k g best second.
Let p := parts r (negb (second =? 0)) (g best) (g second).

Lemma share_dot h : dot k (share r g best second) h == fst p * h best + snd p * h second.
Proof.
  unfold dot, share; fold p.
  rewrite (sum_ext _ _ (fun j => unit_row best j * (fst p * h j) + unit_row second j * (snd p * h j)))
    by (intros; ring).
  rewrite sum_plus, sum_unit_row by apply rank. apply Qplus_comp; [easy|].
  destruct (second_label _ _ _ _ rank) as [[_ E]|[? _]]; [|now rewrite sum_unit_row].
  assert (Z : snd p == 0) by (apply parts_range; now rewrite E).
  rewrite sum_zero; intros; rewrite Z; ring.
Qed.

Lemma share_nonneg j : 0 <= share r g best second j.
Proof.
  destruct (parts_range r (negb (second =? 0)) (g best) (g second)) as (? & ? & _).
  unfold share, unit_row; cbv zeta; destruct (j =? best), (j =? second); lra.
Qed.

Lemma share_mass : 0 <= mass k (share r g best second) <= 1.
Proof.
  assert (E := share_dot (fun _ => 1)); rewrite dot_const in E.
  destruct (parts_range r (negb (second =? 0)) (g best) (g second)) as (? & ? & ? & _).
  unfold p in E; lra.
Qed.

(** g estimates the derivatives d within xi, and e are those at a later point. *)
Lemma share_inequality (mono : Prop) c T xi (d e : nat -> Q) :
  rule_constant r mono c -> (2 <= k)%nat \/ mono -> 0 <= T <= 1 -> 0 <= g best ->
  (forall j, (1 <= j <= k)%nat -> g j - xi <= d j <= g j + xi) ->
  (forall j, (1 <= j <= k)%nat -> e j <= d j) ->
  (forall j j', (1 <= j <= k)%nat -> (1 <= j' <= k)%nat -> j <> j' -> 0 <= e j + e j') ->
  (mono -> 0 <= e best) ->
  g best - T * dot k (share r g best second) e <=
  c * dot k (share r g best second) d + (c + T) * xi.
Proof.
  intros Hc Hk HT Hbest Hnear Hfalls Hpair Hmono.
  assert (Hxi : 0 <= xi) by (destruct (Hnear best); [apply rank|lra]).
  assert (C1 := rule_constant_at_least_1 _ _ _ Hc).
  assert (L : dot k (share r g best second) g <= dot k (share r g best second) d + xi).
  { apply Qle_trans with (dot k (share r g best second) (fun j => d j + xi)).
    - apply dot_le; intros j Hj; split; [apply share_nonneg|]. specialize (Hnear j Hj); lra.
    - rewrite dot_shift. assert (S := share_mass). nra. }
  destruct (parts_inequality r mono c (negb (second =? 0)) (g best) (g second)
              (e best) (e second) xi) as [I1 I0]; auto.
  { destruct rank as [? Hlargest [[? ->]|[Hs ?]] _]; [destruct Hk; [lia|easy]|].
    cases; [lia|]. specialize (Hnear _ Hs); specialize (Hfalls _ Hs).
    repeat split; auto; lra. }
  fold p in I1, I0; rewrite <- !share_dot in I1; rewrite <- share_dot in I0.
  assert (c * dot k (share r g best second) g <= c * (dot k (share r g best second) d + xi)) by nra.
  nra.
Qed.
End Share.
