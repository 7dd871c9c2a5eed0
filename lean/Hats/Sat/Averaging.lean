import Hats.Loss.Removal
import Hats.Loss.Shearer
import Hats.Sat.Indexing

/-! The fixed hats are chosen one component at a time, each so that its bears are right no more often than on average.
-/

namespace Hats

/-- Hats on which a sum does not depend only multiply it. -/
theorem sum_ignoring (colors : Nat → Nat) (p : Nat → Bool) (l : List Nat) {φ : Arrangement → Nat}
    (ignores : ∀ a b, (∀ w ∈ l.filter p, a w = b w) → φ a = φ b) :
    sum (arrangements colors l) φ * product colors (l.filter p) =
      sum (arrangements colors (l.filter p)) φ * product colors l := by
  induction l generalizing φ with
  | nil => rfl
  | cons v l ih =>
    have product_cons l : product colors (v :: l) = product colors l * colors v := rfl
    cases kept : p v <;> simp only [List.filter_cons, kept, if_true, Bool.false_eq_true, if_false] at ignores ⊢ <;>
      simp only [arrangements, sum_flatMap, sum_map, product_cons]
    · have same a c : φ (put a v c) = φ a := ignores _ _ (by grind [put_apply])
      simp only [same, sum_const, List.length_range, sum_mul]
      have := ih ignores
      grind
    · rw [← Nat.mul_assoc, ← Nat.mul_assoc, ih fun a b same => sum_congr fun c _ => ignores _ _ (by grind [put_apply])]

/-- Whoever is seen also sees. -/
def Setup.underlying (P : Setup) : Setup :=
  { P with looks := fun v => P.bears.filter fun w => w ∈ P.looks v ∨ v ∈ P.looks w }

theorem Setup.Allows.underlying {P : Setup} {f} (allowed : P.Allows f) (inside :
    ∀ v ∈ P.bears, ∀ w ∈ P.looks v, w ∈ P.bears) :
    P.underlying.Allows f :=
  ⟨allowed.few, fun v hv a b same => allowed.blind v hv a b fun w hw =>
    same w (by simp [Setup.underlying, hw, inside v hv w hw])⟩

namespace Encoding

variable {E : Encoding}

theorem sum_over (K) {φ : Arrangement → Nat} (ignores : ∀ a b, (∀ w ∈ E.over K, a w = b w) → φ a = φ b) :
    sum (E.colorings E.free) φ * (E.colorings (E.over K)).length = sum (E.colorings (E.over K)) φ *
        (E.colorings E.free).length := by
  by_cases empty : E.over K = []
  · rw [show φ = fun _ => φ id from funext fun a => ignores _ _ (by simp [empty])]
    simp only [sum_const]
    ac_rfl
  have some : E.free ≠ [] := fun none => empty (by simp [over, none])
  by_cases whole : E.diagonal = 0 <;> simp only [colorings, whole, empty, some, or_self, or_false, if_true, if_false]
  simp only [length_arrangements, over, ← List.filter_reverse]
  exact sum_ignoring _ _ _ fun a b same => ignores a b (by simpa [over] using same)

def rights (E : Encoding) (f : Guesses) (x : Arrangement) : Rights :=
  fun v a => mix E.fixed x a v ∈ f v (mix E.fixed x a)

theorem local_rights {f} (allowed : E.game.Allows f) (x) : E.Local (E.rights f x) := fun v hv a b same => by
  have same w (hw : w ∈ E.game.looks v ∨ w = v) : mix E.fixed x a w = mix E.fixed x b w := by grind [mix, mem_digits]
  simp only [rights, same v (.inr rfl), allowed.blind v hv _ _ fun w hw => same w (.inl hw)]

/-- The count follows from the one before it, and from the share on which Shearer's lemma has its component all wrong.
-/
def Follows (E : Encoding) (K before : Count) (s : Shearer) : Prop :=
  let P := E.game
  let (z, d, all) := (nums s.chain, dens s.chain, product P.colors K.component)
  let (t, t') := ((E.colorings (E.over K)).length, (E.colorings (E.over before)).length)
  before.bears = K.earlier ∧ s.Valid (P.only K.component).underlying ∧
    (K.summed = true → K.earlier = [] ∧ d * sum K.component (fun v => P.guesses v * all / P.colors v) + z * all ≤
      d * all) ∧
    d * t' * t + z * before.most * t < (K.most + 1) * d * t' + z * t' * t ∧ 0 < (E.colorings E.free).length

noncomputable instance (K before s) : Decidable (E.Follows K before s) := by unfold Follows; infer_instance

def Apart (E : Encoding) (K earlier : Count) : Prop :=
  ∀ v ∈ earlier.bears, v ∉ K.component ∧ ∀ w ∈ E.game.looks v, w ∉ K.component

def nothing : Count := ⟨[], [], false, 0⟩

/-- The counts, the last first, each with the proof for its component. -/
noncomputable def counted (E : Encoding) : List Count → List Shearer → Bool
  | [], _ => true
  | _ :: _, [] => false
  | K :: earlier, s :: proofs =>
    let _ K' : Decidable (E.Apart K K') := by unfold Apart; infer_instance
    decide ((∀ K' ∈ earlier, E.Apart K K') ∧ ∃ before ∈ nothing :: earlier, E.Follows K before s) &&
      E.counted earlier proofs

