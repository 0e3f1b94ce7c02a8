"""The reasons to doubt a learned graph: signs that the method's assumptions do not hold."""

import re
from collections.abc import Iterator
from math import comb, erfc, log, sqrt

import numpy as np

from explorer.data.dependence import residuals
from explorer.data.learning.curves import curved_relations
from explorer.data.learning.dependent_rows import dependent_rows, repeated_rows
from explorer.data.preparing.kinds import count_column
from explorer.data.preparing.missing_codes import likely_codes, likely_codes_text
from explorer.data.preparing.selection import Selection
from explorer.data.table import Table, standardised
from explorer.data.thresholds import FEWEST_ROWS
from explorer.engine.graphs.dags import Dag
from explorer.engine.phrases import listing, plural

_FEW_ROWS, _FEW_ROWS_PER_VARIABLE, _FEW_ROWS_PER_CELL = 100, 5, 3
_JUDGED_ROWS = 5_000
# A graph is dense if its variables have this many neighbours on average, or if it has this many
# variables and joins this share of their pairs.
_DENSE_DEGREE, _DENSE_SIZE, _DENSE_SHARE = 7, 8, 0.6
_SAMPLE_NAME = re.compile(
    r"(?:sample|patient|subject|participant|donor|mouse|gsm|srr|tcga)[\W_]*[0-9].*|.*rep[\W_]*[0-9]+"
)
_FEATURE_NAME = re.compile(r"(?:gene|probe|transcript|protein|metabolite|feature|variable)s?\b")
_ALIKE = 0.75


def all_cautions(selection: Selection, table: Table, dag: Dag) -> list[str]:
    """Returns every caution about the best ``dag``, which was found on ``table``."""
    cautions, sample = cautions_about_rows(selection), table.at_most(_JUDGED_ROWS)
    if codes := likely_codes(selection.variables):
        remedy = "If so, declare that, or the graph may have false edges."
        cautions.insert(0, f"{likely_codes_text(codes)} {remedy}")
    dependence = [*repeated_rows(selection), *dependent_rows(selection, table.names, dag)]
    # Dependent rows and undeclared codes both make curves appear where there are none.
    curves = () if dependence or codes else curved_relations(sample, dag)
    return [*cautions, *dependence, *curves, *_exact_relations(sample, dag), *_dense_graph(dag)]


def cautions_about_rows(selection: Selection) -> list[str]:
    """Returns the cautions that the rows are not separate observations, or are too few."""
    if selection.is_used.sum() < FEWEST_ROWS or selection.row_counter:
        return []
    checks = (_variables_in_rows, _table_of_counts, _pooled_experiments, _too_few_rows)
    return [caution for check in checks for caution in check(selection)]


def _variables_in_rows(selection: Selection) -> Iterator[str]:
    """Looks for columns that are named like samples, or that are numbered and alike."""
    numbers = [column for column in selection.variables if not column.words]
    if len(numbers) < max(3, len(selection.variables)):
        return
    first = selection.columns[0]
    has_row_names = bool(first.words) and first.distinct > 0.9 * len(first.values)
    title = str(first.name).casefold().replace("_", " ")
    named_as_samples = sum(bool(_SAMPLE_NAME.fullmatch(str(c.name).casefold())) for c in numbers)
    are_numbered = all(str(column.name)[-1:].isdigit() for column in numbers)
    if (
        2 * named_as_samples > len(numbers)
        or (has_row_names and _FEATURE_NAME.match(title))
        or ((has_row_names or are_numbered) and len(numbers) > 3 and _are_alike(selection))
    ):
        yield (
            f"The variables may be in the rows, since {listing((c.name for c in numbers), 3)} look "
            "like samples. If so, a graph of them means nothing: transpose the table, so that "
            "each column is a variable."
        )


def _are_alike(selection: Selection) -> bool:
    """Whether all the variables have much the same value within each row."""
    rows = np.flatnonzero(selection.is_used)[:_JUDGED_ROWS]
    values = np.nan_to_num([column.values[rows] for column in selection.variables])
    scaled = standardised(values.ravel()).reshape(values.shape)
    return bool(scaled.mean(axis=0).var() > _ALIKE + (1 - _ALIKE) / len(values))


def _table_of_counts(selection: Selection) -> Iterator[str]:
    column = count_column(selection.variables)
    if column and column.name not in selection.kinds:
        yield (
            f"This may be a table of counts: the columns other than {column.name} list each "
            f"combination of their values once. If {column.name} counts rows, the graph is wrong; "
            "repeat each line that many times."
        )


def _pooled_experiments(selection: Selection) -> Iterator[str]:
    if markers := selection.possible_markers:
        yield (
            f"The rows may come from several experiments, judging by {listing(markers)}. If "
            "so, say which rows were only observed: pooling gives false edges."
        )


def _too_few_rows(selection: Selection) -> Iterator[str]:
    variables, used = selection.variables, selection.is_used
    rows, size = int(used.sum()), len(variables)
    levels = sorted(c.distinct for c in variables if selection.kind(c) == "category")
    wanted = max(_FEW_ROWS, _FEW_ROWS_PER_VARIABLE * size)
    if rows < wanted:
        # The search adds an edge once its chi-squared statistic passes 2 ln n.
        by_chance = comb(size, 2) * erfc(sqrt(log(rows) * (rows - 3) / rows))
        harm = "expect missing edges and wrong arrows"
        if by_chance >= 2:
            harm = (
                f"many edges will be false, about {by_chance:.0f} of them by chance alone, and "
                "true ones will be missing"
            )
        yield f"{rows:,} rows are too few for {plural(size, 'variable')}: {harm}."
    elif len(levels) > 1 and rows < _FEW_ROWS_PER_CELL * levels[-1] * levels[-2]:
        yield (
            f"{rows:,} rows are too few for variables with {levels[-1]} and {levels[-2]} "
            "categories: expect missing edges."
        )
    elif selection.keeps_incomplete_rows:
        filled = np.array([~np.isnan(column.values[used]) for column in variables], np.float32)
        shared = filled @ filled.T
        one, other = np.unravel_index(shared.argmin(), shared.shape)
        if shared[one, other] < min(_FEW_ROWS, rows / 5):
            names = listing(dict.fromkeys(variables[at].name for at in (one, other)))
            yield (
                f"Too few rows have values for {names} (only {int(shared[one, other]):,}): expect "
                "missing and false edges there."
            )


def _exact_relations(table: Table, dag: Dag) -> Iterator[str]:
    for child, parents in enumerate(dag):
        # With few rows, enough parents fit anything exactly.
        if not 0 < 3 * len(parents) < table.rows:
            continue
        if residuals(table, [child], sorted(parents))[0].var() < 1e-8:
            others = listing(table.names[parent] for parent in sorted(parents))
            yield (
                f"{table.names[child]} follows exactly from {others}, so the edges around them "
                "cannot be trusted; leave out whichever was computed from the others."
            )


def _dense_graph(dag: Dag) -> Iterator[str]:
    size, edges = len(dag), sum(map(len, dag))
    joins_most = size >= _DENSE_SIZE and edges >= _DENSE_SHARE * comb(size, 2)
    if joins_most or 2 * edges >= _DENSE_DEGREE * size:
        yield (
            f"The graph is very dense: {edges:,} edges join {size} variables. The search is "
            "unreliable on such graphs, and hidden common causes also give them, so many of the "
            "edges may be false."
        )
