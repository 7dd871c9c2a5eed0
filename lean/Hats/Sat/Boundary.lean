import Hats.Finite
import Hats.Kind

/-! On the boundary of Shearer's region, a winning strategy is perfect. Compare the count of the arrangements on which a
set of bears is wrong with Z of that set. Where their quotient is largest, it is as large on the neighbouring sets, and
so on all. Then no inequality of Shearer's lemma has any slack. -/

namespace Hats

/-- The bears of a set, which has a bit for each. -/
def Setup.members (P : Setup) (set : Nat) : List Nat := P.bears.filter (hasBit set)

/-- The set with one more bear, and the set without the neighbours of that bear. -/
def Setup.moves (P : Setup) (set v : Nat) : Nat × Nat :=
  (bits (v :: P.members set), bits ((P.members set).filter (· ∉ P.looks v)))

/-- `z` is a multiple of Z. It is 0 on all the bears, and positive on the sets below. -/
def Setup.OnBoundary (P : Setup) (z : Nat → Nat) : Prop :=
  let whole := bits P.bears
  P.IsWhole ∧ (∀ u ∈ P.bears, ∀ v ∈ P.looks u, u ∈ P.looks v) ∧ 0 < whole ∧ z whole = 0 ∧
  (∀ v ∈ P.bears, 0 < P.colors v ∧ 0 < P.guesses v ∧ bits [v] < whole) ∧
  ∀ set < whole, 0 < z set ∧ (set = 0 ∨ ∃ v ∈ P.bears, hasBit set v = false ∧ (P.moves set v).2 < set) ∧
    ∀ v ∈ P.bears, hasBit set v = false → (P.moves set v).1 ≤ whole ∧ (P.moves set v).2 < whole ∧
      P.colors v * z (P.moves set v).1 + P.guesses v * z (P.moves set v).2 = P.colors v * z set

instance (P : Setup) (z) : Decidable (P.OnBoundary z) := by unfold Setup.OnBoundary Setup.IsWhole; infer_instance

theorem exists_largest_quotient (w z : Nat → Nat) {n} (pos : 0 < n) (below : ∀ k < n, 0 < z k) :
    ∃ top < n, ∀ k < n, w k * z top ≤ w top * z k := by
  induction n with
  | zero => omega
  | succ n ih =>
    rcases Nat.eq_zero_or_pos n with rfl | pos
    · exact ⟨0, by simp +contextual⟩
    have ⟨top, lt, best⟩ := ih pos fun k lt => below k (by omega)
    by_cases still : w n * z top ≤ w top * z n
    · exact ⟨top, by omega, fun k hk => if small : k < n then best k small else (show n = k by omega) ▸ still⟩
    · refine ⟨n, by omega, fun k hk => if small : k < n then ?_ else (show n = k by omega) ▸ Nat.le_refl _⟩
      exact ratio_trans (best k small) (Nat.le_of_not_le still) (below top (by omega))

theorem wrong_congr {P f} {S T : List Nat} (same : ∀ v, v ∈ S ↔ v ∈ T) : wrong P f S = wrong P f T :=
  Nat.le_antisymm (wrong_anti fun v => (same v).mpr) (wrong_anti fun v => (same v).mp)

theorem Setup.mem_members {P : Setup} {l v} : v ∈ P.members (bits l) ↔ v ∈ P.bears ∧ v ∈ l := by
  simp [members, hasBit_eq, testBit_bits]

/-- If a mean of two quotients reaches the largest, both do. -/
theorem both_largest {h g w w₁ w₂ z z₁ z₂ W Z : Nat} (colors : 0 < h) (guesses : 0 < g) (step : h * w ≤ h * w₁ + g * w₂)
    (recurrence : h * z₁ + g * z₂ = h * z) (is : w * Z = W * z) (first : w₁ * Z ≤ W * z₁) (second : w₂ * Z ≤ W * z₂) :
    w₁ * Z = W * z₁ ∧ w₂ * Z = W * z₂ := by
  have first := Nat.mul_le_mul_left h first
  have second := Nat.mul_le_mul_left g second
  have step := Nat.mul_le_mul_right Z step
  have recurrence := congrArg (W * ·) recurrence
  simp only [Nat.add_mul, Nat.mul_assoc, is] at step
  simp only [Nat.mul_add, Nat.mul_left_comm W] at recurrence
  exact ⟨Nat.eq_of_mul_eq_mul_left colors (by omega), Nat.eq_of_mul_eq_mul_left guesses (by omega)⟩

