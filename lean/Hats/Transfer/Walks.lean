import Hats.Finite

/-! A cycle is cut open. Its `n` bears sit at the places 1 to `n`, and the places 0 and `n + 1` repeat the hats of the
last and the first. A *relation* before bear `i` is between the hats at the places `i` and `i + 1` and the last two. -/

namespace Hats.Transfer

structure Path where
  n : Nat
  /-- By place. -/
  colors : Nat → Nat
  /-- By bear. -/
  guesses : Nat → Nat

abbrev Relation := Nat → Nat → Nat → Nat → Prop

/-- Whatever the bears from `i` on guess between two hats, all are wrong on some hats in the relation. -/
def Path.Lost (C : Path) (i : Nat) (R : Relation) : Prop :=
  ∀ t : Nat → Nat → Nat → List Nat, (∀ j x z, (t j x z).length ≤ C.guesses j) →
    ∃ a : Arrangement, (∀ j, a j < C.colors j) ∧ R (a i) (a (i + 1)) (a C.n) (a (C.n + 1)) ∧
      ∀ j, i ≤ j → j < C.n → a (j + 1) ∉ t j (a j) (a (j + 2))

def Renames (h : Nat) (σ : Nat → Nat) : Prop := ∀ c < h, σ c < h ∧ ∀ d < c, σ d ≠ σ c

instance (h σ) : Decidable (Renames h σ) := by unfold Renames; infer_instance

/-- Renaming the colours at each place only renames the tables. -/
theorem Path.Lost.renamed {C : Path} {i} {R S : Relation} (lost : C.Lost i R) (σ : Nat → Nat → Nat)
    (renames : ∀ j, Renames (C.colors j) (σ j))
    (within : ∀ a : Arrangement, (∀ j, a j < C.colors j) → R (a i) (a (i + 1)) (a C.n) (a (C.n + 1)) →
      S (σ i (a i)) (σ (i + 1) (a (i + 1))) (σ C.n (a C.n)) (σ (C.n + 1) (a (C.n + 1)))) : C.Lost i S := by
  intro t few
  have ⟨a, fits, related, wrong⟩ := lost
    (fun j x z => (List.range (C.colors (j + 1))).filter fun y => σ (j + 1) y ∈ t j (σ j x) (σ (j + 2) z))
    fun j x z => by
      refine Nat.le_trans ?_ (few j (σ j x) (σ (j + 2) z))
      rw [← List.length_map (σ (j + 1))]
      refine length_le_of_nodup (List.pairwise_map.mpr (.filter _ ?_)) (by grind)
      exact List.pairwise_lt_range.imp_of_mem fun _ hc lt => (renames _ _ (List.mem_range.mp hc)).2 _ lt
  exact ⟨fun j => σ j (a j), fun j => (renames j _ (fits j)).1, within a fits related,
    fun j le lt right => wrong j le lt (by simp [fits, right])⟩

/-- With at most five colours, four hats are the digits of one number. -/
def listed (codes : List Nat) : Relation := fun x y p q => 125 * x + 25 * y + 5 * q + p ∈ codes

/-- A *column* is what a bear leaves for one hat of the next bear. It has a bit for its own hat and the last two. -/
def byColumns (column : Nat → Nat) : Relation := fun y z p q => (column z).testBit (25 * y + 5 * q + p) = true

def isWithin (small large : Nat) : Bool := small &&& large == small

def Within (small large : Nat) : Prop := ∀ e, small.testBit e = true → large.testBit e = true

theorem within_of {small large} (h : isWithin small large = true) : Within small large := fun e bit => by
  rw [← eq_of_beq h, Nat.testBit_and, Bool.and_eq_true] at bit
  exact bit.2

def keepMinimal (columns : List Nat) (new : Nat) : List Nat :=
  if columns.any (isWithin · new) then columns else columns.filter (!isWithin new ·) ++ [new]

theorem exists_minimal {l kept : List Nat} {c} (h : ∃ d ∈ kept ++ l, Within d c) :
    ∃ d ∈ l.foldl keepMinimal kept, Within d c := by
  induction l generalizing kept with
  | nil => simpa using h
  | cons new l ih =>
    have ⟨d, hd, within⟩ := h
    refine ih ?_
    unfold keepMinimal
    split
    · rename_i known
      have ⟨e, he, smaller⟩ := List.any_eq_true.mp known
      by_cases is : d = new
      · exact ⟨e, by simp [he], fun k bit => within k (is ▸ within_of smaller k bit)⟩
      · exact ⟨d, by grind, within⟩
    · by_cases dropped : isWithin new d
      · exact ⟨new, by simp, fun k bit => within k (within_of dropped k bit)⟩
      · exact ⟨d, by grind, within⟩

