"""Certificates and tables of guesses: checking, playing and showing them."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _native
from ._call import Record, warn, write_atomically
from ._graph import Graph, GraphLike, native
from ._pictures import Page, Picture
from ._values import PerVertex, per_vertex

Kind: TypeAlias = Literal["plain", "proper", "directed"]


@dataclass(frozen=True)
class Verification:
    """What the checker found. It is true in an ``if`` only when the claim is proved."""

    valid: bool | None
    """None if the check was stopped."""
    claim: str | None
    reason: str | None
    """Why the claim is not proved."""
    counterexample: dict[Hashable, int] | None
    """For losing tables, hats on which all bears are wrong."""
    citations: tuple[str, ...]
    perfect: bool | None
    signed_value: Fraction | None
    """Z_G(g/h), if perfection was asked about."""
    graph: str | None = None
    """The graph of the claim, as graph6 or sparse6."""

    def __bool__(self) -> bool:
        return self.valid is True


@dataclass(frozen=True)
class Round:
    """One arrangement, played."""

    correct: tuple[Hashable, ...]
    sees: dict[Hashable, tuple[Hashable, ...]]
    """The neighbours whose hats each bear uses."""
    guesses: dict[Hashable, tuple[int, ...] | None]
    """None for a bear with over 1,000 colours."""


@dataclass(frozen=True)
class Certificate:
    """A claim with its proof, or tables of guesses, in the stored form that the command reads."""

    text: str = field(repr=False)
    names: tuple[Hashable, ...] | None = field(default=None, repr=False)
    """The caller's names for the vertices. Without them, the stored names or the positions serve."""

    @classmethod
    def load(cls, source: "CertificateLike") -> "Certificate":
        """A certificate from a path, or tables from a dict. Nothing is checked until `verify`."""
        if isinstance(source, Certificate):
            return source
        return cls(json.dumps(source) if isinstance(source, Mapping) else _native.decode(Path(source).read_bytes()))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, atomically."""
        write_atomically(path, self.text.rstrip() + "\n")

    @cached_property
    def _stored(self) -> Record:
        stored: Record = json.loads(self.text)
        return stored

    def _part(self, *path: str) -> Record:
        """A part of a certificate. Tables have all their fields at the top, perhaps beside unknown ones."""
        part = self._stored
        for key in path if "format" in self._stored else ():
            part = part.get(key, {})
        return part

    def _for_use(self) -> str:
        """The text, after a warning for each unknown key of tables."""
        if '"hatguess-certificate"' not in self.text:
            warn(_native.passed_over(self.text))
        return self.text

    @cached_property
    def graph(self) -> Graph:
        """The graph of the claim."""
        graph, is_directed = self._part("graph"), self.kind == "directed"
        n = graph["n"] if "format" in self._stored else len(graph["colors"])
        pairs = tuple(map(tuple, graph["arcs" if is_directed else "edges"]))
        return Graph(tuple(self.names or graph.get("names") or range(n)), pairs, directed=is_directed)

    @property
    def kind(self) -> str:
        """``"plain"``, ``"proper"`` or ``"directed"``."""
        graph = self._part("graph")
        return "directed" if graph.get("arcs") is not None else "proper" if graph.get("proper") else "plain"

    def verify(
        self,
        *,
        graph: GraphLike = None,
        kind: Kind | None = None,
        perfect: bool = False,
        citations: bool = True,
        timeout: float | None = None,
        memory: str | None = None,
    ) -> Verification:
        """Check the claim, and that it is about `graph` and this `kind` of game. Without a kind, any game counts.

        With `perfect`, also say whether the strategy is perfect.
        """
        options = {
            "kind": kind,
            "perfect": perfect,
            "no_citations": not citations,
            "timeout": timeout,
            "memory": memory,
        }
        record = _native.verify(self.text, None if graph is None else native(graph), options)
        warn(record.get("warnings", ()))
        hats = record.get("counterexample")
        return Verification(
            valid=record["valid"],
            claim=record["claim"],
            reason=record.get("reason", record.get("stopped")),
            counterexample=None if hats is None else dict(zip(self.graph.vertices, hats, strict=True)),
            citations=record.get("citations", ()),
            perfect=record.get("perfect"),
            signed_value=record.get("signed_value"),
            graph=record["graph"],
        )

    def outline(self) -> str:
        """The proof in words, which is checked first: each step with its bears and their numbers."""
        record = _native.verify(self._for_use(), None, {"outline": True})
        if not record["valid"]:
            raise ValueError(record.get("reason", record.get("stopped")))
        return "\n".join(record["outline"])

    def latex(self, *, timeout: float | None = None, memory: str | None = None) -> str:
        """The same as a LaTeX document, with a TikZ figure of the game."""
        return _native.latex(self._for_use(), {"timeout": timeout, "memory": memory})

    def play(self, hats: PerVertex, *, timeout: float | None = None, memory: str | None = None) -> Round:
        """Put these hats on the bears. Colours are counted from 0."""
        names = self.graph.vertices
        record = _native.play(
            self._for_use(), {"hats": per_vertex(hats, names, "hats"), "timeout": timeout, "memory": memory}
        )
        bears = dict(zip(names, record["bears"], strict=True))
        return Round(
            correct=tuple(names[v] for v in record["correct"]),
            sees={name: tuple(names[w] for w in bear["sees"]) for name, bear in bears.items()},
            guesses={name: bear["guesses"] for name, bear in bears.items()},
        )

    def table(self, *, timeout: float | None = None, memory: str | None = None) -> dict[str, Any]:
        """The strategy as tables of guesses, in the form that `verify` reads."""
        return dict(json.loads(_native.table(self._for_use(), {"timeout": timeout, "memory": memory})))

    def page(self, *, timeout: float | None = None, memory: str | None = None) -> Page:
        """A page on which the reader sets the hats."""
        return Page(_native.page(self._for_use(), {"timeout": timeout, "memory": memory}))

    def draw(self) -> Picture:
        """A picture of the graph, with h and g if the claim is about one game."""
        game = self._part("claim", "game")
        numbers = {"colors": game.get("colors"), "guesses": game.get("guesses"), "directed": self.graph.directed}
        return Picture(_native.draw(self.graph._listed(), "graph", numbers))

    def _repr_svg_(self) -> str | None:
        return self.draw().svg if 0 < len(self.graph.vertices) <= 200 else None


#: A certificate, the path of one, or tables of guesses as a dict.
CertificateLike: TypeAlias = Certificate | str | os.PathLike[str] | Mapping[str, Any]


def verify(
    certificate: CertificateLike,
    *,
    graph: GraphLike = None,
    kind: Kind | None = None,
    perfect: bool = False,
    citations: bool = True,
    timeout: float | None = None,
    memory: str | None = None,
) -> Verification:
    """Check a certificate, a file, or tables of guesses. A malformed one raises ValueError."""
    return Certificate.load(certificate).verify(
        graph=graph, kind=kind, perfect=perfect, citations=citations, timeout=timeout, memory=memory
    )


def lean(
    certificates: CertificateLike | Iterable[CertificateLike],
    output: str | os.PathLike[str],
    *,
    native: bool = False,
    timeout: float | None = None,
    memory: str | None = None,
) -> str:
    """Write a Lake project in which the claims are the theorems `claim1`, `claim2`, ..., and return their source.

    With `native`, steps that are too large for Lean's kernel go through its compiler, which is then trusted too.
    A step that Lean cannot check raises NotImplementedError, which names its rule.
    """
    if isinstance(certificates, Certificate | str | os.PathLike | Mapping):
        texts = [Certificate.load(certificates)._for_use()]
    else:
        texts = [Certificate.load(certificate)._for_use() for certificate in certificates]
    return _native.lean(texts, os.fspath(output), {"native": native, "timeout": timeout, "memory": memory})
