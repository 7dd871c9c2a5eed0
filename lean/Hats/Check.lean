import Hats.Loss.Check
import Hats.Loss.Ratio
import Hats.Sat.Formula
import Hats.Sat.Propagation
import Hats.Win.Check

/-! A win and a loss together give the hat guessing number, of any kind. -/

namespace Hats

variable (kind : Kind) {G : Graph} {g k : Nat}

theorem loses_above (loses : ¬ kind.Wins ⟨G, all (k + 1), all g⟩) : ∀ h > k, ¬ kind.Wins ⟨G, all h, all g⟩ :=
  fun _ more wins => loses (wins.fewer_colors more)

theorem number_of (wins : kind.Wins ⟨G, all k, all g⟩) (loses : ¬ kind.Wins ⟨G, all (k + 1), all g⟩) :
    ∀ h, 0 < h → (kind.Wins ⟨G, all h, all g⟩ ↔ h ≤ k) :=
  fun h _ => ⟨fun won => Nat.le_of_not_lt fun more => loses_above kind loses h more won, wins.fewer_colors⟩

theorem number_zero (loses : ¬ kind.Wins ⟨G, all 1, all g⟩) : ∀ h, 0 < h → (kind.Wins ⟨G, all h, all g⟩ ↔ h ≤ 0) :=
  fun h pos => ⟨fun won => absurd won (loses_above kind (k := 0) loses h pos), by omega⟩

end Hats
