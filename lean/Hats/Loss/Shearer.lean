import Hats.Loss.Counting

/-! Shearer's lemma, by counting.

A `Bound` says that its bear is wrong on at least the share `num/den` of the arrangements on which any set of bears is
wrong, if that set avoids some named bears. It follows from bounds for the bear's neighbours, each of which may avoid
the bear and the neighbours before it. The sets get smaller, so bounds may rest on each other in any way.

Along a perfect elimination order each bear has one bound. On other graphs the shares are quotients of Z. -/

namespace Hats

structure Bound where
  bear : Nat
  avoided : List Nat
  num : Nat
  den : Nat
  /-- The places of the bounds for its neighbours. -/
  uses : List Nat

def Bound.Holds (b : Bound) (P : Setup) (f : Guesses) (T : List Nat) : Prop :=
  (∀ u ∈ T, u ∈ P.bears ∧ u ≠ b.bear ∧ u ∉ b.avoided) → b.num * wrong P f T ≤ b.den * wrong P f (b.bear :: T)

/-- Each bound of the chain avoids only the bears `gone` and those before it. -/
def chains : List Bound → List Nat → Bool
  | [], _ => true
  | b :: rest, gone => decide (b.num ≤ b.den ∧ ∀ u ∈ b.avoided, u ∈ gone) && chains rest (b.bear :: gone)

def nums (chain : List Bound) : Nat := chain.foldr (·.num * ·) 1

def dens (chain : List Bound) : Nat := chain.foldr (·.den * ·) 1

theorem wrong_chain {P f} {chain : List Bound} {gone T : List Nat} (linked : chains chain gone = true)
    (avoids : ∀ u ∈ T, u ∈ P.bears ∧ u ∉ gone) (hold : ∀ b ∈ chain, ∀ S, S.length < T.length → b.Holds P f S) :
    nums chain * wrong P f (T.filter (· ∉ chain.map (·.bear))) ≤ dens chain * wrong P f T := by
  induction chain generalizing gone T with
  | nil => exact Nat.mul_le_mul_left _ (wrong_anti (by simp))
  | cons b rest ih =>
    simp only [chains, Bool.and_eq_true, decide_eq_true_eq] at linked
    have ⟨⟨share, named⟩, linked⟩ := linked
    let S := T.filter (· ≠ b.bear)
    have later := ih (T := S) linked (by grind) fun c hc R lt =>
      hold c (by simp [hc]) R (Nat.lt_of_lt_of_le lt (List.length_filter_le ..))
    have first : b.num * wrong P f S ≤ b.den * wrong P f T := by
      by_cases present : b.bear ∈ T
      · refine Nat.le_trans (hold b (by simp) S ?_ (by grind)) (Nat.mul_le_mul_left _ (wrong_anti (by grind)))
        exact List.length_filter_lt_length_iff_exists.mpr ⟨_, present, by simp⟩
      · exact Nat.mul_le_mul share (wrong_anti (by grind))
    calc b.num * nums rest * wrong P f (T.filter (· ∉ (b :: rest).map (·.bear)))
      _ ≤ b.num * nums rest * wrong P f (S.filter (· ∉ rest.map (·.bear))) :=
        Nat.mul_le_mul_left _ (wrong_anti (by simp +contextual [S]))
      _ ≤ b.num * (dens rest * wrong P f S) := by rw [Nat.mul_assoc]; exact Nat.mul_le_mul_left _ later
      _ = dens rest * (b.num * wrong P f S) := by ac_rfl
      _ ≤ dens rest * (b.den * wrong P f T) := Nat.mul_le_mul_left _ first
      _ = b.den * dens rest * wrong P f T := by ac_rfl

noncomputable def pick (bounds : List Bound) (places : List Nat) : List Bound :=
  places.filterMap (nth none (bounds.map some))

theorem mem_of_mem_pick {bounds places b} (h : b ∈ pick bounds places) : b ∈ bounds := by
  have ⟨k, _, found⟩ := List.mem_filterMap.mp h
  cases there : bounds[k]? <;> simp [there] at found
  exact found ▸ List.mem_of_getElem? there

/-- `1 - num/den ≥ (g/h) / Π shares`, over the neighbours that are not avoided. -/
def Bound.Follows (b : Bound) (P : Setup) (chain : List Bound) : Prop :=
  b.bear ∈ P.bears ∧ b.bear ∉ P.looks b.bear ∧ chains chain (b.bear :: b.avoided) = true ∧
    (∀ u ∈ P.looks b.bear, u ∈ b.avoided ∨ u ∈ chain.map (·.bear)) ∧ 0 < P.colors b.bear * nums chain ∧
    P.colors b.bear * nums chain * b.num + P.guesses b.bear * dens chain * b.den ≤ P.colors b.bear * nums chain * b.den

