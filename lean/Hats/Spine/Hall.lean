import Hats.Finite

/-! Hall's theorem, where each line can take several points. As in Rado's proof, a point with two lines can do without
one of them. -/

namespace Hats.Hall

open Classical

variable {α β : Type} (points : List α) (lines : List β) (room : β → Nat)

noncomputable def count (p : α → Prop) : Nat := sum points fun x => if p x then 1 else 0

noncomputable def capacity (on : α → β → Prop) (p : α → Prop) : Nat :=
  sum lines fun l => if ∃ x ∈ points, p x ∧ on x l then room l else 0

def Holds (on : α → β → Prop) : Prop := ∀ p, count points p ≤ capacity points lines room on p

variable {points lines room}

theorem sum_lt {l : List α} {f g : α → Nat} (le : ∀ x ∈ l, f x ≤ g x) {x} (hx : x ∈ l) (lt : f x < g x) :
    sum l f < sum l g := by
  induction l with
  | nil => cases hx
  | cons y l ih =>
    have ⟨first, le⟩ := List.forall_mem_cons.mp le
    have := sum_le le
    grind [sum_cons]

theorem sum_single {l : List α} (distinct : l.Nodup) (x : α) (k : Nat) :
    sum l (fun y => if y = x then k else 0) ≤ k := by
  induction l with
  | nil => simp
  | cons y l ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.mp distinct
    by_cases is : y = x
    · rw [sum_cons, sum_congr (g := fun _ => 0) (by grind)]; simp [is]
    · simpa [is] using ih distinct

theorem ite_le_ite {p q : Prop} {_ : Decidable p} {_ : Decidable q} (k : Nat) (implies : p → q) :
    (if p then k else 0) ≤ if q then k else 0 := by grind

theorem ites_le_ites {either both p q : Prop} {_ : Decidable either} {_ : Decidable both} {_ : Decidable p} {_ :
    Decidable q} (k : Nat)
    (one : either → p ∨ q) (two : both → p ∧ q) :
    (if either then k else 0) + (if both then k else 0) ≤ (if p then k else 0) + if q then k else 0 := by grind

theorem Holds.without_one {on : α → β → Prop} (holds : Holds points lines room on) (distinct : points.Nodup) (x)
    {a b : β} (differ : a ≠ b) : Holds points lines room (fun y l => on y l ∧ (y = x → l ≠ a)) ∨
      Holds points lines room fun y l => on y l ∧ (y = x → l ≠ b) := by
  refine Classical.or_iff_not_imp_left.mpr fun first q => Nat.le_of_not_lt fun second => ?_
  have ⟨p, first⟩ := Classical.not_forall.mp first
  have member (p : α → Prop) c (short : ¬ count points p ≤ capacity points lines room (fun y l =>
      on y l ∧ (y = x → l ≠ c)) p) :
      p x := byContradiction fun out => short <| Nat.le_trans (holds p) <| sum_le fun l _ =>
    ite_le_ite _ fun ⟨y, hy, own, there⟩ => ⟨y, hy, own, there, fun is => absurd (is ▸ own) out⟩
  have inP := member p a first
  have inQ := member q b (by omega)
  have rooms : capacity points lines room on (fun y => p y ∨ q y) + capacity points lines room on (fun y =>
      p y ∧ q y ∧ y ≠ x) ≤
      capacity points lines room (fun y l => on y l ∧ (y = x → l ≠ a)) p +
        capacity points lines room (fun y l => on y l ∧ (y = x → l ≠ b)) q := by
    simp only [capacity, ← sum_add]
    refine sum_le fun l _ => ites_le_ites _ (fun ⟨y, hy, either, there⟩ => ?_)
      fun ⟨y, hy, ⟨inP, inQ, other⟩, there⟩ =>
          ⟨⟨y, hy, inP, there, (absurd · other)⟩, y, hy, inQ, there, (absurd · other)⟩
    have : p y ∧ (y = x → l ≠ a) ∨ q y ∧ (y = x → l ≠ b) := by
      by_cases is : y = x
      · by_cases l = a <;> simp [*]
      · simpa [is] using either
    exact this.imp (fun h => ⟨y, hy, h.1, there, h.2⟩) fun h => ⟨y, hy, h.1, there, h.2⟩
  have counts : count points p + count points q ≤ count points (fun y => p y ∨ q y) +
      count points (fun y => p y ∧ q y ∧ y ≠ x) + sum points fun y => if y = x then 1 else 0 := by
    simp only [count, ← sum_add]
    exact sum_le fun y _ => by grind
  have := sum_single distinct x 1
  have := holds fun y => p y ∨ q y
  have := holds fun y => p y ∧ q y ∧ y ≠ x
  omega

theorem Holds.matching [Nonempty β] {on : α → β → Prop} (holds : Holds points lines room on) (distinct : points.Nodup)
    (once : lines.Nodup) :
    ∃ line : α → β, (∀ x ∈ points, on x (line x)) ∧ ∀ l, count points (line · = l) ≤ room l := by
  induction size : sum points (fun x => count lines (on x)) using Nat.strongRecOn generalizing on with | _ n ih
  by_cases choice : ∃ x ∈ points, ∃ a ∈ lines, ∃ b ∈ lines, a ≠ b ∧ on x a ∧ on x b
  · have ⟨x, hx, a, ha, b, hb, differ, onA, onB⟩ := choice
    have ⟨c, hc, onC, holds⟩ : ∃ c ∈ lines, on x c ∧ Holds points lines room fun y l => on y l ∧ (y = x → l ≠ c) :=
      (holds.without_one distinct x differ).elim (⟨a, ha, onA, ·⟩) (⟨b, hb, onB, ·⟩)
    refine (ih _ (size ▸ ?_) holds rfl).imp fun _ h => ⟨fun y hy => (h.1 y hy).1, h.2⟩
    exact sum_lt (fun _ _ => sum_le (by grind)) hx (sum_lt (by grind) hc (by simp [onC]))
  have ⟨line, chosen⟩ := skolem.mp fun x => show ∃ l, x ∈ points → l ∈ lines ∧
      on x l from byContradiction fun none => by
    have hx : x ∈ points := byContradiction fun out => none ⟨ofNonempty, (absurd · out)⟩
    have one : 1 ≤ count points (· = x) := Nat.le_trans (by simp) (le_sum hx _)
    have zero : capacity points lines room on (· = x) ≤ sum lines fun _ => 0 := sum_le fun l _ => by grind
    have := holds (· = x)
    rw [sum_const] at zero
    omega
  refine ⟨line, fun x hx => (chosen x hx).2, fun l =>
    Nat.le_trans (holds _) (Nat.le_trans (sum_le fun k hk => ?_) (sum_single once l (room l)))⟩
  split
  · rename_i h
    obtain ⟨x, hx, rfl, onK⟩ := h
    have : k = line x := byContradiction fun differ =>
        choice ⟨x, hx, k, hk, _, (chosen x hx).1, differ, onK, (chosen x hx).2⟩
    simp [this]
  · omega

end Hats.Hall
