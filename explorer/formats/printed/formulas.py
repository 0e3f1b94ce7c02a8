"""Reads R formulas, ``effect ~ cause + cause``, inside ggdag's ``dagify(…)`` or one a line."""

import re

from explorer.formats.common import limits
from explorer.formats.common.attributes import role_named
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import BIDIRECTED, FORWARD
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import Scanner, start_of_content, token_pattern
from explorer.formats.tabular.python_literals import STRING

_TOKENS = token_pattern(
    word=r"[\w.\u0300-\u036f]++", arrow=r"=~|~\s?~|~", quoted=rf"{STRING}|`[^`\n]*+`"
)
_CALL = re.compile(r"(?:ggdag::)?dagify\s*+\(")
_NAME = r"(?:[\w.]++|`[^`\n]*+`)"
_FORMULA = re.compile(rf"{_NAME}[^\S\n]*+(?:=~|~~?)[^\S\n]*+{_NAME}[^\S\n]*+(?:[+*:,;#\n]|\Z)")
# The words in an argument that name no variable: c("a", "b"), or nothing at all.
_LIST_WORDS = ("c", "list", "NULL")


def is_formulas(text: str, start: int) -> bool:
    """Whether a call of ``dagify`` or a formula stands at ``start``."""
    if _CALL.match(text, start):
        return True
    # "a~b" alone on a line, or before a comma, is as likely a name.
    found = _FORMULA.match(text, start)
    return found is not None and " " in found[0].strip()


def read(text: str, options: Options) -> Reading:
    builder = Builder("formulas", options)
    call = _CALL.match(text, start_of_content(text))
    inside = "\n" * text.count("\n", 0, call.end()) + text[call.end() :] if call else text
    scanner = Scanner(inside, _TOKENS)
    while not (scanner.skip(")") if call else scanner.kind == "end"):
        line, first = scanner.line, scanner.value("a formula such as y ~ x + z")
        if not (call and scanner.skip("=")):
            _formula(scanner, builder, [first, *_further_terms(scanner)], line)
        else:
            strings, is_computed = _argument(scanner)
            if (role := role_named(first)) and is_computed:
                builder.note(
                    f"The argument {excerpt(first)} was left out, because it is R code and not "
                    "names in quotation marks."
                )
            elif role:
                builder.remarks.roles.add(role, *map(tidy, strings))
            elif first != "coords":
                builder.remarks.unused("graph", first)
        if not (scanner.skip(",") or scanner.skip(";")) and call and scanner.text != ")":
            raise scanner.unexpected("+, a comma or )")
    scanner.expect_end()
    if not call:
        builder.note("Each formula was read as effect ~ cause + cause.")
    return builder.finish()


def _formula(scanner: Scanner, builder: Builder, effects: list[str], line: int) -> None:
    """Reads a formula from its ``~`` on, and adds its edges."""
    if scanner.kind != "arrow":
        raise scanner.unexpected("~")
    sign = scanner.advance()
    if sign == "=~":
        cause = f"=~ makes {excerpt(effects[0])} a latent factor"
        raise fault(line, f"{cause}, but the method assumes no hidden confounders")
    causes = [scanner.value(), *_further_terms(scanner)]
    if scanner.text in ("*", ":", "(", "-", "|"):
        raise fault(scanner.line, f"write each cause as a plain name, without {scanner.text}")
    if "." in causes:
        raise fault(line, "a dot stands for variables that the text does not name")
    limits.check_edges(len(effects) * len(causes))
    for effect in effects:
        builder.node(effect, line)
        # 1 is the intercept, and x ~~ x a variance.
        for cause in causes:
            if cause in ("0", "1"):
                continue
            if sign == "~":
                builder.edge(cause, effect, line, FORWARD)
            elif cause != effect:
                builder.edge(effect, cause, line, BIDIRECTED)


def _further_terms(scanner: Scanner) -> list[str]:
    terms = []
    while scanner.skip("+"):
        terms.append(scanner.value())
    return terms


def _argument(scanner: Scanner) -> tuple[list[str], bool]:
    """Passes over a named argument's value. Returns its strings, and whether R must compute it."""
    strings, depth, is_computed = [], 0, False
    while depth or scanner.text not in (",", ")"):
        if scanner.kind == "end" or scanner.text in ('"', "'"):
            raise scanner.unexpected(")")
        if scanner.text in ("(", "["):
            depth += 1
        elif scanner.text in (")", "]"):
            depth -= 1
        limits.check_depth(depth)
        if scanner.kind == "quoted":
            strings.append(scanner.value())
        else:
            is_computed |= scanner.kind == "word" and scanner.text not in _LIST_WORDS
            scanner.advance()
    return strings, is_computed
