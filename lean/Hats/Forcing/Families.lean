import Hats.Finite
import Std.Data.HashSet

/-! Families of sets of `N` points. A point is *safe* for some sets if at most `g` of them miss it. -/

namespace Hats.Forcing

def ones : Array Nat := Array.ofFn (n := 2 ^ 16) fun m => (List.range 16).countP m.val.testBit

def size (N m : Nat) : Nat :=
  if N ≤ 16 then ones.getD (m % 2 ^ N) 0 else ones.getD (m % 65536) 0 + size (N - 16) (m >>> 16)

theorem size_eq (N m) : size N m = (List.range N).countP m.testBit := by
  have low k (le : k ≤ 16) (m : Nat) : ones.getD (m % 2 ^ k) 0 = (List.range k).countP m.testBit := by
    have lt : m % 2 ^ k < 2 ^ 16 :=
      Nat.lt_of_lt_of_le (Nat.mod_lt _ (Nat.two_pow_pos k)) (Nat.pow_le_pow_right (by omega) le)
    rw [Array.getD_eq_getD_getElem?, ones, Array.getElem?_ofFn, dif_pos lt, Option.getD_some]
    simp only
    rw [← Nat.add_sub_cancel' le, List.range_add, List.countP_append,
      List.countP_eq_zero (l := List.map ..) |>.mpr (by simp; omega)]
    exact List.countP_congr (by simp +contextual)
  fun_induction size N m with
  | case1 N m le => exact low N le m
  | case2 N m more ih =>
    rw [ih, low 16 (by omega) m, show List.range N = List.range (16 + (N - 16)) by congr; omega, List.range_add,
      List.countP_append, List.countP_map]
    congr 2; funext i; simp

theorem size_mono {N a b : Nat} (within : ∀ i, a.testBit i = true → b.testBit i = true) : size N a ≤ size N b := by
  simpa only [size_eq] using List.countP_mono_left fun i _ => within i

/-- The safe points among `all`. -/
def safe (all : Nat) : List Nat → Nat → Nat
  | [], _ => all
  | m :: sets, 0 => safe all sets 0 &&& m
  | m :: sets, g + 1 => safe all sets (g + 1) &&& m ||| safe all sets g

theorem testBit_safe {N sets g i} :
    (safe (2 ^ N - 1) sets g).testBit i = true ↔ i < N ∧ sets.countP (!·.testBit i) ≤ g := by
  fun_induction safe (2 ^ N - 1) sets g <;> grind

theorem safe_perm {N g} {l m : List Nat} (perm : l.Perm m) : safe (2 ^ N - 1) l g = safe (2 ^ N - 1) m g :=
  Nat.eq_of_testBit_eq fun i => Bool.eq_iff_iff.mpr (by rw [testBit_safe, testBit_safe, perm.countP_eq])

/-- Each safe point lies in all but `g` of the sets. -/
theorem safe_le_sizes (N sets g) : size N (safe (2 ^ N - 1) sets g) * (sets.length - g) ≤ sum sets (size N) := by
  rw [sum_congr (g := fun m => sum (List.range N) fun i => if m.testBit i then 1 else 0)
    fun m _ => by rw [size_eq, countP_eq_sum], sum_comm, size_eq, countP_eq_sum, Nat.mul_comm, ← sum_mul]
  refine sum_le fun i _ => ?_
  split
  · have few := (testBit_safe.mp ‹_›).2
    have := List.length_eq_countP_add_countP (·.testBit i) (l := sets)
    rw [← countP_eq_sum sets (·.testBit i)]
    simp only [Bool.not_eq_true, Bool.decide_eq_false] at this
    omega
  · omega

/-- Sets with a pattern collide under the usual hash, so they are taken modulo a prime. -/
scoped instance (priority := high) : Hashable Nat := ⟨fun m => (m % 4294967291).toUInt64⟩

def once (sets : List Nat) : List Nat := (Std.HashSet.ofList sets).toList

@[simp] theorem mem_once {sets m} : m ∈ once sets ↔ m ∈ sets := by simp [once]

/-- All choices of so many sets, in one order each. -/
def choices : Nat → List Nat → List (List Nat)
  | 0, _ => [[]]
  | _ + 1, [] => []
  | k + 1, m :: rest => (choices k (m :: rest)).map (m :: ·) ++ choices (k + 1) rest

def IsChoice (F : List Nat) (k : Nat) (sets : List Nat) : Prop := sets.length = k ∧ ∀ m ∈ sets, m ∈ F

