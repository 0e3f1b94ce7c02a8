import json
import zlib
from base64 import urlsafe_b64encode
from dataclasses import fields, replace
from pathlib import Path
from random import Random

import pytest

from explorer import ExplorerError, Pdag
from explorer.engine.advice.statements import Statements
from explorer.formats.intervention_list import read_interventions
from explorer.formats.project_file import VERSION, pack, read_project, unpack, write_project
from explorer.project.case import case_of
from explorer.project.outlook import next_experiment
from explorer.project.state import Advice, LabEntry, Learned, Measured, Project
from explorer.project.study import study_of

SAMPLES = Path(__file__).parents[1] / "samples"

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
    policy="repair",
    policy_seed=4,
    k=2,
    mode="lab",
    verifying_set=("a", "é"),
    focus="a",
    hidden=(("a", "b"), ("c", "a"), ("c", "b"), ("c", "é")),
    played=(("a", "é"),),
    experiments=(LabEntry(("é",), (("c", "é"),)),),
    excluded=("b",),
    planned=LabEntry(("c",), (("a", "c"),)),
    withdrawn=(LabEntry(("a",), (("c", "a"),)),),
    lab_step="plan",
)
MEASURED = Measured("trial.csv", 500, True, (("é", "c", 0.01),), ("Few rows.",))
EVERYTHING = replace(
    VERSION_1,
    truth_seed=0,
    move=2,
    hidden_seed=5,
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
    costs=(("a", 1200.5), ("é", 3.0)),
    currency="€",
    confidence=0.9,
    arc_confidence=((("a", "c"), 0.6),),
    certain=(("a", "b"),),
    targets=(("c", "a"),),
    experiments=(LabEntry(("é",), (("c", "é"),), (), MEASURED),),
    planned=LabEntry(("c",), (("a", "c"),), (("c", "b"),)),
    lab_step="report",
)


def test_a_project_saves_and_opens_whole():
    assert all(getattr(EVERYTHING, f.name) != getattr(Project(), f.name) for f in fields(Project))
    assert read_project(write_project(EVERYTHING)) == unpack(pack(EVERYTHING)) == EVERYTHING


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_the_sample_of_each_version_opens_and_resumes(version):
    project = read_project((SAMPLES / f"version-{version}.project.json").read_bytes())
    assert project == {1: VERSION_1, 2: EVERYTHING}[version]
    assert read_project(write_project(project)) == project
    assert not study_of(project).conflicts and study_of(project).known.open_count == 2
    assert next_experiment(project).answers == (("a", "c"),)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"costs": {"a": 0}}, "planning.costs.a.*positive"),
        ({"costs": {"a": "3"}}, "planning.costs.a.*positive"),
        ({"confidence": 1}, "planning.confidence.*below 1"),
        ({"arc_confidence": [[["a", "b"], 0]]}, "arc_confidence.*above 0"),
    ],
)
def test_a_bad_number_is_named(entry, cause):
    with pytest.raises(ExplorerError, match=cause):
        read_project(json.dumps(json.loads(write_project(EVERYTHING)) | {"planning": entry}))


def test_a_newer_version_is_refused():
    newer = json.loads(write_project(EVERYTHING)) | {"version": VERSION + 1}
    with pytest.raises(ExplorerError, match="newer Causal Explorer"):
        read_project(json.dumps(newer))


def test_a_link_cannot_unpack_past_the_limit():
    with pytest.raises(ExplorerError, match="50 MB"):
        unpack(urlsafe_b64encode(zlib.compress(b" " * 60_000_000)).decode())


def test_renaming_a_node_reaches_every_part():
    renamed = EVERYTHING.with_node_renamed("a", "first").with_node_renamed("é", "last")
    assert '"a"' not in write_project(renamed) and '"é"' not in write_project(renamed)
    restored = renamed.with_node_renamed("first", "a").with_node_renamed("last", "é")
    assert vars(restored) == vars(EVERYTHING) | {"example": ""}


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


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
        rng, data = Random(seed), json.loads(write_project(EVERYTHING))
        container, key = rng.choice(list(slots(data)))
        container[key] = rng.choice(junk)
        try:
            project = read_project(json.dumps(data))
            assert unpack(pack(project)) == project
            case_of(project)
            next_experiment(project)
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
