import Hats.Spine.Covers
import Hats.Win.Table

/-! Pages see only the spine, whose colourings are *points*. A case is a list of points on which all pages may be wrong.
Its bets cover those, and each other point that they miss, and that could join the list, gives a further case. -/

namespace Hats.Pages

/-- A bear of the spine guesses a colour on one of its views. -/
structure Bet where
  bear : Nat
  view : Nat
  color : Nat
deriving DecidableEq

structure Point where
  /-- The bet of each bear that would be right. -/
  bets : List Bet
  /-- For each colour, a bit for each page that guesses it or does not have it. -/
  guessed : List Nat
deriving DecidableEq

def onView (bets : List Bet) (bear view : Nat) : List Bet := bets.filter fun b => b.view == view && b.bear == bear

def Few (guesses : Nat → Nat) (bets : List Bet) : Prop := ∀ v view, (onView bets v view).length ≤ guesses v

def isMet (bets options : List Bet) : Bool := options.any fun b => (onView bets b.bear b.view).any (·.color == b.color)

/-- Takes the first option with a guess to spare, unless one is taken already. -/
def offer (guesses : Nat → Nat) (bets options : List Bet) : List Bet :=
  if isMet bets options then bets
  else (options.find? fun b => (onView bets b.bear b.view).length < guesses b.bear).toList ++ bets

theorem few_offers {guesses bets} (few : Few guesses bets) (l : List (List Bet)) :
    Few guesses (l.foldl (offer guesses) bets) := by
  induction l generalizing bets with
  | nil => exact few
  | cons options l ih =>
    refine ih fun v view => ?_
    have := few v view
    unfold offer
    cases found : options.find? fun b => (onView bets b.bear b.view).length < guesses b.bear with
    | none => simpa
    | some b => have := List.find?_some found; grind [onView]

/-- Page `j` wears `hats j`, and none of the first `n` has its bit. -/
def AllWrong (n : Nat) (hats : Nat → Nat) (guessed : List Nat) : Prop :=
  ∀ j < n, ∃ set, guessed[hats j]? = some set ∧ set.testBit j = false

def joined (a b : List Nat) : List Nat := List.zipWith (· ||| ·) a b

theorem AllWrong.joined {n hats a b} (first : AllWrong n hats a) (second : AllWrong n hats b) :
    AllWrong n hats (joined a b) := fun j lt => by
  have := first j lt
  have := second j lt
  grind [Pages.joined]

/-- No page guesses all its colours. -/
def isOpen (all : Nat) (guessed : List Nat) : Bool := guessed.foldr (· &&& ·) all == 0

theorem AllWrong.isOpen {n hats guessed} (wrong : AllWrong n hats guessed) : isOpen (2 ^ n - 1) guessed = true := by
  have common j : (guessed.foldr (· &&& ·) (2 ^ n - 1)).testBit j = true → j < n ∧ ∀ set ∈ guessed,
      set.testBit j = true := by
    clear wrong
    induction guessed <;> grind
  refine beq_iff_eq.mpr (Nat.eq_of_testBit_eq fun j => ?_)
  have := wrong j
  have := common j
  grind

/-- Goes into the case of each missed point. The later cases need not have that point. -/
def further (go : Point → List Point → List Nat → Option (List Nat)) :
    List Point → List Point → List Nat → Option (List Nat)
  | [], _, tape => some tape
  | p :: missed, possible, tape => (go p (possible.erase p) tape).bind (further go missed (possible.erase p))

/-- Reads a case and all its further ones from the tape. -/
def cases (guesses : Nat → Nat) (all : Nat) :
    Nat → List Point → List Nat → List Nat → List Point → List Nat → Option (List Nat)
  | 0, _, _, _, _, _ => none
  | depth + 1, chosen, seats, guessed, candidates, tape =>
    let changed := tape.headD 0
    let seats := seats.take (chosen.length - changed) ++ tape.tail.take changed
    let possible := candidates.filter fun p => isOpen all (joined guessed p.guessed)
    let options := List.zipWith (fun p seat => p.bets[seat]?.toList) chosen seats ++ possible.map (·.bets)
    let bets := options.foldl (offer guesses) []
    if chosen.all (isMet bets ·.bets) then
      further (fun p => cases guesses all depth (chosen ++ [p]) seats (joined guessed p.guessed))
        (possible.filter (!isMet bets ·.bets)) possible (tape.tail.drop changed)
    else none

