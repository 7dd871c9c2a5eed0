import Hats.Copies.Ratios
import Hats.Copies.Squares
import Hats.Copies.Terms

/-! Copies of the hats are drawn. A win would give each term a mean of at least 0. -/

namespace Hats.Copies

/-- A bear is right, where each bear wears the copy that the frame names. -/
structure Event where
  bear : Nat
  frame : List Nat

structure Law where
  game : Setup
  distinct : Bool
  /-- The bear of each copy. -/
  owners : List Nat
  events : List Event
  /-- A frame for each arrangement of the sum. -/
  frames : List (List Nat)
  /-- The colours of one draw. -/
  sample : List Nat

namespace Law

variable (L : Law)

/-- Each bear has so many times its colours. -/
def urn (scale : Nat → Nat) : Urn := ⟨L.owners, fun v => L.game.colors v * scale v, L.distinct⟩

abbrev plain : Urn := L.urn fun _ => 1

def bear (e : Nat) : Nat := (L.events.getD e ⟨0, []⟩).bear

def frame (e : Nat) : Nat → Nat := each (L.events.getD e ⟨0, []⟩).frame

/-- The bear of an event, and the copies that it involves, its own first. -/
def uses (e : Nat) : Nat × List Nat := (L.bear e, (L.bear e :: L.game.looks (L.bear e)).map (L.frame e))

def own (e : Nat) : Nat := L.frame e (L.bear e)

/-- The other copies of the event's hat that must differ from its own. -/
def others (e : Nat) : List Nat := L.plain.rivals (L.plain.copies.erase (L.own e)) (L.own e)

def Owns (v copy : Nat) : Prop := copy < L.owners.length ∧ each L.owners copy = v

/-- The events are those on the view of `e`, with these copies of its hat. -/
def OnView (e : Nat) (events copies : List Nat) : Prop :=
  (events.map L.uses).isPerm (copies.map fun x => (L.bear e, x :: (L.uses e).2.tail)) = true

def IsExcess (t : Term) (e : Nat) : Prop :=
  L.Owns (L.bear e) (L.own e) ∧ L.own e ∉ (L.uses e).2.tail ∧ L.OnView e t.rivals (L.others e) ∧
    t.colors + (L.others e).length = L.game.colors (L.bear e) ∧ t.guesses = L.game.guesses (L.bear e) ∧
    ∀ other ∈ t.first ++ t.rivals, L.own e ∉ (L.uses other).2

/-- The copies in which a square differs from its last mirror. -/
def pairs (t : Term) : List (Nat × Nat) :=
  let copies (events : List Nat) := events.flatMap fun e => (L.uses e).2
  Hats.distinct (((copies t.first).zip (copies (t.mirrors.getLastD (0, [])).2)).filter fun p => p.1 ≠ p.2)

def IsSquare (t : Term) : Prop :=
  L.plain.ArePairs (L.pairs t) ∧
    (∀ p ∈ L.pairs t, p.1 < L.owners.length ∧ p.2 < L.owners.length ∧ ∀ e ∈ t.first, p.2 ∉ (L.uses e).2) ∧
    (t.mirrors.map fun m => (m.1, m.2.map L.uses)).isPerm
      ((L.plain.mirrors (L.pairs t)).map fun m => (m.1, t.first.map fun e => (L.bear e, (L.uses e).2.map m.2))) = true

def IsTerm (t : Term) : Prop := (∀ e ∈ t.event, L.IsExcess t e) ∧ (t.event = none → L.IsSquare t)

/-- Distinct copies of one hat are guessed on one view no more often than there are guesses. -/
def IsView (events : List Nat) (most : Nat) : Prop :=
  let e := events.headD 0
  L.Owns (L.bear e) (L.own e) ∧ L.game.guesses (L.bear e) ≤ most ∧ L.distinct = true ∧
    L.OnView e events (L.plain.rivals L.plain.copies (L.own e))

def Valid (S : Sum) : Prop :=
  (∀ v ∈ L.owners, v ∈ L.game.bears) ∧
    (∀ v ∈ L.game.bears, 0 < L.game.colors v ∧ L.game.guesses v ≤ L.game.colors v) ∧
    ((∀ x ∈ L.plain.copies, each L.sample x < L.plain.colors x) ∧ L.plain.Apart L.plain.copies (each L.sample)) ∧
    (∀ l ∈ S.arrangements, ∃ frame ∈ L.frames, ∀ v ∈ L.game.bears, L.Owns v (each frame v) ∧
      ∃ e ∈ l, L.uses e = (v, (v :: L.game.looks v).map (each frame))) ∧
    (∀ view ∈ S.views, L.IsView view.1 view.2) ∧ ∀ π ∈ S.group, ∀ t ∈ S.terms, L.IsTerm (t.moved (each π))

