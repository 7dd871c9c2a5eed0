import Hats.Sum

/-! Inequalities between sums and products of natural numbers. -/

namespace Hats

@[simp] theorem product_nil (f) : product f [] = 1 := rfl

@[simp] theorem product_cons (f v l) : product f (v :: l) = product f l * f v := rfl

theorem product_mul (f g : Nat → Nat) (l) : product (fun v => f v * g v) l = product f l * product g l := by
  induction l <;> grind [product_cons, product_nil]

theorem product_le {f g : Nat → Nat} {l} (le : ∀ v ∈ l, f v ≤ g v) : product f l ≤ product g l := by
  induction l with
  | nil => simp
  | cons v l ih => exact Nat.mul_le_mul (ih fun w hw => le w (by simp [hw])) (le v (by simp))

theorem product_const (k l) : product (fun _ => k) l = k ^ l.length := by induction l <;> simp [*, Nat.pow_succ]

theorem dvd_product {f l v} (hv : v ∈ l) : f v ∣ product f l := by
  induction l with
  | nil => cases hv
  | cons w l ih => exact (List.mem_cons.mp hv).elim (· ▸ Nat.dvd_mul_left ..) fun hv =>
      Nat.dvd_mul_right_of_dvd (ih hv) _

/-- An inequality holds if it is a known one, less the same on both sides. -/
theorem le_of_shifted {a b c d : Nat} (shift : Nat) (known : a ≤ b) (left : a = c + shift) (right : b = d + shift) :
    c ≤ d := by
  omega

theorem young (a b k : Nat) : (k + 1) * a ^ k * b ≤ k * a ^ (k + 1) + b ^ (k + 1) := by
  induction k with
  | zero => simp
  | succ k ih =>
    have ordered {a b : Nat} (le : a ≤ b) : a * b ^ (k + 1) + b * a ^ (k + 1) ≤ a * a ^ (k + 1) + b * b ^ (k + 1) := by
      obtain ⟨e, he⟩ := Nat.exists_eq_add_of_le (Nat.pow_le_pow_left le (k + 1))
      have := Nat.mul_le_mul_right e le
      simp only [he, Nat.mul_add]
      omega
    have crossed : a * b ^ (k + 1) + b * a ^ (k + 1) ≤ a * a ^ (k + 1) + b * b ^ (k + 1) := by
      rcases Nat.le_total a b with le | le <;> have := ordered le <;> omega
    have both := Nat.add_le_add (Nat.mul_le_mul_left a ih) crossed
    simp only [Nat.pow_succ] at both ⊢
    generalize a ^ k = A, b ^ k = B at both
    exact le_of_shifted (a * (B * b)) both (by grind only) (by grind only)

/-- The geometric mean is at most the arithmetic one. -/
theorem product_le_mean (f : Nat → Nat) (l : List Nat) : l.length ^ l.length * product f l ≤ sum l f ^ l.length := by
  induction l with
  | nil => simp
  | cons v l ih =>
    obtain rfl | pos := l.eq_nil_or_concat.imp_right fun ⟨_, _, h⟩ => show 0 < l.length by simp [h]
    · simp
    have young := young ((l.length + 1) * sum l f) (l.length * (f v + sum l f)) l.length
    have scaled := Nat.mul_le_mul_left (l.length * (l.length + 1) ^ (l.length + 1) * f v) ih
    simp only [List.length_cons, product_cons, sum_cons]
    refine Nat.le_of_mul_le_mul_left ?_ (Nat.pow_pos (n := l.length + 1) pos)
    have both := Nat.add_le_add young scaled
    clear ih young scaled pos
    simp only [Nat.pow_succ, Nat.mul_pow] at both ⊢
    generalize (l.length + 1) ^ l.length = A, sum l f ^ l.length = B, l.length ^ l.length = C,
      (f v + sum l f) ^ l.length = D at both ⊢
    exact le_of_shifted ((l.length + 1) * A * B * l.length * (f v + sum l f)) both (by grind only) (by grind only)

