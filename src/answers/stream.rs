//! Answers one request for every graph of an input, on several threads, and delivers the results in input order.

use super::answer::Answer;
use super::effort::Effort;
use super::request::Request;
use super::shape::Shape;
use super::small::SmallPath;
use crate::clock::Instant;
use crate::formats::{Batch, Origin, Problem, Reader, Reading, batch_lines, parse_small, write_digraph6};
use crate::graph::{Kind, SmallGraph};
use crate::solve::Memory;
use crate::{Budget, Graph, Result};
use fearless_simd::{Level, dispatch};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

/// Finished batches that may wait for a slow one before them, for each thread.
const WINDOW: usize = 32;
const MAX_BATCH_BYTES: usize = 1 << 15;
/// Batches grow while they take less than this, so that slow answers still appear as they come.
const QUICK_BATCH: Duration = Duration::from_millis(5);
/// A longer line is called by its number.
const LONGEST_LABEL: usize = 60;

/// Gathers answers. Each thread fills a part for a run of graphs, and the parts are delivered in order.
pub trait Collector: Sync {
    /// What a run of answers becomes.
    type Part: Default + Send;

    /// Takes one answer.
    fn add(&self, part: &mut Self::Part, subject: &Subject<'_>, answer: &Answer) -> Result<()>;
}

/// The graph that an answer is about.
pub struct Subject<'a> {
    graph: Held<'a>,
    place: Place<'a>,
    /// The threads that this graph has to itself.
    pub threads: usize,
    budget: &'a Budget,
}

enum Held<'a> {
    Small(&'a SmallGraph),
    Read(&'a Reading),
}

#[derive(Clone, Copy)]
enum Place<'a> {
    /// The only graph of the input with this name.
    Alone(&'a str),
    /// One of several in a document, counted from 1.
    Numbered(usize),
    Line {
        text: &'a [u8],
        number: usize,
    },
}

impl Place<'_> {
    fn label(self) -> String {
        match self {
            Self::Alone(name) => name.into(),
            Self::Numbered(number) => format!("graph {number}"),
            Self::Line { text, number } if text.len() > LONGEST_LABEL => format!("line {number}"),
            Self::Line { text, .. } => String::from_utf8_lossy(text).into_owned(),
        }
    }
}

impl<'a> Subject<'a> {
    /// A graph that is answered outside a stream, and has this name.
    #[doc(hidden)]
    pub fn alone(reading: &'a Reading, name: &'a str, budget: &'a Budget) -> Self {
        Self { graph: Held::Read(reading), place: Place::Alone(name), threads: budget.threads(), budget }
    }

    /// The graph. For a small one in a stream, it is built only now.
    pub fn graph(&self) -> Cow<'a, Graph> {
        match self.graph {
            Held::Small(small) => Cow::Owned(small.to_graph()),
            Held::Read(reading) => Cow::Borrowed(&reading.graph),
        }
    }

    /// Its shape, if any fields of that are wanted.
    #[inline(always)]
    pub fn shape(&self, wanted: impl IntoIterator<Item = &'static str>) -> Result<Option<Shape>> {
        let wanted = Vec::from_iter(wanted);
        (!wanted.is_empty()).then(|| Shape::for_fields(&wanted, &self.graph(), self.budget)).transpose()
    }

    /// The kind of game that it was read for.
    pub fn kind(&self) -> &'a Kind {
        if let Held::Read(reading) = self.graph { &reading.kind } else { &Kind::Plain }
    }

    /// The formula or the hypergraph whose dependency graph it is.
    pub fn problem(&self) -> Option<&'a Problem> {
        if let Held::Read(reading) = self.graph { reading.problem.as_deref() } else { None }
    }

    /// The graph on one line: sparse6, or digraph6 for a directed game.
    pub fn written(&self) -> Result<String> {
        let graph = self.graph();
        self.kind().arcs().map_or_else(
            || crate::formats::write(&graph, crate::formats::Format::Sparse6),
            |arcs| write_digraph6(graph.n(), arcs),
        )
    }

    /// What its reader dropped or assumed.
    pub fn warnings(&self) -> &'a [String] {
        if let Held::Read(reading) = self.graph { &reading.warnings } else { &[] }
    }

    /// Its line of graph6, sparse6 or digraph6, if it came from one that stands by itself.
    pub fn line(&self) -> Option<&'a [u8]> {
        if let Place::Line { text, .. } = self.place { Some(text) } else { None }
    }

    /// What to call it in a message.
    pub fn label(&self) -> String {
        self.place.label()
    }
}

