import Hats.Finite
import Hats.Win.Table

/-! What the variables of a formula stand for. Some hats are fixed, and a variable says that a bear is right on a
colouring
of the free hats that matter to it. -/

namespace Hats

/-- A bound on how often some fixed bears are right: those of earlier components, and those of a new one. -/
structure Count where
  earlier : List Nat
  component : List Nat
  /-- Whether each bear counts by itself. Otherwise a colouring counts once if any of them is right. -/
  summed : Bool
  most : Nat

def Count.bears (K : Count) : List Nat := K.earlier ++ K.component

structure Encoding where
  game : Setup
  proper : Bool
  fixed : List Nat
  /-- Unless it is 0, only the colourings count in which all free bears wear one colour below this. -/
  diagonal : Nat
  counts : List Count
  /-- The order of the bears in which swaps of colours are broken. -/
  sorted : List Nat
  /-- Whether all guesses are made, and adjacent bears are never both right. -/
  perfect : Bool

/-- Who is right on which colouring of the free bears. -/
abbrev Rights := Nat → Arrangement → Bool

def code (colors : Nat → Nat) (a : Arrangement) : List Nat → Nat
  | [] => 0
  | v :: l => a v * product colors l + code colors a l

theorem digit_code {colors l} {a : Arrangement} (fits : ∀ v ∈ l, a v < colors v) :
    code colors a l < product colors l ∧ ∀ w ∈ l, digit colors l (code colors a l) w = a w := by
  induction l with
  | nil => exact ⟨Nat.one_pos, by simp⟩
  | cons v l ih =>
    have ⟨lt, digits⟩ := ih fun w hw => fits w (by simp [hw])
    refine ⟨code_lt (fits v (by simp)) lt, fun w hw => ?_⟩
    rw [code, digit, (split_code _ lt).1, (split_code _ lt).2]
    grind

theorem digit_lt {colors l i w} (lt : i < product colors l) (pos : 0 < colors w) : digit colors l i w < colors w := by
  induction l generalizing i with
  | nil => exact pos
  | cons v l ih =>
    rw [digit]
    split
    · exact ‹w = v› ▸ Nat.div_lt_of_lt_mul lt
    · exact ih (Nat.mod_lt _ (Nat.pos_of_mul_pos_right (Nat.zero_lt_of_lt lt)))

theorem lt_colors {colors l a w} (h : a ∈ arrangements colors l) (pos : 0 < colors w) : a w < colors w := by
  induction l generalizing a with
  | nil => exact List.mem_singleton.mp h ▸ pos
  | cons v l ih =>
    simp only [arrangements, List.mem_flatMap, List.mem_map, List.mem_range] at h
    obtain ⟨b, hb, c, lt, rfl⟩ := h
    have := ih hb
    grind [put_apply]

/-- Where the block of `v` begins, among blocks of these sizes. -/
def offset (size : Nat → Nat) (v : Nat) : List Nat → Nat
  | [] => 0
  | w :: l => if w = v then 0 else size w + offset size v l

theorem exists_model (size : Nat → Nat) (value : Nat → Nat → Bool) (l : List Nat) :
    ∃ σ : Nat → Bool, ∀ v ∈ l, ∀ i < size v, offset size v l + i < sum l size ∧ σ (offset size v l + i) = value v i :=
        by
  induction l with
  | nil => exact ⟨fun _ => false, by simp⟩
  | cons w l ih =>
    have ⟨σ, rest⟩ := ih
    refine ⟨fun x => if x < size w then value w x else σ (x - size w), fun v hv i lt => ?_⟩
    by_cases same : w = v
    · simp [offset, same, lt]; omega
    · have ⟨inside, found⟩ := rest v (by grind) i lt
      simp [offset, same, Nat.add_assoc, inside, found, Nat.not_lt.mpr (Nat.le_add_right ..)]

namespace Encoding

def free (E : Encoding) : List Nat := E.game.bears.filter (· ∉ E.fixed)

def bears (E : Encoding) : List Nat := E.fixed ++ E.free

def digits (E : Encoding) (v : Nat) : List Nat := (E.game.looks v ++ [v]).filter (· ∉ E.fixed)

def size (E : Encoding) (v : Nat) : Nat := product E.game.colors (E.digits v)

def cell (E : Encoding) (v i : Nat) : Nat × Bool := (offset E.size v E.bears + i, true)

def right (E : Encoding) (v : Nat) (a : Arrangement) : Nat × Bool := E.cell v (code E.game.colors a (E.digits v))

/-- The colourings of some free bears that count, in lexicographic order. -/
def colorings (E : Encoding) (l : List Nat) : List Arrangement :=
  if E.diagonal = 0 ∨ l = [] then arrangements E.game.colors l.reverse else (List.range E.diagonal).map all

def Fits (E : Encoding) (a : Arrangement) : Prop := ∀ v ∈ E.free, a v < E.game.colors v

/-- The bear and those whom it sees could wear these colours. -/
def Possible (E : Encoding) (v : Nat) (a : Arrangement) : Prop :=
  E.proper = true → ∀ u ∈ E.digits v, ∀ w ∈ E.game.looks u, w ∈ E.digits v → a u ≠ a w

instance (E : Encoding) (v a) : Decidable (E.Possible v a) := by unfold Possible; infer_instance

/-- The free bears whom some bear of a count sees. -/
def over (E : Encoding) (K : Count) : List Nat := E.free.filter fun w => K.bears.any (w ∈ E.game.looks ·)

