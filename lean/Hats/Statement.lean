/-! What the claims mean. Beside Lean's kernel, this file is all that a reader must trust. -/

namespace Hats

/-- The vertices are `0, 1, …, order - 1`, and a bear sits on each. -/
structure Graph where
  order : Nat
  edges : List (Nat × Nat)

/-- A bear sees its neighbours, and never itself. -/
def Graph.Sees (G : Graph) (v w : Nat) : Prop :=
  v ≠ w ∧ w < G.order ∧ ((v, w) ∈ G.edges ∨ (w, v) ∈ G.edges)

/-- Bear `v` wears one of the colours below `colors v`, and may make `guesses v` guesses. -/
structure Game where
  graph : Graph
  colors : Nat → Nat
  guesses : Nat → Nat

/-- The colour of each bear's hat. -/
abbrev Arrangement := Nat → Nat

/-- Each bear lists some colours, which depend only on the hats that it sees. -/
structure Strategy (game : Game) where
  guess : Nat → Arrangement → List Nat
  few : ∀ v hats, (guess v hats).length ≤ game.guesses v
  blind : ∀ v a b, (∀ w, game.graph.Sees v w → a w = b w) → guess v a = guess v b

/-- With some strategy, on every arrangement, some bear guesses its own colour. -/
def Wins (game : Game) : Prop :=
  ∃ strategy : Strategy game, ∀ hats : Arrangement,
    (∀ v < game.graph.order, hats v < game.colors v) →
    ∃ v < game.graph.order, hats v ∈ strategy.guess v hats

/-- The same number for every bear. -/
def all (number : Nat) : Nat → Nat := fun _ => number

/-- A number for each bear, in their order. -/
def each (numbers : List Nat) : Nat → Nat := fun v => numbers.getD v 0

/-- With `g` guesses each, the bears beat `h` colours exactly if `h ≤ k`. -/
def HatGuessingNumber (G : Graph) (g k : Nat) : Prop :=
  ∀ h, 0 < h → (Wins ⟨G, all h, all g⟩ ↔ h ≤ k)

/-- The best ratio `h/g` of a won game, the fractional hat chromatic number, lies between `a/b` and `c/d`. -/
def FractionalBetween (G : Graph) (a b c d : Nat) : Prop :=
  (∃ h g, 0 < g ∧ a * g ≤ h * b ∧ Wins ⟨G, all h, all g⟩) ∧
    ∀ h g, Wins ⟨G, all h, all g⟩ → h * d ≤ c * g

end Hats