instance (v copy) : Decidable (L.Owns v copy) := by unfold Owns; infer_instance
instance (e events copies) : Decidable (L.OnView e events copies) := by unfold OnView; infer_instance
instance (t e) : Decidable (L.IsExcess t e) := by unfold IsExcess; infer_instance
instance (t) : Decidable (L.IsSquare t) := by unfold IsSquare Urn.ArePairs; infer_instance
instance (t) : Decidable (L.IsTerm t) := by unfold IsTerm; infer_instance
instance (events most) : Decidable (L.IsView events most) := by unfold IsView; dsimp only; infer_instance
instance (S) : Decidable (L.Valid S) := by
  unfold Valid
  exact @instDecidableAnd _ _ _ (@instDecidableAnd _ _ _
      (@instDecidableAnd _ _ _ (@instDecidableAnd _ _ _ inferInstance)))

def check (S : Sum) : Bool := decide (L.Valid S) && S.check

/-- A win with a multiple of the colours and the guesses, in which every bear makes all its guesses. -/
structure Exact where
  scale : Nat → Nat
  guessed : Nat → List Nat → Nat → Bool
  unscaled : L.distinct = true → scale = fun _ => 1
  pos : ∀ v ∈ L.game.bears, 0 < scale v
  count : ∀ v ∈ L.game.bears, ∀ seen,
    (List.range (L.game.colors v * scale v)).countP (guessed v seen) = L.game.guesses v * scale v
  wins : ∀ a : Arrangement, (∀ v ∈ L.game.bears, a v < L.game.colors v * scale v) →
    ∃ v ∈ L.game.bears, guessed v ((L.game.looks v).map a) (a v) = true

namespace Exact

variable {L} (X : L.Exact)

/-- Whether a bear is right on some copies, of which its own is the first. -/
def right (a : Arrangement) (uses : Nat × List Nat) : Bool :=
    X.guessed uses.1 (uses.2.map a).tail ((uses.2.map a).headD 0)

def happens (a : Arrangement) (e : Nat) : Bool := X.right a (L.uses e)

def bets (a : Arrangement) (e : Nat) : Nat → Bool := X.guessed (L.bear e) ((L.uses e).2.tail.map a)

abbrev draws : List Arrangement := (L.urn X.scale).draws L.plain.copies

theorem map_put {l : List Nat} {x} (unused : x ∉ l) (a c) : l.map (put a x c) = l.map a :=
  List.map_congr_left (by grind [put_apply])

theorem happens_put {e x} (unused : x ∉ (L.uses e).2) (a c) : X.happens (put a x c) e = X.happens a e := by
  simp only [happens, right, map_put unused]

theorem on_view {e events copies} (view : L.OnView e events copies) (a) :
    events.countP (X.happens a) = copies.countP (X.bets a e <| a ·) := by
  have same := (List.isPerm_iff.mp view).countP_eq (X.right a)
  rwa [List.countP_map, List.countP_map] at same

