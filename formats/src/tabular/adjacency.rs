//! Adjacency lists: `v: u w`, the same below an `N=` line, or bare rows as networkx writes them.

use super::rows::{Row, Table};
use crate::error::{ensure, invalid, quoted};
use crate::graph::Vertex;
use crate::listed::doubts;
use crate::listed::graph::ListedGraph;
use crate::listed::labels::Labels;
use crate::text::{content_lines, lines, whole};
use crate::{Format, Result};

fn announced(line: &str) -> Option<&str> {
    Some(line.strip_prefix(['N', 'n'])?.trim_start().strip_prefix('=')?.trim())
}

/// The vertex before a colon, and the rest.
fn headed(line: &str) -> Option<(&str, &str)> {
    let (head, rest) = line.split_once(':')?;
    let is_head = !head.trim().contains([' ', '\t', ',', ';'])
        && (!rest.starts_with(|c: char| !c.is_whitespace()) || whole(head).is_ok() && !rest.contains(':'));
    (is_head && !head.trim().is_empty()).then(|| (head.trim(), rest))
}

/// A list of neighbours without the brackets around it.
fn unwrapped(list: &str) -> &str {
    let list = list.trim().trim_end_matches([',', ';']);
    let inside = |brackets: &[char; 2]| list.strip_prefix(brackets[0])?.strip_suffix(brackets[1]);
    [['[', ']'], ['{', '}']].iter().find_map(inside).unwrap_or(list)
}

pub(crate) fn opens(text: &str) -> bool {
    let is_row = |(_, line): (usize, &str)| announced(line).is_some_and(|n| whole(n).is_ok()) || headed(line).is_some();
    let rows = content_lines(text).take(20);
    // One row alone may be a title with a colon in it.
    let by_networkx = lines(text).take(3).any(|(_, line)| line.starts_with("# GMT "));
    by_networkx || rows.clone().skip(1).take(3).all(is_row) && rows.clone().any(is_row)
}

pub(crate) fn read(text: &str, graphs: &mut Vec<ListedGraph>) -> Result<()> {
    let is_row = |line: &str| announced(line).is_some() || headed(line).is_some();
    let mut rows = content_lines(text).peekable();
    if !rows.clone().take(2).any(|(_, line)| is_row(line)) {
        return bare(&Table::new(text)?, graphs);
    }
    let mut title = rows.next_if(|(_, line)| !is_row(line) && line.starts_with(char::is_alphabetic));
    while let Some(&(top, line)) = rows.peek() {
        let n = announced(line).map(whole).transpose().map_err(|error| error.at_line(top))?;
        rows.next_if(|_| n.is_some());
        let mut lists = Lists::new();
        // A new graph begins where the first vertex has a row again.
        let goes_on = |lists: &Lists, line: &str| {
            announced(line).is_none() && headed(line).is_none_or(|(head, _)| lists.labels.get(head) != Some(0))
        };
        while let Some((number, line)) = rows.next_if(|(_, line)| goes_on(&lists, line)) {
            let mut add = || {
                let (head, rest) = headed(line)
                    .ok_or_else(|| invalid!("expected a row such as `1: 2 3`, and found {}", quoted(line)))?;
                let mut others: Vec<&str> =
                    unwrapped(rest).split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()).collect();
                if n.is_some() {
                    let end = if lists.labels.names.first().map_or(head, |first| first) == "0" { "-1" } else { "0" };
                    ensure!(others.pop() == Some(end), "the row does not end in {end}; the file may be cut short");
                }
                let is_heading = ["vertices", "nodes", "edges"].iter().any(|word| head.eq_ignore_ascii_case(word));
                ensure!(!is_heading, "{} heads a list, and is hardly a vertex; keep only the edges", quoted(head));
                others.iter().chain([&head]).try_for_each(|name| doubts::check_name(name))?;
                lists.add(head, others.into_iter())
            };
            add().map_err(|error| error.at_line(number))?;
        }
        doubts::check_comments(text, &lists.labels.names)?;
        lists.listed.warnings.extend(title.take().map(|(line, _)| format!("line {line} was taken as a title")));
        let found = (lists.heads.len(), lists.labels.names.len());
        ensure!(
            n.is_none_or(|n| (n, n) == (found.0 as u64, found.1 as u64)),
            "line {top}: {} vertices are announced, but {} have a row and {} are named",
            n.unwrap_or(0),
            found.0,
            found.1
        );
        graphs.push(lists.finish());
    }
    Ok(())
}

fn bare(table: &Table<'_>, graphs: &mut Vec<ListedGraph>) -> Result<()> {
    let (mut rows, mut row, mut lists) = (table.rows(), Row::new(), Lists::new());
    while let Some(line) = rows.next(&mut row)? {
        let mut names = row.iter().filter(|cell| !table.is_quoted(cell));
        names.try_for_each(|name| doubts::check_name(name)).map_err(|error| error.at_line(line))?;
        let rows_before = lists.heads.len();
        let others = row[1..].iter().map(|cell| &**cell).filter(|cell| !cell.is_empty());
        lists.add(&row[0], others).map_err(|error| error.at_line(line))?;
        if lists.heads.len() == rows_before && lists.listed.warnings.is_empty() {
            lists.listed.warnings.push(format!("line {line}: {} heads a second row", quoted(&row[0])));
        }
    }
    doubts::check_comments(table.text, &lists.labels.names)?;
    lists.listed.forget_direction();
    graphs.push(lists.finish());
    Ok(())
}

struct Lists {
    listed: ListedGraph,
    labels: Labels,
    heads: Vec<Vertex>,
    has_row: Vec<bool>,
}

impl Lists {
    fn new() -> Self {
        Self {
            listed: ListedGraph::new(Format::AdjacencyList),
            labels: Labels::default(),
            heads: Vec::new(),
            has_row: Vec::new(),
        }
    }

    fn add<'a>(&mut self, head: &str, mut others: impl Iterator<Item = &'a str>) -> Result<()> {
        let u = self.labels.vertex(head)?;
        others.try_for_each(|other| self.listed.add(u, self.labels.vertex(other)?, true))?;
        self.has_row.resize(self.labels.names.len(), false);
        if !std::mem::replace(&mut self.has_row[u as usize], true) {
            self.heads.push(u);
        }
        Ok(())
    }

    /// The vertices with a row come first, in the order of their rows.
    fn finish(mut self) -> ListedGraph {
        self.listed.forget_direction_of_lists(&self.labels.names);
        self.heads.extend((0..).zip(&self.has_row).filter(|(_, has_row)| !**has_row).map(|(v, _)| v as Vertex));
        self.listed.name_as_they_came(self.labels.names, Some(&self.heads));
        self.listed
    }
}
