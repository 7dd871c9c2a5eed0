import Hats.Kind

/-! A variable is the sum of one digit from each bear that holds it, and its values are intervals of such sums. Each
bear guesses the hats that make its event happen, and some event always does. -/

namespace Hats

/-- The value of each variable. -/
abbrev Values := Nat → Nat

/-- Each value, as often as its weight says. -/
def spanned (weights : List Nat) (first : Nat := 0) : List Nat :=
  match weights with
  | [] => []
  | w :: rest => List.replicate w first ++ spanned rest (first + 1)

/-- The same as a sum over `spanned`, in few steps. -/
def weighed (f : Nat → Nat) (weights : List Nat) (first : Nat := 0) : Nat :=
  match weights with
  | [] => 0
  | w :: rest => w * f first + weighed f rest (first + 1)

theorem sum_spanned (f weights first) : sum (spanned weights first) f = weighed f weights first := by
  induction weights generalizing first with
  | nil => rfl
  | cons w rest ih => rw [spanned, weighed, sum_append, ih]; simp [sum]

theorem length_spanned (weights first) : (spanned weights first).length = weights.sum := by
  induction weights generalizing first <;> simp [spanned, *]

structure Cover where
  bears : List Nat
  weights : Nat → List Nat
  variables : List Nat
  held : Nat → List Nat
  event : Nat → Values → Bool

namespace Cover

def total (K : Cover) (x : Nat) : Nat := (K.weights x).sum

/-- The choices of sums for some variables on which an event happens, where the others have these values. -/
def size (K : Cover) (event : Values → Bool) : List Nat → Values → Nat
  | [], values => (event values).toNat
  | x :: rest, values => weighed (fun j => K.size event rest (put values x j)) (K.weights x)

/-- The hats that make it happen, when the other bears add `known` to each variable. -/
def bets (K : Cover) (event : Values → Bool) (known : Nat → Nat) : List Nat → Values → List Nat
  | [], values => if event values then [0] else []
  | x :: rest, values => (List.range (K.total x)).flatMap fun s =>
    (K.bets event known rest (put values x ((spanned (K.weights x)).getD s 0))).map
      (K.total x * · + solve (K.total x) (known x) s)

theorem length_bets (K : Cover) (event known l values) :
    (K.bets event known l values).length = K.size event l values := by
  induction l generalizing values with
  | nil => cases h : event values <;> simp [bets, size, h]
  | cons x l ih =>
    rw [size, ← sum_spanned, ← map_getD_range (spanned _) 0, sum_map, length_spanned, bets, List.length_flatMap]
    simp [sum, ih, total]

/-- The digit of a hat for the variable `x`. -/
def digit (K : Cover) (x : Nat) : List Nat → Nat → Nat
  | [], _ => 0
  | y :: rest, hat => if y = x then hat % K.total y else K.digit x rest (hat / K.total y)

def overwrite (new : Values) (l : List Nat) (values : Values) : Values :=
  l.foldl (fun values x => put values x (new x)) values

theorem overwrite_eq (new l values) : overwrite new l values = mix l new values := by
  induction l generalizing values with
  | nil => funext x; simp [overwrite, mix]
  | cons y l ih => funext x; rw [overwrite, List.foldl_cons, ← overwrite, ih]; grind [mix, put_apply]

theorem mem_bets {K : Cover} {event known l values hat} {actual : Values} (distinct : l.Nodup)
    (lt : hat < product K.total l) (happens : event (overwrite actual l values) = true)
    (sums : ∀ x ∈ l, actual x = (spanned (K.weights x)).getD ((K.digit x l hat + known x) % K.total x) 0) :
    hat ∈ K.bets event known l values := by
  induction l generalizing values hat with
  | nil => simp_all [bets, product, overwrite]
  | cons x l ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.mp distinct
    have pos : 0 < K.total x := Nat.pos_of_mul_pos_left (Nat.zero_lt_of_lt lt)
    have first := sums x List.mem_cons_self
    rw [digit, if_pos rfl] at first
    refine List.mem_flatMap.mpr ⟨_, List.mem_range.mpr (Nat.mod_lt (hat % K.total x + known x) pos),
      List.mem_map.mpr ⟨hat / K.total x, ?_, by rw [solve_eq _ (Nat.mod_lt _ pos), Nat.div_add_mod]⟩⟩
    rw [← first]
    refine ih distinct ((Nat.div_lt_iff_lt_mul pos).mpr lt) happens fun y hy => ?_
    rw [sums y (by simp [hy]), digit, if_neg fun (e : x = y) => new (e ▸ hy)]

