import Hats.Transfer.Walks

/-! The witness of `transfer`: each lemma goes through the columns of a bear, and cites earlier lemmas. -/

namespace Hats.Transfer

structure Lemma where
  bear : Nat
  codes : List Nat
  /-- For each choice of columns: 0 to choose one more, or the number of a lemma from 1 and that of a renaming. -/
  tape : List Nat

structure Witness where
  lemmas : Array Lemma
  /-- Four permutations, each of five digits in base 8. -/
  renamings : Array Nat

/-- The first row has the renamings. Then each lemma has a row with its bear and its codes, and one with its tape. -/
def Witness.ofRows (rows : List (List Nat)) : Witness :=
  let rows := rows.toArray
  let lemmaAt k : Lemma := let head := rows.getD (2 * k + 1) []; ⟨head.headD 0, head.tail, rows.getD (2 * k + 2) []⟩
  ⟨((List.range (rows.size / 2)).map lemmaAt).toArray, (rows.getD 0 []).toArray⟩

def image (permutation c : Nat) : Nat := permutation >>> (3 * c) % 8

def Path.permutation (C : Path) (i ρ place : Nat) : Nat :=
  if place = i then ρ else if place = i + 1 then ρ >>> 15
  else if place = C.n then ρ >>> 30 else if place = C.n + 1 then ρ >>> 45 else 0o43210

/-- After the renaming, the relation of the lemma lies within that of the chosen columns. -/
def Path.applies (C : Path) (i : Nat) (chosen : List Nat) (cited : Lemma) (ρ : Nat) : Bool :=
  let σ := C.permutation i ρ
  let (y, z, p, q) := (σ i, σ (i + 1), σ C.n, σ (C.n + 1))
  cited.bear == i && [i, i + 1, C.n, C.n + 1].all (fun j => Renames (C.colors j) (image (σ j))) &&
    cited.codes.all fun k =>
      (chosen.getD (image z (k / 25 % 5)) 0).testBit (25 * image y (k / 125) + 5 * image q (k / 5 % 5) + image p
          (k % 5))

theorem digits (x) {y p q} (_ : y < 5) (_ : p < 5) (_ : q < 5) :
    (125 * x + 25 * y + 5 * q + p) / 125 = x ∧ (125 * x + 25 * y + 5 * q + p) / 25 % 5 = y ∧
      (125 * x + 25 * y + 5 * q + p) / 5 % 5 = q ∧ (125 * x + 25 * y + 5 * q + p) % 5 = p :=
  ⟨by omega, by omega, by omega, by omega⟩

def Begins (chosen : List Nat) (column : Nat → Nat) : Prop := ∀ z < chosen.length, column z = chosen.getD z 0

theorem Path.lost_of_applies {C : Path} (small : C.Small) {i chosen cited ρ column}
    (applies : C.applies i chosen cited ρ = true) (lost : C.Lost cited.bear (listed cited.codes))
    (begins : Begins chosen column) : C.Lost i (byColumns column) := by
  simp only [Path.applies, Bool.and_eq_true, beq_iff_eq, List.all_eq_true, decide_eq_true_eq] at applies
  obtain ⟨⟨rfl, renames⟩, within⟩ := applies
  refine lost.renamed (fun j => image (C.permutation cited.bear ρ j)) (fun j => ?_) fun a fits related => ?_
  · by_cases moved : j ∈ [cited.bear, cited.bear + 1, C.n, C.n + 1]
    · exact renames j moved
    · rw [show C.permutation cited.bear ρ j = 0o43210 by grind [Path.permutation]]
      exact (by decide : ∀ h ≤ 5, Renames h (image 0o43210)) _ (small j).2.1
  · have five j : a j < 5 := Nat.lt_of_lt_of_le (fits j) (small j).2.1
    have bit := within _ related
    simp only [digits _ (five _) (five _) (five _)] at bit
    rwa [byColumns, begins _ (Nat.lt_of_not_le fun out => by simp [List.getElem?_eq_none out] at bit)]

def swap (a b c : Nat) : Nat := if c = a then b else if c = b then a else c

theorem swap_self (a c) : swap a a c = c := by grind [swap]

theorem Begins.swapped {chosen column z} (begins : Begins chosen column) (later : chosen.length ≤ z) :
    Begins (chosen ++ [column z]) fun y => column (swap chosen.length z y) := fun y lt => by
  have := begins y
  grind [swap]

/-- Away from the end, the order of the columns does not matter. -/
theorem Path.Lost.swapped {C : Path} {i a b} {column : Nat → Nat} (far : i + 2 ≤ C.n)
    (fit : a < C.colors (i + 1) ∧ b < C.colors (i + 1)) (lost : C.Lost i (byColumns fun z => column (swap a b z))) :
    C.Lost i (byColumns column) := by
  refine lost.renamed (fun j c => if j = i + 1 then swap a b c else c) (fun j c lt => ?_) fun _ _ related => ?_
  · grind [swap]
  · simpa [show C.n ≠ i + 1 by omega, show C.n ≠ i by omega, byColumns] using related

