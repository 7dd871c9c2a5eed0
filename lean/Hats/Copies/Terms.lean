import Hats.Copies.Totals

/-! The sum that refutes a law on copies, as a function of the outcome, which has a bit for each event. -/

namespace Hats.Copies

/-- The number whose bits say which of some events happen: `pack`, without building a list. -/
@[specialize] def read (happens : Nat → Bool) : List Nat → Nat
  | [] => 0
  | e :: l => Nat.add (cond (happens e) 1 0) (Nat.mul 2 (read happens l))

theorem read_eq (p l) : read p l = pack (l.map p) := by
  induction l with
  | nil => rfl
  | cons e l ih => cases h : p e <;> simp [read, pack, h, ih]

theorem read_congr {p q : Nat → Bool} {l} (same : ∀ e ∈ l, p e = q e) : read p l = read q l := by
  rw [read_eq, read_eq, List.map_congr_left same]

theorem read_map (p) (π : Nat → Nat) (l) : read p (l.map π) = read (fun e => p (π e)) l := by
  simp only [read_eq, List.map_map, Function.comp_def]

theorem read_lt (p l) : read p l < 2 ^ l.length := by
  induction l with
  | nil => simp [read]
  | cons e l ih => cases h : p e <;> simp [read, h, Nat.pow_succ] <;> omega

theorem hasBit_read (p) {l : List Nat} {k} (lt : k < l.length) : hasBit (read p l) k = p (each l k) := by
  simp [hasBit_eq, read_eq, each, lt]

/-- A vector for each outcome of some events. Those that are left out are 0. -/
structure Table where
  rank : Nat
  weight : Nat
  rows : Array (Array Int)

