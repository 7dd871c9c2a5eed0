import Hats.Embed
import Hats.Loss.Leaf
import Hats.Loss.Ratio

/-! Losses that hold for all games whose ratios `g/h` are no larger. -/

namespace Hats

def Setup.RatiosLost (P : Setup) : Prop :=
  ∀ h g : Nat → Nat, (∀ v ∈ P.bears, 0 < h v ∧ g v * P.colors v ≤ P.guesses v * h v) →
    ¬ Won { P with colors := h, guesses := g }

theorem Setup.RatiosLost.lost {P : Setup} (lost : P.RatiosLost) (pos : ∀ v ∈ P.bears, 0 < P.colors v) :
    ¬ WonIf false P :=
  fun won => lost P.colors P.guesses (fun v hv => ⟨pos v hv, Nat.le_refl _⟩) (wonIf_false.mp won)

/-- A leaf goes, and its neighbour gets these numbers. -/
structure Pruning where
  leaf : Nat
  neighbour : Nat
  colors : Nat
  guesses : Nat

def Pruning.Valid (s : Pruning) (P : Setup) : Prop :=
  P.IsLeaf false s.leaf s.neighbour ∧ 0 < P.colors s.neighbour ∧
    P.guesses s.neighbour * P.colors s.leaf * s.colors ≤
      s.guesses * (P.colors s.neighbour * (P.colors s.leaf - P.guesses s.leaf))

def Pruning.apply (s : Pruning) (P : Setup) : Setup :=
  { P.without [s.leaf] with
    colors := put P.colors s.neighbour s.colors, guesses := put P.guesses s.neighbour s.guesses }

theorem Pruning.Valid.lost {s : Pruning} {P : Setup} (valid : s.Valid P) (lost : (s.apply P).RatiosLost) :
    P.RatiosLost := by
  intro h g smaller won
  obtain ⟨l, v, H, G⟩ := s
  have ⟨⟨hl, hv, other, lt, shape⟩, pos, enough⟩ := valid
  simp only [Bool.toNat_false, Nat.add_zero] at hl hv lt pos enough
  have ⟨⟨leafPos, leaf⟩, ownPos, own⟩ := And.intro (smaller l hl) (smaller v hv)
  have fewer : g l < h l := Nat.lt_of_mul_lt_mul_right (a := P.colors l) <|
    Nat.lt_of_le_of_lt leaf (Nat.mul_comm (P.colors l) _ ▸ Nat.mul_lt_mul_of_pos_right lt leafPos)
  refine lost h _ (fun w hw => ?_)
    (wonIf_false.mp ((won.wonIf false).leaf (l := l) (v := v) ⟨hl, hv, other, fewer, shape⟩))
  by_cases is : w = v <;> simp only [apply, put_apply, is, if_true, if_false, Bool.toNat_false, Nat.add_zero]
  · refine ⟨ownPos, Nat.le_trans (Nat.mul_le_mul_right _ (Nat.min_le_left ..))
      (ratio_trans ?_ enough (Nat.mul_pos pos (by omega)))⟩
    have safe := Nat.div_mul_le_self (g v * h l) (h l - g l)
    generalize g v * h l / (h l - g l) = k at safe
    have rest : (P.colors l - P.guesses l) * h l ≤ (h l - g l) * P.colors l := by
      rw [Nat.sub_mul, Nat.sub_mul, Nat.mul_comm (h l)]; omega
    generalize P.colors l - P.guesses l = a at rest
    generalize h l - g l = b at rest safe
    have := Nat.mul_le_mul_left (k * P.colors v) rest
    have := Nat.mul_le_mul_left (P.colors v * P.colors l) safe
    have := Nat.mul_le_mul_left (h l * P.colors l) own
    exact Nat.le_of_mul_le_mul_right (by grind) leafPos
  · exact smaller w (Setup.mem_without.mp hw).1

def pruned (steps : List Pruning) (P : Setup) : Setup := steps.foldl (fun P s => s.apply P) P

def Pruning.check : List Pruning → Setup → Bool
  | [], _ => true
  | s :: rest, P =>
    let _ : Decidable (s.Valid P) := by unfold Valid; infer_instance
    decide (s.Valid P) && check rest (s.apply P)

theorem Pruning.lost (steps : List Pruning) {P : Setup} (lost : (pruned steps P).RatiosLost) (checked :
    check steps P = true) :
    P.RatiosLost := by
  induction steps generalizing P with
  | nil => exact lost
  | cons s rest ih =>
    simp only [check, Bool.and_eq_true, decide_eq_true_eq] at checked
    exact checked.1.lost (ih lost checked.2)

