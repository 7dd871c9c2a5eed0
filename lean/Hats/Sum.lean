import Hats.Trie

/-! Finite sums of natural numbers. -/

namespace Hats

def sum (l : List α) (f : α → Nat) : Nat := (l.map f).sum

def product (colors : Nat → Nat) (l : List Nat) : Nat := l.foldr (fun v rest => rest * colors v) 1

theorem product_pos {colors l} (pos : ∀ v ∈ l, 0 < colors v) : 0 < product colors l := by
  induction l with
  | nil => exact Nat.one_pos
  | cons v l ih => exact Nat.mul_pos (ih fun w hw => pos w (by simp [hw])) (pos v (by simp))

@[simp] theorem sum_nil (f : α → Nat) : sum [] f = 0 := rfl

@[simp] theorem sum_cons (x : α) (l) (f : α → Nat) : sum (x :: l) f = f x + sum l f := rfl

theorem sum_le {l : List α} {f g : α → Nat} (h : ∀ x ∈ l, f x ≤ g x) : sum l f ≤ sum l g := by
  induction l with
  | nil => simp
  | cons x l ih => exact Nat.add_le_add (h x (by simp)) (ih fun y hy => h y (by simp [hy]))

theorem sum_congr {l : List α} {f g : α → Nat} (h : ∀ x ∈ l, f x = g x) : sum l f = sum l g :=
  congrArg List.sum (List.map_congr_left h)

theorem sum_add (l : List α) (f g : α → Nat) : sum l (fun x => f x + g x) = sum l f + sum l g := by
  induction l <;> simp <;> omega

theorem sum_mul (l : List α) (k : Nat) (f : α → Nat) : sum l (fun x => k * f x) = k * sum l f := by
  induction l <;> simp [*, Nat.mul_add]

@[simp] theorem sum_const (l : List α) (k : Nat) : sum l (fun _ => k) = l.length * k := by
  induction l <;> simp [*, Nat.add_mul, Nat.add_comm]

theorem sum_comm (l : List α) (m : List β) (f : α → β → Nat) :
    sum l (fun x => sum m (f x)) = sum m fun y => sum l (f · y) := by
  induction l <;> simp [*, sum_add]

theorem sum_flatMap (l : List α) (m : α → List β) (f : β → Nat) :
    sum (l.flatMap m) f = sum l fun x => sum (m x) f := by
  induction l <;> simp_all [sum]

theorem sum_map (l : List α) (m : α → β) (f : β → Nat) : sum (l.map m) f = sum l fun x => f (m x) := by
  simp [sum, Function.comp_def]

theorem sum_erase {l : List Nat} {v : Nat} (h : v ∈ l) (f : Nat → Nat) : sum l f = f v + sum (l.erase v) f :=
  ((List.perm_cons_erase h).map f).sum_nat

theorem sum_ite (l : List α) (p : α → Prop) [DecidablePred p] :
    sum l (fun x => if p x then 1 else 0) = (l.filter p).length := by
  induction l with
  | nil => rfl
  | cons x l ih => by_cases h : p x <;> simp [h, ih, Nat.add_comm]

theorem length_flatMap_le {l : List α} {m : α → List β} {k : Nat} (h : ∀ x, (m x).length ≤ k) :
    (l.flatMap m).length ≤ l.length * k := by
  rw [List.length_flatMap, ← sum_const]
  exact sum_le fun x _ => h x

theorem length_le_of_nodup [DecidableEq α] {l m : List α} (distinct : l.Nodup) (within : ∀ x ∈ l, x ∈ m) :
    l.length ≤ m.length := by
  induction l generalizing m with
  | nil => simp
  | cons x l ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.mp distinct
    have := ih (m := m.erase x) distinct fun y hy =>
      (List.mem_erase_of_ne fun (e : y = x) => new (e ▸ hy)).mpr (within y (by simp [hy]))
    have present := within x (by simp)
    have := List.length_pos_of_mem present
    grind

/-- Of distinct colours, a list holds no more than its length. -/
theorem sum_mem_le {l : List Nat} (distinct : l.Nodup) (m : List Nat) :
    sum l (fun c => if c ∈ m then 1 else 0) ≤ m.length := by
  rw [sum_ite]
  exact length_le_of_nodup (distinct.sublist List.filter_sublist) (by simp)

theorem map_getD_range (l : List α) (d : α) : (List.range l.length).map (l.getD · d) = l :=
  List.ext_getElem (by simp) (by simp +contextual)

/-- `a/b ≤ c/d ≤ e/f`. -/
theorem ratio_trans {a b c d e f : Nat} (first : a * d ≤ c * b) (second : c * f ≤ e * d) (pos : 0 < d) :
    a * f ≤ e * b := by
  have := Nat.mul_le_mul_right f first
  have := Nat.mul_le_mul_right b second
  exact Nat.le_of_mul_le_mul_right (by grind) pos

/-- Some term is at most the mean. -/
theorem exists_le_mean {l : List α} (f : α → Nat) (inhabited : l ≠ []) : ∃ x ∈ l, l.length * f x ≤ sum l f := by
  have ⟨least, found⟩ := Option.isSome_iff_exists.mp (List.isSome_min?_of_ne_nil (l := l.map f) (by simpa))
  have ⟨member, below⟩ := List.min?_eq_some_iff.mp found
  obtain ⟨x, hx, rfl⟩ := List.mem_map.mp member
  exact ⟨x, hx, sum_const l (f x) ▸ sum_le fun y hy => below _ (List.mem_map_of_mem hy)⟩

theorem le_sum {l : List α} {x} (hx : x ∈ l) (f : α → Nat) : f x ≤ sum l f := by
  induction l <;> grind [sum_cons]

theorem sum_filter (l : List α) (p : α → Bool) (f : α → Nat) :
    sum (l.filter p) f = sum l fun x => if p x then f x else 0 := by
  induction l with
  | nil => rfl
  | cons x l ih => by_cases h : p x <;> simp [h, ih]

@[simp] theorem sum_append (l m : List α) (f : α → Nat) : sum (l ++ m) f = sum l f + sum m f := by simp [sum]

/-- The members of a list, each once. -/
def distinct [DecidableEq α] (l : List α) : List α := l.foldr (fun x seen => if x ∈ seen then seen else x :: seen) []

@[simp] theorem mem_distinct [DecidableEq α] {l : List α} {x} : x ∈ distinct l ↔ x ∈ l := by
  induction l generalizing x <;> grind [distinct]

theorem nodup_distinct [DecidableEq α] (l : List α) : (distinct l).Nodup := by
  induction l <;> grind [distinct]

/-- A sum is split into the groups of the terms that have one key. -/
theorem sum_le_groups [DecidableEq β] (l : List α) (key : α → β) (f : α → Nat) :
    sum l f ≤ sum (distinct (l.map key)) fun k => sum (l.filter (key · = k)) f := by
  simp only [sum_filter]
  rw [sum_comm]
  refine sum_le fun x hx => Nat.le_trans ?_ (le_sum (mem_distinct.mpr (List.mem_map_of_mem hx)) _)
  simp

end Hats
