"""Recognises the further header rows under the names of a table of data.

They hold units, or the questions and the ids that a survey's export adds.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence

from explorer.data.cells import MISSING, is_date, is_number
from explorer.formats.common.names import some_of
from explorer.formats.common.results import Note
from explorer.formats.tabular.rows import Row

# Label rows are judged against this many rows below them.
COMPARED_ROWS = 200
_COUNTS_OF_ROWS = (
    "One further header row was",
    "Two further header rows were",
    "Three further header rows were",
)
_MOST_LABEL_ROWS = len(_COUNTS_OF_ROWS)
# A row holds labels if a row of data has less than this chance of being so unlike the others.
_UNLIKELY = 0.005
_QUALTRICS_ID = '{"ImportId"'
_SURVEY_MONKEY_LABELS = frozenset({"Response", "Open-Ended Response"})
_SURVEY_MONKEY_ID = re.compile(r"respondent[ _]?id", re.IGNORECASE)
_LONGEST_QUESTION = 200


def label_rows(header: Row, body: Sequence[Row]) -> Sequence[Row]:
    """Returns the rows at the top of ``body`` that describe the columns and hold no data."""
    top = body[:_MOST_LABEL_ROWS]
    for count, row in enumerate(top, start=1):
        if any(cell.startswith(_QUALTRICS_ID) for cell in row.cells):
            return top[:count]
    count = int(bool(top) and are_questions_and_parts(header, top[0]))
    data = body[_MOST_LABEL_ROWS:COMPARED_ROWS]
    while count < len(top) and _holds_labels(top[count], body[count + 1 : count + 4], data):
        count += 1
    return top[:count]


def label_notes(rows: Sequence[Row]) -> list[Note]:
    """Returns the note that these rows were skipped, if there are any."""
    if not rows:
        return []
    cells = some_of([cell for row in rows for cell in row.cells if cell])
    return [Note(f"{_COUNTS_OF_ROWS[len(rows) - 1]} skipped, as labels or units: {cells}.")]


def are_questions_and_parts(upper: Row, lower: Row) -> bool:
    """Whether two rows are SurveyMonkey's header: its questions, and under them their parts."""
    if lower.cell(0) or not upper.cell(0):
        return False
    has_its_labels = not lower.cell(1) and not _SURVEY_MONKEY_LABELS.isdisjoint(lower.cells)
    has_its_id = _SURVEY_MONKEY_ID.fullmatch(upper.cell(0))
    return has_its_labels or bool(has_its_id and not any(map(is_number, lower.cells)))


def names_of(header: Row, labels: Sequence[Row]) -> list[str]:
    """Returns the header's cells. Under a question that spans columns, each gets its part added."""
    if not (labels and are_questions_and_parts(header, labels[0])):
        return header.cells
    width = max(len(header.cells), len(labels[0].cells))
    names, question = [], ""
    for column in range(width):
        own, part = header.cell(column), labels[0].cell(column)
        question = own or question
        spans = not own or (not header.cell(column + 1) and labels[0].cell(column + 1))
        has_part = spans and part and part not in _SURVEY_MONKEY_LABELS
        names.append(f"{question[:_LONGEST_QUESTION]}: {part}" if has_part else own)
    return names


def _holds_labels(row: Row, next_rows: Sequence[Row], data: Sequence[Row]) -> bool:
    if any(map(is_number, row.cells)):
        return False
    return _is_words_over_numbers(row, next_rows) or _is_unlike(row, data)


def _is_words_over_numbers(row: Row, next_rows: Sequence[Row]) -> bool:
    """Whether a row has words over most columns of numbers, which a short table also shows."""
    over_numbers = [
        cell
        for column, cell in enumerate(row.cells)
        if len(next_rows) > 2 and all(is_number(below.cell(column)) for below in next_rows)
    ]
    words = sum(cell.casefold() not in MISSING for cell in over_numbers)
    return len(over_numbers) > 1 and 2 * words > len(over_numbers)


def _is_unlike(row: Row, data: Sequence[Row]) -> bool:
    """Whether no cell recurs in its column, although new values are rare in several of them."""
    chances = []
    for column, cell in enumerate(row.cells):
        if cell.casefold() in MISSING:
            continue
        below = (other.cell(column) for other in data)
        seen = Counter(_class_of(text) for text in below if text.casefold() not in MISSING)
        if _class_of(cell) in seen:
            return False
        # The Good–Turing estimate of the chance that a cell holds a new value.
        chances.append((list(seen.values()).count(1) + 1) / (seen.total() + 1))
    # Ids and free text are always new, which shows nothing.
    telling = [chance for chance in chances if chance < 0.5]
    return len(telling) > 1 and math.prod(telling) < _UNLIKELY


def _class_of(cell: str) -> str:
    """Returns one text for all numbers, one for all dates, and any other cell as it is."""
    if is_number(cell):
        return "0"
    return "00:00" if is_date(cell) else cell
