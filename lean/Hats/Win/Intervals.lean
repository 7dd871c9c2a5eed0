import Hats.Kind
import Hats.Win.Clique

/-! Each bear of a path is *given* an interval of its colours, which depends on its inner neighbour. One of the two in
the middle wears a given colour. A bear guesses those with which its outer neighbour wears none, so the outermost is
right. -/

namespace Hats

/-- Of `k` consecutive terms of a progression with the step `d`, at least `k·d/h` have just passed a multiple of `h`. -/
theorem passes {h d : Nat} (pos : 0 < h) (short : d ≤ h) (start k : Nat) :
    (start + k * d) / h ≤ start / h + sum (List.range k) fun i => if (start + (i + 1) * d) % h < d then 1 else 0 := by
  induction k with
  | zero => simp
  | succ k ih =>
    have step x : (x + d) / h ≤ x / h + if (x + d) % h < d then 1 else 0 := by
      have := Nat.div_add_mod x h
      have := Nat.mod_lt x pos
      have := Nat.div_add_mod (x + d) h
      refine Nat.le_of_lt_succ (Nat.lt_of_mul_lt_mul_left (a := h) ?_)
      split <;> simp only [Nat.mul_succ, Nat.add_zero] <;> omega
    have := step (start + k * d)
    rw [List.range_succ, sum_append, sum_cons, sum_nil, Nat.succ_mul, ← Nat.add_assoc]
    omega

/-- The bears are `0, …, count - 1`, and the two arms meet before `middle`. -/
structure Intervals where
  count : Nat
  middle : Nat
  colors : Nat → Nat
  lengths : Nat → Nat

namespace Intervals

def inner (I : Intervals) (v : Nat) : Nat := if v < I.middle then v + 1 else v - 1

def outer (I : Intervals) (v : Nat) : Option Nat :=
  if v < I.middle then if 0 < v then some (v - 1) else none else if v + 1 < I.count then some (v + 1) else none

def helped (I : Intervals) (v : Nat) : Nat :=
  ((I.outer v).map fun w => I.lengths v * I.lengths w / I.colors w).getD 0

def setup (I : Intervals) : Setup :=
  seated (List.range I.count) fun v => ⟨I.colors v, I.lengths v - I.helped v, I.inner v :: (I.outer v).toList⟩

def Valid (I : Intervals) : Prop :=
  0 < I.middle ∧ I.middle < I.count ∧
    I.colors I.middle * I.colors (I.middle - 1) ≤
      I.colors I.middle * I.lengths (I.middle - 1) + I.colors (I.middle - 1) * I.lengths I.middle ∧
    ∀ v < I.count, 0 < I.colors v ∧ I.lengths v ≤ I.colors v ∧ ∀ w ∈ I.outer v, I.colors w ∣ I.colors v * I.lengths w

instance (I : Intervals) : Decidable I.Valid := by unfold Valid; infer_instance

/-- What a bear adds to its hat, which is given if the sum is below its length. In the middle that is as on a clique. -/
def shift (I : Intervals) (v c : Nat) : Nat :=
  let other := I.colors (I.inner v)
  if v + 1 = I.middle then I.colors v * c / other
  else if v = I.middle then (I.colors v * c + (other * I.colors v - 1) * (I.colors v * I.lengths (v - 1))) / other
  else (c + 1) * I.lengths v

def Given (I : Intervals) (v own c : Nat) : Prop := (own + I.shift v c) % I.colors v < I.lengths v

instance (I : Intervals) (v own c) : Decidable (I.Given v own c) := by unfold Given; infer_instance

def guess (I : Intervals) (v : Nat) (a : Arrangement) : List Nat :=
  ((List.range (I.lengths v)).map (solve (I.colors v) (I.shift v (a (I.inner v))))).filter fun c =>
    !(I.outer v).any fun w => I.Given w (a w) c

theorem of_outer {I : Intervals} {v w} (lt : v < I.count) (h : I.outer v = some w) :
    w < I.count ∧ I.inner w = v ∧ ∀ c, I.shift w c = (c + 1) * I.lengths w := by
  grind [outer, inner, shift]