/-- Reads a citation or a 0 for each choice, and gives the choices that stay open. -/
def sift (cites : Nat → Nat → Nat → Bool) : List Nat → List Nat → Option (List Nat × List Nat)
  | [], tape => some ([], tape)
  | c :: rest, 0 :: tape => (sift cites rest tape).map fun (left, tape) => (c :: left, tape)
  | c :: rest, (k + 1) :: ρ :: tape => if cites c k ρ then sift cites rest tape else none
  | _, _ => none

theorem of_sift {cites choices tape result} (h : sift cites choices tape = some result) :
    ∀ c ∈ choices, c ∈ result.1 ∨ ∃ k ρ, cites c k ρ = true := by
  fun_induction sift cites choices tape generalizing result with
  | case2 c rest tape ih =>
    obtain ⟨later, found, rfl⟩ := Option.map_eq_some_iff.mp h
    have := ih found
    grind
  | case3 c rest k ρ tape cited ih => exact List.forall_mem_cons.mpr ⟨.inr ⟨k, ρ, cited⟩, ih h⟩
  | _ => simp_all

/-- Goes into each open choice, with those from it on. -/
def branch (further : Nat → List Nat → List Nat → Option (List Nat)) : List Nat → List Nat → Option (List Nat)
  | [], tape => some tape
  | c :: rest, tape => (further c (c :: rest) tape).bind (branch further rest)

def cases (cites : List Nat → Nat → Nat → Bool) (all : List Nat) (sorted : Bool) :
    Nat → List Nat → List Nat → List Nat → Option (List Nat)
  | 0, _, _, _ => none
  | left + 1, chosen, choices, tape => (sift (fun c => cites (chosen ++ [c])) choices tape).bind fun (rest, tape) =>
    branch (fun c later => cases cites all sorted left (chosen ++ [c]) (if sorted then later else all)) rest tape

theorem of_cases {cites all sorted} {Lost : (Nat → Nat) → Prop} {count : Nat}
    (cited : ∀ chosen k ρ column, cites chosen k ρ = true → Begins chosen column → Lost column)
    (symmetric : sorted = true → ∀ a < count, ∀ b < count, ∀ column, Lost (fun z => column (swap a b z)) → Lost column)
    {left chosen choices tape result} (checked : cases cites all sorted left chosen choices tape = some result)
    (length : chosen.length + left = count) {column} (begins : Begins chosen column) (known : ∀ z, column z ∈ all)
    (listed : ∀ z < count, z = chosen.length ∨ sorted = true ∧ chosen.length < z → column z ∈ choices) :
    Lost column := by
  induction left generalizing chosen choices tape result column with
  | zero => cases checked
  | succ left ih =>
    have ⟨⟨rest, tape⟩, sifted, checked⟩ := Option.bind_eq_some_iff.mp checked
    let Next z := z < count ∧ (z = chosen.length ∨ sorted = true ∧ chosen.length < z)
    -- A column that may come next is moved there.
    have moved z (next : Next z) (lost : Begins (chosen ++ [column z]) (fun y => column (swap chosen.length z y)) →
        Lost fun y => column (swap chosen.length z y)) : Lost column := by
      have lost := lost (begins.swapped (by omega))
      obtain rfl | far := next.2
      · rwa [show (fun y => column (swap chosen.length chosen.length y)) = column from
          funext fun y => congrArg column (swap_self ..)] at lost
      · exact symmetric far.1 _ (by omega) _ next.1 _ lost
    refine Classical.byContradiction fun none => ?_
    have among z (next : Next z) : column z ∈ rest := (of_sift sifted _ (listed z next.1 next.2)).resolve_right
      fun ⟨k, ρ, h⟩ => none (moved z next (cited _ k ρ _ h))
    clear sifted
    induction rest generalizing tape with
    | nil => cases among chosen.length ⟨by omega, .inl rfl⟩
    | cons c rest later =>
      have ⟨tape, first, checked⟩ := Option.bind_eq_some_iff.mp checked
      refine later tape checked fun z next => (List.mem_cons.mp (among z next)).resolve_left fun is => ?_
      refine none (moved z next fun begins => ih first (by simp; omega) (is ▸ begins) (fun _ => known _) fun y _ h =>
          ?_)
      split
      · rename_i free
        have far := next.2
        have lt := next.1
        simp only [List.length_append, List.length_singleton] at h
        refine among _ ?_
        simp only [Next, swap, free, true_and] at h far ⊢
        split <;> (try split) <;> omega
      · exact known _

def Path.checks (C : Path) (W : Witness) (index : Nat) (L : Lemma) : Bool :=
  if L.bear < C.n then
    let all := C.columns L.bear L.codes
    let cites chosen k ρ := k < index && W.lemmas[k]?.any (C.applies (L.bear + 1) chosen · (W.renamings.getD ρ 0))
    (cases cites all (L.bear + 3 ≤ C.n) (C.colors (L.bear + 2)) [] all L.tape).isSome
  else
    L.bear == C.n && (List.range (C.colors C.n)).any fun x => (List.range (C.colors (C.n + 1))).any fun y =>
      L.codes.contains (125 * x + 25 * y + 5 * y + x)

