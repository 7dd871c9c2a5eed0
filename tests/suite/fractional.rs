use crate::oracle::{self, all_graphs, brackets_root, graph, q, random_chordal, random_graph};
use fastrand::Rng;
use hatguess::fractional::{Fractional, Reason, certified, fractional};
use hatguess::graph::{Chordality, chordality};
use hatguess::{Budget, Digits, Graph, Interval, Rational, shearer};

fn value(graph: &Graph, digits: u64) -> Fractional {
    fractional(graph, Digits::new(digits).unwrap(), &Budget::default())
}

fn is_narrow(bounds: &Interval, digits: u64) -> bool {
    &bounds.upper - &bounds.lower <= q(&format!("1e{}", 1 - digits as i64)) * &bounds.upper
}

fn holds_reciprocal_of_root(graph: &Graph, bounds: &Interval) -> bool {
    brackets_root(graph, &(q("1") / &bounds.upper), &(q("1") / &bounds.lower))
}

fn check_witness(graph: &Graph) {
    match chordality(graph) {
        Chordality::Hole(cycle) => {
            let k = cycle.len();
            assert!(
                k >= 4
                    && (0..k).all(|j| (0..j).all(|i| cycle[i] != cycle[j]
                        && graph.has_edge(cycle[i], cycle[j]) == (j - i == 1 || j - i == k - 1)))
            );
        }
        Chordality::Chordal(perfect) => {
            assert!(oracle::is_chordal(graph));
            let tree = perfect.clique_tree();
            for (index, clique) in tree.cliques.iter().enumerate() {
                let joined = graph.vertices().filter(|&v| clique.iter().all(|&w| v == w || graph.has_edge(v, w)));
                assert!(joined.eq(clique.iter().copied()) && tree.parents[index].is_none_or(|parent| parent < index));
            }
            for v in graph.vertices() {
                let is_top = |(clique, parent): &(&Vec<u32>, &Option<usize>)| {
                    clique.contains(&v) && parent.is_none_or(|parent| !tree.cliques[parent].contains(&v))
                };
                assert_eq!(tree.cliques.iter().zip(&tree.parents).filter(is_top).count(), 1);
            }
            assert!(
                graph
                    .edges()
                    .all(|[u, v]| tree.cliques.iter().any(|clique| clique.contains(&u) && clique.contains(&v)))
            );
        }
    }
}

#[test]
fn chordality_has_a_witness_either_way() {
    let mut random = Rng::with_seed(1);
    all_graphs().iter().for_each(check_witness);
    for round in 0..300 {
        let chordal = random_chordal(&mut random, 40, 1 + round % 5, round % 2 == 0);
        let extra = [random.u32(..20), random.u32(20..40)];
        check_witness(&chordal);
        check_witness(&Graph::new(40, &chordal.edges().chain([extra]).collect::<Vec<_>>()).unwrap());
    }
}

#[test]
fn all_graphs_up_to_seven_vertices_agree_with_the_oracle() {
    for graph in all_graphs() {
        let (value, root) =
            (value(&graph, 12), shearer::root(&graph, Digits::default(), &Budget::default()).unwrap().bounds);
        assert!(is_narrow(&root, 12) && brackets_root(&graph, &root.lower, &root.upper), "{graph:?}");
        assert!(
            holds_reciprocal_of_root(&graph, &value.bounds) && &value.bounds.upper * &root.lower < q("1.00000000001")
        );
        assert_eq!(value.is_chordal(), oracle::is_chordal(&graph));
        assert!(!value.is_chordal() || is_narrow(&value.bounds, 12));
        // By induction on the edges, the lower end is at least that of every subgraph.
        for edge in graph.edges().filter(|_| !value.is_chordal()) {
            let smaller =
                Graph::new(graph.n(), &graph.edges().filter(|&other| other != edge).collect::<Vec<_>>()).unwrap();
            assert!(self::value(&smaller, 12).bounds.lower <= &value.bounds.lower + q("1e-12"), "{graph:?}");
        }
    }
}

/// The exact value is given exactly when λ² - aλ + b divides the reversed polynomial, with λ as its larger root.
#[test]
fn exact_values_are_complete_on_small_chordal_graphs() {
    for graph in all_graphs().into_iter().filter(oracle::is_chordal) {
        let (value, signed) = (value(&graph, 30), oracle::words(&oracle::polynomial(&graph)));
        let is_root = |a: i64, b: i64| {
            let rest = signed
                .iter()
                .zip([1, -1].into_iter().cycle())
                .fold((0, 0), |(x, y), (&c, sign)| (y + a * x, c as i64 * sign - b * x));
            let at = |x: &Rational| x * x - Rational::from(a) * x + Rational::from(b);
            rest == (0, 0) && at(&value.bounds.lower) <= 0 && at(&value.bounds.upper) >= 0
        };
        let is_whole = value.bounds.lower == value.bounds.upper;
        assert_eq!(value.exact.is_some(), is_whole || (1..14).any(|a| (-49..49).any(|b| is_root(a, b))), "{graph:?}");
        assert!(value.exact.is_none_or(
            |exact| exact.compare(&value.bounds.lower).is_ge() && exact.compare(&value.bounds.upper).is_le()
        ));
    }
}

