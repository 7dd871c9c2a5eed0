//! Certificates and tables in files. The checker's own code says what their JSON means.

use super::Certificate;
use crate::files::save;
use crate::formats::{open, read_text_within};
use crate::game::{Kind, Strategy, Tables};
use crate::meter::Meter;
use crate::{Budget, Graph, Result};
use hatguess_check::stored::{self, Content};
use hatguess_core::json;
use serde::Serialize;
use std::io::{self, Write};
use std::path::Path;

/// The JSON Schema of a certificate.
pub const SCHEMA: &str = include_str!("../../docs/certificate.schema.json");

/// What a file for `verify` or `play` holds. Nothing in it is proved until it is checked.
#[derive(Clone, Debug)]
pub enum Stored {
    /// A certificate.
    Certificate(Certificate),
    /// Tables of guesses.
    Tables(Tables),
}

impl Stored {
    /// Reads either kind from JSON.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::parse(text, &Meter::unlimited())
    }

    /// Reads either kind from a file or a pipe, within the time and the memory of a budget.
    pub fn read(source: impl std::io::Read + Send + 'static, budget: &Budget) -> Result<Self> {
        let meter = Meter::new(budget);
        let text = read_text_within(source, budget)?;
        meter.hold(text.len(), 1)?;
        json::charge(&text, &meter)?;
        Self::parse(&text, &meter)
    }

    fn parse(text: &str, meter: &Meter) -> Result<Self> {
        Ok(match stored::parse(text, meter)? {
            Content::Proof(claim, win, loss) => Self::Certificate(Certificate { claim, win, loss }),
            Content::Tables(tables) => Self::Tables(tables),
        })
    }

    /// The graph that it is about.
    pub fn graph(&self) -> &Graph {
        match self {
            Self::Certificate(certificate) => certificate.claim.graph(),
            Self::Tables(tables) => tables.game().graph(),
        }
    }

    /// The kind of game that it is about.
    pub fn kind(&self) -> &Kind {
        match self {
            Self::Certificate(certificate) => certificate.claim.kind(),
            Self::Tables(tables) => tables.game().kind(),
        }
    }

    /// What reading it passed over. A certificate with an unknown key is refused.
    pub fn warnings(&self) -> &[String] {
        match self {
            Self::Certificate(_) => &[],
            Self::Tables(tables) => tables.warnings(),
        }
    }

    /// Reads a file, or standard input for `-`, gzipped or not and in any common encoding.
    pub fn open(path: &Path) -> Result<Self> {
        let unlimited = Budget::default().with_memory(usize::MAX);
        open(path).and_then(|file| Self::read(file, &unlimited)).map_err(|error| error.at(path.display()))
    }

    /// A checked certificate. Tables become one if they win.
    ///
    /// ```
    /// use hatguess::{Budget, certificate::Stored, construct};
    ///
    /// let budget = Budget::default();
    /// let old = construct::p3(&5u8.into(), &2u8.into(), &budget)?;
    /// assert_eq!(Stored::from_json(&old.to_json())?.verified(&budget)?, old);
    /// # Ok::<(), hatguess::Error>(())
    /// ```
    pub fn verified(self, budget: &Budget) -> Result<Certificate> {
        match self {
            Self::Certificate(certificate) => certificate.verify(budget).map(|()| certificate),
            Self::Tables(tables) => Certificate::from_tables(tables, budget),
        }
    }

    /// The strategy to play. That of a certificate is checked, while tables may lose.
    pub fn strategy(self, budget: &Budget) -> Result<Strategy> {
        match self {
            Self::Certificate(certificate) => certificate.strategy(budget),
            Self::Tables(tables) => Ok(tables.into()),
        }
    }
}

impl Certificate {
    fn file(&self) -> impl Serialize {
        stored::file(&self.claim, &self.win, &self.loss)
    }

    /// The stored form, on one line.
    pub fn to_json(&self) -> String {
        json_text(&self.file())
    }

    /// Writes the stored form to a file, atomically.
    pub fn save(&self, path: &Path) -> Result<()> {
        save(path, |output| {
            write_json(output, &self.file())?;
            output.write_all(b"\n")
        })
    }
}

/// Every kind of output goes through this one, so that the writers of all rules are compiled once.
pub(crate) fn write_json(output: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    Ok(serde_json::to_writer(output, value)?)
}

pub(super) fn json_text(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    write_json(&mut bytes, value).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("JSON is text")
}
