import Hats.Embed
import Hats.Loss.Removal

/-! The hats of the bears `M` are restricted to some *points* that they cannot cover, and `M` goes. The others make
every guess that they would make on any point. In a proper game they also guess each colour that they see on a point. -/

namespace Hats

/-- What `v` sees of a point. -/
def Setup.sight (P : Setup) (M : List Nat) (v : Nat) (x : Arrangement) : List Nat :=
  ((P.looks v).filter (· ∈ M)).map x

/-- For every `t`, this bounds how many of the hats `g` guesses can get. -/
def gets (hats : List Nat) (g t : Nat) : Nat := t * g + sum (distinct hats) fun c => hats.count c - t

theorem le_gets {hats guessed : List Nat} {g} (few : guessed.length ≤ g) (t) :
    sum hats (fun c => if c ∈ guessed then 1 else 0) ≤ gets hats g t := by
  have each c : sum (hats.filter (· = c)) (fun c => if c ∈ guessed then 1 else 0) ≤
      t * (if c ∈ guessed then 1 else 0) + (hats.count c - t) := by
    rw [sum_congr (g := fun _ => if c ∈ guessed then 1 else 0) (by simp +contextual), sum_const]
    have : (hats.filter (· = c)).length = hats.count c := (List.count_eq_length_filter ..).symm
    split <;> omega
  refine Nat.le_trans (sum_le_groups hats id _) (Nat.le_trans (sum_le fun c _ => each c) ?_)
  rw [sum_add, sum_mul, List.map_id]
  exact Nat.add_le_add_right (Nat.mul_le_mul_left _ (Nat.le_trans (sum_mem_le (nodup_distinct _) _) few)) _

/-- The best `t` is the least for which at most `g` colours are more frequent. -/
def threshold (hats : List Nat) (g : Nat) : Nat :=
  let counts := (distinct hats).map hats.count
  ((List.range hats.length).find? fun t => counts.countP (t < ·) ≤ g).getD 0

/-- The most points on which `v` can be right. -/
def Setup.reach (P : Setup) (M : List Nat) (points : List Arrangement) (v : Nat) : Nat :=
  sum (distinct (points.map (P.sight M v))) fun view =>
    let hats := (points.filter (P.sight M v · = view)).map (· v)
    gets hats (P.guesses v) (threshold hats (P.guesses v))

theorem Setup.Allows.same_sight {P : Setup} {f M v x y} (allowed : P.Allows f) (hv : v ∈ P.bears) (a)
    (same : P.sight M v x = P.sight M v y) : f v (mix M x a) = f v (mix M y a) := by
  have same := List.map_inj_left.mp same
  exact allowed.blind v hv _ _ (by grind [mix])

theorem Setup.Allows.right_le_reach {P : Setup} {f v} (allowed : P.Allows f) (hv : v ∈ P.bears) (M points a) :
    sum points (fun x => if x v ∈ f v (mix M x a) then 1 else 0) ≤ P.reach M points v := by
  refine Nat.le_trans (sum_le_groups points (P.sight M v) _) (sum_le fun view seen => ?_)
  obtain ⟨y, _, rfl⟩ := List.mem_map.mp (mem_distinct.mp seen)
  refine Nat.le_trans (Nat.le_of_eq ?_) (le_gets (allowed.few v hv (mix M y a)) _)
  rw [sum_map]
  exact sum_congr fun x hx => by rw [allowed.same_sight hv a (of_decide_eq_true (List.mem_filter.mp hx).2)]

def Setup.Restricts (P : Setup) (proper : Bool) (M : List Nat) (points : List Arrangement) : Prop :=
  (∀ v ∈ M, v ∈ P.bears) ∧ (∀ x ∈ points, ∀ v ∈ M, x v < P.colors v) ∧ sum M (P.reach M points) < points.length ∧
    (proper = true → (∀ x ∈ points, (P.only M).Proper x) ∧ ∀ v ∈ M, ∀ w ∈ P.looks v, v ∈ P.looks w)

instance (P : Setup) (p M points) : Decidable (P.Restricts p M points) := by unfold Setup.Restricts; infer_instance

/-- The colours that `v` cannot wear beside some point. -/
def Setup.taken (P : Setup) (proper : Bool) (M : List Nat) (points : List Arrangement) (v : Nat) : List Nat :=
  if proper then (distinct (points.flatMap (P.sight M v))).filter (· < P.colors v) else []

