//! A folder of certificates that runs share.
//!
//! It has no index, so two folders merge by copying. A file is written whole or not at all, under a name that comes from
//! its content, so runs need no lock. Only the claims are read at first. A proof is read and verified when it is needed.

use crate::certificate::{Certificate, Claim, Stored};
use crate::clock::Instant;
use crate::error::invalid;
use crate::exact::One;
use crate::formats::open;
use crate::game::Game;
use crate::solve::decision::{Decision, Side};
use crate::solve::method::{Method, Named};
use crate::{Budget, Error, Natural, Result, files};
use rustc_hash::FxHashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// The folder is listed again for the files of other runs after this long.
const BETWEEN_LISTINGS: Duration = Duration::from_secs(2);
/// The claim of one of our own files lies within so many bytes, unless its graph is large.
const HEAD_BYTES: u64 = 1 << 14;
/// A claim is read whatever the memory of the search is.
const LEAST_MEMORY: usize = 64 << 20;

const LIBRARY: Method = Method::Other(&Named {
    name: "library",
    reason: "A certificate in the library decides this game, or one that it follows from.",
});

/// What a file claims about one game.
pub(super) struct Entry {
    pub path: PathBuf,
    pub game: Game,
    pub side: Side,
}

pub(super) struct Library {
    folder: PathBuf,
    pub entries: Vec<Arc<Entry>>,
    seen: FxHashSet<PathBuf>,
    listed: Option<Instant>,
}

impl Library {
    /// Makes the folder if it is missing. One that cannot be written to can still be read.
    pub fn open(folder: &Path) -> Result<Self> {
        let opened = std::fs::create_dir_all(folder).and_then(|()| std::fs::read_dir(folder));
        opened.map_err(|error| Error::from(error).at(format_args!("cannot open the library {}", folder.display())))?;
        Ok(Self { folder: folder.into(), entries: Vec::new(), seen: FxHashSet::default(), listed: None })
    }

    /// Reads the claims of new files, and gives a warning for each that is damaged.
    pub fn refresh(&mut self, budget: &Budget) -> Vec<String> {
        if self.listed.is_some_and(|listed| listed.elapsed() < BETWEEN_LISTINGS) {
            return Vec::new();
        }
        let (mut paths, mut warnings) = (Vec::new(), Vec::new());
        list(&self.folder, &mut paths);
        paths.retain(|path| !self.seen.contains(path));
        paths.sort();
        let reading = budget.clone().with_memory(budget.memory().max(LEAST_MEMORY));
        for path in paths {
            if budget.check().is_err() {
                return warnings;
            }
            match claim(&path, &reading) {
                Err(Error::Stopped(_)) if budget.check().is_err() => return warnings,
                Err(error) => warnings.push(passed_over(&path, &error)),
                Ok(claim) => {
                    let entry = |(game, side)| Arc::new(Entry { path: path.clone(), game, side });
                    self.entries.extend(games(&claim).into_iter().map(entry));
                }
            }
            self.seen.insert(path);
        }
        self.listed = Some(Instant::now());
        warnings
    }

    pub fn add(&mut self, certificate: &Certificate, text: &str) -> Result<()> {
        let Some((game, side)) = games(certificate.claim()).pop() else { return Ok(()) };
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let outcome = if side == Side::Win { "win" } else { "lose" };
        let name = format!("{outcome}-{}-{}-{:016x}.json", game.kind().name(), game.graph().n(), hasher.finish());
        let path = self.folder.join(name);
        files::save(&path, |output| writeln!(output, "{text}"))?;
        self.seen.insert(path.clone());
        self.entries.push(Arc::new(Entry { path, game, side }));
        Ok(())
    }

    pub fn forget(&mut self, path: &Path) {
        self.entries.retain(|entry| entry.path != path);
    }
}

pub(super) fn passed_over(path: &Path, error: &Error) -> String {
    format!("{} in the library was passed over: {error}", path.display())
}

/// The certificates in a folder and below it. Hidden files are git's, or drafts.
fn list(folder: &Path, paths: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if name.starts_with('.') {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            list(&path, paths);
        } else if (name.ends_with(".json") || name.ends_with(".json.gz")) && path.is_file() {
            paths.push(path);
        }
    }
}

fn claim(path: &Path, budget: &Budget) -> Result<Claim> {
    let mut head = Vec::new();
    std::fs::File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    let (is_whole, head) = ((head.len() as u64) < HEAD_BYTES, String::from_utf8_lossy(&head));
    let steps = [",\"lemmas\":", ",\"win\":", ",\"loss\":"].into_iter().filter_map(|field| head.find(field)).min();
    let from_head = steps
        .filter(|_| !is_whole)
        .and_then(|end| Stored::read(std::io::Cursor::new(format!("{}}}", &head[..end])), budget).ok());
    Ok(match from_head.map_or_else(|| Stored::read(open(path)?, budget), Ok)? {
        Stored::Certificate(certificate) => certificate.claim,
        Stored::Tables(tables) => Claim::Win(tables.game().clone()),
    })
}

/// The games that a claim decides.
fn games(claim: &Claim) -> Vec<(Game, Side)> {
    match claim {
        Claim::Win(game) => vec![(game.clone(), Side::Win)],
        Claim::Lose(game) => vec![(game.clone(), Side::Loss)],
        Claim::Number { guesses, lower, upper, .. } | Claim::NumberOf { guesses, lower, upper, .. } => {
            let game = |colors: Natural| {
                Game::uniform(claim.graph().clone(), colors, guesses.clone())?.with_kind(claim.kind().clone())
            };
            let ends = [(lower.clone(), Side::Win), (upper + Natural::ONE, Side::Loss)];
            ends.into_iter().filter_map(|(colors, side)| Some((game(colors).ok()?, side))).collect()
        }
        _ => Vec::new(),
    }
}

impl Entry {
    /// Reads and verifies the proof.
    pub fn proof(&self, budget: &Budget) -> Result<Decision> {
        let certificate = Stored::read(open(&self.path)?, budget)?.verified(budget)?;
        if !games(certificate.claim()).iter().any(|(game, side)| *game == self.game && *side == self.side) {
            return Err(invalid!("its claim has changed"));
        }
        let (win, loss) = certificate.completed(budget)?;
        Ok(match self.side {
            Side::Win => Decision::Won(win.into_owned(), LIBRARY),
            Side::Loss => Decision::Lost(loss.into_owned(), LIBRARY),
        })
    }
}
