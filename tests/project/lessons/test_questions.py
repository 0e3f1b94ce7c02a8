"""The ready-made questions, and the rules by which a web page checks an answer."""

import json
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, permutations

import pytest

from explorer import ExplorerError
from explorer.engine.graphs.roles import Roles
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.questions import QUESTIONS, question_screen, suits
from explorer.project.lessons.quiz import quiz_of
from explorer.project.state import Project
from explorer.views.lessons.checks import check_screen
from explorer.views.lessons.screen import Attempt, film_of
from tests import oracle

APPLIES = {
    "equal": lambda picks, items: picks == items,
    "any": lambda picks, items: bool(picks & items),
    "none": lambda picks, items: not picks & items,
    "all": lambda picks, items: picks >= items,
    "more_than": lambda picks, items: len(picks) > min(items),
}


def answers_with_rules(dag):
    project = Project(graph=dag)
    effects = [replace(project, roles=Roles(*ends)) for ends in permutations(dag.nodes, 2)]
    asked = [(project, "verifying_set"), (project, "separator")]
    for case, name in (*asked, *((effect, "adjustment_set") for effect in effects)):
        with suppress(ExplorerError):
            yield name, quiz_of(Screen(case, "", "")).answer(name)


def test_the_rules_accept_just_what_the_engine_accepts():
    several = set()
    graphs = [oracle.random_dag(seed, 6) for seed in range(60)]
    for dag in (*graphs, oracle.graph("w>x a>x b>a b>c c>y x>y")):
        count = len(dag.nodes)
        subsets = [frozenset(s) for n in range(count) for s in combinations(range(count), n + 1)]
        for name, answer in answers_with_rules(dag):
            rules, right = answer.rules(), {s for s in subsets if not answer.objection(s)}
            for picks in subsets:
                verdict = next(text for when, items, text in rules if APPLIES[when](picks, items))
                assert (not verdict) == (picks in right), (name, dag.arcs, picks)
            several |= {name} if len(right) > 1 else set()
    assert several == {"verifying_set", "separator", "adjustment_set"}


def test_what_follows_after_earlier_interventions():
    project = Project(graph=oracle.graph("a>b b>c c>d d>e e>f f>g"))
    found = {}
    for name in ("cut", "propagated", "dags_after"):
        screen = question_screen(name, project, (("e",),), ("b",))
        quiz = quiz_of(screen)
        found[name] = quiz.in_words(quiz.answer(name), quiz.answer(name).model)
    assert found == {"cut": "a → b and b → c", "propagated": "c → d", "dags_after": "4"}


@pytest.mark.parametrize(
    "text", ["w>x a>x b>a b>c c>y x>y d>b", "x>a a>b x>b b>y y>c", "x-a a-y x-y a-b", "x>c y>c"]
)
def test_each_question_on_offer_can_be_answered_and_its_picture_does_not_answer_it(text):
    project = Project(graph=oracle.graph(text), roles=Roles("x", "y"))
    offered = [name for name in QUESTIONS if suits(name, quiz_of(Screen(project, "", "")))]
    asked = 0
    for name in offered:
        try:
            screen = question_screen(name, project, nodes=("b",))
        except ExplorerError as refusal:
            assert "“none”" in str(refusal) or "identified" in str(refusal)
            continue
        check_screen(screen)
        film = json.loads(film_of(screen, Attempt(), ""))
        (frame,), answer = film["frames"], quiz_of(screen).answer(name)
        assert not frame.keys() & {"picked", "current", "counters"} and "{" not in frame["text"]
        if name in ("cut", "propagated"):
            assert len(film["panes"][0]["views"]["Graph"]) + len(answer.model) <= len(text.split())
        if answer.kind == "number":
            assert len({*screen.choices, *answer.model}) == 4 and min(screen.choices) >= 0
        asked += 1
    assert asked >= 2


def test_the_right_number_has_no_usual_place_among_the_choices():
    places = Counter()
    for seed in range(1, 120, 2):
        for name in ("fewest", "cost", "dags_after"):
            screen = question_screen(name, Project(graph=oracle.random_dag(seed)))
            if (value := quiz_of(screen).number(name)) > 1:
                places[sum(choice < value for choice in screen.choices)] += 1
    assert len(places) == 4 and max(places.values()) < 0.45 * places.total()
