import Hats.Setup

/-! Counts of the arrangements on which some bears are all wrong. -/

namespace Hats

def arrangements (colors : Nat → Nat) : List Nat → List Arrangement
  | [] => [fun _ => 0]
  | v :: l => (arrangements colors l).flatMap fun a => (List.range (colors v)).map (put a v)

theorem length_arrangements (colors l) : (arrangements colors l).length = product colors l := by
  induction l with
  | nil => rfl
  | cons v l ih =>
    rw [arrangements, List.length_flatMap]
    change sum _ _ = product colors l * colors v
    simp [ih]

theorem lt_of_mem_arrangements {colors l a} (h : a ∈ arrangements colors l) : ∀ v ∈ l, a v < colors v := by
  induction l generalizing a with
  | nil => simp
  | cons v l ih =>
    simp only [arrangements, List.mem_flatMap, List.mem_map, List.mem_range] at h
    obtain ⟨b, hb, c, lt, rfl⟩ := h
    have := ih hb
    grind [put_apply]

/-- Drawing the hat of one bear again counts each arrangement once for each of its colours. -/
theorem redraw {colors l v} (hv : v ∈ l) (φ : Arrangement → Nat) :
    sum (arrangements colors l) (fun a => sum (List.range (colors v)) fun c => φ (put a v c)) =
      colors v * sum (arrangements colors l) φ := by
  induction l generalizing φ with
  | nil => cases hv
  | cons u l ih =>
    simp only [arrangements, sum_flatMap, sum_map]
    by_cases same : u = v
    · have twice a c d : put (put a v c) v d = put a v d := by funext w; grind [put_apply]
      simp [same, twice, sum_mul]
    · have swap a c d : put (put a u c) v d = put (put a v d) u c := by funext w; grind [put_apply]
      rw [← ih (by grind)]
      exact sum_congr fun a _ => by simp only [swap]; exact sum_comm ..

/-- The number of arrangements on which all bears of `T` are wrong. -/
def wrong (P : Setup) (f : Guesses) (T : List Nat) : Nat :=
  sum (arrangements P.colors P.bears) fun a => if ∀ v ∈ T, a v ∉ f v a then 1 else 0

theorem wrong_anti {P f} {S T : List Nat} (sub : ∀ v ∈ S, v ∈ T) : wrong P f T ≤ wrong P f S :=
  sum_le fun a _ => by grind

theorem wrong_nil (P f) : wrong P f [] = product P.colors P.bears := by simp [wrong, length_arrangements]

/-- Bear `v` is right on at most the share `g/h` of the arrangements on which some bears `S` are wrong, if they do not
look at it. -/
theorem wrong_cons {P : Setup} {f v} {S T : List Nat} (allowed : P.Allows f) (hv : v ∈ P.bears)
    (honest : v ∉ P.looks v) (far : ∀ u ∈ S, u ∈ T ∧ u ∈ P.bears ∧ u ≠ v ∧ v ∉ P.looks u) :
    P.colors v * wrong P f T ≤ P.colors v * wrong P f (v :: T) + P.guesses v * wrong P f S := by
  let φ (a : Arrangement) := if a v ∈ f v a ∧ ∀ u ∈ S, a u ∉ f u a then 1 else 0
  have split : wrong P f T ≤ wrong P f (v :: T) + sum (arrangements P.colors P.bears) φ := by
    rw [wrong, wrong, ← sum_add]
    exact sum_le fun a _ => by simp only [φ, List.forall_mem_cons]; grind
  have share : P.colors v * sum (arrangements P.colors P.bears) φ ≤ P.guesses v * wrong P f S := by
    rw [← redraw hv, wrong, ← sum_mul]
    refine sum_le fun a _ => ?_
    have unseen u (hu : u ∈ P.bears) (h : v ∉ P.looks u) c : f u (put a v c) = f u a :=
      allowed.blind u hu _ _ (by grind [put_apply])
    have others c : (∀ u ∈ S, put a v c u ∉ f u (put a v c)) ↔ ∀ u ∈ S, a u ∉ f u a :=
      forall_congr' fun u => forall_congr' fun hu => by
        have ⟨_, present, other, blind⟩ := far u hu
        rw [unseen u present blind, put_apply, if_neg other]
    simp only [φ, others, unseen v hv honest, put_apply a v _ v, if_true]
    by_cases all : ∀ u ∈ S, a u ∉ f u a
    · simp only [eq_true all, and_true, if_true, Nat.mul_one]
      exact Nat.le_trans (sum_mem_le List.nodup_range _) (allowed.few v hv a)
    · simp [eq_false all]
  have := Nat.mul_le_mul_left (P.colors v) split
  rw [Nat.mul_add] at this
  omega

end Hats
