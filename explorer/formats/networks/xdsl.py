"""GeNIe's ``.xdsl``: nodes with their parents' ids, and names and boxes under extensions."""

from contextlib import suppress

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, tidy, words_of
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, has_xml_root
from explorer.formats.common.results import Reading
from explorer.formats.common.xml_events import XmlReader
from explorer.formats.networks.families import Network, Variable

_CHANCE = words_of("cpt deterministic noisymax noisyadder equation demorgan")
_NO_VARIABLES = words_of("decision utility mau")


def read(text: str, options: Options) -> Reading:
    document = _XdslReader()
    document.parse(text)
    return document.network.reading(FORMAT.name, options)


class _XdslReader(XmlReader):
    """Collects the network in a GeNIe file."""

    def __init__(self) -> None:
        super().__init__()
        self.network = Network()
        # The node whose element is open.
        self._id = self._property = ""
        self._variable = Variable(0)
        self._parents: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        key = attributes.get("id", "")
        if not self.path and tag != "smile":
            raise ExplorerError(f"The file is XML that starts {excerpt(tag)}, not a GeNIe network.")
        if self.path == ["smile", "nodes"]:
            if tag not in _CHANCE | _NO_VARIABLES:
                raise fault(self.line, f"{excerpt(tag)} is not a known kind of node")
            self._id, self._parents = key, []
            self._variable = self.network.declare(key, self.line, is_chance=tag in _CHANCE)
        elif self.path == ["smile", "dynamic"]:
            raise fault(self.line, "the network has arcs across time; unroll it in GeNIe first")
        elif tag == "node" and "extensions" in self.path:
            self._variable = self.network.variables.get(tidy(key), Variable(0))
        elif tag == "parent" and "nodes" in self.path:  # In GeNIe's qualitative networks.
            self._parents.append(key)
        elif tag == "property":
            self._property = key

    def end(self, tag: str, text: str) -> None:
        if self.path == ["smile", "nodes"]:
            self.network.add_family(self._id, self._parents, self._variable.line)
        elif tag == "parents" and "nodes" in self.path:
            self._parents += text.split()
        elif tag == "property" and "nodes" in self.path:
            self._variable.properties[self._property] = text
        elif tag == "name" and self.parent == "node":
            self._variable.label = text
        elif tag == "position" and self.parent == "node":
            with suppress(ValueError):
                left, top, right, bottom = map(float, text.split())
                self._variable.position = (left + right) / 2, (top + bottom) / 2


FORMAT = Format(
    name="xdsl",
    label="GeNIe",
    suffixes=(".xdsl",),
    detectors={Clue.OPENING_WORDS: has_xml_root("smile")},
    read=read,
)
