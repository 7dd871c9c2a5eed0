//! What is done with a certificate or with tables: check them, play them, and export them to Lean.

use super::{Reply, input, is_for_memory};
use hatguess::answers::{self, Verify, words};
use hatguess::certificate::{Certificate, Stored};
use hatguess::lean::Project;
use hatguess::{Budget, Error, Result, draw};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

pub fn read(file: Vec<u8>, budget: &Budget) -> Result<Stored> {
    Stored::read(Cursor::new(file), budget)
}

pub fn check(file: Vec<u8>, name: &str, budget: &Budget) -> Result<Value> {
    let stored = read(file, budget).map_err(|error| error.at(name));
    let drawn = |stored: &Stored| input::drawing(stored.graph(), stored.kind(), None, budget);
    let graph = stored.as_ref().ok().map(drawn).transpose()?;
    let mut found = Verify { outline: true, ..Verify::default() }.check(stored, name, budget)?;
    let outline = found.outline.take();
    Ok(json!({
        "lines": words::verification(&found),
        "json": answers::Value::Record(&found).to_json(),
        "warnings": found.warnings.as_deref().unwrap_or_default(),
        "isUndecided": found.valid.is_none(),
        "lacksMemory": found.stopped.is_some_and(is_for_memory),
        "outline": outline,
        "graph": graph,
    }))
}

pub fn page(file: Vec<u8>, points: &[[f64; 2]], budget: &Budget) -> Result<Reply> {
    Ok((json!({}), draw::page_at(&read(file, budget)?.strategy(budget)?, points, budget)?.into_bytes()))
}

/// The project as a zip file. It trusts Lean's compiler only where the kernel alone will not do.
pub fn lean(file: Vec<u8>, budget: &Budget) -> Result<Reply> {
    let certificate = match read(file, budget)? {
        // The export checks it.
        Stored::Certificate(certificate) => certificate,
        tables => tables.verified(budget)?,
    };
    let project = match project(&certificate, false, budget) {
        Err(Error::Unsupported(_)) => project(&certificate, true, budget)?,
        other => other?,
    };
    Ok((json!({"trustsTheCompiler": project.trusts_the_compiler()}), zipped(&project)?))
}

fn project(certificate: &Certificate, native: bool, budget: &Budget) -> Result<Project> {
    let mut project = Project::default().native(native);
    project.add(certificate, budget).map(|()| project)
}

fn zipped(project: &Project) -> std::io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in project.files() {
        archive.start_file(format!("proof/{path}"), SimpleFileOptions::default())?;
        archive.write_all(text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}
