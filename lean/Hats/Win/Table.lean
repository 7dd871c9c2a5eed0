import Hats.Setup

/-! Tables win if some bear is right on each arrangement, and the kernel tries them all. -/

namespace Hats

/-- The guesses of a bear on all its views are the digits of one number, in base `2 ^ bits`. -/
structure Table where
  /-- The bears that it looks at, each with its number of colours. -/
  looks : List (Nat × Nat)
  bits : Nat
  digits : Nat

/-- Recursors are what the kernel evaluates fastest. -/
noncomputable def Table.view (T : Table) (a : Arrangement) : Nat :=
  T.looks.rec 0 fun look _ rest => look.rec fun w h => Nat.add (a w) (Nat.mul h rest)

noncomputable def Table.guess (T : Table) (g : Nat) (a : Arrangement) (slot : Nat) : Nat :=
  Nat.mod (Nat.shiftRight T.digits (Nat.mul T.bits (Nat.add (Nat.mul (T.view a) g) slot))) (Nat.pow 2 T.bits)

noncomputable def anyBelow (n : Nat) (p : Nat → Bool) : Bool := n.rec false fun k rest => (p k).rec rest true

noncomputable def allBelow (n : Nat) (p : Nat → Bool) : Bool := n.rec true fun k rest => (p k).rec false rest

theorem of_anyBelow {n p} (h : anyBelow n p = true) : ∃ k < n, p k = true := by
  induction n with
  | zero => cases h
  | succ n ih =>
    change (p n).rec (anyBelow n p) true = true at h
    cases last : p n <;> rw [last] at h
    · have ⟨k, lt, holds⟩ := ih h
      exact ⟨k, by omega, holds⟩
    · exact ⟨n, by omega, last⟩

theorem of_allBelow {n p} (h : allBelow n p = true) : ∀ k < n, p k = true := by
  induction n with
  | zero => simp
  | succ n ih =>
    change (p n).rec false (allBelow n p) = true at h
    cases last : p n <;> rw [last] at h
    · cases h
    · have := ih h
      grind

/-- Whether `p` holds on all arrangements that differ from `a` only on the listed bears. -/
noncomputable def onAll (colors : Nat → Nat) (p : Arrangement → Bool) (bears : List Nat) : Arrangement → Bool :=
  bears.rec p fun v _ rest a => allBelow (colors v) fun c => rest (put a v c)

theorem of_onAll {colors p bears a} (h : onAll colors p bears a = true) (x : Arrangement)
    (fits : ∀ v ∈ bears, x v < colors v) : p (mix bears x a) = true := by
  induction bears generalizing a with
  | nil => exact h
  | cons v l ih =>
    have := ih (of_allBelow h (x v) (fits v (by simp))) fun w hw => fits w (by simp [hw])
    rwa [show mix l x (put a v (x v)) = mix (v :: l) x a by funext w; grind [mix, put_apply]] at this

noncomputable def Setup.someRight (P : Setup) (tables : Nat → Table) (a : Arrangement) (bears : List Nat) : Bool :=
  bears.rec false fun v _ rest =>
    (anyBelow (P.guesses v) fun slot => Nat.beq ((tables v).guess (P.guesses v) a slot) (a v)).rec rest true

noncomputable def Setup.tablesWin (P : Setup) (tables : Nat → Table) : Bool :=
  decide (∀ v ∈ P.bears, ∀ look ∈ (tables v).looks, look.1 ∈ P.looks v) &&
    onAll P.colors (P.someRight tables · P.bears) P.bears fun _ => 0

theorem Table.view_congr {looks bits digits} {a b : Arrangement} (same : ∀ look ∈ looks, a look.1 = b look.1) :
    view ⟨looks, bits, digits⟩ a = view ⟨looks, bits, digits⟩ b := by
  induction looks with
  | nil => rfl
  | cons look l ih =>
    change a look.1 + look.2 * view ⟨l, bits, digits⟩ a = b look.1 + look.2 * view ⟨l, bits, digits⟩ b
    rw [same look (by simp), ih fun w hw => same w (by simp [hw])]

theorem of_someRight {P : Setup} {tables a bears} (h : P.someRight tables a bears = true) :
    ∃ v ∈ bears, ∃ slot < P.guesses v, (tables v).guess (P.guesses v) a slot = a v := by
  induction bears with
  | nil => cases h
  | cons v l ih =>
    change (anyBelow _ _).rec (P.someRight tables a l) true = true at h
    cases first : anyBelow (P.guesses v) fun slot => Nat.beq ((tables v).guess (P.guesses v) a slot) (a v)
    · rw [first] at h
      have ⟨w, hw, right⟩ := ih h
      exact ⟨w, by simp [hw], right⟩
    · exact ⟨v, by simp, by simpa using of_anyBelow first⟩

theorem Won.table {P : Setup} {tables} (checked : P.tablesWin tables = true) : Won P := by
  simp only [Setup.tablesWin, Bool.and_eq_true, decide_eq_true_eq] at checked
  have ⟨honest, covered⟩ := checked
  refine ⟨fun v a => (List.range (P.guesses v)).map ((tables v).guess (P.guesses v) (mix P.bears a fun _ => 0)),
    ⟨by simp, fun v hv a b same => ?_⟩, fun a fits => ?_⟩
  · have : (tables v).view (mix P.bears a fun _ => 0) = (tables v).view (mix P.bears b fun _ => 0) :=
      Table.view_congr fun look hl => by simp only [mix, same _ (honest v hv look hl)]
    exact List.map_congr_left fun slot _ => by simp only [Table.guess, this]
  · have ⟨v, hv, slot, lt, right⟩ := of_someRight (of_onAll covered a fits)
    exact ⟨v, hv, List.mem_map.mpr ⟨slot, List.mem_range.mpr lt, by rw [right]; simp [mix, hv]⟩⟩

end Hats