def Setup.restricted (P : Setup) (proper : Bool) (M : List Nat) (points : List Arrangement) : Setup :=
  { P.without M with
    guesses := fun v =>
      min ((distinct (points.map (P.sight M v))).length * P.guesses v + (P.taken proper M points v).length)
        (P.colors v) }

theorem WonIf.restrict {P : Setup} {p M points} (won : WonIf p P) (restricts : P.Restricts p M points) :
    WonIf p (P.restricted p M points) := by
  have ⟨present, fitting, uncovered, ifProper⟩ := restricts
  have ⟨f, allowed, wins⟩ := won
  let point v view : Arrangement := (points.find? (P.sight M v · = view)).getD id
  let bets v a := (distinct (points.map (P.sight M v))).flatMap fun view => f v (mix M (point v view) a)
  refine ⟨fun v a => below (P.colors v) (bets v a ++ P.taken p M points v),
    ⟨fun v hv a => ?_, fun v hv a b same => ?_⟩, fun a fits apart => ?_⟩
  · have : (bets v a).length ≤ _ := length_flatMap_le fun _ => allowed.few v (Setup.mem_without.mp hv).1 _
    have := length_below (P.colors v) (bets v a ++ P.taken p M points v)
    simp only [Setup.restricted, List.length_append] at this ⊢
    omega
  · simp only [bets, fun x => (allowed.without M x).blind v hv a b same]
  · refine Classical.byContradiction fun none => ?_
    have wrong v (hv : v ∈ P.bears) (kept : v ∉ M) : a v ∉ bets v a ++ P.taken p M points v := fun right =>
      have hv := Setup.mem_without.mpr ⟨hv, kept⟩
      none ⟨v, hv, mem_below.mpr ⟨fits v hv, right⟩⟩
    have covered x (hx : x ∈ points) : 1 ≤ sum M fun v => if x v ∈ f v (mix M x a) then 1 else 0 := by
      have ⟨v, hv, right⟩ := wins (mix M x a) (.mix (fitting x hx) fits) fun proper v hv w sees hw => by
        have differ u (hu : u ∈ P.bears) (kept : u ∉ M) t (sees : t ∈ P.looks u) (gone : t ∈ M) : a u ≠ x t :=
            fun e => by
          have lt : a u < P.colors u := fits u (Setup.mem_without.mpr ⟨hu, kept⟩)
          refine wrong u hu kept (List.mem_append_right _ ?_)
          simp only [Setup.taken, proper, if_true, List.mem_filter, mem_distinct, List.mem_flatMap]
          exact ⟨⟨x, hx, List.mem_map.mpr ⟨t, by simp [sees, gone], e.symm⟩⟩, decide_eq_true lt⟩
        by_cases first : v ∈ M <;> by_cases second : w ∈ M <;> simp only [mix, first, second, if_true, if_false]
        · exact (ifProper proper).1 x hx v first w (by simp [Setup.only, sees, second]) second
        · exact (differ w hw second v ((ifProper proper).2 v first w sees) first).symm
        · exact differ v hv first w sees second
        · exact apart proper v (Setup.mem_without.mpr ⟨hv, first⟩) w
            (List.mem_filter.mpr ⟨sees, by simpa⟩) (Setup.mem_without.mpr ⟨hw, second⟩)
      by_cases gone : v ∈ M
      · exact Nat.le_trans (by rw [if_pos (by simpa [mix, gone] using right)]; exact Nat.le_refl _) (le_sum gone _)
      · refine absurd (List.mem_append_left _ (List.mem_flatMap.mpr ⟨P.sight M v x, by simpa using ⟨x, hx, rfl⟩, ?_⟩))
          (wrong v hv gone)
        have alike : P.sight M v (point v (P.sight M v x)) = P.sight M v x := by
          have ⟨y, found⟩ := Option.isSome_iff_exists.mp
            (List.find?_isSome (xs := points) (p := (P.sight M v · = P.sight M v x)) |>.mpr ⟨x, hx, by simp⟩)
          simpa [point, found] using List.find?_some found
        rw [allowed.same_sight hv a alike]
        simpa [mix, gone] using right
    have all := sum_le covered
    rw [sum_comm, sum_const] at all
    have := sum_le fun v hv => allowed.right_le_reach (present v hv) M points a
    omega

end Hats
