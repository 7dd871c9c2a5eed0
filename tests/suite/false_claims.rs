//! No certificate proves a false claim, and a verdict says which graph it is about.

use crate::command::{expect, run, start};
use crate::forger::{Tiny, forge};
use crate::oracle::{bears_win, random_game, words};
use fastrand::Rng;
use serde_json::json;
use std::io::Write;

#[test]
fn brute_force_agrees_with_plain_sat() {
    let mut random = Rng::with_seed(1);
    for game in std::iter::repeat_with(|| random_game(&mut random, 3, 3)).take(200) {
        let numbers = |list| words(list).into_iter().map(|value| value as u128).collect();
        let edges = game.graph().edges().map(|edge| edge.map(|v| v as usize)).collect();
        let tiny = Tiny { edges, colors: numbers(game.colors()), guesses: numbers(game.guesses()) };
        assert_eq!(tiny.is_won(), bears_win(&game), "{game:?}");
    }
}

#[test]
fn no_forged_proof_of_a_false_outcome_is_accepted() {
    let (mut random, mut accepted) = (Rng::with_seed(2), [0, 0]);
    for _ in 0..1500 {
        let (won, count) = forge(20, &mut |bound| random.usize(..bound));
        accepted[usize::from(won)] += count;
    }
    // The same forger often proves the true outcome, so its proofs do reach the rules.
    assert!(accepted.iter().all(|&count| count > 100), "{accepted:?}");
}

#[test]
fn counts_that_would_wrap_prove_nothing() {
    for name in ["false_k5_lose", "false_number_5_to_4", "false_overflow"] {
        expect(&format!("verify tests/fixtures/hostile/{name}.json --json"), "", 1, json!({"valid": false}));
        // Each of the two flags is allowed alone.
        let text = std::fs::read_to_string(format!("tests/fixtures/hostile/{name}.json")).unwrap();
        for (flag, off) in [("\"slice\":true", "\"slice\":false"), ("\"diagonal\":1", "\"diagonal\":0")] {
            let (status, _, _) = run("verify -", &text.replace(flag, off));
            assert!(status == 1 || status == 2, "{name} without {flag}: {status}");
        }
    }
}

#[test]
fn a_claim_that_contradicts_itself_is_refused() {
    for claim in [
        json!({"number": {"guesses": 1, "lower": 5, "upper": 4}}),
        json!({"fractional": {"lower": "1/2", "upper": "1/3"}}),
    ] {
        let file =
            json!({"format": "hatguess-certificate", "version": 1, "graph": {"n": 0, "edges": []}, "claim": claim});
        let reason = "-: claim: the lower end is above the upper end";
        expect("verify - --json", &file.to_string(), 1, json!({"valid": false, "reason": reason}));
    }
}

#[test]
fn a_verdict_survives_a_closed_pipe() {
    for (name, status) in [("hostile/false_k5_lose", 1), ("hostile/memory_uniform", 3), ("v1/p3", 0)] {
        let mut child = start("verify - --memory 100M");
        drop(child.stdout.take());
        let text = std::fs::read(format!("tests/fixtures/{name}.json")).unwrap();
        child.stdin.take().unwrap().write_all(&text).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status), "{name}");
    }
}

#[test]
fn verify_says_which_graph_it_checked() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof.json").display().to_string();
    assert_eq!(run(&format!("solve - --colors 2 --certificate {proof}"), "b a\nb c\n").0, 0);
    expect(&format!("verify {proof} --json"), "", 0, json!({"graph": "Bo"}));
    for (graph, input, status) in [
        ("g6:Bo", "", 0),
        ("star:2", "", 0),
        ("-", "c b\na b\n", 0),
        ("-", "a b\na c\n", 1),
        ("path:3", "", 1),
        ("star:3", "", 1),
    ] {
        expect(&format!("verify {proof} --json --graph {graph}"), input, status, json!({"valid": status == 0}));
    }
    let (_, large, _) = run("solve path:200 --colors 2 --certificate -", "");
    let (_, sparse6, _) = run("convert path:200 --to sparse6", "");
    expect("verify - --json", &large, 0, json!({"graph": sparse6.trim_end()}));
}
