"""Prints licenses/NOTICES.txt: the libraries that the site or any wheel links, with the notices that they ask for."""

import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
#: Where a library offers a choice, we take the first of these.
PREFERRED = ("MIT", "BSL-1.0", "Zlib", "BSD-3-Clause", "LGPL-3.0-only")
#: How the text of each licence begins, after its copyright lines.
OPENINGS = {
    "MIT": "Permission is hereby granted, free of charge, to any",
    "BSL-1.0": "Boost Software License",
    "Zlib": "This software is provided 'as-is'",
    "BSD-3-Clause": "Redistribution and use in source and binary forms",
}
HEAD = """\
A binary, wheel or site of hatguess links these libraries. Each is given with the licence under which we use it, its
source, and its copyright notices. The texts of the licences follow, except the LGPL, which is in LGPL-3.0.txt and
builds on GPL-3.0.txt. To link another version of an LGPL library, change Cargo.toml in hatguess's source distribution
and build it again.
"""


def cargo(*words: str) -> str:
    return subprocess.run(["cargo", *words, "--locked"], cwd=ROOT, check=True, capture_output=True, text=True).stdout


def linked(*flags: str) -> dict[str, str]:
    """The licence expression of each library of others that the Python extension or the site links."""
    shape = ["--edges", "normal,no-proc-macro", "--prefix", "none", "--format", "{p}|{l}"]
    tree = cargo("tree", "-p", "hatguess-python", "-p", "hatguess-web", *flags, *shape)
    rows = (line.split("|") for line in tree.splitlines() if line)
    return {name.split()[0]: terms.removesuffix(" (*)") for name, terms in rows if not name.startswith("hatguess")}


def chosen(expression: str) -> list[str]:
    """The licences that we must meet."""
    choices = [re.split(r" OR |/", part.strip("()")) for part in expression.split(" AND ")]
    return [next(name for name in PREFERRED if name in choice) for choice in choices]


def licence_texts(folder: Path) -> list[str]:
    """Those of the crate, and of a library that it carries in a folder of its own."""
    paths = sorted(path for pattern in ("[LC][IO][CP]*", "*/LICENSE") for path in folder.glob(pattern))
    return [path.read_text() for path in paths if path.is_file() and "APACHE" not in path.name.upper()]


def main() -> None:
    packages = {package["name"]: package for package in json.loads(cargo("metadata", "--format-version=1"))["packages"]}
    bodies: dict[str, list[str]] = defaultdict(list)
    print(HEAD)
    for name, expression in sorted(linked("--target=all").items()):
        package, licences = packages[name], chosen(expression)
        print(f"{name}: {' and '.join(licences)}, {package['repository']}")
        texts = [] if "LGPL-3.0-only" in licences else licence_texts(Path(package["manifest_path"]).parent)
        notices = [line.strip() for text in texts for line in text.splitlines() if re.match(r"\s*Copyright\b", line)]
        for line in dict.fromkeys(notices or [f"By {author.split(' <')[0]}" for author in package["authors"]]):
            print(f"    {line}")
        for licence in set(licences) & OPENINGS.keys():
            bodies[licence] += [text[text.index(OPENINGS[licence]) :] for text in texts if OPENINGS[licence] in text]
    for licence, texts in sorted(bodies.items()):
        print(f"\n==== {licence} ====\n\n{max(texts, key=texts.count).strip()}")


if __name__ == "__main__":
    main()
