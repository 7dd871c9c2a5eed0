//! graph6, sparse6 and digraph6, as nauty's `formats.txt` specifies them: one graph a line.

use super::small::{SmallGraph, members};
use crate::error::{ensure, invalid};
use crate::graph::{Graph, Kind, Vertex};
use crate::listed::graph::ListedGraph;
use crate::{Format, Result, limits};

/// Whether a line is a comment, or one of the messages with which nauty's programs begin and end.
pub(crate) fn is_message(line: &[u8]) -> bool {
    matches!(line, [b'#', ..] | [b'>', b'A' | b'Z' | b'C', b' ', ..])
}

/// A line without blanks and without its `>>graph6<<` header. Of a comment nothing is left.
#[inline]
pub(crate) fn bare(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    if line.first().is_none_or(|&first| first > b'>') {
        return line;
    }
    if is_message(line) {
        return &[];
    }
    let header = [&b">>graph6<<"[..], b">>sparse6<<", b">>digraph6<<"]
        .into_iter()
        .find(|header| line.get(..header.len()).is_some_and(|start| start.eq_ignore_ascii_case(header)));
    line[header.map_or(0, <[u8]>::len)..].trim_ascii()
}

#[inline]
fn is_data(byte: &u8) -> bool {
    (63..=126).contains(byte)
}

/// Whether a line holds only the characters of these formats.
pub(crate) fn has_alphabet(line: &[u8]) -> bool {
    line.split_first()
        .is_some_and(|(first, rest)| (is_data(first) || b":;&".contains(first)) && rest.iter().all(is_data))
}

fn check_alphabet(data: &[u8]) -> Result<()> {
    match data.iter().find(|byte| !is_data(byte)) {
        Some(b'.') if data.ends_with(b"...") => {
            Err(invalid!("this graph6 ends in dots, so it was cut short in printing; copy all of it"))
        }
        Some(byte) => Err(invalid!("the character '{}' cannot occur in graph6 or sparse6", byte.escape_ascii())),
        None => Ok(()),
    }
}

/// The number of vertices, and the bytes after it.
fn size(data: &[u8]) -> Result<(u64, &[u8])> {
    check_alphabet(data)?;
    let (skip, length) = match data {
        [126, 126, ..] => (2, 6),
        [126, ..] => (1, 3),
        _ => (0, 1),
    };
    let digits =
        data.get(skip..skip + length).ok_or_else(|| invalid!("the line ends within its number of vertices"))?;
    Ok((digits.iter().fold(0, |n, byte| n << 6 | u64::from(byte - 63)), &data[skip + length..]))
}

/// Reads a line that is not incremental.
pub(crate) fn parse(line: &[u8]) -> Result<ListedGraph> {
    let (format, data) = match line {
        [b':', data @ ..] => (Format::Sparse6, data),
        [b'&', data @ ..] => (Format::Digraph6, data),
        [b';', ..] => return Err(invalid!("an incremental sparse6 line needs a graph before it")),
        _ => (Format::Graph6, line),
    };
    let (n, body) = size(data)?;
    let mut listed = ListedGraph::numbered(format, n, 0)?;
    if format == Format::Sparse6 {
        let mut result = Ok(());
        sparse_edges(n, body, |u, v| {
            result = std::mem::replace(&mut result, Ok(())).and_then(|()| listed.add(u, v, false))
        });
        return result.map(|()| listed);
    }
    let directed = format == Format::Digraph6;
    let bits = if directed { n * n } else { n * n.saturating_sub(1) / 2 };
    let (needed, found) = (bits.div_ceil(6), body.len() as u64);
    let fault = if found < needed { "short" } else { "long" };
    ensure!(
        found == needed,
        "the line is too {fault}: {format} on {n} vertices has {needed} characters after the size, not {found}"
    );
    let (mut row, mut row_start) = (0, 0);
    for (index, &byte) in body.iter().enumerate() {
        for bit in members(u64::from((byte - 63).reverse_bits() >> 2)) {
            let place = (6 * index + bit) as u64;
            ensure!(place < bits, "the padding bits of this {format} line are not zero");
            while place >= row_start + if directed { n } else { row } {
                row_start += if directed { n } else { row };
                row += 1;
            }
            listed.add(row as Vertex, (place - row_start) as Vertex, directed)?;
        }
    }
    Ok(listed)
}