/-- The minimal columns of a bear with `h` colours and `g` guesses, after a bear with so many colours. -/
def columns (codes : List Nat) (h g : Nat) : Nat → List Nat
  | 0 => [0]
  | x + 1 =>
    let reached := (subsets h g).map fun guessed =>
      bits ((codes.filter fun k => k / 125 == x && k / 25 % 5 < h && !guessed.contains (k / 25 % 5)).map (· % 125))
    ((columns codes h g x).flatMap fun before => reached.map (before ||| ·)).foldl keepMinimal []

theorem exists_column (codes) {h g} (room : g ≤ h) {t : Nat → List Nat} (few : ∀ x, (t x).length ≤ g) (xs) :
    ∃ c ∈ columns codes h g xs, ∀ e, c.testBit e = true →
      ∃ k ∈ codes, k % 125 = e ∧ k / 125 < xs ∧ k / 25 % 5 ∉ t (k / 125) := by
  induction xs with
  | zero => exact ⟨0, by simp [columns], by simp⟩
  | succ x ih =>
    have ⟨before, listed, old⟩ := ih
    have ⟨s, hs, holds⟩ := exists_subset (few x) room
    have ⟨c, hc, within⟩ : ∃ c ∈ columns codes h g (x + 1), Within c (before ||| bits
        ((codes.filter fun k => k / 125 == x && k / 25 % 5 < h && !s.contains (k / 25 % 5)).map (· % 125))) :=
      exists_minimal ⟨_, List.mem_flatMap.mpr ⟨before, listed, List.mem_map_of_mem (List.mem_map_of_mem hs)⟩, fun _ =>
          id⟩
    refine ⟨c, hc, fun e bit => ?_⟩
    have bit := within e bit
    rw [Nat.testBit_or, Bool.or_eq_true, testBit_bits] at bit
    obtain bit | bit := bit
    · exact (old e bit).imp fun k h => ⟨h.1, h.2.1, by omega, h.2.2.2⟩
    · obtain ⟨k, hk, rfl⟩ := List.mem_map.mp bit
      simp only [List.mem_filter, Bool.and_eq_true, beq_iff_eq, decide_eq_true_eq, Bool.not_eq_true',
        List.contains_eq_mem, decide_eq_false_iff_not] at hk
      obtain ⟨hk, ⟨rfl, lt⟩, out⟩ := hk
      exact ⟨k, hk, rfl, by omega, fun right => out (holds _ lt right)⟩

def Path.Small (C : Path) : Prop := ∀ j, 0 < C.colors j ∧ C.colors j ≤ 5 ∧ C.guesses j ≤ C.colors (j + 1)

def Path.columns (C : Path) (i : Nat) (codes : List Nat) : List Nat :=
  Transfer.columns codes (C.colors (i + 1)) (C.guesses i) (C.colors i)

theorem Path.lost_of_columns {C : Path} (small : C.Small) {i codes} (lt : i < C.n)
    (next : ∀ column : Nat → Nat, (∀ z, column z ∈ C.columns i codes) → C.Lost (i + 1) (byColumns column)) :
    C.Lost i (listed codes) := by
  intro t few
  have ⟨column, chosen⟩ := Classical.skolem.mp fun z =>
    exists_column codes (small i).2.2 (t := (t i · z)) (few i · z) (C.colors i)
  have ⟨a, fits, related, wrong⟩ := next column (fun z => (chosen z).1) t few
  have ⟨k, hk, digits, first, unguessed⟩ := (chosen _).2 _ related
  have five j : a j < 5 := Nat.lt_of_lt_of_le (fits j) (small j).2.1
  have := five (i + 1); have := five C.n; have := five (C.n + 1)
  have later j (h : i < j) : put a i (k / 125) j = a j := by rw [put_apply, if_neg (by omega)]
  have own : put a i (k / 125) i = k / 125 := by simp [put_apply]
  refine ⟨put a i (k / 125), fun j => by have := fits j; grind [put_apply], ?_, fun j le below => ?_⟩
  · rw [own, later (i + 1) (by omega), later C.n lt, later (C.n + 1) (by omega)]
    rwa [listed, show 125 * (k / 125) + 25 * a (i + 1) + 5 * a (C.n + 1) + a C.n = k by omega]
  · rw [later (j + 1) (by omega), later (j + 2) (by omega)]
    by_cases is : j = i
    · rwa [is, own, show a (i + 1) = k / 25 % 5 by omega]
    · exact later j (by omega) ▸ wrong j (by omega) below

end Hats.Transfer
