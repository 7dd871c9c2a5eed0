from xml.etree import ElementTree

import hatguess
import pytest
from hatguess import construct

NAMES = ["</script><b>", 'a&"b', "<!-- picture -->", "<img src=x onerror=alert(1)>"]
PATH = list(zip(NAMES, NAMES[1:], strict=False))


@pytest.fixture(scope="module")
def certificate():
    return hatguess.strategy(PATH, 3).certificate


@pytest.fixture
def page(browser, certificate, tmp_path):
    certificate.page().save(tmp_path / "page.html")
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.startswith("file:") or faults.append(request.url))
    page.goto((tmp_path / "page.html").as_uri())
    yield page
    assert not faults


def agrees_with_play(page, certificate):
    hats = [int(field.input_value()) for field in page.locator("input").all()]
    played = certificate.play(hats)
    assert page.locator("tr.right th").all_text_contents() == list(played.correct)
    assert page.locator(".bear.right").count() == len(played.correct)
    guesses = [", ".join(map(str, played.guesses[name])) for name in NAMES]
    assert page.locator("tbody td:nth-child(4)").all_text_contents() == guesses
    return hats


def test_clicking_through_arrangements(page, certificate):
    page.click("#next")
    page.locator(".bear").nth(1).click()
    assert agrees_with_play(page, certificate) == [0, 1, 0, 1]
    seen = set()
    for _ in range(20):
        page.click("#shuffle")
        seen.add(tuple(agrees_with_play(page, certificate)))
    assert len(seen) > 5


def test_the_keyboard_alone(page, certificate):
    for key in ["Tab", "Tab", "Enter", "Tab", "ArrowUp", "ArrowUp", "Tab", "5"]:
        page.keyboard.press(key)
    assert agrees_with_play(page, certificate) == [2, 5, 0, 1]
    page.keyboard.press("9")
    assert "0 to 5" in page.text_content("#status")
    page.keyboard.press("Tab")
    assert agrees_with_play(page, certificate) == [2, 5, 0, 1]


def test_names_stay_text(page):
    assert page.locator("tbody th").all_text_contents() == NAMES
    assert page.locator("b, img").count() == 0 and page.locator("script").count() == 2


def test_the_page_works_inside_a_notebook(browser, certificate):
    page = browser.new_page()
    page.set_content(certificate.page()._repr_html_())
    assert page.frame_locator("iframe").locator("#status").text_content().endswith(" right.")


def test_pictures_are_well_formed(certificate):
    def texts(svg):
        return {element.text for element in ElementTree.fromstring(svg).iter()}

    assert {*NAMES, "h=6, g=2"} <= texts(certificate._repr_svg_())
    assert "Not chordal: this 4-cycle has no chord" in texts(hatguess.draw([*PATH, NAMES[::3]], "structure").svg)
    assert ", ".join(NAMES[:2]) in texts(hatguess.draw(PATH, "structure").svg)
    assert "0.381966 ≤ r* ≤ 0.3819661" in texts(hatguess.draw("path:3", "polynomial").svg)
    for graph in ([], "g6:@", "g6:B?", [("\x00", "\x1b")], "grid:9,9"):
        assert not any(word in hatguess.draw(graph).svg for word in ("NaN", "inf")) and texts(hatguess.draw(graph).svg)


def composed_games():
    p3 = construct.p3(14, 6)
    petals = [(v, v + 1) for v in range(1, 12) if v % 4]
    brick = construct.hint(construct.hint(p3, outer=construct.clique(2, [3, 6], 2), vertex=1), 2)
    square = hatguess.solve("cycle:4", 3).certificate
    wide = construct.clique(9, 9)
    yield hatguess.solve([(0, v) for v in range(1, 13)] + petals, 6).certificate
    yield construct.cone(construct.clique(4, 4), brick)
    yield construct.two_colors(construct.substitution(square, 1, wide), [0, 4])
    yield construct.join(wide, construct.hint(hatguess.solve("path:6", 10, 3).certificate, 3), [0, 1], 1)
    yield construct.hashing(construct.clique(2, 3, [2, 1]), [4, 4], copies=30)
    yield construct.substitution(wide, 0, hatguess.solve("star:3", 9, 3).certificate)


def test_a_page_plays_from_the_steps(browser):
    for certificate in composed_games():
        page, text = browser.new_page(), certificate.page().html
        assert "function playSteps" in text
        page.set_content(text)
        for _ in range(8):
            page.evaluate("changeHats(shuffle)")
            played = certificate.play(page.evaluate("hats"))
            assert page.evaluate("play()") == [list(guesses) for guesses in played.guesses.values()]
            assert page.locator(".bear.right").count() == len(played.correct) > 0
