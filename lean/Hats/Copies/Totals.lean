import Hats.Finite

/-! Sums of integers over lists, and over all arrangements. -/

namespace Hats

def total (l : List α) (f : α → Int) : Int := (l.map f).sum

@[simp] theorem total_nil (f : α → Int) : total [] f = 0 := rfl

@[simp] theorem total_cons (x : α) (l) (f : α → Int) : total (x :: l) f = f x + total l f := rfl

theorem total_congr {l : List α} {f g : α → Int} (h : ∀ x ∈ l, f x = g x) : total l f = total l g :=
  congrArg List.sum (List.map_congr_left h)

theorem total_le {l : List α} {f g : α → Int} (h : ∀ x ∈ l, f x ≤ g x) : total l f ≤ total l g := by
  induction l with
  | nil => simp
  | cons x l ih => exact Int.add_le_add (h x (by simp)) (ih fun y hy => h y (by simp [hy]))

@[simp] theorem total_const (l : List α) (k : Int) : total l (fun _ => k) = l.length * k := by
  induction l <;> simp [*] <;> grind

theorem total_nonneg {l : List α} {f : α → Int} (h : ∀ x ∈ l, 0 ≤ f x) : 0 ≤ total l f := by simpa using total_le h

theorem total_add (l : List α) (f g : α → Int) : total l (fun x => f x + g x) = total l f + total l g := by
  induction l <;> simp [*] <;> omega

theorem total_mul (l : List α) (k : Int) (f : α → Int) : total l (fun x => k * f x) = k * total l f := by
  induction l <;> simp [*, Int.mul_add]

theorem total_comm (l : List α) (m : List β) (f : α → β → Int) :
    total l (fun x => total m (f x)) = total m fun y => total l (f · y) := by
  induction l <;> simp [*, total_add]

theorem total_perm {l m : List α} (perm : l.Perm m) (f : α → Int) : total l f = total m f := by
  induction perm <;> simp [*, Int.add_left_comm]

theorem total_cast (l : List α) (f : α → Nat) : total l (fun x => f x) = sum l f := by induction l <;> simp [*]

theorem total_parts (l : List α) (f : α → Int) :
    total l f = sum l (fun x => (f x).toNat) + -1 * sum l fun x => (-f x).toNat := by
  induction l <;> simp only [total_nil, total_cons, sum_nil, sum_cons] <;> omega

theorem total_redraw {colors l v} (hv : v ∈ l) (φ : Arrangement → Int) :
    total (arrangements colors l) (fun a => total (List.range (colors v)) fun c => φ (put a v c)) =
      colors v * total (arrangements colors l) φ := by
  simp only [total_parts (List.range _), total_add, total_mul, total_cast]
  rw [redraw hv fun a => (φ a).toNat, redraw hv fun a => (-φ a).toNat, total_parts]
  grind

theorem total_filter (l : List α) (p : α → Bool) (f : α → Int) : total (l.filter p) f = total l fun x =>
    if p x then f x else 0 := by
  induction l with
  | nil => rfl
  | cons x l ih => by_cases h : p x <;> simp [h, ih]

theorem total_map (l : List α) (m : α → β) (f : β → Int) : total (l.map m) f = total l fun x => f (m x) := by
  simp [total, Function.comp_def]

theorem total_append (l m : List α) (f : α → Int) : total (l ++ m) f = total l f + total m f := by simp [total]

end Hats
