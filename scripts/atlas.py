"""Regenerate docs/atlas.md: both hat numbers of every connected graph on up to 6 vertices.

Each certificate is written to a file, and that file is checked by `hatguess verify`. This needs nauty.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = str(ROOT / "target" / "release" / "hatguess")
Record = dict[str, Any]

INTRODUCTION = """# Atlas of small graphs

This page is for looking up a small graph. It has all {total} connected graphs on up to 6 vertices, with one guess for
each bear. `python3 scripts/atlas.py` writes this page.
It gives `number` {timeout:g} s for each graph on {cores} threads, and verifies every certificate. The solver
never reads it. [Solving](solving.md) explains the methods.

Of the {six} graphs on 6 vertices, {settled} are settled, {quick} of them within 10 s. The open cases:

{open}

In the graph6 column, `\\|` stands for `|`.
"""


def ask(*arguments: str) -> Record:
    done = subprocess.run([PROGRAM, *arguments, "--json"], stdout=subprocess.PIPE, check=False)
    if done.returncode not in (0, 3):
        sys.exit(f"hatguess {' '.join(arguments)} failed")
    record: Record = json.loads(done.stdout)
    return record


def proved(command: str, graph: str, folder: Path, *options: str) -> Record:
    file = str(folder / f"{command}-{graph.encode().hex()}.json")
    begun = time.monotonic()
    record = ask(command, f"g6:{graph}", "--certificate", file, *options)
    record["seconds"] = time.monotonic() - begun
    checked = ask("verify", file)
    if not checked["valid"] or any(checked[end] != str(record[end]) for end in ("lower", "upper")):
        sys.exit(f"{file} does not prove the result")
    return record


def code(graph: str) -> str:
    escaped = graph.replace("|", "\\|")
    return f"`` {escaped} ``" if "`" in graph else f"`{escaped}`"


def row(graph: str, number: Record, value: Record) -> str:
    hats = (
        number["lower"] if number["lower"] == number["upper"] else f"**open**: {number['lower']} to {number['upper']}"
    )
    ratio = value["exact"] or f"[{value['lower']}, {value['upper']}]"
    cells = [code(graph), number["m"], hats, number["lower_method"], number["upper_method"], ratio]
    return "| " + " | ".join(map(str, [*cells, "yes" if value["chordal"] else "no"])) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each graph")
    parser.add_argument("--certificates", type=Path, default=ROOT / "target" / "atlas", help="where they are written")
    given = parser.parse_args()
    geng = shutil.which("nauty-geng") or shutil.which("geng") or sys.exit("nauty's geng is not on the PATH")
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    given.certificates.mkdir(parents=True, exist_ok=True)
    lines, numbers = [], {}
    for n in range(1, 7):
        lines += [f"\n## {n} {'vertex' if n == 1 else 'vertices'}\n"]
        lines += [
            "| graph6 | edges | hat guessing number | won by | lost by | fractional number | chordal |",
            "|---" * 7 + "|",
        ]
        for graph in subprocess.check_output([geng, "-cq", str(n)], text=True).split():
            numbers[graph] = proved("number", graph, given.certificates, "--timeout", str(given.timeout))
            lines.append(row(graph, numbers[graph], proved("fractional", graph, given.certificates, "--digits", "7")))
            print(lines[-1], f"{numbers[graph]['seconds']:.1f} s", file=sys.stderr)
    six = [number for number in numbers.values() if number["n"] == 6]
    settled = [number["seconds"] for number in six if number["lower"] == number["upper"]]
    unsettled: dict[int, list[str]] = {}
    for graph, number in numbers.items():
        if number["lower"] < number["upper"]:
            unsettled.setdefault(number["lower"] + 1, []).append(code(graph))
    introduction = INTRODUCTION.format(
        total=len(numbers),
        timeout=given.timeout,
        cores=os.cpu_count(),
        six=len(six),
        settled=len(settled),
        quick=sum(seconds <= 10 for seconds in settled),
        open="\n".join(f"- at {h} colours: {', '.join(graphs)}" for h, graphs in sorted(unsettled.items())) or "None.",
    )
    partial = ROOT / "docs" / ".atlas.partial"
    partial.write_text(introduction + "\n".join(lines) + "\n", encoding="utf-8")
    partial.replace(ROOT / "docs" / "atlas.md")


if __name__ == "__main__":
    main()
