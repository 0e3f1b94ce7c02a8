"""bnlearn's model strings: ``[A][B|A][D|A:C]``."""

import re

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import start_of_content

# R's console prints a string as [1] "…", and starts a matrix with [,1].
_OPENING = re.compile(r"""(?:\[1\]\s++(?="))?["']?(?=\[[^,])""")
_FAMILY = re.compile(r"""\[[^\[\]|'"]++\|""")
_LIST = re.compile(r"""[,"{]|[\[(]\s*+'|->|\[\s*+[-0-9.]++\s++[-0-9]""")
_BLOCK = re.compile(r"\s*+\[([^\[\]]*+)\]")


def read(text: str, options: Options) -> Reading:
    builder = Builder(FORMAT.name, options)
    place = start_of_content(text)
    if opening := _OPENING.match(text, place):
        place = opening.end()
    line = text.count("\n", 0, place) + 1
    families = []
    while block := _BLOCK.match(text, place):
        line += block[0].count("\n")
        child, bar, parents = block[1].partition("|")
        limits.check_nodes(parents.count(":"))
        families.append((builder.declare(child, line), parents.split(":") if bar else [], line))
        place = block.end()
    rest = text[place:].lstrip()
    if rest.rstrip() not in ("", '"', "'"):
        line += text.count("\n", place, len(text) - len(rest))
        raise builder.fault(line, f"expected a block such as [B|A], but found {excerpt(rest)}")
    for child, names, line in families:
        for parent in names:
            builder.edge(builder.declared(parent, line), child, line)
    if not any(names for _, names, _ in families):
        builder.note("Each pair of square brackets was read as a node without edges.")
    return builder.finish()


def _starts_with_block(unknown: UnknownText) -> bool:
    """Returns whether the text is blocks in square brackets, with at most quotes around them."""
    text = unknown.text
    opening = _OPENING.match(text, unknown.start)
    block = opening and _BLOCK.match(text, opening.end())
    if not (opening and block):
        return False
    rest = text[block.end() :].strip()
    quote = opening[0][-1:]
    if quote and rest.find(quote) != len(rest) - 1:
        return False
    if rest != quote and not rest.startswith("["):
        return False
    # Without a bar, lists and rows of numbers look the same as a model string.
    has_parents = _FAMILY.search(text) is not None
    return has_parents or not _LIST.search(text, opening.end(), len(text.rstrip()) - 1)


FORMAT = Format(
    name="modelstring",
    label="bnlearn model string",
    detectors={Clue.FIRST_STATEMENT: _starts_with_block},
    read=read,
    is_found_in_scripts=True,
)
