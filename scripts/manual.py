"""Writes the README and the docs as HTML into a folder of the site, with every file that they link to."""

import html
import re
import shutil
import sys
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[1]
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
#: Browsers show these. Other text gets the ending .txt, so that it is shown too, and not downloaded.
SHOWN = {".png", ".svg", ".json", ".txt", ".gz", ".tsv"}
PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="{top}icon.svg">
<link rel="stylesheet" href="{top}style.css">
<header class="manual">
<nav><a href="{top}index.html">Try it</a><a href="{top}manual/README.html">Manual</a></nav>
</header>
<main class="card manual">
{body}</main>
</html>
"""


def published(path: str, source: Path) -> str:
    """What a path that leads to `source` becomes on the site."""
    if source.is_dir():
        return f"{path.rstrip('/')}/index.html"
    if source.suffix == ".md":
        return path.removesuffix(".md") + ".html"
    return path if source.suffix in SHOWN else f"{path}.txt"


def rendered(source: Path, text: str, linked: list[Path]) -> str:
    """The page, with anchors as GitHub makes them. The files that it links to are added to `linked`."""
    tokens = MARKDOWN.parse(text)
    headings = [(tag, tokens[place + 1].content) for place, tag in enumerate(tokens) if tag.type == "heading_open"]
    for tag, words in headings:
        tag.attrSet("id", re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-"))
    for child in (child for token in tokens for child in token.children or []):
        name = "src" if child.type == "image" else "href"
        path, mark, anchor = str(child.attrGet(name) or "").partition("#")
        if path and "://" not in path:
            linked.append((source.parent / path).resolve(strict=True))
            child.attrSet(name, published(path, linked[-1]) + mark + anchor)
    top = "../" * len(source.relative_to(ROOT).parts)
    body = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    return PAGE.format(title=html.escape(headings[0][1]), top=top, body=body)


def publish(source: Path, folder: Path, linked: list[Path]) -> None:
    target = folder / published(source.relative_to(ROOT).as_posix(), source)
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        listing = "".join(f"- [{path.name}]({path.name})\n" for path in sorted(source.iterdir()))
        target.write_text(rendered(source / "index", f"# {source.name}\n{listing}", linked), encoding="utf-8")
    elif source.suffix == ".md":
        target.write_text(rendered(source, source.read_text(encoding="utf-8"), linked), encoding="utf-8")
    else:
        shutil.copyfile(source, target)


def main() -> None:
    linked, done = [ROOT / "README.md"], set()
    while linked:
        source = linked.pop()
        if source not in done:
            done.add(source)
            publish(source, Path(sys.argv[1]), linked)


if __name__ == "__main__":
    main()
