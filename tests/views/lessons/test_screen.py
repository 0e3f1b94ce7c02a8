"""Every screen of every lesson, done as a student would: wrongly, rightly and with Show me."""

import json
from dataclasses import replace

import pytest

from explorer.engine.meek.events import Oriented, RadiusChecked, Rule
from explorer.formats import catalogue
from explorer.project.lessons.quiz import quiz_of
from explorer.views.charts.simulated_plots import lesson_plots
from explorer.views.lessons.screen import Attempt, attempted, film_of, panel_of

LESSONS = catalogue.lessons()[0]
SCREENS = {
    f"{key}-{number}": screen
    for key, lesson in LESSONS.items()
    for number, screen in enumerate(lesson.screens, start=1)
}
every_question = pytest.mark.parametrize("name", [n for n in SCREENS if SCREENS[n].answer])

# Worked out from each screen's picture, not by the engine.
ANSWERS = {
    "observation": ["3", "Wet streets", "8"],
    "meek-rules": ["c → d", "a → c", "x → y", "a → b"],
    "interventions": ["A → B and B → D", "b → c, c → d, d → e and e → f", "2"],
    "verifying": ["A → B, A → C and B → D", "A and B", "1", "0"],
    "blind": ["v8", "c and d"],
    "advice": ["4", "c and d", "11"],
    "waiting": ["32", "15", "v2 and v3"],
    "more": ["A → C, A → D and B → D", "1", "A – D"],
    "data": ["Grass and Snow", "Grass", "Grass and Snow"],
    "effects": ["Age", "Sleep – Stress", "Stress"],
}


def clicked(screen, picks):
    quiz, attempt = quiz_of(screen), Attempt()
    kind, names = quiz.answer(screen.answer).kind, quiz.case.mec.names
    for pick in picks:
        details = {
            "number": lambda n: {"value": n},
            "node": lambda n: {"node": names[n]},
            "edge": lambda edge: {"ends": [names[end] for end in edge]},
        }
        attempt = attempted(screen, attempt, {"type": kind, **details[kind](pick)})
    return attempted(screen, attempt, {"type": "check"})


def shown(screen):
    return attempted(screen, Attempt(), {"type": "reveal"})


@pytest.mark.parametrize("key", ANSWERS)
def test_show_me_says_the_answer(key):
    titles = [panel_of(screen, shown(screen)).title for screen in LESSONS[key].screens]
    assert titles == [f"The answer: {answer}" for answer in ANSWERS[key]]


@every_question
def test_show_me_marks_the_answer_on_the_picture_that_was_asked_about(name):
    screen = SCREENS[name]
    quiz, film = quiz_of(screen), json.loads(film_of(screen, shown(screen), ""))
    answer, (frame,) = quiz.answer(screen.answer), film["frames"]
    ends = [(edge["from"], edge["to"]) for edge in film["drawing"]["edges"]]
    lit = {*frame.get("picked", ()), *(tuple(sorted(ends[e])) for e in frame.get("current", ()))}
    assert frame["heading"] == screen.heading and answer.model
    assert lit == (set() if answer.kind == "number" else answer.model)
    (arrows,) = film["panes"][0]["views"].values()
    assert {(tail, sum(ends[edge]) - tail) for edge, tail, *_ in arrows} >= set(answer.arcs)
    panel = panel_of(screen, shown(screen))
    assert panel.title == f"The answer: {quiz.in_words(answer, answer.model)}"
    assert "{" not in "".join([frame["text"], *panel.lines])


@every_question
def test_wrong_answers_get_a_reason_and_right_ones_pass(name):
    screen = SCREENS[name]
    mec, answer = quiz_of(screen).case.mec, quiz_of(screen).answer(screen.answer)
    edges = [(u, v) for u, near in enumerate(mec.adjacent) for v in near if u < v]
    offered = {"node": range(len(mec.names)), "edge": edges, "number": screen.choices}[answer.kind]
    others = set(offered) - answer.model
    assert others
    for other in others:
        picks = [other] if answer.kind == "number" else [*answer.model, other]
        panel = panel_of(screen, clicked(screen, picks))
        assert len(panel.problem) > len("Not quite. ") and "Show me" in str(panel.actions)
    if len(answer.model) > 1:
        assert clicked(screen, list(answer.model)[1:]).verdict == "wrong"
    assert panel_of(screen, clicked(screen, answer.model)).title.startswith("Right: ")


