import Hats.Kind
import Hats.Loss.Counting

/-! In a proper game, let each class of bears wear one colour, at random and unlike the classes beside it. A bear is
then right with chance at most `g/(h - d)`, where `d` counts those classes. -/

namespace Hats

structure Classes where
  /-- The class of each bear. -/
  of : Nat → Nat
  count : Nat
  colors : Nat → Nat
  beside : Nat → List Nat
  /-- A common multiple of all `h - d`. -/
  unit : Nat

def Classes.room (K : Classes) (k : Nat) : Nat := K.colors k - (K.beside k).length

def Classes.Refute (K : Classes) (P : Setup) : Prop :=
  (∀ k < K.count, 0 < K.room k ∧ K.room k ∣ K.unit ∧ ∀ j ∈ K.beside k, j ≠ k ∧ k ∈ K.beside j) ∧
    (∀ v ∈ P.bears, K.of v < K.count ∧ K.colors (K.of v) ≤ P.colors v ∧ ∀ w ∈ P.looks v, K.of w ∈ K.beside (K.of v)) ∧
    sum P.bears (fun v => K.unit / K.room (K.of v) * P.guesses v) < K.unit

instance (K : Classes) (P) : Decidable (K.Refute P) := by unfold Classes.Refute; infer_instance

/-- Among the classes `l`, any two beside each other wear different colours. -/
def Classes.Apart (K : Classes) (l : List Nat) (a : Arrangement) : Prop :=
  ∀ k ∈ l, ∀ j ∈ K.beside k, j ∈ l → a k ≠ a j

instance (K : Classes) (l a) : Decidable (K.Apart l a) := by unfold Classes.Apart; infer_instance

/-- A class finds at least `h - d` colours that fit the others. -/
theorem Classes.room_le {K : Classes} {l k a} (sound : ∀ j ∈ K.beside k, j ≠ k) (mutual' :
    ∀ j ∈ l, k ∈ K.beside j → j ∈ K.beside k)
    (apart : K.Apart (l.filter (· ≠ k)) a) :
    K.room k ≤ sum (List.range (K.colors k)) fun c => if K.Apart l (put a k c) then 1 else 0 := by
  have each c : 1 ≤ (if K.Apart l (put a k c) then 1 else 0) + if c ∈ (K.beside k).map a then 1 else 0 := by
    by_cases taken : c ∈ (K.beside k).map a
    · simp only [taken, if_true]; omega
    · rw [if_pos (by simp only [Apart, List.mem_filter, List.mem_map, put_apply] at *; grind)]; omega
  have all := sum_le (l := List.range (K.colors k)) fun c _ => each c
  have := sum_mem_le (List.nodup_range (n := K.colors k)) ((K.beside k).map a)
  simp only [sum_add, sum_const, List.length_range, List.length_map, room] at all this ⊢
  omega

theorem Classes.Refute.lost {K : Classes} {P : Setup} (refutes : K.Refute P) : ¬ WonIf true P := by
  intro ⟨f, allowed, wins⟩
  have ⟨classes, bears, rare⟩ := refutes
  have room n (le : n ≤ K.count) k (lt : k < K.count) a := K.room_le (l := List.range n) (k := k) (a := a)
    (fun j hj => ((classes k lt).2.2 j hj).1) fun j hj hk => ((classes j (by grind)).2.2 k hk).2
  let all := arrangements K.colors (List.range K.count)
  let fine n (a : Arrangement) := if K.Apart (List.range n) a then 1 else 0
  have inhabited n (le : n ≤ K.count) : 0 < sum all (fine n) := by
    induction n with
    | zero =>
      have : 0 < all.length := length_arrangements .. ▸ product_pos fun k hk => by
        have := (classes k (List.mem_range.mp hk)).1
        grind [Classes.room]
      simpa [fine, Apart]
    | succ n ih =>
      have more : sum all (fine n) ≤ K.colors n * sum all (fine (n + 1)) := by
        rw [← redraw (List.mem_range.mpr le)]
        refine sum_le fun a _ => ?_
        by_cases apart : K.Apart (List.range n) a <;> simp only [fine, apart, if_true, if_false, Nat.zero_le]
        exact Nat.le_trans (classes n le).1 (room (n + 1) le n le a (by grind [Apart]))
      exact Nat.pos_of_mul_pos_left (Nat.lt_of_lt_of_le (ih (by omega)) more)
  let right v (a : Arrangement) := if K.Apart (List.range K.count) a ∧ a (K.of v) ∈ f v (a ∘ K.of) then 1 else 0
  have seldom v (hv : v ∈ P.bears) : K.room (K.of v) * sum all (right v) ≤ P.guesses v * sum all (fine K.count) := by
    have ⟨lt, _, looks⟩ := bears v hv
    have ⟨pos, _, others⟩ := classes _ lt
    refine Nat.le_of_mul_le_mul_left (c := K.colors (K.of v)) ?_ (by grind [Classes.room])
    rw [Nat.mul_left_comm, Nat.mul_left_comm _ (P.guesses v), ← redraw (List.mem_range.mpr lt),
      ← redraw (List.mem_range.mpr lt), ← sum_mul, ← sum_mul]
    refine sum_le fun a _ => ?_
    by_cases apart : K.Apart ((List.range K.count).filter (· ≠ K.of v)) a
    · rw [Nat.mul_comm]
      refine Nat.mul_le_mul ?_ (room _ (Nat.le_refl _) _ lt a apart)
      refine Nat.le_trans (sum_le fun c _ => ?_)
        (Nat.le_trans (sum_mem_le List.nodup_range _) (allowed.few v hv (a ∘ K.of)))
      simp only [right]
      rw [allowed.blind v hv _ (a ∘ K.of) fun w hw => by simp [put_apply, (others _ (looks w hw)).1]]
      grind [put_apply]
    · have never c : right v (put a (K.of v) c) = 0 :=
        if_neg fun h => apart fun k hk j near hj => by have := h.1 k (by grind) j near (by grind); grind [put_apply]
      simp [never]
  have covered : sum all (fine K.count) ≤ sum P.bears fun v => sum all (right v) := by
    rw [sum_comm]
    refine sum_le fun a ha => ?_
    by_cases apart : K.Apart (List.range K.count) a <;> simp only [fine, apart, if_true, if_false, Nat.zero_le]
    have class_of v (hv : v ∈ P.bears) := List.mem_range.mpr (bears v hv).1
    have ⟨v, hv, hit⟩ := wins (a ∘ K.of)
      (fun v hv => Nat.lt_of_lt_of_le (lt_of_mem_arrangements ha _ (class_of v hv)) (bears v hv).2.1)
      fun _ v hv w sees hw => apart _ (class_of v hv) _ ((bears v hv).2.2 w sees) (class_of w hw)
    exact Nat.le_trans (Nat.le_of_eq (if_pos ⟨apart, hit⟩).symm) (le_sum hv (right · a))
  have total : K.unit * sum P.bears (fun v => sum all (right v)) ≤
      sum all (fine K.count) * sum P.bears fun v => K.unit / K.room (K.of v) * P.guesses v := by
    rw [← sum_mul, ← sum_mul]
    refine sum_le fun v hv => ?_
    have := Nat.mul_le_mul_left (K.unit / K.room (K.of v)) (seldom v hv)
    rw [← Nat.mul_assoc, Nat.div_mul_cancel (classes _ (bears v hv).1).2.1] at this
    grind
  have := Nat.mul_le_mul_left K.unit covered
  have := Nat.mul_lt_mul_of_pos_left rare (inhabited _ (Nat.le_refl _))
  grind

end Hats
