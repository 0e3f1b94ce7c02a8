"""Graphviz DOT. An edge means what it looks like when drawn, whichever operator writes it."""

import re

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common.attributes import Remarks
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import FORWARD, UNDIRECTED, USUAL_ARROW, End, Ends
from explorer.formats.common.names import quote, words_of
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, Writer, opens_with
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import SPACE_AND_COMMENTS
from explorer.formats.graphs.dot_syntax import OWN_ID, DotEdge, DotParser

# Square brackets around the graph are a common mistake, and the parser explains it.
_OPENING = (
    rf'(?:strict\s++)?(?:(?:di)?graph\b{SPACE_AND_COMMENTS}(?:[\w.]++|"[^"]*+")?'
    rf"{SPACE_AND_COMMENTS}\{{|digraph\s*+\w*+\s*+\[(?=[^\]]*->))"
)
_ENTITY = re.compile(r"&(?=#?\w++;)")
_ENDS = ("dir", "arrowhead", "arrowtail")
_PLAIN_ARROWS = words_of("normal none odot vee open empty onormal")
_BROKEN_LINE = re.compile("dashed|dotted|invis")


def read(text: str, options: Options) -> Reading:
    parser = DotParser(text)
    parser.graph()
    builder = Builder(FORMAT.name, options)
    names = builder.labelled_nodes(
        {key: (_label(key, attributes), line) for key, (attributes, line) in parser.nodes.items()}
    )
    for key, (attributes, _) in parser.nodes.items():
        x, _, rest = attributes.get("pos", "").rstrip("!").partition(",")
        y, _, _ = rest.partition(",")
        builder.place(names[key], x, y, upward=True)
        builder.remarks.describe(names[key], _meaningful_attributes(attributes, ("label",)))
    invisible = []
    for edge in parser.edges.values():
        tail, head = names[edge.tail], names[edge.head]
        if "invis" in edge.attributes.get("style", ""):
            invisible.append(f"{tail} → {head}")
        else:
            builder.edge(tail, head, edge.line, _drawn_ends(edge, builder.remarks))
    builder.note_left_out("Invisible edges", invisible)
    return builder.finish()


def _label(key: str, attributes: dict[str, str]) -> str:
    label = attributes.get("label", OWN_ID)
    # igraph numbers its nodes and keeps their names apart.
    if label == OWN_ID and key.isdecimal():
        return attributes.get("name", key)
    return label.replace(OWN_ID, key, 1)


def _meaningful_attributes(
    attributes: dict[str, str], read_already: tuple[str, ...]
) -> dict[str, str]:
    """Returns the attributes that are still to be read.

    A style that often carries a meaning, such as a dashed line, becomes a key of its own so that it
    is noted.
    """
    left = {}
    for key, value in attributes.items():
        if key == "style":
            left.update({f"style={style}": "yes" for style in _BROKEN_LINE.findall(value)})
        elif (key, value) in (("shape", "record"), ("color", "transparent"), ("penwidth", "0")):
            left[f"{key}={value}"] = "yes"
        elif key not in read_already:
            left[key] = value
    return left


def _drawn_ends(edge: DotEdge, remarks: Remarks) -> Ends:
    """Returns the marks at an edge's ends, from its operator and its attributes."""
    attributes, plain = edge.attributes, FORWARD if edge.operator == "->" else UNDIRECTED
    if not attributes:
        return plain
    stated = remarks.ends(_meaningful_attributes(attributes, _ENDS), plain)
    direction, head, tail = (attributes.get(key, "").lower() for key in _ENDS)
    if not direction and stated != FORWARD:
        return stated
    # Tetrad states both ends, without the dir=both that Graphviz needs to draw the tail.
    if direction not in ("forward", "back", "both", "none"):
        if direction:
            remarks.unused("edges", f"dir={direction}")
        direction = "both" if head and tail else "forward"
    if stated not in (plain, FORWARD, UNDIRECTED):
        return stated
    return _ends_of_arrows(direction, tail, head, remarks)


def _ends_of_arrows(direction: str, tail: str, head: str, remarks: Remarks) -> Ends:
    """Returns the marks that Graphviz draws for this ``dir``, ``arrowtail`` and ``arrowhead``."""
    at_tail, at_head = direction in ("back", "both"), direction in ("forward", "both")
    if tail not in ("", "none") and direction == "forward":
        remarks.unused("edges", f"arrowtail={tail}")
    for key, shape, is_drawn in (("arrowtail", tail, at_tail), ("arrowhead", head, at_head)):
        if is_drawn and shape and shape not in _PLAIN_ARROWS:
            remarks.unused("edges", f"{key}={shape}")
    return _end(tail) if at_tail else "tail", _end(head) if at_head else "tail"


def _end(shape: str) -> End:
    if shape == "none":
        return "tail"
    return "circle" if shape == "odot" else "head"


def write(graph: Pdag) -> str:
    names = {node: quote(node) for node in graph.nodes}
    lines = []
    for node, name in names.items():
        attributes = []
        if point := graph.positions.get(node):
            attributes.append(f'pos="{point[0]},{0.0 - point[1]}"')
        # Graphviz would draw "&lt;" as "<", and takes a name that starts with % for one of its own.
        if _ENTITY.search(node) or node.startswith("%"):
            attributes.append(f"label={_ENTITY.sub('&amp;', name)}")
        lines.append(f"{name} [{', '.join(attributes)}]" if attributes else name)
    lines += [f"{names[tail]} -> {names[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{names[u]} -> {names[v]} [dir=none]" for u, v in graph.sorted_undirected()]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


FORMAT = Format(
    name="dot",
    label="Graphviz DOT",
    suffixes=(".dot", ".gv"),
    detectors={Clue.OPENING_WORDS: opens_with(_OPENING)},
    read=read,
    writer=Writer(render=write, holds_positions=True),
    edge_pattern=USUAL_ARROW,
    is_found_in_markdown=True,
    is_found_in_scripts=True,
)
