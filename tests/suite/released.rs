//! Every public path of a release, with its type. This file must keep compiling, and is only ever added to.
#![allow(clippy::type_complexity)]

use hatguess::certificate::{Certificate, Claim, SCHEMA, Stored};
use hatguess::construct::{self, Verdict};
use hatguess::formats::{self, Format, Options, Reader, Reading};
use hatguess::fractional::{self, Fractional, Reason};
use hatguess::game::{Bear, Game, Outcome, Perfection, Round, Strategy, Tables};
use hatguess::graph::{self, Chordality, CliqueTree, Elimination, Vertex};
use hatguess::independence::{self, Polynomial};
use hatguess::shearer::{self, Root, Surd};
use hatguess::solve::{self, HatNumber, Method};
use hatguess::{Budget, Digits, Error, Graph, Integer, Interval, Natural, Progress, Rational, Result, Stop};
use hatguess::{draw, exact, limits};
use std::cmp::Ordering;
use std::io::Empty;
use std::path::Path;

macro_rules! typed {
    ($($path:expr => $kind:ty;)*) => { $(let _: $kind = $path;)* };
}

fn has_traits<T: Clone + std::fmt::Debug + Send + Sync>() {}
fn compares<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {}

#[test]
fn the_functions_of_release_3183a45() {
    typed! {
        Budget::with_timeout => fn(Budget, std::time::Duration) -> Budget;
        Budget::with_memory => fn(Budget, usize) -> Budget;
        Budget::with_threads => fn(Budget, usize) -> Budget;
        Budget::with_cancel => fn(Budget, std::sync::Arc<std::sync::atomic::AtomicBool>) -> Budget;
        Budget::with_progress => fn(Budget, fn(Progress)) -> Budget;
        Budget::check => fn(&Budget) -> Result<(), Stop>;
        Error::at => fn(Error, String) -> Error;
        Digits::new => fn(u64) -> Result<Digits>;
        exact::Digits::get => fn(Digits) -> u64;
        exact::parse_natural => fn(&str) -> Result<Natural>;
        exact::parse_fraction => fn(&str) -> Result<Rational>;
        exact::decimal => fn(&Rational) -> String;
        graph::Graph::new => fn(usize, &[[Vertex; 2]]) -> Result<Graph>;
        Graph::with_names => fn(Graph, Vec<String>) -> Result<Graph>;
        [Graph::n, Graph::m, Graph::max_degree] => [fn(&Graph) -> usize; 3];
        Graph::vertices => fn(&Graph) -> std::ops::Range<u32>;
        Graph::name => fn(&Graph, Vertex) -> std::borrow::Cow<'_, str>;
        Graph::neighbours => fn(&Graph, Vertex) -> &[Vertex];
        Graph::degree => fn(&Graph, Vertex) -> usize;
        Graph::has_edge => fn(&Graph, Vertex, Vertex) -> bool;
        |graph| graph.edges().collect() => fn(&Graph) -> Vec<[Vertex; 2]>;
        Graph::components => fn(&Graph) -> Vec<Vec<Vertex>>;
        graph::family => fn(&str) -> Result<Graph>;
        graph::chordality => fn(&Graph) -> Chordality;
        Elimination::order => fn(&Elimination) -> &[Vertex];
        Elimination::later => fn(&Elimination, usize) -> &[u32];
        Elimination::clique_tree => fn(&Elimination) -> CliqueTree;
        formats::read_one => fn(&str, Options) -> Result<Reading>;
        formats::read_text => fn(Empty) -> Result<String>;
        formats::write => fn(&Graph, Format) -> Result<String>;
        [formats::values, formats::values_in_table] => [fn(&str, &Graph, fn(&str) -> Result<u8>) -> Result<Vec<u8>>; 2];
        Options::new => fn(Option<Format>, bool) -> Options;
        Reader::open => fn(&str, Options) -> Result<Reader>;
        Reader::from_path => fn(&Path, Options) -> Result<Reader>;
        Reader::new => fn(Empty, &str, Options) -> Result<Reader>;
        Reader::only => fn(Reader) -> Result<Reading>;
        Reader::next => fn(&mut Reader) -> Option<Result<Reading>>;
        independence::polynomial => fn(&Graph, &Budget) -> Result<Polynomial, Stop>;
        independence::signed_value => fn(&Graph, &[Rational], &Budget) -> Result<Rational>;
        Polynomial::coefficients => fn(&Polynomial) -> &[Natural];
        Polynomial::independence_number => fn(&Polynomial) -> usize;
        Polynomial::count => fn(&Polynomial) -> Natural;
        Polynomial::at => fn(&Polynomial, &Rational) -> Rational;
        [Polynomial::is_unimodal, Polynomial::is_log_concave] => [fn(&Polynomial) -> bool; 2];
        shearer::root => fn(&Graph, Digits, &Budget) -> Option<Root>;
        shearer::contains => fn(&Graph, &[Rational], &Budget) -> Result<bool>;
        Surd::parts => fn(&Surd) -> (&Rational, &Rational, u64);
        Surd::rational => fn(&Surd) -> Option<&Rational>;
        Surd::compare => fn(&Surd, &Rational) -> Ordering;
        Surd::from => fn(Rational) -> Surd;
        fractional::fractional => fn(&Graph, Digits, &Budget) -> Fractional;
        fractional::certified => fn(&Graph, Digits, &Budget) -> Result<(Fractional, Certificate)>;
        Fractional::is_chordal => fn(&Fractional) -> bool;
        Game::new => fn(Graph, Vec<Natural>, Vec<Natural>) -> Result<Game>;
        Game::uniform => fn(Graph, u8, Natural) -> Result<Game>;
        Game::graph => fn(&Game) -> &Graph;
        [Game::colors, Game::guesses] => [fn(&Game) -> &[Natural]; 2];
        Game::ratios => fn(&Game) -> Vec<Rational>;
        Strategy::game => fn(&Strategy) -> &Game;
        Strategy::sees => fn(&Strategy, Vertex) -> Vec<Vertex>;
        Strategy::play => for<'a> fn(&'a Strategy, &[Natural]) -> Result<Round<'a>>;
        Strategy::table_size => fn(&Strategy) -> Natural;
        Strategy::tables => fn(&Strategy, &Budget) -> Result<Tables>;
        Strategy::perfection => fn(&Strategy, &Budget) -> Result<Perfection>;
        Strategy::from => fn(Tables) -> Strategy;
        |round| (round.correct(), round.guessed(0, 9u32)) => fn(&Round<'_>) -> (Vec<Vertex>, Option<Vec<u32>>);
        Tables::new => fn(Game, Vec<Bear>) -> Result<Tables>;
        Tables::game => fn(&Tables) -> &Game;
        Tables::bears => fn(&Tables) -> &[Bear];
        Tables::counterexample => fn(&Tables, &Budget) -> Result<Option<Vec<usize>>>;
        Tables::from_json => fn(&str) -> Result<Tables>;
        Tables::to_json => fn(&Tables) -> String;
        Claim::graph => fn(&Claim) -> &Graph;
        Claim::game => fn(&Claim) -> Option<(&Game, Outcome)>;
        Certificate::from_tables => fn(Tables, &Budget) -> Result<Certificate>;
        Certificate::claim => fn(&Certificate) -> &Claim;
        Certificate::citations => fn(&Certificate) -> Vec<&'static str>;
        Certificate::verify => fn(&Certificate, &Budget) -> Result<()>;
        Certificate::strategy => fn(&Certificate, &Budget) -> Result<Strategy>;
        Certificate::to_json => fn(&Certificate) -> String;
        Certificate::save => fn(&Certificate, &Path) -> Result<()>;
        Stored::from_json => fn(&str) -> Result<Stored>;
        Stored::open => fn(&Path) -> Result<Stored>;
        Stored::verified => fn(Stored, &Budget) -> Result<Certificate>;
        Stored::strategy => fn(Stored, &Budget) -> Result<Strategy>;
        [construct::clique, construct::clique_by_matching] => [fn(&Game, &Budget) -> Result<Certificate>; 2];
        construct::join => fn(&Certificate, &Certificate, &[Vertex], Vertex, &Budget) -> Result<Certificate>;
        construct::adjust => fn(&Certificate, Vec<Natural>, Vec<Natural>, &Budget) -> Result<Certificate>;
        construct::scale => fn(&Certificate, &Natural, &Budget) -> Result<Certificate>;
        construct::supergraph => fn(&Certificate, &Graph, &[Vertex], &Budget) -> Result<Certificate>;
        construct::with_ratio => fn(&Certificate, &Rational, &Budget) -> Result<Certificate>;
        construct::p3 => fn(&Natural, &Natural, &Budget) -> Result<Certificate>;
        construct::fibonacci => fn(u64, &Budget) -> Result<Certificate>;
        construct::path => fn(&Rational, &Budget) -> Result<Certificate>;
        construct::for_ratio => fn(&Graph, &Rational, &Budget) -> Result<Verdict>;
        construct::for_probabilities => fn(&Graph, &[Rational], &Budget) -> Result<Verdict>;
        solve::solve => fn(&Game, solve::Options, &Budget) -> Result<Verdict>;
        solve::number => fn(&Graph, u64, solve::Options, &Budget) -> Result<HatNumber>;
        solve::cnf => fn(&Game, bool, &Budget) -> Result<String>;
        solve::Options::new => fn(bool, u64) -> solve::Options;
        Method::reason => fn(Method) -> &'static str;
        [draw::graph, draw::structure] => [fn(&Graph) -> Result<String>; 2];
        draw::game => fn(&Game) -> Result<String>;
        draw::curve => fn(&Graph, &Budget) -> Result<String>;
        draw::page => fn(&Strategy, &Budget) -> Result<String>;
        hatguess::cli::main => fn(Vec<std::ffi::OsString>) -> u8;
    }
    assert!(SCHEMA.contains("hatguess-certificate") && Integer::from(-1).to_string() == "-1");
}