/// Answers `request` for each graph of `reader`, and says whether there was any.
///
/// The first error ends the stream, once all results before it have been delivered. `base` may cancel it.
///
/// ```
/// use hatguess::answers::{Answer, Collector, Effort, Request, Subject, stream};
/// use hatguess::formats::Reader;
///
/// struct Edges;
/// impl Collector for Edges {
///     type Part = Vec<usize>;
///     fn add(&self, part: &mut Vec<usize>, _: &Subject<'_>, answer: &Answer) -> hatguess::Result<()> {
///         Ok(part.push(answer.m))
///     }
/// }
///
/// let (reader, mut all) = (Reader::new(&b"Bg\nBw\n"[..], "two graphs", Default::default())?, Vec::new());
/// stream(reader, &Request::Chordal, Effort::default(), Default::default(), &Edges, |part| Ok(all.extend(part)))?;
/// assert_eq!(all, [2, 3]);
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn stream<C: Collector>(
    reader: Reader,
    request: &Request,
    effort: Effort,
    base: Budget,
    collector: &C,
    deliver: impl FnMut(C::Part) -> Result<()> + Send,
) -> Result<bool> {
    stream_with(reader, request, &Memory::default(), effort, base, collector, deliver)
}

/// The same, where the games that are decided go into a given memory, which may have a library.
pub fn stream_with<C: Collector>(
    reader: Reader,
    request: &Request,
    memory: &Memory,
    effort: Effort,
    base: Budget,
    collector: &C,
    mut deliver: impl FnMut(C::Part) -> Result<()> + Send,
) -> Result<bool> {
    let halt = Arc::new(AtomicBool::new(false));
    let shared = Shared {
        request,
        memory,
        collector,
        effort,
        budget: effort.shared(base).with_cancel(halt.clone()),
        halt,
        name: reader.name().to_owned(),
        is_plain: reader.is_plain(),
        input: Mutex::new(Input { reader, taken: 0 }),
        output: Mutex::new(Output { deliver: &mut deliver, waiting: BTreeMap::new(), next: 0, result: Ok(()) }),
        room: Condvar::new(),
    };
    std::thread::scope(|scope| {
        // A graph that comes alone gets all the threads. Workers start once a second one is seen.
        shared.work(&mut || {
            for _ in 1..shared.budget.threads() {
                _ = std::thread::Builder::new().spawn_scoped(scope, || shared.work(&mut || ()));
            }
        });
    });
    let Output { next, result, .. } = shared.output.into_inner().unwrap_or_else(PoisonError::into_inner);
    result.map(|()| next > 0)
}

struct Shared<'a, C: Collector> {
    request: &'a Request,
    memory: &'a Memory,
    collector: &'a C,
    effort: Effort,
    budget: Budget,
    /// Set after an error, so that the graphs behind it are dropped.
    halt: Arc<AtomicBool>,
    name: String,
    is_plain: bool,
    input: Mutex<Input>,
    output: Mutex<Output<'a, C::Part>>,
    room: Condvar,
}

struct Input {
    reader: Reader,
    taken: usize,
}

struct Output<'a, P> {
    deliver: &'a mut (dyn FnMut(P) -> Result<()> + Send),
    /// Finished parts by their place, each with the error that ended it.
    waiting: BTreeMap<usize, (P, Result<()>)>,
    next: usize,
    result: Result<()>,
}

/// A batch that a worker has taken.
struct Taken {
    batch: Batch,
    index: usize,
    is_alone: bool,
}

