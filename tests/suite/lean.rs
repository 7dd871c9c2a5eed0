//! Projects that real Lean builds. `scripts/test` installs it.

use crate::certificates::verified;
use crate::command::{expect, run};
use crate::oracle::{all_graphs, game, graph, q, random_game};
use fastrand::Rng;
use hatguess::certificate::Certificate;
use hatguess::lean::Project;
use hatguess::solve::{self, Options};
use hatguess::{Budget, Digits, construct, fractional};
use serde_json::json;
use std::fs;
use std::path::Path;
use std::process::Command;

fn lake(folder: &Path, arguments: &[&str]) -> (bool, String) {
    let output = Command::new("lake").args(arguments).current_dir(folder).output().expect("lake is on the PATH");
    (output.status.success(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

/// Checks one more file against the built project.
fn check(folder: &Path, source: &str) -> (bool, String) {
    fs::write(folder.join("Extra.lean"), source).unwrap();
    lake(folder, &["env", "lean", "Extra.lean"])
}

fn project_of(certificates: &[Certificate]) -> Project {
    let mut project = Project::default();
    certificates.iter().for_each(|certificate| project.add(certificate, &Budget::default()).unwrap());
    project
}

fn fixture(name: &str) -> Certificate {
    verified(&fs::read_to_string(format!("tests/fixtures/{name}.json")).unwrap()).unwrap()
}

fn certificates() -> Vec<Certificate> {
    let (budget, mut random, options) = (Budget::default(), Rng::with_seed(1), Options::default().for_lean(true));
    let mut all = vec![construct::for_ratio(&graph("path:30"), &q("3.9"), &budget).unwrap().certificate.unwrap()];
    let fixtures = ["joins", "leaves", "merge", "p3", "guesses", "degree", "table"];
    all.extend(fixtures.map(|name| fixture(&format!("v1/{name}"))));
    all.extend(["v2/two_colors", "v2/pencil"].map(fixture));
    // Where no loss is in Lean, the search for a win would never end.
    let brief = || budget.clone().with_timeout(std::time::Duration::from_millis(300));
    for graph in all_graphs().iter().filter(|graph| graph.n() <= 4).chain([&hatguess::Graph::new(0, &[]).unwrap()]) {
        all.push(solve::number(graph, 1, options, &brief()).unwrap().certificate);
    }
    for spec in ["path:4", "star:3", "cycle:5"] {
        all.push(fractional::certified(&graph(spec), Digits::new(3).unwrap(), &budget).unwrap().1);
    }
    // Bounds with a gap, whose upper end comes from the degree.
    let no_time = budget.clone().with_timeout(std::time::Duration::ZERO);
    all.push(solve::number(&graph("hypercube:5"), 1, options, &no_time).unwrap().certificate);
    all.extend(
        (0..40).filter_map(|_| solve::solve(&random_game(&mut random, 5, 4), options, &brief()).unwrap().certificate),
    );
    all
}

/// One test, so that the library is built once.
#[test]
fn lean_proves_true_claims_and_no_others() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, certificates) = (scratch.path().join("proof"), certificates());
    project_of(&certificates).write(&folder).unwrap();
    let (built, output) = lake(&folder, &["build"]);
    assert!(built && !output.contains("warning"), "{output}");

    let questions: String = (1..=certificates.len()).map(|k| format!("#print axioms claim{k}\n")).collect();
    let (_, axioms) = check(&folder, &format!("import Claims\n{questions}"));
    let lists: Vec<&str> = axioms.lines().map(|line| line.split_once('[').unwrap().1).collect();
    let is_standard = |axiom: &str| ["propext", "Classical.choice", "Quot.sound"].contains(&axiom);
    assert_eq!(lists.len(), certificates.len());
    assert!(lists.iter().all(|list| list.trim_end_matches(']').split(", ").all(is_standard)), "{axioms}");

    let (holds, output) = check(&folder, include_str!("../fixtures/Edge.lean"));
    assert!(holds, "{output}");

    let number = solve::number(&graph("cycle:4"), 1, Options::default(), &Budget::default()).unwrap();
    let project = project_of(&[number.certificate]);
    let source = project.proofs() + &project.claims().replace("import Proofs", "");
    assert!(check(&folder, &source).0);
    // The last hexadecimal digits of a table are its first rows.
    let end = source.find("0x").map(|start| start + source[start..].find('⟩').unwrap()).unwrap();
    let corrupted = format!("{}fff{}", &source[..end - 3], &source[end..]);
    for wrong in [corrupted, source.replace("⟩ 1 3 :=", "⟩ 1 4 :="), source.replace("⟩ 1 3 :=", "⟩ 1 2 :=")] {
        let (holds, output) = check(&folder, &wrong);
        assert!(!holds && output.contains("decide"), "{output}");
    }

    let (_, named, _) =
        run("solve - --colors 2 --certificate -", r#"graph { "-/\n#exit\r" -- "/- é" }"#.replace(r"\n", "\n").as_str());
    assert_eq!(run(&format!("lean - --output {}", folder.display()), &named).0, 0);
    assert!(lake(&folder, &["build"]).0 && check(&folder, "import Claims\n#check claim1\n").0);
}

#[test]
fn a_rule_that_lean_lacks_is_named_and_nothing_is_written() {
    let scratch = tempfile::tempdir().unwrap();
    for (name, word) in [("v1/refutation", "`refutation`"), ("v1/citation", "`citation`"), ("v2/classes", "proper")] {
        let line =
            format!("lean tests/fixtures/v1/p3.json tests/fixtures/{name}.json -o {}/new", scratch.path().display());
        let (status, _, message) = run(&line, "");
        assert!(status == 3 && message.contains(word), "{message}");
    }
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    expect("solve cycle:5 --colors 3 --lean --timeout 0.3 --json", "", 3, json!({"outcome": "unknown"}));
}

#[test]
fn other_peoples_files_are_never_replaced() {
    let verdict = solve::solve(&game(graph("path:2"), &[2], &[1]), Options::default(), &Budget::default()).unwrap();
    let (project, scratch) = (project_of(&[verdict.certificate.unwrap()]), tempfile::tempdir().unwrap());
    let claims = scratch.path().join("Claims.lean");
    project.write(scratch.path()).unwrap();
    project.write(scratch.path()).unwrap();
    for edited in [fs::read_to_string(&claims).unwrap().replace("claim1", "mine"), "my notes".into()] {
        fs::write(&claims, &edited).unwrap();
        assert!(project.write(scratch.path()).is_err() && project.write(&claims).is_err());
        assert_eq!(fs::read_to_string(&claims).unwrap(), edited);
    }
}
