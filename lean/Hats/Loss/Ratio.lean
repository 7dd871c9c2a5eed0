import Hats.Loss.Removal
import Hats.Loss.Shearer

/-! Bounds that follow at the ratio `H/G`, even with shares of 0, give positive shares at every larger ratio `h/g`. -/

namespace Hats

/-- The best share that follows from the chain, with `h` colours and `g` guesses. -/
def Bound.best (b : Bound) (h g : Nat) (chain : List Bound) : Bound :=
  { b with num := h * nums chain - g * dens chain, den := h * nums chain }

theorem larger_ratio {H G h g n d p q : Nat} (larger : g * H < G * h) (pos : 0 < H * n) (den : 0 < q)
    (enough : H * n * p + G * d * q ≤ H * n * q) : g * d < h * n ∧ h * n * p + g * d * q ≤ h * n * q := by
  have small : G * d ≤ H * n := Nat.le_of_mul_le_mul_right (by omega) den
  have := Nat.mul_le_mul_left g small
  have := Nat.mul_lt_mul_of_pos_right larger (Nat.pos_of_mul_pos_left pos)
  have := Nat.mul_le_mul_left h enough
  have := Nat.mul_le_mul_left (d * q) (Nat.le_of_lt larger)
  exact ⟨Nat.lt_of_mul_lt_mul_left (a := G) (by grind),
    Nat.le_of_mul_le_mul_left (c := H) (by grind) (Nat.pos_of_mul_pos_right pos)⟩

theorem chains_map {chain : List Bound} {gone} (better : Bound → Bound) (linked : chains chain gone = true)
    (same : ∀ b, (better b).bear = b.bear ∧ (better b).avoided = b.avoided ∧ (better b).num ≤ (better b).den) :
    chains (chain.map better) gone = true := by
  induction chain generalizing gone <;> simp_all [chains]

theorem nums_pos {chain : List Bound} (pos : ∀ b ∈ chain, 0 < b.num) : 0 < nums chain := by
  induction chain with
  | nil => exact Nat.one_pos
  | cons b l ih => exact Nat.mul_pos (pos b (by simp)) (ih fun c hc => pos c (by simp [hc]))

def Setup.uniform (P : Setup) (h g : Nat) : Setup := { P with colors := all h, guesses := all g }

/-- The bears lose every uniform game with a ratio above `H/G`. -/
def Setup.LostAbove (P : Setup) (H G : Nat) : Prop := ∀ h g, g * H < G * h → ¬ Won (P.uniform h g)

theorem Setup.LostAbove.bound {graph H G} (lost : (Game.setup ⟨graph, all H, all G⟩).LostAbove H G) (h g : Nat)
    (wins : Wins ⟨graph, all h, all g⟩) : h * G ≤ H * g :=
  Nat.le_of_not_lt fun more => lost h g (by rwa [Nat.mul_comm g, Nat.mul_comm G]) ((wins_iff_won _).mp wins)

/-- Some components, and then the others. -/
theorem Setup.LostAbove.split {P : Setup} {H G} (M) (first : (P.only M).LostAbove H G) (rest :
    (P.without M).LostAbove H G)
    (closed : P.IsClosed false M) : P.LostAbove H G := fun h g larger won =>
  rest h g larger (wonIf_false.mp ((won.wonIf false).drop closed fun won => first h g larger (wonIf_false.mp won)))

theorem Shearer.ratio (s : Shearer) {Q : Setup} {H G} (checked : s.Valid (Q.uniform H G) ∧ ∀ b ∈ s.bounds, 0 < b.den) :
    Q.LostAbove H G := by
  intro h g larger ⟨f, allowed, wins⟩
  have ⟨⟨sight, follow, linked, whole⟩, positive⟩ := checked
  let P := Q.uniform h g
  let better (b : Bound) := b.best h g (pick s.bounds b.uses)
  have both b (hb : b ∈ s.bounds) :
      b.Follows P (pick s.bounds b.uses) ∧ (better b).Follows P (pick s.bounds b.uses) ∧ 0 < (better b).num := by
    have ⟨present, honest, linked, around, pos, enough⟩ := follow b hb
    have ⟨room, enough⟩ := larger_ratio larger pos (positive b hb) enough
    have pos := Nat.zero_lt_of_lt room
    refine ⟨⟨present, honest, linked, around, pos, enough⟩, ⟨present, honest, linked, around, pos, ?_⟩,
      Nat.sub_pos_of_lt room⟩
    simp only [P, Setup.uniform, all, better, Bound.best]
    rw [Nat.mul_comm (g * _) (h * _), ← Nat.mul_add, Nat.sub_add_cancel (Nat.le_of_lt room)]
    exact Nat.le_refl _
  have hold := bounds_hold (P := P) allowed sight fun b hb => (both b hb).1
  have share := wrong_all (P := P) (f := f) (chains_map better linked fun _ => ⟨rfl, rfl, Nat.sub_le ..⟩)
    (by rw [List.map_map]; exact whole) <| List.forall_mem_map.mpr fun b hb _ =>
      (both b (mem_of_mem_pick hb)).2.1.holds allowed sight fun c hc S _ => hold S c (mem_of_mem_pick hc)
  rw [wrong_of_wins wins] at share
  have shares : 0 < nums (s.chain.map better) :=
    nums_pos (List.forall_mem_map.mpr fun b hb => (both b (mem_of_mem_pick hb)).2.2)
  have count := product_pos (colors := all h) (l := P.bears) fun _ _ =>
    Nat.pos_of_mul_pos_left (Nat.zero_lt_of_lt larger)
  exact Nat.not_lt.mpr share (Nat.mul_pos shares count)

end Hats
