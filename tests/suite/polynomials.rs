//! Published values. The counts are from the OEIS entries named beside them, and the roots from python-flint.

use crate::oracle::{graph, q};
use hatguess::independence::polynomial;
use hatguess::{Budget, Digits, Graph, Stop, shearer};

/// The n by n board, with an edge between squares that are a move apart.
fn board(n: u32, is_move: fn(u32, u32, u32) -> bool) -> Graph {
    let pairs = (0..n * n).flat_map(|v| (0..v).map(move |u| [u, v]));
    let edges: Vec<_> = pairs.filter(|[u, v]| is_move((u / n).abs_diff(v / n), (u % n).abs_diff(v % n), n)).collect();
    Graph::new((n * n) as usize, &edges).unwrap()
}

#[test]
fn counts_of_independent_sets() {
    for (graph, count) in [
        (graph("grid:13,13"), "4935961285224791538367780371090"), // A006506
        (graph("hypercube:6"), "19768832143"),                    // A027624
        (board(8, |a, b, n| a.min(n - a) + b.min(n - b) == 1), "213256442503"), // A027683
        (board(12, |a, b, _| a.max(b) == 1), "69645620389200894313"), // A063443
        (board(8, |a, b, _| a * b == 2), "101693175442"),         // A141243
        (board(9, |a, b, _| a * b == 0 || a == b), "915442"),     // A287227
    ] {
        assert_eq!(polynomial(&graph, &Budget::default().with_threads(2)).unwrap().count().to_string(), count);
    }
}

#[test]
fn coefficients_and_values() {
    let of = |spec: &str| polynomial(&graph(spec), &Budget::default()).unwrap();
    assert_eq!(of("hypercube:4").coefficients(), [1u32, 16, 88, 208, 228, 128, 56, 16, 2]); // A354802
    assert_eq!(of("hypercube:5").at(&q("-1")), 11); // A354082
    assert_eq!(of("star:3").at(&q("-1/2")), q("-3/8"));
    assert_eq!(of("g6:?").coefficients(), [1u32]);
}

const KADRAWI_LEVIT: [&str; 2] = [
    "g6:Y???????????_?O?C??_?A??C??C??A???_??C???O?[?_?F`???^???",
    "g6:Y???????????_?O?C??_?A??C??C??A???_??C?C?O?K@_?F@???|???",
];

#[test]
fn the_trees_of_kadrawi_and_levit_are_unimodal_and_not_log_concave() {
    for tree in KADRAWI_LEVIT.map(|spec| polynomial(&graph(spec), &Budget::default()).unwrap()) {
        assert!(tree.is_unimodal() && !tree.is_log_concave());
    }
    // K_25 joined to four disjoint K_2 has 1, 33, 24, 32, 16 (Alavi, Malde, Schwenk and Erdős).
    let pairs = (0..33).flat_map(|v| (0..v).map(move |u| [u, v])).filter(|&[u, v]| u < 25 || u + 1 == v && u % 2 == 1);
    assert!(
        !polynomial(&Graph::new(33, &pairs.collect::<Vec<_>>()).unwrap(), &Budget::default()).unwrap().is_unimodal()
    );
}

#[test]
fn smallest_roots() {
    for (spec, root) in [
        ("petersen", "0.1811545953638778719256155"),
        ("g6:ShCHGD@?K?_@?@?C_GGG@??cG?G?GK_?C", "0.1680963688485517391940628"),
        (KADRAWI_LEVIT[0], "0.1775698384515443187998026"),
        (KADRAWI_LEVIT[1], "0.1826675904272229135493840"),
        ("g6:C~", "0.25"),
        ("g6:E}lw", "0.1835034190722739672675720"),
        ("g6:KhFKFCrEk[n_", "0.1312322893595261630482024"),
        ("grid:8,8", "0.1306410674578463688000310"),
        ("grid:14,14", "0.1228861388202436302300756"),
    ] {
        for digits in [12, 22] {
            let bounds = shearer::root(&graph(spec), Digits::new(digits).unwrap(), &Budget::default()).unwrap().bounds;
            assert!(
                bounds.lower <= q(root)
                    && q(root) <= bounds.upper
                    && bounds.upper - bounds.lower < q(&format!("1e-{digits}")),
                "{spec}"
            );
        }
    }
}

#[test]
fn a_graph_far_out_of_reach_is_refused_with_its_width() {
    assert!(matches!(polynomial(&graph("grid:100,100"), &Budget::default()), Err(Stop::OutOfReach { width: 100, .. })));
    let root = shearer::root(&graph("grid:50,50"), Digits::default(), &Budget::default()).unwrap();
    assert!(root.stopped.is_some() && root.bounds.lower > q("27/256") && root.bounds.upper < q("1/6"));
}

#[test]
fn values_cliques_and_matchings_on_the_command_line() {
    use crate::command::{expect, run};
    use serde_json::json;
    expect("poly petersen --value 1 --json", "", 0, json!({"value": "76"}));
    expect("poly path:2 --value -11/16 --json", "", 0, json!({"value": "-3/8"}));
    expect("poly complete:4 --of clique --json", "", 0, json!({"coefficients": ["1", "4", "6", "4", "1"]}));
    expect("poly petersen --of matching --value 1 --json", "", 0, json!({"value": "332"}));
    // OEIS A006506.
    expect("poly grid:10,10 --value 1 --json", "", 0, json!({"value": "2030049051145980050"}));
    expect("poly grid:60,60 --value 1 --json", "", 3, json!({"value": null}));
    assert_eq!(run("poly petersen --of cliques", "").0, 2);
}