theorem Apart.same {K K' f} (apart : E.Apart K K') (allowed : E.game.Allows f) (present :
    ∀ v ∈ K'.bears, v ∈ E.game.bears) (x y a) :
    ∀ v ∈ K'.bears, E.rights f (mix K.component y x) v a = E.rights f x v a := fun v hv => by
  have ⟨own, seen⟩ := apart v hv
  refine decide_eq_decide.mpr ?_
  rw [allowed.blind v (present v hv) _ (mix E.fixed x a) (by grind [mix])]
  simp [mix, own]

theorem _root_.Hats.Count.score_congr {K : Count} {R S : Rights} {a} (same : ∀ v ∈ K.bears, R v a = S v a) :
    K.score R a = K.score S a := by
  rw [Count.score, Count.score, List.countP_congr (q := (S · a)) fun v hv => by rw [same v hv],
    Bool.eq_iff_iff.mpr (show K.bears.any (R · a) ↔ K.bears.any (S · a) by simp only [List.any_eq_true]; grind)]

/-- On one colouring of the free bears, the score is small on average over the hats of the component. -/
theorem Follows.on_average {K before s f} (follows : E.Follows K before s) (shaped : E.Shaped) (allowed :
    E.game.Allows f)
    (inside : ∀ v ∈ K.bears, v ∈ E.fixed) (apart : E.Apart K before) (x a) :
    let all := product E.game.colors K.component
    dens s.chain * sum (arrangements E.game.colors K.component) (fun y =>
      K.score (E.rights f (mix K.component y x)) a) +
      nums s.chain * all ≤ dens s.chain * all + nums s.chain * all * before.score (E.rights f x) a := by
  have ⟨same, valid, ifSummed, _⟩ := follows
  have present v (hv : v ∈ K.bears) := shaped.2.2.2.1 v (inside v hv)
  have own := allowed.only (fun v hv => present v (List.mem_append_right _ hv)) (mix E.fixed x a)
  have alike y v (hv : v ∈ K.component) :
      E.rights f (mix K.component y x) v a = decide (y v ∈ f v (mix K.component y (mix E.fixed x a))) := by
    have : mix E.fixed (mix K.component y x) a = mix K.component y (mix E.fixed x a) :=
      funext fun w => by have := fun hw => inside w (List.mem_append_right _ hw); grind [mix]
    simp only [rights, this, mix.eq_1 K.component y _ v, hv, if_true]
  intro all
  cases summed : K.summed
  · by_cases earlier : before.bears.any (E.rights f x · a)
    · have one : 1 ≤ before.score (E.rights f x) a := by
        unfold Count.score
        split
        · exact List.countP_pos_iff.mpr (List.any_eq_true.mp earlier)
        · simp [earlier]
      have most : sum (arrangements E.game.colors K.component) (fun y =>
          K.score (E.rights f (mix K.component y x)) a) ≤ all :=
        Nat.le_trans (sum_le (g := fun _ => 1) fun y _ => by simpa [Count.score, summed] using Bool.toNat_le _)
          (by simp [all, length_arrangements])
      exact Nat.add_le_add (Nat.mul_le_mul_left _ most) (Nat.le_mul_of_pos_right _ one)
    · have share : nums s.chain * all ≤ _ :=
        s.share valid (own.underlying fun _ _ _ hw => of_decide_eq_true (List.mem_filter.mp hw).2)
      have total : sum (arrangements E.game.colors K.component) (fun y =>
        K.score (E.rights f (mix K.component y x)) a) +
          wrong (E.game.only K.component) (fun v y => f v (mix K.component y (mix E.fixed x a))) K.component = all := by
        refine (sum_add ..).symm.trans
          ((sum_congr (g := fun _ => 1) fun y _ => ?_).trans (by simp [all, length_arrangements]))
        have none : K.earlier.any (E.rights f (mix K.component y x) · a) = false := by
          have := apart.same allowed (fun v hv => present v (List.mem_append_left _ (same ▸ hv))) x y a
          rw [← same]
          grind
        have := alike y
        simp only [Count.score, summed, Count.bears, List.any_append, none, Bool.false_or, Bool.false_eq_true, if_false]
        cases some : K.component.any (E.rights f (mix K.component y x) · a) <;> simp <;> grind
      have := congrArg (dens s.chain * ·) total
      simp only [Nat.mul_add] at this
      change _ ≤ _ * wrong (E.game.only K.component) _ K.component at share
      omega
  · have ⟨first, enough⟩ := ifSummed summed
    refine Nat.le_trans (Nat.le_trans (Nat.add_le_add_right (Nat.mul_le_mul_left _ ?_) _) enough) (Nat.le_add_right ..)
    simp only [Count.score, summed, if_true, Count.bears, first, List.nil_append, countP_eq_sum]
    rw [sum_comm]
    refine sum_le fun v hv => ?_
    have inGame := present v (List.mem_append_right _ hv)
    rw [Nat.le_div_iff_mul_le (shaped.2.1 v inGame), Nat.mul_comm, ← redraw hv, Nat.mul_comm, ← length_arrangements,
      ← sum_const]
    refine sum_le fun y _ => Nat.le_trans (Nat.le_of_eq (sum_congr fun c _ => ?_))
      (Nat.le_trans (sum_mem_le List.nodup_range _) (own.few v hv y))
    have unseen := own.blind v hv (put y v c) y fun w hw => by
      simp [put_apply, (shaped.1 v inGame w (List.mem_filter.mp hw).1).2]
    simp [alike _ v hv, unseen, put_apply]

theorem below_most {d z all N A E cost earlier t t' m most : Nat} (pos : 0 < all) (points : 0 < N)
    (mean : d * (all * A) + N * (z * all) ≤ N * (d * all) + z * all * E) (own : A * t = cost * N) (before :
      E * t' = earlier * N)
    (kept : earlier ≤ m) (enough : d * t' * t + z * m * t < (most + 1) * d * t' + z * t' * t) : cost ≤ most := by
  have mean : d * A + N * z ≤ N * d + z * E := Nat.le_of_mul_le_mul_left (by grind) pos
  have scaled := Nat.mul_le_mul_right (t * t') mean
  have own := congrArg (d * t' * ·) own
  have before := congrArg (z * t * ·) before
  have : cost * d * t' + z * t' * t ≤ d * t' * t + z * earlier * t := Nat.le_of_mul_le_mul_left (by grind) points
  have := Nat.mul_le_mul_right t (Nat.mul_le_mul_left z kept)
  exact Nat.le_of_lt_succ (Nat.lt_of_mul_lt_mul_right (a :=
    d) (Nat.lt_of_mul_lt_mul_right (a := t') (by simp only [Nat.succ_eq_add_one]; omega)))

theorem exists_hats {f counts proofs} (shaped : E.Shaped) (allowed : E.game.Allows f) (checked :
    E.counted counts proofs = true)
    (inside : ∀ K ∈ counts, ∀ v ∈ K.bears, v ∈ E.fixed) :
    ∃ x, E.game.Fits x ∧ ∀ K ∈ counts, E.Keeps (E.rights f x) K := by
  induction counts generalizing proofs with
  | nil => exact ⟨fun _ => 0, shaped.2.1, by simp⟩
  | cons K counts ih =>
    obtain _ | ⟨s, proofs⟩ := proofs
    · cases checked
    simp only [counted, Bool.and_eq_true, decide_eq_true_eq] at checked
    have ⟨⟨apart, before, listed, follows⟩, checked⟩ := checked
    have ⟨own, others⟩ := List.forall_mem_cons.mp inside
    have present v (hv : v ∈ E.fixed) := shaped.2.2.2.1 v hv
    have ⟨x, fits, keeps⟩ := ih checked others
    have ⟨isApart, isKept, isFixed⟩ :
        E.Apart K before ∧ E.Keeps (E.rights f x) before ∧ ∀ v ∈ before.bears, v ∈ E.fixed := by
      rcases List.mem_cons.mp listed with rfl | listed
      · simp [Apart, Keeps, nothing, Count.bears, show Count.score ⟨[], [], false, 0⟩ _ = fun _ => 0 from rfl]
      · exact ⟨apart _ listed, keeps _ listed, others _ listed⟩
    have pos : 0 < product E.game.colors K.component :=
      product_pos fun v hv => shaped.2.1 v (present v (own v (List.mem_append_right _ hv)))
    have ⟨y, hy, least⟩ := exists_le_mean (l := arrangements E.game.colors K.component)
      (fun y => sum (E.colorings E.free) (K.score (E.rights f (mix K.component y x))))
      (List.ne_nil_of_length_pos (length_arrangements .. ▸ pos))
    refine ⟨mix K.component y x, fun v hv => ?_, List.forall_mem_cons.mpr ⟨?_, fun K' hK => ?_⟩⟩
    · have := lt_of_mem_arrangements hy v
      have := fits v hv
      grind [mix]
    · have mean := sum_le (l := E.colorings E.free) fun a _ => follows.on_average shaped allowed own isApart x a
      simp only [sum_add, sum_const] at mean
      rw [sum_mul, sum_mul, sum_comm] at mean
      rw [length_arrangements] at least
      exact below_most pos follows.2.2.2.2 (Nat.le_trans (Nat.add_le_add_right (Nat.mul_le_mul_left _ least) _) mean)
        (sum_over K (shaped.score_congr (local_rights allowed _) own))
        (sum_over before (shaped.score_congr (local_rights allowed _) isFixed)) isKept follows.2.2.2.1
    · exact Nat.le_trans (Nat.le_of_eq (sum_congr fun a _ =>
        Count.score_congr ((apart K' hK).same allowed (fun v hv => present v (others K' hK v hv)) x y a))) (keeps K' hK)

end Encoding

end Hats
