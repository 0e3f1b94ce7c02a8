"""What the player shows of a policy's own reasons."""

import pytest

from explorer import Move
from explorer.engine.policies.published import optsingle
from explorer.project.case import case_of
from explorer.project.runs import run_policy
from explorer.project.state import Project
from explorer.ui.pages.advice import advice_page
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.duel_film import duel_film
from explorer.views.films.frame_picture import frame_svg
from explorer.views.films.inputs import inputs_of
from explorer.views.films.run_films import move_frames, watch_film
from explorer.views.films.score_marks import score_marks
from explorer.views.films.standalone import standalone_page
from tests.oracle import graph

MARKUP = "</script><b>x</b>"


def film_of(policy, dag):
    case = case_of(Project(graph=dag))
    drawing = Drawing(case.mec, dict.fromkeys(dag.nodes, (0, 0)))
    return watch_film(drawing, run_policy(case, policy))


def test_only_the_frame_of_a_move_has_its_reason_scores_and_output():
    def policy(known, advice, k):
        print(MARKUP)
        yield Move({"c"}, why=MARKUP, scores={"a": 0, "b": 1, "c": 3})
        print("before the fault")
        raise ValueError

    film = film_of(policy, graph("a>b b>c"))
    ((index, move),) = [(at, frame) for at, frame in enumerate(film.frames) if frame.marks]
    assert move.text.startswith(f"The policy says: “{MARKUP}”. This will")
    # Playing by intervention stops at the reasons, which belong to the same move as the arrows.
    assert move.stop and move_frames(film) == [range(index, index + 3)]
    assert move.marks == {
        "score_0": {0: 0},
        "score_1": {1: 0},
        "score_3": {2: 0},
        "score_label": {0: "0", 1: "1", 2: "3"},
    }
    assert [f.printed for f in film.frames if f.printed] == [MARKUP, "before the fault"]
    assert MARKUP not in standalone_page(film, "Title")
    assert "score, from low to high" in frame_svg(film, index)


@pytest.mark.parametrize(
    ("scores", "texts"),
    [
        ([1 / 3, -0.0, -2.5, 12345.6], ["0.333", "0", "−2.5", "12,346"]),
        ([1.0001, 1.0002], ["1.0001", "1.0002"]),
        ([-1e308, 1e308], ["−1e+308", "1e+308"]),
        ([7, 7], ["7", "7"]),
    ],
)
def test_scores_are_written_with_the_digits_that_tell_them_apart(scores, texts):
    assert list(score_marks(dict(enumerate(scores)), [0])["score_label"].values()) == texts


def test_among_many_nodes_only_the_chosen_and_the_extreme_scores_are_written():
    marks = score_marks({node: node for node in range(50)}, [7])
    assert set(marks.pop("score_label")) == {0, 7, 49}
    assert sum(map(len, marks.values())) == 50


def test_a_refusal_is_not_called_a_failure(monkeypatch):
    monkeypatch.setattr(optsingle, "_MOST_WORK", 10)
    last = film_of("optsingle", graph("a>b b>c")).frames[-1]
    assert last.heading == "This graph is too large for the policy"
    assert last.text.startswith("OptSingle would take too long")


def test_two_policies_side_by_side_give_their_reasons():
    case = case_of(Project(graph=graph("a>b b>c")))
    runs = [run_policy(case, policy) for policy in ("optsingle", "advice")]
    (said,) = duel_film(Drawing(case.mec, {}), runs).frames[1].aside.splitlines()
    assert said.startswith("The left policy says: “Even its worst result settles 2")


def test_the_advice_page_shows_the_advice_although_the_policy_refuses(monkeypatch):
    monkeypatch.setattr(optsingle, "_MOST_WORK", 10)
    project = Project(graph=graph("p>q q>r")).with_settings(policy="optsingle")
    film, problem = advice_page._beside_film(inputs_of(project), ())
    assert "OptSingle would take too long" in problem
    assert "Search cost" not in film and "Advice error" in film
