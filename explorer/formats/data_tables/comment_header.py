"""Finds the names of the columns in a comment above the data, where numpy.savetxt puts them."""

import csv
import io
import re
from itertools import islice

from explorer.data.cells import is_number
from explorer.formats.common.names import is_prose, some_of, words_of
from explorer.formats.common.plain_names import is_clause
from explorer.formats.common.results import Note
from explorer.formats.data_tables.header import data_header
from explorer.formats.tabular.rows import split, tidy_rows

# "#,a,b" and "# of visits,cost" are ordinary headers.
_COMMENTS = re.compile(r"(?:\s*+(?:#++|%++(?= ))(?![,;|]|\t| of\b)[^\n]*+\n)++")
# The sign of the comment, and any words that introduce the names.
_LEAD = re.compile(r"\s*+[#%]*+\s*+(?:(?:col\w*|fields|header|names|variables)\s*+[:=])?", re.I)
_JOINING_WORDS = words_of("and by for from in of on the to using via with")
_JUDGED_ROWS = 50
_JUDGED_COMMENTS = 3


def with_comment_as_header(text: str, delimiter: str, stated: str | None) -> tuple[str, list[Note]]:
    """Returns the text with its opening comments made blank, except one that names the columns.

    That one becomes an ordinary header, if the table has no other and ``stated`` is not "no".
    """
    comments = _COMMENTS.match(text)
    if comments is None:
        return text, []
    lines, table = comments[0].split("\n")[:-1], text[comments.end() :]
    kept, notes = [""] * len(lines), []
    top = tidy_rows(islice(split("\n" * len(lines) + table, delimiter), len(lines) + _JUDGED_ROWS))
    if top and stated != "no" and not data_header(top, None).cells:
        width = max(len(row.cells) for row in top)
        nearest = reversed(lines[-_JUDGED_COMMENTS:])
        candidates = (_names_in(line, delimiter, width) for line in nearest)
        if names := next(filter(None, candidates), None):
            kept[-1] = _as_line(names, delimiter)
            said = f"The comment above the table was read as its header: {some_of(names)}."
            notes.append(Note(said, "Leave it out", "header", "no"))
    return "\n".join([*kept, table]), notes


def _names_in(comment: str, delimiter: str, width: int) -> list[str]:
    """Returns a name for each column if the comment lists them, with any separator."""
    listed = _LEAD.sub("", comment, count=1).strip()[: csv.field_size_limit()]
    for separator in dict.fromkeys((delimiter, ",", "\t", ";", " ")):
        cells = next(csv.reader([listed], delimiter=separator, skipinitialspace=True), [])
        names = [cell.strip() for cell in cells]
        # Sentences have spaces after their commas, and programs seldom write them.
        could_be_prose = separator == " " or f"{separator} " in listed
        if len(names) == width and all(map(_could_be_name, names)):
            return [] if could_be_prose and _reads_as_prose(listed, separator) else names
    return []


def _could_be_name(cell: str) -> bool:
    is_setting = "=" in cell or ": " in cell or cell.endswith((":", ","))
    is_unit = cell.startswith(("(", "["))
    is_other = is_setting or is_unit or is_number(cell) or is_prose(cell)
    return any(map(str.isalpha, cell)) and not is_other


def _reads_as_prose(text: str, separator: str) -> bool:
    first, *others = words = text.replace(separator, " ").split()
    if is_clause(text) or not _JOINING_WORDS.isdisjoint(words[1:-1]):
        return True
    has_sentence_case = first.istitle() and all(w.islower() and len(w) > 2 for w in others)
    return separator == " " and has_sentence_case and len(first) > 3


def _as_line(names: list[str], delimiter: str) -> str:
    line = io.StringIO()
    csv.writer(line, delimiter=delimiter, quoting=csv.QUOTE_ALL, lineterminator="").writerow(names)
    return line.getvalue()
