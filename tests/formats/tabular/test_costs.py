import io
from random import Random

import openpyxl
import pytest

from explorer import ExplorerError
from explorer.formats.tabular.costs.reading import read_cost, read_costs

NAMES = ["Soil pH", "Größe", "Yield", "Dose, daily", "Gene 1", "Gene"]
BOTH = {"Soil pH": 1200.5, "Größe": 30}


@pytest.mark.parametrize(
    ("text", "currency"),
    [
        ("Soil pH,1200.5\nGröße,30", ""),
        ('Variable,Cost\r\nSoil pH,"$1,200.50"\r\nGröße,$30.00\r\nTotal,"$1,230.50"\r\n', "$"),
        ("Kosten 2024\n\nVariable;Kosten\nSoil pH;1.200,50 €\nGröße;30,- €\n;\n", "€"),
        ("soil ph\t1\u202f200,5\u00a0EUR\nGRÖSSE\t€ 30", "€"),
        ("Soil pH\tCHF 1'200.50\nGröße\tCHF 30.–", "CHF"),
        ("Soil pH: £1,200.50\nGröße = 30", "£"),
        ("Soil pH 1,200.5\nGröße 30", ""),
        ("Soil pH,1,200.50\nGröße,30", ""),
        ("| Variable | Cost (€) |\n|---|---|\n| Soil pH | 1200,5 |\n| Größe | 30 |", "€"),
        (",name,weeks,cost,note\n0,Soil pH,3,1.2005e3,dear\n1,Größe,4,30,", ""),
        ("1200.5\tSoil pH\n30\tGröße", ""),
        ("Variable,Soil pH,Größe\nCost,1200.5,30", ""),
        ("Soil pH, 1,200.5\nGröße, 30.00", ""),
        ("Soil pH,1200.5,high cost\nGröße,30,", ""),
        ("sep=;\nSoil pH;1200,5\nGröße;30", ""),
        ("Soil pH\t$\t1,200.50\nGröße\t$\t30", "$"),
    ],
)
def test_tables_as_people_write_them(text, currency):
    for data in (text, text.encode("utf-8-sig"), text.encode("utf-16")):
        table = read_costs(data, NAMES)
        assert (table.costs, table.currency, table.problems) == (BOTH, currency, [])


def test_a_workbook_is_read_from_the_sheet_that_has_the_variables():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me", 2024])
    sheet = book.create_sheet("Prices")
    for row in [["Budget"], [], ["Variable", "Cost in €"], ["Soil pH", 1.125], ["Größe", 2.375]]:
        sheet.append(row)
    book.save(data)
    table = read_costs(data.getvalue(), NAMES)
    assert (table.costs, table.currency) == ({"Soil pH": 1.125, "Größe": 2.375}, "€")
    assert "“Prices” was read" in table.notes[0]


def test_names_with_commas_and_digits():
    expected = {"Dose, daily": 5, "Gene 1": 200, "Gene": 10_000}
    assert read_costs("Dose, daily, 5\nGene 1 200\nGene 10k", NAMES).costs == expected
    assert read_costs("node,cost\n1,3\n2,1\n3,2", ["1", "2", "3"]).costs == {"1": 3, "2": 1, "3": 2}


@pytest.mark.parametrize(
    ("text", "cost", "noted"),
    [
        ("Yield\t1.234\nGene\t2,5", 1234, False),
        ("Yield\t1.234\nGene\t2.5", 1.234, True),
        ("Yield\t1,234\nGene\t1.000.000", 1.234, True),
        ("Yield\t$1,234", 1234, False),
        ("Yield\t0,234", 0.234, False),
        ("Yield\t1,23,456", 123456, False),
        ("Yield\t10,000", 10000, True),
        ("Yield\t1.234 €", 1234, True),
        ("Yield;1.234", 1234, True),
        ("Yield,1.234", 1.234, True),
        ("Yield\t1.234", None, False),
        ("Yield;1,234", None, False),
        ("Yield\t$1.234", None, False),
    ],
)
def test_three_digits_after_a_mark_are_never_guessed_silently(text, cost, noted):
    table = read_costs(text, NAMES)
    assert (table.costs.get("Yield"), bool(table.notes)) == (cost, noted)
    assert bool(table.ambiguous) == (noted or cost is None)
    if cost is None:
        assert "could be 1234 or about 1.2" in table.problems[0]
        assert {read_costs(text, NAMES, mark).costs["Yield"] for mark in ".,"} == {1234, 1.234}


@pytest.mark.parametrize(
    ("row", "named"),
    [
        ("Yield\t0", "Yield, “0”, must be above zero"),
        ("Yield\t-€5", "above zero"),
        ("Yield\t(5)", "above zero"),
        ("Yield\t€(5)", "above zero"),
        ("Yield\t5,.", "not a number"),
        ("Yield\tcheap", "“cheap”, is not a number"),
        ("Yield\tnan", "not a number"),
        ("Yield\t1e999", "not a number"),
        ("Yield\t10-20", "not a number"),
        ("Yield\t2 million", "not a number"),
        ("Yield\t1,23,4", "not a number"),
        ("Yield\t$5", r"is in $, not in €"),
        ("Yield", "Yield has no cost"),
        ("Yeild\t5", "no variable named “Yeild”"),
        ("Yield\t5\nyield\t6", "two different costs"),
    ],
)
def test_a_bad_row_is_named_and_the_others_stay(row, named):
    for text in (f"Gene\t€1\n{row}\nGröße\t€2", f"{row}\nGene\t€1\nGröße\t€2"):
        table = read_costs(text, NAMES)
        assert table.costs == {"Gene": 1, "Größe": 2}
        assert len(table.problems) == 1 and named in table.problems[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a few words", "No row has a variable and its cost"),
        ("Variable,2023,2024\nYield,1,2", "could be the costs|more than one number"),
        ("Yield,1,200\nGene,3,400", "more than one number"),
    ],
)
def test_a_table_without_one_column_of_costs_is_refused(text, cause):
    with pytest.raises(ExplorerError, match=cause):
        read_costs(text, NAMES)


def test_an_amount_that_lacks_its_quotes():
    table = read_costs("Yield,200,5\nGene,30", NAMES)
    assert table.costs["Yield"] == 200.5 and "“200,5”" in table.notes[0]
    assert read_costs("Yield, $1,200\nGene, $3,400", NAMES).costs == {"Yield": 1200, "Gene": 3400}


def test_a_typed_cost():
    assert read_cost("Yield", "€1,200") == (1200, "€")
    assert read_cost("Yield", "Rs.500") == (500, "Rs")
    with pytest.raises(ExplorerError, match="cost of Yield, “-3”"):
        read_cost("Yield", "-3")


def test_a_damaged_table_is_read_or_refused():
    outcomes = set()
    for seed in range(600):
        rng, letters = Random(seed), list('Name,Cost (€)\nYield,"1,200.5"\nGene 1,3\n')
        for _ in range(rng.randint(1, 5)):
            letters[rng.randrange(len(letters))] = rng.choice(',;\t"\n.-e0 k€(')
        try:
            costs = read_costs("".join(letters), NAMES).costs
            outcomes.add(all(name in NAMES and cost > 0 for name, cost in costs.items()))
        except ExplorerError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
