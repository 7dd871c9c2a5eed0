import Hats.Loss.Removal

/-! A block `B` that meets the rest only at the bear `x` goes, and `x` guesses its *safe* colours: those with which it
or the block is right, whatever the block wears. With more than `k` safe colours, the block would win when `x` has `k +
1`. -/

namespace Hats

/-- A renaming of the colours below `h` that puts those with some property first. -/
theorem exists_renaming (p : Nat → Bool) (h : Nat) : ∃ π ρ : Nat → Nat, (∀ c, ρ (π c) = c) ∧ (∀ c < h, π c < h) ∧
    (∀ c, h ≤ c → π c = c) ∧ ∀ c < ((List.range h).filter p).length, p (π c) = true := by
  induction h with
  | zero => exact ⟨id, id, by simp⟩
  | succ h ih =>
    have ⟨π, ρ, inverse, inside, outside, first⟩ := ih
    rw [List.range_succ, List.filter_append, List.length_append]
    have few : ((List.range h).filter p).length ≤ h := Nat.le_trans (List.length_filter_le ..) (by simp)
    generalize ((List.range h).filter p).length = k at *
    have wider c (lt : c < h + 1) : π c < h + 1 :=
      if small : c < h then Nat.lt_succ_of_lt (inside c small) else (outside c (by omega)).symm ▸ lt
    by_cases last : p h
    · let swap c := if c = k then h else if c = h then k else c
      refine ⟨fun c => π (swap c), fun c => swap (ρ c), fun c => ?_, fun c lt => wider _ ?_, fun c le =>
        ?_, fun c lt => ?_⟩
      · simp only [inverse]; clear inverse inside outside first wider; grind
      · clear inverse inside outside first wider; grind
      · simp only [show swap c = c from (if_neg (by omega)).trans (if_neg (by omega)), outside c (by omega)]
      · have lt : c < k + 1 := by simpa [last] using lt
        by_cases is : c = k
        · simpa [swap, is, outside h]
        · simp only [show swap c = c from (if_neg is).trans (if_neg (by omega)), first c (by omega)]
    · exact ⟨π, ρ, inverse, wider, fun c le => outside c (by omega), by simpa [last]⟩

def Setup.Hangs (P : Setup) (proper : Bool) (x : Nat) (B : List Nat) : Prop :=
  x ∈ P.bears ∧ x ∉ B ∧ x ∉ P.looks x ∧
    (∀ v ∈ B, v ∈ P.bears ∧ (∀ w ∈ P.looks v, w ∈ x :: B) ∧ (proper = true → P.colors x ≤ P.colors v)) ∧
    ∀ u ∈ P.bears, ∀ w ∈ P.looks u, w ∈ B → u ∈ x :: B

instance (P : Setup) (p x B) : Decidable (P.Hangs p x B) := by unfold Setup.Hangs; infer_instance

def Setup.block (P : Setup) (x : Nat) (B : List Nat) (k : Nat) : Setup :=
  { P.only (x :: B) with colors := put P.colors x (k + 1) }

def Setup.Safe (P : Setup) (proper : Bool) (f : Guesses) (x : Nat) (B : List Nat) (a : Arrangement) (c : Nat) : Prop :=
  ∀ y, y x = c → (P.only (x :: B)).Fits y → (proper = true → (P.only (x :: B)).Proper y) →
    ∃ v ∈ x :: B, y v ∈ f v (mix (x :: B) y a)

