"""What users stored with a release opens whole. The samples were written by that release."""

import shutil
from dataclasses import astuple
from pathlib import Path

import pytest

from explorer.formats import catalogue
from explorer.formats.browser_store import read_store
from explorer.formats.project_file import read_saved, unpack, write_project
from tests.promises.visits import canvas, chosen, film, headings, press, visit

SAMPLES = Path(__file__).parents[1] / "samples"
STORE = read_store((SAMPLES / "version-1.store.json").read_text("utf-8"))
LINK = (SAMPLES / "version-1.link.txt").read_text("utf-8").strip()
WAYS = {
    "file": lambda: read_saved((SAMPLES / "version-1-lab.project.json").read_bytes()),
    "link": lambda: unpack(LINK.removeprefix("/?project=")),
    "store": lambda: saved(STORE.current),
}
STORE_2 = read_store((SAMPLES / "version-2.store.json").read_text("utf-8"))
LINK_2 = (SAMPLES / "version-2.link.txt").read_text("utf-8").strip()
WAYS_2 = {
    "file": lambda: read_saved((SAMPLES / "version-2-lab.project.json").read_bytes()),
    "link": lambda: unpack(LINK_2.removeprefix("/lab?project=")),
    "store": lambda: saved(STORE_2.current),
}
SOIL = "Soil moisture at 30 cm (weekly mean, % of capacity)"
ROOT, CROP, PRICE = "Größe der Wurzel", "収量", "Prix à la ferme"
WARMTH, FLEAS = "Water temperature", "Water fleas"


def spelled(arcs):
    return " ".join(sorted(f"{tail}>{head}" for tail, head in arcs))


def told(entry):
    return entry.nodes, entry.arcs, entry.unclear


def saved(work):
    return work.project, work.view


def whole(opened):
    assert read_saved(write_project(*opened)) == opened
    return opened


@pytest.mark.parametrize("way", WAYS)
def test_version_1_lab_work(way):
    project, view = whole(WAYS[way]())
    assert (view.page, view.lab_step) == ("lab", "plan")
    assert (project.title, project.settings.policy, project.settings.k) == (
        "Pasted graph",
        "advice",
        1,
    )
    assert project.graph.nodes == ("Soil pH", "Größe", "Yield", "Price", "Demand", "Stock")
    assert (len(project.graph.undirected), project.positions["Größe"]) == (6, (477, 41))
    assert (project.advice.kind, project.advice.arcs[0]) == ("random", ("Größe", "Soil pH"))
    ((nodes, answers),) = [(entry.nodes, entry.arcs) for entry in project.lab.experiments]
    assert (nodes, answers) == (("Demand",), (("Price", "Demand"),))
    assert project.lab.planned == ("Yield",)
    assert list(map(told, project.lab.drafts)) == [(("Yield",), (("Größe", "Yield"),), ())]
    assert project.lab.excluded == ("Stock",)


def test_a_version_1_game_on_the_shelf():
    ((project, view),) = map(saved, STORE.earlier)
    assert project.graph.arcs == {("rain", "wet"), ("wet", "skid")}
    assert (view.mode, project.play.moves) == ("play", (("rain",),))


def test_the_examples_that_links_name():
    keys = "psi-figure preliminaries blow-up factor-two reversal misleading-path asia sachs child"
    assert catalogue.examples()[0].keys() >= {*keys.split(), "insurance", "microservices"}
    keys = "observation meek-rules interventions verifying blind advice waiting more"
    assert catalogue.lessons()[0].keys() >= set(keys.split())


