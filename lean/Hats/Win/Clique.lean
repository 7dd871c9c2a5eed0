import Hats.Setup

/-! A clique wins if `Σ g/h ≥ 1`. Each bear bets that a weighted sum of the hats lies in its own interval. -/

namespace Hats

theorem intervals_cover {l : List Nat} (distinct : l.Nodup) (width : Nat → Nat) :
    ∃ start : Nat → Nat, ∀ x < sum l width, ∃ v ∈ l, ∃ y < width v, x = start v + y := by
  induction l with
  | nil => exact ⟨id, by simp⟩
  | cons v l ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.mp distinct
    have ⟨start, covers⟩ := ih distinct
    refine ⟨fun u => if u = v then 0 else width v + start u, fun x lt => ?_⟩
    by_cases first : x < width v
    · exact ⟨v, by simp, x, first, by simp⟩
    · have ⟨u, hu, y, hy, _⟩ := covers (x - width v) (by rw [sum_cons] at lt; omega)
      exact ⟨u, by simp [hu], y, hy, by grind⟩

/-- `L` is a common multiple of the numbers of colours. -/
def Setup.IsClique (P : Setup) (L : Nat) : Prop :=
  P.bears.Nodup ∧ 0 < L ∧ L ≤ sum P.bears (fun v => L / P.colors v * P.guesses v) ∧
    ∀ v ∈ P.bears, P.colors v ∣ L ∧ ∀ w ∈ P.bears.erase v, w ∈ P.looks v

instance (P : Setup) (L) : Decidable (P.IsClique L) := by unfold Setup.IsClique; infer_instance

/-- Where a hat moves the sum in steps of `m`, the place `y` of the sum in an interval tells the hat. -/
theorem place_in_interval {m h c rest start y : Nat} (pos : 0 < m * h) (place : (m * c + rest) % (m * h) = start + y) :
    (c + (rest + (m * h - 1) * start) / m) % h = y / m := by
  have lt := Nat.mod_lt (m * c + rest) pos
  have back := solve_eq (h := m * h) (c := y) start (by omega)
  rw [Nat.add_comm y, ← place, Nat.mod_mod, solve, Nat.mod_add_mod, Nat.add_assoc] at back
  rw [← back, Nat.mod_mul_right_div_self, Nat.mul_add_div (Nat.pos_of_mul_pos_right pos)]

theorem Won.clique {P : Setup} {L : Nat} (clique : P.IsClique L) : Won P := by
  have ⟨distinct, pos, wide, seats⟩ := clique
  have ⟨start, covers⟩ := intervals_cover distinct fun v => L / P.colors v * P.guesses v
  let total (l : List Nat) (a : Arrangement) := sum l fun w => L / P.colors w * a w
  let known v a := (total (P.bears.erase v) a + (L - 1) * start v) / (L / P.colors v)
  refine ⟨fun v a => (List.range (P.guesses v)).map (solve (P.colors v) (known v a)), ⟨by simp, ?_⟩, ?_⟩
  · intro v hv a b same
    have : total (P.bears.erase v) a = total (P.bears.erase v) b :=
      sum_congr fun w hw => by rw [same w ((seats v hv).2 w hw)]
    simp only [known, this]
  · intro a fits
    have ⟨v, hv, y, hy, place⟩ := covers (total P.bears a % L) (Nat.lt_of_lt_of_le (Nat.mod_lt _ pos) wide)
    have whole : L / P.colors v * P.colors v = L := Nat.div_mul_cancel (seats v hv).1
    have key := place_in_interval (m := L / P.colors v) (h := P.colors v) (c := a v)
      (rest := total (P.bears.erase v) a) (start := start v) (y := y)
    rw [whole] at key
    have key := key pos (by rw [← place]; simp only [total, sum_erase hv])
    refine ⟨v, hv, List.mem_map.mpr ⟨y / (L / P.colors v), List.mem_range.mpr (Nat.div_lt_of_lt_mul hy), ?_⟩⟩
    rw [← key]
    exact solve_eq _ (fits v hv)

end Hats
