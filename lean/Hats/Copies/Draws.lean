import Hats.Copies.Totals

/-! Copies of the hats are drawn, either all independently or those of each hat without repetition. -/

namespace Hats.Copies

structure Urn where
  /-- The bear of each copy. -/
  owners : List Nat
  /-- By bear. -/
  hats : Nat → Nat
  distinct : Bool

namespace Urn

variable (U : Urn)

def copies : List Nat := List.range U.owners.length

def colors (x : Nat) : Nat := U.hats (each U.owners x)

/-- The copies of the list from which `x` must differ. -/
def rivals (l : List Nat) (x : Nat) : List Nat := l.filter fun y => U.distinct && each U.owners y == each U.owners x

def Apart (l : List Nat) (a : Arrangement) : Prop :=
  l.Pairwise fun x y => U.distinct = true → each U.owners x = each U.owners y → a x ≠ a y

instance (l a) : Decidable (U.Apart l a) := by unfold Apart; infer_instance

/-- The draws on which the copies of the list are apart. -/
def draws (l : List Nat) : List Arrangement := (arrangements U.colors U.copies).filter (U.Apart l ·)

/-- The colours that the copies of the list leave to `x`. -/
def free (l : List Nat) (x : Nat) (a : Arrangement) : List Nat :=
  (List.range (U.colors x)).filter fun c => !((U.rivals l x).map a).contains c

variable {U}

theorem draws_perm {l m : List Nat} (perm : l.Perm m) : U.draws l = U.draws m :=
  List.filter_congr fun a _ => decide_eq_decide.mpr (perm.pairwise_iff (by grind))

theorem Apart.put {l x a c} (new : x ∉ l) : U.Apart l (put a x c) ↔ U.Apart l a :=
  List.Pairwise.iff_of_mem (by grind [put_apply])

/-- One copy is drawn last. -/
theorem draw_last {l x} (hx : x ∈ U.copies) (new : x ∉ l) (φ : Arrangement → Int) :
    U.colors x * total (U.draws (x :: l)) φ = total (U.draws l) fun a => total (U.free l x a) fun c =>
        φ (put a x c) := by
  simp only [draws, free, total_filter]
  rw [← total_redraw hx]
  refine total_congr fun a _ => ?_
  have apart c : U.Apart (x :: l) (put a x c) ↔ U.Apart l a ∧ c ∉ (U.rivals l x).map a := by
    rw [← Apart.put (a := a) (c := c) new]
    simp only [Apart, List.pairwise_cons, rivals, List.mem_map, List.mem_filter, put_apply]
    grind
  by_cases old : U.Apart l a <;> simp [apart, old]

/-- The free colours and those of the rivals are all. -/
theorem free_perm {l x a} (within : ∀ y ∈ l, y ∈ U.copies) (ha : a ∈ U.draws l) :
    (U.free l x a ++ (U.rivals l x).map a).Perm (List.range (U.colors x)) := by
  have ⟨ha, apart⟩ := List.mem_filter.mp ha
  have fits y (hy : y ∈ U.rivals l x) : a y < U.colors x := by
    have := lt_of_mem_arrangements ha y (within y (List.mem_filter.mp hy).1)
    grind [rivals, colors]
  refine (List.perm_ext_iff_of_nodup (List.nodup_append.mpr ⟨List.nodup_range.filter _, List.pairwise_map.mpr ?_, ?_⟩)
    List.nodup_range).mpr ?_
  · exact (List.Pairwise.filter _ (of_decide_eq_true apart)).imp_of_mem (by grind [rivals])
  · grind [free]
  · grind [free]

theorem free_put {l x a y c} (other : y ∉ U.rivals l x) : U.free l x (put a y c) = U.free l x a := by
  simp only [free, List.map_congr_left (f := put a y c) (g := a) (l := U.rivals l x) (by grind [put_apply])]

/-- If `G` of the colours are guessed, the rivals use up some, and the free colours have the others. -/
theorem excess_zero {l x a} (within : ∀ y ∈ l, y ∈ U.copies) (ha : a ∈ U.draws l) (guessed : Nat → Bool) {H G k : Nat}
    (scaled : U.colors x = (H + (U.rivals l x).length) * k ∧ (List.range (U.colors x)).countP guessed = G * k)
    (plain : k = 1 ∨ U.rivals l x = []) :
    total (U.free l x a) (fun c => Int.subNatNat (cond (guessed c) H 0 + (U.rivals l x).countP (guessed <| a ·)) G) =
        0 := by
  have centred j (m : List Nat) : total m (fun c => Int.subNatNat (cond (guessed c) H 0 + j) G) =
      H * m.countP guessed + (j - G) * m.length := by
    induction m with
    | nil => simp
    | cons c m ih => rw [total_cons, ih, Int.subNatNat_eq_coe]; cases is : guessed c <;> simp [is] <;> grind
  have count := (free_perm (x := x) within ha).countP_eq guessed
  have length := (free_perm (x := x) within ha).length_eq
  simp only [List.countP_append, List.countP_map, List.length_append, List.length_map, List.length_range,
      Function.comp_def] at count length
  rw [centred]
  obtain rfl | none := plain
  · rw [show (U.free l x a).length = H by omega,
      show G = (U.free l x a).countP guessed + (U.rivals l x).countP (guessed <| a ·) by omega]
    grind only
  · simp only [none, List.countP_nil, List.length_nil, Nat.add_zero] at scaled count length ⊢
    rw [count, length, scaled.2, scaled.1]
    grind only

end Urn

end Hats.Copies