/-- Shearer's inequality is tight for each bear, given one neighbour. -/
theorem Setup.OnBoundary.tight {P : Setup} {z f} (boundary : P.OnBoundary z) (allowed : P.Allows f)
    (wins : wrong P f P.bears = 0) {u v} (hu : u ∈ P.bears) (sees : v ∈ P.looks u) :
    P.colors v * wrong P f [v, u] + P.guesses v * wrong P f [] = P.colors v * wrong P f [u] := by
  have ⟨whole, mutual', pos, zero, bears, sets⟩ := boundary
  let w set := wrong P f (P.members set)
  have counted l (inside : ∀ v ∈ l, v ∈ P.bears) : w (bits l) = wrong P f l :=
    wrong_congr fun v => mem_members.trans (and_iff_right_of_imp (inside v))
  have ⟨top, lt, best⟩ := exists_largest_quotient w z pos fun k lt => (sets k lt).1
  have best k (le : k ≤ bits P.bears) : w k * z top ≤ w top * z k :=
    if lt : k < bits P.bears then best k lt else by simp [show k = bits P.bears by omega, counted, wins]
  let Top k := w k * z top = w top * z k
  have spreads k (lt : k < bits P.bears) (is : Top k) v (hv : v ∈ P.bears) (out : hasBit k v = false) :
      Top (P.moves k v).1 ∧ Top (P.moves k v).2 := by
    have ⟨up, down, recurrence⟩ := (sets k lt).2.2 v hv out
    have inside u (hu : u ∈ P.members k) : u ∈ P.bears ∧ u ≠ v :=
      (List.mem_filter.mp hu).imp_right fun has same => by simp [same, out] at has
    have step : P.colors v * w k ≤ P.colors v * w (P.moves k v).1 + P.guesses v * w (P.moves k v).2 := by
      simp only [moves]
      rw [counted _ (List.forall_mem_cons.mpr ⟨hv, fun u hu => (inside u hu).1⟩),
        counted _ fun u hu => (inside u (List.mem_filter.mp hu).1).1]
      exact wrong_cons allowed hv (fun self => (whole v hv v self).2 rfl) fun u hu =>
        have ⟨member, far⟩ := List.mem_filter.mp hu
        ⟨member, (inside u member).1, (inside u member).2, fun sees =>
          of_decide_eq_true far (mutual' u (inside u member).1 v sees)⟩
    exact both_largest (bears v hv).1 (bears v hv).2.1 step recurrence is (best _ up) (best _ (Nat.le_of_lt down))
  have empty k (lt : k < bits P.bears) (is : Top k) : Top 0 := by
    induction k using Nat.strongRecOn with | _ k ih
    rcases (sets k lt).2.1 with rfl | ⟨v, hv, out, less⟩
    · exact is
    · exact ih _ less (Nat.lt_trans less lt) (spreads k lt is v hv out).2
  have ⟨hv, other⟩ := whole u hu v sees
  have nobody : P.members 0 = [] := by simp [members, hasBit_eq]
  have single : Top (bits [u]) := by
    simpa [moves, nobody] using (spreads 0 pos (empty top lt rfl) u hu (by simp [hasBit_eq])).1
  have out : hasBit (bits [u]) v = false := by rw [hasBit_eq, ← Bool.not_eq_true, testBit_bits]; simpa
  have ⟨up, down⟩ := spreads _ (bears u hu).2.2 single v hv out
  have recurrence := congrArg (w top * ·) ((sets _ (bears u hu).2.2).2.2 v hv out).2.2
  have alone x : x ∈ P.members (bits [u]) ↔ x = u := by simp +contextual [mem_members, hu]
  have both : w (P.moves (bits [u]) v).1 = wrong P f [v, u] :=
    (counted _ (by simp [alone, hu, hv])).trans (wrong_congr (by simp [alone]))
  have none : w (P.moves (bits [u]) v).2 = wrong P f [] :=
    (counted _ (by simp +contextual [alone, hu])).trans (wrong_congr (by simp [alone, mutual' u hu v sees]))
  rw [← both, ← none, ← counted [u] (by simpa)]
  simp only [Top] at up down single
  refine Nat.eq_of_mul_eq_mul_right (sets top lt).1 ?_
  simpa only [Nat.add_mul, Nat.mul_assoc, up, down, single, Nat.mul_add, Nat.mul_left_comm (w top)] using recurrence

theorem eq_of_sum_le {l : List α} {f g : α → Nat} (each : ∀ x ∈ l, f x ≤ g x) (all : sum l g ≤ sum l f) :
    ∀ x ∈ l, f x = g x := by
  induction l with
  | nil => simp
  | cons x l ih =>
    have ⟨own, each⟩ := List.forall_mem_cons.mp each
    have := sum_le each
    simp only [sum_cons] at all
    exact List.forall_mem_cons.mpr ⟨by omega, ih each (by omega)⟩

/-- A bear with a neighbour makes all its guesses, and the two are never both right. -/
theorem Setup.OnBoundary.perfect {P : Setup} {z f} (boundary : P.OnBoundary z) (allowed : P.Allows f)
    (wins : wrong P f P.bears = 0) {u v a} (hu : u ∈ P.bears) (sees : v ∈ P.looks u) (fits : P.Fits a) :
    sum (List.range (P.colors v)) (fun c => if c ∈ f v a then 1 else 0) = P.guesses v ∧
        ¬ (a u ∈ f u a ∧ a v ∈ f v a) := by
  have tight := boundary.tight allowed wins hu sees
  have whole := boundary.1
  have hv := (whole u hu v sees).1
  have unseen b c : f v (put b v c) = f v b :=
    allowed.blind v hv _ _ fun w hw => by simp [put_apply, (whole v hv w hw).2]
  let all := arrangements P.colors P.bears
  let made b := sum (List.range (P.colors v)) fun c => if c ∈ f v b then 1 else 0
  let both (b : Arrangement) := if b u ∈ f u b ∧ b v ∈ f v b then 1 else 0
  have right := redraw (colors := P.colors) hv fun b => if b v ∈ f v b then 1 else 0
  simp only [unseen, put_apply, if_true] at right
  have split : wrong P f [u] + sum all both = wrong P f [v, u] + sum all fun b => if b v ∈ f v b then 1 else 0 := by
    simp only [wrong, all, ← sum_add]
    exact sum_congr fun b _ =>
      by by_cases first : b u ∈ f u b <;> by_cases second : b v ∈ f v b <;> simp [both, first, second]
  have few b (_ : b ∈ all) : made b ≤ P.guesses v := Nat.le_trans (sum_mem_le List.nodup_range _) (allowed.few v hv b)
  have most := sum_le few
  have total : sum all (fun _ => P.guesses v) = P.guesses v * wrong P f [] := by simp [wrong, all, Nat.mul_comm]
  have split := congrArg (P.colors v * ·) split
  simp only [Nat.mul_add] at split
  change sum all made = P.colors v * sum all _ at right
  have never : sum all both = 0 := Nat.eq_of_mul_eq_mul_left (boundary.2.2.2.2.1 v hv).1 (by omega)
  have ⟨b, hb, same⟩ := exists_arrangement fits
  have alike w (hw : w ∈ P.bears) : f w b = f w a := allowed.blind w hw _ _ fun x hx => same x (whole w hw x hx).1
  have zero : both b ≤ 0 := never ▸ le_sum hb both
  refine ⟨alike v hv ▸ eq_of_sum_le few (by omega) b hb, fun right => ?_⟩
  simp [both, alike, same, hu, hv, right] at zero

end Hats
