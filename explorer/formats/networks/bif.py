"""The Bayesian Interchange Format, and its JavaBayes dialect."""

import re

from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, opens_with
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import SPACE_AND_COMMENTS
from explorer.formats.networks.blocks import C_COMMENT, blocks, without_comments
from explorer.formats.networks.families import Network

_OPENING = rf'(?:network|variable)\b[^\S\n]*+(?:"[^"\n]*+"|[\w .-]*+){SPACE_AND_COMMENTS}\{{'
_HEADING = re.compile(
    r'network\b[^{}]*+|variable\s++(?P<name>"[^"]*+"|[^\n"]++)|probability\s*+\((?P<family>.*)\)',
    re.IGNORECASE | re.DOTALL,
)
_NAME = re.compile(r'"[^"]*+"|[^\s,|"]++')
_BETWEEN_SEPARATORS = re.compile(r'(?:"[^"]*+"|[^,|"])++')
_PROPERTY = re.compile(r"\bproperty\s([^;]*+)")


def read(text: str, options: Options) -> Reading:
    network = Network()
    families = []
    for line, heading, body, _ in blocks(without_comments(text, C_COMMENT)):
        match = _HEADING.fullmatch(heading)
        if match is None or (match["family"] is not None and not _NAME.search(match["family"])):
            raise fault(line, f"{excerpt(heading)} is not a variable or a probability block")
        if match["name"]:
            variable = network.declare(match["name"].strip('"'), line)
            for stated in _PROPERTY.findall(body):
                variable.add_property(stated)
        elif match["family"]:
            families.append((line, match["family"]))
    for line, family in families:
        if names := _names(family, network):
            network.add_family(names[0], names[1:], line)
    return network.reading(FORMAT.name, options)


def _names(family: str, network: Network) -> list[str]:
    """Returns the child and then the parents that a probability block names.

    Bars and commas separate names. So do spaces, unless that would split a declared name.
    """
    names = []
    for piece in _BETWEEN_SEPARATORS.findall(family):
        words = _NAME.findall(piece)
        is_one = 1 < len(words) < 50 and tidy(piece) in network.variables
        names += [piece] if is_one else [word.strip('"') for word in words]
    return names


FORMAT = Format(
    name="bif",
    label="BIF",
    suffixes=(".bif",),
    detectors={Clue.OPENING_WORDS: opens_with(_OPENING)},
    read=read,
)
