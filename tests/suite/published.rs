//! The general rules behind published games: each is found, checked, replayed and sketched.

use crate::beyond_chordal::{assert_tables_win, replay, won};
use crate::command::run;
use crate::oracle::{game, graph, random_graph};
use fastrand::Rng;
use hatguess::certificate::Certificate;
use hatguess::game::{Game, Outcome};
use hatguess::solve::{self, Options};
use hatguess::{Budget, Graph};
use serde_json::{Value, json};
use std::time::Duration;

fn proof(game: &Game, outcome: Outcome, rule: &str) -> Certificate {
    let budget = Budget::default().with_timeout(Duration::from_secs(300));
    // Bets on a sum win some of these games too, as tables.
    let options = Options::new(false, 0).without(&["sums"]).unwrap();
    let verdict = solve::solve(game, options, &budget).unwrap();
    let certificate = verdict.certificate.unwrap();
    assert!(
        verdict.outcome == outcome && certificate.to_json().contains(&format!("{{\"{rule}\":")),
        "{:?}",
        certificate.outline()
    );
    certificate
}

/// A first bear that sees all of another graph.
fn with_apex(base: &Graph) -> Graph {
    let edges = base.edges().map(|edge| edge.map(|v| v + 1)).chain(base.vertices().map(|v| [0, v + 1]));
    Graph::new(base.n() + 1, &edges.collect::<Vec<_>>()).unwrap()
}

/// Latyshev and Kokhas, arXiv:2301.10305.
#[test]
fn paths_win_with_four_s_less_two() {
    for s in [3, 4, 6, 40] {
        let path = graph(&format!("path:{}", 2 * s));
        let certificate = proof(&game(path.clone(), &[4 * s - 2], &[s]), Outcome::Win, "intervals");
        replay(&certificate, 300);
        assert!(
            s > 6
                || certificate
                    .strategy(&Budget::default())
                    .unwrap()
                    .tables(&Budget::default())
                    .unwrap()
                    .counterexample(&Budget::default())
                    .unwrap()
                    .is_none()
        );
        proof(&game(path, &[4 * s - 1], &[s]), Outcome::Lose, "elimination");
    }
}

#[test]
fn whatever_intervals_the_checker_accepts_do_win() {
    let (mut random, mut accepted) = (Rng::with_seed(1), 0);
    for _ in 0..8000 {
        let n = random.usize(2..5);
        let colors: Vec<usize> = (0..n).map(|_| random.usize(2..7)).collect();
        let [lengths, guesses] =
            [1, 0].map(|more| colors.iter().map(|&h| random.usize(1..h + more)).collect::<Vec<_>>());
        let step = json!({"bears": (0..n).collect::<Vec<_>>(), "colors": colors, "lengths": lengths, "middle": random.usize(1..n)});
        if let Ok(certificate) = won(&graph(&format!("path:{n}")), &colors, &guesses, json!([{"intervals": step}])) {
            assert_tables_win(&certificate);
            accepted += usize::from(n > 2);
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn whatever_pages_the_checker_accepts_do_win() {
    let (mut random, mut outcomes) = (Rng::with_seed(2), [0; 2]);
    for _ in 0..600 {
        let (size, count) = (random.usize(1..3), random.usize(1..5));
        let sight = random_graph(&mut random, size, 0.5);
        let colors: Vec<usize> =
            (0..size + count).map(|seat| random.usize(2..if seat < size { 5 } else { 4 })).collect();
        let page = |seat: usize| {
            let rows: Vec<[usize; 1]> =
                (0..colors[..size].iter().product()).map(|_| [random.usize(..colors[seat])]).collect();
            json!({"sees": (0..size).collect::<Vec<_>>(), "table": rows})
        };
        let (pages, guesses): (Vec<Value>, _) = ((size..size + count).map(page).collect(), vec![1; size + count]);
        let spine: Vec<&[u32]> = sight.vertices().map(|v| sight.neighbours(v)).collect();
        let step = json!({"bears": (0..size + count).collect::<Vec<_>>(), "colors": colors, "guesses": guesses, "spine": spine, "pages": pages});
        let verified = won(&graph(&format!("book:{size},{count}")), &colors, &guesses, json!([{"pages": step}]));
        outcomes[usize::from(verified.inspect(assert_tables_win).is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 40), "{outcomes:?}");
}

/// He, Ido and Przybocki, arXiv:2010.13249; Gadouleau and Georgiou, arXiv:1311.2022.
#[test]
fn many_pages_win_and_restriction_bounds_them() {
    replay(&proof(&game(graph("star:50"), &[12], &[3]), Outcome::Win, "pages"), 500);
    replay(&proof(&game(graph("book:2,200"), &[5], &[1]), Outcome::Win, "pages"), 200);
    proof(&game(graph("book:2,1000"), &[7], &[1]), Outcome::Lose, "restrict");
    proof(&game(graph("book:3,300"), &[34], &[1]), Outcome::Lose, "restrict");
    proof(&game(graph("bipartite:3,3"), &[4], &[1]), Outcome::Lose, "forcing");
}

#[test]
fn cones_substitutions_and_petals() {
    let three_paths = Graph::new(12, &(0..11).filter(|v| v % 4 != 3).map(|v| [v, v + 1]).collect::<Vec<_>>()).unwrap();
    let colors: Vec<u32> = [8].into_iter().chain([6; 12]).collect();
    replay(&proof(&game(with_apex(&three_paths), &colors, &[1]), Outcome::Win, "hint"), 2000);
    let doubled = (0..8).flat_map(|v| (0..v).map(move |u| [u, v])).filter(|[u, v]| v / 2 - u / 2 != 2);
    replay(
        &proof(&game(Graph::new(8, &doubled.collect::<Vec<_>>()).unwrap(), &[6], &[1]), Outcome::Win, "substitution"),
        2000,
    );
    let petal: Vec<u32> = [2].into_iter().chain([7; 30]).collect();
    proof(&game(with_apex(&graph("path:30")), &petal, &[1]), Outcome::Lose, "restrict");
}

/// Szczechla, arXiv:1412.3435.
#[test]
fn cycles_need_no_citation() {
    for n in [7, 8, 14] {
        proof(&game(graph(&format!("cycle:{n}")), &[3], &[1]), Outcome::Lose, "transfer");
    }
    replay(&proof(&game(graph("cycle:24"), &[3], &[1]), Outcome::Win, "table"), 500);
}

#[test]
fn an_outline_names_the_bears_as_text() {
    let (_, certificate, _) = run("number - --certificate -", "\"<a>\" b\nb c\nc \"d\x1b\"\n");
    let (status, words, _) = run("verify - --outline", &certificate);
    assert!(
        status == 0 && words.contains("The win with 2 colours:") && words.contains("by the rule for leaves"),
        "{words}"
    );
    assert!(!words.contains('\x1b'));
    let (_, certificate, _) = run("solve - --colors 2 --certificate -", "\"<a>\" b\n");
    let page = run("page -", &certificate).1;
    assert!(page.contains("The proof") && page.contains("&#60;a&#62;") && !page.contains("<a>"));
}
