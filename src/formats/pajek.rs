//! Pajek: `*Vertices n`, perhaps their labels, then sections of edges or arcs, numbered from 1.

use super::listed_graph::ListedGraph;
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
    listed: ListedGraph,
    section: Section,
    labels: Vec<(u32, String)>,
}

pub(super) fn opens(text: &str) -> bool {
    let first = content_lines(text).next().and_then(|(_, line)| line.split_whitespace().next());
    first.is_some_and(|word| ["*vertices", "*network"].contains(&&*word.to_ascii_lowercase()))
}

pub(super) fn read(text: &str, graphs: &mut Vec<ListedGraph>) -> Result<()> {
    let (mut open, mut last) = (None, 1);
    for (number, line) in content_lines(text) {
        read_line(line, number, &mut open, graphs).map_err(|error| error.at_line(number))?;
        last = number;
    }
    let network: Network = open.ok_or_else(|| invalid!("there is no line `*Vertices N`"))?;
    graphs.push(network.finish().map_err(|error| error.at_line(last))?);
    Ok(())
}

fn read_line(line: &str, number: usize, open: &mut Option<Network>, graphs: &mut Vec<ListedGraph>) -> Result<()> {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or_default();
    match (&*first.to_ascii_lowercase(), open.as_mut()) {
        ("*network", _) => {}
        ("*vertices", _) => {
            let listed = ListedGraph::numbered(Format::Pajek, whole(words.next().unwrap_or_default())?, 1)?;
            let before = open.replace(Network { listed, section: Section::Vertices, labels: Vec::new() });
            graphs.extend(before.map(Network::finish).transpose()?);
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
        let (listed, mut words) = (&mut self.listed, line.split_whitespace());
        if let Section::Matrix { row } = self.section {
            ensure!(
                (row as usize) < listed.n && words.clone().count() == listed.n,
                "the matrix has {0} rows of {0} entries",
                listed.n
            );
            for (word, v) in words.zip(0..) {
                if non_zero(word).ok_or_else(|| invalid!("the entry {} is not a number", quoted(word)))? {
                    listed.add(row, v, true)?;
                }
            }
            self.section = Section::Matrix { row: row + 1 };
            return Ok(());
        }
        let first = words.next().unwrap_or_default();
        let u = listed.parse_vertex(first)?;
        match self.section {
            Section::Pairs { directed } => {
                let v = listed.parse_vertex(words.next().ok_or_else(|| invalid!("an edge needs two ends"))?)?;
                if words.next().and_then(non_zero) == Some(false) {
                    listed.zero_weight(|| number);
                }
                listed.add(u, v, directed)
            }
            Section::Lists { directed } => {
                words.try_for_each(|word| listed.add(u, listed.parse_vertex(word)?, directed))
            }
            _ => {
                let quoted_label =
                    line[first.len()..].trim_start().strip_prefix('"').and_then(|rest| rest.split('"').next());
                self.labels.extend(quoted_label.or(words.next()).map(|label| (u, label.to_owned())));
                Ok(())
            }
        }
    }

    fn check_matrix(&self) -> Result<()> {
        let is_short = matches!(self.section, Section::Matrix { row } if (row as usize) < self.listed.n);
        ensure!(!is_short, "the matrix ends early; the file may be cut short");
        Ok(())
    }

    /// The labels are the names if each vertex has one of its own.
    fn finish(mut self) -> Result<ListedGraph> {
        self.check_matrix()?;
        ensure!(self.section != Section::Vertices, "there is no section of edges; the file may be cut short");
        self.labels.sort();
        let distinct: rustc_hash::FxHashSet<&str> = self.labels.iter().map(|(_, label)| &**label).collect();
        if distinct.len() == self.listed.n && self.labels.iter().map(|&(v, _)| v as usize).eq(0..self.listed.n) {
            self.listed.names = Names::Listed(self.labels.into_iter().map(|(_, label)| label).collect());
        }
        Ok(self.listed)
    }
}
