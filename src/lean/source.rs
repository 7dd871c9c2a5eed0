//! Pieces of Lean source.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

/// What runs a computation in Lean.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evaluator {
    Kernel,
    Compiler,
}

impl Display for Evaluator {
    /// The proof that a computation gives `true`.
    fn fmt(&self, output: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        output.write_str(if *self == Self::Kernel { "(by decide +kernel)" } else { "(by native_decide)" })
    }
}

/// Named terms. Each part of a proof gets a name, since Lean reads deeply nested terms slowly.
#[derive(Clone, Debug, Default)]
pub(super) struct Definitions {
    claim: usize,
    count: usize,
    text: String,
    /// The modules beyond `Hats.Check` that the terms need. Lake builds no others.
    pub imports: BTreeSet<&'static str>,
    /// Whether a proof needs the compiler.
    pub compiles: bool,
}

impl Definitions {
    pub fn for_claim(claim: usize) -> Self {
        Self { claim, ..Self::default() }
    }

    /// Defines a term, and gives its name. Only the kernel evaluates it, so no code is compiled.
    pub fn add(&mut self, type_name: &str, term: impl Display) -> String {
        self.declare("noncomputable def", type_name, term)
    }

    /// The same for a term that the compiler may have to evaluate.
    pub fn add_computable(&mut self, type_name: &str, term: impl Display) -> String {
        self.declare("def", type_name, term)
    }

    /// The same for a term that this evaluator will read.
    pub fn add_for(&mut self, reader: Evaluator, type_name: &str, term: impl Display) -> String {
        if reader == Evaluator::Kernel { self.add(type_name, term) } else { self.add_computable(type_name, term) }
    }

    /// A list in pieces, since Lean reads a long one slowly.
    pub fn add_long(&mut self, item_type: &str, items: impl Iterator<Item = String>, reader: Evaluator) -> String {
        const PIECE: usize = 100;
        let (items, type_name) = (Vec::from_iter(items), format!("List ({item_type})"));
        let pieces: Vec<String> =
            items.chunks(PIECE).map(|piece| self.add_for(reader, &type_name, list(piece))).collect();
        self.add_for(reader, &type_name, format!("List.flatten {}", list(pieces)))
    }

    pub fn prove(&mut self, statement: impl Display, proof: impl Display) -> String {
        self.declare("theorem", statement, proof)
    }

    fn declare(&mut self, keyword: &str, type_name: impl Display, term: impl Display) -> String {
        self.count += 1;
        let name = format!("step{}_{}", self.claim, self.count);
        _ = writeln!(self.text, "{keyword} {name} : {type_name} := {term}");
        name
    }

    pub fn append(&mut self, other: Self) {
        self.text += &other.text;
        self.imports.extend(other.imports);
        self.compiles |= other.compiles;
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(super) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// Rows of numbers. The compiler gets them as text, which Lean reads far sooner than a term.
pub(super) fn rows<Row: IntoIterator<Item: Display>>(rows: impl IntoIterator<Item = Row>, by: Evaluator) -> String {
    if by == Evaluator::Kernel {
        return list(rows.into_iter().map(list));
    }
    let line = |row: Row| Vec::from_iter(row.into_iter().map(|number| number.to_string())).join(" ");
    format!("(rowsOf \"{}\")", Vec::from_iter(rows.into_iter().map(line)).join("\n"))
}