theorem mediant {x y A B R C k : Nat} (pos : 0 < k) (first : x ^ k * R ≤ C * A ^ k) (second : y ^ k * R ≤ C * B ^ k) :
    (x + y) ^ k * R ≤ C * (A + B) ^ k := by
  have ordered {x y A B : Nat} (first : x ^ k * R ≤ C * A ^ k) (some : 0 < x) (le : y * A ≤ x * B) :
      (x + y) ^ k * R ≤ C * (A + B) ^ k := by
    have ratio := Nat.mul_le_mul_left C (Nat.pow_le_pow_left (show (x + y) * A ≤ x * (A + B) by grind) k)
    have := Nat.mul_le_mul_left ((x + y) ^ k) first
    rw [Nat.mul_pow, Nat.mul_pow] at ratio
    refine Nat.le_of_mul_le_mul_left ?_ (Nat.pow_pos (n := k) some)
    exact le_of_shifted 0 (Nat.le_trans this (Nat.mul_left_comm .. ▸ ratio)) (by ac_rfl) (by ac_rfl)
  by_cases useX : 0 < x ∧ y * A ≤ x * B
  · exact ordered first useX.1 useX.2
  by_cases some : 0 < y
  · rw [Nat.add_comm x, Nat.add_comm A]
    exact ordered second some (by grind)
  · simp [show x = 0 by grind, show y = 0 by omega, Nat.zero_pow pos]

/-- The geometric mean of sums is at least the sum of the geometric means. -/
theorem add_le_product {x y C : Nat} {a b : Nat → Nat} {l : List Nat} {k} (length : l.length = k + 1)
    (first : x ^ (k + 1) ≤ C * product a l) (second : y ^ (k + 1) ≤ C * product b l) :
    (x + y) ^ (k + 1) ≤ C * product (fun v => a v + b v) l := by
  have part {x} {c : Nat → Nat} (le : ∀ v, c v ≤ a v + b v) (bound : x ≤ C * product c l) :=
    Nat.le_trans bound (Nat.mul_le_mul_left C (product_le fun v _ => le v))
  have divides v (hv : v ∈ l) := Nat.div_mul_cancel (dvd_product (f := fun v => a v + b v) hv)
  have partA := part (fun _ => Nat.le_add_right ..) first
  have partB := part (fun _ => Nat.le_add_left ..) second
  clear part
  generalize whole : product (fun v => a v + b v) l = D at divides partA partB ⊢
  obtain rfl | pos := Nat.eq_zero_or_pos D
  · simp_all
  -- Each term is weighted with the product of the other sums.
  have weights : product (fun v => D / (a v + b v)) l = D ^ k := Nat.eq_of_mul_eq_mul_right pos <| by
    conv => lhs; arg 2; rw [← whole]
    rw [← product_mul, ← Nat.pow_succ, Nat.succ_eq_add_one, ← length, ← product_const]
    exact Nat.le_antisymm (product_le fun v hv => Nat.le_of_eq (divides v hv)) (product_le fun v hv =>
        Nat.le_of_eq (divides v hv).symm)
  have weighted {x} {c : Nat → Nat} (bound : x ≤ C * product c l) :
      x * ((k + 1) ^ (k + 1) * D ^ k) ≤ C * sum l (fun v => D / (a v + b v) * c v) ^ (k + 1) := by
    have mean := Nat.mul_le_mul_left C (product_le_mean (fun v => D / (a v + b v) * c v) l)
    rw [product_mul, weights, length] at mean
    exact Nat.le_trans (Nat.le_trans (Nat.mul_le_mul_right _ bound) (Nat.le_of_eq (by ac_rfl))) mean
  have both := mediant k.succ_pos (weighted first) (weighted second)
  rw [← sum_add, sum_congr (g := fun _ => D) fun v hv => Nat.mul_add .. ▸ divides v hv, sum_const, length, Nat.mul_pow]
      at both
  refine Nat.le_of_mul_le_mul_right (Nat.le_trans both (Nat.le_of_eq ?_))
      (Nat.mul_pos (Nat.pow_pos k.succ_pos) (Nat.pow_pos pos))
  rw [Nat.pow_succ D]
  ac_rfl

