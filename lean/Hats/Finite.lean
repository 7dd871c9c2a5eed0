import Hats.Kind
import Hats.Loss.Counting

/-! Lists that hold all arrangements or all sets of guesses, and sets of points as the bits of a number. -/

namespace Hats

theorem exists_arrangement {colors l} {a : Arrangement} (fits : ∀ v ∈ l, a v < colors v) :
    ∃ x ∈ arrangements colors l, ∀ v ∈ l, x v = a v := by
  induction l with
  | nil => exact ⟨fun _ => 0, by simp [arrangements], by simp⟩
  | cons v l ih =>
    have ⟨x, hx, same⟩ := ih fun w hw => fits w (by simp [hw])
    exact ⟨put x v (a v), List.mem_flatMap.mpr ⟨x, hx, List.mem_map_of_mem (List.mem_range.mpr (fits v (by simp)))⟩,
      by grind [put_apply]⟩

/-- The sets of `g` colours below `h`, in the order of their bits. -/
def subsets : Nat → Nat → List (List Nat)
  | _, 0 => [[]]
  | 0, _ + 1 => []
  | h + 1, g + 1 => subsets h (g + 1) ++ (subsets h g).map (h :: ·)

theorem exists_subset {l : List Nat} {h g} (few : l.length ≤ g) (room : g ≤ h) :
    ∃ s ∈ subsets h g, ∀ c < h, c ∈ l → c ∈ s := by
  induction h generalizing l g with
  | zero => exact ⟨[], by simp [Nat.le_zero.mp room, subsets], by simp⟩
  | succ h ih =>
    obtain _ | g := g
    · exact ⟨[], by simp [subsets], by simp [List.eq_nil_of_length_eq_zero (Nat.le_zero.mp few)]⟩
    by_cases needed : h ∈ l ∨ g = h
    · have ⟨s, hs, holds⟩ := ih (l := below h (l.erase h)) (g := g)
        (by have := length_below h (l.erase h); grind) (by omega)
      refine ⟨h :: s, by simp [subsets, hs], fun c lt hc => ?_⟩
      by_cases last : c = h
      · simp [last]
      · exact List.mem_cons_of_mem _ (holds c (by omega) (mem_below.mpr ⟨by omega, (List.mem_erase_of_ne last).mpr hc⟩))
    · have ⟨s, hs, holds⟩ := ih few (by omega)
      exact ⟨s, by simp [subsets, hs], by grind⟩

def pack : List Bool → Nat
  | [] => 0
  | b :: l => b.toNat + 2 * pack l

@[simp] theorem testBit_pack (l i) : (pack l).testBit i = l.getD i false := by
  induction l generalizing i with
  | nil => simp [pack]
  | cons b l ih =>
    cases i with
    | zero => cases b <;> simp [pack]
    | succ i => rw [Nat.testBit_succ, show pack (b :: l) / 2 = pack l by cases b <;> simp [pack] <;> omega, ih]; rfl

theorem countP_eq_sum (l : List α) (p : α → Bool) : l.countP p = sum l fun x => if p x then 1 else 0 := by
  induction l <;> simp [List.countP_cons, Nat.add_comm, *]

/-- Long data comes as text, which only the compiler can read. Each line is a row of numbers. -/
def rowsOf (text : String) : List (List Nat) :=
  (text.splitOn "\n").map fun line => (line.splitOn " ").filterMap String.toNat?

end Hats
