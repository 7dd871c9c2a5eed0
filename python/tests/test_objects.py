"""Graphs as Python users hold them, and results as they use them."""

import hatguess
import networkx as nx
import numpy as np
import pytest
import scipy.sparse


def shape(source):
    graph = hatguess.read(source)
    return graph.vertices, sorted(graph.edges)


def test_every_holder_gives_the_same_graph():
    graph = nx.house_graph()
    graph.add_node(5)
    nx.set_edge_attributes(graph, 2, "weight")
    expected, matrix = shape(graph), nx.to_numpy_array(graph)
    views = [graph.edges, graph.edges(), graph.edges(data=True), graph.edges.data("weight"), graph.adj]
    dicts = [nx.to_dict_of_lists(graph), nx.to_dict_of_dicts(graph), {v: {w for w in graph[v] if w > v} for v in graph}]
    for source in [*views, *dicts, matrix, matrix > 0, np.asmatrix(matrix), nx.to_scipy_sparse_array(graph)]:
        assert shape(source) == expected
    for edges in [np.array(graph.edges), list(graph.edges.data("weight")), [(u, v, "red") for u, v in graph.edges]]:
        assert shape(edges) == (expected[0][:5], expected[1])


def test_a_stored_zero_is_no_edge():
    assert shape(scipy.sparse.coo_array(([0, 0], ([0, 1], [1, 0])), shape=(2, 2))) == ((0, 1), [])


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (np.array([[0, 1], [1, 0]]), "2 by 2 array is ambiguous"),
        (np.array([[0, 0, 1], [1, 2, 2]]), "shape"),
        (np.triu(np.ones((3, 3)), 1), "no reverse"),
        (np.full((3, 3), np.nan), "NaN"),
        (nx.DiGraph([(0, 1)]).edges, "no reverse"),
        ({0: 1}, "neighbours"),
        ({0: [(1, 0.5)]}, "weights"),
        ([{1, 2, 3}], "pair"),
        ([{"source": 0, "target": 1}], "pair"),
        ("K5", "complete:5"),
        ("cycle4", "cycle:4"),
    ],
)
def test_what_is_in_doubt_is_refused(source, words):
    with pytest.raises((ValueError, TypeError, OSError), match=words):
        hatguess.fractional(source)


def test_results_convert_and_read_well():
    value = hatguess.fractional("path:3")
    assert float(value) == pytest.approx((3 + 5**0.5) / 2, abs=1e-11)
    assert str(value) == "fractional hat chromatic number = (3+sqrt(5))/2, in [2.618033988749, 2.61803398875]"
    assert float(hatguess.shearer("complete:4")) == 0.25 and int(hatguess.number("cycle:4")) == 3
    assert str(hatguess.poly("path:3")) == "I(G,x) = 1 + 3x + x^2"
    with pytest.raises(ValueError, match=r"only known to lie in \[3, 3.41"):
        float(hatguess.fractional("cycle:4"))


def test_verify_names_and_checks_its_graph():
    certificate = hatguess.solve([("b", "a"), ("b", "c")], 2).certificate
    assert certificate.verify().graph == "Bo"
    assert certificate.verify(graph="Bo") and certificate.verify(graph=[("a", "b"), ("c", "b")])
    assert "another graph" in hatguess.verify(certificate, graph="path:3").reason


def test_variants_take_networkx_graphs():
    triangle = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")])
    number = hatguess.number(triangle, directed=True)
    assert (number.lower, number.upper, number.certificate.kind) == (2, 2, "directed")
    assert number.certificate.verify(graph=triangle).valid
    assert not number.certificate.verify(graph=triangle.reverse()).valid
    assert hatguess.number("complete:3", proper=True).lower == 5
    with pytest.raises(ValueError, match="directed"):
        hatguess.number(triangle)


def test_lean_projects_are_written_or_the_rule_is_named(tmp_path):
    number = hatguess.number("cycle:4", lean=True)
    source = hatguess.lean([number.certificate] * 2, tmp_path / "proof")
    assert "theorem claim2" in source and (tmp_path / "proof" / "Claims.lean").read_text().startswith(source)
    with pytest.raises(NotImplementedError, match="rule"):
        hatguess.lean(hatguess.solve("cycle:5", 3).certificate, tmp_path / "other")
