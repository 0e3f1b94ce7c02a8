import json
import zlib
from base64 import urlsafe_b64encode
from dataclasses import fields, replace
from pathlib import Path
from random import Random

import pytest

from explorer import ExplorerError, Pdag
from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.roles import Roles
from explorer.formats.intervention_list import read_interventions
from explorer.formats.project_entries import MARK, VERSION
from explorer.formats.project_file import (
    pack,
    read_project,
    read_saved,
    unpack,
    write_project,
)
from explorer.project.case import case_of
from explorer.project.graph_changes import with_nodes_renamed
from explorer.project.lab.form import form_of
from explorer.project.lab.study import study_of
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.removed_items import RemovedItems
from explorer.project.state import (
    Advice,
    Game,
    GameRules,
    Learned,
    Planning,
    Project,
    Settings,
    TableChoices,
)
from explorer.project.view import View

SAMPLES = Path(__file__).parents[1] / "samples"

WITHDRAWN = replace(LabEntry.from_arcs("a", [("c", "a")]), withdrawn=True)
VERSION_1 = Project(
    title="Größe & <b>",
    graph=Pdag(["a", "b", "c", "é", "=1"], [("a", "b")], [("a", "c"), ("b", "c"), ("c", "é")]),
    positions={"a": (0, 0), "b": (120.5, 0), "c": (60, 100), "é": (60, 220), "=1": (-100, 220)},
    example="none",
    truth=(("a", "b"), ("a", "c"), ("b", "c"), ("c", "é")),
    advice=Advice(
        "statements",
        seed=7,
        reversals=3,
        statements=Statements((("c", "a"),), (("c", "é"),), (("é",), ("a", "b"))),
        arcs=(("a", "b"), ("c", "a"), ("c", "b"), ("é", "c")),
        set_aside=(("a", "b"), ("a", "c"), ("c", "b"), ("c", "é")),
    ),
    settings=Settings("repair", 4, 2, ("a", "é")),
    play=Game((("a", "b"), ("c", "a"), ("c", "b"), ("c", "é")), None, (("a", "é"),)),
    lab=Lab(
        (LabEntry.from_arcs("é", [("c", "é")]), WITHDRAWN),
        excluded=("b",),
        planned=("c",),
        drafts=(LabEntry.from_arcs("c", [("a", "c")]),),
    ),
)
MEASURED = Measured("trial.csv", 500, True, (("é", "c", 0.01),), ("Few rows.",))
VERSION_2 = replace(
    VERSION_1,
    truth_seed=0,
    learned=Learned(
        "survey.csv",
        900,
        50,
        (("a", "c", 0.4),),
        ("é",),
        (("run", ""),),
        (("b", "a"),),
        "farm",
        (("a", "b", 0.5),),
    ),
    planning=Planning(
        (("a", 1200.5), ("é", 3.0)), "€", 0.9, ((("a", "c"), 0.6),), (("a", "b"),), (("c", "a"),)
    ),
    play=replace(VERSION_1.play, seed=5),
    lab=replace(
        VERSION_1.lab,
        log=(LabEntry.from_arcs("é", [("c", "é")], (), MEASURED), WITHDRAWN),
        drafts=(LabEntry.from_arcs("c", [("a", "c")], [("c", "b")]),),
    ),
)
VERSION_3 = replace(
    VERSION_2,
    absent=RemovedItems(("gone",), (("gone", "b"),), (("b", "gone"),)),
    table=TableChoices("survey.csv", (("header", "yes"),), (("id", "left out"),), (("run", ""),)),
    play=replace(VERSION_2.play, rules=GameRules(3, Advice("perfect"), Planning((("a", 2.0),)))),
    lab=replace(VERSION_2.lab, log=VERSION_2.lab.log[::-1]),
)
EVERYTHING = replace(
    VERSION_3,
    roles=Roles("a", "é", ("c", "gone")),
    goal="effect",
    learned=replace(
        VERSION_3.learned,
        graph=Pdag(arcs=[("a", "b")], undirected=[("c", "é")]),
        cautions=("Rows are repeated.",),
        from_knowledge=(("a", "b"),),
        notes=("Filled in.",),
    ),
    table=replace(VERSION_3.table, missing=((None, "-999"), ("id", "0")), knowledge="tier 1: x"),
)
VIEW = View("lab", "play", 2, "a", "report", 0)


