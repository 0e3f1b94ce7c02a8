"""Reads one amount as people write it: ``€1.200,50``, ``$1,200``, ``1 200 kr``, ``10k``."""

import re
import unicodedata
from dataclasses import dataclass

from explorer.data.cells import DECIMAL_MARKS, parse_number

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
# What only prices have after their digits: the dash of "30,-" for no cents, and k for a thousand.
_ENDING = re.compile(r"(?<=\d)(?:[.,][-–—]{0,2})?(?P<thousand>[kK](?![^\W\d]))?(?=\D*$)")
_LONGEST = 60


@dataclass(frozen=True)
class Amount:
    """An amount of money. ``values`` has it under each decimal mark with which it can be read."""

    values: dict[str, float]
    currency: str = ""

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.values.values())) > 1


def currency_in(word: str) -> str:
    """Returns the usual way to write the currency that ``word`` names, or an empty text."""
    word = word.strip(" .")
    if word.casefold() in _CURRENCIES:
        return _CURRENCIES[word.casefold()]
    # A sign may have up to two capitals in front, as in R$ and HK$.
    is_sign = bool(word) and unicodedata.category(word[-1]) == "Sc"
    return word if is_sign and re.fullmatch("[A-Z]{0,2}", word[:-1]) else ""


def amount_in(cell: str) -> Amount | None:
    """Returns the amount in a cell that holds one number and at most one currency."""
    if len(cell) > _LONGEST:
        return None
    text = unicodedata.normalize("NFKC", cell)
    ending = _ENDING.search(text)
    if ending is None:
        return None
    number = parse_number((text[: ending.start()] + text[ending.end() :]).replace("–", "-"))
    # One mark after the digits went with the ending, so a point that is left is a second one.
    if number is None or number.digits.endswith("."):
        return None
    currencies = set(map(currency_in, number.units))
    if "" in currencies or len(currencies) > 1:
        return None
    scale = 1000 if ending["thousand"] else 1
    values = {
        mark: scale * value for mark in DECIMAL_MARKS if (value := number.value(mark)) is not None
    }
    return Amount(values, "".join(currencies)) if values else None
