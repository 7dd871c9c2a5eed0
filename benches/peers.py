"""peers.py PEER FILE: the independence polynomial of a graph in PACE format, by another program.

It prints the number of independent sets modulo a prime, so that the results can be compared.
"""

import random
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

Neighbours = list[set[int]]
MODULUS = 2**61 - 1
GREEDY_ORDERS = 20


def read(path: Path) -> Neighbours:
    header, *rows = path.read_text().splitlines()
    neighbours: Neighbours = [set() for _ in range(int(header.split()[2]))]
    for row in rows:
        u, v = (int(word) - 1 for word in row.split())
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours


def greedy_order(neighbours: Neighbours, rng: random.Random) -> list[int]:
    """Next comes the vertex that adds least to the boundary, which holds the placed vertices with a later neighbour."""
    later, order = [len(around) for around in neighbours], list[int]()
    left, near = set(range(len(neighbours))), set[int]()

    def growth(v: int) -> tuple[int, int, float]:
        closed = sum(later[u] == 1 for u in neighbours[v] - left)
        return bool(later[v]) - closed, later[v], rng.random()

    while left:
        v = min(near or left, key=growth)
        order.append(v)
        left.remove(v)
        near = (near | neighbours[v]) & left
        for u in neighbours[v]:
            later[u] -= 1
    return order


def sweep_cost(neighbours: Neighbours, order: list[int]) -> float:
    place = {v: index for index, v in enumerate(order)}
    leaves = [max([index, *(place[u] for u in neighbours[v])]) for index, v in enumerate(order)]
    return sum(1.6 ** sum(end > cut for end in leaves[: cut + 1]) for cut in range(len(order)))


def sweep(neighbours: Neighbours) -> list[int]:
    """Dynamic programming along a vertex order. Each polynomial is one integer, with n bits to a coefficient."""
    n, rng = len(neighbours), random.Random(1)
    orders = [list(range(n)), *(greedy_order(neighbours, rng) for _ in range(GREEDY_ORDERS))]
    order = min(orders, key=lambda order: sweep_cost(neighbours, order))
    place, by_blocked = {v: index for index, v in enumerate(order)}, {0: 1}
    for index, v in enumerate(order):
        blocks = sum(1 << (place[u] - index - 1) for u in neighbours[v] if place[u] > index)
        after: dict[int, int] = defaultdict(int)
        for blocked, packed in by_blocked.items():
            after[blocked >> 1] += packed
            if not blocked & 1:
                after[blocked >> 1 | blocks] += packed << n
        by_blocked = after
    return [by_blocked[0] >> (n * k) & ((1 << n) - 1) for k in range(n + 1)]


def pivoter(neighbours: Neighbours) -> list[int]:
    """Counts the cliques of the complement."""
    import pivoterpy

    gaps = [(u, v) for v, around in enumerate(neighbours) for u in range(v) if u not in around]
    return list(pivoterpy.pivoter(pivoterpy.from_edge_list(gaps)).global_counts)


def balanced(factors: list[Any], multiply: Callable[[Any, Any], Any]) -> Any:
    half = len(factors) // 2
    return factors[0] if half == 0 else multiply(balanced(factors[:half], multiply), balanced(factors[half:], multiply))


def heavy_paths(neighbours: Neighbours) -> list[int]:
    """A tree's polynomial, by balanced products of FLINT's polynomials along its heavy paths."""
    from flint import fmpz_poly

    order, children = [0], defaultdict(list)
    for v in order:
        children[v] = [u for u in neighbours[v] if u not in children]
        order += children[v]
    sizes: dict[int, int] = {}
    for v in reversed(order):
        sizes[v] = 1 + sum(sizes[u] for u in children[v])
        children[v].sort(key=sizes.__getitem__)
    one, x = fmpz_poly([1]), fmpz_poly([0, 1])

    def composed(a: list[Any], b: list[Any]) -> list[Any]:
        return [a[row] * b[column] + a[row + 1] * b[column + 2] for row in (0, 2) for column in (0, 1)]

    def subtree(top: int) -> tuple[Any, Any]:
        """The polynomial of a subtree, and that of the subtree without its top."""
        matrices, path = [], [top]
        for v in path:
            path += children[v][-1:]
            light = [(one, one), *map(subtree, children[v][:-1])]
            whole, topless = balanced(light, lambda a, b: (a[0] * b[0], a[1] * b[1]))
            # The last matrix is applied to (1, 1) at once, which keeps the second column of all its products empty.
            matrices.append([whole, x * topless, whole, 0] if children[v] else [whole + x * topless, 0, whole, 0])
        product = balanced(matrices, composed)
        return product[0], product[2]

    return [int(coefficient) for coefficient in subtree(0)[0].coeffs()]


def ganak(neighbours: Neighbours) -> list[int]:
    """The count alone, as the models of one clause for each edge."""
    import pyganak

    counter = pyganak.Counter()
    counter.new_vars(len(neighbours))
    counter.add_clauses([[-u - 1, -v - 1] for v, around in enumerate(neighbours) for u in around if u < v])
    return [int(counter.count())]


PEERS: dict[str, Callable[[Neighbours], list[int]]] = {
    peer.__name__: peer for peer in (sweep, pivoter, heavy_paths, ganak)
}

if __name__ == "__main__":
    print(sum(PEERS[sys.argv[1]](read(Path(sys.argv[2])))) % MODULUS)