#[test]
#[expect(clippy::result_large_err, reason = "the Result only holds both variants apart")]
fn the_types_of_release_3183a45() {
    typed! {
        |(lower, upper)| exact::Interval { lower, upper } => fn((Rational, Rational)) -> Interval;
        |(sees, table)| Bear { sees, table } => fn((Vec<Vertex>, Vec<Vec<u32>>)) -> Bear;
        |x| (x.stage, x.done) => fn(Progress) -> (&'static str, f64);
        |x| (x.format, x.undirected) => fn(Options) -> (Option<Format>, bool);
        |x| (x.graph, x.format, x.loops, x.merged, x.warnings) => fn(Reading) -> (Graph, Option<Format>, usize, usize, Vec<String>);
        |x| (x.cliques, x.parents) => fn(CliqueTree) -> (Vec<Vec<Vertex>>, Vec<Option<usize>>);
        |x| (x.bounds, x.stopped) => fn(Root) -> (Interval, Option<Stop>);
        |x| (x.bounds, x.exact, x.hole, x.stopped) => fn(Fractional) -> (Interval, Option<Surd>, Option<Vec<Vertex>>, Option<Stop>);
        |x| [x.lower_reason, x.upper_reason] => fn(Fractional) -> [Reason; 2];
        |x| (x.outcome, x.reason, x.certificate, x.stopped) => fn(Verdict) -> (Outcome, String, Option<Certificate>, Option<Stop>);
        |x| (x.lower, x.upper, x.certificate, x.stopped) => fn(HatNumber) -> (u64, u64, Certificate, Option<Stop>);
        |x| [x.lower_method, x.upper_method] => fn(HatNumber) -> [Method; 2];
        |x| (x.citations, x.seed) => fn(solve::Options) -> (bool, u64);
        [Error::Input, Error::Limit, Error::Io, Error::Rejected] => [fn(String) -> Error; 4];
        [Stop::Timeout, Stop::Memory, Stop::Cancelled, Stop::OutOfReach { width: 1, log10_seconds: 1.0 }].map(Error::Stopped) => [Error; 4];
        [Claim::Win, Claim::Lose] => [fn(Game) -> Claim; 2];
        Claim::Fractional => fn(Graph, Interval) -> Claim;
        |graph, [guesses, lower, upper]| Claim::Number { graph, guesses, lower, upper } => fn(Graph, [Natural; 3]) -> Claim;
        |x| match x { Stored::Certificate(c) => Ok(c), Stored::Tables(t) => Err(t) } => fn(Stored) -> Result<Certificate, Tables>;
        |x| match x { Chordality::Chordal(e) => Ok(e), Chordality::Hole(h) => Err(h) } => fn(Chordality) -> Result<Elimination, Vec<Vertex>>;
        |x| match x { Outcome::Win => 1, Outcome::Lose => 2, Outcome::Unknown => 3 } => fn(Outcome) -> u8;
        [Perfection::Perfect, Perfection::Imperfect(String::new()), Perfection::Unknown] => [Perfection; 3];
    }
    has_traits::<(Budget, Verdict, HatNumber, Fractional, Reading, Strategy, Stored, Options, solve::Options)>();
    compares::<(Graph, Game, Tables, Certificate, Claim, Polynomial, Root, Surd, Chordality, Error, Method, Reason)>();

    use Format::*;
    let formats = [
        Graph6,
        Sparse6,
        Digraph6,
        Dimacs,
        Pace,
        EdgeList,
        Counted,
        Csv,
        Matrix,
        AdjacencyList,
        MatrixMarket,
        Metis,
        GraphMl,
        Gml,
        Dot,
        NodeLink,
    ];
    let names =
        "graph6 sparse6 digraph6 dimacs pace edgelist counted csv matrix adjlist mtx metis graphml gml dot json";
    assert!(names.split(' ').map(|name| name.parse::<Format>().unwrap()).eq(formats));
    use Method::*;
    let methods = [
        Clique,
        P3,
        Joins,
        LocalSearch,
        Matching,
        Symmetric,
        Model,
        Shearer,
        Leaves,
        Twins,
        Counting,
        Boundary,
        Refutation,
        Citation,
    ];
    let names =
        "clique p3 joins local-search matching symmetric sat-model shearer leaves twins counting boundary sat citation";
    assert_eq!(methods.map(Method::name).join(" "), names);
    let reasons = [
        Reason::Convention,
        Reason::ChordalTheorem,
        Reason::FreeElimination,
        Reason::Shearer,
        Reason::Walk,
        Reason::Degree,
    ];
    assert_eq!(reasons.map(Reason::name).join(" "), "convention chordal-theorem free-elimination shearer walk degree");
    assert_eq!([Outcome::Win, Outcome::Lose, Outcome::Unknown].map(Outcome::name), ["win", "lose", "unknown"]);
    use limits::*;
    let all =
        [VERTICES, EDGES, NESTING, TEXT_BYTES, GZIP_BYTES, GZIP_RATIO, DIGITS, TABLE_ENTRIES, ARRANGEMENTS, LITERALS];
    let more = [STRATEGY_WORDS, GUESSES, PICTURE_VERTICES, PAGE_ENTRIES, THREADS];
    assert!(all.iter().chain(&more).all(|&limit| limit >= 100u64));
}
