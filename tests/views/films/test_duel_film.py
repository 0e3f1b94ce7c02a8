from explorer.project.case import case_of
from explorer.project.runs import run_policy
from explorer.project.state import Advice, Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.duel_film import duel_film
from explorer.views.films.film import KNOWN
from tests.oracle import graph


def film_of(policies, **settings):
    path = graph("a>b b>c c>d d>e e>f f>g")
    case = case_of(Project(graph=path, advice=Advice("perfect")).with_planning(**settings))
    return duel_film(
        Drawing(case.mec, {}), [run_policy(case, policy) for policy in policies], currency="€"
    )


def test_each_title_and_counter_names_its_side_and_is_true_of_it():
    film = film_of(["advice", "blind"])
    assert [p.title for p in film.panes] == ["Left: With advice (the paper)", "Right: Blind search"]
    for index, frame in enumerate(film.frames):
        for side, pane in zip(("Left", "Right"), film.panes, strict=True):
            used, settled = pane.layer("intervened").at(index), pane.view(KNOWN).at(index)
            assert frame.counters[side] == f"{len(used)} used, {6 - len(settled)} open"
            assert film.counter_labels[side][0] == pane.title
    assert film.frames[film.start].heading == "Here the policies first differ"
    assert film.frames[-1].text.startswith(
        "The left policy has finished.\nThe right policy intervenes on a"
    )


def test_only_a_policy_that_has_the_advice_shows_it():
    film = film_of(["advice", "blind"])
    assert ["advised" in pane.layers for pane in film.panes] == [True, False]
    assert "same advice" not in film.frames[0].text
    assert "same advice" in film_of(["advice", "naive"]).frames[0].text


def test_money_is_shown_once_costs_differ():
    last = film_of(["plan", "blind"], costs=(("d", 50),)).frames[-1]
    assert last.counters["Right"] == "€52, 0 open" and "right €52" in last.text


def test_a_policy_that_fails_at_once(tmp_path):
    (tmp_path / "mine.py").write_text("def f(known, advice, k):\n    yield 1 / 0\n")
    film = film_of([f"{tmp_path}/mine.py:f"] * 2)
    assert (
        "The right policy fails. The policy raised ZeroDivisionError"
        in film.frames[film.start].text
    )
