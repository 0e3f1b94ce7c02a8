"""Writes an amount of money as it stands in a sentence."""

import math
import unicodedata


def money(amount: float, currency: str = "") -> str:
    """Returns the amount with its currency: a sign before the number, or a word after it.

    A price keeps its cents, and an average has only as many digits as are worth reading.

    >>> money(1200.5, "€"), money(1741.2468, "€"), money(3.14159), money(12, "CHF"), money(0.00123)
    ('€1,200.50', '€1,741', '3.14', '12 CHF', '0.00123')
    """
    number = _number(amount, has_currency=bool(currency))
    if not currency:
        return number
    # "k€" counts thousands, and follows the number as a word does.
    is_sign = unicodedata.category(currency[-1]) == "Sc" and not currency.startswith("k")
    return currency + number if is_sign else f"{number} {currency}".rstrip()


def _number(amount: float, has_currency: bool) -> str:
    if 0 < abs(amount) < 0.1:
        decimals_for_three_digits = 2 - math.floor(math.log10(abs(amount)))
        return f"{amount:.{decimals_for_three_digits}f}".rstrip("0")
    is_whole_cents = math.isclose(amount, round(amount, 2), rel_tol=1e-12)
    if abs(amount) >= (10 if has_currency else 100) and not is_whole_cents:
        return f"{amount:,.0f}"
    with_cents = f"{amount:,.2f}"
    if has_currency:
        return with_cents.removesuffix(".00")
    return with_cents.rstrip("0").removesuffix(".")
