"""Finds a graph's text inside a console transcript, a Markdown page or a script."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt
from explorer.formats.common.record import Format
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.python_literals import unescaped

_PROMPT = re.compile(
    r"\s*+(?:(?:>>>|>|In \[\d*+\]:) [^\n]*+\n(?:(?:\.\.\.:?|\+(?! \d++/)) [^\n]*+\n)*+\s*+)++"
)
_OUTPUT_LABEL = re.compile(r"\A(\s*+)Out ?\[\d++\]:")
_PROMPT_SIGN = re.compile(r"^[^\S\n]*+(?:>>>|\.\.\.|[>+]) ", re.MULTILINE)
_FENCE = re.compile(r"^[^\S\n]*+(?:```++|~~~++)[^\S\n]*+\{?(\w*+)[^\n`]*+$", re.MULTILINE)
_IN_SCRIPT = re.compile(
    r"#[^\n]*+|(?P<formulas>(?<![\w.])dagify\s*+\()|(?P<bracket>[()])"
    r"|(?P<call>(?<!\w)(?:dagitty|from_dagitty|model2network)\s*+\(\s*+(?:\w++\s*+=\s*+)?)?"
    r'''(?P<string>"""[\s\S]*?(?:"""|\Z)|\'\'\'[\s\S]*?(?:\'\'\'|\Z)'''
    r"""|"(?:[^"\\]|\\[\s\S])*+"?|(?<!\w\w)'(?:[^'\\]|\\[\s\S])*+'?)"""
)
_SCRIPT_SIGN = re.compile(r"""dagify|(?:[(=]|<-)\s*+r?["']""")
_MODEL_SIGN = re.compile(r"[{\[]|->|<-|--")
_BEFORE_A_VALUE = re.compile(r"(?:\w\(|=|<-)\s*+r?\Z")
# What a script may hold beside the graph without changing it.
_HARMLESS = re.compile(
    r"(?:\s++|#[^\n]*+|(?:library|require)\([^()\n]*+\)|(?:import|from)\s[^\n]*+|[;)]"
    r"""|[\w.]++\s*+(?:<-|=)\s*+|[\w.:]++\(\s*+(?=\0|\w++\s*+=|[\w.:]++\(\s*+\0)|r?\0)*+"""
)
_BNLEARN_MODEL = re.compile(r"\n[^\S\n]*+model:[^\S\n]*+\n([^:]*+(?::(?!\s)[^:]*+)*+):")
_BNLEARN = re.compile(r"\s*+(?:Bayesian network learned via|Random/Generated Bayesian network)")

_Declared = Callable[[str], Format | None]


class GraphText(NamedTuple):
    """A graph's own text, with blank lines in front so that its lines keep their numbers.

    ``format`` is set if what surrounds the text settles it.
    """

    text: str
    format: str | None = None
    notes: tuple[Note, ...] = ()


def without_prompts(text: str) -> GraphText:
    """Returns a console's output without the commands above it, and without knitr's marks."""
    for mark in ("##", "#>"):
        if text.lstrip().startswith(mark) and all(
            line.startswith(mark) for _, line in filled_lines(text)
        ):
            return GraphText(re.sub(rf"(?m)^[^\S\n]*+{mark} ?", "", text))
    text = _OUTPUT_LABEL.sub(r"\1", text)
    commands = _PROMPT.match(text + "\n")
    if commands is None:
        return GraphText(text)
    if not text[commands.end() :].strip():
        return GraphText(_PROMPT_SIGN.sub("", text))
    # The first line of a printed table is indented.
    end = len(commands[0].rstrip(" \t"))
    output = _OUTPUT_LABEL.sub(r"\1", text[end:])
    note = Note(f"The command above the output was left out: {excerpt(commands[0].strip())}.")
    return GraphText("\n" * commands[0].count("\n") + output, None, (note,))


