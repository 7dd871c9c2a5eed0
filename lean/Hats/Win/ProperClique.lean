import Hats.Kind

/-! On a proper clique, walk through the colours, and count `g + 1` for each that is worn and `-1` for each step. The
last lowest point is a worn colour, and each bear bets that it is its own. -/

namespace Hats

/-- The height of the walk at `t`, for these worn colours. -/
def height (g : Nat) (worn : List Nat) (t : Nat) : Int := ((g + 1) * worn.countP (· < t) : Nat) - t

/-- With `c` worn too, the walk would be lowest there for the last time. -/
def IsLowest (h g : Nat) (worn : List Nat) (c : Nat) : Prop :=
  height g worn (c + 1) < height g worn c ∧ ∀ t ≤ h, height g worn c ≤ height g worn t + if c < t then (g : Int) else 0

instance (h g worn c) : Decidable (IsLowest h g worn c) := by unfold IsLowest; infer_instance

theorem length_of_falling {f : Nat → Int} {l : List Nat} (falling : l.Pairwise fun c d => f d < f c) (low : Int) (k :
    Nat)
    (within : ∀ c ∈ l, low < f c ∧ f c ≤ low + k) : l.length ≤ k := by
  induction l generalizing k with
  | nil => simp
  | cons c l ih =>
    have ⟨below, falling⟩ := List.pairwise_cons.mp falling
    have ⟨own, within⟩ := List.forall_mem_cons.mp within
    have := ih falling (k - 1) fun d hd => by have := below d hd; have := within d hd; omega
    simp only [List.length_cons]
    omega

/-- The heights at such colours fall, and by less than `g` in all. -/
theorem few_lowest (h worn) {g} (pos : 0 < g) : ((List.range h).filter (IsLowest h g worn ·)).length ≤ g := by
  have pairs : ((List.range h).filter (IsLowest h g worn ·)).Pairwise fun c d =>
      height g worn d < height g worn c ∧ height g worn c < height g worn d + g := by
    refine (List.pairwise_lt_range.filter _).imp_of_mem fun {c d} hc hd lt => ?_
    simp only [List.mem_filter, List.mem_range, decide_eq_true_eq] at hc hd
    have := hc.2.2 (d + 1) hd.1
    have := hd.2.2 (c + 1) hc.1
    have := hc.2.1
    have := hd.2.1
    omega
  generalize List.filter _ _ = l at pairs
  obtain _ | ⟨c, l⟩ := l
  · simp
  refine length_of_falling (pairs.imp (·.1)) (height g worn c - g) g (List.forall_mem_cons.mpr ⟨by omega, fun d hd =>
      ?_⟩)
  have := (List.pairwise_cons.mp pairs).1 d hd
  omega

theorem exists_last_lowest (f : Nat → Int) (h : Nat) : ∃ c ≤ h, ∀ t ≤ h, f c + (if c < t then 1 else 0) ≤ f t := by
  induction h with
  | zero => exact ⟨0, by simp⟩
  | succ h ih =>
    have ⟨c, le, lowest⟩ := ih
    by_cases lower : f (h + 1) ≤ f c
    · exact ⟨h + 1, by omega, fun t _ => by have := lowest t; grind⟩
    · exact ⟨c, by omega, fun t _ => by have := lowest t; grind⟩

def Setup.IsProperClique (P : Setup) (g : Nat) : Prop :=
  0 < g ∧ P.bears ≠ [] ∧ P.bears.Nodup ∧ ∀ v ∈ P.bears,
    P.colors v < (g + 1) * P.bears.length ∧ g ≤ P.guesses v ∧ ∀ w ∈ P.bears, w = v ∨ w ∈ P.looks v

instance (P : Setup) (g) : Decidable (P.IsProperClique g) := by unfold Setup.IsProperClique; infer_instance

theorem WonIf.properClique {P : Setup} (g) (clique : P.IsProperClique g) : WonIf true P := by
  have ⟨pos, inhabited, distinct, each⟩ := clique
  have ⟨h, size⟩ := Nat.exists_eq_add_one.mpr (Nat.mul_pos g.succ_pos (List.length_pos_iff.mpr inhabited))
  rw [Nat.succ_eq_add_one] at size
  have seen v (hv : v ∈ P.bears) w (hw : w ∈ P.bears.erase v) : w ∈ P.bears ∧ w ∈ P.looks v :=
    have ⟨other, hw⟩ := distinct.mem_erase_iff.mp hw
    ⟨hw, ((each v hv).2.2 w hw).resolve_left other⟩
  refine ⟨fun v a => (List.range h).filter (IsLowest h g ((P.bears.erase v).map a) ·),
    ⟨fun v hv a => Nat.le_trans (few_lowest _ _ pos) (each v hv).2.1,
      fun v hv a b same => by rw [List.map_congr_left fun w hw => same w (seen v hv w hw).2]⟩, fun a fits apart => ?_⟩
  have worn v (hv : v ∈ P.bears) : a v < h := by have := fits v hv; have := (each v hv).1; omega
  have unworn (l : List Nat) c (out : ∀ w ∈ l, a w ≠ c) : height g (l.map a) (c + 1) < height g (l.map a) c := by
    rw [height, height, List.countP_congr (q := (· < c)) (by grind)]
    omega
  have ⟨c, le, lowest⟩ := exists_last_lowest (height g (P.bears.map a)) h
  have lt : c < h := Nat.lt_of_le_of_ne le fun last => by
    have start := lowest 0 (by omega)
    rw [last, height, height, List.countP_eq_length.mpr (by simpa using worn), List.length_map] at start
    simp [size] at start
    omega
  obtain ⟨v, hv, rfl⟩ : ∃ v ∈ P.bears, a v = c := Classical.byContradiction fun none => by
    have := unworn P.bears c (by simpa using none)
    have := lowest (c + 1) lt
    omega
  have split t : height g (P.bears.map a) t = height g ((P.bears.erase v).map a) t + if a v < t then
      (g + 1 : Int) else 0 := by
    simp only [height, ((List.perm_cons_erase hv).map a).countP_eq, List.map_cons, List.countP_cons]
    grind
  refine ⟨v, hv, List.mem_filter.mpr ⟨List.mem_range.mpr lt, decide_eq_true
    ⟨unworn _ _ fun w hw => (apart rfl v hv w (seen v hv w hw).2 (seen v hv w hw).1).symm, fun t le => ?_⟩⟩⟩
  have := lowest t le
  rw [split, split] at this
  omega

end Hats
