//! Answers in words, for a reader at the terminal or on the site.

mod games;
mod local_lemma;
pub mod text;
mod verification;

pub use verification::verification;

use crate::answers::{
    Answer, Chordal, Decimal, Finding, Fractional, Hardcore, Info, Largest, Poly, Request, Root, Subject, Zero, Zeros,
};
use crate::game::Kind;
use crate::graph::Vertex;
use crate::independence::Family;
use crate::{Graph, Natural, Rational, Stop, parallel};
use malachite_base::num::arithmetic::traits::Pow;
use text::{counted, listed, plain};

/// The most names that a line shows.
const SHOWN_NAMES: usize = 40;
const SHOWN_HOLE: usize = 12;

/// A heading, and then the details with an indent.
pub fn lines(answer: &Answer, request: &Request, subject: &Subject<'_>, is_timed: bool) -> Vec<String> {
    let kind = subject.kind();
    let mut pairs =
        if kind.arcs().is_some() { counted(answer.m, "arc", "arcs") } else { counted(answer.m, "edge", "edges") };
    if *kind != Kind::Plain {
        pairs += &format!("; the {} game", kind.name());
    }
    let size = format!("{}, {pairs}", counted(answer.n, "vertex", "vertices"));
    let mut heading = format!("{}: {size}", plain(&subject.label()));
    let cause = answer.stopped.map(|stop| stop.to_string()).unwrap_or_default();
    let unknown = || vec![format!("unknown: {cause}")];
    let details = match &answer.finding {
        Finding::Fractional(value) => {
            heading += &format!("; {}", kind_of_graph(value, &subject.graph()));
            let mut lines = fractional(value, answer.stopped);
            lines.extend(
                (!is_timed && is_open(value, request))
                    .then(|| "more time can narrow the ends: try --timeout 30".into()),
            );
            lines
        }
        Finding::Poly(poly) => polynomial(poly, request, &cause, subject.threads),
        Finding::Evaluation(found) => {
            let x = if let Request::Value { value, .. } = request { value.to_string() } else { "x".into() };
            vec![evaluated(&format!("{}(G,{x})", names(request.polynomial().0)[0]), found.value.as_ref(), &cause)]
        }
        Finding::Signed(signed) => vec![evaluated("Z_G(r)", signed.signed_value.as_ref(), &cause)],
        Finding::Largest(found) => largest(found, &subject.graph()).unwrap_or_else(unknown),
        Finding::Hardcore(model) => hardcore(model, &subject.graph()).unwrap_or_else(unknown),
        Finding::Zeros(found) => zeros(found, request.polynomial().0).unwrap_or_else(unknown),
        Finding::Root(bounds) => root(bounds, answer.stopped),
        Finding::Region(region) => vec![match region.inside {
            Some(true) => "inside Shearer's region: events with these probabilities can all be avoided".into(),
            Some(false) => "outside Shearer's region, or on its boundary: the Local Lemma does not apply".into(),
            None => format!("unknown: {cause}"),
        }],
        Finding::LocalLemma(found) => {
            heading = format!("{}: {}", plain(&subject.label()), local_lemma::size(answer, subject.problem()));
            local_lemma::lines(found, &subject.graph(), subject.problem())
        }
        Finding::Verdict(found) => games::verdict(found, &subject.graph()),
        Finding::HatNumber(number) => games::hat_number(number, &subject.graph(), answer.stopped),
        Finding::Frontier(found) => games::frontier(found, answer.stopped),
        Finding::Chordal(found) => {
            heading += if found.chordal { "; chordal" } else { "; not chordal" };
            chordality(found, &subject.graph())
        }
        Finding::Info(found) => info(found, &subject.graph()),
        Finding::Converted(converted) => return vec![converted.text.trim_end_matches('\n').into()],
    };
    std::iter::once(heading).chain(details.iter().map(|line| format!("  {line}"))).collect()
}

