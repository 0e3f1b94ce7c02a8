"""The limits of a table, and the levels at which data counts as weak or decisive.

Pages and reports need these without the cost of importing pandas.
"""

from explorer.engine.errors import ExplorerError

MAX_VARIABLES = 100
MAX_ROWS = 200_000
# Before constant and id columns are left out.
MAX_COLUMNS = 500
MAX_CATEGORIES = 50
FEWEST_ROWS = 10
# A scale from 0 to 10 has this many steps. A column with more values is one of numbers.
MOST_STEPS = 11
# Outside learning, a scale with no more steps than this is taken step by step, as categories.
FEW_STEPS = 7

RESAMPLES = 30
WEAK_SUPPORT = 0.7
DECISIVE = 0.95
# The level of the confidence interval around an estimated effect.
INTERVAL_LEVEL = 0.95


def check_shape(rows: int, columns: int) -> None:
    """Refuses a table with too many rows or columns."""
    if rows > MAX_ROWS:
        raise ExplorerError(
            f"The table is past the limit of {MAX_ROWS:,} rows; use a random sample of them."
        )
    if columns > MAX_COLUMNS:
        raise too_many_variables(columns)


def too_many_variables(count: int) -> ExplorerError:
    return ExplorerError(
        f"The table has {count:,} variables, past the limit of {MAX_VARIABLES}; leave some out."
    )


def verdict(probability: float) -> bool | None:
    """Returns True or False for a decisive probability, and None where the data cannot tell."""
    return None if 1 - DECISIVE < probability < DECISIVE else probability > 0.5


def shown_probability(probability: float) -> str:
    """Writes a probability, never as 0 or 1 and never rounded up to a level it does not reach."""
    if not 0.001 <= probability <= 0.999:
        return "over 0.999" if probability > 0.5 else "under 0.001"
    digits = 2 if 0.01 <= probability <= 0.99 else 3
    towards_half = int((probability - 0.5) * 10**digits + (1e-9 if probability > 0.5 else -1e-9))
    return f"{0.5 + towards_half / 10**digits:.{digits}f}"
