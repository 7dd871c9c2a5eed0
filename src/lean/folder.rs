//! The folder of a project, which is never written over other people's files.

use crate::error::ensure;
use crate::{Result, files};
use std::fs;
use std::path::Path;

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../lean/", $name)))),*] };
}

/// The files that every project has.
const LIBRARY: &[(&str, &str)] = embedded![
    "lakefile.toml",
    "Compiled.lean",
    "Hats.lean",
    "Hats/Check.lean",
    "Hats/Copies/Draws.lean",
    "Hats/Copies/Law.lean",
    "Hats/Copies/Ratios.lean",
    "Hats/Copies/Squares.lean",
    "Hats/Copies/Terms.lean",
    "Hats/Copies/Totals.lean",
    "Hats/Embed.lean",
    "Hats/Finite.lean",
    "Hats/Forcing/Cases.lean",
    "Hats/Forcing/Check.lean",
    "Hats/Forcing/Families.lean",
    "Hats/Kind.lean",
    "Hats/Loss/Check.lean",
    "Hats/Loss/Classes.lean",
    "Hats/Loss/Counting.lean",
    "Hats/Loss/Follower.lean",
    "Hats/Loss/Hanging.lean",
    "Hats/Loss/Leaf.lean",
    "Hats/Loss/Merge.lean",
    "Hats/Loss/Ratio.lean",
    "Hats/Loss/Remainder.lean",
    "Hats/Loss/Removal.lean",
    "Hats/Loss/Restrict.lean",
    "Hats/Loss/Shearer.lean",
    "Hats/Sat/Averaging.lean",
    "Hats/Sat/Boundary.lean",
    "Hats/Sat/Encodings.lean",
    "Hats/Sat/Formula.lean",
    "Hats/Sat/Indexing.lean",
    "Hats/Sat/Native.lean",
    "Hats/Sat/Padding.lean",
    "Hats/Sat/Piece.lean",
    "Hats/Sat/Propagation.lean",
    "Hats/Sat/Symmetry.lean",
    "Hats/Setup.lean",
    "Hats/Spine/Covers.lean",
    "Hats/Spine/Hall.lean",
    "Hats/Spine/Hashing.lean",
    "Hats/Spine/Lines.lean",
    "Hats/Spine/Means.lean",
    "Hats/Spine/Pages.lean",
    "Hats/Spine/Spreading.lean",
    "Hats/Statement.lean",
    "Hats/Sum.lean",
    "Hats/Transfer/Lemmas.lean",
    "Hats/Transfer/Walks.lean",
    "Hats/Trie.lean",
    "Hats/Variants.lean",
    "Hats/Win/Adjust.lean",
    "Hats/Win/Board.lean",
    "Hats/Win/Check.lean",
    "Hats/Win/Clique.lean",
    "Hats/Win/Cone.lean",
    "Hats/Win/Cover.lean",
    "Hats/Win/Intervals.lean",
    "Hats/Win/Join.lean",
    "Hats/Win/Linear.lean",
    "Hats/Win/ProperClique.lean",
    "Hats/Win/Replace.lean",
    "Hats/Win/Replay.lean",
    "Hats/Win/Table.lean",
    "Hats/Win/TwoColors.lean",
];

/// The files beside them that no theorem depends on. A folder gets those that it lacks.
const EXTRAS: &[(&str, &str)] = &[
    ("lean-toolchain", include_str!("../../lean/lean-toolchain")),
    ("README.md", include_str!("../../lean/README.md")),
    (".gitignore", "/.lake\n"),
];

/// Refuses a folder that [`write`] would refuse as it stands.
pub(super) fn check(folder: &Path, modules: &[&str]) -> Result<()> {
    if is_vacant(folder)? {
        let nearest = std::path::absolute(folder)?.ancestors().skip(1).find(|above| above.exists()).map(Path::to_owned);
        return Ok(nearest.map(tempfile::tempfile_in).transpose().map(drop)?);
    }
    let old = |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let has_library = LIBRARY.iter().all(|(name, text)| old(name) == *text);
    ensure!(
        has_library && modules.iter().all(|name| is_unchanged(&old(name))),
        "the folder holds files that this version did not write, or that were changed; name a new one"
    );
    Ok(())
}

fn is_vacant(folder: &Path) -> Result<bool> {
    ensure!(!folder.exists() || folder.is_dir(), "it is a file");
    Ok(!folder.exists() || folder.read_dir()?.next().is_none())
}

/// Writes the library and some modules.
pub(super) fn write(folder: &Path, modules: &[(&str, String)]) -> Result<()> {
    if is_vacant(folder)? {
        match create(folder, modules) {
            // Another run has been quicker.
            Err(_) if !is_vacant(folder)? => {}
            created => return created,
        }
    }
    // Only the modules are replaced, so Lake need not build the library again. They belong together, so one run
    // at a time replaces them.
    check(folder, &[])?;
    let lock = fs::OpenOptions::new().append(true).open(folder.join(LOCK))?;
    lock.lock()?;
    check(folder, &modules.iter().map(|(name, _)| *name).collect::<Vec<_>>())?;
    let extras = EXTRAS.iter().filter(|(name, _)| !folder.join(name).exists());
    let texts = extras
        .map(|&(name, text)| (name, text.to_owned()))
        .chain(modules.iter().map(|(name, text)| (*name, sealed(text))));
    // All are written before any is replaced, so a full disk leaves the old project whole.
    let (drafts, texts) = (tempfile::Builder::new().prefix(".hatguess").tempdir_in(folder)?, texts.collect::<Vec<_>>());
    for (name, text) in &texts {
        files::save(&drafts.path().join(name), |file| file.write_all(text.as_bytes()))?;
    }
    Ok(texts.iter().try_for_each(|(name, _)| fs::rename(drafts.path().join(name), folder.join(name)))?)
}

/// A file of the library, which is never replaced.
const LOCK: &str = "lakefile.toml";

/// The folder appears whole or not at all. The renaming fails if files have come there meanwhile.
fn create(folder: &Path, modules: &[(&str, String)]) -> Result<()> {
    let target = fs::canonicalize(folder).or_else(|_| std::path::absolute(folder))?;
    let is_current = std::env::current_dir().is_ok_and(|current| current == target);
    ensure!(!is_current, "the current folder cannot be replaced; name a new one");
    let parent = target.parent().unwrap_or(&target);
    fs::create_dir_all(parent)?;
    let draft = tempfile::Builder::new().prefix(".hatguess").tempdir_in(parent)?;
    let project = draft.path().join("project");
    for (name, text) in all_files(modules) {
        let path = project.join(name);
        fs::create_dir_all(path.parent().unwrap_or(&project))?;
        files::save(&path, |file| file.write_all(text.as_bytes()))?;
    }
    Ok(fs::rename(project, target)?)
}

/// The paths and the texts of a whole project.
pub(super) fn all_files<'a>(modules: &[(&'a str, String)]) -> Vec<(&'a str, String)> {
    let library = LIBRARY.iter().chain(EXTRAS).map(|&(name, text)| (name, text.to_owned()));
    library.chain(modules.iter().map(|(name, text)| (*name, sealed(text)))).collect()
}

const SEAL: &str = "\n-- Written by hatguess, with the checksum ";

/// The text with a last line that tells whether somebody has edited it since.
fn sealed(text: &str) -> String {
    let mut checksum = flate2::Crc::new();
    checksum.update(text.as_bytes());
    format!("{text}{SEAL}{:08x}.\n", checksum.sum())
}

fn is_unchanged(text: &str) -> bool {
    text.rsplit_once(SEAL).is_some_and(|(body, _)| sealed(body) == text)
}
