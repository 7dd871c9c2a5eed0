import Hats.Forcing.Families

/-! No `h` sets of a family make enough points safe. The sets are chosen with the largest first. -/

namespace Hats.Forcing

structure Goal where
  points : Nat
  colors : Nat
  guesses : Nat
  needed : Nat

namespace Goal

def Met (G : Goal) (sets : List Nat) : Prop := G.needed ≤ size G.points (safe (2 ^ G.points - 1) sets G.guesses)

/-- Even sets of this size are too small to complete the chosen ones. -/
def tooSmall (G : Goal) (soFar toCome size : Nat) : Bool := soFar + toCome * size < G.needed * (G.colors - G.guesses)

/-- No `toCome` of the candidates complete the chosen sets, which have so many members. -/
def refutes (G : Goal) (all : Nat) (chosen : List Nat) (soFar : Nat) : Nat → List (Nat × Nat) → Bool
  | 0, _ => false
  | _ + 1, [] => true
  | k + 1, (s, m) :: rest => G.tooSmall soFar (k + 1) s ||
    (size G.points (safe all (m :: chosen) G.guesses) < G.needed ||
      G.refutes all (m :: chosen) (soFar + s) k ((s, m) :: rest)) && G.refutes all chosen soFar (k + 1) rest

def precedes (a b : Nat × Nat) : Bool := b.1 < a.1 || a.1 == b.1 && a.2 ≤ b.2

/-- Sets with their sizes, in order. -/
def Ranked (G : Goal) (l : List (Nat × Nat)) : Prop :=
  l.Pairwise (precedes · ·) ∧ ∀ e ∈ l, e.1 = size G.points e.2

theorem Ranked.tail {G : Goal} {e l} (ranked : G.Ranked (e :: l)) : G.Ranked l :=
  ⟨ranked.1.tail, fun e he => ranked.2 e (by simp [he])⟩

theorem Ranked.later {G : Goal} {s m l n} (ranked : G.Ranked ((s, m) :: l)) (hn : n ∈ ((s, m) :: l).map (·.2)) :
    size G.points n < s ∨ size G.points n = s ∧ m ≤ n := by
  have order := (List.pairwise_cons.mp ranked.1).1
  obtain ⟨e, he, rfl⟩ := List.mem_map.mp hn
  have := ranked.2 e he
  grind [precedes]

theorem not_tooSmall {G : Goal} {chosen k s m l sets} (ranked : G.Ranked ((s, m) :: l))
    (choice : IsChoice (((s, m) :: l).map (·.2)) k sets) (length : k + chosen.length = G.colors)
    (met : G.Met (sets ++ chosen)) : G.tooSmall (sum chosen (size G.points)) k s = false := by
  have sizes := safe_le_sizes G.points (sets ++ chosen) G.guesses
  have few : sum sets (size G.points) ≤ sum sets fun _ => s := sum_le fun n hn => by
    have := ranked.later (choice.2 n hn); omega
  have := Nat.mul_le_mul_right (G.colors - G.guesses) met
  simp only [List.length_append, choice.1, length, sum_append, sum_const] at sizes few
  simp only [tooSmall, decide_eq_false_iff_not]
  omega

