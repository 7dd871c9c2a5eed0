import Hats.Win.Board

/-! The bears of an inner game replace the bear `t` of an outer one. Their hats give `t` a hat, its *label*, and from
the guesses of `t` they make their own. Substitution and hints are two ways to do that. -/

namespace Hats

/-- The bears of `B` can stand for one bear with `h` colours and `g` guesses. -/
def Setup.StandsFor (B : Setup) (h g : Nat) : Prop :=
  ∃ (label : Arrangement → Nat) (play : List Nat → Guesses),
    (∀ a b, (∀ v ∈ B.bears, a v = b v) → label a = label b) ∧ (∀ bets, bets.length ≤ g → B.Allows (play bets)) ∧
    ∀ a, B.Fits a → label a < h ∧ ∀ bets, bets.length ≤ g → label a ∈ bets → ∃ v ∈ B.bears, a v ∈ play bets v a

def Setup.replaced (A B : Setup) (t : Nat) : Setup :=
  seated (A.bears.filter (· ≠ t) ++ B.bears) fun v =>
    if v ∈ B.bears then { B.seat v with looks := B.looks v ++ A.looks t }
    else { A.seat v with looks := (A.looks v).flatMap fun w => if w = t then B.bears else [w] }

def Setup.Replaces (A B : Setup) (t : Nat) : Prop := t ∈ A.bears ∧ t ∉ A.looks t ∧ ∀ v ∈ A.bears, v ∉ B.bears

instance (A B : Setup) (t) : Decidable (A.Replaces B t) := by unfold Setup.Replaces; infer_instance

theorem Won.replace {A B : Setup} {t} (won : Won A) (stands : B.StandsFor (A.colors t) (A.guesses t))
    (replaces : A.Replaces B t) : Won (A.replaced B t) := by
  have ⟨ht, honest, apart⟩ := replaces
  have ⟨f, ⟨few, blind⟩, wins⟩ := won
  have ⟨label, play, known, allowed, right⟩ := stands
  let outer a := put a t (label a)
  have inA v (hv : v ∈ (A.replaced B t).bears) (out : v ∉ B.bears) : v ∈ A.bears := by grind [Setup.replaced, seated]
  refine ⟨fun v a => if v ∈ B.bears then play (f t (outer a)) v a else f v (outer a),
    ⟨fun v hv a => ?_, fun v hv a b => ?_⟩, fun a fits => ?_⟩
  · by_cases inB : v ∈ B.bears <;> simp only [Setup.replaced, seated, inB, if_true, if_false]
    · exact (allowed _ (few t ht _)).few v inB a
    · exact few v (inA v hv inB) _
  · by_cases inB : v ∈ B.bears <;> simp only [Setup.replaced, seated, inB, if_true, if_false] <;> intro same
    · rw [blind t ht (outer a) (outer b) fun w hw => by simp only [outer]; grind [put_apply]]
      exact (allowed _ (few t ht _)).blind v inB a b fun w hw => same w (by simp [hw])
    · refine blind v (inA v hv inB) _ _ fun w hw => ?_
      have same u hu := same u (List.mem_flatMap.mpr ⟨w, hw, hu⟩)
      by_cases taken : w = t <;> simp only [outer, put_apply, taken, if_true, if_false] at same ⊢
      · exact known a b same
      · exact same w (by simp)
  · have ⟨lt, right⟩ := right a fun v hv => by
      simpa [Setup.replaced, seated, Setup.seat, hv] using fits v (by simp [Setup.replaced, seated, hv])
    have ⟨w, hw, hit⟩ := wins (outer a) fun v hv => by
      by_cases taken : v = t
      · simpa [outer, put_apply, taken]
      · simpa [outer, put_apply, taken, Setup.replaced, seated, Setup.seat, apart v hv] using
          fits v (by simp [Setup.replaced, seated, hv, taken])
    by_cases taken : w = t
    · have ⟨v, hv, hit⟩ := right (f t (outer a)) (few t ht _) (by simpa [outer, put_apply, taken] using hit)
      exact ⟨v, by simp [Setup.replaced, seated, hv], by simpa [hv]⟩
    · exact ⟨w, by simp [Setup.replaced, seated, hw, taken], by simpa [apart w hw, outer, put_apply, taken] using hit⟩