/-- A whole number lies below the exponential curve through `q` and `q + 1`. -/
theorem below_curve (z q : Nat) : z * q ^ z * (q + 1) ^ q ≤ q ^ (q + 1) * (q + 1) ^ z := by
  have above d : (q + d) * q ^ d ≤ q * (q + 1) ^ d := by
    induction d with
    | zero => simp
    | succ d ih =>
      have both := Nat.add_le_add (Nat.mul_le_mul_right (q + 1) ih) (Nat.zero_le (d * q ^ d))
      simp only [Nat.pow_succ]
      generalize q ^ d = A, (q + 1) ^ d = B at both
      exact le_of_shifted (d * A) both (by grind only) (by grind only)
  have below d z (is : z + d = q) : z * (q + 1) ^ d ≤ q * q ^ d := by
    induction d generalizing z with
    | zero => simp [← is]
    | succ d ih =>
      have both := Nat.add_le_add (Nat.mul_le_mul_right q (ih (z + 1) (by omega)))
        (Nat.mul_le_mul_right ((q + 1) ^ d) (show z ≤ q by omega))
      clear ih is above
      simp only [Nat.pow_succ]
      generalize q ^ d = A, (q + 1) ^ d = B at both
      exact le_of_shifted (q * B) both (by grind only) (by grind only)
  rcases Nat.le_total q z with le | le <;> obtain ⟨d, is⟩ := Nat.exists_eq_add_of_le le
  · have := Nat.mul_le_mul_right (q ^ q * (q + 1) ^ q) (above d)
    rw [is, Nat.pow_add, Nat.pow_add (q + 1), Nat.pow_succ]
    exact le_of_shifted 0 this (by ac_rfl) (by ac_rfl)
  · have := Nat.mul_le_mul_right (q ^ z * (q + 1) ^ z) (below d z is.symm)
    rw [show (q + 1) ^ q = (q + 1) ^ z * (q + 1) ^ d by rw [← Nat.pow_add, ← is],
      show q ^ (q + 1) = q ^ z * q ^ d * q by rw [← Nat.pow_add, ← is]; rfl]
    exact le_of_shifted 0 this (by ac_rfl) (by ac_rfl)

/-- Whole numbers with a given sum have the largest product if they are as equal as can be. -/
theorem product_le_equal {f : Nat → Nat} {l : List Nat} {q r} (pos : 0 < q) (le : sum l f ≤ q * l.length + r) :
    product f l * q ^ r ≤ q ^ l.length * (q + 1) ^ r := by
  have each := product_le (l := l) fun v _ => below_curve (f v) q
  have powers (b : Nat) : product (fun v => b ^ f v) l = b ^ sum l f := by
    clear le each
    induction l <;> simp [*, Nat.pow_add, Nat.mul_comm]
  simp only [product_mul, powers, product_const, ← Nat.pow_mul] at each
  obtain ⟨d, is⟩ := Nat.exists_eq_add_of_le le
  have filled := Nat.mul_le_mul each (Nat.pow_le_pow_left q.le_succ d)
  have split (b : Nat) : b ^ sum l f * b ^ d = b ^ (q * l.length) * b ^ r := by rw [← Nat.pow_add, ← is, Nat.pow_add]
  rw [Nat.mul_right_comm, Nat.mul_assoc (product f l), split, Nat.mul_assoc (q ^ _), split, Nat.add_mul, Nat.pow_add,
    Nat.one_mul] at filled
  refine Nat.le_of_mul_le_mul_right (c := q ^ (q * l.length) * (q + 1) ^ (q * l.length)) ?_
    (Nat.mul_pos (Nat.pow_pos pos) (Nat.pow_pos q.succ_pos))
  exact le_of_shifted 0 filled (by ac_rfl) (by ac_rfl)

end Hats
