"""Hugin's ``.net`` and Microsoft's ``.dsc``, which differ in little more than their keywords."""

import re

from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, unquote
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, opens_with
from explorer.formats.common.results import Reading
from explorer.formats.networks.blocks import C_COMMENT, blocks, without_comments
from explorer.formats.networks.families import Network, Variable

_NET_OPENING = (
    r"(?:%.*+\s*+)*+(?:net\s*+\{|(?:(?:discrete|continuous)\s++)?node\s++\w++\s*+\{"
    r"|class\s++\w++\s*+\{(?=[\s\S]*\bpotential\s*+\())"
)
_DSC_OPENING = r'belief\s++network\s*+(?:"|\w++\s++node\b)'
# A string that is never closed takes the rest of its line, so that no later quote is tried again.
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_DSC_TITLE = re.compile(r'\A\s*+belief\s++network\s*+(?:"[^"\n]*+"|\w++)', re.IGNORECASE)
_CLASS = re.compile(r"\s*+class\s++\w++\s*+\{")
_HEADING = re.compile(
    r"(?:net|properties|domain\s++\S++|)"
    r"|(?:(?:discrete|continuous)\s++)?(?P<kind>node|decision|utility|function)\s++"
    r'(?P<name>"[^"]*+"|[^\n"]++)'
    r"|(?:potential|probability)\s*+\((?P<child>[^|()]++)(?:\|(?P<parents>[^|()]*+))?\)",
    re.IGNORECASE,
)
_NAME = re.compile(r'"[^"]*+"|[^\s,"]++')
_ATTRIBUTE = re.compile(rf"{_STRING}|(?<!\w)(\w++)\s*+[=:]\s*+({_STRING}|[^;\"]*+)")


def read_net(text: str, options: Options) -> Reading:
    # Hugin counts y from the bottom.
    network = _network(without_comments(text, r"%[^\n]*+", _STRING), "label")
    return network.reading(NET.name, options, upward=True)


def read_dsc(text: str, options: Options) -> Reading:
    plain = without_comments(text, C_COMMENT, _STRING)
    plain = _DSC_TITLE.sub(lambda title: "\n" * title[0].count("\n"), plain)
    return _network(plain, "name").reading(DSC.name, options)


def _network(text: str, label_key: str) -> Network:
    network = Network()
    for line, heading, body, _ in blocks(_inside_class(text), _STRING):
        # A class lists its inputs and outputs before its first node.
        match = _HEADING.fullmatch(heading.rpartition(";")[2].strip())
        if re.search(r"\binstance\s++\w++\s*+:", heading):
            raise fault(line, "the network holds instances of other networks; flatten it in Hugin")
        if match is None:
            raise fault(line, f"{excerpt(heading)} is not a node or a table of probabilities")
        if match["name"]:
            is_chance = match["kind"].lower() == "node"
            variable = network.declare(match["name"].strip('"'), line, is_chance=is_chance)
            _describe(variable, body, label_key)
        elif match["child"]:
            children, parents = (
                [name.strip('"') for name in _NAME.findall(match[part] or "")]
                for part in ("child", "parents")
            )
            if len(children) != 1:
                raise fault(line, f"{excerpt(heading)} must name one node before the bar")
            network.add_family(children[0], parents, line)
    return network


def _inside_class(text: str) -> str:
    """Returns the body of the class if the file is one, and otherwise the whole text."""
    if not _CLASS.match(text):
        return text
    whole, *others = blocks(text, _STRING)
    if others:
        raise fault(others[0].line, "a second network begins, but a file may hold only one")
    return "\n" * text.count("\n", 0, whole.start) + whole.body


def _describe(variable: Variable, body: str, label_key: str) -> None:
    for key, written in _ATTRIBUTE.findall(body):
        value = unquote(written.replace("\\n", " ")) if written.startswith('"') else written
        if key == label_key:
            variable.label = value
        elif key == "position":
            variable.place(value)
        elif key not in ("", "states"):
            variable.properties[key] = value


NET = Format(
    name="hugin",
    label="Hugin",
    suffixes=(".net",),
    detectors={Clue.OPENING_WORDS: opens_with(_NET_OPENING)},
    read=read_net,
)
DSC = Format(
    name="dsc",
    label="DSC",
    suffixes=(".dsc",),
    detectors={Clue.OPENING_WORDS: opens_with(_DSC_OPENING)},
    read=read_dsc,
)
