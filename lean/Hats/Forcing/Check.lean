import Hats.Forcing.Cases
import Hats.Loss.Restrict

/-! Bears that see only the `kept` ones go one by one. Whatever the other hats are, the colourings of the kept bears on
which they or a bear that has gone are always right lie within a set of a family. -/

namespace Hats.Forcing

structure Plan where
  kept : List Nat
  /-- The last bear to go, the one before it, and the others backwards. -/
  last : Nat
  second : Nat
  earlier : List Nat
  symmetries : List (List Nat)

/-- For each view of each kept bear, the sets of points on which it can be right with that view. -/
def options (P : Setup) (Y : List Nat) (cell : Nat × List Nat) : List Nat :=
  (subsets (P.colors cell.1) (P.guesses cell.1)).map fun guessed =>
    pack ((arrangements P.colors Y).map fun x => P.sight Y cell.1 x == cell.2 && guessed.contains (x cell.1))

def cells (P : Setup) (Y : List Nat) : List (Nat × List Nat) :=
  Y.flatMap fun v => (distinct ((arrangements P.colors Y).map (P.sight Y v))).map (v, ·)

def unions (options : α → List Nat) (cells : List α) : List Nat :=
  cells.foldr (fun cell F => let sets := options cell; once (F.flatMap fun m => sets.map (m ||| ·))) [0]

theorem exists_union {options : α → List Nat} {cells : List α} {holds : α → Nat → Prop}
    (each : ∀ cell ∈ cells, ∃ m ∈ options cell, ∀ i, holds cell i → m.testBit i = true) :
    ∃ m ∈ unions options cells, ∀ cell ∈ cells, ∀ i, holds cell i → m.testBit i = true := by
  induction cells with
  | nil => exact ⟨0, by simp [unions], by simp⟩
  | cons cell l ih =>
    have ⟨⟨own, listed, first⟩, each⟩ := List.forall_mem_cons.mp each
    have ⟨m, hm, later⟩ := ih each
    exact ⟨m ||| own, mem_once.mpr (List.mem_flatMap.mpr ⟨m, hm, List.mem_map_of_mem listed⟩), by grind⟩

def family (P : Setup) (Y : List Nat) (gone : List Nat) : List Nat :=
  gone.foldr (fun r F => next (product P.colors Y) F (P.colors r) (P.guesses r)) (unions (options P Y) (cells P Y))

def IsSafe (P : Setup) (f : Guesses) (Y gone : List Nat) (a x : Arrangement) : Prop :=
  ∀ b : Arrangement, (∀ w, w ∉ gone → b w = a w) → (∀ r ∈ gone, b r < P.colors r) →
    ∃ v, (v ∈ Y ∨ v ∈ gone) ∧ mix Y x b v ∈ f v (mix Y x b)

