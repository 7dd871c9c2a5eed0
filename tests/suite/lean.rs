//! Projects that real Lean builds. `scripts/test` installs it.

use crate::certificates::verified;
use crate::command::{expect, run};
use crate::oracle::{all_graphs, game, graph, q, random_game};
use crate::rules::{all_rules, fixture_of};
use fastrand::Rng;
use hatguess::certificate::Certificate;
use hatguess::game::Kind;
use hatguess::graph::Arcs;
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
    let mut project = Project::default().native(true);
    certificates.iter().for_each(|certificate| project.add(certificate, &Budget::default()).unwrap());
    project
}

fn fixture(name: &str) -> Certificate {
    verified(&fs::read_to_string(format!("tests/fixtures/{name}.json")).unwrap()).unwrap()
}

fn certificates() -> Vec<Certificate> {
    let (budget, mut random, options) = (Budget::default(), Rng::with_seed(1), Options::default().for_lean(true));
    let mut all = vec![construct::for_ratio(&graph("path:30"), &q("3.9"), &budget).unwrap().certificate.unwrap()];
    all.extend(["counting", "nested", "diagonal", "perfect", "slice"].map(|name| fixture(&format!("v1/{name}"))));
    all.extend(["v2/directed_guesses", "v2/proper_guesses"].map(fixture));
    for kind in [Kind::Proper, Kind::Directed(Arcs::new(3, &[[0, 1], [1, 2], [2, 0]]).unwrap().0)] {
        all.push(solve::number_of(&graph("complete:3"), &kind, 1, options, &budget).unwrap().certificate);
    }
    // Where no loss is in Lean, the search for a win would never end.
    let brief = || budget.clone().with_timeout(std::time::Duration::from_millis(300));
    for graph in all_graphs().iter().filter(|graph| graph.n() <= 4).chain([&hatguess::Graph::new(0, &[]).unwrap()]) {
        all.push(solve::number(graph, 1, options, &brief()).unwrap().certificate);
    }
    for spec in ["path:4", "star:3", "cycle:5"] {
        all.push(fractional::certified(&graph(spec), Digits::new(3).unwrap(), &budget).unwrap().1);
    }
    // Too wide for exact bounds, and beyond the degree. So the export looks for a walk.
    let wide = solve::solve(&game(graph("hypercube:5"), &[12], &[1]), Options::default(), &budget).unwrap();
    all.extend(wide.certificate);
    // Bounds with a gap, whose upper end comes from the degree.
    let no_time = budget.clone().with_timeout(std::time::Duration::ZERO);
    all.push(solve::number(&graph("hypercube:5"), 1, options, &no_time).unwrap().certificate);
    all.extend(
        (0..20).filter_map(|_| solve::solve(&random_game(&mut random, 5, 4), options, &brief()).unwrap().certificate),
    );
    all
}

/// The stored proofs of all rules that the manual says Lean has: those for its kernel, and those for its compiler.
fn one_of_each_rule() -> [Vec<Certificate>; 2] {
    let (manual, mut all) = (fs::read_to_string("docs/rules.md").unwrap(), [Vec::new(), Vec::new()]);
    for (field, rule) in all_rules() {
        let certificate = verified(&fixture_of(field, rule.name).to_string()).unwrap();
        let mut project = Project::default().native(true);
        let is_exported = project.add(&certificate, &Budget::default()).is_ok();
        assert_eq!(
            is_exported,
            manual.contains(&format!("| `{}` | {} | yes |", rule.name, rule.since)),
            "{}",
            rule.name
        );
        assert!(is_exported || rule.name == "citation", "{}", rule.name);
        let list = &mut all[usize::from(project.trusts_the_compiler())];
        list.extend((is_exported && !list.contains(&certificate)).then_some(certificate));
    }
    all
}

/// For each claim about one game, the theorem that its steps do not prove a far bolder one.
fn bolder_claims(project: &Project) -> String {
    let bolder = |theorem: &str| {
        let (statement, proof) = theorem.split_once(" :=\n")?;
        let game = format!("({} : Game)", &statement[statement.find('⟨')?..]);
        let (rule, kind, steps) = match proof.split_whitespace().collect::<Vec<_>>()[..] {
            [rule, kind, steps, ..] => (rule, format!("Kind{kind}"), steps),
            _ => return None,
        };
        let check = match rule {
            "Win.sound" => format!("{steps}.check ({kind}.setup {{ {game} with colors := (4 * {game}.colors ·) }})"),
            "Loss.sound" => {
                format!(
                    "Loss.check {kind}.isProper {steps} ({kind}.setup {{ {game} with guesses := (3 * {game}.guesses ·) }})"
                )
            }
            _ => return None,
        };
        Some(format!("example : {check} = false := by decide +kernel\n"))
    };
    project.claims().split("\ntheorem ").filter_map(bolder).collect()
}

/// The whole project as one file, which is checked against the built library.
fn source_of(certificate: Certificate) -> String {
    let project = project_of(&[certificate]);
    (project.proofs() + &project.claims().replace("import Proofs", ""))
        .replace("maxHeartbeats 0", "maxHeartbeats 20000")
}