theorem Valid.few {I : Intervals} (valid : I.Valid) {v} (lt : v < I.count) (a) :
    (I.guess v a).length ≤ I.lengths v - I.helped v := by
  unfold guess helped
  cases found : I.outer v with
  | none => exact Nat.le_trans (List.length_filter_le ..) (by simp)
  | some w =>
    have ⟨inside, _, shifted⟩ := of_outer lt found
    have ⟨pos, short, _⟩ := valid.2.2.2 w inside
    have ⟨q, closes⟩ := (valid.2.2.2 v lt).2.2 w found
    generalize I.shift v (a (I.inner v)) = known
    let first := (I.colors v - 1) * known
    have given i : I.Given w (a w) (solve (I.colors v) known i) ↔
        (a w + first * I.lengths w + (i + 1) * I.lengths w) % I.colors w < I.lengths w := by
      have split := congrArg (· * I.lengths w) (Nat.div_add_mod (i + first) (I.colors v))
      have : a w + first * I.lengths w + (i + 1) * I.lengths w =
          a w + ((i + first) % I.colors v + 1) * I.lengths w + I.colors w * (q * ((i + first) / I.colors v)) := by grind
      rw [Given, shifted, this, Nat.add_mul_mod_self_left, solve]
    have many := passes pos short (a w + first * I.lengths w) (I.lengths v)
    have floors := Nat.div_add_div_le_add_div (x := a w + first * I.lengths w) (y := I.lengths v * I.lengths w) (z :=
      I.colors w)
    have all := List.length_eq_countP_add_countP (l := List.range (I.lengths v))
      fun i => decide (I.Given w (a w) (solve (I.colors v) known i))
    simp only [← given, sum_ite] at many
    simp only [List.filter_map, List.length_map, Option.map_some, Option.getD_some, Option.any_some, Function.comp_def]
    simp only [List.countP_eq_length_filter, List.length_range, decide_eq_true_eq, decide_not] at all
    omega

theorem Valid.middle_given {I : Intervals} (valid : I.Valid) {a : Arrangement} :
    ∃ v < I.count, I.Given v (a v) (a (I.inner v)) := by
  have ⟨pos, lt, wide, bears⟩ := valid
  obtain ⟨u, is⟩ : ∃ u, I.middle = u + 1 := ⟨I.middle - 1, by omega⟩
  simp only [is, Nat.add_sub_cancel] at wide lt
  have ⟨left, right⟩ : 0 < I.colors u ∧ 0 < I.colors (u + 1) := ⟨(bears u (by omega)).1, (bears _ lt).1⟩
  have small := Nat.mod_lt (I.colors (u + 1) * a u + I.colors u * a (u + 1)) (Nat.mul_pos right left)
  generalize place : (I.colors (u + 1) * a u + I.colors u * a (u + 1)) % (I.colors (u + 1) * I.colors u) = x at small
  by_cases first : x < I.colors (u + 1) * I.lengths u
  · refine ⟨u, by omega, ?_⟩
    have := place_in_interval (start := 0) (Nat.mul_pos right left) (place.trans (Nat.zero_add x).symm)
    simp only [Nat.mul_zero, Nat.add_zero] at this
    simpa [Given, shift, inner, is, this] using Nat.div_lt_of_lt_mul first
  · refine ⟨u + 1, lt, ?_⟩
    obtain ⟨y, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt first)
    rw [Nat.add_comm (_ * a u), Nat.mul_comm (I.colors (u + 1)) (I.colors u)] at place
    have := place_in_interval (Nat.mul_pos left right) place
    simpa [Given, shift, inner, is, this] using Nat.div_lt_of_lt_mul (show y < I.colors u * I.lengths (u + 1) by omega)

theorem Valid.won {I : Intervals} (valid : I.Valid) : Won I.setup := by
  refine ⟨I.guess, ⟨fun v hv => valid.few (List.mem_range.mp hv), fun v _ a b same => ?_⟩, fun a fits => ?_⟩
  · simp only [setup, seated, List.forall_mem_cons, Option.mem_toList] at same
    unfold guess
    cases found : I.outer v <;> simp_all
  · have ⟨v, lt, given⟩ := valid.middle_given (a := a)
    induction steps : (if v < I.middle then v else I.count - v) using Nat.strongRecOn generalizing v with | _ n ih
    by_cases helped : ∃ w, I.outer v = some w ∧ I.Given w (a w) (a v)
    · have ⟨w, found, given⟩ := helped
      have ⟨inside, back, _⟩ := of_outer lt found
      exact ih _ (by grind [outer]) w inside (back ▸ given) rfl
    · refine ⟨v, List.mem_range.mpr lt, List.mem_filter.mpr ⟨List.mem_map.mpr ⟨_, List.mem_range.mpr given, ?_⟩, ?_⟩⟩
      · exact solve_eq _ (fits v (List.mem_range.mpr lt))
      · cases found : I.outer v <;> simp_all

end Intervals

end Hats