def _root_.Hats.Count.score (K : Count) (R : Rights) (a : Arrangement) : Nat :=
  if K.summed then K.bears.countP (R · a) else (K.bears.any (R · a)).toNat

def Keeps (E : Encoding) (R : Rights) (K : Count) : Prop := sum (E.colorings (E.over K)) (K.score R) ≤ K.most

def Local (E : Encoding) (R : Rights) : Prop :=
  ∀ v ∈ E.game.bears, ∀ a b, (∀ w ∈ E.digits v, a w = b w) → R v a = R v b

/-- All that the formula says of a winning strategy, but for its symmetry. -/
structure Good (E : Encoding) (R : Rights) : Prop where
  sees : E.Local R
  wins : ∀ a, E.Fits a → (E.proper = true → E.game.Proper a) → ∃ v ∈ E.game.bears, R v a = true
  possible : ∀ v ∈ E.free, ∀ a, R v a = true → E.Possible v a
  few : ∀ v ∈ E.free, ∀ a, (List.range (E.game.colors v)).countP (fun c => R v (put a v c)) ≤ E.game.guesses v
  some : ∀ v ∈ E.free, 0 < E.game.guesses v → ∀ a, ∀ c < E.game.colors v, E.Possible v (put a v c) →
    ∃ c < E.game.colors v, R v (put a v c) = true
  keeps : ∀ K ∈ E.counts, E.Keeps R K
  all : E.perfect = true → ∀ v ∈ E.free, ∀ a, E.Fits a →
    (List.range (E.game.colors v)).countP (fun c => R v (put a v c)) = E.game.guesses v
  apart : E.perfect = true → ∀ u ∈ E.game.bears, ∀ v ∈ E.game.looks u, ∀ a, E.Fits a → ¬ (R u a = true ∧ R v a = true)

/-- The parts of an encoding fit together. -/
def Shaped (E : Encoding) : Prop :=
  E.game.IsWhole ∧ (∀ v ∈ E.game.bears, 0 < E.game.colors v) ∧ (∀ v ∈ E.free, E.diagonal ≤ E.game.colors v) ∧
    (∀ v ∈ E.fixed, v ∈ E.game.bears) ∧ (∀ K ∈ E.counts, ∀ v ∈ K.bears, v ∈ E.fixed) ∧
      (E.proper = true → E.fixed = []) ∧
    (∀ v ∈ E.sorted, v ∈ E.game.bears ∧ E.diagonal = 0) ∧ E.sorted.Nodup

instance (E : Encoding) : Decidable E.Shaped := by unfold Shaped Setup.IsWhole; infer_instance

variable {E : Encoding}

theorem mem_free {v} : v ∈ E.free ↔ v ∈ E.game.bears ∧ v ∉ E.fixed := by simp [free]

theorem mem_digits {v w} : w ∈ E.digits v ↔ (w ∈ E.game.looks v ∨ w = v) ∧ w ∉ E.fixed := by
  simp only [digits, List.mem_filter, List.mem_append, List.mem_singleton, decide_eq_true_eq]

theorem Shaped.digits_free (shaped : E.Shaped) {v w} (hv : v ∈ E.game.bears) (hw : w ∈ E.digits v) : w ∈ E.free := by
  have := shaped.1 v hv w
  grind [mem_free, mem_digits]

theorem Shaped.mem_bears (shaped : E.Shaped) {v} : v ∈ E.bears ↔ v ∈ E.game.bears := by
  have := shaped.2.2.2.1 v
  grind [bears, mem_free]

theorem Shaped.fits_of_mem (shaped : E.Shaped) {l a} (h : a ∈ arrangements E.game.colors l) : E.Fits a :=
  fun v hv => lt_colors h (shaped.2.1 v (mem_free.mp hv).1)

theorem Shaped.fits (shaped : E.Shaped) {l a} (h : a ∈ E.colorings l) : E.Fits a := by
  unfold colorings at h
  split at h
  · exact shaped.fits_of_mem h
  · obtain ⟨c, lt, rfl⟩ := List.mem_map.mp h
    exact fun v hv => Nat.lt_of_lt_of_le (List.mem_range.mp lt) (shaped.2.2.1 v hv)

theorem possible_congr {v a b} (same : ∀ w ∈ E.digits v, a w = b w) : E.Possible v a ↔ E.Possible v b := by
  simp only [Possible]
  grind

/-- A count depends only on the hats over which it runs. -/
theorem Shaped.score_congr (shaped : E.Shaped) {R K} (sees : E.Local R) (inside : ∀ v ∈ K.bears, v ∈ E.fixed) (a b :
    Arrangement)
    (same : ∀ w ∈ E.over K, a w = b w) : K.score R a = K.score R b := by
  have each v (hv : v ∈ K.bears) : R v a = R v b :=
    have present := shaped.2.2.2.1 v (inside v hv)
    sees v present a b fun w hw => same w <| List.mem_filter.mpr
      ⟨shaped.digits_free present hw, List.any_eq_true.mpr ⟨v, hv, by have := inside v hv; grind [mem_digits]⟩⟩
  rw [Count.score, Count.score, List.countP_congr (q := (R · b)) fun v hv => by rw [each v hv],
    Bool.eq_iff_iff.mpr (show K.bears.any (R · a) ↔ K.bears.any (R · b) by simp only [List.any_eq_true]; grind)]

end Encoding

end Hats