fn fractional(value: &Fractional, stopped: Option<Stop>) -> Vec<String> {
    let Fractional { lower, upper, explanations: [below, above], .. } = value;
    let mut lines = vec![
        match &value.exact {
            Some(exact) if lower == upper => format!("fractional hat chromatic number = {exact}"),
            Some(exact) => format!("fractional hat chromatic number = {exact}, in [{lower}, {upper}]"),
            None => format!("fractional hat chromatic number in [{lower}, {upper}]"),
        },
        format!("lower bound: {below}"),
        format!("upper bound: {above}"),
    ];
    lines.extend(stopped.map(|stop| format!("stopped early: {stop}")));
    lines
}

/// Whether the ends differ by more than their rounding.
fn is_open(value: &Fractional, request: &Request) -> bool {
    let Request::Fractional { digits, .. } = request else { return false };
    let (lower, upper) = (value.lower.value().into_owned(), value.upper.value().into_owned());
    !value.chordal && (&upper - &lower) * Rational::from(10u8).pow(digits.get() - 1) > upper
}

fn kind_of_graph(value: &Fractional, graph: &Graph) -> String {
    let Some(hole) = &value.hole else { return chordal_kind(graph).into() };
    format!(
        "not chordal, since the cycle {} has no chord",
        listed(hole.iter().map(|&v| graph.name(v)), " - ", SHOWN_HOLE)
    )
}

fn chordal_kind(graph: &Graph) -> &'static str {
    let (n, m) = (graph.n(), graph.m());
    let components = if m < n && n < 100_000 { graph.components().len() } else { 0 };
    match components {
        _ if n == 0 => "the null graph",
        _ if 2 * m == n * (n - 1) => "complete, so chordal",
        1 => "a tree, so chordal",
        _ if m + components == n && components > 0 => "a forest, so chordal",
        _ => "chordal",
    }
}

/// The letter of a polynomial, and what its degree and the sum of its coefficients are.
fn names(of: Family) -> [&'static str; 3] {
    match of {
        Family::Independence => ["I", "independence number", "independent sets"],
        Family::Clique => ["C", "clique number", "cliques"],
        Family::Matching => ["M", "matching number", "matchings"],
    }
}

