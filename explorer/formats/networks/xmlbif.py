"""XMLBIF: ``<VARIABLE>`` elements, and a ``<FOR>`` with its ``<GIVEN>`` for each."""

import re

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, has_xml_root
from explorer.formats.common.results import Reading
from explorer.formats.common.xml_events import XmlReader
from explorer.formats.networks.families import Network

# The second is the word of versions before 0.3.
_FAMILIES = ("definition", "probability")


def read(text: str, options: Options) -> Reading:
    document = _XmlbifReader()
    document.parse(text)
    return document.network.reading(FORMAT.name, options)


class _XmlbifReader(XmlReader):
    """Collects the network in an XMLBIF file."""

    def __init__(self) -> None:
        super().__init__()
        self.network = Network()
        self._networks = self._line = 0
        # The open variable or family: its type, and the texts inside it by tag.
        self._type = ""
        self._parts: dict[str, list[str]] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.path and tag != "bif":
            raise ExplorerError(f"The file is XML that starts {excerpt(tag)}, not XMLBIF.")
        if tag == "network":
            self._networks += 1
        if self._networks > 1:
            raise fault(self.line, "a second network begins, but a file may hold only one")
        if tag == "variable" or tag in _FAMILIES:
            self._line, self._parts = self.line, {}
            self._type = attributes.get("TYPE", attributes.get("type", "")).lower()

    def end(self, tag: str, text: str) -> None:
        if tag == "variable":
            is_chance = self._type not in ("decision", "utility")
            variable = self.network.declare(self._only("name"), self._line, is_chance=is_chance)
            variable.properties["type"] = self._type
            for stated in self._parts.get("property", ()):
                variable.add_property(stated)
            variable.place(variable.properties.get("position", ""))
        elif tag in _FAMILIES:
            self.network.add_family(self._only("for"), self._parts.get("given", []), self._line)
        elif self.parent == "variable" or self.parent in _FAMILIES:
            self._parts.setdefault(tag, []).append(text)
        elif tag in ("for", "given"):
            raise fault(self.line, f"this {tag.upper()} is not directly inside a DEFINITION")

    def _only(self, tag: str) -> str:
        texts = self._parts.get(tag, [])
        if len(texts) != 1:
            raise fault(self._line, f"this element needs one {tag.upper()}, not {len(texts)}")
        return texts[0]


FORMAT = Format(
    name="xmlbif",
    label="XMLBIF",
    suffixes=(".xmlbif", ".bifxml", ".xml"),
    detectors={Clue.OPENING_WORDS: has_xml_root("bif")},
    read=read,
    edge_pattern=re.compile("<given>", re.IGNORECASE),
)