def find(text: str, declared: _Declared) -> GraphText | None:
    """Returns the one graph inside a bnlearn summary, a Markdown page or a script, if any.

    ``declared`` gives the format that a text's opening words state, if any.
    """
    if _BNLEARN.match(text):
        return _bnlearn_summary(text)
    if fenced := list(_in_markdown(text, declared)):
        return _only(fenced)
    return _only(list(_in_script(text, declared))) if _SCRIPT_SIGN.search(text) else None


def _only(found: list[tuple[int, GraphText]]) -> GraphText | None:
    """Returns the graph that was found, moved down to its line. Several graphs are refused."""
    if not found:
        return None
    if len(found) > 1:
        lines = " and ".join(str(line) for line, _ in found[:2])
        raise ExplorerError(f"The text holds several graphs, on lines {lines}; paste one of them.")
    [(line, graph)] = found
    return graph._replace(text="\n" * (line - 1) + graph.text)


def _bnlearn_summary(text: str) -> GraphText:
    model = _BNLEARN_MODEL.search(text)
    if model is None or "directed graph]" in model[1]:
        raise ExplorerError("This summary from bnlearn lists no arcs; paste what arcs(…) gives.")
    blocks = model[1][: model[1].rfind("]") + 1]
    return GraphText("\n" * text.count("\n", 0, model.start(1)) + blocks, "modelstring")


def _in_markdown(text: str, declared: _Declared) -> Iterator[tuple[int, GraphText]]:
    """Yields the first two fenced diagrams, each with the line on which it starts."""
    fences = _FENCE.finditer(text)
    count = 0
    for opening, closing in zip(fences, fences, strict=False):
        inside = text[opening.end() + 1 : closing.start()]
        format = declared(inside)
        if count < 2 and format and format.is_found_in_markdown:
            count += 1
            line = text.count("\n", 0, opening.end()) + 2
            note = Note(f"Of the Markdown, only the diagram from line {line} on was read.")
            yield line, GraphText(inside, format.name, (note,))


def _in_script(text: str, declared: _Declared) -> Iterator[tuple[int, GraphText]]:
    """Yields the first two graphs in a script, each with the line on which it starts."""
    count = 0
    for start, end, inside, format in _script_pieces(text, declared):
        if format and count < 2:
            count += 1
            line = text.count("\n", 0, start) + 1
            rest = f"{text[:start].removesuffix('ggdag::')}\0{text[end:]}"
            note = Note(f"Of the script, only the graph on line {line} was read; nothing was run.")
            yield line, GraphText(inside, format, () if _HARMLESS.fullmatch(rest) else (note,))


def _script_pieces(text: str, declared: _Declared) -> Iterator[tuple[int, int, str, str | None]]:
    """Yields the start, end, text and format of each string and each call of ``dagify``."""
    open_brackets = start = 0
    for token in _IN_SCRIPT.finditer(text):
        if open_brackets:
            if token["bracket"] == ")":
                open_brackets -= 1
            elif token["bracket"] or token["call"] or token["formulas"]:
                open_brackets += 1
            if not open_brackets:
                yield start, token.end(), text[start : token.end()], "formulas"
        elif token["formulas"]:
            open_brackets, start = 1, token.start()
        elif written := token["string"]:
            quotes = written[:3] if written[:3] in ('"""', "'''") else written[0]
            inside = unescaped(written.removeprefix(quotes).removesuffix(quotes))
            format = _format_of_string(token, inside, declared)
            yield token.start("string"), token.end(), inside, format
    if open_brackets:
        raise fault(text.count("\n", 0, start) + 1, "the bracket of dagify( is never closed")


def _format_of_string(token: re.Match[str], inside: str, declared: _Declared) -> str | None:
    """Returns the format of a string in a script, by the call around it or by its own words."""
    if token["call"] and _MODEL_SIGN.search(inside):
        return "modelstring" if token["call"].startswith("model2") else "dagitty"
    start = token.start("string")
    is_a_value = _BEFORE_A_VALUE.search(token.string[max(0, start - 40) : start])
    format = declared(inside) if is_a_value and inside.rstrip().endswith(("}", "]")) else None
    return format.name if format and format.is_found_in_scripts else None
