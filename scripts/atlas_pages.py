"""The text of the atlas, from the results of its surveys."""

from collections import Counter
from typing import Any

Record = dict[str, Any]
#: The results of one survey, by graph6 or digraph6 string.
Results = dict[str, Record]

#: The surveys whose settled numbers become theorems.
IN_LEAN = ("plain", "proper", "directed")

PAGE = """# Atlas of small graphs

This page sums up what is known of the small graphs when every bear has one guess. The numbers themselves are in
[a data file](atlas.tsv), with a row for each graph. To look one up, bring it into the form that nauty's `geng` prints,
or pick rows by their columns:

```sh
awk -F'\\t' '$1 == "plain" && $3 == 7 && $5 != $6' docs/atlas.tsv    # the open graphs on 7 vertices
```

| column | meaning |
|---|---|
| `game` | `plain`, or one of the [variants](variants.md) `proper` and `directed` |
| `graph`, `n`, `m` | The graph in graph6 or digraph6, with its numbers of vertices and of edges or arcs. |
| `lower`, `upper` | Bounds on the hat guessing number. The graph is open if they differ. |
| `lower_method`, `upper_method` | The [methods](solving.md) that found the win and the loss. |
| `lean` | `yes` if the kernel of [Lean](lean.md) has checked the number, and `native` if its compiler helped. |
| `fractional` | The fractional hat chromatic number, or bounds on it. |
| `chordal` | Whether the graph is chordal. |

The last two are given for the plain game on up to 6 vertices. There and in both variants,
every settled number is a theorem:

{proved}

`python3 scripts/atlas.py` writes both files. It runs `number` in [censuses](census.md), with one thread for each
graph and no citations. They share a [library](composing.md#a-library-of-proofs) that starts empty, and take the smaller
graphs first. So a search shows as the method `library`. Every certificate is verified.
The solver never reads either file.

| game | graphs | seconds for each | how many | settled |
|---|---|---|---|---|
{summary}

## The open graphs on up to 6 vertices

They are listed with the fewest edges first.

{open_six}

In the proper game, on up to 5 vertices:

{open_proper}

## The settled graphs on 7 vertices

{seven}
"""


def is_settled(record: Record) -> bool:
    return bool(record["lower"] == record["upper"])


def code(graph: str) -> str:
    return f"`` {graph} ``" if "`" in graph else f"`{graph}`"


def cells(*values: object) -> str:
    return "| " + " | ".join(map(str, values)) + " |"


def table(header: list[str], rows: list[list[object]]) -> str:
    return "\n".join([cells(*header), "|---" * len(header) + "|", *(cells(*row) for row in rows)])


def open_cases(results: Results) -> str:
    unsettled = sorted((r["m"], graph, r["lower"], r["upper"]) for graph, r in results.items() if not is_settled(r))
    lines = [f"- {code(graph)}, with {m} edges: {lower} to {upper}" for m, graph, lower, upper in unsettled]
    return "\n".join(lines) or "None."


def summary(game: str, graphs: str, results: Results, order: int | None = None) -> str:
    records = [record for record in results.values() if order in (None, record["n"])]
    return cells(game, graphs, records[0]["seconds"], len(records), sum(map(is_settled, records)))


def theorems(game: str, results: Results) -> list[object]:
    counts = Counter(record["lean"] for record in results.values())
    return [game, counts["yes"], counts["native"]]


def further_columns(graph: str, surveys: dict[str, Results]) -> list[str]:
    value = surveys["fractional"][graph]
    ratio = value["exact"] or f"[{value['lower']}, {value['upper']}]"
    return [ratio, "yes" if value["chordal"] else "no"]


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
        proved=table(["game", "by the kernel", "with `--native`"], [theorems(name, surveys[name]) for name in IN_LEAN]),
        open_six=open_cases(plain),
        open_proper=open_cases(proper),
        seven=table(["hat guessing number", "settled graphs"], [[h, count] for h, count in sorted(counts.items())]),
    )


def data_file(surveys: dict[str, Results]) -> str:
    fields = ["n", "m", "lower", "upper", "lower_method", "upper_method"]
    lines = [["game", "graph", *fields, "lean", "fractional", "chordal"]]
    for name, game in {"plain": "plain", "seven": "plain", "proper": "proper", "directed": "directed"}.items():
        for graph, record in surveys[name].items():
            further = further_columns(graph, surveys) if name == "plain" else ["", ""]
            lines.append([game, graph, *(str(record[field]) for field in fields), record.get("lean", ""), *further])
    return "".join("\t".join(line) + "\n" for line in lines)
