import Hats.Kind

/-! Tables win if some bear is right on each arrangement. A set of arrangements is one long number with a bit for each,
so the kernel's work grows with the rows of the tables. Recursors are what it evaluates fastest. -/

namespace Hats

/-- The guesses of a bear on all its views are the digits of one number, in base `2 ^ bits`. -/
structure Table where
  /-- The bears that it looks at, each with its number of colours. -/
  looks : List (Nat × Nat)
  bits : Nat
  digits : Nat

def view (looks : List (Nat × Nat)) (a : Arrangement) (start : Nat) : Nat :=
  looks.foldl (fun row look => row * look.2 + a look.1) start

theorem view_congr {looks start} {a b : Arrangement} (same : ∀ look ∈ looks, a look.1 = b look.1) :
    view looks a start = view looks b start := by
  induction looks generalizing start with
  | nil => rfl
  | cons look l ih =>
    simp only [view, List.foldl_cons, same look (by simp)]
    exact ih fun w hw => same w (by simp [hw])

def Table.guess (T : Table) (g row slot : Nat) : Nat :=
  Nat.mod (Nat.shiftRight T.digits (Nat.mul T.bits (Nat.add (Nat.mul row g) slot))) (Nat.pow 2 T.bits)

def Table.bets (T : Table) (g : Nat) (a : Arrangement) : List Nat := (List.range g).map (T.guess g (view T.looks a 0))

noncomputable def union (n : Nat) (sets : Nat → Nat) : Nat := n.rec 0 fun k rest => Nat.lor (sets k) rest

theorem of_union {n sets code} (h : (union n sets).testBit code = true) : ∃ k < n, (sets k).testBit code = true := by
  induction n with
  | zero => cases (Nat.zero_testBit code).symm.trans h
  | succ n ih =>
    change (sets n ||| union n sets).testBit code = true at h
    grind

/-- The hat of `w` in the arrangement with this code, in mixed radix. -/
def digit (colors : Nat → Nat) : List Nat → Nat → Nat → Nat
  | [], _, _ => 0
  | v :: l, code, w => if w = v then code / product colors l else digit colors l (code % product colors l) w

theorem split_code {size low : Nat} (high : Nat) (lt : low < size) :
    (high * size + low) / size = high ∧ (high * size + low) % size = low := by
  simp [Nat.mul_comm high, Nat.mul_add_div (Nat.zero_lt_of_lt lt), Nat.div_eq_of_lt lt, Nat.mod_eq_of_lt lt]

theorem code_lt {h size high low : Nat} (first : high < h) (second : low < size) : high * size + low < size * h := by
  have := Nat.mul_le_mul_right size (Nat.succ_le_of_lt first)
  grind

theorem exists_code {colors bears} {a : Arrangement} (fits : ∀ v ∈ bears, a v < colors v) :
    ∃ code < product colors bears, ∀ w ∈ bears, digit colors bears code w = a w := by
  induction bears with
  | nil => exact ⟨0, Nat.one_pos, by simp⟩
  | cons v l ih =>
    have ⟨code, lt, digits⟩ := ih fun w hw => fits w (by simp [hw])
    refine ⟨a v * product colors l + code, code_lt (fits v (by simp)) lt, fun w hw => ?_⟩
    rw [digit, (split_code _ lt).1, (split_code _ lt).2]
    grind

/-- The arrangements in which `w` wears `c`. -/
noncomputable def wears (colors : Nat → Nat) (bears : List Nat) (w c : Nat) : Nat :=
  bears.rec 0 fun v l rest => union (colors v) fun d =>
    (if w = v then if d = c then 2 ^ product colors l - 1 else 0 else rest) <<< (d * product colors l)

theorem of_wears {colors bears w c code} (h : (wears colors bears w c).testBit code = true) :
    code < product colors bears ∧ w ∈ bears ∧ digit colors bears code w = c := by
  induction bears generalizing code with
  | nil => cases (Nat.zero_testBit code).symm.trans h
  | cons v l ih =>
    have ⟨d, lt, h⟩ := of_union h
    simp only [Nat.testBit_shiftLeft, Bool.and_eq_true, decide_eq_true_eq] at h
    obtain ⟨low, rfl⟩ := Nat.exists_eq_add_of_le h.1
    have h := h.2
    rw [Nat.add_sub_cancel_left] at h
    have ⟨small, present, hat⟩ :
        low < product colors l ∧ w ∈ v :: l ∧ (if w = v then d else digit colors l low w) = c := by
      by_cases same : w = v
      · by_cases right : d = c <;> simp_all
      · rw [if_neg same] at h
        simpa [same] using ih h
    exact ⟨code_lt lt small, present, by rwa [digit, (split_code _ small).1, (split_code _ small).2]⟩

