"""A machine word has 32 bits in the browser. Its verdicts and answers must still be those of the native build."""

import base64
import json
import random
import re
import subprocess
from pathlib import Path

import hatguess
import pytest

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
STORED = sorted(path for path in FIXTURES.glob("v?/*.json*"))
RUN = """async ([name, fields, file]) => {
  const { run } = await import("./engine.js");
  const bytes = Uint8Array.from(atob(file), (letter) => letter.charCodeAt(0));
  return run(name, fields, bytes).then(({ file, ...rest }) => rest, (error) => ({ error: error.message }));
}"""


@pytest.fixture
def run(visit):
    page = visit()
    page.wait_for_selector("#verdict")
    return lambda name, fields, file=b"": page.evaluate(RUN, [name, fields, base64.b64encode(file).decode()])


def native(command, *arguments):
    printed = subprocess.run([*command, *arguments, "--json", "--threads", "1"], capture_output=True).stdout
    return json.loads(printed or "null")


def test_stored_and_false_proofs_get_the_same_verdict(run, command):
    others = [*FIXTURES.glob("hostile/false_*"), *FIXTURES.glob("hostile/nested_*"), ROOT / "docs" / "square.json.gz"]
    verdicts = set()
    for path in [*STORED, *others]:
        ours, theirs = run("check", {"name": str(path)}, path.read_bytes()), native(command, "verify", path)
        assert json.loads(ours.get("json", "null")) == theirs, (path, ours)
        verdicts.add(theirs and theirs["valid"])
    assert {True, False} <= verdicts


def test_damaged_proofs_get_the_same_verdict(run, tmp_path):
    """A number that differs by 2^32 is the same in a word that wraps."""
    chance, verdicts = random.Random(1), []
    for text in (path.read_text() for path in STORED if path.suffix == ".json"):
        numbers = list(re.finditer(r"\d+", text))
        for change in [1, -1, 1 << 16, 1 << 31, 1 << 32, 1 << 32, 1 << 32, 1 << 64] * 3:
            number = chance.choice(numbers)
            damaged = f"{text[: number.start()]}{int(number[0]) + change}{text[number.end() :]}"
            (tmp_path / "damaged.json").write_text(damaged)
            try:
                theirs = hatguess.verify(tmp_path / "damaged.json", timeout=1, memory="500M").valid
            except TimeoutError:
                theirs = None
            except (ValueError, MemoryError):
                theirs = "refused"
            if theirs is not None:
                ours = json.loads(run("check", {"name": "damaged"}, damaged.encode()).get("json", "{}"))
                # Either may refuse as too large what the other finds false. Neither then calls it valid.
                assert (ours.get("valid") is True) == (theirs is True), damaged
                verdicts.append(theirs)
    assert verdicts.count(False) > 100 and True in verdicts


def test_answers_are_the_same(run, command, nauty, tmp_path):
    graphs = ["grid:14,14", "path:300", "queen:7,7", "rook:6,7", "hypercube:6", "kneser:8,3", "bipartite:40,50"]
    for n, edges in ((9, 14), (33, 200), (40, 60), (64, 1000), (70, 130), (90, 135), (130, 5000)):
        graphs.append("g6:" + nauty("genrang", "-g", "-S1", f"-e{edges}", str(n), "1").strip())
    questions = [
        ({"command": "poly"}, []),
        ({"command": "zeros"}, []),
        ({"command": "largest", "weights": "4294967297/3"}, ["--count", "--weights", "4294967297/3"]),
        ({"command": "hardcore", "fugacity": "7/3"}, ["--occupation", "--fugacity", "7/3"]),
        ({"command": "lll", "prob": "1/200"}, ["--prob", "1/200"]),
    ]
    for graph in graphs:
        for question, flags in questions:
            ours = run("ask", {"input": {"name": graph}, "question": question})
            assert json.loads(ours["json"]) == native(command, question["command"], graph, *flags), (graph, question)