/-- Pairs of a colour from each list, where the second is below `h`. -/
def pairs (h : Nat) (high low : List Nat) : List Nat := high.flatMap fun x => low.map (h * x + ·)

theorem length_pairs {h high low g k} (first : high.length ≤ g) (second : low.length ≤ k) :
    (pairs h high low).length ≤ g * k :=
  Nat.le_trans (length_flatMap_le (k := k) fun _ => by simpa) (Nat.mul_le_mul_right _ first)

theorem mem_pairs {h high low c} (first : c / h ∈ high) (second : c % h ∈ low) : c ∈ pairs h high low :=
  List.mem_flatMap.mpr ⟨_, first, List.mem_map.mpr ⟨_, second, Nat.div_add_mod ..⟩⟩

def Setup.multiplied (B : Setup) (h g : Nat) : Setup :=
  { B with colors := (B.colors · * h), guesses := (B.guesses · * g) }

/-- Each hat is a pair, and the label is the second part of the first bear that is right in the first part. -/
theorem Won.substitutes {B : Setup} (won : Won B) (whole : B.IsWhole) {h} (pos : 0 < h) (g) :
    (B.multiplied h g).StandsFor h g := by
  have ⟨f, allowed, wins⟩ := won
  let inner (a : Arrangement) : Arrangement := (a · / h)
  refine ⟨fun a => if B.winner f (inner a) ∈ B.bears then a (B.winner f (inner a)) % h else 0,
    fun bets v a => pairs h (f v (inner a)) bets, fun a b same => ?_, fun bets few => ⟨?_, ?_⟩, fun a fits => ?_⟩
  · have same : ∀ v ∈ B.bears, a v = b v := same
    simp only [(whole.same_winner (a := inner a) (b := inner b) allowed fun v hv => by simp [inner, same v hv]).1]
    grind
  · exact fun v hv a => length_pairs (allowed.few v hv _) few
  · exact fun v hv a b same => congrArg (pairs h · bets) (allowed.blind v hv _ _ fun w hw => by simp [inner, same w hw])
  · have ⟨hv, right⟩ := B.winner_right (wins (inner a) fun v hv => (Nat.div_lt_iff_lt_mul pos).mpr (fits v hv))
    simp only [hv, if_true]
    exact ⟨Nat.mod_lt _ pos, fun bets _ hit => ⟨_, hv, mem_pairs right hit⟩⟩

def Setup.hinted (B : Setup) (h g : Nat) : Setup := { B with guesses := fun v => needed h g (B.guesses v) }

/-- The label is the place of the first right guess among those of its bear, modulo `h`. -/
theorem Won.takes_hint {B : Setup} (won : Won B) (whole : B.IsWhole) {h} (pos : 0 < h) (g) :
    (B.hinted h g).StandsFor h g := by
  have ⟨f, allowed, wins⟩ := won
  refine ⟨fun a => if B.winner f a ∈ B.bears then (f (B.winner f a) a).idxOf (a (B.winner f a)) % h else 0,
    fun bets v a => (spread h g (B.guesses v) bets).map ((f v a).getD · 0), fun a b same => ?_,
    fun bets few => ⟨?_, ?_⟩, fun a fits => ?_⟩
  · have same : ∀ v ∈ B.bears, a v = b v := same
    have ⟨winner, guesses⟩ := whole.same_winner allowed same
    simp only [winner]
    split
    · rw [guesses _ ‹_›, same _ ‹_›]
    · rfl
  · exact fun v _ a => (List.length_map ..).symm ▸ length_spread few
  · exact fun v hv a b same => by simp only [allowed.blind v hv a b same]
  · have ⟨hv, right⟩ := B.winner_right (wins a fits)
    have place := List.idxOf_lt_length_of_mem right
    simp only [hv, if_true]
    refine ⟨Nat.mod_lt _ pos, fun bets _ hit => ⟨_, hv, List.mem_map.mpr ⟨_, mem_spread ?_ hit, ?_⟩⟩⟩
    · exact Nat.lt_of_lt_of_le place (allowed.few _ hv _)
    · simp [place]

end Hats
