import Hats.Check
import Hats.Copies.Law
import Hats.Forcing.Check
import Hats.Sat.Native
import Hats.Spine.Hashing
import Hats.Spine.Pages
import Hats.Transfer.Lemmas
import Hats.Win.Linear
import Hats.Win.ProperClique
import Hats.Win.Replay

/-! The whole library. A proof imports only what it needs, unless that must be machine code. -/
