import Hats.Loss.Check
import Hats.Loss.Ratio
import Hats.Win.Check

/-! A win and a loss together give the hat guessing number. -/

namespace Hats

theorem loses_above {G g k} (loses : ¬ Wins ⟨G, all (k + 1), all g⟩) : ∀ h > k, ¬ Wins ⟨G, all h, all g⟩ :=
  fun _ more wins => loses (wins.fewer_colors more)

theorem HatGuessingNumber.of {G g k} (wins : Wins ⟨G, all k, all g⟩) (loses : ¬ Wins ⟨G, all (k + 1), all g⟩) :
    HatGuessingNumber G g k :=
  fun h _ => ⟨fun won => Nat.le_of_not_lt fun more => loses_above loses h more won, wins.fewer_colors⟩

theorem HatGuessingNumber.zero {G g} (loses : ¬ Wins ⟨G, all 1, all g⟩) : HatGuessingNumber G g 0 :=
  fun h pos => ⟨fun won => absurd won (loses_above (k := 0) loses h pos), by omega⟩

end Hats
