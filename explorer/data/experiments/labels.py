"""Matches the labels of a variable's categories in an experiment's table to the observed ones."""

from dataclasses import replace

from explorer.data.preparing.columns import Column, folded
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import listing

# Labels this common in one table are not absent from the other by chance.
_COMMON_SHARE, _COMMON_ROWS = 0.1, 5


def with_observed_labels(before: Column, after: Column) -> tuple[Column, list[str]]:
    """Returns the experiment's column with the observed spelling of its labels, and notes.

    Labels are matched if they differ only in capitals, width or a final full stop. If the tables
    seem to name the same categories in other ways, they are refused.
    """
    spellings: dict[str, list[str]] = {}
    for label in before.labels():
        spellings.setdefault(folded(label), []).append(label)
    alike = {word: spellings.get(folded(word), []) for word in after.words}
    respelled = {w: same[0] for w, same in alike.items() if len(same) == 1 and w not in same}
    notes = []
    if respelled:
        after = replace(after, words=tuple(respelled.get(word, word) for word in after.words))
        pairs = (f"“{word}” to “{observed}”" for word, observed in respelled.items())
        notes.append(f"The experiment's labels of {before.name} were matched: {listing(pairs, 4)}.")
    new, gone = _labels_only_in(after, before), _labels_only_in(before, after)
    # More than two numbers may well be steps of a scale along which the experiment moved.
    are_names = before.words or after.words or before.distinct == after.distinct == 2
    shares_none = len(new) == len(set(after.labels()))
    if are_names and (shares_none or (_are_common(new, after) and _are_common(gone, before))):
        raise ExplorerError(
            f"The tables name the categories of {before.name} differently: the observed rows have "
            f"{_quoted(gone)}, and the experiment has {_quoted(new)}. Use the same labels in both."
        )
    if new and are_names:
        notes.append(f"Only the experiment's {before.name} has {_quoted(new)}.")
    return after, notes


def _labels_only_in(column: Column, other: Column) -> list[str]:
    theirs = set(other.labels())
    return [label for label in dict.fromkeys(column.labels()) if label not in theirs]


def _are_common(labels: list[str], column: Column) -> bool:
    levels, counts = column.tally
    rows = sum(n for level, n in zip(levels, counts, strict=True) if column.label(level) in labels)
    return bool(rows >= max(_COMMON_ROWS, _COMMON_SHARE * counts.sum()))


def _quoted(labels: list[str]) -> str:
    return listing((f"“{label[:30]}”" for label in labels), 5)