/// A certificate with one step, on bears that all see each other.
fn on_a_clique(colors: &[u32], guesses: &[u32], step: serde_json::Value) -> Certificate {
    let edges = Vec::from_iter((0..colors.len()).flat_map(|v| (0..v).map(move |u| [u, v])));
    let [colors, guesses] = [colors, guesses].map(|numbers| Vec::from_iter(numbers.iter().map(u32::to_string)));
    let claim = json!({"game": {"colors": colors, "guesses": guesses, "outcome": "win"}});
    let graph = json!({"n": colors.len(), "edges": edges});
    let file = json!({"format": "hatguess-certificate", "version": 4, "graph": graph, "claim": claim, "win": [step]});
    verified(&file.to_string()).unwrap()
}

/// Two bears cover any five points, which takes a matching. The page rules out the sixth.
fn hashing_with_a_spine_that_sees_itself() -> Certificate {
    let clique = json!({"clique": {"bears": [0, 1], "colors": ["6", "6"], "guesses": ["5", "1"]}});
    let game = json!({"edges": [[0, 1]], "colors": ["6", "6"], "guesses": ["5", "1"], "win": [clique]});
    let page = json!({"game": game, "classes": [0, 1, 2, 3, 4, 5]});
    let spine =
        json!({"bears": [0, 1, 2], "colors": [2, 3], "guesses": [1, 1], "pages": [page], "left": 5, "by_pairs": true});
    on_a_clique(&[2, 3, 6], &[1, 1, 1], json!({"hashing": spine}))
}

/// Too many pairs for the kernel, so it never sees the classes.
fn hashing_with_many_points() -> Certificate {
    let (colors, guesses) = (json!(["500", "500"]), json!(["499", "1"]));
    let clique = json!({"clique": {"bears": [0, 1], "colors": colors, "guesses": guesses}});
    let game = json!({"edges": [[0, 1]], "colors": colors, "guesses": guesses, "win": [clique]});
    let page = json!({"game": game, "classes": Vec::from_iter(0..500)});
    let spine =
        json!({"bears": [0, 1], "colors": [500], "guesses": [499], "pages": [page], "left": 499, "by_pairs": true});
    on_a_clique(&[500, 500], &[499, 1], json!({"hashing": spine}))
}

/// Lean must read the witness as the checker does, so it may not use the guesses that the pages leave.
fn pages_with_guesses_to_spare() -> Certificate {
    let mut file: serde_json::Value = serde_json::from_str(&fixture("v3/pages").to_json()).unwrap();
    file["claim"]["game"]["guesses"] = json!(["1", "1", "2", "2", "2"]);
    file["win"][0]["pages"]["guesses"] = json!([1, 1, 2, 2, 2]);
    verified(&file.to_string()).unwrap()
}

/// An upper end by copies, beside a component that has Shearer's.
fn bound_for_two_components() -> Certificate {
    let mut file: serde_json::Value = serde_json::from_str(&fixture("v5/copies_trees").to_json()).unwrap();
    let n = file["graph"]["n"].as_u64().unwrap();
    file["graph"] = json!({"n": n + 1, "edges": file["graph"]["edges"]});
    file["claim"] = json!({"fractional": {"lower": "1", "upper": "3.8"}});
    file["win"] = json!([{"clique": {"bears": [0], "colors": ["1"], "guesses": ["1"]}}]);
    file["loss"].as_array_mut().unwrap().push(json!({"prefixes": {"bears": [n]}}));
    verified(&file.to_string()).unwrap()
}

fn the_compiler_proves_what_is_too_large_for_the_kernel(folder: &Path, mut certificates: Vec<Certificate>) {
    let (budget, by_sat) = (Budget::default(), Options::default().only(&["sat"]).unwrap());
    let cycle = solve::solve(&game(graph("cycle:5"), &[3], &[1]), by_sat, &budget).unwrap().certificate.unwrap();
    let clique = construct::clique(&game(graph("complete:4"), &[20], &[5]), &budget).unwrap();
    let tables = Certificate::from_tables(clique.strategy(&budget).unwrap().tables(&budget).unwrap(), &budget).unwrap();
    let pencil = on_a_clique(&[16; 17], &[1; 17], json!({"pencil": {"bears": Vec::from_iter(0..17)}}));
    certificates.extend([cycle.clone(), tables, pencil, bound_for_two_components(), hashing_with_many_points()]);
    // K3,3 is stored without its witness, and is large enough for machine code.
    certificates.extend(["v2/forcing", "v5/copies_distinct"].map(fixture));
    for certificate in &certificates {
        assert!(Project::default().add(certificate, &budget).unwrap_err().to_string().contains("--native"));
    }
    project_of(&certificates).write(folder).unwrap();
    let (built, output) = lake(folder, &["build"]);
    assert!(built && !output.contains("warning"), "{output}");
    let questions: String = (1..=certificates.len()).map(|k| format!("#print axioms claim{k}\n")).collect();
    let (_, axioms) = check(folder, &format!("import Claims\n{questions}"));
    assert!(
        axioms.split("depends on").filter(|list| list.contains("native_decide")).count() == certificates.len()
            && !axioms.contains("sorry"),
        "{axioms}"
    );

    // Without its last line the proof derives no empty clause.
    let refutation = source_of(cycle);
    let end = refutation.find("\n\"").unwrap();
    let cut = format!("{}{}", &refutation[..refutation[..end].rfind('\n').unwrap()], &refutation[end..]);
    let (holds, output) = check(folder, &cut);
    assert!(!holds && output.contains("decide"), "{output}");
}

