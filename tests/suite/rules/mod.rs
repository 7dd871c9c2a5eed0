//! What every rule must have. These tests go through the checker's list, so a new rule fails them until it has it all.

mod budgets;
mod forgery;
mod mutation;
mod witnesses;

use crate::certificates::verified;
use hatguess::certificate::{SCHEMA, Stored};
use hatguess_check::rules::{Entry, Loss, Win};
use hatguess_check::stored::VERSION;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::fs;

/// Each rule, with the field of a certificate that holds its steps.
pub fn all_rules() -> impl Iterator<Item = (&'static str, Entry)> {
    [("win", Win::RULES), ("loss", Loss::RULES)]
        .into_iter()
        .flat_map(|(field, all)| all.iter().map(move |&rule| (field, rule)))
}

/// Fails unless these are the names of all rules, and of no others.
#[track_caller]
fn assert_all_rules<'a>(names: impl IntoIterator<Item = &'a str>) {
    let (names, listed) = (BTreeSet::from_iter(names), all_rules().map(|(_, rule)| rule.name).collect());
    assert_eq!(names.symmetric_difference(&listed).collect::<Vec<_>>(), [] as [&&str; 0]);
}

/// The stored files of one version, the shortest first.
fn fixtures(version: u64) -> Vec<Value> {
    let paths = fs::read_dir(format!("tests/fixtures/v{version}")).unwrap().map(|entry| entry.unwrap().path());
    let mut texts: Vec<String> = paths.map(|path| fs::read_to_string(path).unwrap()).collect();
    texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    texts.iter().map(|text| serde_json::from_str(text).unwrap()).collect()
}

fn step_of<'a>(file: &'a Value, field: &str, rule: &str) -> Option<&'a Value> {
    file[field].as_array()?.iter().find(|step| step.get(rule).is_some())
}

/// The shortest stored file with a step of this rule, in the newest version that has one.
pub fn fixture_of(field: &str, rule: &str) -> Value {
    (1..=VERSION).rev().flat_map(fixtures).find(|file| step_of(file, field, rule).is_some()).expect(rule)
}

#[test]
fn every_stored_file_opens_and_is_written_again_as_it_was() {
    for version in 1..=VERSION {
        assert!(!fixtures(version).is_empty());
        for mut file in fixtures(version) {
            let certificate = verified(&file.to_string()).unwrap();
            // The others are tables, whose version may be left out.
            if file.get("claim").is_some() {
                let again: Value = serde_json::from_str(&certificate.to_json()).unwrap();
                assert!(again["version"] == version && verified(&again.to_string()).unwrap() == certificate);
                file["version"] = json!(version - 1);
                assert!(verified(&file.to_string()).unwrap_err().to_string().starts_with("version: "));
            }
        }
    }
}

#[test]
fn every_rule_has_a_stored_file_of_its_version() {
    for (field, Entry { name, since }) in all_rules() {
        let first =
            (1..=VERSION).find(|&version| fixtures(version).iter().any(|file| step_of(file, field, name).is_some()));
        assert_eq!(first, Some(since), "{name}");
    }
    // A version that was released gains no rule.
    assert_eq!([1, 2].map(|version| all_rules().filter(|(_, rule)| rule.since == version).count()), [15, 17]);
    let first_version: String = fixtures(1).iter().map(Value::to_string).collect();
    for flag in ["slice\":true", "nested\":true", "diagonal\":3", "perfect\":true", "symmetry\":true"] {
        assert!(first_version.contains(flag), "{flag}");
    }
}

/// The Python tests also validate every stored file against the schema.
#[test]
fn every_rule_is_in_the_schema_with_its_fields() {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    let choices = |field: &str| schema["$defs"][field]["oneOf"].as_array().unwrap();
    assert_all_rules(
        ["win", "loss"].into_iter().flat_map(choices).map(|choice| choice["required"][0].as_str().unwrap()),
    );
    assert_eq!(schema["properties"]["version"]["enum"], (1..=VERSION).collect::<Value>());
    for (field, Entry { name, .. }) in all_rules() {
        let keys = |fields: &Value| BTreeSet::from_iter(fields.as_object().unwrap().keys().cloned());
        let described = choices(field).iter().find_map(|choice| choice["properties"].get(name)).unwrap();
        assert_eq!(
            keys(&described["properties"]),
            keys(&step_of(&fixture_of(field, name), field, name).unwrap()[name])
        );
    }
}

#[test]
fn every_rule_has_a_line_in_the_outline() {
    for (field, Entry { name, .. }) in all_rules() {
        let mut file = fixture_of(field, name);
        let step = step_of(&file, field, name).unwrap().clone();
        (file["win"], file["loss"]) = (json!([]), json!([]));
        if file.get("lemmas").is_some_and(|lemmas| !step.to_string().contains(&lemmas[0]["name"].to_string())) {
            file.as_object_mut().unwrap().remove("lemmas");
        }
        file[field] = json!([step]);
        let outline = Stored::from_json(&file.to_string()).unwrap().outline();
        assert!(outline.get(1).is_some_and(|line| line.contains("bear")), "{name}: {outline:?}");
    }
}

#[test]
fn every_rule_has_its_argument_and_its_row_in_the_manual() {
    let manual = fs::read_to_string("docs/rules.md").unwrap();
    for (field, Entry { name, since }) in all_rules() {
        let source = fs::read_to_string(format!("check/src/rules/{field}/{name}.rs")).unwrap();
        assert!(source.starts_with(&format!("//! `{name}`: ")), "{name}");
        let has_row = |lean: &str| manual.contains(&format!("\n| `{name}` | {since} | {lean} | "));
        assert!(["yes", "no"].into_iter().any(has_row), "{name}");
    }
}
