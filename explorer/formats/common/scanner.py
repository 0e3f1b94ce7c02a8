"""A cursor over the tokens of a bracketed language, such as DAGitty, DOT, GML or R."""

import re

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import QUOTED, excerpt, unquote

SPACE_AND_COMMENTS = r"(?:\s++|(?://|#)[^\n]*+|/\*[\s\S]*?(?:\*/|\Z))*+"
_PREAMBLE = re.compile(SPACE_AND_COMMENTS)
_ANGLE = re.compile("[<>]")


def token_pattern(
    word: str, arrow: str = "(?!)", quoted: str = QUOTED, space: str = SPACE_AND_COMMENTS
) -> re.Pattern[str]:
    """Returns the pattern for a ``Scanner``, given those of the language's kinds of token."""
    return re.compile(
        rf"{space}(?:(?P<arrow>{arrow})|(?P<word>{word})|(?P<quoted>{quoted})"
        r"|(?P<sign>\S)|(?P<end>\Z))"
    )


def start_of_content(text: str) -> int:
    """Returns the position at which the text goes on after any comments at its top."""
    return next(_PREAMBLE.finditer(text)).end()


class Scanner:
    """Reads a text one token at a time.

    ``kind``, ``text`` and ``line`` describe the next token. The kinds are arrow, word, quoted, sign
    and end.
    """

    def __init__(self, source: str, pattern: re.Pattern[str]) -> None:
        self._source = source.rstrip()
        self._pattern = pattern
        self._start = self._end = 0
        self.kind = self.text = ""
        self.line = 1
        self.advance()

    def advance(self) -> str:
        """Moves on, and returns the token that it leaves behind."""
        passed = self.text
        match = self._pattern.match(self._source, self._end)
        assert match and match.lastgroup, "the pattern takes any character, and the end"
        self.kind = match.lastgroup
        self.text = match[self.kind]
        start = match.start(self.kind)
        self.line += self._source.count("\n", self._start, start)
        self._start, self._end = start, match.end()
        return passed

    def skip(self, sign: str) -> bool:
        """Moves past the next token if it is this sign, and returns whether it was."""
        if self.text != sign:
            return False
        self.advance()
        return True

    def expect(self, sign: str) -> None:
        if not self.skip(sign):
            raise self.unexpected(sign)

    def expect_end(self) -> None:
        if self.kind != "end":
            raise self.unexpected("the end of the file after the graph")

    def value(self, wanted: str = "a name") -> str:
        """Reads a word or a quoted text. The refusal of anything else names what was ``wanted``."""
        if self.kind == "word":
            return self.advance()
        if self.kind == "quoted":
            return unquote(self.advance())
        raise self.unexpected(wanted)

    def between_angles(self) -> str:
        """Reads from the next ``<`` to its partner, and returns the raw text between them."""
        depth = 0
        for angle in _ANGLE.finditer(self._source, self._start):
            depth += 1 if angle[0] == "<" else -1
            if depth == 0:
                inner = self._source[self._start + 1 : angle.start()]
                self._end = angle.end()
                self.advance()
                return inner
        raise fault(self.line, "a < is never closed")

    def unexpected(self, wanted: str) -> ExplorerError:
        """Returns the error which says that the next token is not what was wanted."""
        if self.text in ('"', "'"):
            return fault(self.line, "a quotation mark is never closed")
        found = "the file ends" if self.kind == "end" else f"found {excerpt(self.text)}"
        return fault(self.line, f"expected {wanted}, but {found}")