fn polynomial(poly: &Poly, request: &Request, cause: &str, threads: usize) -> Vec<String> {
    let (of, at) = request.polynomial();
    let [letter, degree, sets] = names(of);
    let written = |coefficients: &[Natural]| in_powers(&in_digits(coefficients, threads));
    let (Some(coefficients), Some(alpha), Some(count)) = (&poly.coefficients, poly.independence_number, &poly.count)
    else {
        let known = written(poly.known_coefficients.as_deref().unwrap_or_default());
        return vec![format!("{letter}(G,x) = {known} + ..."), format!("the rest is unknown: {cause}")];
    };
    let [unimodal, log_concave] = [poly.unimodal, poly.log_concave].map(|holds| yes_or_no(holds == Some(true)));
    let mut lines = vec![
        format!("{letter}(G,x) = {}", written(coefficients)),
        format!("{degree}: {alpha}"),
        format!("{sets}: {count}"),
        format!("unimodal: {unimodal}; log-concave: {log_concave}"),
    ];
    if let Request::RealRooted { .. } = request {
        lines.push(format!("real-rooted: {}", poly.real_rooted.map_or("unknown", yes_or_no)));
    }
    lines.extend(at.map(|x| evaluated(&format!("{letter}(G,{x})"), poly.value.as_ref(), cause)));
    lines
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

fn set(vertices: &[Vertex], graph: &Graph) -> String {
    format!("{{{}}}", listed(vertices.iter().map(|&v| graph.name(v)), ", ", usize::MAX))
}

fn largest(found: &Largest, graph: &Graph) -> Option<Vec<String>> {
    let vertices = found.vertices.as_ref()?;
    let size = counted(vertices.len(), "vertex", "vertices");
    let mut lines = vec![
        format!("greatest weight: {}", found.weight.as_ref()?),
        format!("one such set, of {size}: {}", set(vertices, graph)),
    ];
    lines.extend(found.count.as_ref().map(|count| format!("sets of that weight: {count}")));
    Some(lines)
}

fn hardcore(model: &Hardcore, graph: &Graph) -> Option<Vec<String>> {
    let within = |pair: &[Decimal]| format!("in [{}, {}]", pair[0], pair[1]);
    let mut lines = vec![format!("log Z {}", within(model.log_partition.as_ref()?))];
    for (pair, v) in model.occupation.iter().flatten().zip(0..) {
        lines.push(format!("occupation of {} {}", plain(&graph.name(v)), within(pair)));
    }
    lines.extend(model.samples.iter().flatten().map(|sample| format!("sample: {}", set(sample, graph))));
    Some(lines)
}

fn zeros(found: &Zeros, of: Family) -> Option<Vec<String>> {
    let (all, is_real) = (found.zeros.as_ref()?, |zero: &&Zero| *zero.im.value() == 0);
    let (distinct, real) = (counted(all.len(), "distinct zero", "distinct zeros"), all.iter().filter(is_real).count());
    let mut lines = vec![format!(
        "{}(G,x) has {distinct}, {real} real; real-rooted: {}",
        names(of)[0],
        yes_or_no(real == all.len())
    )];
    for zero in all {
        let Zero { re, im, radius, multiplicity } = zero;
        let imaginary = match im.to_string().strip_prefix('-') {
            _ if is_real(&zero) => String::new(),
            Some(size) => format!(" - {size}i"),
            None => format!(" + {im}i"),
        };
        let times = if *multiplicity > 1 { format!(", {multiplicity} times") } else { String::new() };
        lines.push(format!("{re}{imaginary} within {}{times}", text::short(radius)));
    }
    Some(lines)
}

fn evaluated(name: &str, value: Option<&Rational>, cause: &str) -> String {
    value.map_or_else(|| format!("{name} is unknown: {cause}"), |value| format!("{name} = {value}"))
}

fn in_digits(coefficients: &[Natural], threads: usize) -> Vec<String> {
    let blocks: Vec<&[Natural]> = coefficients.chunks(256).collect();
    let digits = parallel::map(
        threads,
        blocks.len(),
        || (),
        |(), i| Ok(blocks[i].iter().map(Natural::to_string).collect::<Vec<_>>()),
    );
    digits.into_iter().flatten().flatten().collect()
}

fn in_powers(coefficients: &[String]) -> String {
    let term = |(k, c): (usize, &String)| match (k, if c == "1" { "" } else { c }) {
        (0, _) => c.clone(),
        (1, c) => format!("{c}x"),
        (k, c) => format!("{c}x^{k}"),
    };
    coefficients.iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
}

fn root(root: &Root, stopped: Option<Stop>) -> Vec<String> {
    let mut lines = vec![match (&root.lower, &root.upper) {
        (Some(lower), Some(upper)) if lower == upper => format!("smallest positive root of I(G,-x) = {lower}"),
        (Some(lower), Some(upper)) => format!("smallest positive root of I(G,-x) in [{lower}, {upper}]"),
        _ => "I(G,x) = 1 has no root".into(),
    }];
    lines.extend(stopped.map(|stop| format!("the bounds are true, but wider than asked: {stop}")));
    lines
}

fn chordality(found: &Chordal, graph: &Graph) -> Vec<String> {
    let names = |vertices: &[u32]| listed(vertices.iter().map(|&v| graph.name(v)), ", ", usize::MAX);
    let mut lines = Vec::new();
    lines.extend(found.cycle.as_ref().map(|cycle| format!("chordless cycle: {}", names(cycle))));
    lines.extend(found.order.as_ref().map(|order| format!("perfect elimination order: {}", names(order))));
    for (index, (clique, parent)) in found.cliques.iter().flatten().zip(found.parents.iter().flatten()).enumerate() {
        let above = parent.map_or(String::new(), |parent| format!(", joined to clique {parent}"));
        lines.push(format!("clique {index}: {{{}}}{above}", names(clique)));
    }
    lines
}

fn info(info: &Info, graph: &Graph) -> Vec<String> {
    vec![
        format!("format: {}", info.format),
        format!("vertices, in order: {}", listed(graph.vertices().map(|v| graph.name(v)), ", ", SHOWN_NAMES)),
        format!("components: {}; maximum degree: {}", graph.components().len(), graph.max_degree()),
        format!("loops dropped: {}; repeated or reverse edges merged: {}", info.loops, info.merged),
    ]
}
