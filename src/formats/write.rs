//! Graphs to text, and text to files.

use super::{EDGE_LIST_MARK, Format, graph6, numeric_order};
use crate::error::{ensure, invalid, quoted};
use crate::{Graph, Result};
use std::fmt::Write as _;
use std::io::{BufWriter, Write};
use std::path::Path;

/// Writes a graph as graph6, sparse6, an edge list or DOT, with a final line end.
///
/// ```
/// use hatguess::{formats, graph};
///
/// assert_eq!(formats::write(&graph::family("path:3")?, formats::Format::Graph6)?, "Bg\n");
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn write(graph: &Graph, format: Format) -> Result<String> {
    let names = |quote: fn(&str) -> Result<String>| -> Result<Vec<String>> {
        let names: Vec<String> = graph.vertices().map(|v| quote(&graph.name(v))).collect::<Result<_>>()?;
        ensure!(
            names.iter().collect::<rustc_hash::FxHashSet<_>>().len() == names.len(),
            "two vertices share a name, so write graph6 or sparse6"
        );
        Ok(names)
    };
    match format {
        Format::Graph6 => Ok(graph6::write_graph6(graph)? + "\n"),
        Format::Sparse6 => Ok(graph6::write_sparse6(graph) + "\n"),
        Format::EdgeList => {
            let (names, mut text) = (names(cell)?, format!("{}\n", EDGE_LIST_MARK));
            // The edges alone would lose isolated vertices, and any order but the numeric one.
            let is_numeric = numeric_order(&names).is_some_and(|order| order.is_sorted());
            if !is_numeric || graph.vertices().any(|v| graph.degree(v) == 0) {
                names.iter().for_each(|name| _ = writeln!(text, "{name}"));
            }
            graph.edges().for_each(|[u, v]| _ = writeln!(text, "{} {}", names[u as usize], names[v as usize]));
            Ok(text)
        }
        Format::Dot => {
            let (names, mut text) = (names(dot_id)?, "graph {\n".to_owned());
            names.iter().for_each(|name| _ = writeln!(text, "  {name};"));
            graph.edges().for_each(|[u, v]| _ = writeln!(text, "  {} -- {};", names[u as usize], names[v as usize]));
            Ok(text + "}\n")
        }
        _ => Err(invalid!("{format} cannot be written; choose graph6, sparse6, edgelist or dot")),
    }
}

fn cell(name: &str) -> Result<String> {
    ensure!(!name.is_empty() && !name.contains(['\r', '\0']), "an edge list cannot hold the name {}", quoted(name));
    let plain = name.chars().all(|c| c.is_alphanumeric() || "_.-+".contains(c));
    Ok(if plain { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")) })
}

fn dot_id(name: &str) -> Result<String> {
    // DOT has no escape for a backslash, so one cannot stand alone before a quote or a line end.
    let unpaired = format!("{}\"", name.replace("\\\\", ""));
    ensure!(
        !unpaired.contains("\\\"") && !unpaired.contains("\\\n") && !name.contains(['\r', '\0']),
        "DOT cannot hold the name {}",
        quoted(name)
    );
    Ok(format!("\"{}\"", name.replace('"', "\\\"")))
}

/// Writes a file atomically: it holds either what it held before, or all that `fill` wrote.
///
/// A link is followed, and a device or a pipe is written to directly.
pub fn save(path: &Path, fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
    let attempt = || -> std::io::Result<()> {
        let existing = std::fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            let mut output = BufWriter::new(std::fs::OpenOptions::new().write(true).open(path)?);
            return fill(&mut output).and_then(|()| output.flush());
        }
        let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let file = tempfile::Builder::new()
            .make_in(folder, |path| std::fs::File::create_new(path))
            .map_err(|error| std::io::Error::from(error.kind()))?;
        existing.map_or(Ok(()), |metadata| file.as_file().set_permissions(metadata.permissions()))?;
        let mut output = BufWriter::new(file.as_file());
        fill(&mut output).and_then(|()| output.flush())?;
        drop(output);
        file.as_file().sync_all()?;
        file.persist(target).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(|error| crate::Error::from(error).at(format_args!("cannot write {}", path.display())))
}