/-- The arrangements that lie in `byRow` of their own view. -/
noncomputable def overViews (wearing : Nat → Nat → Nat) (byRow : Nat → Nat) (looks : List (Nat × Nat)) : Nat → Nat :=
  looks.rec byRow fun look _ rest row => look.rec fun w h =>
    union h fun c => Nat.land (wearing w c) (rest (Nat.add (Nat.mul row h) c))

theorem of_overViews {wearing byRow looks row code} {a : Arrangement}
    (shows : ∀ w c, (wearing w c).testBit code = true → a w = c)
    (h : (overViews wearing byRow looks row).testBit code = true) : (byRow (view looks a row)).testBit code = true := by
  induction looks generalizing row with
  | nil => exact h
  | cons look l ih =>
    have ⟨c, _, h⟩ := of_union h
    change (wearing look.1 c &&& overViews wearing byRow l (row * look.2 + c)).testBit code = true at h
    rw [Nat.testBit_and, Bool.and_eq_true] at h
    obtain rfl := shows _ _ h.1
    exact ih h.2

/-- The arrangements on which bear `v` is right. -/
noncomputable def Setup.right (P : Setup) (T : Table) (v : Nat) : Nat :=
  let byRow row := union (P.guesses v) fun slot => strictly (T.guess (P.guesses v) row slot) (wears P.colors P.bears v)
  overViews (wears P.colors P.bears) byRow T.looks 0

/-- The arrangements on which `v` wears the colour of a bear that it sees. -/
noncomputable def Setup.clashes (P : Setup) (v : Nat) : Nat :=
  union (P.looks v).length fun i => strictly ((P.looks v).getD i 0) fun w =>
    union (P.colors v) fun c => Nat.land (wears P.colors P.bears v c) (wears P.colors P.bears w c)

noncomputable def Setup.tablesWin (P : Setup) (proper : Bool) (tables : Nat → Table) : Bool :=
  let settled v := Nat.lor (P.right (tables v) v) (cond proper (P.clashes v) 0)
  decide (∀ v ∈ P.bears, ∀ look ∈ (tables v).looks, look.1 ∈ P.looks v) &&
    Nat.beq (union P.bears.length fun i => strictly (P.bears.getD i 0) settled) (2 ^ product P.colors P.bears - 1)

/-- The table of each bear, in their order. -/
def tablesOf (tables : List Table) (v : Nat) : Table := tables.getD v ⟨[], 0, 0⟩

theorem WonIf.table {P : Setup} {p} (tables) (checked : P.tablesWin p tables = true) : WonIf p P := by
  simp only [Setup.tablesWin, Bool.and_eq_true, decide_eq_true_eq, Nat.beq_eq, strictly_eq] at checked
  have ⟨honest, covered⟩ := checked
  refine ⟨fun v a => (List.range (P.guesses v)).map ((tables v).guess (P.guesses v) (view (tables v).looks a 0)),
    ⟨by simp, fun v hv a b same => ?_⟩, fun a fits apart => ?_⟩
  · simp only [view_congr fun look hl => same _ (honest v hv look hl)]
  · have ⟨code, lt, digits⟩ := exists_code fits
    have shows w c (h : (wears P.colors P.bears w c).testBit code = true) : w ∈ P.bears ∧ a w = c := by
      have := of_wears h
      grind
    have all : (2 ^ product P.colors P.bears - 1).testBit code = true := by simpa
    rw [← covered] at all
    have ⟨i, _, settled⟩ := of_union all
    generalize P.bears.getD i 0 = v at settled
    change (P.right (tables v) v ||| cond p (P.clashes v) 0).testBit code = true at settled
    rw [Nat.testBit_or, Bool.or_eq_true] at settled
    have right := settled.resolve_right fun clash => by
      cases p
      · simp at clash
      have ⟨j, lt, clash⟩ := of_union clash
      rw [strictly_eq] at clash
      have ⟨c, _, both⟩ := of_union clash
      change (wears _ _ v c &&& wears _ _ _ c).testBit code = true at both
      rw [Nat.testBit_and, Bool.and_eq_true] at both
      have ⟨first, second⟩ := both.imp (shows _ _) (shows _ _)
      exact apart rfl v first.1 _ (by simp [lt]) second.1 (first.2.trans second.2.symm)
    rw [Setup.right] at right
    have right := of_overViews (fun w c h => (shows w c h).2) right
    have ⟨slot, lt, right⟩ := of_union right
    rw [strictly_eq] at right
    exact ⟨_, (shows _ _ right).1, List.mem_map.mpr ⟨slot, List.mem_range.mpr lt, (shows _ _ right).2.symm⟩⟩

theorem Won.table {P : Setup} (tables) (checked : P.tablesWin false tables = true) : Won P :=
  wonIf_false.mp (.table tables checked)

end Hats
