//! Pieces of Lean source.

use std::fmt::{Display, Write};

/// Named terms. Each part of a proof gets a name, since Lean reads deeply nested terms slowly.
#[derive(Clone, Debug, Default)]
pub(super) struct Definitions {
    claim: usize,
    count: usize,
    text: String,
}

impl Definitions {
    pub fn for_claim(claim: usize) -> Self {
        Self { claim, ..Self::default() }
    }

    /// Defines a term, and gives its name. Only the kernel evaluates it, so no code is compiled.
    pub fn add(&mut self, type_name: &str, term: impl Display) -> String {
        self.count += 1;
        let name = format!("step{}_{}", self.claim, self.count);
        _ = writeln!(self.text, "noncomputable def {name} : {type_name} := {term}");
        name
    }

    pub fn append(&mut self, other: Self) {
        self.text += &other.text;
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(super) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