theorem of_cases {guesses n hats depth chosen seats guessed candidates tape result} {S : Point → Prop}
    (wrong : ∀ p, S p → AllWrong n hats p.guessed)
    (checked : cases guesses (2 ^ n - 1) depth chosen seats guessed candidates tape = some result)
    (soFar : AllWrong n hats guessed) (among : ∀ p, S p → p ∈ chosen ∨ p ∈ candidates) :
    ∃ bets, Few guesses bets ∧ ∀ p, S p → isMet bets p.bets = true := by
  induction depth generalizing chosen seats guessed candidates tape result with
  | zero => cases checked
  | succ depth ih =>
    simp only [cases, Option.ite_none_right_eq_some, List.all_eq_true] at checked
    have among p (hp : S p) : p ∈ chosen ∨ p ∈ candidates.filter fun p =>
        isOpen (2 ^ n - 1) (joined guessed p.guessed) :=
      (among p hp).imp id fun h => List.mem_filter.mpr ⟨h, (soFar.joined (wrong p hp)).isOpen⟩
    generalize candidates.filter _ = possible, tape.tail.drop _ = tape', _ ++ tape.tail.take _ = seats' at checked among
    generalize made : List.foldl (offer guesses) [] _ = bets at checked
    have few : Few guesses bets := made ▸ few_offers (by simp [Few, onView]) _
    obtain ⟨met, checked⟩ := checked
    have listed p (hp : S p) : isMet bets p.bets = true ∨ p ∈ possible.filter (!isMet bets ·.bets) := by
      have := among p hp; grind
    generalize possible.filter _ = missed at checked listed
    clear made
    induction missed generalizing possible tape' with
    | nil => exact ⟨bets, few, by simpa using listed⟩
    | cons q missed later =>
      have ⟨_, first, rest⟩ := Option.bind_eq_some_iff.mp checked
      have erased p (hp : S p) : p = q ∨ p ∈ chosen ∨ p ∈ possible.erase q := by have := among p hp; grind
      by_cases member : S q
      · exact ih first (soFar.joined (wrong q member)) (by grind)
      · apply later (possible := possible.erase q) <;> first | exact rest | grind

structure Page where
  colors : Nat
  guesses : Nat
  table : Table

def Page.bets (page : Page) (x : Arrangement) : List Nat := page.table.bets page.guesses x

/-- The spine has the first bears, and the pages the others. -/
structure Book where
  spine : List Seat
  pages : List Page

namespace Book

noncomputable def page (B : Book) (j : Nat) : Page := nth ⟨0, 0, [], 0, 0⟩ B.pages j