theorem excess {S : Sum} {t e} (event : t.event = some e) (valid : L.IsExcess t e) (hv : L.bear e ∈ L.game.bears)
    (pos : 0 < L.game.colors (L.bear e) * X.scale (L.bear e)) :
    0 ≤ total X.draws fun a => S.value t (X.happens a) := by
  have ⟨⟨lt, owner⟩, unseen, view, colors, guesses, others⟩ := valid
  have hx : L.own e ∈ L.plain.copies := List.mem_range.mpr lt
  have size : (L.urn X.scale).colors (L.own e) = L.game.colors (L.bear e) * X.scale (L.bear e) :=
      by simp only [Urn.colors, urn, owner]
  refine Int.nonneg_of_mul_nonneg_right (a := (L.urn X.scale).colors (L.own e)) ?_ (by omega)
  rw [draws, Urn.draws_perm (List.perm_cons_erase hx), Urn.draw_last (U := L.urn X.scale) hx
    (List.Nodup.not_mem_erase (l := L.plain.copies) List.nodup_range)]
  refine total_nonneg fun a ha => Int.le_of_eq (Eq.symm ?_)
  have own c : X.happens (put a (L.own e) c) e = X.bets a e c := by
    change X.guessed _ ((L.uses e).2.tail.map _) (put a (L.own e) c (L.own e)) = _
    rw [map_put unseen, put_apply, if_pos rfl]
    rfl
  have blind c o (ho : o ∈ t.first ++ t.rivals) := X.happens_put (others o ho) a c
  have rivals c : t.rivals.countP (X.happens (put a (L.own e) c)) = (L.others e).countP (X.bets a e <| a ·) :=
    (List.countP_congr fun o ho => by rw [blind c o (by simp [ho])]).trans (X.on_view view a)
  simp only [Sum.value, event, own, rivals, fun c => read_congr fun o ho => blind c o (List.mem_append_left _ ho),
      total_mul]
  refine Int.mul_eq_zero.mpr (.inr (Urn.excess_zero (U := L.urn X.scale) (k := X.scale (L.bear e))
    (fun _ => List.mem_of_mem_erase) ha _ ⟨size.trans (congrArg (· * _) colors.symm),
        size ▸ guesses ▸ X.count _ hv _⟩ ?_))
  cases distinct : L.distinct
  · simp [Urn.rivals, urn, distinct]
  · simp [X.unscaled distinct]

