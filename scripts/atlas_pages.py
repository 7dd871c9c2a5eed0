"""The text of the atlas, from the results of its surveys."""

from collections import Counter
from typing import Any

Record = dict[str, Any]
#: The results of one survey, by graph6 or digraph6 string.
Results = dict[str, Record]

#: The open graphs on 7 vertices that the page names.
SHOWN_OPEN = 20

PAGE = """# Atlas of small graphs

This page is for looking up a small graph. Every bear has one guess. `python3 scripts/atlas.py` writes this page, and
the same numbers as [a data file](atlas.tsv). It gives `number` one thread, and verifies every certificate. The solver
never reads either file. [Solving](solving.md) explains the methods.

| game | graphs | seconds for each | how many | settled |
|---|---|---|---|---|
{summary}

In a table, `\\|` stands for `|`. Open cases are listed with the fewest edges first.

## Up to 6 vertices

For the {proved} graphs that are marked, both ends of the number are a theorem that [Lean](lean.md) has checked.
The open cases:

{open_six}

{plain}

## 7 vertices

{seven}

The smallest open cases:

{open_seven}

## Proper colourings

{proper}

## Directed sight

{directed}
"""


def is_settled(record: Record) -> bool:
    return bool(record["lower"] == record["upper"])


def code(graph: str) -> str:
    return f"`` {graph} ``" if "`" in graph else f"`{graph}`"


def cells(*values: object) -> str:
    return "| " + " | ".join(str(value).replace("|", "\\|") for value in values) + " |"


def table(header: list[str], rows: list[list[object]]) -> str:
    return "\n".join([cells(*header), "|---" * len(header) + "|", *(cells(*row) for row in rows)])


def number(record: Record) -> str:
    return str(record["lower"]) if is_settled(record) else f"**open**: {record['lower']} to {record['upper']}"


def methods(graph: str, record: Record) -> list[object]:
    return [code(graph), record["n"], record["m"], number(record), record["lower_method"], record["upper_method"]]


METHODS = ["graph", "vertices", "edges", "hat guessing number", "won by", "lost by"]


def open_cases(results: Results, most: int | None = None) -> str:
    unsettled = sorted((r["m"], graph, r["lower"], r["upper"]) for graph, r in results.items() if not is_settled(r))
    lines = [f"- {code(graph)}, with {m} edges: {lower} to {upper}" for m, graph, lower, upper in unsettled[:most]]
    return "\n".join(lines) or "None."


def summary(game: str, graphs: str, results: Results, order: int | None = None) -> str:
    records = [record for record in results.values() if order in (None, record["n"])]
    return cells(game, graphs, records[0]["arguments"][-1], len(records), sum(map(is_settled, records)))


def plain_row(graph: str, surveys: dict[str, Results]) -> list[object]:
    value = surveys["fractional"][graph]
    ratio = value["exact"] or f"[{value['lower']}, {value['upper']}]"
    in_lean = "yes" if is_settled(surveys["lean"][graph]) else ""
    return [*methods(graph, surveys["plain"][graph]), in_lean, ratio, "yes" if value["chordal"] else "no"]


def page(surveys: dict[str, Results]) -> str:
    plain, seven, proper, directed = (surveys[name] for name in ("plain", "seven", "proper", "directed"))
    counts = Counter(record["lower"] for record in seven.values() if is_settled(record))
    rows = [
        summary("plain", "connected, 6 vertices", plain, 6),
        summary("plain", "connected, 7 vertices", seven),
        summary("proper", "connected, 5 vertices", proper, 5),
        summary("directed", "strongly connected, 2 to 4 vertices", directed),
    ]
    return PAGE.format(
        summary="\n".join(rows),
        proved=sum(map(is_settled, surveys["lean"].values())),
        open_six=open_cases(plain),
        plain=table([*METHODS, "Lean", "fractional number", "chordal"], [plain_row(graph, surveys) for graph in plain]),
        seven=table(["hat guessing number", "settled graphs"], [[h, count] for h, count in sorted(counts.items())]),
        open_seven=open_cases(seven, SHOWN_OPEN),
        proper=table(METHODS, [methods(*entry) for entry in proper.items()]),
        directed=table(METHODS, [methods(*entry) for entry in directed.items()]),
    )


def data_file(surveys: dict[str, Results]) -> str:
    fields = ["n", "m", "lower", "upper", "lower_method", "upper_method"]
    lines = [["game", "graph", *fields]]
    for name, game in {"plain": "plain", "seven": "plain", "proper": "proper", "directed": "directed"}.items():
        lines += [[game, graph, *(str(record[field]) for field in fields)] for graph, record in surveys[name].items()]
    return "".join("\t".join(line) + "\n" for line in lines)
