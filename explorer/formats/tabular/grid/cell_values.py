"""What the cells of a graph's table stand for, where they are not names."""

from collections.abc import Collection
from functools import lru_cache

from explorer.data.cells import plain_number
from explorer.formats.common.marks import FALSE_WORDS, TRUE_WORDS

# What people put on a matrix's diagonal instead of a zero.
NO_VALUE = frozenset({"", "-", "–", "—", "NA", "NaN", "nan"})

_LONGEST_CACHED = 100


def is_plain_number(cell: str) -> bool:
    return cell.isdecimal() or plain_number(cell) is not None


def cell_value(cell: str) -> float | None:
    """Returns a cell's number, 1 for TRUE, 0 for FALSE or a blank, and None for other text."""
    return _cached_value(cell) if len(cell) < _LONGEST_CACHED else None


# A matrix repeats a few texts millions of times.
@lru_cache(maxsize=1024)
def _cached_value(cell: str) -> float | None:
    word = cell.lower()
    if word in TRUE_WORDS:
        return 1.0
    if word in FALSE_WORDS or not word:
        return 0.0
    return plain_number(cell)


def is_word(cell: str) -> bool:
    """Whether a cell holds text that is no number, truth value or sign of a missing value."""
    return cell_value(cell) is None and cell not in NO_VALUE


def mostly_words(cells: Collection[str]) -> bool:
    return 2 * sum(map(is_word, cells)) > len(cells)
