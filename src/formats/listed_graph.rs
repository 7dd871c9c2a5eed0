//! A graph as a file lists it, and the rules that all formats share.

use super::{Format, Options, Reading, whole};
use crate::error::{ensure, quoted};
use crate::graph::{Arcs, Graph, Kind, NONE, Names, Vertex, positions};
use crate::{Result, limits};
use rustc_hash::FxHashMap;

pub(super) struct ListedGraph {
    pub format: Format,
    pub n: usize,
    pub names: Names,
    edges: Vec<[Vertex; 2]>,
    arcs: Vec<[Vertex; 2]>,
    /// In a format of bare pairs, the edges that said that they have no direction.
    mutual: Vec<[Vertex; 2]>,
    /// The warning that lists of neighbours were taken as edges, which a directed game does not need.
    one_sided: Option<String>,
    loops: usize,
    /// The line of the first edge that has the weight 0.
    zero_weight: Option<usize>,
    pub warnings: Vec<String>,
    /// The edge count in a header, with the header's line.
    pub announced: Option<(u64, usize)>,
}

impl ListedGraph {
    pub fn new(format: Format) -> Self {
        let (edges, arcs, warnings) = Default::default();
        Self {
            format,
            n: 0,
            names: Names::From(0),
            edges,
            arcs,
            mutual: Vec::new(),
            one_sided: None,
            loops: 0,
            zero_weight: None,
            warnings,
            announced: None,
        }
    }

    /// A graph on `n` vertices that are numbered from `first`.
    pub fn numbered(format: Format, n: u64, first: u32) -> Result<Self> {
        limits::check(n, limits::VERTICES, "vertices")?;
        Ok(Self { n: n as usize, names: Names::From(first), ..Self::new(format) })
    }

    /// The vertex with this number, in a numbered graph.
    #[inline]
    pub fn vertex(&self, number: u64) -> Result<Vertex> {
        let first = if let Names::From(first) = self.names { u64::from(first) } else { 0 };
        ensure!(
            number.wrapping_sub(first) < self.n as u64,
            "there is no vertex {number}: the {} vertices are numbered from {first}",
            self.n
        );
        Ok((number - first) as Vertex)
    }

    pub fn parse_vertex(&self, text: &str) -> Result<Vertex> {
        self.vertex(whole(text)?)
    }

    /// How many edges, arcs and loops were listed.
    pub fn count(&self) -> usize {
        self.edges.len() + self.arcs.len() + self.loops
    }

    #[inline]
    pub fn add(&mut self, u: Vertex, v: Vertex, directed: bool) -> Result<()> {
        if u == v {
            self.loops += 1;
            return Ok(());
        }
        let list = if directed { &mut self.arcs } else { &mut self.edges };
        if list.len() == list.capacity() {
            limits::check(list.len() as u64, limits::EDGES, "edges")?;
            limits::reserve(list, 1)?;
        }
        list.push([u, v]);
        Ok(())
    }

    /// Notes that the edge which was just added says that it has no direction.
    pub fn mark_mutual(&mut self, u: Vertex, v: Vertex) {
        self.mutual.extend((u != v).then_some([v, u]));
    }

    /// Takes all arcs as edges.
    pub fn forget_direction(&mut self) {
        self.edges.append(&mut self.arcs);
    }

    /// Takes all arcs as edges if they all lead to later vertices, as in one triangle of a matrix.
    pub fn forget_direction_if_triangular(&mut self) {
        if self.arcs.iter().all(|[u, v]| u < v) {
            self.forget_direction();
        }
    }

    /// Takes lists of neighbours as edges, with a warning if some list is not answered.
    pub fn forget_direction_of_lists(&mut self, names: &[String]) {
        if let Some([u, v]) = self.one_way_arc().map(|arc| arc.map(|v| quoted(&names[v as usize]))) {
            self.one_sided =
                Some(format!("{u} lists {v}, which does not list it; every listed pair was taken as an edge"));
        }
        self.forget_direction();
    }

    /// Notes an edge with the weight 0, which may have meant that there is none.
    pub fn zero_weight(&mut self, line: impl FnOnce() -> usize) {
        self.zero_weight.get_or_insert_with(line);
    }

