//! The ways in which a game is decided.

/// What found the proof of a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Method {
    /// The clique theorem.
    Clique,
    /// The P3 lemma.
    P3,
    /// Clique joins.
    Joins,
    /// Local search on the tables.
    LocalSearch,
    /// Local search, with a clique completed by matching.
    Matching,
    /// A search among strategies that a group of symmetries preserves, such as linear ones.
    Symmetric,
    /// A SAT solver's model.
    Model,
    /// Shearer's region.
    Shearer,
    /// The integer rule for leaves.
    Leaves,
    /// Merging twins, then the integer rule for leaves.
    Twins,
    /// Counting on fixed hats, then SAT.
    Counting,
    /// The boundary rule, then SAT.
    Boundary,
    /// SAT with symmetry breaking.
    Refutation,
    /// A published theorem.
    Citation,
    /// Any other technique, which names itself.
    Other(&'static Named),
}

/// The name of a technique, and its idea.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Named {
    /// A short, stable name.
    pub name: &'static str,
    /// The idea in a sentence or two.
    pub reason: &'static str,
}

impl Method {
    fn words(self) -> [&'static str; 2] {
        match self {
            Self::Clique => {
                ["clique", "On a clique the ratios g/h add up to at least 1, so the modular strategy wins."]
            }
            Self::P3 => ["p3", "The P3 lemma wins on a path of three bears."],
            Self::Joins => ["joins", "Smaller winning games are glued together by clique joins."],
            Self::LocalSearch => ["local-search", "Local search found winning tables."],
            Self::Matching => {
                ["matching", "Local search fixed the bears outside a clique, and a matching completed the clique."]
            }
            Self::Symmetric => {
                ["symmetric", "Winning tables were found among those that a group of symmetries preserves."]
            }
            Self::Model => ["sat-model", "A SAT solver found winning tables."],
            Self::Shearer => {
                ["shearer", "The ratios g/h lie inside Shearer's region, so on some arrangement all bears are wrong."]
            }
            Self::Leaves => [
                "leaves",
                "The integer rule removes the leaves, and the game that is left lies inside Shearer's region.",
            ],
            Self::Twins => [
                "twins",
                "Twins merge into single bears, the integer rule removes the leaves, and the game that is left lies inside Shearer's region.",
            ],
            Self::Counting => [
                "counting",
                "By counting, some hats can be fixed so that their bears are mostly wrong. An LRAT proof shows that the others cannot make up for it.",
            ],
            Self::Boundary => [
                "boundary",
                "On the boundary of Shearer's region a winning strategy must be perfect. An LRAT proof shows that none is.",
            ],
            Self::Refutation => ["sat", "An LRAT proof shows that no tables win."],
            Self::Citation => ["citation", "A published theorem on cycles says that the bears lose."],
            Self::Other(named) => [named.name, named.reason],
        }
    }

    /// A short, stable name.
    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    /// The method in a sentence or two.
    pub fn reason(self) -> &'static str {
        self.words()[1]
    }
}
