import Hats

/-! Lake turns what this module imports into machine code, for the largest computations. -/