    /// Whether reading it dropped, doubted or assumed nothing.
    pub fn is_clean(&mut self) -> bool {
        let is_complete = self.announced.is_none_or(|(count, _)| count == self.count() as u64);
        self.warnings.is_empty()
            && self.one_sided.is_none()
            && self.loops == 0
            && self.zero_weight.is_none()
            && is_complete
            && self.one_way_arc().is_none()
    }

    /// An arc whose reverse is listed neither as an arc nor as an edge.
    pub fn one_way_arc(&mut self) -> Option<[Vertex; 2]> {
        if self.arcs.is_empty() {
            return None;
        }
        let key = |&[u, v]: &[Vertex; 2]| u64::from(u.min(v)) << 32 | u64::from(u.max(v));
        self.arcs.sort_unstable_by_key(key);
        self.edges.sort_unstable_by_key(key);
        let one_way = self.arcs.chunk_by(|a, b| key(a) == key(b)).filter(|run| run.iter().all(|arc| *arc == run[0]));
        one_way.map(|run| run[0]).find(|arc| self.edges.binary_search_by_key(&key(arc), key).is_err())
    }

    /// Moves the ends of all edges: v becomes `numbers[v]`.
    pub fn renumber(&mut self, numbers: &[Vertex]) {
        let ends = self
            .edges
            .as_flattened_mut()
            .iter_mut()
            .chain(self.arcs.as_flattened_mut())
            .chain(self.mutual.as_flattened_mut());
        ends.for_each(|v| *v = numbers[*v as usize]);
    }

    /// Names the vertices. Vertex i of the result is the one that was `order[i]`.
    pub fn name(&mut self, mut names: Vec<String>, order: Option<&[Vertex]>) {
        self.n = names.len();
        if let Some(order) = order {
            self.renumber(&positions(self.n, order));
            names = order.iter().map(|&v| std::mem::take(&mut names[v as usize])).collect();
        }
        self.names = Names::Listed(names);
    }

    /// All arcs. Where a format lists bare pairs, each is an arc, and elsewhere an edge is sight both ways.
    fn all_arcs(&self) -> Vec<[Vertex; 2]> {
        use Format::{AdjacencyList, Counted, Csv, EdgeList, Literal, Tgf};
        let are_pairs = matches!(self.format, EdgeList | Counted | Csv | AdjacencyList | Literal | Tgf);
        let back = self.edges.iter().filter(|_| !are_pairs).map(|&[u, v]| [v, u]);
        self.edges.iter().chain(&self.arcs).chain(&self.mutual).copied().chain(back).collect()
    }

    pub fn finish(mut self, options: Options) -> Result<Reading> {
        let (listed, one_way) =
            (self.count(), if options.undirected || options.directed { None } else { self.one_way_arc() });
        let arcs = options.directed.then(|| Arcs::new(self.n, &self.all_arcs())).transpose()?;
        self.warnings.extend(self.one_sided.take().filter(|_| !options.directed));
        self.forget_direction();
        let mut graph = Graph::new(self.n, &self.edges)?;
        graph.names = self.names;
        if let Some([u, v]) = one_way {
            let (u, v) = (quoted(&graph.name(u)), quoted(&graph.name(v)));
            ensure!(
                self.format != Format::Matrix || self.loops == 0,
                "this matrix is not symmetric, at {u} and {v}, and its diagonal is not 0, so it may not be an adjacency matrix; write the edges"
            );
            return Err(crate::error::invalid!(
                "the arc from {u} to {v} has no reverse, but sight is mutual in this game; pass --undirected to take each arc as an edge, or --directed for the game in which it is not"
            ));
        }
        if let Some((announced, line)) = self.announced {
            // Headers count the lines, or the distinct edges, in one direction or both.
            let (m, loops) = (graph.m(), self.loops);
            if ![listed, m, m + loops, m + loops / 2, 2 * m, 2 * m + loops, 2 * listed]
                .contains(&usize::try_from(announced).unwrap_or(usize::MAX))
            {
                let doubt = format!("line {line}: the header announces {announced} edges, but {listed} are listed");
                ensure!(announced < listed as u64, "{doubt}; the file may be cut short");
                self.warnings.push(doubt);
            }
        }
        if let Some(line) = self.zero_weight {
            self.warnings.push(format!(
                "line {line}: a pair with the weight 0 was taken as an edge; delete such rows if they are none"
            ));
        }
        if self.loops > 0 {
            let loops = if self.loops == 1 { "1 loop was".into() } else { format!("{} loops were", self.loops) };
            self.warnings.push(format!("{loops} dropped, since no bear sees its own hat"));
        }
        let kind = arcs.map_or_else(|| options.kind_on(&graph), |(arcs, _)| Kind::Directed(arcs));
        Ok(Reading {
            merged: self.edges.len().saturating_sub(kind.size(&graph)),
            kind,
            graph,
            format: Some(self.format),
            loops: self.loops,
            warnings: self.warnings,
        })
    }
}

