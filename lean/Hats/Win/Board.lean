import Hats.Embed

/-! A game whose bears are looked up in a trie, so that a step costs time only for the bears that it changes. -/

namespace Hats

structure Board where
  bears : List Nat
  seats : Trie Seat

noncomputable def Board.setup (B : Board) : Setup := seated B.bears (B.seats.get .empty)

/-- The game `P`, which differs from the board only at some bears. -/
noncomputable def Board.patched (B : Board) (P : Setup) (changed : List Nat) : Board :=
  ⟨P.bears, changed.foldr (fun v t => t.set .empty v (P.seat v)) B.seats⟩

theorem Won.patched {P : Setup} {B : Board} {changed} (won : Won P)
    (same : ∀ v ∈ P.bears, v ∉ changed → P.seat v = B.setup.seat v) : Won (B.patched P changed).setup := by
  refine wonIf_false.mp ((won.wonIf false).mono fun v hv => ?_)
  have : (B.patched P changed).seats.get .empty v = P.seat v := by
    replace same := same v hv
    induction changed with
    | nil => exact (same (by simp)).symm
    | cons w l ih => simp only [Board.patched, List.foldr_cons, Trie.get_set] at ih ⊢; grind
  simp only [Board.setup, seated, this]
  exact ⟨hv, Nat.le_refl _, Nat.le_refl _, fun _ => id⟩

noncomputable def Setup.board (P : Setup) : Board := Board.patched ⟨[], .leaf⟩ P P.bears

theorem Won.board {P : Setup} (won : Won P) : Won P.board.setup := won.patched fun _ hv out => absurd hv out

/-- A won game, and the bears that play it. -/
structure Part where
  game : Setup
  won : Won game
  bears : List Nat

noncomputable def Part.setup (part : Part) : Setup :=
  seated part.bears fun v =>
    let seat := part.game.seat (partner part.bears part.game.bears v)
    { seat with looks := seat.looks.map (partner part.game.bears part.bears) }

def Part.Valid (part : Part) : Prop :=
  part.game.Embeds false part.setup false (partner part.game.bears part.bears) (partner part.bears part.game.bears) ∧
    part.setup.IsWhole

noncomputable instance (part : Part) : Decidable part.Valid := by unfold Part.Valid Setup.IsWhole; infer_instance

theorem Part.Valid.won {part : Part} (valid : part.Valid) : Won part.setup :=
  wonIf_false.mp ((part.won.wonIf false).embed valid.1)

/-- The first bear that is right. -/
def Setup.winner (P : Setup) (f : Guesses) (a : Arrangement) : Nat := (P.bears.find? fun v => a v ∈ f v a).getD 0

theorem Setup.winner_right {P : Setup} {f : Guesses} {a} (some : ∃ v ∈ P.bears, a v ∈ f v a) :
    P.winner f a ∈ P.bears ∧ a (P.winner f a) ∈ f (P.winner f a) a := by
  unfold winner
  cases found : P.bears.find? fun v => a v ∈ f v a with
  | none => simp only [List.find?_eq_none, decide_eq_true_eq] at found; grind
  | some v => exact ⟨List.mem_of_find?_eq_some found, by simpa using List.find?_some found⟩

/-- Whoever sees all hats knows that bear, its hat and its guesses. -/
theorem Setup.IsWhole.same_winner {P : Setup} {f a b} (whole : P.IsWhole) (allowed : P.Allows f)
    (same : ∀ v ∈ P.bears, a v = b v) : P.winner f a = P.winner f b ∧ ∀ v ∈ P.bears, f v a = f v b := by
  have guesses v (hv : v ∈ P.bears) := allowed.blind v hv a b fun w hw => same w (whole v hv w hw).1
  refine ⟨?_, guesses⟩
  simp only [winner, ← List.head?_filter]
  rw [List.filter_congr fun v hv => by rw [same v hv, guesses v hv]]

end Hats
