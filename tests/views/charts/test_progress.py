from explorer import Pdag
from explorer.project.case import case_of
from explorer.project.state import Project
from explorer.views.charts.progress import progress_chart
from explorer.views.prices import prices_of
from tests import oracle


def chart(k=1, *, graph, **planning):
    case = case_of(Project(graph=graph).with_planning(**planning))
    runs = [case.search("degree", k).finish(case.truth)]
    return progress_chart(runs, case, prices_of(case, "€"))


def test_names_stay_text():
    figure = chart(graph=Pdag(arcs=[("<b>$x$", "y"), ("<b>$x$", "z")]))
    assert figure.data[0].text[1] == "after &lt;b&gt;&#36;x&#36;"


def test_the_line_marks_the_least_for_this_k_or_these_costs():
    pairs = oracle.graph("a>b c>d")
    assert [chart(k, graph=pairs).layout.shapes[0].x0 for k in (1, 2)] == [2, 1]
    priced = chart(graph=pairs, costs=(("a", 5), ("b", 3)))
    assert (priced.data[0].x, priced.layout.shapes[0].x0) == ((0, 5, 6), 4)
    assert priced.layout.xaxis.title.text == "Spent (€)"