theorem exists_padding (p : Nat → Bool) {h k} (few : (List.range h).countP p ≤ k) (room : k ≤ h) :
    ∃ q : Nat → Bool, (∀ c, p c = true → q c = true) ∧ (List.range h).countP q = k := by
  induction h generalizing k with
  | zero => exact ⟨p, fun _ => id, by simp; omega⟩
  | succ h ih =>
    simp only [List.range_succ, List.countP_append, List.countP_singleton] at few ⊢
    by_cases full : k = h + 1
    · exact ⟨fun _ => true, by simp, by simp [full]⟩
    have ⟨q, more, count⟩ := ih (k := k - if p h then 1 else 0) (by omega) (by omega)
    refine ⟨fun c => if c = h then p h else q c, by grind, ?_⟩
    rw [List.countP_congr (q := q) fun c hc => by simp [Nat.ne_of_lt (List.mem_range.mp hc)]]
    simp only [if_true]
    omega

/-- A win in which each bear makes all its guesses, as a function of the list of hats that it sees. -/
theorem Won.padded {P : Setup} (won : Won P) (room : ∀ v ∈ P.bears, P.guesses v ≤ P.colors v) :
    ∃ guessed : Nat → List Nat → Nat → Bool,
      (∀ v ∈ P.bears, ∀ seen, (List.range (P.colors v)).countP (guessed v seen) = P.guesses v) ∧
      ∀ a, P.Fits a → ∃ v ∈ P.bears, guessed v ((P.looks v).map a) (a v) = true := by
  have ⟨f, ⟨few, blind⟩, wins⟩ := won
  let bets v (seen : List Nat) := f v fun w => seen.getD ((P.looks v).idxOf w) 0
  let padded v (l : List Nat) := Classical.epsilon fun q : Nat → Bool =>
    (∀ c, decide (c ∈ l) = true → q c = true) ∧ (List.range (P.colors v)).countP q = P.guesses v
  have holds v (hv : v ∈ P.bears) seen := Classical.epsilon_spec (exists_padding (· ∈ bets v seen)
    (Nat.le_trans (List.countP_eq_length_filter ▸ Nat.le_trans (length_below (P.colors v) _) (Nat.min_le_left ..))
      (few v hv _)) (room v hv))
  refine ⟨fun v seen => padded v (bets v seen), fun v hv seen => (holds v hv seen).2, fun a fits => ?_⟩
  have ⟨v, hv, right⟩ := wins a fits
  refine ⟨v, hv, (holds v hv _).1 _ (decide_eq_true ?_)⟩
  rwa [blind v hv a (fun w => ((P.looks v).map a).getD ((P.looks v).idxOf w) 0)
    fun w hw => by simp [List.idxOf_lt_length_of_mem hw]] at right

/-- The bears of `P` are those of `Q` under other names, with ratios that are no larger. -/
def Setup.LiesIn (P Q : Setup) (place back : Nat → Nat) : Prop :=
  (∀ v ∈ P.bears, back (place v) = v ∧ place v ∈ Q.bears ∧ ∀ w ∈ P.looks v, place w ∈ Q.looks (place v)) ∧
    ∀ u ∈ Q.bears, back u ∈ P.bears ∧ 0 < P.colors (back u) ∧
      P.guesses (back u) * Q.colors u ≤ Q.guesses u * P.colors (back u)

instance (P Q : Setup) (place back) : Decidable (P.LiesIn Q place back) := by unfold Setup.LiesIn; infer_instance

theorem Setup.RatiosLost.named {P Q : Setup} (lost : Q.RatiosLost) (names : List Nat)
    (within : P.LiesIn Q (partner names Q.bears) (partner Q.bears names)) : P.RatiosLost := by
  generalize partner names Q.bears = place, partner Q.bears names = back at within
  refine fun h g smaller won => lost (h <| back ·) (g <| back ·) (fun u hu => ?_)
    (wonIf_false.mp ((won.wonIf false).embed (place := place) (back := back) fun v hv => ?_))
  · have ⟨hv, pos, le⟩ := within.2 u hu
    exact ⟨(smaller _ hv).1, ratio_trans (smaller _ hv).2 le pos⟩
  · have ⟨inverse, present, looks⟩ := within.1 v hv
    have pos := (smaller v hv).1
    exact ⟨inverse, present, looks, pos, by simp [inverse, needed, Nat.div_self pos], nofun⟩

theorem Setup.RatiosLost.above {P : Setup} {c d} (lost : (P.uniform c d).RatiosLost) : P.LostAbove c d :=
  fun h g larger => lost (all h) (all g) fun _ _ =>
    ⟨Nat.pos_of_mul_pos_left (Nat.zero_lt_of_lt larger), Nat.le_of_lt larger⟩

end Hats