/-- Each row has its place and then its entries, of which an even number stands for its half and an odd one for
minus. -/
def Table.ofRows (rank weight size : Nat) (rows : List (List Nat)) : Table :=
  let entry (n : Nat) : Int := if n % 2 = 0 then (n / 2 : Nat) else -(n / 2 : Nat)
  ⟨rank, weight, rows.foldl (fun all row => all.setIfInBounds (row.headD 0) (row.tail.map entry).toArray)
      (.replicate size #[])⟩

/-- The multiplier at the outcome of `first` times the excess of an `event`, or else a square. -/
structure Term where
  table : Nat
  first : List Nat
  event : Option Nat
  /-- The chance of the event is `guesses`, less the `rivals` that happen, over `colors`. -/
  colors : Nat
  guesses : Nat
  rivals : List Nat
  /-- The images of `first`, each with its weight. -/
  mirrors : List (Nat × List Nat)

def Term.events (t : Term) : List Nat := t.event.toList ++ t.first ++ t.rivals ++ t.mirrors.flatMap (·.2)

def Term.moved (t : Term) (π : Nat → Nat) : Term :=
  { t with
    first := t.first.map π, event := t.event.map π, rivals := t.rivals.map π
    mirrors := t.mirrors.map fun m => (m.1, m.2.map π) }

structure Sum where
  events : Nat
  /-- Sets of events of which one happens. -/
  arrangements : List (List Nat)
  /-- Sets of events of which at most so many happen. -/
  views : List (List Nat × Nat)
  tables : List Table
  terms : List Term
  /-- The terms are added over this group of permutations. So only the least outcome of each orbit is tried. -/
  group : List (List Nat)

def dot (rank : Nat) (a b : Array Int) : Int := rank.fold (fun k _ sum => sum + a.getD k 0 * b.getD k 0) 0

theorem dot_eq (rank a b) : dot rank a b = total (List.range rank) fun k => a.getD k 0 * b.getD k 0 := by
  induction rank with
  | zero => rfl
  | succ k ih => rw [List.range_succ, total_append, ← ih]; simp [dot]

namespace Sum

def table (S : Sum) (t : Term) : Table := S.tables.getD t.table ⟨0, 0, #[]⟩

@[specialize] def value (S : Sum) (t : Term) (happens : Nat → Bool) : Int :=
  let T := S.table t
  let row := T.rows.getD (read happens t.first) #[]
  match t.event with
  | some e => row.getD 0 0 * Int.subNatNat (cond (happens e) t.colors 0 + t.rivals.countP happens) t.guesses
  | none => T.weight * total t.mirrors fun m => m.1 * dot T.rank row (T.rows.getD (read happens m.2) #[])

theorem value_moved (S : Sum) (t : Term) (π p) : S.value (t.moved π) p = S.value t fun e => p (π e) := by
  cases event : t.event <;> simp [value, table, Term.moved, event, read_map, total_map, Function.comp_def]

theorem value_congr (S : Sum) {t : Term} {p q : Nat → Bool} (same : ∀ e ∈ t.events, p e = q e) :
    S.value t p = S.value t q := by
  simp only [Term.events, List.forall_mem_append, Option.mem_toList, List.forall_mem_flatMap] at same
  simp only [value, read_congr same.1.1.2, List.countP_congr (p := p) (q := q) fun e he => by rw [same.1.2 e he]]
  split
  · rw [same.1.1.1 _ ‹_›]
  · exact congrArg _ (total_congr fun m hm => by rw [read_congr (same.2 m hm)])

@[specialize] def possible (S : Sum) (happens : Nat → Bool) : Bool :=
  S.arrangements.all (·.any happens) && S.views.all fun view => view.1.countP happens ≤ view.2

def Symmetric (S : Sum) : Prop :=
  (∀ e ∈ S.terms.flatMap (·.events) ++ S.arrangements.flatten ++ S.views.flatMap (·.1), e < S.events) ∧
    ∀ σ ∈ S.group, σ.length = S.events ∧ (∀ e ∈ σ, e < S.events) ∧ (S.group.map (·.map (each σ))).isPerm S.group = true

instance (S : Sum) : Decidable S.Symmetric := by unfold Symmetric; infer_instance

def settled (S : Sum) (x : Nat) : Bool :=
  !S.possible (hasBit x) ||
    S.group.any (fun π => let y := read (hasBit x) π; Nat.blt y x && S.possible (hasBit y)) ||
    decide (total S.group (fun π => let y := read (hasBit x) π; total S.terms (S.value · (hasBit y))) < 0)

/-- For all outcomes that begin with `high` and have so many more bits. -/
def allSettled (S : Sum) : Nat → Nat → Bool
  | 0, x => S.settled x
  | k + 1, high => S.allSettled k (Nat.mul 2 high) && S.allSettled k (Nat.add (Nat.mul 2 high) 1)

def check (S : Sum) : Bool := decide S.Symmetric && S.allSettled S.events 0

theorem of_allSettled {S : Sum} {k high} (checked : S.allSettled k high = true) {x} (begins : x / 2 ^ k = high) :
    S.settled x = true := by
  induction k generalizing high with
  | zero => simp_all [allSettled]
  | succ k ih =>
    rw [allSettled, Bool.and_eq_true] at checked
    rw [Nat.pow_succ, ← Nat.div_div_eq_div_mul] at begins
    rcases Nat.mod_two_eq_zero_or_one (x / 2 ^ k) with even | odd
    · exact ih checked.1 (show _ = 2 * high by omega)
    · exact ih checked.2 (show _ = 2 * high + 1 by omega)

def whole (S : Sum) (happens : Nat → Bool) : Int :=
  total S.group fun π => total S.terms fun t => S.value (t.moved (each π)) happens

theorem negative {S : Sum} (checked : S.check = true) {happens} (possible : S.possible happens = true) :
    S.whole happens < 0 := by
  simp only [check, Bool.and_eq_true, decide_eq_true_eq, Symmetric, List.forall_mem_append, List.forall_mem_flatMap,
    List.forall_mem_flatten] at checked
  have ⟨⟨⟨⟨inside, listed⟩, viewed⟩, symmetric⟩, checked⟩ := checked
  have congr {p q : Nat → Bool} {π ρ} (same : ∀ e < S.events, p (π e) = q (ρ e)) :
      total S.terms (fun t => S.value (t.moved π) p) = total S.terms fun t => S.value (t.moved ρ) q :=
    total_congr fun t ht => by simpa only [value_moved] using S.value_congr fun e he => same e (inside t ht e he)
  have image π (hπ : π ∈ S.group) e (lt : e < S.events) : each π e < S.events :=
    (symmetric π hπ).2.1 _ (by simp [each, (symmetric π hπ).1, lt])
  have all x (lt : x < 2 ^ S.events) (possible : S.possible (hasBit x) = true) : S.whole (hasBit x) < 0 := by
    induction x using Nat.strongRecOn with | _ x ih
    have settled := of_allSettled checked (Nat.div_eq_of_lt lt)
    simp only [Sum.settled, possible, Bool.not_true, Bool.false_or, Bool.or_eq_true, List.any_eq_true, Bool.and_eq_true,
      Nat.blt_eq, decide_eq_true_eq] at settled
    obtain ⟨σ, hσ, less, possible⟩ | own := settled
    · have ⟨length, _, perm⟩ := symmetric σ hσ
      refine Int.lt_of_le_of_lt (Int.le_of_eq ?_) (ih _ less (Nat.lt_trans less lt) possible)
      rw [whole, ← total_perm (List.isPerm_iff.mp perm), total_map]
      refine total_congr fun π hπ => congr fun e lt => ?_
      rw [hasBit_read _ (length ▸ image π hπ e lt)]
      simp [each, (symmetric π hπ).1, lt]
    · refine Int.lt_of_le_of_lt (Int.le_of_eq (total_congr fun π hπ => total_congr fun t ht => ?_)) own
      rw [value_moved]
      exact S.value_congr fun e he => (hasBit_read _ ((symmetric π hπ).1 ▸ inside t ht e he)).symm
  have same e (lt : e < S.events) : hasBit (read happens (List.range S.events)) e = happens e := by
    rw [hasBit_read _ (by simpa)]; simp [each, lt]
  rw [whole, ← total_congr fun π hπ => congr fun e lt => same _ (image π hπ e lt)]
  refine all _ (by simpa using read_lt happens (List.range S.events)) ?_
  simp only [Sum.possible, Bool.and_eq_true, List.all_eq_true, List.any_eq_true] at possible ⊢
  exact ⟨fun l hl => (possible.1 l hl).imp fun e h => ⟨h.1, (same e (listed l hl e h.1)).trans h.2⟩,
    fun view hv => by rw [List.countP_congr (q := happens) fun e he => by
        rw [same e (viewed view hv e he)]]; exact possible.2 view hv⟩

end Sum

end Hats.Copies
