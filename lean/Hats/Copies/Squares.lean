import Hats.Copies.Draws

/-! A function that ignores the second copy of some pairs, times a weighted sum of its mirror images, has a mean of at
least 0. Pair by pair, that mean is a multiple of the same one for the function summed over the first copy. -/

namespace Hats.Copies.Urn

variable (U : Urn)

/-- The weight of a swap: with distinct copies, the colours that the others leave to one. -/
def weight (x : Nat) : Nat := if U.distinct then U.colors x + 1 - (U.rivals U.copies x).length else 1

/-- The mirrors, each with its weight and the copy that it reads in place of each. -/
def mirrors : List (Nat × Nat) → List (Nat × (Nat → Nat))
  | [] => [(1, id)]
  | (i, j) :: pairs => (if U.distinct then mirrors pairs else []) ++
    (mirrors pairs).map fun m => (U.weight i * m.1, fun x => if m.2 x = i then j else m.2 x)

def mirrored (u : Arrangement → Int) : List (Nat × Nat) → Arrangement → Int
  | [], a => u a
  | (i, j) :: pairs, a => (if U.distinct then mirrored u pairs a else 0) + U.weight i * mirrored u pairs (put a i (a j))

theorem mirrored_eq (u pairs a) : U.mirrored u pairs a = total (U.mirrors pairs) fun m => m.1 * u fun x =>
    a (m.2 x) := by
  induction pairs generalizing a with
  | nil => simp [mirrored, mirrors]
  | cons p pairs ih =>
    simp only [mirrored, mirrors, total_append, total_map, ih, ← total_mul, put_apply, apply_ite a, Int.natCast_mul,
        Int.mul_assoc]
    split <;> rfl

theorem put_comm (a : Arrangement) {x y} (c d) (differ : x ≠ y) : put (put a x c) y d = put (put a y d) x c := by
  funext w; grind [put_apply]

variable {U}

theorem mirrored_ignores {u : Arrangement → Int} {x} (ignores : ∀ a c, u (put a x c) = u a) {pairs}
    (other : ∀ p ∈ pairs, p.1 ≠ x ∧ p.2 ≠ x) (a c) : U.mirrored u pairs (put a x c) = U.mirrored u pairs a := by
  induction pairs generalizing a with
  | nil => exact ignores a c
  | cons p pairs ih =>
    have ⟨own, other⟩ := List.forall_mem_cons.mp other
    simp only [mirrored, put_comm a _ _ own.1.symm, ih other, put_apply, own.2, if_false]

theorem mirrored_total (u : Arrangement → Int) {x} {free : Arrangement → List Nat} {pairs}
    (other : ∀ p ∈ pairs, p.1 ≠ x ∧ p.2 ≠ x ∧ ∀ a c, free (put a p.1 c) = free a) (a) :
    U.mirrored (fun a => total (free a) fun c => u (put a x c)) pairs a = total (free a) fun c =>
        U.mirrored u pairs (put a x c) := by
  induction pairs generalizing a with
  | nil => rfl
  | cons p pairs ih =>
    have ⟨own, other⟩ := List.forall_mem_cons.mp other
    simp only [mirrored, put_comm a _ _ own.1.symm, ih other, put_apply, own.2, if_false, total_add, total_mul]
    split <;> simp

/-- The sum over the second copy, for one colour of the first. -/
theorem over_second {l i j a c} (same : each U.owners j = each U.owners i) (new : i ∉ l) (hc : c ∈ U.free l i a)
    (size : U.distinct = true → (U.free l i a).length = U.weight i + 1) (v : Nat → Int) :
    total (U.free (i :: l) j (put a i c)) (fun d => (if U.distinct then v c else 0) + U.weight i * v d) =
      U.weight i * total (U.free l i a) v := by
  have old : (U.rivals l i).map (put a i c) = (U.rivals l i).map a := List.map_congr_left (by grind [rivals, put_apply])
  cases distinct : U.distinct
  · simp [free, rivals, colors, same, distinct, total_mul]
  have rivals : U.rivals (i :: l) j = i :: U.rivals l i := by simp [rivals, distinct, same]
  have rest : U.free (i :: l) j (put a i c) = (U.free l i a).erase c := by
    rw [free, rivals, List.map_cons, old, free, List.Nodup.erase_eq_filter (List.nodup_range.filter _),
        List.filter_filter]
    simp only [colors, same]
    exact List.filter_congr (by grind [put_apply])
  rw [rest, total_perm (List.perm_cons_erase hc) v, total_add, total_mul, total_const, List.length_erase_of_mem hc,
      size distinct]
  simp [Int.mul_add]

def ArePairs (U : Urn) (pairs : List (Nat × Nat)) : Prop :=
  pairs.Pairwise (fun p q => each U.owners p.1 ≠ each U.owners q.1) ∧
    ∀ p ∈ pairs, p.1 ≠ p.2 ∧ each U.owners p.2 = each U.owners p.1