theorem exists_member {P : Setup} {f Y gone} (allowed : P.Allows f)
    (kept : ∀ v ∈ Y, v ∈ P.bears ∧ P.guesses v ≤ P.colors v) (distinct : gone.Nodup)
    (removed : ∀ r ∈ gone, r ∈ P.bears ∧ r ∉ Y ∧ ∀ w ∈ P.looks r, w ∈ Y) (a) :
    ∃ m ∈ family P Y gone, ∀ i x, (arrangements P.colors Y)[i]? = some x → IsSafe P f Y gone a x →
        m.testBit i = true := by
  induction gone generalizing a with
  | nil =>
    have ⟨m, hm, holds⟩ := exists_union (options := options P Y) (cells := cells P Y)
      (holds := fun cell i => ∃ x, (arrangements P.colors Y)[i]? = some x ∧ P.sight Y cell.1 x = cell.2 ∧
        x cell.1 ∈ f cell.1 (mix Y x a)) fun cell listed => by
        simp only [cells, List.mem_flatMap, List.mem_map, mem_distinct] at listed
        obtain ⟨v, hv, _, ⟨y, _, rfl⟩, rfl⟩ := listed
        have ⟨s, hs, holds⟩ := exists_subset (allowed.few v (kept v hv).1 (mix Y y a)) (kept v hv).2
        refine ⟨_, List.mem_map_of_mem hs, fun i ⟨x, found, same, right⟩ => ?_⟩
        have := holds _ (lt_of_mem_arrangements (List.mem_of_getElem? found) v hv)
          (allowed.same_sight (kept v hv).1 a same ▸ right)
        simp_all
    refine ⟨m, hm, fun i x found safe => ?_⟩
    have ⟨v, hv, right⟩ := safe a (by simp) (by simp)
    have hv : v ∈ Y := by simpa using hv
    exact holds (v, P.sight Y v x) (by simpa [cells, hv] using ⟨x, List.mem_of_getElem? found, rfl⟩) i
      ⟨x, found, rfl, by simpa [mix, hv] using right⟩
  | cons r gone ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.mp distinct
    have ⟨⟨hr, out, sees⟩, removed⟩ := List.forall_mem_cons.mp removed
    have ⟨sets, chosen⟩ := Classical.skolem.mp fun c => ih distinct removed (put a r c)
    refine ⟨_, mem_next.mpr ⟨(List.range (P.colors r)).map sets,
      ⟨by simp, List.forall_mem_map.mpr fun c _ => (chosen c).1⟩, rfl⟩, fun i x found safe => testBit_safe.mpr
        ⟨length_arrangements .. ▸ (List.getElem?_eq_some_iff.mp found).1, ?_⟩⟩
    rw [List.countP_map, List.countP_eq_length_filter]
    refine Nat.le_trans (length_le_of_nodup (List.nodup_range.filter _) fun c hc => ?_) (allowed.few r hr (mix Y x a))
    simp only [List.mem_filter, List.mem_range, Function.comp, Bool.not_eq_true'] at hc
    refine Classical.byContradiction fun wrong => ?_
    refine absurd ((chosen c).2 i x found fun b same fits => ?_) (by simp [hc.2])
    have hat : b r = c := by simp [same r new, put_apply]
    have ⟨v, hv, right⟩ := safe b (by grind [put_apply]) (by grind)
    have other : v ≠ r := fun is => wrong <| by
      rw [allowed.blind r hr _ (mix Y x b) (by grind [mix])]
      simpa [is, mix, out, hat] using right
    exact ⟨v, by grind, right⟩

def Plan.check (F : Plan) (P : Setup) : Bool :=
  let (N, gone, h) := (product P.colors F.kept, F.last :: F.second :: F.earlier, P.colors F.last)
  let (first, needed) := (Std.HashSet.ofList (family P F.kept []), (N * (h - P.guesses F.last) + h - 1) / h)
  decide ((∀ v ∈ F.kept, v ∈ P.bears ∧ P.guesses v ≤ P.colors v) ∧ gone.Nodup ∧
      (∀ r ∈ gone, r ∈ P.bears ∧ r ∉ F.kept ∧ ∀ w ∈ P.looks r, w ∈ F.kept) ∧ (∀ v ∈ P.bears, v ∈ F.kept ∨ v ∈ gone) ∧
      h * (needed - 1) < N * (h - P.guesses F.last)) &&
    F.symmetries.all (fun π => π.isPerm (List.range N) && first.toList.all fun m => first.contains (moved π m)) &&
    Goal.check ⟨N, P.colors F.second, P.guesses F.second, needed⟩ F.symmetries (family P F.kept F.earlier)

theorem lost {P : Setup} (F : Plan) (checked : F.check P = true) : ¬ WonIf false P := by
  intro ⟨f, allowed, wins⟩
  simp only [Plan.check, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, List.isPerm_iff, Std.HashSet.mem_toList,
    Std.HashSet.contains_ofList, Std.HashSet.mem_ofList, List.contains_iff_mem] at checked
  have ⟨⟨⟨kept, distinct, removed, whole, share⟩, symmetric⟩, checked⟩ := checked
  have ⟨_, member, full⟩ := exists_member allowed kept distinct removed fun _ => 0
  obtain ⟨sets, choice, rfl⟩ := mem_next.mp member
  have all : size (product P.colors F.kept) (safe (2 ^ product P.colors F.kept - 1) sets (P.guesses F.last)) =
      product P.colors F.kept := by
    rw [size_eq, List.countP_eq_length.mpr fun i hi => ?_, List.length_range]
    have lt : i < (arrangements P.colors F.kept).length := length_arrangements .. ▸ List.mem_range.mp hi
    refine full i _ (List.getElem?_eq_getElem lt) fun b _ fits => ?_
    have inside := lt_of_mem_arrangements (List.getElem_mem lt)
    exact (wins (mix F.kept _ b) (fun v hv => by have := whole v hv; grind [mix]) (by simp)).imp
      fun v h => ⟨whole v h.1, h.2⟩
  have sizes := safe_le_sizes (product P.colors F.kept) sets (P.guesses F.last)
  rw [all, choice.1] at sizes
  refine Nat.not_le.mpr share (Nat.le_trans sizes ?_)
  conv => rhs; arg 1; rw [← choice.1]
  rw [← sum_const]
  refine sum_le fun m hm => Nat.le_sub_one_of_lt (Nat.lt_of_not_le ?_)
  obtain ⟨sets, choice, rfl⟩ := mem_next.mp (choice.2 m hm)
  refine Goal.of_check checked (fun π hπ => ⟨(symmetric π hπ).1, ?_⟩) choice
  generalize F.earlier = gone
  induction gone with
  | nil => exact (symmetric π hπ).2
  | cons r gone ih => exact ih.next (symmetric π hπ).1 _ _

end Hats.Forcing
