"""Parses lists, tuples, sets and dicts as Python and NumPy print them."""

import re
from typing import Any

from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt
from explorer.formats.common.scanner import Scanner, token_pattern

STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""
_TOKENS = token_pattern(
    word=r"""(?![ubr]['"])[^\s,:;=()\[\]{}'"#]++""", quoted=rf"[ubr]?(?:{STRING})"
)
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|U000[0-9a-fA-F]{5}|[\s\S])")
_ESCAPED = {"n": "\n", "t": "\t", "\n": "", "\\": "\\", "'": "'", '"': '"'}
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_ABOUT_STORAGE = ("dtype", "shape", "device", "grad_fn", "requires_grad")
SHORTENED = "the printout is shortened with “...”; print all of it, or save it as CSV"


class BareWord(str):
    """Text without quotes: a number, a constant or a bare name."""


class SetLiteral(tuple[Any, ...]):
    """A set, in the order of the text."""


def unescaped(text: str) -> str:
    """Returns the value of a string, given what is between its quotes."""

    def character(escape: re.Match[str]) -> str:
        code = escape[1]
        if len(code) > 1:
            return chr(int(code[1:], 16))
        return _ESCAPED.get(code, escape[0])

    if "\\" not in text:
        return text
    # JSON writes some characters as two halves.
    halves = _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass")
    return halves.decode("utf-16", "replace")


class LiteralParser:
    """Parses printed values without evaluating them.

    A call such as ``array([1])`` stands for its argument, and its name is kept in ``callers``.
    """

    def __init__(self, text: str) -> None:
        self.callers: dict[str, None] = {}
        self._scanner = Scanner(text, _TOKENS)

    def values(self) -> list[Any]:
        """Returns all the values in the text."""
        found = []
        while self._scanner.kind != "end":
            found.append(self._value(0))
            limits.check_mentions(len(found))
            if not self._scanner.skip(","):
                self._scanner.skip(";")
        return found

    def _value(self, depth: int) -> Any:
        scanner = self._scanner
        if scanner.kind == "quoted":
            return unescaped(scanner.advance().lstrip("ubr")[1:-1])
        if scanner.text in _CLOSING:
            opening = scanner.advance()
            items, named = self._items(_CLOSING[opening], depth + 1)
            if named and (items or opening != "{"):
                raise fault(scanner.line, "keys and plain values are mixed in one list")
            if opening == "{":
                return SetLiteral(items) if items else named
            return items if opening == "[" else tuple(items)
        if scanner.text in ("...", "…"):
            raise fault(scanner.line, SHORTENED)
        word = BareWord(scanner.value("a value"))
        return self._call(word, depth + 1) if scanner.skip("(") else word

    def _call(self, name: str, depth: int) -> Any:
        line, name = self._scanner.line, name.rpartition(".")[2]
        items, named = self._items(")", depth)
        named = {key: value for key, value in named.items() if key not in _ABOUT_STORAGE}
        self.callers[name] = None
        if len(items) > 1:
            if depth > 1:  # A named tuple, or a class of edges.
                return (*items, named) if named else tuple(items)
            raise fault(line, f"{excerpt(name)} is given more than one list")
        if named:
            return {"edges": items[0], **named} if items else named
        value = items[0] if items else []
        if name in ("set", "frozenset") and isinstance(value, list | tuple):
            return SetLiteral(value)
        return value

    def _items(self, closing: str, depth: int) -> tuple[list[Any], dict[Any, Any]]:
        """Returns the plain and the named items up to the closing bracket.

        Commas may be left out, as NumPy does, but then all of them.
        """
        limits.check_depth(depth)
        scanner = self._scanner
        items: list[Any] = []
        named: dict[Any, Any] = {}
        separators = set()
        while not scanner.skip(closing):
            line, item = scanner.line, self._value(depth)
            if scanner.skip(":") or scanner.skip("="):
                parts = item if isinstance(item, tuple) else (item,)
                if not all(isinstance(part, str) for part in parts) or item in named:
                    raise fault(line, "this key is not a name, or is given twice")
                named[item] = self._value(depth)
            else:
                items.append(item)
            limits.check_mentions(len(items) + len(named))
            if scanner.text != closing:
                separators.add(scanner.skip(","))
                if len(separators) > 1:
                    raise fault(line, f"a comma or {closing} is missing; put names in quotes")
        return items, named
