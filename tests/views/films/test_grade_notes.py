import re
from dataclasses import replace
from itertools import pairwise

from pytest import approx

from explorer import Pdag
from explorer.engine.planning.grades import grade_moves
from explorer.engine.planning.settings import PlanSettings
from explorer.project.case import case_of
from explorer.project.state import Advice, Project
from explorer.views.films.grade_notes import GradeDescriptions, belief_text
from explorer.views.films.run_films import move_frames
from explorer.views.prices import prices_of
from tests.views.films.cases import as_sent, seeded, watched
from tests.views.films.picture import Picture


def reviewed(case, moves):
    grades = list(grade_moves(case.planner(), case.mec.start.copy(), moves, case.truth))
    return GradeDescriptions(
        grades, belief_text(case.settings, True), case.mec.names, prices_of(case)
    )


def figure(text):
    return approx(float(re.search(r"\d[\d.]*\d|\d", text)[0]), abs=0.0051)


def test_a_note_gives_the_expected_costs_of_the_picture_under_it():
    checked = 0
    for seed in range(20):
        case, _, world = seeded(seed)
        if world.count(frozenset()) > 400:
            continue
        search, film = watched(seed, "random", 1)
        sent, names = as_sent(film), case.mec.names
        for note in reviewed(case, search.interventions).notes(move_frames(film)):
            if not note.symbol:
                continue
            now = Picture(sent, note.frame)
            assert now.picked == {names[node] for node in note.picked}
            best, mine = world.expected(now.arcs), world.expected(now.arcs, *now.picked)
            assert {names[node] for node in note.node_labels} == set().union(*now.open)
            for node, label in note.node_labels.items():
                assert world.expected(now.arcs, names[node]) == figure(label)
            assert (note.tone == "good") == (mine == approx(best)) == (not note.suggested)
            assert all(world.expected(now.arcs, names[v]) == approx(best) for v in note.suggested)
            assert mine == figure(note.text)
            assert mine - best == figure(note.text.partition("regret, is")[2] or "0")
            assert "75%, which is only the default" in note.text
            assert f" {note.symbol} marks {note.label.partition(',')[0].lower()}" in note.text
            checked += 1
    assert checked > 25


def path_review(root, *moves):
    """The path a … g with every DAG equally likely: d is the best first move."""
    arcs = [(u, v) if u >= root else (v, u) for u, v in pairwise("abcdefg")]
    case = case_of(Project(graph=Pdag(arcs=arcs), advice=Advice()).with_planning(confidence=0.5))
    return reviewed(case, [case.mec.numbered(move) for move in moves])


def test_a_bad_choice_is_told_from_bad_luck():
    def verdict(root, move):
        review = path_review(root, move)
        return review.verdict(review.grades[0])

    assert verdict("d", "d") == "The best choice, and a lucky result"
    assert verdict("a", "a") == "A poor choice, but a lucky result"
    assert verdict("g", "c") == "A good choice, but an unlucky result"


def test_luck_is_the_change_of_the_expected_total():
    review = path_review("g", "a", "d")
    first, second = review.grades
    text = review.note(first, 0, secret=False).text
    assert figure(text.partition("raised the expected total by")[2]) == (
        1 + second.expected_cost - (first.expected_cost + first.regret)
    )


def test_the_belief_is_called_the_default_only_if_it_is():
    assert "only the default" in belief_text(PlanSettings(), True)
    assert belief_text(PlanSettings(confidence=0.9), True).endswith("a chance of 90%.")
    assert "equally likely" in belief_text(PlanSettings(), False)
    assert "for 1 edge" in belief_text(PlanSettings(arc_confidence=(((0, 1), 0.5),)), True)


def test_plan_regret_and_luck_add_up_to_what_was_taken():
    summary = path_review("g", "a", "d", "f").summary()
    plan, regret, luck = map(float, re.findall(r"\d(?:\.\d+)?", summary))
    assert "luck with this truth added" in summary
    assert plan + regret + luck == approx(3, abs=0.02)


def test_a_game_keeps_the_better_move_to_itself():
    (note,) = path_review("g", "a").notes([range(1)], secret=True)
    assert (note.suggested, note.node_labels) == ((), {})
    assert not re.search(r"\bd\b", note.heading + note.text)


def test_an_estimate_says_so_wherever_it_shows():
    review = path_review("g", "a")
    review = replace(review, grades=[replace(review.grades[0], exact=False)])
    (note,) = review.notes([range(1)])
    texts = note.label, note.heading, note.text, note.labels["node_label"], review.summary()
    assert all("estimate" in text.lower() for text in texts)
    assert all(label.startswith("≈") for label in note.node_labels.values())
