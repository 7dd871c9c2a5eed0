"""Rerun the measurements of docs/benchmarks.md, and print its tables. `benches/run` sets up what this needs."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from shlex import quote
from typing import Any

import browser
import inputs
import solvers
from measure import Cost, heading, row, side_by_side
from peers import MODULUS

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "target" / "bench"
OURS = quote(str(ROOT / "target" / "release" / "hatguess"))
WIDE = [
    "attachment260",
    "geometric1000_0.05",
    "sparse200_300",
    "sparse300_375",
    "cubic200",
    "delaunay800",
    "smallworld400_0.1",
]
SPARSE = "sparse15000_19000"
SAMPLES = 200_000
#: The seconds that a peer gets.
PATIENCE = 50


def made(name: str, line: str) -> str:
    """A file in the work folder, which the shell line writes to {}."""
    if not (WORK / name).exists():
        subprocess.run(line.replace("{}", quote(str(WORK / "partial"))), shell=True, check=True)
        (WORK / "partial").replace(WORK / name)
    return quote(str(WORK / name))


def baseline(name: str) -> str:
    return made(name, f"cc -O3 -march=native -o {{}} {quote(str(ROOT / 'benches' / 'baselines' / f'{name}.c'))}")


def named(name: str) -> str:
    return quote(str(inputs.write(WORK / f"{name}.gr", *inputs.named(name))))


def tree(n: int) -> str:
    return quote(str(inputs.write(WORK / f"tree{n}.gr", n, inputs.random_tree(n))))


def k_tree(n: int, k: int) -> str:
    return quote(str(inputs.write(WORK / f"{k}-tree{n}.gr", n, inputs.random_k_tree(n, k))))


def answer(line: str) -> Any:
    return json.loads(subprocess.check_output(f"{OURS} {line} --json", shell=True))


def fractional() -> None:
    yardstick = baseline("tree_root")
    path = quote(str(inputs.write(WORK / "path.gr", 10**6, inputs.path(10**6))))
    heading("`fractional`, 12 digits", "hatguess", "beside", "ratio of times")
    for name, file in (("random tree, 10^6 vertices", tree(10**6)), ("path, 10^6 vertices", path)):
        ours, theirs = side_by_side(f"{OURS} fractional {file}", f"{yardstick} {file}")
        row(name, ours, f"`tree_root`: {theirs}", f"{ours.seconds / theirs.seconds:.2f}")
    large, small = side_by_side(*(f"{OURS} fractional {k_tree(n, 5)}" for n in (2_000_000, 200_000)), runs=3)
    row("random 5-tree, 2·10^6 vertices", large, f"2·10^5 vertices: {small}", f"{large.seconds / small.seconds:.1f}")
    row("`grid:300,300`", *side_by_side(f"{OURS} fractional grid:300,300", runs=1), "", "")


def certificates() -> None:
    heading("within 0.002 of the value", "`strategy`", "`verify`")
    for name, file, flag in (
        ("random 3-tree, 2,000 vertices, `--ratio`", k_tree(2000, 3), "--ratio {}/1000"),
        ("random tree, 10^5 vertices, `--prob`", tree(10**5), "--prob 1000/{}"),
        ("random tree, 10^6 vertices, `--prob`", tree(10**6), "--prob 1000/{}"),
    ):
        value = answer(f"fractional {file}")["lower"]
        goal, stored = flag.format(int(1000 * float(value)) - 1), quote(str(WORK / "certificate.json"))
        row(
            name,
            *side_by_side(f"{OURS} strategy {file} {goal} --certificate {stored}", f"{OURS} verify {stored}", runs=1),
        )


def polynomial() -> None:
    heading("`poly`", "one thread", "peer", "times as fast", "two threads")
    for name, peer in (
        *((name, "sweep") for name in ("grid18", "cubic120", "hypercube6")),
        ("gnp300_0.5", "pivoter"),
        ("tree10000", "heavy_paths"),
        *((name, "") for name in ("gnp100_0.1", "cubic160")),
    ):
        file = named(name)
        lines = [f"{OURS} poly {file} --json --threads {threads}" for threads in (1, 2)]
        lines += [f"{quote(sys.executable)} {quote(str(ROOT / 'benches' / 'peers.py'))} {peer} {file}"] if peer else []
        if peer:
            count = int(json.loads(subprocess.check_output(lines[0], shell=True))["count"])
            assert count % MODULUS == int(subprocess.check_output(lines[2], shell=True)), f"{peer} differs on {name}"
        one, two, *theirs = side_by_side(*lines, runs=3 if name in ("hypercube6", "tree10000") else 1)
        beside = [f"`{peer}`: {theirs[0]}", f"{theirs[0].seconds / one.seconds:.1f}"] if peer else ["", ""]
        row(name, one, *beside, two)


def wide() -> None:
    heading("wide graphs", "`--value 1`", "all coefficients", "on two threads", "gain", "`ganak`, the count")
    for name in WIDE:
        file = named(name)
        lines = [
            f"{OURS} poly {file} --json {flags}" for flags in ("--value 1 --threads 1", "--threads 1", "--threads 2")
        ]
        begun = time.perf_counter()
        try:
            theirs = subprocess.check_output(
                [sys.executable, ROOT / "benches" / "peers.py", "ganak", WORK / f"{name}.gr"], timeout=PATIENCE
            )
            beside = f"{time.perf_counter() - begun:.3g} s"
            assert int(json.loads(subprocess.check_output(lines[0], shell=True))["value"]) % MODULUS == int(
                theirs.split()[-1]
            ), name
        except subprocess.TimeoutExpired:
            beside = f"over {PATIENCE} s"
        value, one, two = side_by_side(*lines, runs=1 if name == "cubic200" else 3)
        row(name, value, one, two, f"{one.seconds / two.seconds:.2f}", beside)
    heading("without coefficients", "one thread")
    for name, line in (
        ("`poly grid:26,26 --value 1`", "poly grid:26,26 --value 1"),
        ("`poly --value 1`, random tree, 10^6 vertices", f"poly {tree(10**6)} --value 1"),
        ("`shearer grid:22,22`", "shearer grid:22,22"),
        ("`fractional wheel:100000`", "fractional wheel:100000"),
        ("`fractional` on `geng -c 9`", f"fractional {made('connected9.g6', 'nauty-geng -cq 9 > {}')} --json"),
    ):
        row(name, *side_by_side(f"{OURS} {line} --threads 1", runs=1))


def sets() -> None:
    def alone(*lines: str, runs: int = 3) -> list[Cost]:
        return side_by_side(*(f"{OURS} {line} --json --threads 1" for line in lines), runs=runs)

    def beside(name: str, ours: Cost, peer: str, seconds: float) -> None:
        row(name, ours, f"{peer}: {seconds:.3g} s", f"{ours.seconds / seconds:.2f}")

    heading("one thread", "hatguess", "beside", "ratio of times")
    king = named("king40_0.8")
    value, *others = alone(f"poly {king} --value 1", f"largest {king} --count", f"hardcore {king} --occupation")
    for name, cost in zip(("`largest --count`", "`hardcore --occupation`"), others, strict=True):
        beside(f"{name}, king40", cost, "`poly --value 1`", value.seconds)
    alpha, seconds = solvers.highs(*inputs.named(SPARSE))
    assert int(answer(f"largest {named(SPARSE)}")["weight"]) == alpha
    beside("`largest`, sparse15000", alone(f"largest {named(SPARSE)}")[0], "HiGHS", seconds)
    for grid in ("grid:14,14", "grid:18,18"):
        real, seconds = solvers.flint_roots([int(c) for c in answer(f"poly {grid}")["coefficients"]])
        assert sum(zero["im"] == "0" for zero in answer(f"zeros {grid}")["zeros"]) == real
        whole, coefficients = alone(f"zeros {grid}", f"poly {grid}")
        beside(
            f"`zeros {grid}`, less `poly`",
            Cost(whole.seconds - coefficients.seconds, whole.megabytes),
            "FLINT",
            seconds,
        )
    weights = ",".join(f"1/{100 + v % 5}" for v in range(100))
    unequal, equal = alone(f"poly queen:10,10 --signed {weights}", "poly queen:10,10 --signed 1/100", runs=5)
    beside("`poly queen:10,10 --signed`, unequal weights", unequal, "equal ones", equal.seconds)
    many, one = alone(*(f"hardcore {named('king15_0.8')} --samples {count}" for count in (SAMPLES + 1, 1)))
    row("one more sample, king15", f"{1e6 * (many.seconds - one.seconds) / SAMPLES:.2g} µs", "", "")

    heading("`poly --value 1`", "one thread")
    for name in ("queen:12,12", "rook:20,20", "complete:30 --of matching"):
        row(f"`{name}`", *alone(f"poly {name} --value 1", runs=1))
    row("gnp32_0.5, `--of matching`", *alone(f"poly {named('gnp32_0.5')} --of matching --value 1", runs=1))
    for name in ("twins6_10", "bipartite26_200", "geometric4096_0.025", "geometric4097_0.025", "geometric8192_0.016"):
        row(name, *alone(f"poly {named(name)} --value 1", runs=1))


def narrow() -> None:
    heading("`shearer`, long narrow graphs", "n", "10 n", "ratio")
    for family, n in (("grid:4,{}", 1000), ("grid:6,{}", 1000), ("cycle:{}", 20_000)):
        lines = (f"{OURS} shearer {family.format(length)} --threads 1" for length in (n, 10 * n))
        short, long = side_by_side(*lines, runs=3)
        row(f"`{family.format('n')}`, n = {n:,}", short, long, f"{long.seconds / short.seconds:.1f}")


def lemma() -> None:
    files = [WORK / f"sat{clauses}.cnf" for clauses in (10**5, 10**6)]
    for file, clauses in zip(files, (10**5, 10**6), strict=True):
        if not file.exists():
            file.write_text(inputs.random_formula(7, 4 * clauses, clauses, random.Random(1)))
    small, large = side_by_side(*(f"{OURS} lll {quote(str(file))} --solve --json" for file in files), runs=3)
    heading("`lll --solve`", "10^5 clauses", "10^6 clauses", "ratio of times", "of memory")
    ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
    row("random 7-SAT", small, large, *(f"{ratio:.1f}" for ratio in ratios))


def streams() -> None:
    yardstick = baseline("stream_roots")
    heading("`shearer --json`", "one thread", "`stream_roots`", "times as fast", "two threads")
    for name, file in (
        ("connected graphs, 9 vertices", made("connected9.g6", "nauty-geng -cq 9 > {}")),
        ("trees, 20 vertices", made("trees20.g6", "nauty-gentreeg -q 20 | nauty-copyg -gq > {}")),
    ):
        lines = [f"{OURS} shearer - --json --threads {threads} < {file}" for threads in (1, 2)]
        one, two, theirs = side_by_side(*lines, f"{yardstick} < {file}")
        row(name, one, theirs, f"{theirs.seconds / one.seconds:.2f}", two)


def readers() -> None:
    heading("`info`", "10^5 edges", "10^6 edges", "ratio")
    for name, write in inputs.WRITERS.items():
        files = [WORK / f"edges{m}.{name}" for m in (10**5, 10**6)]
        for file, m in zip(files, (10**5, 10**6), strict=True):
            if not file.exists():
                n = int((4 * m) ** 0.5) if name == "matrix" else m // 4
                file.write_text(write(n, inputs.random_edges(n, m, random.Random(1))))
        small, large = side_by_side(*(f"{OURS} info {quote(str(file))}" for file in files), runs=3)
        row(name, small, large, f"{large.seconds / small.seconds:.1f}")


def python() -> None:
    import hatguess

    made("connected9.g6", "nauty-geng -cq 9 > {}")
    graphs, times = (WORK / "connected9.g6").read_text().split(), []
    for _run in range(5):
        begun = time.perf_counter()
        results = hatguess.batch("shearer", graphs, threads=1)
        returned = time.perf_counter()
        list(results)
        times.append((returned - begun, time.perf_counter() - begun))
    [command] = side_by_side(f"{OURS} shearer {quote(str(WORK / 'connected9.g6'))} --json --threads 1")
    heading("connected graphs, 9 vertices", "the command", "`batch`", "`batch`, with every result read")
    row("`shearer`, one thread", f"{command.seconds:.3f} s", *(f"{seconds:.3f} s" for seconds in sorted(times)[2]))

    heading("census on two cores", "two plain pipes", "`census`", "share of the throughput")
    for name, program, size in (
        ("shearer", "geng", "-c 9"),
        ("fractional", "geng", "-c 9"),
        ("shearer", "geng", "-c 10"),
        ("poly", "geng", "-c 10"),
        ("poly", "gentreeg", "1:22"),
        ("shearer", "gentreeg", "1:22"),
    ):
        # gentreeg ignores res/mod in a range that begins below 4, so the pipes are spared three trees.
        split = size.replace("1:", "4:")
        pipes = " & ".join(
            f"nauty-{program} -q {split} {part}/2 | {OURS} {name} - --json --threads 1" for part in (0, 1)
        )
        with tempfile.TemporaryDirectory() as folder:
            job = f"{name} {quote(folder)} --{program}='{size}' --workers 2 --quiet"
            line = f"rm -r {quote(folder)}; {quote(sys.executable)} -m hatguess census {job}"
            plain, ours = side_by_side(f"{pipes}; wait", line, runs=3)
        row(f"`{name}` on `{program} {size}`", f"{plain.seconds:.3g} s", ours, f"{plain.seconds / ours.seconds:.0%}")


def site() -> None:
    browser.measure(WORK / "site", OURS)


PARTS: dict[str, Callable[[], None]] = {
    part.__name__: part
    for part in (fractional, certificates, polynomial, wide, sets, narrow, lemma, streams, readers, python, site)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    given = parser.parse_args()
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    WORK.mkdir(parents=True, exist_ok=True)
    for part in given.only:
        PARTS[part]()
