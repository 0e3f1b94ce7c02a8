"""Shows that reading time grows in line with size, for sound files and for hostile ones.

Each file is read at two sizes, the second four times the first. The last column is the ratio of
their times per byte: near 1 for a linear reader, near 4 for a quadratic one.

    python benchmarks/reading.py [--edges N] [ROW ...]
"""

import argparse
import io
import json
import math
import time
from collections.abc import Callable
from functools import partial

import openpyxl

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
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
    "Hugin quotes": ("net { ", '"\\'),
    "Hugin keys": ("net {} node a {", "a "),
    "XML prolog": ("<?xml ?>", "<!-- "),
    "Mermaid links": ("graph TD\na", " -- b"),
    "Mermaid labels": ("graph TD\na(", "b "),
    "Mermaid comments": ("graph TD\n", "%%{ "),
    "R arguments": ("dagify(a = ", '\\"'),
    "script quotes": ("f('", "\\' "),
    "script strings": ("", "f('dag') "),
    "fences": ("", "```\n"),
    "prompts": ("", "> a\n"),
    "Python lists": ("[('a', 'b'), ", "[], "),
    "Python calls": ("", "a.b"),
    "igraph arrows": ("IGRAPH DN-- 2 1 --\n+ edges:\n", "a->b "),
    "bnlearn blanks": ("Random/Generated Bayesian network", "\n"),
    "shares": ("a <--- b", " (1%)"),
}


def banded(edges: int) -> Pdag:
    """Returns a DAG of about this many edges, in which a node's parents are the few before it."""
    nodes = range(edges // PARENTS)
    arcs = [(f"v{u}", f"v{v}") for v in nodes for u in range(max(0, v - PARENTS), v)]
    return Pdag(arcs=arcs)


def families(edges: int) -> dict[str, list[str]]:
    """Returns the parents of each node of the banded DAG."""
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


def as_hugin(opening: str, table: str, edges: int) -> str:
    return opening + "".join(
        f"node {node} {{ }}\n{table} ( {node} | {' '.join(parents)} ) {{ }}\n"
        for node, parents in families(edges).items()
    )


def as_xdsl(edges: int) -> str:
    nodes = (
        f'<cpt id="{node}"><parents>{" ".join(parents)}</parents></cpt>\n'
        for node, parents in families(edges).items()
    )
    return f"<smile><nodes>{''.join(nodes)}</nodes></smile>"


def as_xmlbif(edges: int) -> str:
    parts = (
        f"<VARIABLE><NAME>{node}</NAME></VARIABLE><DEFINITION><FOR>{node}</FOR>"
        f"{''.join(f'<GIVEN>{parent}</GIVEN>' for parent in parents)}</DEFINITION>\n"
        for node, parents in families(edges).items()
    )
    return f"<BIF><NETWORK>{''.join(parts)}</NETWORK></BIF>"


def as_dagify(edges: int) -> str:
    formulas = (f"{node} ~ {' + '.join(ps)}" for node, ps in families(edges).items() if ps)
    return f"g <- dagify({', '.join(formulas)})"


def as_tetrad_json(edges: int) -> str:
    graph = banded(edges)
    ends = {"endpoint1": "TAIL", "endpoint2": "ARROW"}
    arcs = [{"node1": {"name": u}, "node2": {"name": v}, **ends} for u, v in graph.sorted_arcs()]
    return json.dumps({"nodes": graph.nodes, "edgesSet": arcs})


def as_old_dagitty_matrix(edges: int) -> str:
    nodes = range(3 * math.isqrt(edges))
    rows = (" ".join("1" if 0 < v - u <= PARENTS else "0" for v in nodes) for u in nodes)
    return "\n".join([*(f"v{node} 1" for node in nodes), "", *rows])


def as_array(edges: int) -> str:
    rows = as_old_dagitty_matrix(edges // 4).partition("\n\n")[2].split("\n")
    return "[[" + "]\n [".join(rows) + "]]"


def as_lines(line: str, edges: int) -> str:
    """Returns ``line`` once for each edge, filled with its number, its cause and its effect."""
    return "".join(line.format(n, *arc) for n, arc in enumerate(banded(edges).sorted_arcs()))


def as_igraph(edges: int) -> str:
    graph = banded(edges)
    heading = f"IGRAPH DN-- {len(graph.nodes)} {len(graph.arcs)} --\n+ edges (vertex names):\n"
    return heading + as_lines("[{}] {}->{}\n", edges)


def as_workbook(edges: int) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("from", "to"), *banded(edges // 4).sorted_arcs()]:
        sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def repeated(start: str, piece: str, edges: int) -> str:
    """Returns ``start`` followed by ``piece`` repeated to about the size of that many edges."""
    return start + piece * (10 * edges // len(piece)) + "x"


def seconds(data: bytes | str, *, may_refuse: bool) -> float:
    """Returns the shortest processor time of three readings."""
    times = []
    for _ in range(3):
        start = time.process_time()
        try:
            read(data)
        except ExplorerError:
            if not may_refuse:
                raise
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description="Reading time against file size.")
    parser.add_argument("--edges", type=int, default=4_000, help="edges in the smaller file")
    parser.add_argument("files", nargs="*", help="the rows to measure (default: all)")
    arguments = parser.parse_args()
    edges = arguments.edges
    makers: dict[str, Callable[[int], bytes | str]] = {
        **{format: partial(written, format) for format in WRITERS},
        "bif": as_bif,
        "modelstring": as_model_string,
        "gml": as_gml,
        "gr": as_gr,
        "xlsx": as_workbook,
        "hugin": partial(as_hugin, "net { }\n", "potential"),
        "dsc": partial(as_hugin, 'belief network "n"\n', "probability"),
        "xdsl": as_xdsl,
        "xmlbif": as_xmlbif,
        "dagify": as_dagify,
        "Tetrad JSON": as_tetrad_json,
        "DAGitty matrix": as_old_dagitty_matrix,
        "script": lambda edges: f"g <- dagitty('{written('dagitty', edges)}')",
        "Markdown": lambda edges: f"# Title\n```mermaid\n{written('mermaid', edges)}```\n",
        "pairs": lambda edges: str(banded(edges).sorted_arcs()),
        "dict of lists": lambda edges: str(families(edges)),
        "array": as_array,
        "igraph": as_igraph,
        "LiNGAM": partial(as_lines, "{2} <--- {1} (90.0%)\n"),
        "Tetrad lines": partial(as_lines, "{}. {} --> {} dd nl\n"),
        "edge data": partial(as_lines, "{1} {2} {{'weight': 0.5}}\n"),
        "data frame": lambda edges: "from to\n" + as_lines("{} {} {}\n", edges),
        **{name: partial(repeated, *parts) for name, parts in HOSTILE.items()},
    }
    print(f"{'file':<18}{'MB':>8}{'seconds':>10}{'ratio':>8}")
    for name in arguments.files or makers:
        make = makers[name]
        small, large = make(edges), make(GROWTH * edges)
        before, after = (seconds(data, may_refuse=name in HOSTILE) for data in (small, large))
        ratio = (after / len(large)) / (max(before, 1e-6) / len(small))
        print(f"{name:<18}{len(large) / 1e6:>8.2f}{after:>10.3f}{ratio:>8.2f}")


if __name__ == "__main__":
    main()
