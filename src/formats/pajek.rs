//! Pajek: `*Vertices n`, perhaps their labels, then sections of edges or arcs, numbered from 1.

use super::draft::Draft;
use super::{Format, content_lines, non_zero, whole};
use crate::Result;
use crate::error::{ensure, invalid, quoted};
use crate::graph::Names;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Pairs { directed: bool },
    Lists { directed: bool },
    Matrix { row: u32 },
}

struct Network {
    draft: Draft,
    section: Section,
    labels: Vec<(u32, String)>,
}

pub(super) fn opens(text: &str) -> bool {
    let first = content_lines(text).next().and_then(|(_, line)| line.split_whitespace().next());
    first.is_some_and(|word| ["*vertices", "*network"].contains(&&*word.to_ascii_lowercase()))
}

pub(super) fn read(text: &str, drafts: &mut Vec<Draft>) -> Result<()> {
    let (mut open, mut last) = (None, 1);
    for (number, line) in content_lines(text) {
        read_line(line, number, &mut open, drafts).map_err(|error| error.at_line(number))?;
        last = number;
    }
    let network: Network = open.ok_or_else(|| invalid!("there is no line `*Vertices N`"))?;
    drafts.push(network.finish().map_err(|error| error.at_line(last))?);
    Ok(())
}

fn read_line(line: &str, number: usize, open: &mut Option<Network>, drafts: &mut Vec<Draft>) -> Result<()> {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or_default();
    match (&*first.to_ascii_lowercase(), open.as_mut()) {
        ("*network", _) => {}
        ("*vertices", _) => {
            let draft = Draft::numbered(Format::Pajek, whole(words.next().unwrap_or_default())?, 1)?;
            let before = open.replace(Network { draft, section: Section::Vertices, labels: Vec::new() });
            drafts.extend(before.map(Network::finish).transpose()?);
        }
        (_, None) => return Err(invalid!("expected `*Vertices N`, and found {}", quoted(line))),
        (name, Some(network)) if name.starts_with('*') => {
            network.check_matrix()?;
            network.section = match name {
                "*edges" | "*arcs" => Section::Pairs { directed: name == "*arcs" },
                "*edgeslist" | "*arcslist" => Section::Lists { directed: name == "*arcslist" },
                "*matrix" => Section::Matrix { row: 0 },
                _ => return Err(invalid!("the section {} is not read; keep only the network", quoted(first))),
            };
        }
        (_, Some(network)) => network.add(line, number)?,
    }
    Ok(())
}

impl Network {
    fn add(&mut self, line: &str, number: usize) -> Result<()> {
        let (draft, mut words) = (&mut self.draft, line.split_whitespace());
        if let Section::Matrix { row } = self.section {
            ensure!(
                (row as usize) < draft.n && words.clone().count() == draft.n,
                "the matrix has {0} rows of {0} entries",
                draft.n
            );
            for (word, v) in words.zip(0..) {
                if non_zero(word).ok_or_else(|| invalid!("the entry {} is not a number", quoted(word)))? {
                    draft.add(row, v, true)?;
                }
            }
            self.section = Section::Matrix { row: row + 1 };
            return Ok(());
        }
        let first = words.next().unwrap_or_default();
        let u = draft.parse_vertex(first)?;
        match self.section {
            Section::Pairs { directed } => {
                let v = draft.parse_vertex(words.next().ok_or_else(|| invalid!("an edge needs two ends"))?)?;
                if words.next().and_then(non_zero) == Some(false) {
                    draft.zero_weight(|| number);
                }
                draft.add(u, v, directed)
            }
            Section::Lists { directed } => words.try_for_each(|word| draft.add(u, draft.parse_vertex(word)?, directed)),
            _ => {
                let quoted_label =
                    line[first.len()..].trim_start().strip_prefix('"').and_then(|rest| rest.split('"').next());
                self.labels.extend(quoted_label.or(words.next()).map(|label| (u, label.to_owned())));
                Ok(())
            }
        }
    }

    fn check_matrix(&self) -> Result<()> {
        let is_short = matches!(self.section, Section::Matrix { row } if (row as usize) < self.draft.n);
        ensure!(!is_short, "the matrix ends early; the file may be cut short");
        Ok(())
    }

    /// The labels are the names if each vertex has one of its own.
    fn finish(mut self) -> Result<Draft> {
        self.check_matrix()?;
        ensure!(self.section != Section::Vertices, "there is no section of edges; the file may be cut short");
        self.labels.sort();
        let distinct: rustc_hash::FxHashSet<&str> = self.labels.iter().map(|(_, label)| &**label).collect();
        if distinct.len() == self.draft.n && self.labels.iter().map(|&(v, _)| v as usize).eq(0..self.draft.n) {
            self.draft.names = Names::Listed(self.labels.into_iter().map(|(_, label)| label).collect());
        }
        Ok(self.draft)
    }
}