/// Reads a line that begins with `;`, and toggles edges of the graph before it.
pub(crate) fn parse_incremental(line: &[u8], previous: &Graph) -> Result<ListedGraph> {
    check_alphabet(&line[1..])?;
    let mut all: Vec<[Vertex; 2]> = previous.edges().collect();
    sparse_edges(previous.n() as u64, &line[1..], |u, v| all.push([u, v]));
    all.sort_unstable();
    let mut listed = ListedGraph::numbered(Format::Sparse6, previous.n() as u64, 0)?;
    all.chunk_by(|a, b| a == b)
        .filter(|run| run.len() % 2 == 1)
        .try_for_each(|run| listed.add(run[0][0], run[0][1], false))?;
    Ok(listed)
}

fn vertex_bits(n: u64) -> u32 {
    u64::BITS - n.saturating_sub(1).leading_zeros()
}

/// Calls `edge(u, v)` with u <= v < n. Padding is an unfinished pair, or moves v past the last vertex.
#[inline(always)]
fn sparse_edges(n: u64, body: &[u8], mut edge: impl FnMut(Vertex, Vertex)) {
    let k = vertex_bits(n);
    let (mut v, mut window, mut held) = (0, 0u64, 0);
    for byte in body {
        window = window << 6 | u64::from(byte - 63);
        held += 6;
        while held > k {
            held -= k + 1;
            v += window >> (held + k) & 1;
            let x = window >> held & ((1 << k) - 1);
            if x <= v && v < n {
                edge(x as Vertex, v as Vertex);
            }
            v = v.max(x);
        }
    }
}

/// Each six bits in the opposite order.
const REVERSED: [u8; 64] = {
    let (mut table, mut bits) = ([0; 64], 0u8);
    while bits < 64 {
        table[bits as usize] = bits.reverse_bits() >> 2;
        bits += 1;
    }
    table
};

/// Reads a clean graph6 or sparse6 line on at most 62 vertices. Anything else is left to [`parse`].
#[inline(always)]
pub fn parse_small(line: &[u8], graph: &mut SmallGraph) -> bool {
    let (sparse, data) = line.strip_prefix(b":").map_or((false, line), |data| (true, data));
    let [size @ 63..=125, body @ ..] = data else { return false };
    let n = usize::from(size - 63);
    if !body.iter().fold(true, |all, byte| all & is_data(byte)) {
        return false;
    }
    graph.n = n;
    let rows = &mut graph.rows;
    rows[..16].fill(0);
    if n > 16 {
        rows[16..].fill(0);
    }
    if sparse {
        let mut clean = true;
        sparse_edges(n as u64, body, |u, v| {
            clean &= u != v;
            rows[u as usize % 64] |= 1 << v;
            rows[v as usize % 64] |= 1 << u;
        });
        return clean;
    }
    if body.len() != (n * n.saturating_sub(1) / 2).div_ceil(6) {
        return false;
    }
    let (mut window, mut held, mut bytes) = (0u128, 0, body.iter());
    let mut later = [0u16; 16];
    for v in 1..n {
        while held < v {
            window |= u128::from(REVERSED[usize::from(bytes.next().unwrap_or(&63).wrapping_sub(63) % 64)]) << held;
            held += 6;
        }
        let row = window as u64 & ((1 << v) - 1);
        (window, held, rows[v]) = (window >> v, held - v, row);
        if n > 16 {
            members(row).for_each(|u| rows[u] |= 1 << v);
            continue;
        }
        // With no branch on the data, this is a few operations on one vector register.
        for (u, later) in later.iter_mut().enumerate() {
            *later |= if row as u16 & 1 << u == 0 { 0 } else { 1u16.wrapping_shl(v as u32) };
        }
    }
    rows.iter_mut().zip(later).for_each(|(row, later)| *row |= u64::from(later));
    window == 0
}

