//! How to search.

use crate::Result;
use crate::error::{ensure, invalid, quoted};

/// The names of the techniques, as the manual lists them.
pub const TECHNIQUES: &[&str] = &[
    "clique",
    "p3",
    "shearer",
    "joins",
    "leaves",
    "twins",
    "pencil",
    "intervals",
    "restriction",
    "proper-clique",
    "classes",
    "directed-cycle",
    "followers",
    "memory",
    "composition",
    "bouquet",
    "subgames",
    "hanging",
    "pages",
    "transfer",
    "forcing",
    "copies",
    "bags",
    "quotient",
    "local-search",
    "symmetric",
    "sums",
    "sat",
    "citation",
];

/// How to search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether a loss may rest on a published theorem about cycles.
    pub citations: bool,
    /// The seed of the searches. On one thread, the same seed gives the same proof.
    pub seed: u64,
    /// Whether only proofs count that [Lean](crate::lean) can check.
    pub lean: bool,
    /// A bit for each of the [`TECHNIQUES`] that is left out.
    left_out: u64,
}

impl Options {
    /// With any kind of proof.
    pub fn new(citations: bool, seed: u64) -> Self {
        Self { citations, seed, lean: false, left_out: 0 }
    }

    /// Sets [`Options::lean`].
    #[must_use]
    pub fn for_lean(self, lean: bool) -> Self {
        Self { lean, ..self }
    }

    /// Leaves out all [`TECHNIQUES`] but these.
    pub fn only(self, names: &[impl AsRef<str>]) -> Result<Self> {
        ensure!(!names.is_empty(), "name at least one technique");
        Ok(Self { left_out: self.left_out | !set_of(names)?, ..self })
    }

    /// Leaves out some of the [`TECHNIQUES`].
    pub fn without(self, names: &[impl AsRef<str>]) -> Result<Self> {
        Ok(Self { left_out: self.left_out | set_of(names)?, ..self })
    }

    pub(super) fn uses(&self, technique: &str) -> bool {
        self.left_out == 0 || set_of(&[technique]).is_ok_and(|bit| self.left_out & bit == 0)
    }
}

fn set_of(names: &[impl AsRef<str>]) -> Result<u64> {
    let bit = |name: &str| {
        let unknown = || invalid!("{} is no technique; they are {}", quoted(name), TECHNIQUES.join(", "));
        TECHNIQUES.iter().position(|known| *known == name.trim()).map(|place| 1 << place).ok_or_else(unknown)
    };
    names.iter().try_fold(0, |set, name| Ok(set | bit(name.as_ref())?))
}

impl Default for Options {
    fn default() -> Self {
        Self::new(true, 0)
    }
}
