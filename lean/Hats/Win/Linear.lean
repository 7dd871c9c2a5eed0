import Hats.Finite

/-! A secret vector is the sum of one shift for each hat, modulo some number. Each bear bets that some linear forms
vanish on it. A pencil is such a strategy, so no field is needed here. -/

namespace Hats

/-- A vector or a form is a number, whose digits are its coordinates. -/
structure Linear where
  modulus : Nat
  dimension : Nat
  /-- For each bear, the shift of each of its colours, and its forms. -/
  shifts : List (List Nat)
  forms : List (List Nat)

namespace Linear

def vector (L : Linear) (digits : Nat) : Arrangement := fun i => digits / L.modulus ^ i % L.modulus

def dot (L : Linear) (form : Nat) (x : Arrangement) : Nat := sum (List.range L.dimension) fun i => L.vector form i * x i

def shift (L : Linear) (v c : Nat) : Arrangement := L.vector ((L.shifts.getD v []).getD c 0)

/-- What the forms of `v` give for the colour `c` of `w`. -/
def values (L : Linear) (v w c : Nat) : List Nat := (L.forms.getD v []).map fun form =>
    L.dot form (L.shift w c) % L.modulus

/-- A bear's forms ignore the bears that it does not see, and tell its own colours apart. Some bear's vanish
anywhere. -/
def check (L : Linear) (P : Setup) : Bool :=
  decide (0 < L.modulus ∧ P.bears.Nodup ∧ ∀ v ∈ P.bears, 0 < P.guesses v ∧
      (∀ w ∈ P.bears, w = v ∨ w ∈ P.looks v ∨ ∀ c < P.colors w, ∀ value ∈ L.values v w c, value = 0) ∧
      ((List.range (P.colors v)).map (L.values v v)).Nodup) &&
    (arrangements (fun _ => L.modulus) (List.range L.dimension)).all fun x =>
      P.bears.any fun v => (L.forms.getD v []).all fun form => L.dot form x % L.modulus == 0

theorem sum_mod {l : List α} {f g : α → Nat} {m} (same : ∀ x ∈ l, f x % m = g x % m) : sum l f % m = sum l g % m := by
  induction l with
  | nil => rfl
  | cons x l ih =>
    rw [sum_cons, Nat.add_mod, same x (by simp), ih fun y hy => same y (by simp [hy]), ← Nat.add_mod, sum_cons]

theorem won {L : Linear} {P : Setup} (checked : L.check P = true) : Won P := by
  simp only [check, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, List.any_eq_true, beq_iff_eq] at checked
  have ⟨⟨pos, distinct, each⟩, covered⟩ := checked
  let known v (a : Arrangement) form := sum (P.bears.erase v) fun w =>
      if w ∈ P.looks v then L.dot form (L.shift w (a w)) else 0
  let own v := (List.range (P.colors v)).map (L.values v v)
  refine ⟨fun v a => [(own v).idxOf ((L.forms.getD v []).map fun form => solve L.modulus (known v a form) 0)],
    ⟨fun v hv _ => (each v hv).1, fun v _ a b same => ?_⟩, fun a fits => ?_⟩
  · simp only [show known v a = known v b from funext fun _ => sum_congr (by grind)]
  have ⟨x, hx, secret⟩ := exists_arrangement (colors := fun _ => L.modulus) (l := List.range L.dimension)
    (a := fun i => sum P.bears (fun w => L.shift w (a w) i) % L.modulus) fun _ _ => Nat.mod_lt _ pos
  have ⟨v, hv, vanish⟩ := covered x hx
  have solved form (hf : form ∈ L.forms.getD v []) :
      solve L.modulus (known v a form) 0 = L.dot form (L.shift v (a v)) % L.modulus := by
    have linear : L.dot form x % L.modulus = sum P.bears (fun w => L.dot form (L.shift w (a w))) % L.modulus := by
      simp only [dot]
      rw [sum_comm]
      exact sum_mod fun i hi => by rw [secret i hi, sum_mul, Nat.mul_mod_mod]
    have seen : sum (P.bears.erase v) (fun w => L.dot form (L.shift w (a w))) % L.modulus =
        known v a form % L.modulus :=
      sum_mod fun w hw => by
        have ⟨other, hw⟩ := distinct.mem_erase_iff.mp hw
        by_cases sees : w ∈ P.looks v
        · rw [if_pos sees]
        · simpa [sees] using
            (((each v hv).2.1 w hw).resolve_left other).resolve_left sees _ (fits w hw) _ (List.mem_map_of_mem hf)
    rw [vanish form hf, sum_erase hv, Nat.add_mod, seen, Nat.add_mod_mod] at linear
    exact linear ▸ solve_eq _ (Nat.mod_lt _ pos)
  refine ⟨v, hv, List.mem_singleton.mpr ?_⟩
  have lt : a v < (own v).length := by simpa [own] using fits v hv
  rw [List.map_congr_left solved, show List.map _ (L.forms.getD v []) = (own v)[a v] by simp [own, values]]
  exact ((each v hv).2.2.idxOf_getElem _ lt).symm

end Linear

end Hats