def test_a_project_saves_and_opens_whole():
    for full, empty in ((EVERYTHING, Project()), (VIEW, View())):
        assert all(getattr(full, f.name) != getattr(empty, f.name) for f in fields(full))
    assert read_saved(write_project(EVERYTHING, VIEW)) == (EVERYTHING, VIEW)
    assert unpack(pack(EVERYTHING, VIEW)) == (EVERYTHING, VIEW)


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_the_sample_of_each_version_opens_and_resumes(version):
    project, view = read_saved((SAMPLES / f"version-{version}.project.json").read_bytes())
    assert (project, view) == {
        1: (VERSION_1, View("lab", focus="a", lab_step="plan")),
        2: (VERSION_2, View("lab", move=2, focus="a", lab_step="report")),
        3: (VERSION_3, VIEW),
    }[version]
    assert read_project(write_project(project)) == project
    assert not study_of(project).conflicts and study_of(project).known.open_count == 2
    assert form_of(project).entry.arcs == (("a", "c"),)


def test_unrecorded_answers_of_version_2_go_to_the_variables_that_were_varied():
    measured = {"table": "t.csv", "probability": [["d", "c", 0.99]]}
    planned = {
        "nodes": ["a"],
        "answers": [["a", "b"], ["d", "c"], ["e", "f"]],
        "measured": measured,
    }
    old = {"format": MARK, "version": 2, "lab": {"planned": planned | {"unclear": [["g", "f"]]}}}
    drafts = {draft.nodes[0]: draft for draft in read_project(json.dumps(old)).lab.drafts}
    assert {name: draft.answers for name, draft in drafts.items()} == {
        "a": (("a", "b", "yes"),),
        "d": (("d", "c", "yes"),),
        "e": (("e", "f", "yes"),),
        "f": (("f", "e", "no"),),
        "g": (("g", "f", "unclear"),),
    }
    assert [name for name, draft in drafts.items() if draft.measured] == ["d"]


def test_a_link_cut_at_any_place_is_named_as_cut_short():
    link = pack(EVERYTHING)
    for length in range(len(link)):
        with pytest.raises(ExplorerError, match="cut short"):
            unpack(link[:length])


def file_with(entries, version=VERSION):
    return json.dumps({"format": MARK, "version": version} | entries)


WHOLE_NUMBER = "a whole number from 0 to 1,000,000,000"
POSITIVE = "a positive number, at most 1e15"


@pytest.mark.parametrize(
    ("entries", "name", "expected"),
    [
        ({"planning": {"costs": {"a": 0}}}, "planning.costs.a", POSITIVE),
        ({"planning": {"costs": {"a": 1, "é": "3"}}}, "planning.costs.é", POSITIVE),
        ({"planning": {"costs": {"a": float("nan")}}}, "planning.costs.a", POSITIVE),
        ({"planning": {"costs": {"a": 10**400}}}, "planning.costs.a", POSITIVE),
        ({"planning": {"costs": {"": 1}}}, "planning.costs", "an object whose keys are names"),
        ({"planning": {"confidence": 1}}, "planning.confidence", "a number above 0 and below 1"),
        (
            {"planning": {"arc_confidence": [[["a", "b"], 0]]}},
            "planning.arc_confidence",
            "a list of pairs of names, each with a number above 0 and below 1",
        ),
        ({"title": None}, "title", "text"),
        ({"title": "\ud800"}, "title", "text"),
        ({"truth_seed": 1.0}, "truth_seed", WHOLE_NUMBER),
        ({"roles": []}, "roles", "an object"),
        ({"roles": {"exposure": ["a"]}}, "roles.exposure", "a name"),
        ({"roles": {"latent": "a"}}, "roles.latent", "a list of names"),
        ({"goal": "some"}, "goal", "one of effect, targets, all"),
        ({"learned": {"graph": {"arcs": [1]}}}, "learned.graph.arcs", "a list of pairs of names"),
        ({"table": []}, "table", "an object"),
        ({"positions": {"a": [0, True]}}, "positions.a", "two numbers"),
        ({"graph": {"arcs": [["a"]]}}, "graph.arcs", "a list of pairs of names"),
        ({"view": {"page": "\ud800"}}, "view.page", "one of search, lab"),
        ({"lab": {"drafts": {}}}, "lab.drafts", "a list"),
        ({"lab": {"withdrawn": [{}, {"place": None}]}}, "lab.withdrawn.place", WHOLE_NUMBER),
        ({"version": 2, "settings": {"move": -1}}, "settings.move", WHOLE_NUMBER),
    ],
)
def test_a_faulty_entry_is_named(entries, name, expected):
    with pytest.raises(ExplorerError) as refusal:
        read_project(file_with(entries))
    assert str(refusal.value) == f"In the project file, “{name}” must be {expected}."