/// Each change is made in the data of one rule. It raises what the rule claims, or damages its witness.
fn bolder_or_damaged_steps_fail(folder: &Path) {
    let changes = [
        ("v2/pencil", "⟨3, 1, [2, 3]⟩", "⟨4, 1, [2, 3]⟩"),
        ("v2/pencil", "[[3], [5],", "[[3], [3],"),
        ("v2/proper_clique", "List.range 2, all 5", "List.range 2, all 6"),
        ("v3/pages", "⟨4, 1, [0]⟩", "⟨5, 1, [0]⟩"),
        ("v3/pages", "[[0, 1, 0, 1, 0,", "[[0, 0, 0, 1, 0,"),
        ("v4/hashing", "[⟨9, 3, [1, 2, 3]⟩", "[⟨10, 3, [1, 2, 3]⟩"),
        ("v4/hashing", "[0, 1, 2], [0, 2, 1]", "[0, 0, 0], [0, 0, 0]"),
        ("v3/transfer", ", 1, [", ", 2, ["),
        ("v3/transfer", "\n1 0 2 0\n", "\n1 0 1 0\n"),
        ("v3/forcing", "⟨2, 1, [0, 1]⟩", "⟨2, 2, [0, 1]⟩"),
        ("v3/forcing", "[[4, 5, 6, 7, 0,", "[[5, 4, 6, 7, 0,"),
        ("v5/copies_distinct", "⟨4, 1, [0, 2]⟩", "⟨3, 1, [0, 2]⟩"),
        ("v5/copies_distinct", ", true, [", ", false, ["),
        ("v5/copies_trees", ", none, 0, 0,", ", some 0, 0, 0,"),
    ];
    for (name, old, new) in changes {
        let source = source_of(fixture(name));
        assert!(source.contains(old), "{name} {old}");
        let (holds, output) = check(folder, &source.replace(old, new));
        assert!(!holds && output.contains("decide") && output.contains("false"), "{name} {new}: {output}");
    }
}

/// One test, so that the library is built once.
#[test]
fn lean_proves_true_claims_and_no_others() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, [for_the_kernel, for_the_compiler]) = (scratch.path().join("proof"), one_of_each_rule());
    let by_hand = vec![hashing_with_a_spine_that_sees_itself(), pages_with_guesses_to_spare()];
    let certificates = [for_the_kernel, certificates(), by_hand].concat();
    let project = project_of(&certificates);
    assert!(!project.trusts_the_compiler());
    project.write(&folder).unwrap();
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

    let bolder = bolder_claims(&project);
    let (holds, output) = check(&folder, &format!("import Proofs\nset_option maxRecDepth 100000\nopen Hats\n{bolder}"));
    assert!(holds && bolder.lines().count() > 40, "{output}");

    // Here a hint names another clause, and there a count is lower than averaging allows.
    let (refutation, counting) = (source_of(fixture("v2/cases")), source_of(fixture("v1/counting")));
    let end = refutation.find(")]\n").unwrap();
    let most = counting.find("], true, ").unwrap() + "], true, ".len();
    let lowered = format!("{}0 * {}", &counting[..most], &counting[most..]);
    for damaged in [format!("{}0{}", &refutation[..end], &refutation[end..]), lowered] {
        let (holds, output) = check(&folder, &damaged);
        assert!(!holds && output.contains("error"), "{output}");
    }

    let by_tables = Options::default().without(&["pencil"]).unwrap();
    let number = solve::number(&graph("cycle:4"), 1, by_tables, &Budget::default()).unwrap();
    let source = source_of(number.certificate);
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
    the_compiler_proves_what_is_too_large_for_the_kernel(&folder, for_the_compiler);
    bolder_or_damaged_steps_fail(&folder);
}

#[test]
fn a_step_that_lean_cannot_check_is_named_and_nothing_is_written() {
    let scratch = tempfile::tempdir().unwrap();
    for (name, word) in [("v3/forcing", "`forcing`"), ("v1/citation", "`citation`"), ("v5/copies", "--native")] {
        let line =
            format!("lean tests/fixtures/v1/p3.json tests/fixtures/{name}.json -o {}/new", scratch.path().display());
        let (status, _, message) = run(&line, "");
        assert!(status == 3 && message.contains(word), "{message}");
    }
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    expect("solve bipartite:3,3 --colors 4 --lean --timeout 0.3 --json", "", 3, json!({"outcome": "unknown"}));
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
