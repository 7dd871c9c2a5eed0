import Hats.Loss.Removal

/-! A bear `u` that sees only `v` wears the colour that it guesses least often, and goes. Then `v` also guesses the
colours on which `u` would be right. -/

namespace Hats

def Setup.IsFollower (P : Setup) (u v : Nat) : Prop :=
  u ∈ P.bears ∧ v ∈ P.bears ∧ u ≠ v ∧ 0 < P.colors u ∧ ∀ w ∈ P.looks u, w = v

instance (P : Setup) (u v) : Decidable (P.IsFollower u v) := by unfold Setup.IsFollower; infer_instance

def Setup.unfollowed (P : Setup) (u v : Nat) : Setup :=
  { P.without [u] with
    guesses := put P.guesses v (min (P.guesses v + P.guesses u * P.colors v / P.colors u) (P.colors v)) }

theorem Won.follower {P : Setup} {u v} (won : Won P) (follows : P.IsFollower u v) : Won (P.unfollowed u v) := by
  have ⟨hu, hv, other, pos, alone⟩ := follows
  have ⟨f, allowed, wins⟩ := won
  let lucky x := (List.range (P.colors v)).filter fun c => x ∈ f u fun _ => c
  have ⟨x, hx, rare⟩ := exists_le_mean (l := List.range (P.colors u)) (fun x => (lucky x).length) (by simp; omega)
  have total : sum (List.range (P.colors u)) (fun x => (lucky x).length) ≤ sum (List.range (P.colors v)) fun _ =>
      P.guesses u := by
    simp only [lucky, ← sum_ite]
    rw [sum_comm]
    exact sum_le fun c _ => Nat.le_trans (sum_mem_le List.nodup_range _) (allowed.few u hu _)
  have rare : (lucky x).length ≤ P.guesses u * P.colors v / P.colors u := by
    simp only [sum_const, List.length_range] at total rare
    rw [Nat.le_div_iff_mul_le pos]
    grind
  have ⟨few, blind⟩ := allowed.without [u] fun _ => x
  let old w a := f w (mix [u] (fun _ => x) a)
  refine ⟨fun w a => if w = v then below (P.colors v) (old w a ++ lucky x) else old w a,
    ⟨fun w hw a => ?_, fun w hw a b same => by simp only [old, blind w hw a b same]⟩, fun a fits => ?_⟩
  · have enough : (old w a).length ≤ P.guesses w := few w hw a
    have := length_below (P.colors v) (old w a ++ lucky x)
    simp only [Setup.unfollowed, put_apply]
    grind
  · have hv' : v ∈ (P.without [u]).bears := by simp [Setup.mem_without, hv, other.symm]
    have lt : a v < P.colors v := fits v hv'
    have ⟨w, hw, right⟩ := wins (mix [u] (fun _ => x) a) (.mix (by simpa [Setup.Fits, Setup.only] using hx) fits)
    by_cases gone : w = u
    · rw [gone, allowed.blind u hu _ (fun _ => a v) (by grind [mix])] at right
      exact ⟨v, hv', by simpa [lucky, lt] using .inr (by simpa [mix] using right)⟩
    · have right : a w ∈ old w a := by simpa [mix, gone] using right
      exact ⟨w, Setup.mem_without.mpr ⟨hw, by simpa⟩, by grind [mem_below]⟩

end Hats
