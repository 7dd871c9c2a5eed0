import Hats.Setup

/-! A bear reads a hat with other colours modulo its old number of colours, and plays as before. -/

namespace Hats

/-- The guesses with `new` colours that stand for `g` guesses with `h` colours. -/
def needed (h g new : Nat) : Nat := new / h * g + min g (new % h)

def spread (h g new : Nat) (old : List Nat) : List Nat :=
  (List.range (new / h)).flatMap (fun k => old.map (h * k + ·)) ++
    (if g ≤ new % h then old else List.range (new % h)).map (h * (new / h) + ·)

theorem length_spread {h g new old} (few : old.length ≤ g) : (spread h g new old).length ≤ needed h g new := by
  have := length_flatMap_le (l := List.range (new / h)) (m := fun k => old.map (h * k + ·)) (k := g) (by simpa)
  rw [List.length_range] at this
  rw [spread, needed, List.length_append, List.length_map]
  split <;> (try rw [List.length_range]) <;> omega

theorem mem_spread {h g new old c} (lt : c < new) (right : c % h ∈ old) : c ∈ spread h g new old := by
  have := Nat.div_add_mod c h
  have := Nat.div_add_mod new h
  have := Nat.div_le_div_right (c := h) (Nat.le_of_lt lt)
  simp only [spread, List.mem_append, List.mem_flatMap, List.mem_map, List.mem_range]
  by_cases last : c / h = new / h
  · exact .inr ⟨c % h, by grind, by grind⟩
  · exact .inl ⟨c / h, by omega, c % h, right, by assumption⟩

theorem Won.adjust_all {P : Setup} (won : Won P) (h g : Nat → Nat)
    (enough : ∀ v ∈ P.bears, (0 < h v → 0 < P.colors v) ∧ needed (P.colors v) (P.guesses v) (h v) ≤ g v) :
    Won { P with colors := h, guesses := g } := by
  have ⟨f, ⟨few, blind⟩, wins⟩ := won
  refine ⟨fun v a => spread (P.colors v) (P.guesses v) (h v) (f v fun w => a w % P.colors w), ⟨?_, ?_⟩, ?_⟩
  · exact fun v hv a => Nat.le_trans (length_spread (few v hv _)) (enough v hv).2
  · exact fun v hv a b same => congrArg _ (blind v hv _ _ fun w hw => by rw [same w hw])
  · intro a fits
    have ⟨v, hv, right⟩ := wins (fun w => a w % P.colors w) fun v hv =>
      Nat.mod_lt _ ((enough v hv).1 (Nat.zero_lt_of_lt (fits v hv)))
    exact ⟨v, hv, mem_spread (fits v hv) right⟩

def Setup.adjust (P : Setup) (v h g : Nat) : Option Setup :=
  if 0 < P.colors v ∧ needed (P.colors v) (P.guesses v) h ≤ g then
    some { P with colors := put P.colors v h, guesses := put P.guesses v g }
  else none

theorem Won.adjust {P Q : Setup} {v h g} (won : Won P) (step : P.adjust v h g = some Q) : Won Q := by
  simp only [Setup.adjust, Option.ite_none_right_eq_some, Option.some.injEq] at step
  obtain ⟨enough, rfl⟩ := step
  refine won.adjust_all _ _ fun w _ => ?_
  by_cases same : w = v
  · simp [put_apply, same, enough]
  · by_cases zero : P.colors w = 0
    · simp [put_apply, same, needed, zero]
    · simp [put_apply, same, needed, Nat.div_self (Nat.pos_of_ne_zero zero)]

end Hats
