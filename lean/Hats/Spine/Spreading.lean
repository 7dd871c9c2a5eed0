import Hats.Finite

/-! Each of `m` pages sorts the points into classes, and guesses some classes. Few points are guessed by all pages,
since some page *spreads* any more: it finds them in more classes than it guesses. A point is the row of its classes. -/

namespace Hats

structure Maps where
  /-- For each page, the number of its classes and of those that it guesses. -/
  classes : List Nat
  guesses : List Nat
  rows : List (List Nat)

namespace Maps

def pages (M : Maps) : List Nat := List.range M.guesses.length

def spreads (M : Maps) (rows : List (List Nat)) : Bool :=
  M.pages.any fun j => each M.guesses j < (distinct (rows.map (each · j))).length

/-- The chosen rows, with more than `room` of the others, are always spread. -/
def byTrying (M : Maps) (chosen : List (List Nat)) (room : Nat) : List (List Nat) → Bool
  | [] => true
  | row :: rest => (M.spreads (row :: chosen) || 0 < room && M.byTrying (row :: chosen) (room - 1) rest) &&
    M.byTrying chosen room rest

def agreeing (M : Maps) (a b : List Nat) : Nat := sum M.pages fun j => if each a j = each b j then 1 else 0

/-- No two rows agree on more than `most` pages, but `left + 1` rows that are not spread would have to. -/
def byPairs (M : Maps) (left most : Nat) : Bool :=
  let share j := if each M.guesses j = 0 then left * most + 1 else (left + 1) / each M.guesses j
  M.rows.Pairwise (M.agreeing · · ≤ most) ∧
    (left + 1) * (M.pages.length + left * most) + sum M.pages (fun j => each M.guesses j * (share j * (share j + 1))) <
      sum M.pages fun j => (2 * share j + 1) * (left + 1)

def check (M : Maps) (left : Nat) (most : Option Nat) : Bool :=
  M.rows.all (fun row => M.pages.all fun j => each row j < each M.classes j) &&
    match most with
    | none => M.byTrying [] left M.rows
    | some most => M.byPairs left most

def guessedByAll (M : Maps) (bets : Nat → List Nat) (row : List Nat) : Bool :=
    M.pages.all fun j => (bets j).contains (each row j)

variable {M : Maps} {bets : Nat → List Nat}

