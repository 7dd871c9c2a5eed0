import Hats.Finite

/-! The bears of a *spine* all know a set of their colourings, outside which another bear is right. They win if they can
cover each such set. -/

namespace Hats

/-- Some strategy is right on all arrangements in the set. -/
def Setup.Covers (Q : Setup) (S : Arrangement → Prop) : Prop :=
  ∃ f, Q.Allows f ∧ ∀ x, Q.Fits x → S x → ∃ v ∈ Q.bears, x v ∈ f v x

theorem Won.by_spine {P Q : Setup} (f : Guesses) (S : Arrangement → Arrangement → Prop)
    (within : ∀ v ∈ Q.bears, v ∈ P.bears ∧ P.colors v ≤ Q.colors v ∧ Q.guesses v ≤ P.guesses v ∧
      ∀ w ∈ Q.looks v, w ∈ P.looks v)
    (others : ∀ v ∈ P.bears, v ∉ Q.bears →
      (∀ a, (f v a).length ≤ P.guesses v) ∧ ∀ a b, (∀ w ∈ P.looks v, a w = b w) → f v a = f v b)
    (known : ∀ v ∈ Q.bears, ∀ a b, (∀ w ∈ P.looks v, a w = b w) → S a = S b)
    (wins : ∀ a, P.Fits a → (∀ v ∈ P.bears, v ∉ Q.bears → a v ∉ f v a) → Q.Covers (S a) ∧ S a a) : Won P := by
  have ⟨cover, covers⟩ := Classical.skolem.mp fun T : Arrangement → Prop =>
    show ∃ f, Q.Allows f ∧ (Q.Covers T → ∀ x, Q.Fits x → T x → ∃ v ∈ Q.bears, x v ∈ f v x) from
      (Classical.em (Q.Covers T)).elim (·.imp fun _ h => ⟨h.1, fun _ => h.2⟩)
        fun none => ⟨fun _ _ => [], ⟨by simp, by simp⟩, (absurd · none)⟩
  refine ⟨fun v a => if v ∈ Q.bears then cover (S a) v a else f v a, ⟨fun v hv a => ?_, fun v hv a b same => ?_⟩,
    fun a fits => Classical.byContradiction fun none => ?_⟩
  · by_cases own : v ∈ Q.bears <;> simp only [own, if_true, if_false]
    · exact Nat.le_trans ((covers _).1.few v own a) (within v own).2.2.1
    · exact (others v hv own).1 a
  · by_cases own : v ∈ Q.bears <;> simp only [own, if_true, if_false]
    · exact known v own a b same ▸ (covers _).1.blind v own a b fun w hw => same w ((within v own).2.2.2 w hw)
    · exact (others v hv own).2 a b same
  · have ⟨can, member⟩ := wins a fits fun v hv out right => none ⟨v, hv, by simpa [out]⟩
    have ⟨v, own, right⟩ := (covers _).2 can a
      (fun v own => Nat.lt_of_lt_of_le (fits v (within v own).1) (within v own).2.1) member
    exact none ⟨v, (within v own).1, by simpa [own]⟩

end Hats