@pytest.mark.parametrize("way", WAYS_2)
def test_version_2_lab_work_opens_whole(way):
    p, view = whole(WAYS_2[way]())
    assert (p.title, view.page, view.lab_step) == ("Feldstudie Süd – 2026", "lab", "plan")
    assert (p.graph.nodes[:5], len(p.graph.nodes)) == (("Rain", SOIL, ROOT, CROP, PRICE), 12)
    assert (len(p.graph.arcs), len(p.positions), p.positions[CROP]) == (12, 12, (633, 333))
    assert p.graph.arcs >= {("Rain", SOIL), (SOIL, ROOT), (ROOT, CROP), ("Subsidy", "Profit")}
    assert (p.advice.kind, len(p.advice.arcs)) == ("random", 12)
    assert set(p.advice.arcs) >= {("Export", PRICE), (SOIL, "Rain"), (CROP, ROOT)}
    small = {"Demand": 40, "Stock": 20, "Waste": 15, "Export": 60}
    assert dict(p.planning.costs) == {SOIL: 1200.5, ROOT: 350, CROP: 900, PRICE: 75, **small}
    assert (p.planning.currency, p.planning.confidence, p.lab.excluded) == ("€", 0.8, ("Rain",))
    assert dict(p.planning.arc_confidence) == {
        (CROP, ROOT): 0.75,
        ("Rain", SOIL): 0.9,
        (CROP, PRICE): 0.6,
    }
    assert (p.planning.certain, p.planning.targets) == (((CROP, "Straw"),), ((ROOT, SOIL),))
    assert list(map(told, p.lab.experiments)) == [
        (("Stock",), (("Demand", "Stock"),), (("Stock", "Waste"),)),
        (("Demand",), ((PRICE, "Demand"),), ()),
    ]
    assert list(map(told, p.lab.withdrawn)) == [((PRICE,), ((CROP, PRICE), (PRICE, "Export")), ())]
    # Version 2 held the unrecorded answers for all variables in one list.
    assert p.lab.planned == (ROOT,)
    assert list(map(told, p.lab.drafts)) == [
        ((PRICE,), ((CROP, PRICE),), ((PRICE, "Export"),)),
        ((ROOT,), ((SOIL, ROOT),), ()),
    ]


def test_a_version_2_link_opens_the_lab_at_its_step():
    assert chosen(visit(LINK_2), "Step") == "plan"


def test_a_version_2_game_on_the_shelf_opens_whole():
    p, view = whole(saved(STORE_2.earlier[0]))
    assert (p.title, view.mode, p.settings.k, p.positions["H"]) == (
        "Pasted graph",
        "play",
        2,
        (250, 125),
    )
    assert spelled(p.graph.arcs) == "A>B A>C B>C C>D D>E D>F E>F F>G G>H"
    assert spelled(p.advice.arcs) == "A>C B>A B>C C>D D>E D>F E>F F>G G>H"
    assert spelled(p.play.hidden) == "A>B A>C C>B C>D D>E D>F F>E F>G G>H"
    assert (p.play.seed, p.play.moves) == (18043, (("A", "H"),))


def test_version_2_statements_on_the_shelf_open_whole():
    p, view = whole(saved(STORE_2.earlier[1]))
    assert (p.title, view.mode, p.positions["tar"]) == ("Pasted graph", "watch", (225, 220))
    arcs = "age>diet age>smoking age>tar cancer>cough smoking>tar tar>cancer"
    assert (spelled(p.graph.arcs), spelled(p.advice.arcs)) == (arcs, arcs)
    said = p.advice.statements
    assert (spelled(said.required), spelled(said.forbidden)) == ("smoking>tar", "cough>cancer")
    assert (p.advice.kind, said.tiers) == ("statements", (("age", "diet"), ("smoking", "tar")))


def test_version_2_learned_data_on_the_shelf_opens_whole():
    p, view = whole(saved(STORE_2.earlier[2]))
    assert (p.title, view.page, view.lab_step) == ("Lake water samples", "lab", "plan")
    assert spelled(p.graph.arcs) == "Algae>Oxygen Oxygen>Trout Water fleas>Trout Wind>Oxygen"
    assert (len(p.graph.undirected), p.positions["Wind"]) == (4, (-40, 220))
    assert (len(p.planning.costs), dict(p.planning.costs)["Trout"], p.planning.currency) == (
        8,
        500,
        "€",
    )
    data = p.learned
    assert (data.table, data.rows, data.resamples, data.example) == (p.title, 500, 30, "data-lake")
    assert (len(data.support), data.support[0]) == (8, ("Algae", "Oxygen", 1))
    assert (len(data.arrows), data.arrows[0]) == (4, ("Algae", "Oxygen", 0.933))
    assert (len(data.drawn), data.drawn[6]) == (8, ("Wind", "Trout"))
    assert (p.advice.kind, p.advice.statements.required) == ("statements", data.drawn)
    (entry,) = p.lab.experiments
    assert told(entry) == (("Minnows",), ((FLEAS, "Minnows"),), ())
    assert astuple(entry.measured) == ("a simulation", 100, True, (("Minnows", FLEAS, 0),), ())
    (draft,) = p.lab.drafts
    answers = (WARMTH, "Algae"), ("Sunlight", WARMTH), (WARMTH, FLEAS)
    assert told(draft) == ((WARMTH,), answers, ())
    chances = (WARMTH, "Algae", 1), (WARMTH, "Sunlight", 0), (WARMTH, FLEAS, 1)
    assert draft.measured.probability == chances


