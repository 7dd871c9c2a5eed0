import Hats.Loss.Classes
import Hats.Loss.Follower
import Hats.Loss.Hanging
import Hats.Loss.Leaf
import Hats.Loss.Merge
import Hats.Loss.Remainder
import Hats.Loss.Restrict

/-! The checker of losses. Each step turns a won game into a won game, and the last game has no bear. A game within a
step, such as one that SAT refutes, is a theorem of its own. -/

namespace Hats

inductive Loss where
  | ease (bear colors guesses : Nat)
  | idle (bear : Nat)
  | leaf (bear neighbour : Nat)
  | follower (bear seen : Nat)
  | merge (bears : List Nat) (into guesses : Nat) (proof : Shearer)
  | restrict (bears : List Nat) (colorings : List (List Nat))
  | hanging (joint : Nat) (block : List Nat) (guesses : Nat) (lost : Lost)
  | shearer (bears : List Nat) (proof : Shearer)
  | within (bears places : List Nat) (lost : Lost)

/-- Each step looks only at its own bears and at those who watch them, so its time does not grow with the game. -/
noncomputable def Loss.apply (proper : Bool) (base : Setup) (R : Remainder) (step : Loss) : Option Remainder :=
  let P := R.setup base
  match step with
  | ease v h g => if proper = true → h ≤ P.colors v then (P.adjust v h g).map (R.after · [] [v]) else none
  | idle v =>
    if proper = false ∧ R.Has base v ∧ 0 < P.colors v ∧ P.guesses v = 0 then some (R.after P [v] []) else none
  | leaf l v =>
    if R.Has base l ∧ R.Has base v ∧ l ≠ v ∧ P.guesses l + proper.toNat < P.colors l ∧ (∀ w ∈ P.looks l, w = v) ∧
      ∀ u ∈ R.watchers base [l], u = v
    then some (R.after (P.pruned proper l v) [l] [v]) else none
  | follower u v =>
    if proper = false ∧ R.Has base u ∧ R.Has base v ∧ (P.around [u, v]).IsFollower u v
    then some (R.after (P.unfollowed u v) [u] [v]) else none
  | merge M m g s =>
    if proper = false ∧ (∀ v ∈ M, R.Has base v) ∧ (P.around (M ++ R.watchers base M)).Merges M m g s
    then some (R.after (P.merged M m g) (M.filter (· ≠ m)) [m]) else none
  | restrict M colorings =>
    let points := colorings.map (partner M)
    if (∀ v ∈ M, R.Has base v) ∧ (P.around M).Restricts proper M points
    then some (R.after (P.restricted proper M points) M (R.watchers base M)) else none
  | hanging x B k L =>
    if (∀ v ∈ x :: B, R.Has base v) ∧ (∀ u ∈ R.watchers base B, u ∈ x :: B) ∧ x ∉ B ∧
      (∀ v ∈ B, (∀ w ∈ P.looks v, w ∈ x :: B) ∧ (proper = true → P.colors x ≤ P.colors v)) ∧
      L.Holds (P.block x B k) proper L.setup.bears
    then some (R.after { P with guesses := put P.guesses x k } B [x]) else none
  | shearer M s =>
    if proper = false ∧ R.IsClosed base false M ∧ s.Valid (P.only M) ∧ 0 < nums s.chain * product P.colors M
    then some (R.after P M []) else none
  | within M places L =>
    if R.IsClosed base proper M ∧ L.Holds (P.only M) proper places then some (R.after P M []) else none

/-- A bear that only loses colours need not read its hat anew, so the colourings stay proper. -/
theorem WonIf.ease {P Q : Setup} {v h g} (won : WonIf true P) (fewer : h ≤ P.colors v) (step :
    P.adjust v h g = some Q) :
    WonIf true Q := by
  simp only [Setup.adjust, Option.ite_none_right_eq_some, Option.some.injEq] at step
  obtain ⟨⟨pos, enough⟩, rfl⟩ := step
  have ⟨f, ⟨few, blind⟩, wins⟩ := won
  refine ⟨fun w a => if w = v then spread (P.colors v) (P.guesses v) h (f w a) else f w a,
    ⟨fun w hw a => ?_, fun w hw a b same => by rw [blind w hw a b same]⟩, fun a fits apart => ?_⟩
  · by_cases is : w = v <;> simp only [put_apply, is, if_true, if_false]
    · exact Nat.le_trans (length_spread (few v (is ▸ hw) a)) enough
    · exact few w hw a
  · have fitted : P.Fits a := fun w hw => by have := fits w hw; grind [put_apply]
    have ⟨w, hw, right⟩ := wins a fitted apart
    refine ⟨w, hw, ?_⟩
    by_cases is : w = v
    · subst is
      simpa using mem_spread (by simpa [put_apply] using fits w hw) (by rwa [Nat.mod_eq_of_lt (fitted w hw)])
    · simpa [is]

theorem Setup.restricted_guesses {P : Setup} {p M points v} (unseen : ∀ w ∈ P.looks v, w ∉ M) :
    (P.restricted p M points).guesses v ≤ P.guesses v := by
  have blind x : P.sight M v x = [] := by simpa [Setup.sight]
  have one : (distinct (points.map (P.sight M v))).length ≤ 1 :=
    length_le_of_nodup (m := [[]]) (nodup_distinct _) (by simp +contextual [blind])
  have none : P.taken p M points v = [] := by cases p <;> simp [Setup.taken, blind]
  have := Nat.mul_le_mul_right (P.guesses v) one
  simp only [Setup.restricted, none, List.length_nil]
  omega

