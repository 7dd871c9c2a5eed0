"""Regenerate docs/atlas.md and docs/atlas.tsv: the hat guessing numbers of all small graphs.

Censuses do the searches, the smallest graphs first, and fill one library of proofs. Each graph then gets a certificate
from the quick rules and that library, which `hatguess verify` checks. Results are kept in a folder, so a run that is
stopped resumes. This needs the Python package with its `census` extra, nauty, and Lean's `lake` on the PATH.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from atlas_pages import IN_LEAN, Record, Results, data_file, is_settled, page

ROOT = Path(__file__).resolve().parents[1]
MEMORY = "3G"
ADDRESS_SPACE = 8 << 30
QUICK_RULES = (
    "clique,p3,shearer,joins,leaves,twins,pencil,intervals,restriction,proper-clique,classes,directed-cycle,followers,"
    "memory"
)


@dataclass(frozen=True)
class Survey:
    """One command on all connected graphs, or strongly connected digraphs, of some orders."""

    orders: range
    arguments: tuple[str, ...]
    seconds: tuple[int, ...] = ()
    """If a census does its searches, the seconds of the first try and of each further one."""

    def graphs(self) -> list[str]:
        return [graph for n in self.orders for graph in generated(n, "--directed" in self.arguments)]


SURVEYS = {
    "plain": Survey(range(1, 7), ("number",), (4, 120)),
    "lean": Survey(range(1, 7), ("number", "--lean", "--timeout", "3")),
    "fractional": Survey(range(1, 7), ("fractional", "--digits", "7", "--timeout", "5")),
    "seven": Survey(range(7, 8), ("number",), (4,)),
    "proper": Survey(range(1, 6), ("number", "--proper"), (4, 30)),
    "directed": Survey(range(2, 5), ("number", "--directed"), (4, 30)),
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
    workers: int

    def search(self, name: str) -> None:
        """Runs the census of a survey, unless that is done."""
        survey, graphs, done = SURVEYS[name], self.folder / f"{name}.g6", self.folder / f"{name}.done"
        if not survey.seconds or done.exists():
            return
        replace(graphs, "".join(graph + "\n" for graph in survey.graphs()))
        command = [str(self.program), "census", survey.arguments[0], str(self.folder / name), *survey.arguments[1:]]
        command += [f"--files={graphs}", f"--library={self.folder / 'library'}", f"--workers={self.workers}"]
        command += ["--no-citations", f"--memory={MEMORY}", f"--timeout={survey.seconds[0]}", "--json"]
        for retry in [[], *([f"--retry={seconds}"] for seconds in survey.seconds[1:])]:
            capped = partial(cap, self.workers)
            census = subprocess.run(
                [*command, *retry], stdout=subprocess.PIPE, text=True, check=False, preexec_fn=capped
            )
            if census.returncode not in (0, 3):
                sys.exit(f"the census of {name} failed")
        replace(done, census.stdout)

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
        if SURVEYS[survey].seconds:
            arguments += ("--library", str(self.folder / "library"), "--only", QUICK_RULES, "--no-citations")
        if not kept.exists():
            record = self.ask(*arguments, "-", "--threads", "1", "--certificate", certificate, given=graph + "\n")
            checked = self.ask("verify", certificate)
            if not checked["valid"] or any(checked[end] != str(record[end]) for end in ("lower", "upper")):
                sys.exit(f"{certificate} does not prove the result")
            replace(kept, json.dumps({**record, "certificate": certificate}))
            print(survey, graph, record["lower"], record["upper"], file=sys.stderr)
        return {**json.loads(kept.read_text(encoding="utf-8")), "seconds": max(SURVEYS[survey].seconds, default=0)}

    def suits_the_kernel(self, record: Record) -> bool:
        command = [str(self.program), "lean", record["certificate"], "--output", str(self.folder / "lean")]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            sys.exit(done.stderr)
        return done.returncode == 0

    def prove_in_lean(self, results: dict[str, Results]) -> None:
        """Makes each settled number a theorem, by the kernel alone if either of its certificates allows that."""
        files = []
        for name in IN_LEAN:
            for graph, record in results.get(name, {}).items():
                plainer = [results["lean"][graph]] if name == "plain" else []
                settled = list(filter(is_settled, [*plainer, record]))
                small = next(filter(self.suits_the_kernel, settled), None)
                record["lean"] = "yes" if small else "native" if settled else "no"
                files += [chosen["certificate"] for chosen in ([small] if small else settled[:1])]
        project = self.folder / "lean"
        command = [str(self.program), "lean", *files, "--native", "--output", str(project)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["lake", "build"], cwd=project, check=True)


def cap(searches: int = 1) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (searches * ADDRESS_SPACE, searches * ADDRESS_SPACE))


def replace(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.partial")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SURVEYS, help="run these surveys, and write no page")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "atlas", help="where results are kept")
    parser.add_argument("--program", type=Path, default="hatguess", help="the command of the Python package")
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="the graphs that are searched at once")
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    runner = Runner(given.program, given.folder.resolve(), given.workers)
    for name in given.only or SURVEYS:
        runner.search(name)
    results: dict[str, Results] = {
        name: {graph: runner.result(name, graph) for graph in SURVEYS[name].graphs()} for name in given.only or SURVEYS
    }
    if "lean" in results and "plain" in results:
        runner.prove_in_lean(results)
    if not given.only:
        replace(ROOT / "docs" / "atlas.tsv", data_file(results))
        replace(ROOT / "docs" / "atlas.md", page(results))


if __name__ == "__main__":
    main()
