import Hats.Finite
import Hats.Loss.Removal

/-! What the steps of a loss have left of a game: a bit for each bear that has gone, and the numbers that have
changed. -/

namespace Hats

structure Remainder where
  gone : Nat
  numbers : Trie (Option (Nat × Nat))

/-- The game as far as these bears go. They still look at all others. -/
def Setup.around (P : Setup) (bears : List Nat) : Setup := { P with bears }

noncomputable def Setup.watchers (P : Setup) : Nat → List Nat :=
  successors (P.bears.flatMap fun u => (P.looks u).map (·, u))

namespace Remainder

variable (R : Remainder) (base : Setup)

noncomputable def setup : Setup where
  bears := base.bears.filter (!hasBit R.gone ·)
  colors v := (R.numbers.get none v).elim (base.colors v) (·.1)
  guesses v := (R.numbers.get none v).elim (base.guesses v) (·.2)
  looks v := (base.looks v).filter (!hasBit R.gone ·)

def Has (v : Nat) : Prop := v ∈ base.bears ∧ hasBit R.gone v = false

instance (v) : Decidable (R.Has base v) := by unfold Has; infer_instance

theorem has_iff (v) : R.Has base v ↔ v ∈ (R.setup base).bears := by simp [Has, setup]

/-- Those who look at one of `M`. -/
noncomputable def watchers (M : List Nat) : List Nat := (M.flatMap base.watchers).filter (!hasBit R.gone ·)

theorem mem_watchers {R : Remainder} {base M u w} (hu : u ∈ (R.setup base).bears) (sees : w ∈ (R.setup base).looks u)
    (hw : w ∈ M) : u ∈ R.watchers base M := by
  simp only [setup, watchers, Setup.watchers, List.mem_filter, List.mem_flatMap, mem_successors, List.mem_map] at *
  exact ⟨⟨w, hw, u, hu.1, w, sees.1, rfl⟩, hu.2⟩

def IsClosed (proper : Bool) (M : List Nat) : Prop :=
  (∀ v ∈ M, R.Has base v ∧ ∀ w ∈ (R.setup base).looks v, w ∈ M) ∧ (proper = true → ∀ u ∈ R.watchers base M, u ∈ M)

noncomputable instance (p M) : Decidable (R.IsClosed base p M) := by unfold IsClosed; infer_instance

theorem IsClosed.setup {R : Remainder} {base p M} (closed : R.IsClosed base p M) : (R.setup base).IsClosed p M :=
  ⟨by simpa only [has_iff] using closed.1, fun proper u hu _ sees hw => closed.2 proper u (mem_watchers hu sees hw)⟩

/-- Some bears go, and some get their numbers from `Q`. -/
noncomputable def after (Q : Setup) (removed changed : List Nat) : Remainder :=
  ⟨Nat.lor R.gone (bits removed), changed.foldr (fun v t => t.set none v (some (Q.colors v, Q.guesses v))) R.numbers⟩

end Remainder

theorem WonIf.after {p} {Q N base : Setup} {R : Remainder} {removed changed} (won : WonIf p Q)
    (within : ∀ v ∈ Q.bears, v ∈ (R.setup base).bears ∧ v ∉ removed ∧
      (∀ w ∈ Q.looks v, w ∈ (R.setup base).looks v ∧ w ∉ removed) ∧
      (v ∉ changed → Q.colors v = (R.setup base).colors v ∧ Q.guesses v ≤ (R.setup base).guesses v))
    (numbers : ∀ v ∈ changed, N.colors v = Q.colors v ∧ N.guesses v = Q.guesses v := by exact fun _ _ => ⟨rfl, rfl⟩) :
    WonIf p ((R.after N removed changed).setup base) := won.mono fun v hv => by
  have stored : (R.after N removed changed).numbers.get none v =
      if v ∈ changed then some (N.colors v, N.guesses v) else R.numbers.get none v := by
    clear within numbers
    induction changed with
    | nil => simp [Remainder.after]
    | cons w l ih => simp only [Remainder.after, List.foldr_cons, Trie.get_set] at ih ⊢; grind
  have gone w : hasBit (R.after N removed changed).gone w = true ↔ hasBit R.gone w = true ∨ w ∈ removed := by
    change hasBit (R.gone ||| bits removed) w = true ↔ _
    simp [hasBit_eq, testBit_bits]
  have own := within v hv
  simp only [Remainder.setup, stored, List.mem_filter] at own ⊢
  by_cases new : v ∈ changed <;> simp only [new, if_true, if_false, Option.elim_some, numbers v] <;> grind

end Hats