@pytest.mark.parametrize("unknown", ["later", "\ud800"])
def test_missing_entries_take_their_default_and_unknown_ones_are_ignored(unknown):
    text = file_with({unknown: 1, "settings": {unknown: [], "k": 2}, "learned": None})
    assert read_saved(text) == (Project(settings=Settings(k=2)), View())


def test_an_old_file_ignores_the_entries_that_came_later():
    assert read_saved(file_with({"view": 1, "lab": {"drafts": 1}}, 2)) == (Project(), View())


def test_the_current_sample_is_written_back_letter_for_letter():
    text = (SAMPLES / f"version-{VERSION}.project.json").read_text("utf-8")
    assert write_project(*read_saved(text)) == text


def test_a_newer_version_is_refused():
    newer = json.loads(write_project(EVERYTHING)) | {"version": VERSION + 1}
    with pytest.raises(ExplorerError, match="newer Causal Explorer"):
        read_project(json.dumps(newer))


def test_a_link_cannot_unpack_past_the_limit():
    with pytest.raises(ExplorerError, match="50 MB"):
        unpack(urlsafe_b64encode(zlib.compress(b" " * 60_000_000)).decode())


def test_renaming_a_node_reaches_every_part():
    renamed = with_nodes_renamed(EVERYTHING, {"a": "first", "é": "last"})
    assert '"a"' not in write_project(renamed) and '"é"' not in write_project(renamed)
    restored = with_nodes_renamed(renamed, {"first": "a", "last": "é"})
    assert restored == replace(EVERYTHING, example="")


def places_in(value):
    """Yields the container and the key of every value inside parsed JSON."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places_in(value[key])


def test_a_damaged_project_opens_or_is_refused():
    junk = [
        None,
        True,
        -1,
        10**30,
        1.5,
        float("nan"),
        "",
        "b",
        "\ud800",
        [],
        [[]],
        ["a"],
        {},
        {"a": 1},
    ]
    refused = 0
    for seed in range(1500):
        rng, data = Random(seed), json.loads(write_project(EVERYTHING, VIEW))
        container, key = rng.choice(list(places_in(data)))
        container[key] = rng.choice(junk)
        try:
            project = read_project(json.dumps(data))
            assert unpack(pack(project)).project == project
            case_of(project)
            form_of(project)
        except ExplorerError:
            refused += 1
    assert 1000 < refused < 1500


NAMES = ["a", "b", "1", "heart rate"]


@pytest.mark.parametrize(
    "text",
    [
        "[{'a', 'b'}, {1}, {'heart rate'}]",
        '[["a", "b"], "1", ["heart rate"]]',
        "[frozenset({'a', 'b'}), frozenset({np.int64(1)}), ('heart rate',)]",
        "a, b\n1\nheart rate\n",
        '\ufeffa b\r\n\r\n1\r\n"heart rate"',
        "{'a', 'b'}\n{1}\n{'heart rate'}",
    ],
)
def test_lists_of_interventions(text):
    assert read_interventions(text, NAMES) == [("a", "b"), ("1",), ("heart rate",)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a\nzed", "Intervention 2.*zed"),
        ("[]", "no interventions"),
        ("{a, b}", "one intervention or several"),
        ("[open('x')]", "quotes"),
    ],
)
def test_faulty_lists_of_interventions(text, cause):
    with pytest.raises(ExplorerError, match=cause):
        read_interventions(text, NAMES)


def test_a_damaged_list_is_read_or_refused():
    outcomes = set()
    for seed in range(2000):
        rng, letters = Random(seed), list("[{'a', 'b'}, frozenset({1})]\na b")
        for _ in range(rng.randint(1, 4)):
            letters[rng.randrange(len(letters))] = rng.choice("[]{}(),'\"\n\\a1 .-")
        try:
            outcomes.add(
                all(
                    set(group) <= set(NAMES)
                    for group in read_interventions("".join(letters[seed % 2 * 29 :]), NAMES)
                )
            )
        except ExplorerError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
