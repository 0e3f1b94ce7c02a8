"""The rules of Play."""

from dataclasses import replace

import pytest

from explorer import ExplorerError
from explorer.project import game
from explorer.project.case import case_of, with_advice_recorded
from explorer.project.history.history import History
from explorer.project.history.work import Work
from explorer.project.lab.constraints import with_costs
from explorer.project.state import Advice, Project
from explorer.project.view import View
from tests.oracle import graph

PATH = with_advice_recorded(Project(graph=graph("a>b b>c c>d d>e")))
PLAYING = View(mode="play")


def test_the_graph_is_hidden_on_every_page_until_the_game_is_won():
    begun = game.with_moves(PATH, (("e",),))
    assert all(game.hides_graph(begun, replace(PLAYING, page=page)) for page in ("search", "lab"))
    assert not game.hides_graph(begun, View())
    assert not game.hides_graph(game.with_moves(PATH, (("a",),)), PLAYING)


def test_a_game_on_a_sampled_truth_leaves_the_drawing_visible():
    sampled = game.with_hidden_truth(PATH, 3)
    assert game.is_undecided(sampled, PLAYING) and not game.hides_graph(sampled, PLAYING)


def test_perfect_advice_follows_the_hidden_truth():
    for seed in range(6):
        played = game.with_hidden_truth(
            with_advice_recorded(PATH.with_advice(Advice("perfect"))), seed
        )
        case = case_of(game.as_played(played))
        assert case.advice == case.truth


@pytest.mark.parametrize(
    "change",
    [
        lambda project: project.with_settings(k=3),
        lambda project: with_advice_recorded(project.with_advice(Advice("perfect"))),
        lambda project: with_costs(project, {"a": 9}),
    ],
)
def test_a_game_keeps_the_settings_that_it_began_with(change):
    begun = game.with_moves(PATH, (("e",),))
    history = History(Work(begun))
    history.change(change(begun))
    changed = history.present.project
    played = game.as_played(changed)
    assert (played.settings.k, case_of(played)) == (1, case_of(begun))
    assert game.as_played(game.with_moves(changed, ())) == change(PATH)


def test_one_move_takes_up_to_k_nodes():
    search = game.replayed(case_of(PATH), 2, ())
    assert game.toggled(search, ("a", "b"), "a") == ("b",)
    with pytest.raises(ExplorerError, match="up to 2 nodes"):
        game.toggled(search, ("a", "b"), "c")