theorem of_byTrying {chosen room rows} (checked : M.byTrying chosen room rows = true)
    (few : ∀ j ∈ M.pages, (bets j).length ≤ each M.guesses j) (guessed :
        ∀ row ∈ chosen, M.guessedByAll bets row = true) :
    (rows.filter (M.guessedByAll bets)).length ≤ room := by
  induction rows generalizing chosen room with
  | nil => simp
  | cons row rest ih =>
    simp only [byTrying, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at checked
    by_cases own : M.guessedByAll bets row = true
    · have guessed := (List.forall_mem_cons (p := (M.guessedByAll bets · = true))).mpr ⟨own, guessed⟩
      have ⟨pos, deeper⟩ := checked.1.resolve_left fun spread =>
        have ⟨j, hj, many⟩ := List.any_eq_true.mp spread
        Nat.not_le.mpr (of_decide_eq_true many) <| Nat.le_trans (length_le_of_nodup (nodup_distinct _) fun c hc => by
          obtain ⟨r, hr, rfl⟩ := List.mem_map.mp (mem_distinct.mp hc)
          simpa using List.all_eq_true.mp (guessed r hr) j hj) (few j hj)
      have := ih deeper guessed
      simp only [List.filter_cons_of_pos own, List.length_cons]
      omega
    · simpa [own] using ih checked.2 guessed

/-- Values in few classes make many equal pairs, since `n² ≥ (2t + 1)·n - t·(t + 1)` for a class of `n`. -/
theorem equal_pairs {values classes : List Nat} (within : ∀ c ∈ values, c ∈ classes) (t : Nat) :
    (2 * t + 1) * values.length ≤ sum values (fun a => sum values fun b => if a = b then 1 else 0) + classes.length *
        (t * (t + 1)) := by
  induction classes generalizing values with
  | nil => simp [List.eq_nil_iff_forall_not_mem.mpr fun c hc => List.not_mem_nil (within c hc)]
  | cons c classes ih =>
    have rest := ih (values := values.filter (fun x => !decide (x = c))) (by grind)
    have perm := List.filter_append_perm (· = c) values
    have split f : sum values f = sum (values.filter (· = c)) f + sum (values.filter (fun x => !decide (x = c))) f :=
      sum_append .. ▸ ((perm.map f).sum_nat).symm
    have own : sum (values.filter (· = c)) (fun a => sum (values.filter (· = c)) fun b => if a = b then 1 else 0) =
        (values.filter (· = c)).length * (values.filter (· = c)).length := by
      rw [sum_congr (g := fun _ => sum (values.filter (· = c)) fun _ => 1) fun _ _ => sum_congr (by grind)]
      simp
    have square n : (2 * t + 1) * n ≤ n * n + t * (t + 1) := by
      rcases Nat.lt_or_ge t n with le | le <;> obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le le <;> grind
    have := square (values.filter (· = c)).length
    rw [← perm.length_eq, List.length_append, split]
    simp only [split, sum_add, List.length_cons, Nat.mul_add (2 * t + 1), Nat.add_mul classes.length]
    omega

theorem of_byPairs {left most} (checked : M.byPairs left most = true)
    (few : ∀ j ∈ M.pages, (bets j).length ≤ each M.guesses j) :
        (M.rows.filter (M.guessedByAll bets)).length ≤ left := by
  have ⟨apart, more⟩ := of_decide_eq_true checked
  refine Nat.le_of_not_lt fun many => Nat.not_le.mpr more ?_
  have ⟨l, length, guessed, apart⟩ : ∃ l : List (List Nat), l.length = left + 1 ∧
      (∀ row ∈ l, M.guessedByAll bets row = true) ∧ l.Pairwise (M.agreeing · · ≤ most) :=
    ⟨(M.rows.filter (M.guessedByAll bets)).take (left + 1), by simp; omega,
      fun _ h => (List.mem_filter.mp (List.mem_of_mem_take h)).2, (apart.filter _).take⟩
  have upper : sum l (fun a => sum l (M.agreeing a)) + l.length * most ≤
      l.length * (M.pages.length + l.length * most) := by
    clear length guessed
    induction apart with
    | nil => simp
    | @cons row l first _ ih =>
      have own : M.agreeing row row = M.pages.length := by simp [agreeing]
      have symmetric : sum l (M.agreeing · row) = sum l (M.agreeing row) := sum_congr (by simp [agreeing, eq_comm])
      have others := sum_le first
      simp only [sum_cons, sum_add, sum_const, List.length_cons] at others ⊢
      grind
  have lower (t : Nat → Nat) := sum_le (l := M.pages) fun j hj => Nat.le_trans
    (equal_pairs (values := l.map (each · j)) (classes := bets j)
      (List.forall_mem_map.mpr fun row hr => by simpa using List.all_eq_true.mp (guessed row hr) j hj) (t j))
    (Nat.add_le_add_left (Nat.mul_le_mul_right _ (few j hj)) _)
  simp only [List.length_map, length, sum_map, sum_add] at lower
  refine Nat.le_trans (lower _) (Nat.add_le_add_right ?_ _)
  rw [sum_comm, sum_congr (g := fun a => sum l (M.agreeing a)) fun _ _ => sum_comm ..]
  rw [length] at upper
  grind

theorem few_guessed {left most} (checked : M.check left most = true)
    (few : ∀ j ∈ M.pages, (bets j).length ≤ each M.guesses j) :
        (M.rows.filter (M.guessedByAll bets)).length ≤ left := by
  have checked := (Bool.and_eq_true_iff.mp checked).2
  cases most
  · exact of_byTrying checked few (by simp)
  · exact of_byPairs checked few

end Maps

end Hats