fn write_size(n: u64, text: &mut Vec<u8>) {
    let (marks, length) = if n < 63 {
        (0, 1)
    } else if n < 258_048 {
        (1, 3)
    } else {
        (2, 6)
    };
    text.extend(std::iter::repeat_n(126, marks).chain((0..length).rev().map(|i| (n >> (6 * i) & 63) as u8 + 63)));
}

pub(crate) fn write_graph6(graph: &Graph) -> Result<String> {
    let n = graph.n() as u64;
    let length = (n * n.saturating_sub(1) / 2).div_ceil(6);
    limits::check(length, limits::TEXT_BYTES / 4, "bytes of graph6 (sparse6 is shorter)")?;
    let mut text = Vec::new();
    write_size(n, &mut text);
    let start = text.len();
    limits::reserve(&mut text, length as usize)?;
    text.resize(start + length as usize, 63);
    for [u, v] in graph.edges() {
        let place = u64::from(v) * u64::from(v - 1) / 2 + u64::from(u);
        text[start + (place / 6) as usize] += 32 >> (place % 6);
    }
    Ok(String::from_utf8(text).unwrap_or_default())
}

/// digraph6, unless it would be too long.
pub fn write_digraph6(n: usize, arcs: &crate::graph::Arcs) -> Result<String> {
    let (n, mut text) = (n as u64, vec![b'&']);
    limits::check((n * n).div_ceil(6), MOST_DIGRAPH6_BYTES, "bytes of digraph6")?;
    write_size(n, &mut text);
    let start = text.len();
    text.resize(start + (n * n).div_ceil(6) as usize, 63);
    for place in arcs.iter().map(|[u, v]| u64::from(u) * n + u64::from(v)) {
        text[start + (place / 6) as usize] += 32 >> (place % 6);
    }
    Ok(String::from_utf8(text).unwrap_or_default())
}

/// It has no sparse form, so a short file could ask for very many. This is enough for 20,000 vertices.
const MOST_DIGRAPH6_BYTES: u64 = 1 << 26;

/// A graph on one line: digraph6 for a directed game, and else graph6, or sparse6 if the graph is large and that is shorter.
pub fn write_line(graph: &Graph, kind: &Kind) -> Result<String> {
    kind.arcs().map_or_else(|| Ok(write_shorter(graph)), |arcs| write_digraph6(graph.n(), arcs))
}

fn write_shorter(graph: &Graph) -> String {
    let (n, m) = (graph.n() as u64, graph.m() as u64);
    let is_sparse = n > 62 && m * u64::from(vertex_bits(n) + 1) < n * (n - 1) / 2;
    if is_sparse { write_sparse6(graph) } else { write_graph6(graph).unwrap_or_else(|_| write_sparse6(graph)) }
}

pub(crate) fn write_sparse6(graph: &Graph) -> String {
    let n = graph.n() as u64;
    let (k, mut text) = (vertex_bits(n), vec![b':']);
    write_size(n, &mut text);
    let (mut window, mut held, mut current) = (0u64, 0, 0);
    let mut put = |value: u64, bits: u32| {
        (window, held) = (window << bits | value, held + bits);
        while held >= 6 {
            held -= 6;
            text.push((window >> held & 63) as u8 + 63);
        }
        held
    };
    let mut open = 0;
    for v in graph.vertices() {
        for &u in graph.neighbours(v).iter().take_while(|&&u| u < v) {
            if v > current + 1 {
                put(1 << k | u64::from(v), k + 1);
            }
            open = put(u64::from(v == current + 1) << k | u64::from(u), k + 1);
            current = v;
        }
    }
    let padding = (6 - open) % 6;
    // Ones alone would read as a loop at the last vertex in this one case.
    let guarded = n == 1 << k && u64::from(current) + 2 == n && padding > k;
    put((1 << (padding - u32::from(guarded))) - 1, padding);
    String::from_utf8(text).unwrap_or_default()
}