instance (b : Bound) (P chain) : Decidable (b.Follows P chain) := by unfold Bound.Follows; infer_instance

theorem share_left {h g p q n d all fewer more : Nat} (pos : 0 < h * n) (step : h * all ≤ h * fewer + g * more)
    (chain : n * more ≤ d * all) (enough : h * n * p + g * d * q ≤ h * n * q) : p * all ≤ q * fewer := by
  have := Nat.mul_le_mul_left (n * q) step
  have := Nat.mul_le_mul_left (g * q) chain
  have := Nat.mul_le_mul_left all enough
  exact Nat.le_of_mul_le_mul_left (by grind) pos

def Setup.Mutual (P : Setup) : Prop := ∀ u ∈ P.bears, ∀ v ∈ P.looks u, u ∈ P.looks v

theorem Bound.Follows.holds {b : Bound} {P : Setup} {f chain} {T : List Nat} (follows : b.Follows P chain)
    (allowed : P.Allows f) (sight : P.Mutual) (hold : ∀ c ∈ chain, ∀ S, S.length < T.length → c.Holds P f S) :
    b.Holds P f T := by
  intro avoids
  have ⟨present, honest, linked, around, pos, enough⟩ := follows
  refine share_left pos (wrong_cons allowed present honest fun u hu => ?_) (wrong_chain linked (by grind) hold) enough
  have ⟨inT, far⟩ := List.mem_filter.mp hu
  have far : u ∉ chain.map (·.bear) := of_decide_eq_true far
  have ⟨hu, other, free⟩ := avoids u inT
  exact ⟨inT, hu, other, fun sees => (around u (sight u hu _ sees)).elim free far⟩

theorem bounds_hold {P : Setup} {f} {bounds : List Bound} (allowed : P.Allows f) (sight : P.Mutual)
    (follow : ∀ b ∈ bounds, b.Follows P (pick bounds b.uses)) (T : List Nat) : ∀ b ∈ bounds, b.Holds P f T :=
  fun b hb => (follow b hb).holds allowed sight fun c hc S _ =>
    bounds_hold allowed sight follow S c (mem_of_mem_pick hc)
termination_by T.length

/-- Whatever the strategy, a chain through all bears bounds the share of the arrangements on which all are wrong. -/
theorem wrong_all {P : Setup} {f chain} (linked : chains chain [] = true)
    (whole : ∀ u ∈ P.bears, u ∈ chain.map (·.bear)) (hold : ∀ b ∈ chain, ∀ S, b.Holds P f S) :
    nums chain * product P.colors P.bears ≤ dens chain * wrong P f P.bears := by
  have share := wrong_chain (P := P) (f := f) (T := P.bears) linked (by simp) fun b hb S _ => hold b hb S
  rwa [List.filter_eq_nil_iff.mpr fun u hu => by simp only [whole u hu]; simp, wrong_nil] at share

theorem wrong_of_wins {P : Setup} {f : Guesses} (wins : ∀ a, P.Fits a → ∃ v ∈ P.bears, a v ∈ f v a) :
    wrong P f P.bears = 0 := by
  rw [← Nat.mul_zero (arrangements P.colors P.bears).length, ← sum_const]
  exact sum_congr fun a ha => by have := wins a (lt_of_mem_arrangements ha); grind

/-- Some bounds, and the places of those that chain through all bears. -/
structure Shearer where
  bounds : List Bound
  order : List Nat

noncomputable def Shearer.chain (s : Shearer) : List Bound := pick s.bounds s.order

def Shearer.Valid (s : Shearer) (P : Setup) : Prop :=
  P.Mutual ∧ (∀ b ∈ s.bounds, b.Follows P (pick s.bounds b.uses)) ∧
    chains s.chain [] = true ∧ ∀ u ∈ P.bears, u ∈ s.chain.map (·.bear)

noncomputable instance Shearer.decideValid (s : Shearer) (P) : Decidable (s.Valid P) :=
  by unfold Shearer.Valid Setup.Mutual; infer_instance

theorem Shearer.share {s : Shearer} {P : Setup} {f} (valid : s.Valid P) (allowed : P.Allows f) :
    nums s.chain * product P.colors P.bears ≤ dens s.chain * wrong P f P.bears :=
  have ⟨sight, follow, linked, whole⟩ := valid
  wrong_all linked whole fun b hb S => bounds_hold allowed sight follow S b (mem_of_mem_pick hb)

theorem Shearer.lost {s : Shearer} {P : Setup} (valid : s.Valid P)
    (pos : 0 < nums s.chain * product P.colors P.bears) : ¬ Won P := by
  intro ⟨f, allowed, wins⟩
  have := s.share valid allowed
  rw [wrong_of_wins wins] at this
  omega

end Hats