theorem square_nonneg {pairs l} (paired : U.ArePairs pairs) (once : l.Nodup) (within : ∀ x ∈ l, x ∈ U.copies)
    (listed : ∀ p ∈ pairs, p.1 ∈ l ∧ p.2 ∈ l ∧ 0 < U.colors p.1 ∧ (U.rivals l p.1).length =
        (U.rivals U.copies p.1).length)
    {u : Arrangement → Int} (ignores : ∀ p ∈ pairs, ∀ a c, u (put a p.2 c) = u a) :
    0 ≤ total (U.draws l) fun a => u a * U.mirrored u pairs a := by
  induction pairs generalizing l u with
  | nil => exact total_nonneg fun a _ => Int.sq_nonneg (u a) |> fun h => by rwa [Int.pow_succ, Int.pow_one] at h
  | cons p pairs ih =>
    obtain ⟨i, j⟩ := p
    have ⟨owners, apart⟩ := List.pairwise_cons.mp paired.1
    have ⟨⟨differ, same⟩, alike⟩ := List.forall_mem_cons.mp paired.2
    have ⟨⟨hi, hj, pos, count⟩, listed⟩ := List.forall_mem_cons.mp listed
    have ⟨own, ignores⟩ := List.forall_mem_cons.mp ignores
    simp only at owners differ same hi hj pos count own
    have other p (hp : p ∈ pairs) : p.1 ≠ i ∧ p.1 ≠ j ∧ p.2 ≠ i ∧ p.2 ≠ j ∧
        each U.owners p.1 ≠ each U.owners i ∧ each U.owners p.2 ≠ each U.owners i := by
      have := owners p hp; have := (alike p hp).2
      refine ⟨?_, ?_, ?_, ?_, ?_, ?_⟩ <;> intro is <;> simp_all only [ne_eq, not_true]
    have ⟨m, perm⟩ : ∃ m, l.Perm (j :: i :: m) :=
      ⟨_, (List.perm_cons_erase hj).trans ((List.perm_cons_erase ((List.mem_erase_of_ne differ).mpr hi)).cons j)⟩
    have ⟨newJ, once⟩ := List.nodup_cons.mp (perm.nodup once)
    have ⟨newI, once⟩ := List.nodup_cons.mp once
    have inside x (hx : x ∈ m) := within x (perm.mem_iff.mpr (by simp [hx]))
    have rivals x : (U.rivals l x).length = (U.rivals (j :: i :: m) x).length := (perm.filter _).length_eq
    have unmoved x (h : each U.owners x ≠ each U.owners i) a c : U.free m i (put a x c) = U.free m i a :=
      free_put (by simp [Urn.rivals, h])
    have rest := ih ⟨apart, alike⟩ once inside (u := fun a => total (U.free m i a) fun c => u (put a i c))
      (fun p hp => by
        have ⟨first, second, pos, count⟩ := listed p hp
        have other := other p hp
        refine ⟨by simpa [other] using perm.mem_iff.mp first, by simpa [other] using perm.mem_iff.mp second, pos, ?_⟩
        rw [← count, rivals]
        simp [Urn.rivals, same, other.2.2.2.2.1.symm])
      fun p hp a c => by simp only [unmoved _ (other p hp).2.2.2.2.2, put_comm a _ _ (other p hp).2.2.1, ignores p hp]
    simp only [mirrored_total u fun p hp => ⟨(other p hp).1, (other p hp).2.2.1, unmoved _ (other p hp).2.2.2.2.1⟩]
        at rest
    refine Int.nonneg_of_mul_nonneg_right (a :=
        U.colors j) (Int.nonneg_of_mul_nonneg_right (a := U.colors i) ?_ (by omega))
      (by simp only [colors, same] at pos ⊢; omega)
    rw [draws_perm perm, draw_last (within j hj) newJ, draw_last (within i hi) newI]
    refine Int.le_trans (Int.mul_nonneg (Int.natCast_nonneg (U.weight i)) rest) (Int.le_of_eq ?_)
    rw [← total_mul]
    refine total_congr fun a ha => ?_
    rw [Int.mul_left_comm, Int.mul_comm, ← total_mul]
    refine total_congr fun c hc => ?_
    have size (distinct : U.distinct = true) : (U.free m i a).length = U.weight i + 1 := by
      have all := (free_perm (x := i) inside ha).length_eq
      have := List.length_pos_of_mem hc
      rw [weight, ← count, rivals]
      simp [Urn.rivals, distinct, same] at all ⊢
      omega
    have blind := mirrored_ignores (U := U) own fun p hp => ⟨(other p hp).2.1, (other p hp).2.2.2.1⟩
    have twice d : put (put (put a i c) j d) i (put (put a i c) j d j) = put (put a i d) j d :=
        by funext w; grind [put_apply]
    simp only [mirrored, own, twice, blind, total_mul]
    rw [over_second same newI hc size fun d => U.mirrored u pairs (put a i d), Int.mul_comm]

end Hats.Copies.Urn