theorem IsChoice.cases {m rest k sets} (choice : IsChoice (m :: rest) (k + 1) sets) :
    IsChoice rest (k + 1) sets ∨ ∃ others, sets.Perm (m :: others) ∧ IsChoice (m :: rest) k others := by
  by_cases has : m ∈ sets
  · exact .inr ⟨_, List.perm_cons_erase has, by simp [has, choice.1], fun n hn => choice.2 n (List.mem_of_mem_erase hn)⟩
  · exact .inl ⟨choice.1, by have := choice.2; grind⟩

theorem IsChoice.not_nil {k sets} (choice : IsChoice [] (k + 1) sets) : False := by
  obtain _ | ⟨m, _⟩ := sets
  · cases choice.1
  · cases choice.2 m (by simp)

theorem of_mem_choices {k F sets} (h : sets ∈ choices k F) : IsChoice F k sets := by
  fun_induction choices k F generalizing sets <;> grind [IsChoice]

theorem IsChoice.listed {k F sets} (choice : IsChoice F k sets) : ∃ same ∈ choices k F, sets.Perm same := by
  fun_induction choices k F generalizing sets with
  | case1 => simpa using choice.1
  | case2 => exact choice.not_nil.elim
  | case3 k m rest shorter later =>
    obtain choice | ⟨others, perm, choice⟩ := choice.cases
    · exact (later choice).imp fun _ h => ⟨List.mem_append_right _ h.1, h.2⟩
    · have ⟨same, listed, alike⟩ := shorter choice
      exact ⟨m :: same, List.mem_append_left _ (List.mem_map_of_mem listed), perm.trans (alike.cons m)⟩

/-- The family after a bear with `h` colours and `g` guesses has gone. -/
def next (N : Nat) (F : List Nat) (h g : Nat) : List Nat :=
  let all := 2 ^ N - 1
  once ((choices h F).map (safe all · g))

theorem mem_next {N F h g m} : m ∈ next N F h g ↔ ∃ sets, IsChoice F h sets ∧ safe (2 ^ N - 1) sets g = m := by
  simp only [next, mem_once, List.mem_map]
  exact ⟨fun ⟨sets, listed, is⟩ => ⟨sets, of_mem_choices listed, is⟩,
    fun ⟨_, choice, is⟩ => have ⟨same, listed, perm⟩ := choice.listed; ⟨same, listed, safe_perm perm ▸ is⟩⟩

/-- The set after a permutation of the points. -/
def moved (π : List Nat) (m : Nat) : Nat := pack (π.map m.testBit)

theorem size_moved {N π} (perm : List.Perm π (List.range N)) (m) : size N (moved π m) = size N m := by
  have length : π.length = N := by simpa using perm.length_eq
  rw [size_eq, size_eq, ← perm.countP_eq (p := m.testBit)]
  conv => rhs; rw [← map_getD_range π 0, List.countP_map, length]
  exact List.countP_congr fun i hi => by simp [moved, length ▸ List.mem_range.mp hi]

theorem safe_moved {N π} (perm : List.Perm π (List.range N)) (sets g) :
    safe (2 ^ N - 1) (sets.map (moved π)) g = moved π (safe (2 ^ N - 1) sets g) := by
  obtain rfl : π.length = N := by simpa using perm.length_eq
  refine Nat.eq_of_testBit_eq fun i => Bool.eq_iff_iff.mpr ?_
  by_cases lt : i < π.length
  · have inside := List.mem_range.mp (perm.mem_iff.mp (List.getElem_mem lt))
    simp [moved, testBit_safe, lt, inside, Function.comp_def]
  · simp [moved, testBit_safe, lt]

def IsClosed (F π : List Nat) : Prop := ∀ m ∈ F, moved π m ∈ F

theorem IsClosed.choice {F π k sets} (closed : IsClosed F π) (choice : IsChoice F k sets) :
    IsChoice F k (sets.map (moved π)) :=
  ⟨by simp [choice.1], List.forall_mem_map.mpr fun m hm => closed m (choice.2 m hm)⟩

theorem IsClosed.next {N F π} (closed : IsClosed F π) (perm : π.Perm (List.range N)) (h g) :
    IsClosed (next N F h g) π := by
  intro m hm
  obtain ⟨sets, choice, rfl⟩ := mem_next.mp hm
  exact mem_next.mpr ⟨_, closed.choice choice, safe_moved perm ..⟩

end Hats.Forcing