noncomputable def setup (B : Book) : Setup :=
  let k := B.spine.length
  seated (List.range (k + B.pages.length)) fun v =>
    if v < k then { (listed B.spine).seat v with looks := (listed B.spine).looks v ++ List.range' k B.pages.length }
    else ⟨(B.page (v - k)).colors, (B.page (v - k)).guesses, (B.page (v - k)).table.looks.map (·.1)⟩

def viewOf (B : Book) (v : Nat) (x : Arrangement) : Nat :=
  view (((listed B.spine).looks v).map fun w => (w, (listed B.spine).colors w)) x 0

def point (B : Book) (most : Nat) (x : Arrangement) : Point :=
  ⟨(List.range B.spine.length).map fun v => ⟨v, B.viewOf v x, x v⟩,
    (List.range most).map fun c => pack (B.pages.map fun page => page.colors ≤ c || (page.bets x).contains c)⟩

/-- No page has more than `most` colours. -/
def check (B : Book) (most : Nat) (tape : List Nat) : Bool :=
  let (Q, k) := (listed B.spine, B.spine.length)
  let points := (arrangements Q.colors Q.bears.reverse).map (B.point most)
  decide ((∀ v < k, ∀ w ∈ Q.looks v, w < k) ∧ ∀ page ∈ B.pages, page.colors ≤ most ∧ ∀ look ∈ page.table.looks,
      look.1 < k) &&
    (cases Q.guesses (2 ^ B.pages.length - 1) (points.length + 1) [] [] (List.replicate most 0) points tape).isSome

theorem won {B : Book} {most tape} (checked : B.check most tape = true) : Won B.setup := by
  simp only [check, Bool.and_eq_true, decide_eq_true_eq, Option.isSome_iff_exists] at checked
  have ⟨⟨inward, pages⟩, _, checked⟩ := checked
  have spine v : v ∈ (listed B.spine).bears ↔ v < B.spine.length := List.mem_range
  have all v : v ∈ B.setup.bears ↔ v < B.spine.length + B.pages.length := List.mem_range
  have page j (lt : j < B.pages.length) : B.pages[j] = B.page j := by simp [Book.page, lt]
  let hats (a : Arrangement) j := a (B.spine.length + j)
  refine Won.by_spine (Q := listed B.spine) (fun v => (B.page (v - B.spine.length)).bets)
    (fun a x => AllWrong B.pages.length (hats a) (B.point most x).guessed) (fun v hv => ?_) (fun v _ out => ?_)
    (fun v hv a b same => ?_) fun a fits wrong => ?_
  · simp +contextual [setup, seated, Setup.seat, (spine v).mp hv, Nat.lt_add_right]
  · simp only [setup, seated, mt (spine v).mpr out, if_false, Page.bets, Table.bets, List.forall_mem_map]
    exact ⟨by simp, fun a b same => by rw [view_congr same]⟩
  · refine funext fun x => propext (forall_congr' fun j => forall_congr' fun lt => ?_)
    simp only [hats, same (B.spine.length + j) (by simp [setup, seated, (spine v).mp hv, lt])]
  have worn j (lt : j < B.pages.length) : hats a j < (B.page j).colors ∧ hats a j < most := by
    have own : hats a j < (B.page j).colors := by
      simpa [setup, seated, Nat.not_lt.mpr (Nat.le_add_right ..)] using fits (B.spine.length + j) (by simp [all, lt])
    exact ⟨own, Nat.lt_of_lt_of_le own (page j lt ▸ (pages _ (List.getElem_mem lt)).1)⟩
  refine ⟨?_, fun j lt => ?_⟩
  · have ⟨bets, few, met⟩ := of_cases (hats := hats a)
      (S := fun p => p ∈ (arrangements (listed B.spine).colors (listed B.spine).bears.reverse).map (B.point most) ∧
        AllWrong B.pages.length (hats a) p.guessed)
      (fun _ h => h.2) checked (fun j lt => by simp [(worn j lt).2]) fun _ h => .inr h.1
    refine ⟨fun v x => (onView bets v (B.viewOf v x)).map (·.color), ⟨fun v _ x => by simpa using few v _,
      fun v _ x y same => by rw [viewOf, view_congr (List.forall_mem_map.mpr same), viewOf]⟩, fun x fits member => ?_⟩
    have ⟨y, hy, same⟩ := exists_arrangement (l := (listed B.spine).bears.reverse) fun v hv =>
        fits v (List.mem_reverse.mp hv)
    simp only [List.mem_reverse, spine] at same
    have alike : B.point most y = B.point most x := by
      rw [point, point, Point.mk.injEq]
      refine ⟨List.map_congr_left fun v hv => ?_,
        List.map_congr_left fun c _ => congrArg pack (List.map_congr_left fun p hp => ?_)⟩
      · have lt := List.mem_range.mp hv
        rw [same v lt, viewOf, view_congr (b := x) (List.forall_mem_map.mpr fun w hw => same w (inward v lt w hw)),
            viewOf]
      · simp only [Page.bets, Table.bets, view_congr (b := x) fun look hl => same _ ((pages p hp).2 look hl)]
    simpa [isMet, point, spine] using met _ ⟨alike ▸ List.mem_map_of_mem hy, member⟩
  · have := wrong (B.spine.length + j) (by simp [all, lt]) (by simp [spine])
    simp only [Nat.add_sub_cancel_left] at this
    simpa [point, (worn j lt).2, (worn j lt).1, lt, page j lt] using this

end Book

end Hats.Pages