impl<C: Collector> Shared<'_, C> {
    fn work(&self, start_workers: &mut dyn FnMut()) {
        let (mut small_path, mut bytes, mut has_started) =
            (SmallPath::new(self.request).filter(|_| self.is_plain), 1, false);
        while self.budget.check().is_ok() {
            let Some(Taken { batch, index, is_alone }) = self.take(bytes) else { return };
            if !is_alone && !std::mem::replace(&mut has_started, true) {
                start_workers();
            }
            let mut budget = self.budget.clone();
            if !is_alone {
                budget = budget.with_threads(1).with_memory(self.budget.memory() / self.budget.threads());
            }
            let (begun, mut part) = (Instant::now(), C::Part::default());
            let result = match batch {
                Batch::One(reading) => {
                    let place = if is_alone { Place::Alone(&self.name) } else { Place::Numbered(index + 1) };
                    self.answer(reading, place, &budget, &mut part)
                }
                Batch::Lines { text, first, origin } => dispatch!(Level::new(), _ => {
                    self.answer_lines(batch_lines(&text, first), &origin, small_path.as_mut(), &budget, &mut part)
                }),
            };
            bytes = if begun.elapsed() < QUICK_BATCH { (2 * bytes).min(MAX_BATCH_BYTES) } else { bytes / 2 + 1 };
            self.finish(index, part, result);
        }
    }

    fn take(&self, bytes: usize) -> Option<Taken> {
        let Input { reader, taken } = &mut *self.input.lock().ok()?;
        let (batch, index) = (reader.batch(bytes)?, *taken);
        *taken += 1;
        Some(Taken { batch, index, is_alone: index == 0 && !reader.has_more() })
    }

    #[inline(always)]
    fn answer_lines<'t>(
        &self,
        lines: impl Iterator<Item = (usize, &'t [u8])>,
        origin: &Origin,
        mut small_path: Option<&mut SmallPath>,
        budget: &Budget,
        part: &mut C::Part,
    ) -> Result<()> {
        let mut small = SmallGraph::default();
        for (number, text) in lines {
            let place = Place::Line { text, number };
            if let Some(path) = &mut small_path
                && parse_small(text, &mut small)
                && let Some(answer) = path.answer(self.request, &small)
            {
                self.collector.add(part, &Subject { graph: Held::Small(&small), place, threads: 1, budget }, answer)?;
                continue;
            }
            self.answer(origin.parse(text, number), place, budget, part)?;
            if budget.check().is_err() {
                break;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn answer(&self, reading: Result<Reading>, place: Place<'_>, budget: &Budget, part: &mut C::Part) -> Result<()> {
        let mut reading = reading?;
        if self.request.uses_weights() {
            reading.expect_weights();
        }
        reading.warnings.extend(self.request.doubt(&reading).map(|doubt| format!("{}: {doubt}", place.label())));
        let answer = self.request.answer_with(&reading, self.memory, &self.effort.timed(budget.clone()));
        reading.warnings.extend(self.memory.take_warnings());
        let subject = Subject { graph: Held::Read(&reading), place, threads: budget.threads(), budget };
        answer.and_then(|answer| self.collector.add(part, &subject, &answer)).map_err(|error| error.at(place.label()))
    }

    /// Delivers all parts whose turn has come, and waits while too many others do.
    fn finish(&self, index: usize, part: C::Part, result: Result<()>) {
        let Ok(mut output) = self.output.lock() else { return };
        output.waiting.insert(index, (part, result));
        let Output { deliver, waiting, next, result } = &mut *output;
        while result.is_ok()
            && let Some((part, ended)) = waiting.remove(next)
        {
            *next += 1;
            *result = deliver(part).and(ended);
            // After Ctrl-C this batch may be cut short, and later ones would leave a gap.
            if result.is_err() || self.budget.check().is_err() {
                self.halt.store(true, Ordering::Relaxed);
                *next = usize::MAX;
            }
        }
        self.room.notify_all();
        let is_full = |output: &mut Output<'_, C::Part>| {
            output.waiting.len() > WINDOW * self.budget.threads() && !self.halt.load(Ordering::Relaxed)
        };
        drop(self.room.wait_while(output, is_full));
    }
}