/// Gives each name a vertex, in order of first appearance.
#[derive(Default)]
pub(super) struct Labels {
    pub names: Vec<String>,
    /// Small plain numbers index a table, which is several times as fast as hashing them.
    numbered: Vec<Vertex>,
    /// Short names stand in the table itself, which spares a second miss in the cache.
    short: FxHashMap<[u8; 12], Vertex>,
    others: FxHashMap<String, Vertex>,
}

/// A name of up to 11 bytes, with its length.
fn packed(name: &str) -> Option<[u8; 12]> {
    let mut key = [0; 12];
    key[..11].get_mut(..name.len())?.copy_from_slice(name.as_bytes());
    key[11] = name.len() as u8;
    Some(key)
}

fn small_number(name: &str) -> Option<usize> {
    let plain = (1..=7).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_digit())
        && (name == "0" || !name.starts_with('0'));
    plain.then(|| name.bytes().fold(0, |number, digit| 10 * number + usize::from(digit - b'0')))
}

impl Labels {
    pub fn get(&self, name: &str) -> Option<Vertex> {
        match small_number(name) {
            Some(number) => self.numbered.get(number).copied().filter(|&v| v != NONE),
            None => packed(name).map_or_else(|| self.others.get(name), |key| self.short.get(&key)).copied(),
        }
    }

    pub fn vertex(&mut self, name: &str) -> Result<Vertex> {
        if let Some(v) = self.get(name) {
            return Ok(v);
        }
        let v = self.names.len() as Vertex;
        limits::check(u64::from(v) + 1, limits::VERTICES, "vertices")?;
        match small_number(name) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), NONE);
                self.numbered[number] = v;
            }
            None => match packed(name) {
                Some(key) => _ = self.short.insert(key, v),
                None => _ = self.others.insert(name.into(), v),
            },
        }
        self.names.push(name.into());
        Ok(v)
    }
}

/// A graph whose vertices are declared, possibly after the edges that name them.
pub(super) struct Declared {
    pub listed: ListedGraph,
    labels: Labels,
    order: Vec<Vertex>,
    /// For each vertex, the place of its first use, or `None` once it is declared.
    pending: Vec<Option<usize>>,
}

impl Declared {
    pub fn new(format: Format) -> Self {
        Self { listed: ListedGraph::new(format), labels: Labels::default(), order: Vec::new(), pending: Vec::new() }
    }

    fn vertex(&mut self, id: &str, place: usize) -> Result<Vertex> {
        let v = self.labels.vertex(id)?;
        self.pending.resize(self.labels.names.len(), Some(place));
        Ok(v)
    }

    pub fn node(&mut self, id: &str) -> Result<()> {
        let v = self.vertex(id, 0)?;
        ensure!(self.pending[v as usize].take().is_some(), "the node {} is declared twice", quoted(id));
        self.order.push(v);
        Ok(())
    }

    pub fn edge(&mut self, source: &str, target: &str, directed: bool, place: usize) -> Result<()> {
        let (u, v) = (self.vertex(source, place)?, self.vertex(target, place)?);
        self.listed.add(u, v, directed)
    }

    /// The graph with its vertices in declared order. `describe` puts a place into words.
    pub fn finish(mut self, describe: impl Fn(usize) -> String) -> Result<ListedGraph> {
        if let Some((id, place)) =
            self.labels.names.iter().zip(&self.pending).find_map(|(id, place)| Some((id, (*place)?)))
        {
            return Err(crate::error::invalid!(
                "{}: an edge ends at {}, which is not declared as a node",
                describe(place),
                quoted(id)
            ));
        }
        self.listed.name(self.labels.names, Some(&self.order));
        Ok(self.listed)
    }
}
