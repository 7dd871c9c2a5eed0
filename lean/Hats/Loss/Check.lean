import Hats.Loss.Leaf
import Hats.Loss.Merge
import Hats.Win.Adjust

/-! The checker of losses. Each step turns a won game into a won game, and the last game has no bear. -/

namespace Hats

inductive Loss where
  | ease (bear colors guesses : Nat)
  | idle (bear : Nat)
  | leaf (bear neighbour : Nat)
  | merge (bears : List Nat) (into guesses : Nat) (proof : Shearer)
  | shearer (bears : List Nat) (proof : Shearer)

def Loss.apply (P : Setup) : Loss → Option Setup
  | ease v h g => P.adjust v h g
  | idle v => if v ∈ P.bears ∧ 0 < P.colors v ∧ P.guesses v = 0 then some (P.without [v]) else none
  | leaf l v => if P.IsLeaf l v then some (P.pruned l v) else none
  | merge M m g s => if P.Merges M m g s then some (P.merged M m g) else none
  | shearer M s =>
    if (∀ v ∈ M, v ∈ P.bears ∧ ∀ w ∈ P.looks v, w ∈ M) ∧ s.Valid (P.only M) ∧ 0 < nums s.chain * product P.colors M
    then some (P.without M) else none

theorem Loss.keeps_won {P Q : Setup} {step : Loss} (won : Won P) (h : step.apply P = some Q) : Won Q := by
  cases step <;> simp only [apply, Option.ite_none_right_eq_some, Option.some.injEq] at h
  case ease => exact won.adjust h
  case idle => exact h.2 ▸ won.idle h.1
  case leaf => exact h.2 ▸ won.leaf h.1
  case merge => exact h.2 ▸ won.merge h.1
  case shearer => exact h.2 ▸ won.drop h.1.1 (Shearer.lost h.1.2.1 h.1.2.2)

def Loss.check : List Loss → Setup → Bool
  | [], P => P.bears.isEmpty
  | step :: rest, P => (step.apply P).any (check rest)

theorem Loss.lost {steps : List Loss} {P : Setup} (checked : check steps P = true) : ¬ Won P := by
  intro won
  induction steps generalizing P with
  | nil =>
    have empty : P.bears = [] := List.isEmpty_iff.mp checked
    have ⟨_, _, wins⟩ := won
    simpa [Setup.Fits, empty] using wins id
  | cons step rest ih =>
    have ⟨Q, applied, checked⟩ := (Option.any_eq_true ..).mp checked
    exact ih checked (keeps_won won applied)

theorem Loss.sound (steps : List Loss) {game : Game} (checked : check steps game.setup = true) : ¬ Wins game :=
  fun wins => lost checked ((wins_iff_won _).mp wins)

end Hats
