//! The named families, such as `path:5` and `grid:3,4`.

use crate::error::{ensure, invalid, quoted};
use crate::graph::{Graph, Vertex};
use crate::{Result, limits};

/// How each is written.
const FAMILIES: [&str; 20] = [
    "path:N",
    "cycle:N",
    "complete:N",
    "star:LEAVES",
    "bipartite:A,B",
    "wheel:RIM",
    "book:SPINE,PAGES",
    "windmill:K,COPIES",
    "grid:A,B",
    "hypercube:D",
    "petersen",
    "torus:A,B",
    "cylinder:A,B",
    "king:A,B",
    "queen:A,B",
    "rook:A,B",
    "kneser:N,K",
    "theta:LENGTH,LENGTH,...",
    "fan:PATH",
    "multipartite:A,B,...",
];

fn usage(spec: &str) -> Option<&'static str> {
    FAMILIES.into_iter().find(|usage| usage.split(':').next() == spec.split(':').next())
}

/// Whether `spec` begins with the name of a family.
pub fn is_family(spec: &str) -> bool {
    usage(spec).is_some()
}

/// Builds `path:N`, `cycle:N`, `complete:N`, `star:LEAVES`, `bipartite:A,B`, `multipartite:A,B,...`, `wheel:RIM`,
/// `fan:PATH`, `book:SPINE,PAGES`, `windmill:K,COPIES`, `theta:LENGTH,LENGTH,...`, `hypercube:D`, `kneser:N,K`,
/// `petersen`, or one of the boards `grid:A,B`, `cylinder:A,B`, `torus:A,B`, `king:A,B`, `queen:A,B` and `rook:A,B`.
///
/// A centre, hub, spine or pair of poles comes first in the vertex order. A board is numbered by rows of length B,
/// which a cylinder closes into cycles. The subsets of a Kneser graph are in lexicographic order.
///
/// ```
/// # use {hatguess_core as hatguess, hatguess_formats as graph};
///
/// assert_eq!(graph::family("grid:3,4")?.m(), 17);
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn family(spec: &str) -> Result<Graph> {
    let usage = usage(spec).ok_or_else(|| invalid!("no such family; the families are {}", FAMILIES.join(", ")))?;
    let (name, arguments) = spec.split_once(':').unwrap_or((spec, ""));
    let mut sizes = Vec::new();
    for text in arguments.split(',').filter(|_| !arguments.is_empty()) {
        let size = crate::exact::parse_natural(text.trim())
            .map_err(|_| invalid!("{} is not a size; write {usage}", quoted(text)))?;
        limits::check(size.clone(), limits::VERTICES, "vertices")?;
        sizes.push(u128::try_from(&size).unwrap_or_default());
    }
    let pairs = |k: u128| k * k.saturating_sub(1) / 2;
    let clique = |from: u32, to: u32| (from..to).flat_map(move |v| (from..v).map(move |u| [u, v]));
    let across = |a: u32, b: u32| (0..a).flat_map(move |u| (a..a + b).map(move |v| [u, v]));
    let ring = |from: u32, k: u32| (0..k).map(move |i| [from + i, from + (i + 1) % k]);
    let [x, y] = [0, 1].map(|i| sizes.get(i).map_or(0, |&size| size as u32));
    match (name, &sizes[..]) {
        ("path", &[n]) => build(n, n, (1..x).map(|v| [v - 1, v])),
        ("cycle" | "wheel", &[0..3]) => Err(invalid!("a cycle needs at least 3 vertices")),
        ("cycle", &[n]) => build(n, n, ring(0, x)),
        ("complete", &[n]) => build(n, pairs(n), clique(0, x)),
        ("star", &[leaves]) => build(leaves + 1, leaves, across(1, x)),
        ("bipartite", &[a, b]) => build(a + b, a * b, across(x, y)),
        ("wheel", &[rim]) => build(rim + 1, 2 * rim, across(1, x).chain(ring(1, x))),
        ("book", &[spine, pages]) => {
            build(spine + pages, pairs(spine) + spine * pages, clique(0, x).chain(across(x, y)))
        }
        ("windmill", &[k, copies]) => {
            ensure!(k > 0 && copies > 0, "a windmill needs at least one clique of at least one vertex");
            let blades = (0..y).flat_map(|i| clique(1 + i * (x - 1), 1 + (i + 1) * (x - 1)));
            let n = 1 + (k - 1) * copies;
            build(n, pairs(k) * copies, (1..n as u32).map(|v| [0, v]).chain(blades))
        }
        ("fan", &[n]) => build(n + 1, 2 * n, across(1, x).chain((1..x).map(|v| [v, v + 1]))),
        ("multipartite", [_, ..]) => multipartite(&sizes),
        ("theta", [_, _, ..]) => theta(&sizes),
        ("kneser", &[n, k]) => kneser(n, k),
        ("cylinder", &[_, 0..3]) | ("torus", &[0..3, _] | &[_, 0..3]) => {
            Err(invalid!("a cycle needs at least 3 vertices"))
        }
        ("grid", &[_, _]) => board([x, y], &[[0, 1], [1, 0]], 1, [false, false]),
        ("cylinder", &[_, _]) => board([x, y], &[[0, 1], [1, 0]], 1, [false, true]),
        ("torus", &[_, _]) => board([x, y], &[[0, 1], [1, 0]], 1, [true, true]),
        ("king", &[_, _]) => board([x, y], &[[0, 1], [1, -1], [1, 0], [1, 1]], 1, [false, false]),
        ("queen", &[_, _]) => board([x, y], &[[0, 1], [1, -1], [1, 0], [1, 1]], u32::MAX, [false, false]),
        ("rook", &[_, _]) => board([x, y], &[[0, 1], [1, 0]], u32::MAX, [false, false]),
        ("hypercube", &[d]) => {
            limits::check(d, limits::VERTICES.ilog2().into(), "dimensions")?;
            let edges =
                (0..1u32 << x).flat_map(|v| (0..x).filter(move |i| v >> i & 1 == 1).map(move |i| [v ^ 1 << i, v]));
            build(1 << d, (d << d) / 2, edges)
        }
        ("petersen", []) => {
            build(10, 15, ring(0, 5).chain((0..5).flat_map(|i| [[i, i + 5], [i + 5, (i + 2) % 5 + 5]])))
        }
        _ => Err(invalid!("write {usage}")),
    }
}