theorem of_refutes {G : Goal} {chosen soFar k l sets} (checked : G.refutes (2 ^ G.points - 1) chosen soFar k l = true)
    (sizes : soFar = sum chosen (size G.points)) (ranked : G.Ranked l) (length : k + chosen.length = G.colors)
    (choice : IsChoice (l.map (·.2)) k sets) : ¬ G.Met (sets ++ chosen) := by
  fun_induction refutes G (2 ^ G.points - 1) chosen soFar k l generalizing sets with
  | case1 => cases checked
  | case2 => exact choice.not_nil.elim
  | case3 chosen soFar k s m rest deeper later =>
    intro met
    rw [sizes, not_tooSmall ranked choice length met, ← sizes] at checked
    simp only [Bool.false_or, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at checked
    obtain choice | ⟨others, perm, choice⟩ := choice.cases
    · exact later checked.2 sizes ranked.tail length choice met
    rw [Met, safe_perm ((perm.append_right chosen).trans List.perm_middle.symm)] at met
    obtain few | checked := checked.1
    · refine Nat.not_le.mpr few (Nat.le_trans met (size_mono fun i => ?_))
      simp only [testBit_safe, List.countP_append]
      omega
    · exact deeper checked (by have := ranked.2 (s, m) (by simp); simp_all [Nat.add_comm]) ranked
          (by simp; omega) choice met

/-- A first set needs no case if some symmetry makes it an earlier one. -/
def refutesAll (G : Goal) (symmetries : List (List Nat)) : List (Nat × Nat) → Bool
  | [] => true
  | (s, m) :: rest => G.tooSmall 0 G.colors s ||
    (symmetries.any (moved · m < m) || size G.points (safe (2 ^ G.points - 1) [m] G.guesses) < G.needed ||
      G.refutes (2 ^ G.points - 1) [m] s (G.colors - 1) ((s, m) :: rest)) && G.refutesAll symmetries rest

def check (G : Goal) (symmetries : List (List Nat)) (F : List Nat) : Bool :=
  0 < G.colors && G.refutesAll symmetries ((F.map fun m => (size G.points m, m)).mergeSort precedes)

theorem of_check {G : Goal} {symmetries F sets} (checked : G.check symmetries F = true)
    (symmetric : ∀ π ∈ symmetries, π.Perm (List.range G.points) ∧ IsClosed F π) (choice : IsChoice F G.colors sets) :
    ¬ G.Met sets := by
  simp only [check, Bool.and_eq_true, decide_eq_true_eq] at checked
  have ⟨pos, checked⟩ := checked
  have ⟨k, colors⟩ := Nat.exists_eq_add_one.mpr pos
  have ranked : G.Ranked ((F.map fun m => (size G.points m, m)).mergeSort precedes) :=
    ⟨List.pairwise_mergeSort (by grind [precedes]) (by grind [precedes]) _, by simp +contextual [eq_comm]⟩
  have within sets (choice : IsChoice F G.colors sets) (_ : G.Met sets) :
      IsChoice (((F.map fun m => (size G.points m, m)).mergeSort precedes).map (·.2)) (k + 1) sets :=
    ⟨colors ▸ choice.1, fun m hm => by simpa using choice.2 m hm⟩
  generalize (F.map fun m => (size G.points m, m)).mergeSort precedes = l at checked ranked within
  intro met
  induction l with
  | nil => exact (within sets choice met).not_nil
  | cons e rest ih =>
    obtain ⟨s, m⟩ := e
    have large := not_tooSmall (chosen := []) ranked (within sets choice met) colors.symm (by simpa)
    rw [sum_nil, ← colors] at large
    simp only [refutesAll, large, Bool.false_or, Bool.and_eq_true, Bool.or_eq_true, List.any_eq_true,
      decide_eq_true_eq] at checked
    have own : s = size G.points m := ranked.2 (s, m) (by simp)
    refine ih checked.2 ranked.tail fun sets choice met => (within sets choice met).cases.resolve_right ?_
    intro ⟨others, perm, later⟩
    obtain (⟨π, hπ, earlier⟩ | few) | checked := checked.1
    · have ⟨permutes, closed⟩ := symmetric π hπ
      have image := within _ (closed.choice choice) (by rwa [Met, safe_moved permutes, size_moved permutes])
      have := ranked.later (n := moved π m) (image.2 _ (List.mem_map_of_mem (perm.mem_iff.mpr List.mem_cons_self)))
      rw [size_moved permutes] at this
      omega
    · refine Nat.not_le.mpr few (Nat.le_trans met (size_mono fun i => ?_))
      simp only [testBit_safe, perm.countP_eq, List.countP_cons, List.countP_nil]
      omega
    · refine of_refutes checked (by simpa) ranked (by simp; omega) (sets := others) (by simpa [colors] using later) ?_
      rwa [Met, ← safe_perm (perm.trans (List.perm_append_singleton ..).symm)]

end Goal

end Hats.Forcing