open Classical in
theorem Setup.Hangs.few_safe {P : Setup} {p f x B k} (hangs : P.Hangs p x B) (allowed : P.Allows f)
    (lost : ¬ WonIf p (P.block x B k)) (a) : ((List.range (P.colors x)).filter (P.Safe p f x B a ·)).length ≤ k := by
  refine Nat.le_of_not_lt fun many => lost ?_
  have ⟨hx, _, _, inside, _⟩ := hangs
  have ⟨π, ρ, inverse, small, large, first⟩ := exists_renaming (P.Safe p f x B a ·) (P.colors x)
  have room : k < P.colors x := Nat.lt_of_lt_of_le many (Nat.le_trans (List.length_filter_le ..) (by simp))
  have ⟨few, blind⟩ := allowed.only (M := x :: B) (by grind) a
  -- In a proper game all bears rename their colours alike.
  let renamed (y : Arrangement) : Arrangement := fun v => if v = x ∨ p then π (y v) else y v
  refine ⟨fun v y => (f v (mix (x :: B) (renamed y) a)).map fun c => if v = x ∨ p then ρ c else c,
    ⟨fun v hv y => ?_, fun v hv y z same => ?_⟩, fun y fits apart => ?_⟩
  · exact (List.length_map ..).symm ▸ few v hv _
  · exact congrArg _ (blind v hv _ _ fun w hw => by simp only [renamed, same w hw])
  · have own : y x < k + 1 := by simpa [Setup.block, put_apply] using fits x (by simp [Setup.block, Setup.only])
    have safe : P.Safe p f x B a (π (y x)) := of_decide_eq_true (first (y x) (by omega))
    have ⟨v, hv, right⟩ := safe (renamed y) (by simp [renamed])
      (fun v hv => by
        have := fits v hv
        have := inside v
        have := small (y v)
        have := large (y v)
        simp only [Setup.block, Setup.only, put_apply, renamed] at *
        grind)
      fun proper v hv w sees hw e =>
        apart proper v hv w sees hw (by simpa [renamed, proper, inverse] using congrArg ρ e)
    exact ⟨v, hv, List.mem_map.mpr ⟨_, right, by simp only [renamed]; split <;> simp [inverse]⟩⟩

open Classical in
theorem WonIf.hanging {P : Setup} {p x B k} (won : WonIf p P) (hangs : P.Hangs p x B)
    (lost : ¬ WonIf p (P.block x B k)) : WonIf p { P.without B with guesses := put P.guesses x k } := by
  have ⟨f, allowed, wins⟩ := won
  have ⟨hx, outside, honest, inside, unseen⟩ := hangs
  have kept := @Setup.mem_without P B
  refine ⟨fun u a => if u = x then (List.range (P.colors x)).filter (P.Safe p f x B a ·) else f u a,
    ⟨fun u hu a => ?_, fun u hu a b same => ?_⟩, fun a fits apart => ?_⟩
  · by_cases is : u = x <;> simp only [put_apply, is, if_true, if_false]
    · exact hangs.few_safe allowed lost a
    · exact allowed.few u (kept.mp hu).1 a
  · have same : ∀ w ∈ P.looks u, w ∉ B → a w = b w := by simpa [Setup.without] using same
    have ⟨hu, out⟩ := kept.mp hu
    by_cases is : u = x <;> simp only [is, if_true, if_false]
    · have alike v (hv : v ∈ x :: B) y : f v (mix (x :: B) y a) = f v (mix (x :: B) y b) :=
        allowed.blind v (by grind) _ _ fun w hw => by have := inside v; grind [mix]
      exact List.filter_congr fun c _ => decide_eq_decide.mpr (by simp only [Setup.Safe]; grind)
    · exact allowed.blind u hu a b fun w hw => same w hw (by have := unseen u hu w hw; grind)
  · have hx' := kept.mpr ⟨hx, outside⟩
    by_cases safe : P.Safe p f x B a (a x)
    · exact ⟨x, hx', by simpa [safe, Setup.without] using fits x hx'⟩
    · simp only [Setup.Safe, Classical.not_forall, not_exists, not_and] at safe
      have ⟨y, same, fitsY, apartY, fooled⟩ := safe
      have old w (out : w ∉ B) : mix (x :: B) y a w = a w := by grind [mix]
      have new w (hw : w ∈ x :: B) : mix (x :: B) y a w = y w := if_pos hw
      have ⟨u, hu, right⟩ := wins (mix (x :: B) y a) (.mix fitsY fun v hv => fits v (by grind [Setup.mem_without]))
        fun proper v hv w sees hw => by
          by_cases both : v ∈ x :: B ∧ w ∈ x :: B
          · rw [new v both.1, new w both.2]
            exact apartY proper v both.1 w (List.mem_filter.mpr ⟨sees, decide_eq_true both.2⟩) both.2
          · have out : v ∉ B ∧ w ∉ B := by have := inside v; have := unseen v hv w sees; grind
            rw [old v out.1, old w out.2]
            exact apart proper v (kept.mpr ⟨hv, out.1⟩) w (List.mem_filter.mpr ⟨sees, decide_eq_true out.2⟩)
              (kept.mpr ⟨hw, out.2⟩)
      have out : u ∉ x :: B := fun gone => fooled u gone (new u gone ▸ right)
      rw [List.mem_cons, not_or] at out
      rw [old u out.2, allowed.blind u hu _ a fun w hw => old w (by have := unseen u hu w hw; grind)] at right
      exact ⟨u, kept.mpr ⟨hu, out.2⟩, by simpa [out.1]⟩

end Hats
