import Hats.Statement
import Hats.Sum

/-! The games between the steps of a proof, whose bears are any numbers. -/

namespace Hats

structure Setup where
  bears : List Nat
  colors : Nat → Nat
  guesses : Nat → Nat
  looks : Nat → List Nat

structure Seat where
  colors : Nat
  guesses : Nat
  looks : List Nat

def Seat.empty : Seat := ⟨0, 0, []⟩

def Setup.seat (P : Setup) (v : Nat) : Seat := ⟨P.colors v, P.guesses v, P.looks v⟩

def seated (bears : List Nat) (seat : Nat → Seat) : Setup :=
  ⟨bears, fun v => (seat v).colors, fun v => (seat v).guesses, fun v => (seat v).looks⟩

/-- A game on the bears from 0. -/
def listed (seats : List Seat) : Setup := seated (List.range seats.length) (seats.getD · .empty)

/-- The bears look only at each other, and not at themselves. -/
def Setup.IsWhole (P : Setup) : Prop := ∀ v ∈ P.bears, ∀ w ∈ P.looks v, w ∈ P.bears ∧ w ≠ v

abbrev Guesses := Nat → Arrangement → List Nat

structure Setup.Allows (P : Setup) (f : Guesses) : Prop where
  few : ∀ v ∈ P.bears, ∀ a, (f v a).length ≤ P.guesses v
  blind : ∀ v ∈ P.bears, ∀ a b, (∀ w ∈ P.looks v, a w = b w) → f v a = f v b

def Setup.Fits (P : Setup) (a : Arrangement) : Prop := ∀ v ∈ P.bears, a v < P.colors v

def Won (P : Setup) : Prop :=
  ∃ f, P.Allows f ∧ ∀ a, P.Fits a → ∃ v ∈ P.bears, a v ∈ f v a

/-- The function that differs from `a` at `v` alone. -/
def put (a : Nat → Nat) (v c : Nat) : Nat → Nat := fun w => cond (Nat.beq w v) c (a w)

theorem put_apply (a v c w) : put a v c w = if w = v then c else a w := by
  simp [put, Bool.cond_eq_ite]

@[simp] theorem put_self (a v) : put a v (a v) = a := by funext w; grind [put_apply]

/-- The hats of `x` on the bears `M`, and those of `a` elsewhere. -/
def mix (M : List Nat) (x a : Arrangement) : Arrangement := fun w => if w ∈ M then x w else a w

def Setup.without (P : Setup) (M : List Nat) : Setup :=
  { P with bears := P.bears.filter (· ∉ M), looks := fun v => (P.looks v).filter (· ∉ M) }

def Setup.only (P : Setup) (M : List Nat) : Setup :=
  { P with bears := M, looks := fun v => (P.looks v).filter (· ∈ M) }

noncomputable def Graph.neighbours (G : Graph) (v : Nat) : List Nat :=
  (successors (G.edges ++ G.edges.map Prod.swap) v).filter fun w => v ≠ w ∧ w < G.order

theorem Graph.mem_neighbours (G : Graph) (v w) : w ∈ G.neighbours v ↔ G.Sees v w := by
  simp only [neighbours, Sees, List.mem_filter, mem_successors, List.mem_append, List.mem_map, Prod.exists, Prod.swap]
  grind

noncomputable def Game.setup (game : Game) : Setup :=
  ⟨List.range game.graph.order, game.colors, game.guesses, game.graph.neighbours⟩

theorem wins_iff_won (game : Game) : Wins game ↔ Won game.setup := by
  constructor
  · intro ⟨s, wins⟩
    refine ⟨s.guess, ⟨fun v _ => s.few v, fun v _ a b h => s.blind v a b ?_⟩, ?_⟩
    · simpa [Game.setup, Graph.mem_neighbours] using h
    · simpa [Game.setup, Setup.Fits] using wins
  · intro ⟨f, ⟨few, blind⟩, wins⟩
    simp only [Game.setup, Setup.Fits, List.mem_range, Graph.mem_neighbours] at few blind wins
    refine ⟨⟨fun v a => if v < game.graph.order then f v a else [], by grind, by grind⟩, fun a fits => ?_⟩
    have ⟨v, hv, right⟩ := wins a fits
    exact ⟨v, hv, by simpa [hv]⟩

/-- Some won games have their strategies all at once. -/
theorem strategies {l : List α} {P : α → Setup} (won : ∀ x ∈ l, Won (P x)) :
    ∃ f : α → Guesses, ∀ x ∈ l, (P x).Allows (f x) ∧ ∀ a, (P x).Fits a → ∃ v ∈ (P x).bears, a v ∈ f x v a :=
  (Classical.skolem (p := fun x f => x ∈ l → (P x).Allows f ∧ ∀ a, (P x).Fits a → ∃ v ∈ (P x).bears, a v ∈ f v a)).mp
      fun x =>
    (Classical.em (x ∈ l)).elim (fun hx => (won x hx).imp fun _ h _ => h)
    fun out => ⟨fun _ _ => [], (absurd · out)⟩

/-- The `c < h` for which `c + known` is `target`, modulo `h`. -/
def solve (h known target : Nat) : Nat := (target + (h - 1) * known) % h

theorem solve_eq {h c : Nat} (known : Nat) (lt : c < h) : solve h known ((c + known) % h) = c := by
  obtain ⟨k, rfl⟩ : ∃ k, h = k + 1 := ⟨h - 1, by omega⟩
  rw [solve, Nat.mod_add_mod, show c + known + (k + 1 - 1) * known = c + (k + 1) * known by grind]
  simp [Nat.mod_eq_of_lt lt]

end Hats