#[test]
fn random_chordal_graphs_agree_at_many_precisions() {
    let mut random = Rng::with_seed(2);
    for round in 0..120 {
        let (graph, digits) =
            (random_chordal(&mut random, 10, 1 + round % 4, round % 3 > 0), [1, 5, 13, 15, 40, 120][round % 6]);
        let bounds = value(&graph, digits).bounds;
        assert!(is_narrow(&bounds, digits) && holds_reciprocal_of_root(&graph, &bounds));
    }
}

#[test]
fn the_values_of_the_paper() {
    let exact = |spec: &str| value(&graph(spec), 3).exact.map(|exact| exact.to_string());
    for (spec, expected) in [
        ("path:3", "(3+sqrt(5))/2"),
        ("path:4", "3"),
        ("path:6", "2+sqrt(2)"),
        ("path:10", "2+sqrt(3)"),
        ("windmill:3,2", "4"),
        ("g6:?", "0"),
        ("g6:G`?G?C", "2"),
    ] {
        assert_eq!(exact(spec).as_deref(), Some(expected));
    }
    (1..40).chain([300]).for_each(|n| assert_eq!(exact(&format!("complete:{n}")), Some(n.to_string())));
    assert_eq!(exact("book:300,2").as_deref(), Some("151+20*sqrt(57)"));
    assert_eq!(exact("star:3"), None);
    for n in [5u32, 17, 1000, 100_000] {
        let (bounds, closed) = (
            value(&graph(&format!("path:{n}")), 12).bounds,
            4.0 * (std::f64::consts::PI / f64::from(n + 2)).cos().powi(2),
        );
        assert!(bounds.lower < closed + 1e-14 && bounds.upper > closed - 1e-14 && bounds.upper < 4);
    }
    let cycle = value(&graph("cycle:5000"), 12).bounds;
    assert!(cycle.lower > q("3.99999") && cycle.upper <= 4);
    // The root of a star solves (1 - r)^leaves = r.
    use malachite_base::num::arithmetic::traits::Pow;
    let Interval { lower, upper } = value(&graph("star:50"), 30).bounds;
    let [below, above] = [upper, lower].map(|ratio| q("1") / ratio).map(|r| (q("1") - &r).pow(50u64) - r);
    assert!(below > 0 && above < 0);
}

#[test]
fn a_component_that_is_nearly_as_large_does_not_make_the_value_exact() {
    let path = graph("path:200000");
    let with = |extra: Graph| {
        Graph::new(
            200_010,
            &path.edges().chain(extra.edges().map(|edge| edge.map(|v| v + 200_000))).collect::<Vec<_>>(),
        )
        .unwrap()
    };
    assert_eq!(value(&with(graph("complete:4")), 2).exact.unwrap().to_string(), "4");
    assert_eq!(value(&with(graph("complete:3")), 2).exact, None);
}

#[test]
fn membership_is_right_within_ten_to_the_minus_thirty() {
    let (mut random, budget) = (Rng::with_seed(3), Budget::default());
    let large = [random_chordal(&mut random, 3000, 3, true), graph("path:5000"), graph("grid:3,220")];
    for graph in
        ["path:3", "path:4", "complete:7", "cycle:4", "petersen", "star:400"].map(graph).into_iter().chain(large)
    {
        let root = shearer::root(&graph, Digits::new(40).unwrap(), &budget).unwrap().bounds;
        let inside = |x: Rational| shearer::contains(&graph, &vec![x; graph.n()], &budget).unwrap();
        assert!(
            is_narrow(&root, 40)
                && inside(&root.lower - q("1e-31"))
                && !inside(&root.upper + q("1e-31"))
                && !inside(root.upper)
        );
    }
}

#[test]
fn a_vector_on_the_boundary_is_outside() {
    let (mut random, budget) = (Rng::with_seed(4), Budget::default());
    for round in 0..300 {
        let graph = random_graph(&mut random, 2 + round % 7, 0.5);
        let mut r: Vec<Rational> =
            graph.vertices().map(|_| Rational::from_unsigneds(random.u32(..3), random.u32(5..16))).collect();
        let contains = |r: &[Rational]| shearer::contains(&graph, r, &budget).unwrap();
        assert_eq!(contains(&r), oracle::inside(&graph, &r));
        // Z is linear in r_0, so its zero is a ratio.
        let [at_zero, at_one] =
            [0, 1].map(|x| oracle::signed_values(&graph, &[&[Rational::from(x)], &r[1..]].concat()).pop().unwrap());
        if contains(&r) {
            r[0] = &at_zero / (&at_zero - at_one);
            assert!(!contains(&r));
            r[0] -= q("1e-40");
            assert!(contains(&r));
        }
    }
}

#[test]
fn a_large_grid_gets_the_cheap_bounds() {
    let value = value(&graph("grid:60,60"), 12);
    assert_eq!((value.lower_reason, value.upper_reason), (Reason::FreeElimination, Reason::Walk));
    // The root falls as the grid grows, and that of the 14 by 14 grid is 0.1228861...
    assert!(value.bounds.lower > 6 && value.bounds.upper > q("8.14") && value.bounds.upper < q("256/27"));
}

#[test]
fn both_ends_have_a_certificate() {
    let named = ["g6:?", "path:4", "cycle:400", "grid:6,6", "grid:30,30", "hypercube:8", "star:300"].map(graph);
    for graph in all_graphs().into_iter().step_by(5).chain(named) {
        let (value, certificate) = certified(&graph, Digits::default(), &Budget::default()).unwrap();
        assert_eq!(*certificate.claim(), hatguess::certificate::Claim::Fractional(graph, value.bounds));
    }
}
