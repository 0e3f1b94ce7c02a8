"""An amount of money as it stands in a sentence."""

import math
import unicodedata


def money(amount: float, currency: str = "") -> str:
    """A sign goes before the number, and a word after it.

    A price keeps its cents, and an average has only as many digits as are worth reading.

    >>> money(1200.5, "€"), money(1741.2468, "€"), money(3.14159), money(12, "CHF"), money(0.00123)
    ('€1,200.50', '€1,741', '3.14', '12 CHF', '0.00123')
    """
    is_price = math.isclose(amount, round(amount, 2), rel_tol=1e-12)
    if amount and abs(amount) < 0.1:
        number = f"{amount:.{2 - math.floor(math.log10(abs(amount)))}f}".rstrip("0")
    elif abs(amount) >= (10 if currency else 100) and not is_price:
        number = f"{amount:,.0f}"
    else:
        number = f"{amount:,.2f}".removesuffix(".00")
        number = number if currency or "." not in number else number.rstrip("0")
    if currency[-1:] and unicodedata.category(currency[-1]) == "Sc" and currency[0] != "k":
        return currency + number
    return f"{number} {currency}".rstrip()
