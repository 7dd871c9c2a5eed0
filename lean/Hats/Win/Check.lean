import Hats.Win.Adjust
import Hats.Win.Clique
import Hats.Win.Join
import Hats.Win.Table

/-! The checker of wins. -/

namespace Hats

structure Seat where
  bear : Nat
  colors : Nat
  guesses : Nat
  table : Table

noncomputable def seatOf (seats : List Seat) (v : Nat) : Seat :=
  seats.rec ⟨v, 0, 0, [], 0, 0⟩ fun seat _ rest => (Nat.beq seat.bear v).rec rest seat

noncomputable def seated (seats : List Seat) (looks : Nat → List Nat) : Setup :=
  ⟨seats.map (·.bear), fun v => (seatOf seats v).colors, fun v => (seatOf seats v).guesses, looks⟩

/-- The proof of a win. -/
inductive Win where
  /-- Bears, each with its colours and guesses. -/
  | clique (bears : List (Nat × Nat × Nat))
  | tables (seats : List Seat)
  | join (first second : Win) (clique : List Nat) (taken : Nat)
  | adjust (old : Win) (bear colors guesses : Nat)

/-- The game that a proof wins, if its steps hold. -/
noncomputable def Win.game : Win → Option Setup
  | clique bears =>
    let seats : List Seat := bears.map fun (v, h, g) => ⟨v, h, g, [], 0, 0⟩
    let P := seated seats (seats.map (·.bear)).erase
    if P.IsClique (seats.foldr (·.colors.lcm ·) 1) then some P else none
  | tables seats =>
    let P := seated seats fun v => (seatOf seats v).table.looks.map (·.1)
    if P.tablesWin fun v => (seatOf seats v).table then some P else none
  | join first second C t =>
    first.game.bind fun A => second.game.bind fun B => if A.Joins B t then some (A.joined B C t) else none
  | adjust old v h g => old.game.bind (·.adjust v h g)

theorem Win.won {proof : Win} {P : Setup} (h : proof.game = some P) : Won P := by
  induction proof generalizing P <;>
    simp only [game, Option.bind_eq_some_iff, Option.ite_none_right_eq_some, Option.some.injEq] at h
  case clique => exact h.2 ▸ .clique h.1
  case tables => exact h.2 ▸ .table h.1
  case join first second =>
    obtain ⟨A, hA, B, hB, joins, rfl⟩ := h
    exact (first hA).join (second hB) _ joins
  case adjust old =>
    have ⟨A, hA, step⟩ := h
    exact (old hA).adjust step

noncomputable def Win.check (proof : Win) (game : Game) : Bool :=
  proof.game.any fun P => decide <| ∀ v ∈ P.bears,
    v < game.graph.order ∧ 0 < P.colors v ∧ needed (P.colors v) (P.guesses v) (game.colors v) ≤ game.guesses v ∧
      ∀ w ∈ P.looks v, w ∈ game.graph.neighbours v

theorem Win.sound (proof : Win) {game : Game} (checked : proof.check game = true) : Wins game := by
  simp only [check, Option.any_eq_true, decide_eq_true_eq] at checked
  have ⟨P, built, fits⟩ := checked
  have won := (Win.won built).adjust_all game.colors game.guesses fun v hv => by grind
  exact (wins_iff_won _).mpr <| won.mono fun v hv =>
    ⟨List.mem_range.mpr (fits v hv).1, Nat.le_refl _, Nat.le_refl _, (fits v hv).2.2.2⟩

end Hats