theorem bets_congr {K : Cover} {event known other l values} (same : ∀ x ∈ l, known x = other x) :
    K.bets event known l values = K.bets event other l values := by
  induction l generalizing values with
  | nil => rfl
  | cons x l ih => simp only [bets, same x (by simp), ih fun y hy => same y (by simp [hy])]

def holders (K : Cover) (x : Nat) : List Nat := K.bears.filter (x ∈ K.held ·)

def setup (K : Cover) : Setup :=
  seated K.bears fun v =>
    ⟨product K.total (K.held v), K.size (K.event v) (K.held v) (all 0),
      distinct ((K.held v).flatMap fun x => (K.holders x).erase v)⟩

/-- No event happens. Each is shown only the variables of its own bear. -/
def missed (K : Cover) (bears : List Nat) (values : Values) : Bool :=
  bears.all fun v => !K.event v (mix (K.held v) values (all 0))

def Valid (K : Cover) : Prop :=
  K.variables.Nodup ∧ (∀ x ∈ K.variables, 0 < K.total x) ∧
    (∀ v ∈ K.bears, (K.held v).Nodup ∧ ∀ x ∈ K.held v, x ∈ K.variables) ∧
    K.size (K.missed K.bears) K.variables (all 0) = 0

instance (K : Cover) : Decidable K.Valid := by unfold Valid; infer_instance

theorem size_pos {K : Cover} {event l values} {actual : Values} (happens : event (overwrite actual l values) = true)
    (possible : ∀ x ∈ l, actual x ∈ spanned (K.weights x)) : 0 < K.size event l values := by
  induction l generalizing values with
  | nil => simp_all [size, overwrite]
  | cons x l ih =>
    rw [size, ← sum_spanned]
    exact Nat.lt_of_lt_of_le (ih happens fun y hy => possible y (by simp [hy]))
      (le_sum (possible x (by simp)) fun j => K.size event l (put values x j))

theorem Valid.won {K : Cover} (valid : K.Valid) : Won K.setup := by
  have ⟨_, pos, holds, covered⟩ := valid
  let added (a : Arrangement) x l := sum l fun w => K.digit x (K.held w) (a w)
  refine ⟨fun v a => K.bets (K.event v) (fun x => added a x ((K.holders x).erase v)) (K.held v) (all 0),
    ⟨fun v _ a => Nat.le_of_eq (length_bets ..), fun v _ a b same => ?_⟩, fun a fits => ?_⟩
  · exact bets_congr fun x hx => sum_congr fun w hw => by
      rw [same w (mem_distinct.mpr (List.mem_flatMap.mpr ⟨x, hx, hw⟩))]
  · let actual : Values := fun x => (spanned (K.weights x)).getD (added a x (K.holders x) % K.total x) 0
    have some : K.missed K.bears (overwrite actual K.variables (all 0)) ≠ true := fun happens =>
      Nat.ne_of_gt (size_pos happens fun x hx => by
        have lt : added a x (K.holders x) % K.total x < (spanned (K.weights x)).length :=
          length_spanned .. ▸ Nat.mod_lt _ (pos x hx)
        simp [actual, lt]) covered
    have ⟨v, hv, happens⟩ : ∃ v ∈ K.bears, K.event v (mix (K.held v) (mix K.variables actual (all 0)) (all 0)) =
        true := by
      simpa [missed, overwrite_eq] using some
    refine ⟨v, hv, mem_bets (actual := actual) (holds v hv).1 (fits v hv) ?_ fun x hx => ?_⟩
    · rw [← happens, overwrite_eq]
      exact congrArg _ (funext fun x => by have := (holds v hv).2 x; grind [mix])
    · simp only [actual, added]
      rw [sum_erase (l := K.holders x) (List.mem_filter.mpr ⟨hv, decide_eq_true hx⟩)]

/-- The stored form. An event has a bit for each choice of values, and a bear without one takes the rest. -/
def stored (weights : List (List Nat)) (seats : List (List Nat × Option Nat)) : Cover :=
  let held v := (seats.getD v ([], none)).1
  let own v (values : Values) := (seats.getD v ([], none)).2.any fun event =>
    hasBit event ((held v).foldl (fun place x => place * (weights.getD x []).length + values x) 0)
  let bears := List.range seats.length
  { bears, held, weights := (weights.getD · []), variables := List.range weights.length
    event v values := if (seats.getD v ([], none)).2.isSome then own v values else bears.all (!own · values) }

end Cover

end Hats
