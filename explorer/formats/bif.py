"""The Bayesian Interchange Format, and its JavaBayes dialect. Only the structure is read."""

import re

from explorer.formats.builder import Builder, fault
from explorer.formats.names import shown, some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading

_STRING_OR_COMMENT = re.compile(r'"[^"\n]*+"|//[^\n]*+|/\*.*?(?:\*/|\Z)', re.DOTALL)
_BLOCK_PART = re.compile(r'"[^"\n]*+"|[{}]')
_HEADING = re.compile(
    r'network\b[^{}]*+|variable\s++(?P<name>"[^"]*+"|[^\s"]++)'
    r"|probability\s*+\((?P<family>.*)\)",
    re.IGNORECASE | re.DOTALL,
)
_NAME = re.compile(r'"[^"]*+"|[^\s,|"]++')


def read(text: str, options: Options) -> Reading:
    builder = Builder("bif", options)
    without_table: dict[str, None] = {}
    families = []
    for line, heading in _block_headings(_STRING_OR_COMMENT.sub(_drop_comment, text)):
        match = _HEADING.fullmatch(heading)
        if match is None or (match["family"] is not None and not _NAME.search(match["family"])):
            raise fault(line, f"{shown(heading)} is not a variable or a probability block")
        if match["name"]:
            without_table[builder.declare(match["name"].strip('"'), line)] = None
        elif match["family"]:
            families.append((line, match["family"]))
    for line, family in families:
        child, *parents = (
            builder.declared(name.strip('"'), line) for name in _NAME.findall(family)
        )
        without_table.pop(child, None)
        for parent in parents:
            builder.edge(parent, child, line)
    if without_table:
        missing = some_of(list(without_table))
        builder.notes.append(Note(f"No probability block gives the parents of {missing}."))
    return builder.finish()


def _drop_comment(match: re.Match[str]) -> str:
    return match[0] if match[0].startswith('"') else " " + "\n" * match[0].count("\n")


def _block_headings(text: str) -> list[tuple[int, str]]:
    """What stands before each outermost brace, with its line."""
    headings = []
    depth = start = counted = 0
    line = 1
    for match in _BLOCK_PART.finditer(text):
        if match[0] == "{":
            if depth == 0:
                heading = text[start : match.start()].lstrip().lstrip(";").lstrip()
                begins = match.start() - len(heading)
                line += text.count("\n", counted, begins)
                counted = begins
                headings.append((line, heading.rstrip()))
            depth += 1
        elif match[0] == "}":
            if depth == 0:
                raise fault(text.count("\n", 0, match.start()) + 1, "a } closes nothing")
            depth -= 1
            start = match.end()
    if depth or text[start:].replace(";", "").strip():
        raise fault(text.rstrip().count("\n") + 1, "the file ends in the middle of a block")
    return headings
