"""Each job of the site, done in Chromium as a visitor would do it."""

import gzip
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import hatguess
import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
SITE = ROOT / "target" / "site" / "pages"
HOSTILE = ["<img src=x onerror=alert(1)>", "</script><b>", "a'$(touch owned)"]
expect.set_options(timeout=30_000)


def says(page, text, where="#verdict"):
    expect(page.locator(where)).to_contain_text(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def downloaded(page, name, folder):
    with page.expect_download() as waiting:
        press(page, name)
    waiting.value.save_as(folder / waiting.value.suggested_filename)
    return folder / waiting.value.suggested_filename


def paste(page, text):
    page.evaluate("document.querySelector('details').open = true")
    page.fill("#text", text)
    press(page, "Read")


def drop(page, name, content):
    files = page.evaluate_handle(
        "([name, bytes]) => { const all = new DataTransfer(); all.items.add(new File([new Uint8Array(bytes)], name));"
        " return all; }",
        [name, list(content)],
    )
    page.dispatch_event("body", "drop", {"dataTransfer": files})


def vertex(page, v):
    return page.locator(f"[data-vertex='{v}'] .body")


def repeats_itself(page, folder):
    """The command that the page shows gives its answer, and the Python line runs."""
    answer = json.loads(downloaded(page, "Download JSON", folder).read_text())
    for name in page.locator("#files button").all_text_contents()[:-1]:
        downloaded(page, name, folder)
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    line = page.text_content("#command") + " --json --threads 1"
    assert json.loads(subprocess.check_output(line, shell=True, cwd=folder, env=environment)) == answer
    python = [sys.executable, "-c", f"import hatguess; {page.text_content('#python')}"]
    subprocess.run(python, cwd=folder, check=True)


def test_a_first_visit_has_a_proof_to_play_and_to_take_away(visit, tmp_path):
    page = visit()
    says(page, "the bears win")
    certificate = hatguess.Certificate.load(downloaded(page, "Download certificate", tmp_path))
    assert certificate.verify(graph="windmill:3,2").valid
    press(page, "Read the proof")
    says(page, "The win", "#outline")

    zipfile.ZipFile(downloaded(page, "Download Lean project", tmp_path)).extractall(tmp_path)
    hatguess.lean(certificate, tmp_path / "native")
    ours, native = (
        {path.relative_to(top): path.read_bytes() for path in top.rglob("*") if path.is_file()}
        for top in (tmp_path / "proof", tmp_path / "native")
    )
    assert ours == native

    press(page, "Play the strategy")
    game = page.frame_locator("#game")
    for bear in (0, 1, 1, 4):
        game.locator(".bear").nth(bear).click()
    assert [field.input_value() for field in game.locator("input").all()] == list("12001")
    assert game.locator("tr.right th").all_text_contents() == list(map(str, certificate.play([1, 2, 0, 0, 1]).correct))
    press(page, "Back to the drawing")
    expect(page.locator("#sheet")).to_be_visible()


@pytest.mark.parametrize(
    ("address", "text", "picture"),
    [
        ("ask=poly&graph=petersen", "1 + 10x + 30x2 + 30x3 + 5x4", "#verdict sup"),
        ("ask=zeros&graph=cycle:5", "2 real", "#zeros"),
        ("ask=largest&graph=path:3&weights=-1,5/2,1", "5/2", ".marked"),
        ("ask=hardcore&graph=path:3&fugacity=2", "log Z in [2.39789", ".shade"),
        ("ask=lll&graph=complete:3&prob=1/3", "outside", ".marked"),
        ("ask=fractional&graph=path:3", "(3+sqrt(5))/2", "#proof .primary"),
        ("ask=solve&graph=complete:3&colors=2,3,7", "the bears lose", ".label"),
        ("ask=number&graph=complete:3&proper=on", "= 5", "#proof .primary"),
        ("ask=number&graph=g6:%26BP_&arcs=directed", "= 2", "[marker-end^=url]"),
    ],
)
def test_each_question(visit, tmp_path, address, text, picture):
    page = visit(f"#{address}")
    says(page, text)
    expect(page.locator(picture).first).to_be_attached()
    repeats_itself(page, tmp_path)


@pytest.mark.parametrize("finger", [False, True])
def test_drawing_and_undoing(visit, finger):
    page = visit("#ask=poly&graph=g6:?", has_touch=finger)
    says(page, "0 vertices", "#size")
    tap = "tap" if finger else "click"
    for count, x in enumerate((100, 250, 400), 1):
        getattr(page.locator("#sheet"), tap)(position={"x": x, "y": 150})
        says(page, f"{count} vert", "#size")
    for v in (0, 1):
        getattr(vertex(page, v), tap)(force=True)
    says(page, "1 + 3x + 2x2")
    vertex(page, 2).drag_to(page.locator("#sheet"), target_position={"x": 300, "y": 300}, force=True)
    shared = visit(page.evaluate("location.href"))
    says(shared, "1 + 3x + 2x2")
    assert abs(vertex(shared, 2).bounding_box()["y"] - vertex(page, 2).bounding_box()["y"]) < 2
    assert vertex(page, 2).bounding_box()["y"] > vertex(page, 1).bounding_box()["y"] + 100
    for name, text in (("Undo", "2x2"), ("Undo", "3x2 + x3"), ("Redo", "3x + 2x2")):
        press(page, name)
        says(page, text)


def test_the_keyboard_alone(visit):
    page = visit("#ask=poly&graph=path:3")
    says(page, "1 + 3x + x2")
    for key in ["Tab"] * 6 + ["Enter", "ArrowLeft", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#verdict")).to_have_text("I(G,x) = 1 + 3x")
    page.keyboard.press("Delete")
    expect(page.locator("#verdict")).to_have_text("I(G,x) = 1 + 2x")
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_have_text("I(G,x) = 1 + 3x")
    page.focus("#ask-poly")
    page.keyboard.press("ArrowRight")
    says(page, "1 distinct zero")


def test_families_text_and_files(visit, tmp_path):
    page = visit("#ask=poly&graph=path:1")
    for family in page.locator("#families option").evaluate_all("all => all.slice(1).map((one) => one.value)"):
        page.select_option("#families", family)
        says(page, f"independent sets: {hatguess.poly(family).count}", "#answer")
    paste(page, "a b\nb c\nc c\n")
    says(page, "loop", "#warnings")
    says(visit(page.evaluate("location.href")), "1 + 3x + x2")
    drop(page, "it's.g6.gz", gzip.compress(b"C~\n"))
    says(page, "1 + 4x")
    repeats_itself(page, tmp_path)
    paste(page, "p edge 2 1\ne 1 7\n")
    says(page, "line 2", "#warnings .error")
    assert not page.locator("#verdict, .vertex").count()
    page.fill("#radius", "1")
    paste(page, "0 0\n1 0\n2 0\n5 5\n")
    says(page, "4 vertices, 2 edges", "#size")
    repeats_itself(page, tmp_path)


def test_a_formula(visit, tmp_path):
    page = visit("#ask=lll&graph=path:1")
    paste(page, "p cnf 5 2\n1 2 3 0\n3 4 -5 0\n")
    says(page, "1 edge;", "#size")
    page.check("#field-lopsided")
    page.check("#field-solve")
    says(page, "and checked", "#answer")
    says(page, "0 edges", "#size")
    repeats_itself(page, tmp_path)
    page.get_by_text("Polynomial", exact=True).click()
    says(page, "1 + 2x")
    repeats_itself(page, tmp_path)


def test_checking_a_certificate(visit, tmp_path):
    page = visit("#ask=poly&graph=path:1")
    hatguess.solve("cycle:4", 4).certificate.save(tmp_path / "square.json")
    drop(page, "square.json", (tmp_path / "square.json").read_bytes())
    says(page, "valid: the bears lose")
    says(page, "The loss", "#outline")
    expect(page.locator(".vertex")).to_have_count(4)
    repeats_itself(page, tmp_path)
    press(page, "Add vertex")
    expect(page.locator("#verdict")).to_have_count(0)
    page.set_input_files("#proof-file", ROOT / "tests" / "fixtures" / "hostile" / "false_k5_lose.json")
    says(page, "not valid")
    assert not page.locator("#proof button").count()
    drop(page, "cut.json", b'{"format": ')
    says(page, "cut.json", "#answer .error")


def test_long_work_is_shown_and_cancelled(visit):
    page = visit("#ask=solve&graph=g6:E]zo&colors=5&timeout=600")
    says(page, "searching for a proof", "#stage")
    press(page, "Cancel")
    says(page, "Cancelled", "#answer")
    page.fill("#field-timeout", "0.3")
    press(page, "Ask")
    says(page, "unknown")
    says(page, "CaDiCaL", "#answer")
    says(page, "hatguess solve 'g6:E]zo' --colors 5", "#command")


def test_a_reading_outlasts_typing_and_leaves_no_old_drawing_when_cancelled(visit):
    page = visit("#ask=largest&graph=path:3")
    says(page, "3 vertices", "#size")
    # Within one script, so that the second event comes before the worker can reply.
    read_and = """([name, id, type]) => {
      document.getElementById("family").value = name;
      document.getElementById("by-name").requestSubmit();
      document.getElementById(id).dispatchEvent(new Event(type));
    }"""
    page.evaluate(read_and, ["path:4", "field-weights", "input"])
    says(page, "4 vertices", "#size")
    page.evaluate(read_and, ["path:5", "cancel", "click"])
    says(page, "No graph", "#size")


def test_a_radius_waits_for_its_file(visit):
    page = visit("#ask=poly&graph=path:3")
    page.evaluate("document.querySelector('details').open = true")
    page.fill("#radius", "1")
    page.select_option("#families", "petersen")
    says(page, "10x")
    paste(page, "0 0\n1 0\n5 5\n")
    says(page, "3 vertices, 1 edge", "#size")


def test_work_that_needs_more_memory_gives_the_command(visit):
    page = visit("#ask=poly&graph=path:20000000")
    says(page, "more memory than a browser", "#answer")
    says(page, "hatguess poly path:20000000", "#command")
    page.select_option("#families", "petersen")
    says(page, "10x")


def test_users_text_stays_text(visit, tmp_path):
    page = visit("#ask=solve&graph=path:1&colors=2")
    links = [{"source": u, "target": v} for u, v in zip(HOSTILE, HOSTILE[1:], strict=False)]
    graph = {"nodes": [{"id": name} for name in HOSTILE], "links": links}
    drop(page, "$(touch owned) '.json", json.dumps(graph).encode())
    expect(page.locator(".vertex title")).to_have_text(HOSTILE)
    press(page, "Play the strategy")
    expect(page.frame_locator("#game").locator("tbody th")).to_have_text(HOSTILE)
    repeats_itself(page, tmp_path)
    assert not page.locator("main b, main img").count() and not (tmp_path / "owned").exists()
    for address in ("ask=<b>&graph=path:2", "graph=<b>", "graph=./a&file=<b>", "graph=path:2&proper=<b>"):
        page = visit(f"#{address}")
        expect(page.locator("#warnings .error")).to_be_visible()
        assert not page.locator("main b, #verdict").count()


def test_a_phone_in_the_dark(visit):
    for address in ("#ask=hardcore&graph=grid:4,5", "manual/docs/commands.html"):
        page = visit(address, viewport={"width": 360, "height": 740}, color_scheme="dark")
        expect(page.locator("#verdict, table").first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        background = page.evaluate("getComputedStyle(document.body).backgroundColor")
        assert max(map(int, re.findall(r"\d+", background))) < 60


def test_the_manual_is_whole_and_all_is_small():
    pages = list(SITE.rglob("*.html"))
    assert {path.stem for path in ROOT.glob("docs/*.md")} <= {page.stem for page in pages}
    for page in pages:
        for path, anchor in re.findall(r'(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"', page.read_text()):
            target = page.parent / path if path else page
            assert target.exists() and (not anchor or f'id="{anchor}"' in target.read_text()), (page, path, anchor)
    assert sum(len(gzip.compress(path.read_bytes())) for path in SITE.rglob("*") if path.is_file()) <= 3_000_000