theorem square {S : Sum} {t} (event : t.event = none) (valid : L.IsSquare t) (pos :
    ∀ x < L.owners.length, 0 < (L.urn X.scale).colors x) :
    0 ≤ total X.draws fun a => S.value t (X.happens a) := by
  have ⟨paired, listed, mirrors⟩ := valid
  have unscaled pairs : (L.urn X.scale).mirrors pairs = L.plain.mirrors pairs := by
    cases distinct : L.distinct
    · induction pairs <;> simp_all only [Urn.mirrors, Urn.weight, urn, Bool.false_eq_true, if_false]
    · rw [X.unscaled distinct]
  let entry k (outcome : Nat) := ((S.table t).rows.getD outcome #[]).getD k 0
  let u k a := entry k (read (X.happens a) t.first)
  have value a : S.value t (X.happens a) = (S.table t).weight *
      total (List.range (S.table t).rank) fun k => u k a * (L.urn X.scale).mirrored (u k) (L.pairs t) a := by
    simp only [Sum.value, event, dot_eq, ← total_mul (List.range _) (_ : Nat), Urn.mirrored_eq, unscaled]
    rw [total_comm, ← total_mul]
    refine total_congr fun k _ => congrArg _ ?_
    have same := total_perm (List.isPerm_iff.mp mirrors) fun m => m.1 * (u k a * entry k (pack (m.2.map (X.right a))))
    simp only [total_map, List.map_map] at same
    rw [← total_mul]
    refine Eq.trans (total_congr fun m _ => ?_) (same.trans (total_congr fun m _ => ?_))
    · rw [read_eq _ m.2]; rfl
    · rw [Int.mul_left_comm]
      simp only [u, read_eq, Function.comp_def, right, List.map_map]
      rfl
  simp only [value, total_mul]
  rw [total_comm]
  exact Int.mul_nonneg (Int.natCast_nonneg _) <| total_nonneg fun k _ =>
    Urn.square_nonneg (U := L.urn X.scale) paired List.nodup_range (fun _ => id)
      (fun p hp => ⟨List.mem_range.mpr (listed p hp).1, List.mem_range.mpr (listed p hp).2.1, pos _ (listed p hp).1,
          rfl⟩)
      fun p hp a c => by simp only [u, read_congr fun e he => X.happens_put ((listed p hp).2.2 e he) a c]

theorem impossible (X : L.Exact) {S : Sum} (checked : L.check S = true) : False := by
  have ⟨valid, checked⟩ := Bool.and_eq_true_iff.mp checked
  have ⟨present, numbers, sample, framed, views, terms⟩ := of_decide_eq_true valid
  have owned x (lt : x < L.owners.length) : each L.owners x ∈ L.game.bears := present _ (by simp [each, lt])
  have pos v (hv : v ∈ L.game.bears) := Nat.mul_pos (numbers v hv).1 (X.pos v hv)
  have above : 0 ≤ total X.draws fun a => S.whole (X.happens a) := by
    simp only [Sum.whole]
    rw [total_comm]
    refine total_nonneg fun π hπ => total_comm .. ▸ total_nonneg fun t ht => ?_
    cases event : (t.moved (each π)).event with
    | none => exact X.square event ((terms π hπ t ht).2 event) fun x lt => pos _ (owned x lt)
    | some e =>
      have valid := (terms π hπ t ht).1 e event
      have hv := valid.1.2 ▸ owned _ valid.1.1
      exact X.excess event valid hv (pos _ hv)
  have negative a (ha : a ∈ X.draws) : S.whole (X.happens a) ≤ -1 := by
    refine Int.le_sub_one_of_lt (Sum.negative checked (Bool.and_eq_true_iff.mpr
      ⟨List.all_eq_true.mpr fun l hl => ?_, List.all_eq_true.mpr fun view hv => decide_eq_true ?_⟩))
    · have ⟨frame, _, covers⟩ := framed l hl
      have ⟨v, hv, right⟩ := X.wins (fun v => a (each frame v)) fun v hv => by
        have ⟨lt, owner⟩ := (covers v hv).1
        simpa only [Urn.colors, urn, owner] using lt_of_mem_arrangements (List.mem_filter.mp ha).1 _
            (List.mem_range.mpr lt)
      have ⟨e, he, same⟩ := (covers v hv).2
      exact List.any_eq_true.mpr ⟨e, he, by simpa [happens, same, Exact.right, Function.comp_def] using right⟩
    · have ⟨⟨lt, owner⟩, most, distinct, onView⟩ := views view hv
      have all := (Urn.free_perm (U := L.urn X.scale) (x := L.own (view.1.headD 0)) (fun _ => id) ha).countP_eq
          (X.bets a (view.1.headD 0))
      rw [show (L.urn X.scale).colors _ = _ from congrArg (fun v => L.game.colors v * X.scale v) owner, bets,
          X.count _ (owner ▸ owned _ lt),
        List.countP_append, List.countP_map, congrFun (X.unscaled distinct), Nat.mul_one] at all
      exact X.on_view onView a ▸ Nat.le_trans (all ▸ Nat.le_add_left ..) most
  have ⟨a, ha, same⟩ := exists_arrangement (colors := (L.urn X.scale).colors) (l := L.plain.copies) (a :=
      each L.sample) fun x hx =>
    Nat.lt_of_lt_of_le (sample.1 x hx) (Nat.mul_le_mul_left _ (X.pos _ (owned x (List.mem_range.mp hx))))
  have some : 0 < X.draws.length := List.length_pos_of_mem (a := a) <| List.mem_filter.mpr
    ⟨ha, decide_eq_true (sample.2.imp_of_mem fun hx hy h => by rwa [same _ hx, same _ hy])⟩
  have below := total_le negative
  rw [total_const] at below
  omega

end Exact

theorem lost {L : Law} {S : Sum} (checked : L.check S = true) : ¬ WonIf false L.game := fun won =>
  have numbers := (of_decide_eq_true (Bool.and_eq_true_iff.mp checked).1).2.1
  have ⟨guessed, count, wins⟩ := (wonIf_false.mp won).padded fun v hv => (numbers v hv).2
  Exact.impossible ⟨fun _ => 1, guessed, fun _ => rfl, by simp, by simpa, by simpa⟩ checked

/-- With smaller ratios, each bear takes a multiple of its colours and more guesses. -/
theorem ratios_lost {L : Law} {S : Sum} (checked : L.check S = true) (independent : L.distinct = false) :
    L.game.RatiosLost := fun h g smaller won =>
  have numbers := (of_decide_eq_true (Bool.and_eq_true_iff.mp checked).1).2.1
  have won := won.adjust_all (fun v => L.game.colors v * h v) (fun v => L.game.guesses v * h v) fun v hv =>
    have ⟨pos, le⟩ := smaller v hv
    ⟨fun _ => pos, by simpa [needed, Nat.mul_div_cancel _ pos, Nat.mul_comm (L.game.colors v) (g v)] using le⟩
  have ⟨guessed, count, wins⟩ := won.padded fun v hv => Nat.mul_le_mul_right _ (numbers v hv).2
  Exact.impossible ⟨h, guessed, by simp [independent], fun v hv => (smaller v hv).1, count, wins⟩ checked

end Law

end Hats.Copies
