"""Reads XML in one pass and within the depth limit, without a tree or expanded entities."""

import re
from xml.parsers import expat

from explorer.formats.common import limits
from explorer.formats.common.builder import fault

_PROLOG = re.compile(r"<(?:\?xml|!--|!doctype)", re.IGNORECASE)
# A name may be in angle brackets too, so a tag counts only before another tag or the end.
_OPENING_TAG = re.compile(r"<\w[^<>]*+(?:\Z|>\s*+(?:<(?![-=])|\Z))")
_PROLOG_PART = re.compile(r"\s*+(?:<\?.*?\?>|<!--.*?-->|<![^<>]*+[<>]?|[^<]++)", re.DOTALL)
_ROOT = re.compile(r"\s*+<(?:[\w.-]++:)?([\w.-]++)")


def has_prolog(text: str, start: int) -> bool:
    """Returns whether an XML declaration, comment or document type begins at ``start``."""
    return _PROLOG.match(text, start) is not None


def opening_root_tag(text: str, start: int) -> str:
    """Returns the root's tag in lower case if XML begins at ``start``, and otherwise ""."""
    if not (has_prolog(text, start) or _OPENING_TAG.match(text, start)):
        return ""
    place = start
    while not (root := _ROOT.match(text, place)):
        part = _PROLOG_PART.match(text, place)
        if part is None or (part[0].lstrip().startswith("<!--") and not part[0].endswith("-->")):
            return ""
        # A declaration that opens a subset stops at the next one's bracket.
        place = part.end() - 1 if part[0].endswith("<") else part.end()
    return root[1].lower()


class XmlReader:
    """Calls a subclass at each element's start and end. ``path`` holds the enclosing tags."""

    def __init__(self) -> None:
        self.path: list[str] = []
        self._texts: list[list[str]] = []
        self._lines_before = 0
        self._parser = expat.ParserCreate()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, tag: str, text: str) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._lines_before

    @property
    def parent(self) -> str:
        return self.path[-1] if self.path else ""

    def parse(self, text: str) -> None:
        content = text.lstrip()
        self._lines_before = text.count("\n", 0, len(text) - len(content))
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._started
        parser.EndElementHandler = self._ended
        parser.CharacterDataHandler = lambda piece: self._texts[-1].append(piece)
        parser.EntityDeclHandler = self._refuse_declaration
        parser.AttlistDeclHandler = self._attribute_declared
        parser.SkippedEntityHandler = self._refuse_declaration
        try:
            parser.Parse(content, True)
        except expat.ExpatError as error:
            cause = f"the XML is not well formed ({expat.ErrorString(error.code)})"
            raise fault(error.lineno + self._lines_before, cause) from error

    def _refuse_declaration(self, *_: object) -> None:
        raise fault(self.line, "the XML declares entities or defaults, which are never expanded")

    def _attribute_declared(
        self, _element: str, _name: str, _kind: str, default: str | None, _required: bool
    ) -> None:
        # XMLBIF files carry a DTD, whose only default makes a variable a chance node.
        if default not in (None, "nature", "chance"):
            self._refuse_declaration()

    def _started(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        self.start(tag, attributes)
        self.path.append(tag)
        self._texts.append([])
        limits.check_depth(len(self.path))

    def _ended(self, _: str) -> None:
        self.end(self.path.pop(), "".join(self._texts.pop()).strip())