/// A square sees those that are at most `reach` moves away in one direction. Each side may wrap around.
fn board(sides: [u32; 2], moves: &[[i64; 2]], reach: u32, wraps: [bool; 2]) -> Result<Graph> {
    let sides = sides.map(i64::from);
    limits::check((sides[0] * sides[1]) as u64, limits::VERTICES, "vertices")?;
    let steps_of = |&direction: &[i64; 2]| {
        let farthest =
            (0..2).filter(|&axis| direction[axis] != 0).map(|axis| sides[axis] - 1).fold(reach.into(), i64::min);
        (1..=farthest).map(move |times| direction.map(|along| along * times))
    };
    // The places along one axis from which a step stays on the board.
    let starts = move |step: [i64; 2], axis: usize| match wraps[axis] {
        true => 0..sides[axis],
        false => (-step[axis]).max(0)..sides[axis] - step[axis].max(0),
    };
    let count = |step: [i64; 2]| {
        (0..2).map(|axis| (starts(step, axis).end - starts(step, axis).start) as u128).product::<u128>()
    };
    let square = move |row: i64, column: i64| (row % sides[0] * sides[1] + column % sides[1]) as Vertex;
    let edges_of = |step: [i64; 2]| {
        let of_row = move |row| {
            starts(step, 1).map(move |column| [square(row, column), square(row + step[0], column + step[1])])
        };
        starts(step, 0).flat_map(of_row)
    };
    let steps = moves.iter().flat_map(steps_of);
    build((sides[0] * sides[1]) as u128, steps.clone().map(count).sum(), steps.flat_map(edges_of))
}

fn multipartite(sizes: &[u128]) -> Result<Graph> {
    let n: u128 = sizes.iter().sum();
    let parts =
        sizes.iter().scan(0, |start, size| Some(std::mem::replace(start, *start + size) as Vertex..*start as Vertex));
    let edges = parts.flat_map(|part| part.clone().flat_map(move |v| (0..part.start).map(move |u| [u, v])));
    build(n, sizes.iter().map(|size| size * (n - size)).sum::<u128>() / 2, edges)
}

/// Two poles, joined by paths with so many edges.
fn theta(lengths: &[u128]) -> Result<Graph> {
    let is_simple = !lengths.contains(&0) && lengths.iter().filter(|&&length| length == 1).count() < 2;
    ensure!(is_simple, "each path needs an edge, and at most one may have only that");
    let inner = lengths
        .iter()
        .scan(2, |next, length| Some(std::mem::replace(next, *next + length - 1) as Vertex..*next as Vertex));
    let edges = inner.flat_map(|inner| [0].into_iter().chain(inner.clone()).zip(inner.chain([1])).map(|(u, v)| [u, v]));
    let m: u128 = lengths.iter().sum();
    build(2 + m - lengths.len() as u128, m, edges)
}

/// The subsets of k among n things, where disjoint ones are adjacent.
fn kneser(n: u128, k: u128) -> Result<Graph> {
    ensure!(k <= n, "there is no subset of {k} among {n} things");
    let binomial = |n: u128, k: u128| {
        let grown = |count: u128, i: u128| {
            let next = count * (n - i) / (i + 1);
            limits::check(next, limits::VERTICES, "vertices").map(|()| next)
        };
        (0..k.min(n - k)).try_fold(1, grown)
    };
    let count = binomial(n, k)?;
    if k == 0 || 2 * k > n {
        return build(count, 0, std::iter::empty());
    }
    let m = count * binomial(n - k, k)? / 2;
    limits::check(m, limits::EDGES, "edges")?;
    let all = subsets(&(0..n as u32).collect::<Vec<_>>(), k as usize);
    let edges = all.iter().zip(0..).flat_map(|(set, v)| {
        // Of two disjoint sets, the one with the lesser first member comes first.
        let later: Vec<u32> = (set[0]..n as u32).filter(|thing| !set.contains(thing)).collect();
        let all = &all;
        subsets(&later, set.len())
            .into_iter()
            .map(move |other| [v, all.partition_point(|known| *known < other) as Vertex])
    });
    build(count, m, edges)
}

/// In lexicographic order.
fn subsets(things: &[u32], k: usize) -> Vec<Vec<u32>> {
    if k == 0 {
        return vec![Vec::new()];
    }
    let from = |first: usize| {
        subsets(&things[first + 1..], k - 1).into_iter().map(move |rest| [&[things[first]], &rest[..]].concat())
    };
    (0..(things.len() + 1).saturating_sub(k)).flat_map(from).collect()
}

/// Checks the sizes before the first edge is made.
fn build(n: u128, most_edges: u128, edges: impl Iterator<Item = [Vertex; 2]>) -> Result<Graph> {
    limits::check(n, limits::VERTICES, "vertices")?;
    limits::check(most_edges, limits::EDGES, "edges")?;
    let mut list = Vec::new();
    limits::reserve(&mut list, most_edges as usize)?;
    list.extend(edges);
    Graph::new(n as usize, &list)
}
