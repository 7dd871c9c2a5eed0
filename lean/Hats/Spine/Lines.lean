import Hats.Spine.Covers
import Hats.Spine.Hall
import Hats.Spine.Means

/-! A spine covers any few points. A bear takes `g` points on each *line*, along which only its own hat varies. By the
inequality of Loomis and Whitney, some points lie on enough lines for Hall's theorem. -/

namespace Hats

/-- The number of different keys. -/
def kinds (points : List (List Nat)) (key : List Nat → List Nat) : Nat := (distinct (points.map key)).length

theorem le_kinds {points key} {keys : List (List Nat)} (once : keys.Nodup) (within :
    ∀ k ∈ keys, ∃ x ∈ points, key x = k) :
    keys.length ≤ kinds points key := length_le_of_nodup once (by simpa)

theorem kinds_pos {points key} (some : points ≠ []) : 0 < kinds points key :=
  have ⟨x, hx⟩ := List.exists_mem_of_ne_nil _ some
  le_kinds (keys := [key x]) (by simp) (by simpa using ⟨x, hx, rfl⟩)

/-- For points that differ within their first `k + 1` places. -/
theorem loomis_whitney (k) {points : List (List Nat)} (once : points.Nodup) (some : points ≠ [])
    (differ : ∀ x ∈ points, ∀ y ∈ points, (∀ v ≤ k, x[v]? = y[v]?) → x = y) :
    points.length ^ k ≤ product (fun v => kinds points (·.set v 0)) (List.range (k + 1)).reverse := by
  induction k generalizing points with
  | zero => simpa using Nat.succ_le_of_lt (kinds_pos some)
  | succ k ih =>
    rw [List.range_succ, List.reverse_concat, product_cons, Nat.mul_comm]
    -- The points are taken slice by slice, by their last place.
    suffices ∀ part : List (List Nat), part.Sublist points → part.length ^ (k + 1) ≤
        kinds points (·.set (k + 1) 0) * product (fun v => kinds part (·.set v 0)) (List.range (k + 1)).reverse from
      this points (.refl _)
    intro part within
    induction size : part.length using Nat.strongRecOn generalizing part with | _ n smaller
    subst size
    obtain rfl | ⟨z, hz⟩ := part.eq_nil_or_concat.imp_right fun ⟨_, z, h⟩ => show ∃ z, z ∈ part from ⟨z, by simp [h]⟩
    · simp
    let p (x : List Nat) := decide (x[k + 1]? = z[k + 1]?)
    have inSlice := (List.filter_sublist (p := p)).trans within
    have last x (hx : x ∈ part.filter p) : x[k + 1]? = z[k + 1]? := of_decide_eq_true (List.mem_filter.mp hx).2
    have slice := ih (once.sublist inSlice) (List.ne_nil_of_mem (a := z) (by simp [hz, p])) fun x hx y hy same =>
      differ x (inSlice.subset hx) y (inSlice.subset hy) fun v le =>
        (Nat.le_or_eq_of_le_succ le).elim (same v) (· ▸ (last x hx).trans (last y hy).symm)
    have wide : ((part.filter p).map (·.set (k + 1) 0)).length ≤ kinds points (·.set (k + 1) 0) := by
      refine le_kinds (List.pairwise_map.mpr ((once.sublist inSlice).imp_of_mem fun {x y} hx hy other same => ?_))
        (List.forall_mem_map.mpr fun x hx => ⟨x, inSlice.subset hx, rfl⟩)
      refine other (List.ext_getElem? fun v => ?_)
      by_cases is : k + 1 = v
      · exact is ▸ (last x hx).trans (last y hy).symm
      · simpa only [List.getElem?_set_ne is] using congrArg (·[v]?) same
    have rest := smaller _ (List.length_filter_lt_length_iff_exists.mpr ⟨z, hz, by simp [p]⟩) (part.filter (!p ·))
      (List.filter_sublist.trans within) rfl
    have both := add_le_product (k := k) (by simp)
      (Nat.pow_succ' ▸ Nat.mul_le_mul (List.length_map .. ▸ wide) slice) rest
    rw [← List.length_append, (List.filter_append_perm p part).length_eq] at both
    refine Nat.le_trans both (Nat.mul_le_mul_left _ (product_le fun v hv => ?_))
    rw [kinds, kinds, ← List.length_append]
    refine le_kinds (List.nodup_append.mpr ⟨nodup_distinct _, nodup_distinct _, ?_⟩) fun key listed => ?_
    · simp only [mem_distinct, List.forall_mem_map, List.mem_filter, p]
      intro x hx y hy same
      have last := congrArg (·[k + 1]?) same
      simp only [List.getElem?_set_ne (Nat.ne_of_lt (List.mem_range.mp (List.mem_reverse.mp hv)))] at last
      simp [← last, hx.2] at hy
    · simp only [List.mem_append, mem_distinct, List.mem_map, List.mem_filter] at listed
      obtain ⟨x, hx, is⟩ | ⟨x, hx, is⟩ := listed <;> exact ⟨x, hx.1, is⟩

/-- So many bears, who all see each other or are all blind. -/
structure Spine where
  size : Nat
  colors : Nat → Nat
  guesses : Nat → Nat
  blind : Bool

namespace Spine

def setup (K : Spine) : Setup :=
  ⟨List.range K.size, K.colors, K.guesses, fun v => if K.blind then [] else (List.range K.size).filter (· ≠ v)⟩

def line (K : Spine) (v : Nat) (x : List Nat) : List Nat := if K.blind then [] else x.set v 0

/-- The lines through any `s` points can take that many. -/
def Takes (K : Spine) (s : Nat) : Prop :=
  let (q, r) := ((s - 1) / K.size, (s - 1) % K.size)
  s ≤ sum (List.range K.size) K.guesses ∨ K.blind = false ∧ 0 < q ∧
    q ^ K.size * (q + 1) ^ r < product K.guesses (List.range K.size).reverse * s ^ (K.size - 1) * q ^ r

instance (K : Spine) (s) : Decidable (K.Takes s) := by unfold Takes; dsimp only; infer_instance

theorem Takes.lines {K : Spine} {points : List (List Nat)} (takes : K.Takes points.length) (once : points.Nodup)
    (long : ∀ x ∈ points, x.length = K.size) :
    points.length ≤ sum (List.range K.size) fun v => K.guesses v * kinds points (K.line v) := by
  by_cases some : points = []
  · simp [some]
  obtain few | ⟨sees, pos, enough⟩ := takes
  · exact Nat.le_trans few (sum_le fun v _ => Nat.le_mul_of_pos_right _ (kinds_pos some))
  have ⟨k, size⟩ : ∃ k, K.size = k + 1 := Nat.exists_eq_add_one.mpr (Nat.div_pos_iff.mp pos).1
  have lines := loomis_whitney k once some fun x hx y hy same => List.ext_getElem? fun v => by
    have := long x hx; have := long y hy
    exact (Nat.lt_or_ge k v).elim (fun _ => by rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)])
        (same v)
  refine Nat.le_of_not_lt fun short => Nat.not_le.mpr enough ?_
  have equal := product_le_equal (f := fun v => K.guesses v * kinds points (K.line v)) (l :=
      (List.range K.size).reverse)
    (r := (points.length - 1) % K.size) pos <| by
      rw [List.length_reverse, List.length_range, Nat.div_add_mod', sum, List.map_reverse, List.sum_reverse]
      exact Nat.le_sub_one_of_lt short
  rw [product_mul, List.length_reverse, List.length_range] at equal
  refine Nat.le_trans (Nat.mul_le_mul_right _ (Nat.mul_le_mul_left _ ?_)) equal
  simpa only [size, Nat.add_sub_cancel, show K.line = fun v x => x.set v 0 by funext; simp [line, sees]] using lines

open Classical in
theorem covers {K : Spine} {points : List (List Nat)} (takes : ∀ s ≤ points.length, K.Takes s) (once : points.Nodup)
    (long : ∀ x ∈ points, x.length = K.size) : K.setup.Covers fun x => (List.range K.size).map x ∈ points := by
  let lines := (List.range K.size).flatMap fun v => (distinct (points.map (K.line v))).map (v, ·)
  have holds : Hall.Holds points lines (K.guesses ·.1) fun x l => l.1 < K.size ∧ l.2 = K.line l.1 x := fun p => by
    rw [Hall.count, sum_ite, Hall.capacity, sum_flatMap]
    refine Nat.le_trans ((takes _ (List.length_filter_le ..)).lines (once.filter _) fun x hx =>
        long x (List.mem_filter.mp hx).1) (sum_le fun v hv => ?_)
    rw [sum_map, sum_congr (g := fun l => K.guesses v * if ∃ x ∈ points, p x ∧ l = K.line v x then 1 else 0)
        (fun _ _ => by simp only [List.mem_range.mp hv, true_and]; split <;> simp),
      sum_mul, sum_ite]
    exact Nat.mul_le_mul_left _ (length_le_of_nodup (nodup_distinct _) fun l hl => by
      obtain ⟨x, hx, rfl⟩ := List.mem_map.mp (mem_distinct.mp hl)
      simp only [List.mem_filter, mem_distinct, decide_eq_true_eq] at hx ⊢
      exact ⟨List.mem_map_of_mem hx.1, x, hx.1, hx.2, rfl⟩)
  have ⟨line, on, few⟩ := holds.matching once <| List.pairwise_flatMap.mpr
    ⟨fun _ _ => List.pairwise_map.mpr ((nodup_distinct _).imp (by simp)), List.nodup_range.imp fun differ => by
        simp [differ]⟩
  refine ⟨fun v x => (points.filter (line · = (v, K.line v ((List.range K.size).map x)))).map (·.getD v 0),
    ⟨fun v _ x => Nat.le_trans ?_ (few (v, K.line v ((List.range K.size).map x))), fun v _ x y same => ?_⟩,
        fun x _ member => ?_⟩
  · rw [List.length_map, ← sum_ite]
    exact sum_le fun _ _ => Hall.ite_le_ite _ id
  · suffices K.line v ((List.range K.size).map x) = K.line v ((List.range K.size).map y) by rw [this]
    cases blind : K.blind <;> simp only [setup, Spine.line, blind, Bool.false_eq_true, if_true, if_false] at same ⊢
    exact List.ext_getElem (by simp) fun w lt _ => by
      by_cases is : v = w
      · simp [is]
      · simpa [is] using same w (by simpa [Ne.symm is] using lt)
  · have ⟨lt, own⟩ := on _ member
    exact ⟨_, List.mem_range.mpr lt, List.mem_map.mpr ⟨_, List.mem_filter.mpr ⟨member, by simp [← own]⟩, by simp [lt]⟩⟩

end Spine

end Hats
