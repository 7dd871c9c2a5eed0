//! From what the reader gave to a graph, and from a graph to what the editor draws.

use hatguess::formats::{self, Format, Options, Reader, Reading};
use hatguess::graph::{Kind, family};
use hatguess::{Budget, Graph, Result, draw};
use hatguess_formats::internal::{is_family, write_line};
use serde::Deserialize;
use serde_json::{Value, json};
use std::io::Cursor;

/// A larger graph is answered, but not drawn.
const DRAWN_VERTICES: usize = 400;
const DRAWN_EDGES: usize = 4000;
/// The editor scales the points anyway.
const SPACING: f64 = 100.0;

/// The arguments of the command that say what to read, and how.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Input {
    /// The name of the file, or a family, or `g6:STRING`.
    name: String,
    format: Option<String>,
    radius: Option<String>,
    undirected: bool,
    directed: bool,
    proper: bool,
    /// Whether it may be a formula or a hypergraph.
    problems: bool,
    lopsided: bool,
}

impl Input {
    pub fn name(&self) -> &str {
        self.name.strip_prefix("./").unwrap_or(&self.name)
    }

    /// The name of a file begins with `./`. Any other is read without the file.
    pub fn read(&self, file: Vec<u8>) -> Result<Reading> {
        let format = self.format.as_deref().map(str::parse::<Format>).transpose()?;
        let mut options = Options::new(format, self.undirected).for_game(self.proper, self.directed)?;
        if self.problems {
            options = options.for_problems(self.lopsided, false);
        }
        match &self.radius {
            _ if is_family(&self.name) || self.name.starts_with("g6:") => formats::read_one(&self.name, options),
            _ if !self.name.starts_with("./") => {
                family(&self.name).map(Reading::from).map_err(|error| error.at(&self.name))
            }
            Some(radius) => Reader::of_points(Cursor::new(file), self.name(), &radius.parse()?, options)?.only(),
            None => Reader::new(Cursor::new(file), self.name(), options)?.only(),
        }
    }
}

/// How an input was understood. It keeps the reader's own `points` if they suit it.
pub fn described(reading: &Reading, points: Option<Vec<[f64; 2]>>, budget: &Budget) -> Result<Value> {
    let downwards = |points: &Vec<[f64; 2]>| points.iter().map(|&[x, y]| [x, -y]).collect();
    let own = points.filter(|points| points.len() == reading.graph.n());
    let points = own.or_else(|| reading.points.as_ref().map(downwards));
    Ok(json!({
        "format": reading.format.map(|format| format.to_string()),
        "warnings": reading.warnings,
        "isProblem": reading.problem.is_some(),
        "graph": drawing(&reading.graph, &reading.kind, points, budget)?,
    }))
}

/// The size of a graph, and unless that is too large, all that the editor needs.
pub fn drawing(graph: &Graph, kind: &Kind, points: Option<Vec<[f64; 2]>>, budget: &Budget) -> Result<Value> {
    let (n, m, directed) = (graph.n(), kind.size(graph), kind.arcs().is_some());
    if n > DRAWN_VERTICES || m > DRAWN_EDGES {
        return Ok(json!({"n": n, "m": m, "directed": directed}));
    }
    let names = Vec::from_iter(graph.vertices().map(|v| graph.name(v)));
    let line = write_line(graph, kind)?;
    let points = points.map_or_else(|| draw::layout(graph, SPACING, budget), Ok)?;
    let drawing = json!({"names": names, "edges": kind.pairs(graph), "points": points});
    Ok(json!({"n": n, "m": m, "directed": directed, "line": line, "drawing": drawing}))
}