theorem Loss.keeps_won {base : Setup} {R S : Remainder} {p} {step : Loss} (honest : ∀ v ∈ base.bears, v ∉ base.looks v)
    (won : WonIf p (R.setup base)) (h : step.apply p base R = some S) : WonIf p (S.setup base) := by
  have plain (is : p = false) : Won (R.setup base) := wonIf_false.mp (is ▸ won)
  have honest v (hv : v ∈ (R.setup base).bears) : v ∉ (R.setup base).looks v :=
    fun sees => honest v (List.mem_filter.mp hv).1 (List.mem_filter.mp sees).1
  have watches := @Remainder.mem_watchers R base
  have dropped {M} (won : WonIf p ((R.setup base).without M)) : WonIf p ((R.after (R.setup base) M []).setup base) :=
    won.after (by simp +contextual [Setup.without])
  cases step <;> simp only [apply, Option.ite_none_right_eq_some, Option.some.injEq, Remainder.has_iff,
      Option.map_eq_some_iff] at h
  case ease =>
    obtain ⟨fewer, Q, step, rfl⟩ := h
    have eased : WonIf p Q := by
      cases p
      · exact ((plain rfl).adjust step).wonIf _
      · exact won.ease (fewer rfl) step
    simp only [Setup.adjust, Option.ite_none_right_eq_some, Option.some.injEq] at step
    exact eased.after (by simp +contextual [← step.2, put_apply])
  case idle => exact h.2 ▸ dropped (((plain h.1.1).idle h.1.2).wonIf _)
  case leaf l v =>
    obtain ⟨⟨hl, hv, other, lt, alone, unseen⟩, rfl⟩ := h
    exact (won.leaf ⟨hl, hv, other, lt, honest v hv, alone, fun u hu sees =>
        unseen u (watches hu sees (by simp))⟩).after
      (by simp +contextual [Setup.pruned, Setup.without, put_apply])
  case follower =>
    obtain ⟨⟨is, hu, hv, _, _, follows⟩, rfl⟩ := h
    exact (((plain is).follower ⟨hu, hv, follows⟩).wonIf _).after
        (by simp +contextual [Setup.unfollowed, Setup.without, put_apply])
  case merge M m g s =>
    obtain ⟨⟨is, present, hm, inside, outside, valid⟩, rfl⟩ := h
    refine (((plain is).merge ⟨hm, fun v hv => ⟨present v hv, (inside v hv).2⟩,
      fun u hu out w sees hw => outside u (List.mem_append_right _ (watches hu sees hw)) out w sees hw,
          valid⟩).wonIf _).after ?_
    simp only [Setup.merged, put_apply]
    grind
  case restrict M _ =>
    obtain ⟨⟨present, _, restricts⟩, rfl⟩ := h
    refine (won.restrict ⟨present, restricts⟩).after fun v hv => ?_
    have ⟨hv, kept⟩ := Setup.mem_without.mp hv
    exact ⟨hv, kept, by simp [Setup.restricted, Setup.without],
      fun far => ⟨rfl, Setup.restricted_guesses fun w sees hw => far (watches hv sees hw)⟩⟩
  case hanging x B k L =>
    obtain ⟨⟨present, unseen, out, inside, holds⟩, rfl⟩ := h
    have ⟨hx, present⟩ := List.forall_mem_cons.mp present
    exact (won.hanging ⟨hx, out, honest x hx, fun v hv => ⟨present v hv, inside v hv⟩,
      fun u hu w sees hw => unseen u (watches hu sees hw)⟩ holds.lost).after
          (by simp +contextual [Setup.without, put_apply])
  case shearer =>
    obtain ⟨⟨rfl, closed, valid, pos⟩, rfl⟩ := h
    exact dropped (won.drop closed.setup fun won => Shearer.lost valid pos (wonIf_false.mp won))
  case within => exact h.2 ▸ dropped (won.drop h.1.1.setup h.1.2.lost)

noncomputable def Loss.empties (proper : Bool) (base : Setup) : List Loss → Remainder → Bool
  | [], R => (R.setup base).bears.isEmpty
  | step :: rest, R => (step.apply proper base R).any fun S => strictly S.gone fun gone =>
      empties proper base rest ⟨gone, S.numbers⟩

noncomputable def Loss.check (proper : Bool) (steps : List Loss) (P : Setup) : Bool :=
  decide (∀ v ∈ P.bears, v ∉ P.looks v) && empties proper P steps ⟨0, .leaf⟩

theorem Loss.lost (steps : List Loss) {p} {P : Setup} (checked : check p steps P = true) : ¬ WonIf p P := by
  intro won
  have ⟨honest, emptied⟩ := Bool.and_eq_true_iff.mp checked
  have left : WonIf p (Remainder.setup ⟨0, .leaf⟩ P) := won.mono (by simp +contextual [Remainder.setup, hasBit_eq])
  generalize Remainder.mk 0 .leaf = R at left emptied
  clear checked
  induction steps generalizing R with
  | nil =>
    have ⟨_, _, wins⟩ := left
    simpa [Setup.Fits, Setup.Proper, List.isEmpty_iff.mp emptied] using wins id
  | cons step rest ih =>
    have ⟨S, applied, emptied⟩ := (Option.any_eq_true ..).mp emptied
    rw [strictly_eq] at emptied
    exact ih S (keeps_won (of_decide_eq_true honest) left applied) emptied

theorem Loss.sound (kind : Kind) (steps : List Loss) {game : Game}
    (checked : check kind.isProper steps (kind.setup game) = true) : ¬ kind.Wins game :=
  fun wins => lost steps checked ((kind.wins_iff _).mp wins)

end Hats
