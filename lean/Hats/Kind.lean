import Hats.Setup
import Hats.Variants

/-! The three kinds of game, in the terms of a `Setup`. -/

namespace Hats

def Setup.Proper (P : Setup) (a : Arrangement) : Prop := ∀ v ∈ P.bears, ∀ w ∈ P.looks v, w ∈ P.bears → a v ≠ a w

instance (P : Setup) (a) : Decidable (P.Proper a) := by unfold Setup.Proper; infer_instance

/-- Some bear is right on each arrangement, or on each proper one. -/
def Setup.Winning (P : Setup) (proper : Bool) (f : Guesses) : Prop :=
  ∀ a, P.Fits a → (proper = true → P.Proper a) → ∃ v ∈ P.bears, a v ∈ f v a

def WonIf (proper : Bool) (P : Setup) : Prop := ∃ f, P.Allows f ∧ P.Winning proper f

theorem wonIf_false {P} : WonIf false P ↔ Won P := by simp [WonIf, Won, Setup.Winning]

theorem Won.wonIf {P} (won : Won P) (proper) : WonIf proper P :=
  have ⟨f, allowed, wins⟩ := won
  ⟨f, allowed, fun a fits _ => wins a fits⟩

/-- More bears, more sight, more guesses and fewer colours never hurt, in a proper game too. -/
theorem WonIf.mono {P Q : Setup} {p} (won : WonIf p P)
    (easier : ∀ v ∈ P.bears,
      v ∈ Q.bears ∧ Q.colors v ≤ P.colors v ∧ P.guesses v ≤ Q.guesses v ∧ ∀ w ∈ P.looks v, w ∈ Q.looks v) :
    WonIf p Q := by
  have ⟨f, ⟨few, blind⟩, wins⟩ := won
  refine ⟨fun v a => if v ∈ P.bears then f v a else [], ⟨by grind, by grind⟩, fun a fits apart => ?_⟩
  have ⟨v, hv, right⟩ := wins a (fun v hv => Nat.lt_of_lt_of_le (fits v (easier v hv).1) (easier v hv).2.1)
    fun proper v hv w sees hw => apart proper v (easier v hv).1 w ((easier v hv).2.2.2 w sees) (easier w hw).1
  exact ⟨v, (easier v hv).1, by simpa [hv]⟩

inductive Kind where
  | plain | proper | directed

def Kind.isProper : Kind → Bool
  | proper => true
  | _ => false

def Kind.Wins : Kind → Game → Prop
  | plain => Hats.Wins
  | proper => WinsProper
  | directed => WinsDirected

noncomputable def Graph.followed (G : Graph) (v : Nat) : List Nat :=
  (successors G.edges v).filter fun w => v ≠ w ∧ w < G.order

theorem Graph.mem_followed (G : Graph) (v w) : w ∈ G.followed v ↔ G.Sees v w ∧ (v, w) ∈ G.edges := by
  simp only [followed, Sees, List.mem_filter, mem_successors]
  grind

noncomputable def Kind.setup (kind : Kind) (game : Game) : Setup :=
  ⟨List.range game.graph.order, game.colors, game.guesses,
    match kind with | directed => game.graph.followed | _ => game.graph.neighbours⟩

theorem Kind.wins_iff (kind : Kind) (game : Game) : kind.Wins game ↔ WonIf kind.isProper (kind.setup game) := by
  have inside v w (sees : game.graph.Sees v w) : w < game.graph.order := sees.2.1
  cases kind
  case plain => exact (wins_iff_won game).trans wonIf_false.symm
  all_goals constructor
  case proper.mp =>
    intro ⟨s, wins⟩
    refine ⟨s.guess, ⟨fun v _ => s.few v, fun v _ a b h => s.blind v a b ?_⟩, fun a fits apart => ?_⟩
    · simpa [setup, Graph.mem_neighbours] using h
    · simp only [setup, Setup.Fits, Setup.Proper, isProper, List.mem_range, Graph.mem_neighbours] at fits apart ⊢
      exact wins a fits (by grind)
  case directed.mp =>
    intro ⟨s, blind, wins⟩
    refine ⟨s.guess, ⟨fun v _ => s.few v, fun v _ a b h => blind v a b ?_⟩, fun a fits _ => ?_⟩
    · simpa [setup, Graph.mem_followed] using h
    · simpa [setup] using wins a (by simpa [setup, Setup.Fits] using fits)
  all_goals
    intro ⟨f, ⟨few, blind⟩, wins⟩
    simp only [setup, Setup.Winning, Setup.Fits, Setup.Proper, isProper, List.mem_range, Graph.mem_neighbours,
      Graph.mem_followed] at few blind wins
  case proper.mpr =>
    refine ⟨⟨fun v a => if v < game.graph.order then f v a else [], by grind, by grind⟩, fun a fits apart => ?_⟩
    have ⟨v, hv, right⟩ := wins a fits (by grind)
    exact ⟨v, hv, by simpa [hv]⟩
  case directed.mpr =>
    refine ⟨⟨fun v a => if v < game.graph.order then f v a else [], by grind, by grind⟩, by grind, fun a fits => ?_⟩
    have ⟨v, hv, right⟩ := wins a fits (by simp)
    exact ⟨v, hv, by simpa [hv]⟩

theorem Kind.Wins.fewer_colors {kind : Kind} {G g h k} (wins : kind.Wins ⟨G, all k, all g⟩) (le : h ≤ k) :
    kind.Wins ⟨G, all h, all g⟩ :=
  have ⟨f, ⟨few, blind⟩, wins⟩ := (kind.wins_iff _).mp wins
  (kind.wins_iff _).mpr ⟨f, ⟨few, blind⟩, fun a fits => wins a fun v hv => Nat.lt_of_lt_of_le (fits v hv) le⟩

/-- The colours below `h` that a list holds, each once. -/
def below (h : Nat) (l : List Nat) : List Nat := (List.range h).filter (· ∈ l)

theorem length_below (h l) : (below h l).length ≤ min l.length h :=
  Nat.le_min.mpr ⟨sum_ite _ (· ∈ l) ▸ sum_mem_le List.nodup_range l, Nat.le_trans (List.length_filter_le ..) (by simp)⟩

@[simp] theorem mem_below {h l c} : c ∈ below h l ↔ c < h ∧ c ∈ l := by simp [below]

end Hats