theorem Path.lost_of_checks {C : Path} (small : C.Small) {W : Witness}
    (checked : ∀ k L, W.lemmas[k]? = some L → C.checks W k L = true) (k : Nat) (L : Lemma) (found :
        W.lemmas[k]? = some L) :
    C.Lost L.bear (listed L.codes) := by
  induction k using Nat.strongRecOn generalizing L with | _ k ih
  have own := checked k L found
  unfold Path.checks at own
  split at own
  · have ⟨_, own⟩ := Option.isSome_iff_exists.mp own
    refine Path.lost_of_columns small ‹_› fun column known =>
      of_cases (Lost := fun column => C.Lost (L.bear + 1) (byColumns column)) (fun chosen j ρ column h begins => ?_)
        (fun far a ha b hb _ lost => lost.swapped (of_decide_eq_true far) ⟨ha, hb⟩) own (Nat.zero_add _)
        (by simp [Begins]) known fun z _ _ => known z
    simp only [Bool.and_eq_true, decide_eq_true_eq, Option.any_eq_true] at h
    have ⟨earlier, cited, there, applies⟩ := h
    exact Path.lost_of_applies small applies (ih j earlier cited there) begins
  · simp only [Bool.and_eq_true, beq_iff_eq, List.any_eq_true, List.mem_range, List.contains_iff_mem] at own
    have ⟨last, x, hx, y, hy, returns⟩ := own
    exact fun _ _ => ⟨put (put (fun _ => 0) C.n x) (C.n + 1) y, fun j => by have := small j; grind [put_apply],
      by simpa [last, put_apply, listed] using returns, by omega⟩

/-- The bear whose hat is at a place. -/
def wearer (n place : Nat) : Nat := if place = 0 then n - 1 else if n < place then 0 else place - 1

def pathOf (P : Setup) (n : Nat) : Path := ⟨n, fun j => P.colors (wearer n j), fun j => P.guesses (wearer n (j + 1))⟩

def check (P : Setup) (W : Witness) : Bool :=
  let n := P.bears.length
  decide (0 < n ∧ P.bears = List.range n ∧ ∀ v < n, 0 < P.colors v ∧ P.colors v ≤ 5 ∧ P.guesses v ≤ P.colors v ∧
      ∀ w ∈ P.looks v, w = wearer n v ∨ w = wearer n (v + 2)) &&
    (List.range W.lemmas.size).all (fun k => W.lemmas[k]?.all ((pathOf P n).checks W k)) &&
    W.lemmas[W.lemmas.size - 1]?.any fun L => L.bear == 0 && L.codes.all fun k =>
        k / 125 == k % 5 && k / 25 % 5 == k / 5 % 5

theorem lost {P : Setup} (W : Witness) (checked : check P W = true) : ¬ WonIf false P := by
  intro ⟨f, ⟨few, blind⟩, wins⟩
  simp only [check, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, Option.any_eq_true, Option.all_eq_true,
    beq_iff_eq, List.mem_range] at checked
  generalize P.bears.length = n at checked
  have ⟨⟨⟨pos, bears, cycle⟩, lemmas⟩, L, last, first, returns⟩ := checked
  simp only [Setup.Winning, Setup.Fits, bears, List.mem_range] at few blind wins
  have inside j : wearer n j < n := by grind [wearer]
  have own v (lt : v < n) : wearer n (v + 1) = v := by grind [wearer]
  have small : (pathOf P n).Small := fun j => ⟨(cycle _ (inside j)).1, (cycle _ (inside j)).2.1,
      (cycle _ (inside _)).2.2.1⟩
  have ⟨a, fits, related, wrong⟩ := Path.lost_of_checks small
    (fun k L found => lemmas k (Array.getElem?_eq_some_iff.mp found).1 L found) _ L last
    (fun j x z => f (wearer n (j + 1)) fun w => if w = wearer n j then x else z) fun j _ _ => few _ (inside _) _
  have five j : a j < 5 := Nat.lt_of_lt_of_le (fits j) (small j).2.1
  have ends : a 0 = a n ∧ a 1 = a (n + 1) := by
    simpa only [digits _ (five _) (five _) (five _), first, pathOf] using returns _ related
  have worn j (le : j ≤ n + 1) : a (wearer n j + 1) = a j := by
    obtain rfl | rfl | inner : j = 0 ∨ j = n + 1 ∨ 0 < j ∧ j ≤ n := by omega
    · simp [wearer, Nat.sub_add_cancel pos, ends]
    · simp [wearer, ends]
    · rw [show wearer n j + 1 = j by rw [wearer, if_neg (by omega), if_neg (by omega)]; omega]
  have ⟨v, lt, right⟩ := wins (fun v => a (v + 1)) (fun v lt => by simpa [pathOf, own v lt] using fits (v + 1))
      (by simp)
  refine wrong v (by omega) lt ?_
  rw [own v lt, blind v lt _ (fun v => a (v + 1)) fun w hw => ?_]
  · exact right
  · split
    · rw [‹w = _›, worn v (by omega)]
    · rw [((cycle v lt).2.2.2 w hw).resolve_left ‹_›, worn (v + 2) (by omega)]

end Hats.Transfer
