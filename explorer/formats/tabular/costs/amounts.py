"""One amount as people write it: ``€1.200,50``, ``$1,200``, ``1 200 kr``, ``10k``."""

import math
import re
import unicodedata
from dataclasses import dataclass

_CODES = (
    "EUR USD GBP CHF JPY CNY RMB INR CAD AUD NZD SGD HKD TWD KRW SEK NOK DKK ISK PLN CZK HUF RON "
    "RUB UAH TRY ILS AED SAR ZAR NGN KES EGP BRL MXN ARS CLP COP IDR MYR THB PHP VND PKR"
)
_WORDS = "kr zł Kč Ft Fr SFr Rs Rp RM R lei \u0440\u0443\u0431 грн 円 元 원"
_CURRENCIES = {word.casefold(): word for word in f"{_CODES} {_WORDS}".split()} | {
    **dict.fromkeys(("eur", "euro", "euros"), "€"),
    **dict.fromkeys(("usd", "us$", "$us", "dollar", "dollars"), "$"),
    **dict.fromkeys(("gbp", "pound", "pounds"), "£"),
}
_PARTS = re.compile(
    r"(?P<before>[^\d]*?)(?P<number>[.,]?\d(?:[\d.,' ]*\d)?)(?P<power>[eE][-+]?\d{1,3})?"
    r"(?:[.,][-–—]{0,2})?(?P<thousand>[kK](?![^\W\d]))?(?P<after>[^\d]*)"
)
# Groups of three, or of two before the last, as in India.
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
_LONGEST = 60


@dataclass(frozen=True)
class Amount:
    """``values`` has the amount under each decimal mark with which it can be read."""

    values: dict[str, float]
    currency: str = ""

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.values.values())) > 1


def currency_in(word: str) -> str:
    """The usual way to write the currency that ``word`` names, or nothing."""
    word = word.strip(" .")
    if word.casefold() in _CURRENCIES:
        return _CURRENCIES[word.casefold()]
    is_sign = 0 < len(word) <= 3 and unicodedata.category(word[-1]) == "Sc"
    return word if is_sign and (len(word) == 1 or re.fullmatch("[A-Z]+", word[:-1])) else ""


def amount_in(cell: str) -> Amount | None:
    text = unicodedata.normalize("NFKC", cell[: _LONGEST + 1]).replace("’", "'").strip()
    if len(cell) > _LONGEST or not (parts := _PARTS.fullmatch(text)):
        return None
    around = f"{parts['before']} {parts['after']}"
    # Accountants put a negative amount in brackets.
    sign = -1 if re.search(r"[-−–]|^\(.*\)$", around) else 1
    words = re.sub(r"[-−–+()]", " ", around).split()
    currencies = set(map(currency_in, words))
    if "" in currencies or len(currencies) > 1:
        return None
    scale = sign * (1000 if parts["thousand"] else 1)
    values = {
        mark: scale * float(plain + (parts["power"] or ""))
        for mark in ".,"
        if (plain := _plain(parts["number"], mark, grouped=not parts["power"]))
    }
    if not values or not all(map(math.isfinite, values.values())):
        return None
    return Amount(values, "".join(currencies))


def _plain(number: str, mark: str, grouped: bool) -> str:
    """The number as Python writes it, if ``mark`` can be its decimal mark."""
    whole, _, fraction = number.partition(mark)
    if fraction and not fraction.isdecimal():
        return ""
    if whole and not whole.isdecimal() and not (grouped and _GROUPED.fullmatch(whole)):
        return ""
    return f"{re.sub(r'[^0-9]', '', _ascii(whole))}.{_ascii(fraction)}0"


def _ascii(digits: str) -> str:
    return "".join(str(unicodedata.decimal(letter, letter)) for letter in digits)
