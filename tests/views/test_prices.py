from explorer.views.prices import CostFormat

EUROS, COUNT = CostFormat(in_money=True, currency="€"), CostFormat(currency="€", noun="experiment")


def test_money_has_its_currency_and_a_count_has_its_noun():
    assert [EUROS.with_unit(1200.5), EUROS.amount(1)] == ["€1,200.50", "€1"]
    assert [COUNT.with_unit(n) for n in (1.001, 2.5)] == ["1 experiment", "2.5 experiments"]
    assert COUNT.amount(2.5) == "2.5"


def test_a_mean_is_not_written_as_a_price():
    assert [EUROS.mean(150.25), EUROS.mean(150.25, keep_cents=True)] == ["€150", "€150.25"]
    assert [COUNT.mean(0.004), COUNT.mean_with_unit(1)] == ["0.004", "1.00 experiments"]


def test_an_axis_names_the_unit():
    titles = [costs.axis_title("Spent") for costs in (EUROS, CostFormat(in_money=True), COUNT)]
    assert titles == ["Spent (€)", "Spent", "Experiments"]
