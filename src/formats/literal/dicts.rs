//! Dicts: each vertex with its neighbours, or records with fields such as `nodes` and `edges`.

use super::meaning::{Builder, Context};
use super::tree::Item;
use crate::Result;

const END_KEYS: [[&str; 2]; 6] =
    [["source", "target"], ["from", "to"], ["src", "dst"], ["u", "v"], ["v", "w"], ["node1", "node2"]];

/// A record, without the wrapper that Cytoscape puts around it.
fn unwrapped<'i, 'a>(record: &'i Item<'a>) -> &'i Item<'a> {
    let is_wrapper =
        |data: &&Item<'_>| data.field(&["id", "source"]).is_some() && record.field(&["id", "source"]).is_none();
    record.field(&["data"]).filter(is_wrapper).unwrap_or(record)
}

/// The ends of a record such as `{"source": 0, "target": 1}`.
pub(super) fn edge_record<'i, 'a>(record: &'i Item<'a>) -> Option<[&'i Item<'a>; 2]> {
    let record = unwrapped(record);
    let end = |key: &str| {
        record.field(&[key]).filter(|end| end.text().is_some() || end.is_tuple() || ["source", "target"].contains(&key))
    };
    END_KEYS.iter().find_map(|[first, second]| Some([end(first)?, end(second)?]))
}

pub(super) fn weight<'i, 'a>(record: &'i Item<'a>) -> Option<&'i Item<'a>> {
    unwrapped(record).field(&["weight"])
}

/// The item that names a node, which is a record with an id or the name itself.
fn id<'i, 'a>(node: &'i Item<'a>) -> &'i Item<'a> {
    unwrapped(node).field(&["id", "key", "name"]).unwrap_or(node)
}

/// What a dict of fields says. Its edges are left to the caller.
pub(super) struct Record<'i, 'a, 't> {
    pub builder: Builder<'t>,
    pub edges: &'i [Item<'a>],
}

pub(super) fn read<'i, 'a, 't>(dict: &'i Item<'a>, mut context: Context<'t>) -> Result<Record<'i, 'a, 't>> {
    let is_true =
        |flag: &Item<'_>| flag.text().is_some_and(|text| ["true", "directed"].contains(&&*text.to_lowercase()));
    let options = dict.field(&["options"]).unwrap_or(dict);
    context.directed |= options.field(&["directed", "type"]).is_some_and(is_true);
    let has_parts =
        |inner: &&Item<'_>| inner.field(&["nodes", "edges", "links"]).is_some_and(|part| part.items().is_some());
    if let Some(inner) = dict.field(&["elements", "graph"]).filter(has_parts) {
        return read(inner, context);
    }
    let mut builder = Builder::new(context);
    let nodes = dict.field(&["nodes", "vertices", "V"]);
    let is_edges =
        |edges: &&[Item<'_>]| edges.iter().all(|edge| edge.text().is_none()) && (nodes.is_some() || !edges.is_empty());
    let edges = dict.field(&["edges", "links", "E"]).and_then(Item::items).filter(is_edges);
    let rows = dict.field(&["adjacency"]).and_then(Item::items).filter(|_| nodes.is_some());
    if edges.is_none() && rows.is_none() {
        neighbours(dict, &mut builder)?;
        return Ok(Record { builder, edges: &[] });
    }
    let listed = nodes.and_then(Item::items);
    match (listed, nodes.or_else(|| dict.field(&["n", "order", "num_nodes", "num_vertices"]))) {
        (Some(nodes), _) => {
            builder.declare(nodes.iter().map(|node| node.entry().map_or_else(|| id(node), |(key, _)| key)))?
        }
        (None, Some(count)) => builder.declare_count(count)?,
        (None, None) => {}
    }
    if let Some(rows) = rows.filter(|_| edges.is_none()) {
        let nodes = listed.filter(|nodes| nodes.len() == rows.len());
        let nodes = nodes.ok_or_else(|| context.error(dict.start, "`adjacency` needs one list for each node"))?;
        for (node, row) in nodes.iter().zip(rows) {
            let is_records = |row: &&[Item<'_>]| row.iter().all(|other| other.entries().is_some());
            let row = row
                .items()
                .filter(is_records)
                .ok_or_else(|| context.error(row.start, "expected a list of records with an id"))?;
            row.iter().try_for_each(|other| builder.edge(id(node), id(other), false))?;
        }
    }
    Ok(Record { builder, edges: edges.unwrap_or_default() })
}

/// `{0: [1, 2], ...}`, with lists, sets or dicts of neighbours.
fn neighbours(dict: &Item<'_>, builder: &mut Builder<'_>) -> Result<()> {
    let context = builder.context;
    let entries = || dict.entries().into_iter().flatten().filter_map(Item::entry);
    let mut has_row = rustc_hash::FxHashSet::default();
    for (key, _) in entries() {
        if !has_row.insert(builder.vertex(key)?) {
            return Err(context.error(key.start, "this vertex has a second list of neighbours"));
        }
    }
    for (key, value) in entries() {
        let refusal = |start| {
            let cause = "expected a list of neighbours for each key, or the fields `nodes` and `edges`";
            context.error(start, format_args!("{cause}, and found {}", context.shown(key)))
        };
        for other in value.items().ok_or_else(|| refusal(value.start))? {
            // A tuple is a neighbour only where the keys are tuples. Otherwise it may hold a weight.
            let (neighbour, data) = other.entry().map_or((other, None), |(neighbour, data)| (neighbour, Some(data)));
            if neighbour.text().is_none() && key.text().is_some() {
                return Err(refusal(other.start));
            }
            builder.edge(key, neighbour, true)?;
            data.into_iter().for_each(|data| builder.weight(weight(data).unwrap_or(data)));
        }
    }
    if !context.directed {
        builder.forget_direction(!context.is_declared_graph);
    }
    Ok(())
}
