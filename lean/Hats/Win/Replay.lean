import Hats.Finite
import Hats.Win.Table

/-! Tables that are too large for the kernel are tried on one arrangement after the other. -/

namespace Hats

def Setup.replay (P : Setup) (proper : Bool) (tables : Nat → Table) : Bool :=
  let players := P.bears.map fun v => (v, P.guesses v, tables v)
  decide (∀ v ∈ P.bears, ∀ look ∈ (tables v).looks, look.1 ∈ P.looks v ∧ look.1 ∈ P.bears) &&
    (arrangements P.colors P.bears).all fun a =>
      players.any (fun (v, g, T) => (T.bets g a).contains (a v)) || proper && !decide (P.Proper a)

theorem WonIf.replayed {P : Setup} {p} (tables) (checked : P.replay p tables = true) : WonIf p P := by
  simp only [Setup.replay, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true] at checked
  have ⟨honest, covered⟩ := checked
  refine ⟨fun v => (tables v).bets (P.guesses v), ⟨by simp [Table.bets], fun v hv a b same => ?_⟩, fun a fits apart =>
      ?_⟩
  · simp only [Table.bets, view_congr fun look hl => same _ (honest v hv look hl).1]
  have ⟨x, hx, same⟩ := exists_arrangement fits
  have proper (is : p = true) : P.Proper x := fun v hv w sees hw => same v hv ▸ same w hw ▸ apart is v hv w sees hw
  have ⟨v, hv, right⟩ : ∃ v ∈ P.bears, x v ∈ (tables v).bets (P.guesses v) x := by
    cases p <;> simpa [proper] using covered x hx
  exact ⟨v, hv, by rwa [same v hv, Table.bets, view_congr fun look hl => same _ (honest v hv look hl).2] at right⟩

end Hats
