use crate::constructions::replay;
use crate::oracle::{all_graphs, game, graph, random_chordal};
use fastrand::Rng;
use hatguess::game::{Game, Outcome};
use hatguess::solve::{Options, number, solve};
use hatguess::{Budget, Graph};

fn outcome(game: &Game) -> Outcome {
    let verdict = solve(game, Options::default(), &Budget::default().with_threads(2)).unwrap();
    verdict
        .certificate
        .iter()
        .filter(|_| verdict.outcome == Outcome::Win)
        .for_each(|certificate| _ = replay(certificate));
    verdict.outcome
}

fn settled(graph: &Graph, guesses: u64) -> u64 {
    let number = number(graph, guesses, Options::default(), &Budget::default().with_threads(2)).unwrap();
    assert_eq!(number.lower, number.upper);
    number.lower
}

#[test]
fn the_ratio_does_not_decide_a_game() {
    assert_eq!(outcome(&game(graph("path:4"), &[3], &[1])), Outcome::Lose);
    assert_eq!(outcome(&game(graph("path:4"), &[6], &[2])), Outcome::Win);
    assert_eq!(outcome(&game(graph("path:3"), &[34], &[13])), Outcome::Win);
    assert_eq!(outcome(&game(graph("complete:5"), &[2, 3, 7, 43, 1806], &[1])), Outcome::Win);
    assert_eq!(outcome(&game(graph("complete:5"), &[2, 3, 7, 43, 1807], &[1])), Outcome::Lose);
    assert_eq!(outcome(&game(graph("cycle:4"), &[3000], &[1000])), Outcome::Win);
    assert_eq!(outcome(&game(graph("g6:?"), &[], &[])), Outcome::Lose);
}

#[test]
fn the_connected_graphs_on_five_vertices() {
    let mut counts = [0; 6];
    all_graphs()
        .iter()
        .filter(|graph| graph.n() == 5 && graph.components().len() == 1)
        .for_each(|graph| counts[settled(graph, 1) as usize] += 1);
    assert_eq!(counts, [0, 0, 4, 9, 7, 1]);
}

#[test]
fn published_numbers() {
    // Szczechla, arXiv:1412.3435.
    (3..=12).for_each(|n| {
        assert_eq!(settled(&graph(&format!("cycle:{n}")), 1), if n == 4 || n % 3 == 0 { 3 } else { 2 }, "C{n}")
    });
    // Gu, Ido and Przybocki: n copies of K_k have 2k - 2 once n >= log2(2k - 2).
    assert_eq!(settled(&graph("windmill:4,3"), 1), 6);
    assert_eq!(
        [
            settled(&graph("complete:9"), 1000),
            settled(&graph("path:3"), 13),
            settled(&graph("star:5000"), 1),
            settled(&graph("g6:?"), 1)
        ],
        [9000, 34, 2, 0]
    );
}

/// McInnis, arXiv:2507.21487: a tree wins exactly when some subtree has h <= 2^degree at each vertex.
#[test]
fn trees_with_one_guess() {
    let mut random = Rng::with_seed(1);
    for n in (2..10).cycle().take(200) {
        let tree = random_chordal(&mut random, n, 1, true);
        let colors: Vec<u32> = (0..n).map(|_| [2, 2, 3, 4, 5, 9][random.usize(..6)]).collect();
        let wins = (1..1u32 << n).any(|set| {
            let degree = |v: u32| tree.neighbours(v).iter().filter(|&&w| set >> w & 1 == 1).count();
            tree.vertices().filter(|v| set >> v & 1 == 1).all(|v| colors[v as usize] <= 1 << degree(v))
        });
        assert_eq!(outcome(&game(tree, &colors, &[1])), if wins { Outcome::Win } else { Outcome::Lose });
    }
}

#[test]
fn a_win_is_found_inside_a_graph_too_large_to_list() {
    assert_eq!(outcome(&game(graph("grid:30,30"), &[3], &[1])), Outcome::Win);
}

#[test]
fn one_thread_repeats_itself_and_citations_can_be_forbidden() {
    let run = |spec: &str, citations| {
        solve(&game(graph(spec), &[3], &[1]), Options::new(citations, 7), &Budget::default())
            .unwrap()
            .certificate
            .unwrap()
    };
    assert_eq!(run("cycle:6", true), run("cycle:6", true));
    assert!(
        run("cycle:5", false).citations().is_empty() && run("cycle:1000", true).citations()[0].contains("Szczechla")
    );
}
