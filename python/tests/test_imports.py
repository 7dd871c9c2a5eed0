"""No module imports another that imports it back, directly or through others."""

import graphlib
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def expanded(tree):
    """The paths of a `use` tree such as `a::{b, c::{d, e}}`."""
    while found := re.search(r"((?:\w+::)*)\{([^{}]*)\}", tree):
        leaves = [found[1] + leaf.strip() for leaf in found[2].split(",") if leaf.strip()]
        tree = tree[: found.start()] + ", ".join(leaves) + tree[found.end() :]
    return [tuple(path.split(" as ")[0].strip().split("::")) for path in tree.split(",")]


def rust_imports(source):
    """For each pair of modules with one parent, whether some code in the first names some in the second."""
    modules = {}
    for path in source.rglob("*.rs"):
        name = tuple(part for part in path.relative_to(source).with_suffix("").parts if part not in ("mod", "lib"))
        if "tests" not in name and name != ("main",):
            modules[name] = re.sub(r"//.*", "", path.read_text())
    # A name that a module passes on belongs to the child that defines it.
    homes = {
        (*name, path[-1]): (*name, *path)
        for name, text in modules.items()
        for tree in re.findall(r"pub(?:\(\w+\))? use ([^;]+);", text)
        for path in expanded(tree.replace("self::", ""))
        if (*name, path[0]) in modules
    }
    imports = {}
    for name, text in modules.items():
        paths = [path for tree in re.findall(r"\buse ((?:crate|super)::[^;]+);", text) for path in expanded(tree)]
        paths += [tuple(path.split("::")) for path in re.findall(r"(?<!in )\b(?:crate|super)(?:::\w+)+", text)]
        for path in paths:
            ups = path.count("super")
            target = (*name[: len(name) - ups], *path[ups:]) if ups else path[1:]
            depth = next((i for i, (a, b) in enumerate(zip(name, target, strict=False)) if a != b), None)
            if depth is not None:
                other = target[: depth + 1]
                if other not in modules:
                    other = homes.get(other, other)[: depth + 1]
                if other in modules and other != name[: depth + 1]:
                    imports.setdefault(name[: depth + 1], set()).add(other)
    return imports


@pytest.mark.parametrize("source", ["src", "core/src", "check/src", "formats/src", "python/src"])
def test_rust_has_no_circle_of_imports(source):
    imports = rust_imports(ROOT / source)
    assert len(imports) > 4
    graphlib.TopologicalSorter(imports).prepare()


def test_the_checker_builds_on_the_core_alone():
    shape = ["--edges", "normal,no-proc-macro", "--prefix", "none", "--depth", "1", "--locked"]

    def uses(crate):
        lines = subprocess.check_output(["cargo", "tree", "-p", crate, *shape], cwd=ROOT, text=True).splitlines()
        return {line.split()[0] for line in lines[1:]}

    libraries = {"malachite-base", "malachite-nz", "malachite-q", "memchr", "rustc-hash", "thiserror"}
    libraries |= {"serde", "serde_json", "serde_path_to_error"}
    assert uses("hatguess-check") - libraries == {"hatguess-core"} and uses("hatguess-core") <= libraries
    for path in [*ROOT.glob("check/src/**/*.rs"), *ROOT.glob("core/src/**/*.rs")]:
        text = path.read_text()
        if path == ROOT / "core" / "src" / "clock.rs":
            # The clock alone depends on the target. Like the meter, it can only stop a check.
            text = re.sub(r'#\[cfg\((not\()?all\(target_family = "wasm", target_os = "unknown"\)+\]', "", text)
        assert not re.search(r"std::(fs|env|net|process|thread)|print(ln)?!|#\[cfg|#\[path", text), path


def test_a_circle_is_found(tmp_path):
    (tmp_path / "lib.rs").write_text("pub use b::B;")
    (tmp_path / "a.rs").write_text("use crate::{B, Other};")
    (tmp_path / "b.rs").write_text("fn f() { super::a::g() }")
    with pytest.raises(graphlib.CycleError):
        graphlib.TopologicalSorter(rust_imports(tmp_path)).prepare()


def test_python_has_no_circle_of_imports():
    files = [path for path in (ROOT / "python" / "hatguess").rglob("*.py") if path.stem != "__init__"]
    imports = {path.stem: set(re.findall(r"^from \.+(\w+) import", path.read_text(), re.MULTILINE)) for path in files}
    assert "_call" in imports["_graph"]
    graphlib.TopologicalSorter(imports).prepare()
