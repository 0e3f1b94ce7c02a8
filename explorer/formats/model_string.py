"""bnlearn's model strings: ``[A][B|A][D|A:C]``."""

import re

from explorer.formats import limits
from explorer.formats.builder import Builder
from explorer.formats.names import shown
from explorer.formats.options import Options
from explorer.formats.results import Reading
from explorer.formats.scanner import start_of_content

# R's console prints a string as [1] "…", and starts a matrix with [,1].
OPENING = re.compile(r"""(?:\[1\]\s++(?="))?["']?(?=\[[^,])""")
BLOCK = re.compile(r"\s*+\[([^\[\]]*+)\]")


def read(text: str, options: Options) -> Reading:
    builder = Builder("modelstring", options)
    place = start_of_content(text)
    if opening := OPENING.match(text, place):
        place = opening.end()
    line = text.count("\n", 0, place) + 1
    families = []
    while block := BLOCK.match(text, place):
        line += block[0].count("\n")
        child, bar, parents = block[1].partition("|")
        limits.check_nodes(parents.count(":"))
        families.append((builder.declare(child, line), parents.split(":") if bar else [], line))
        place = block.end()
    rest = text[place:].lstrip()
    if rest.rstrip() not in ("", '"', "'"):
        line += text.count("\n", place, len(text) - len(rest))
        raise builder.fault(line, f"expected a block such as [B|A], but found {shown(rest)}")
    for child, names, line in families:
        for parent in names:
            builder.edge(builder.declared(parent, line), child, line)
    return builder.finish()
