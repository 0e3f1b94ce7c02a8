"""Shows that reading time grows in line with size, for sound files and for hostile ones.

Each file is read at two sizes, the second four times the first. The last column is the ratio of
their times per byte: near 1 for a linear reader, near 4 for a quadratic one.

    python benchmarks/reading.py [--edges N]
"""

import argparse
import contextlib
import io
import math
import time
from collections.abc import Callable
from functools import partial

import openpyxl

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats import WRITERS, read, write

GROWTH = 4
PARENTS = 10

# A start, and a piece to repeat, that would make a backtracking pattern go back over the file.
HOSTILE = {
    "open quotes": ("", '"\\'),
    "open comments": ("digraph {", "/* "),
    "angles": ("a ", "<"),
    "dashes": ("a ", "-"),
    "spaces": ("graph", " "),
    "brackets": ("", "[a"),
    "one long chain": ("a", " -> b <- a"),
    "blank lines": ("a", "\n "),
    "commas": ("a", ","),
    "JSON quotes": ('{"a":', '"\\'),
    "BIF keywords": ("network n {}", " probability ("),
}


def banded(edges: int) -> Pdag:
    """A DAG in which each node has the few before it as parents."""
    nodes = range(edges // PARENTS)
    arcs = [(f"v{u}", f"v{v}") for v in nodes for u in range(max(0, v - PARENTS), v)]
    return Pdag(arcs=arcs)


def families(edges: int) -> dict[str, list[str]]:
    graph = banded(edges)
    parents: dict[str, list[str]] = {node: [] for node in graph.nodes}
    for tail, head in graph.sorted_arcs():
        parents[head].append(tail)
    return parents


def written(format: str, edges: int) -> str:
    # A matrix grows with the square of its nodes.
    return write(banded(30 * math.isqrt(edges) if format == "matrix" else edges), format).text


def as_bif(edges: int) -> str:
    return "".join(
        f"variable {node} {{ }}\nprobability ( {node} | {', '.join(parents)} ) {{ }}\n"
        for node, parents in families(edges).items()
    )


def as_model_string(edges: int) -> str:
    return "".join(
        f"[{node}|{':'.join(parents)}]" if parents else f"[{node}]"
        for node, parents in families(edges).items()
    )


def as_gml(edges: int) -> str:
    graph = banded(edges)
    lines = [f'node [ id "{node}" ]' for node in graph.nodes]
    lines += [f'edge [ source "{u}" target "{v}" ]' for u, v in graph.sorted_arcs()]
    return "\n".join(["graph [ directed 1", *lines, "]"])


def as_gr(edges: int) -> str:
    graph = banded(edges)
    pairs = [f"{int(u[1:]) + 1} {int(v[1:]) + 1}" for u, v in graph.sorted_arcs()]
    return "\n".join([f"{len(graph.nodes)} {len(pairs)}\n", *pairs])


def as_workbook(edges: int) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("from", "to"), *banded(edges // 4).sorted_arcs()]:
        sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def repeated(start: str, piece: str, edges: int) -> str:
    return start + piece * (10 * edges // len(piece)) + "x"


def seconds(data: bytes | str, *, may_refuse: bool) -> float:
    """The best of three, in processor time."""
    times = []
    for _ in range(3):
        start = time.process_time()
        with contextlib.suppress(*([ExplorerError] if may_refuse else [])):
            read(data)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description="Reading time against file size.")
    parser.add_argument("--edges", type=int, default=20_000, help="edges in the smaller file")
    edges = parser.parse_args().edges
    makers: dict[str, Callable[[int], bytes | str]] = {
        **{format: partial(written, format) for format in WRITERS},
        "bif": as_bif,
        "modelstring": as_model_string,
        "gml": as_gml,
        "gr": as_gr,
        "xlsx": as_workbook,
        **{name: partial(repeated, *parts) for name, parts in HOSTILE.items()},
    }
    print(f"{'file':<16}{'MB':>8}{'seconds':>10}{'ratio':>8}")
    for name, make in makers.items():
        small, large = make(edges), make(GROWTH * edges)
        before, after = (seconds(data, may_refuse=name in HOSTILE) for data in (small, large))
        ratio = (after / len(large)) / (max(before, 1e-6) / len(small))
        print(f"{name:<16}{len(large) / 1e6:>8.2f}{after:>10.3f}{ratio:>8.2f}")


if __name__ == "__main__":
    main()
