"""All that a release offered is still there. tests/suite/released.rs does the same for Rust."""

import pickle
import subprocess
import sys
from pathlib import Path

import hatguess

ROOT = Path(__file__).parents[2]
RELEASES = ROOT / "tests" / "fixtures" / "releases"


def test_every_flag_field_and_name_remains():
    today = set(subprocess.check_output([sys.executable, ROOT / "scripts" / "interface.py"], text=True).splitlines())
    promised = [line for path in RELEASES.glob("*.txt") for line in path.read_text().splitlines()]
    assert len(promised) > 500 and [line for line in promised if line not in today] == []


def test_pickled_results_still_open():
    stored = pickle.loads((RELEASES / "3183a45.pickle").read_bytes())
    batches = [hatguess.batch(command, ["Bg", "Bw", "Bg"]) for command in ("poly", "shearer", "number", "chordal")]
    assert stored == [*batches, hatguess.fractional("path:3"), hatguess.poly("petersen")]
