//! Claims as theorems of Lean 4. Nothing here is trusted: Lean's kernel checks all that it writes.
//!
//! ```
//! use hatguess::{Budget, graph, lean::Project, solve};
//!
//! let budget = Budget::default();
//! let number = solve::number(&graph::family("complete:3")?, 1, Default::default(), &budget)?;
//! let mut project = Project::default();
//! project.add(&number.certificate, &budget)?;
//! assert!(project.claims().contains("theorem claim1 : HatGuessingNumber"));
//! # Ok::<(), hatguess::Error>(())
//! ```

mod arcs;
mod copies;
mod export;
mod folder;
mod forcing;
mod hashing;
mod loss;
mod lrat;
mod pages;
mod pencil;
mod refutation;
mod shearer;
mod source;
mod tables;
mod theorem;
mod transfer;
mod win;

use crate::certificate::Certificate;
use crate::game::Game;
use crate::{Budget, Error, Result};
use export::Export;
use hatguess_check::rules::{Entry, Loss, Win};
#[cfg(feature = "sat")]
pub(crate) use refutation::KERNEL_LITERALS;
use source::Definitions;
use std::borrow::Cow;
use std::path::Path;

/// The most vertices of a claim.
pub const MAX_VERTICES: usize = 5000;
/// The most arrangements of one block that is given as tables, if the kernel is to try them all.
pub const MAX_ARRANGEMENTS: usize = 120_000;
/// The most bounds in one use of Shearer's lemma. A chordal graph needs one for each vertex.
pub const MAX_BOUNDS: usize = 5000;

const MODULES: [&str; 2] = ["Proofs.lean", "Claims.lean"];
const HEAD: &str = "set_option maxRecDepth 100000\nset_option maxHeartbeats 0\n\nopen Hats\n";

/// A Lake project, in which the claims of some certificates are the theorems `claim1`, `claim2`, ….
#[derive(Clone, Debug, Default)]
pub struct Project {
    theorems: Vec<String>,
    definitions: Definitions,
    may_compile: bool,
}

impl Project {
    /// With `native`, proofs that are too large for Lean's kernel may go through its compiler, which is then trusted too.
    #[must_use]
    pub fn native(self, native: bool) -> Self {
        Self { may_compile: native, ..self }
    }

    /// Whether some theorem so far trusts the compiler.
    pub fn trusts_the_compiler(&self) -> bool {
        self.definitions.compiles
    }

    /// Adds the next theorem. A proof that is past a limit gives [`Error::Unsupported`], which names the rule.
    pub fn add(&mut self, certificate: &Certificate, budget: &Budget) -> Result<()> {
        // The translation relies on the shape of a valid proof.
        let certificate = match certificate.completed(budget)? {
            (Cow::Borrowed(_), Cow::Borrowed(_)) => certificate,
            (win, loss) => &Certificate { claim: certificate.claim.clone(), win: win.into(), loss: loss.into() },
        };
        certificate.verify(budget)?;
        let number = self.theorems.len() + 1;
        let mut export = Export::new(number, self.may_compile, budget);
        self.theorems.push(theorem::of(certificate, number, &mut export)?);
        self.definitions.append(export.definitions);
        Ok(())
    }

    /// The source of the module `Claims`, which states the theorems.
    pub fn claims(&self) -> String {
        format!("import Proofs\n\n{HEAD}\n{}", self.theorems.join("\n"))
    }

    /// The source of the module `Proofs`, which holds the data and the lemmas of the certificates.
    pub fn proofs(&self) -> String {
        let imports: String = self.definitions.imports.iter().map(|module| format!("import {module}\n")).collect();
        format!("import Hats.Check\n{imports}\n{HEAD}\n{}", self.definitions.text())
    }

    /// Writes the project into a folder that is new, is empty, or holds an unchanged project of this kind.
    pub fn write(&self, folder: &Path) -> Result<()> {
        folder::write(folder, &self.modules()).map_err(|error| cannot_write(folder, error))
    }

    /// The paths and the texts of the files that [`write`](Self::write) puts into a new folder.
    pub fn files(&self) -> Vec<(&'static str, String)> {
        folder::all_files(&self.modules())
    }

    fn modules(&self) -> [(&'static str, String); 2] {
        let [proofs, claims] = MODULES;
        [(proofs, self.proofs()), (claims, self.claims())]
    }

    /// Refuses a folder that [`write`](Self::write) would refuse, and leaves it as it is. Call this before long work.
    pub fn check_writable(folder: &Path) -> Result<()> {
        folder::check(folder, &MODULES).map_err(|error| cannot_write(folder, error))
    }
}

fn cannot_write(folder: &Path, error: Error) -> Error {
    error.at(format_args!("cannot write {}", folder.display()))
}

/// Whether Lean can check these steps of a win.
pub(crate) fn checks_win(game: &Game, steps: &[Win], budget: &Budget) -> bool {
    theorem::win(game, steps, &mut Export::new(0, false, budget)).is_ok()
}

/// Whether Lean can check these steps of a loss.
pub(crate) fn checks_loss(game: &Game, steps: &[Loss], budget: &Budget) -> bool {
    Export::new(0, false, budget).loss(game.clone(), steps).is_ok()
}

/// The refusal of a step, by the name that its rule has in a certificate.
fn unsupported(Entry { name: rule, .. }: Entry, cause: &str) -> Error {
    Error::Unsupported(format!("Lean cannot check the rule `{rule}`{cause}"))
}