@pytest.mark.parametrize(
    ("name", "nodes", "objection"),
    [
        ("verifying-2", "B C", ""),
        ("verifying-2", "B D", "You have chosen neither end of the covered edge A → C."),
        ("verifying-2", "A B C", "These nodes form a verifying set, but there is a smaller one."),
        (
            "blind-1",
            "v7",
            "Without the nodes that you chose, 8 of the 15 nodes are still connected, "
            "which is more than half.",
        ),
        ("blind-2", "e f", ""),
        ("blind-2", "c f", "c and f are not adjacent, so these nodes are not a clique."),
        (
            "advice-2",
            "a c",
            "1 node that you chose is not part of the answer. "
            "You still need to choose 1 more node.",
        ),
    ],
)
def test_other_answers(name, nodes, objection):
    quiz = quiz_of(SCREENS[name])
    picks = frozenset(quiz.case.mec.numbered(nodes.split()))
    assert quiz.answer(SCREENS[name].answer).objection(picks) == objection


@pytest.mark.parametrize("name", [name for name in SCREENS if SCREENS[name].then])
def test_the_film_that_follows_has_the_answer_still_ahead(name):
    screen = SCREENS[name]
    watching = attempted(screen, shown(screen), {"type": "next", "watch": True})
    film, quiz = json.loads(film_of(screen, watching, "")), quiz_of(screen)
    ahead = [frame["heading"] for frame in film["frames"][film["start"] :]]
    assert ahead and screen.heading not in ahead
    if screen.then in ("observation", "interventions") and screen.answer:
        for arc in quiz.case.mec.named_arcs(quiz.answer(screen.answer).arcs):
            assert any(" → ".join(arc) in heading for heading in ahead[1:])
    if screen.then == "psi":
        assert quiz.number("counted") == quiz.number("psi")


def test_a_distance_has_its_unit():
    screen = SCREENS["advice-2"]
    assert "here it is 1 hop." in json.loads(film_of(screen, Attempt(), ""))["frames"][0]["text"]
    assert "9 hops" in panel_of(SCREENS["advice-3"], shown(SCREENS["advice-3"])).lines[0]


def legend(screen):
    """The labels that the legend can show while the screen's answer is marked."""
    film = json.loads(film_of(screen, shown(screen), ""))
    (frame,), (pane,) = film["frames"], film["panes"]
    drawn = {"open", "arrow", *frame, *(key for key, spans in pane["marks"].items() if spans)}
    return [
        layer["label"] for key, layer in film["layers"].items() if key in drawn and layer["label"]
    ]


def test_no_screen_has_more_than_six_legend_entries():
    every_layer = ("cover", "hops", "advice_covered", "truth_covered")
    fullest = replace(SCREENS["advice-2"], layers=every_layer)
    assert max(len(legend(screen)) for screen in SCREENS.values()) <= len(legend(fullest)) == 6
    assert len(legend(SCREENS["interventions-1"])) == 4


def test_what_the_texts_say_about_the_searches():
    quiz = quiz_of(SCREENS["verifying-4"])
    rules = [step.rule for step in quiz.after.steps if isinstance(step, Oriented)]
    assert rules == [Rule.CUT] * 3 + [Rule.R1, Rule.R2, Rule.R1]
    assert quiz.case.mec.named(quiz.case.cover) == ("b",)

    def radii(name):
        steps = quiz_of(SCREENS[name]).run.search.steps
        return [step for step in steps if isinstance(step, RadiusChecked)]

    assert {step.threshold for step in radii("waiting-2")} == {4, 16, 256}
    assert [step.relevant for step in radii("waiting-3")][2:] == [2, 7]


def test_what_the_texts_say_about_the_plots():
    def findings(screen):
        figure = lesson_plots(screen.project.graph, screen.interventions[0], screen.rows)
        return {plot.name: plot.finding.replace("−", "-").split(": ") for plot in figure.plots}

    first, second, few = map(findings, LESSONS["data"].screens)
    changed = [{name for name in found if found[name][0] == "changed"} for found in (first, second)]
    assert changed == [{"Warmth", "Snow", "Grass"}, {"Snow", "Grass"}]
    sunshine, grass = (abs(float(few[name][1].split()[0])) for name in ("Sunshine", "Grass"))
    assert sunshine > grass


@pytest.mark.parametrize(
    ("names", "objection"),
    [
        (["Age", "Fitness"], "Fitness carries the effect"),
        (["Weather"], "do not block every path"),
        (["Age", "Weather"], "We can do without Weather"),
        (["Exercise"], "cannot hold the exposure"),
    ],
)
def test_a_wrong_adjustment_set_is_told_its_own_fault(names, objection):
    screen = SCREENS["effects-1"]
    attempt = clicked(screen, quiz_of(screen).case.mec.numbered(names))
    assert objection in panel_of(screen, attempt).problem
