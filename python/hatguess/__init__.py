"""Hat guessing games, independence polynomials and Shearer's threshold, with proved answers.

A graph is a networkx, igraph or Sage graph, a list of edges, a graph6 string, a family such as
``"path:3"``, or a path. A per-vertex value is one number, a sequence in vertex order, or a dict.

>>> fractional("path:3").exact
'(3+sqrt(5))/2'
"""

from . import construct
from ._batch import Batch, batch
from ._census import Census, Extreme, census
from ._certificate import Certificate, Round, Verification, lean, verify
from ._commands import (
    chordality,
    cnf,
    convert,
    draw,
    fractional,
    in_shearer_region,
    number,
    poly,
    poly_value,
    shearer,
    signed_value,
    solve,
    strategy,
)
from ._graph import Graph, read, read_all
from ._native import __version__
from ._pictures import Page, Picture
from ._results import Chordality, Fractional, HatNumber, Polynomial, Root, Verdict

__all__ = [
    "Batch",
    "Census",
    "Certificate",
    "Chordality",
    "Extreme",
    "Fractional",
    "Graph",
    "HatNumber",
    "Page",
    "Picture",
    "Polynomial",
    "Root",
    "Round",
    "Verdict",
    "Verification",
    "__version__",
    "batch",
    "census",
    "chordality",
    "cnf",
    "construct",
    "convert",
    "draw",
    "fractional",
    "in_shearer_region",
    "lean",
    "number",
    "poly",
    "poly_value",
    "read",
    "read_all",
    "shearer",
    "signed_value",
    "solve",
    "strategy",
    "verify",
]
