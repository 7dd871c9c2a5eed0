"""Regenerate docs/atlas.md and docs/atlas.tsv: the hat guessing numbers of all small graphs.

Each graph gets a process of its own with a cap on its memory, and `hatguess verify` checks its certificate. Results
are kept in a folder, so a run that is stopped resumes. This needs nauty, and Lean's `lake` on the PATH.
"""

import argparse
import json
import resource
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from atlas_pages import Record, data_file, page

ROOT = Path(__file__).resolve().parents[1]
MEMORY = "3G"
ADDRESS_SPACE = 8 << 30


@dataclass(frozen=True)
class Survey:
    """One command on all connected graphs, or strongly connected digraphs, of some orders."""

    orders: range
    arguments: tuple[str, ...]

    def graphs(self) -> list[str]:
        return [graph for n in self.orders for graph in generated(n, "--directed" in self.arguments)]


SURVEYS = {
    "plain": Survey(range(1, 7), ("number", "--timeout", "60")),
    "lean": Survey(range(1, 7), ("number", "--lean", "--timeout", "3")),
    "fractional": Survey(range(1, 7), ("fractional", "--digits", "7", "--timeout", "1")),
    "seven": Survey(range(7, 8), ("number", "--timeout", "4")),
    "proper": Survey(range(1, 6), ("number", "--proper", "--timeout", "60")),
    "directed": Survey(range(2, 5), ("number", "--directed", "--timeout", "60")),
}


def nauty(tool: str, *arguments: str, given: str = "") -> str:
    program = shutil.which(f"nauty-{tool}") or shutil.which(tool) or sys.exit(f"nauty's {tool} is not on the PATH")
    return subprocess.check_output([program, "-q", *arguments], input=given, text=True)


def generated(n: int, directed: bool) -> list[str]:
    graphs = nauty("geng", "-c", str(n))
    return (nauty("pickg", "-C", given=nauty("directg", given=graphs)) if directed else graphs).split()


@dataclass(frozen=True)
class Runner:
    program: Path
    folder: Path

    def ask(self, *arguments: str, given: str = "") -> Record:
        command = [str(self.program), *arguments, "--json", "--memory", MEMORY]
        done = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=False, preexec_fn=cap)
        if done.returncode not in (0, 3):
            sys.exit(f"hatguess {' '.join(arguments)} failed on {given}")
        record: Record = json.loads(done.stdout)
        return record

    def result(self, survey: str, graph: str) -> Record:
        kept = self.folder / f"{survey}-{graph.encode().hex()}.result"
        certificate, arguments = str(kept.with_suffix(".json")), SURVEYS[survey].arguments
        if not kept.exists():
            record = self.ask(*arguments, "-", "--threads", "1", "--certificate", certificate, given=graph + "\n")
            checked = self.ask("verify", certificate)
            if not checked["valid"] or any(checked[end] != str(record[end]) for end in ("lower", "upper")):
                sys.exit(f"{certificate} does not prove the result")
            replace(kept, json.dumps({**record, "certificate": certificate}))
            print(survey, graph, record["lower"], record["upper"], file=sys.stderr)
        return {**json.loads(kept.read_text(encoding="utf-8")), "arguments": arguments}

    def prove_in_lean(self, records: list[Record]) -> None:
        files = [record["certificate"] for record in records if record["lower"] == record["upper"]]
        project = self.folder / "lean"
        subprocess.run([self.program, "lean", *files, "--output", project], check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["lake", "build"], cwd=project, check=True)


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


def replace(path: Path, text: str) -> None:
    partial = path.with_name(f".{path.name}.partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SURVEYS, help="run these surveys, and write no page")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "atlas", help="where results are kept")
    parser.add_argument("--program", type=Path, help="a built command, in place of a new release build")
    given = parser.parse_args()
    if not given.program:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    given.folder.mkdir(parents=True, exist_ok=True)
    runner = Runner(given.program or ROOT / "target" / "release" / "hatguess", given.folder.resolve())
    results: dict[str, dict[str, Any]] = {
        name: {graph: runner.result(name, graph) for graph in SURVEYS[name].graphs()} for name in given.only or SURVEYS
    }
    if "lean" in results:
        runner.prove_in_lean(list(results["lean"].values()))
    if not given.only:
        replace(ROOT / "docs" / "atlas.tsv", data_file(results))
        replace(ROOT / "docs" / "atlas.md", page(results))


if __name__ == "__main__":
    main()
