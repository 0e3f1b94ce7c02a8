"""What is said above an example is true of the run under it."""

import re

from explorer.engine.mec.reversals import differing_arcs
from explorer.formats import catalogue
from explorer.project.case import case_of, with_advice_recorded
from explorer.project.runs import run_policy
from explorer.project.state import Advice
from explorer.project.view import View
from explorer.ui.shared.examples import story
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.run_films import watch_film

EXAMPLES = catalogue.examples()[0]
OPENING = next(iter(EXAMPLES.values()))


def test_the_opening_advice_is_partly_wrong_and_helps():
    project = OPENING.project()
    case = case_of(project)
    wrong = len(differing_arcs(case.advice, case.truth))
    advised, blind = case.cost(project.settings.policy, 1), case.cost("blind", 1)
    assert 0 < wrong < case.mec.start.open_count / 2 and advised + 2 <= blind
    for claim in (f"{wrong} arrows wrong", f"{advised} interventions", f"search takes {blind}."):
        assert claim in story(project, View())


def test_the_opening_run_has_every_idea_of_the_paper():
    project = OPENING.project()
    case = case_of(project)
    run = run_policy(case, project.settings.policy)
    headings = "\n".join(frame.heading for frame in watch_film(Drawing(case.mec, {}), run).frames)
    ideas = [
        "An expert gives advice",
        "covered edges",
        "To test the advice",
        "(.* by Meek rule .\n){3}",
        "Look within 1 hop.*\nLook within 2 hops",
        "Search within",
        f"ψ = {case.proxy.value}",
        "The true DAG is found",
    ]
    assert re.search("(?s:.*?)".join(ideas), headings) and case.proxy.value > 2


def test_what_to_look_for_goes_once_the_run_is_another():
    project = OPENING.project()
    others = [project.with_settings(policy="blind"), project.with_settings(k=2)]
    for other in (*others, project.with_advice(Advice("perfect"))):
        assert story(with_advice_recorded(other), View()) == OPENING.story
    assert story(project, View(mode="play")) == OPENING.story


def test_an_example_keeps_its_story_at_any_length():
    example = EXAMPLES["psi-figure"]
    assert example.look_for in story(with_advice_recorded(example.project(30)), View())