def test_the_entries_that_the_other_version_2_samples_leave_empty_are_read():
    p, view = whole(read_saved((SAMPLES / "version-2.project.json").read_bytes()))
    assert (p.example, spelled(p.truth), p.truth_seed) == ("none", "a>b a>c b>c c>é", 0)
    assert (p.learned.categories, p.learned.observed) == (("é",), (("run", ""),))
    assert (p.advice.seed, p.advice.reversals) == (7, 3)
    assert spelled(p.advice.set_aside) == "a>b a>c c>b c>é"
    assert (p.settings.policy, p.settings.policy_seed, p.settings.verifying_set) == (
        "repair",
        4,
        ("a", "é"),
    )
    assert (view.move, view.focus, view.lab_step) == (2, "a", "report")
    assert p.lab.experiments[0].measured.warnings == ("Few rows.",)


@pytest.fixture
def teachers_files(tmp_path, monkeypatch):
    for kind, name in [("example", "90-weirs"), ("lesson", "90-stream")]:
        (tmp_path / f"{kind}s").mkdir()
        shutil.copy(SAMPLES / f"version-2.{kind}.toml", tmp_path / f"{kind}s" / f"{name}.toml")
    monkeypatch.setattr(catalogue, "ASSETS", tmp_path)


def test_a_teachers_example_opens_whole(teachers_files):
    example = catalogue.examples()[0]["weirs"]
    (p, view), pond = whole((example.project(), example.view)), "Mill pond"
    assert (p.title, example.group) == ("Mühlbach weirs", "Rivers")
    assert (example.source, example.advice_name) == ("Made up for the tests.", "the miller's guess")
    assert example.story.startswith("Rain feeds") and example.look_for.startswith("The miller")
    assert p.graph.arcs == {
        *[("Rain", "Spring"), ("Rain", pond), ("Spring", pond)],
        *[(pond, "w3"), ("w3", "w2"), ("w2", "w1")],
    }
    assert (p.advice.kind, set(p.advice.arcs)) == ("chosen", {(v, u) for u, v in p.graph.arcs})
    assert [p.positions[n] for n in (pond, "w3", "w1")] == [(150.5, 100), (300, 100), (540, 100)]
    assert (p.settings.policy, p.settings.k, p.settings.verifying_set, view.page) == (
        "repair",
        2,
        ("Spring", "w1"),
        "lab",
    )
    assert (dict(p.planning.costs), p.planning.currency) == ({"Spring": 200, pond: 12.5}, "CHF")
    assert (p.planning.confidence, dict(p.planning.arc_confidence)) == (
        0.8,
        {("Spring", "Rain"): 0.6},
    )
    assert (p.lab.excluded, p.planning.certain) == (("Rain",), (("w1", "w2"),))
    assert p.planning.targets == (("Rain", "Spring"), ("w3", pond))
    assert example.project(5).positions["w1"] == (660, 190)
    assert "6 variables, 120 rows" in headings(visit("/graph?example=weirs"))


def test_a_teachers_lesson_keeps_its_entries_and_numbers(teachers_files):
    lesson = catalogue.lessons()[0]["stream"]
    first, second = lesson.screens[:2]
    assert (lesson.title, first.heading) == ("Down the Mühlbach", "Numbers")
    assert (first.show, first.then, first.choices) == ("after", "search", (1, 5))
    assert (second.show, second.project, lesson.screens[4].rows) == ("advice", first.project, 40)
    assert second.layers == ("cover", "hops", "advice_covered", "truth_covered")
    app = visit("/learn?lesson=stream")
    assert film(app)["frames"][0]["text"] == "7 nodes, 14 DAGs, 7 open; then 2 and 1; ν₁ 1 and 2."
    assert canvas(app)["panel"]["title"] == "How many of the 14 DAGs are left?"
    because = canvas(press(app, "Show me"))["panel"]["lines"]
    assert because == ["ψ 2 and 5; 1 hop, 2 counted; costs 1, 3, 3."]


def test_a_teachers_lesson_keeps_its_answers_and_films(teachers_files):
    app, answers = visit("/learn?lesson=stream"), []
    for place, screen in enumerate(catalogue.lessons()[0]["stream"].screens):
        if place:
            press(app, "Next")
        answers.append(canvas(press(app, "Show me"))["panel"]["title"].partition(": ")[2])
        if screen.then:
            assert film(app) != film(press(app, "Watch it"))
    assert answers == [
        *["2", "Mill pond and Spring", "Rain and w1", "w4", "w1 and w2"],
        "Rain → Mill pond, Spring → Mill pond and Mill pond → w4",
        "w3 → w2, w2 → w1, Mill pond → w4 and w4 → w3",
        *["a → b", "c → b and c → d", "a – b", "c", "c → d", "e → g", "x → y", "p → q"],
    ]
