"""One record is all that a format needs."""

import re
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import pytest

import explorer
from explorer.cli import main
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import CHOICES, WRITERS, Options, is_project, read, without_suffixes, write
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.record import Clue, Format, Writer, has_xml_root, opens_with
from explorer.formats.project_file import write_project
from explorer.formats.registry import FORMATS, register
from explorer.project.state import Project
from tests.formats.checks import SAMPLES, facts, refusal


def read_causes(text, options):
    builder = Builder(CAUSES.name, options)
    for cause, effect in re.findall(r"(\w+) causes (\w+)", text):
        builder.edge(cause, effect, line=1)
    return builder.finish()


def write_causes(graph):
    return "CLAIMS\n" + "".join(f"{tail} causes {head}\n" for tail, head in graph.sorted_arcs())


CAUSES = Format(
    name="causes",
    label="Causal claims",
    suffixes=(".causes", ".causes.txt"),
    detectors={Clue.OPENING_WORDS: opens_with(r"claims\n")},
    read=read_causes,
    writer=Writer(render=write_causes, fit_name=str.lower),
    edge_pattern=re.compile(" causes "),
)
TEXT = "CLAIMS\nrain causes wet\n"


@pytest.fixture(autouse=True)
def restore_registry():
    with patch.dict(FORMATS), patch.dict(WRITERS), patch.dict(CHOICES):
        yield


def test_a_new_format_is_detected_and_read():
    assert "is not an edge" in refusal(TEXT)
    register(CAUSES)
    assert (read(TEXT).format, facts(TEXT)) == ("causes", "rain>wet")


def test_a_new_format_can_be_chosen():
    with pytest.raises(ExplorerError, match=r"The format option is one of edges, .* not “causes”"):
        Options(format="causes")
    register(CAUSES)
    assert CHOICES["format"][-1] == "causes"
    assert facts("rain causes wet", format="causes") == "rain>wet"


@pytest.mark.parametrize("suffix", CAUSES.suffixes)
def test_a_new_format_is_written_by_its_suffix(tmp_path, suffix):
    register(CAUSES)
    with pytest.warns(UserWarning, match="“Rain” became “rain”"):
        explorer.save(Pdag(arcs=[("Rain", "wet")]), tmp_path / f"graph{suffix}")
    assert (tmp_path / f"graph{suffix}").read_text() == TEXT
    assert without_suffixes(f"graph{suffix}") == "graph"


def test_the_command_line_offers_a_new_format(tmp_path):
    register(CAUSES)
    source, target = tmp_path / "in", tmp_path / "out"
    source.write_text("rain causes wet")
    main(["convert", str(source), str(target), "--format", "causes", "--to", "causes"])
    assert target.read_text() == TEXT


def test_a_new_format_has_its_edges_counted_before_parsing(monkeypatch):
    register(CAUSES)
    monkeypatch.setattr(limits, "MAX_EDGES", 1)
    assert "limit of 1 edges" in refusal("CLAIMS\na causes a\na causes a")


def test_a_format_without_a_writer_is_only_read():
    register(replace(CAUSES, writer=None))
    assert facts(TEXT) == "rain>wet"
    with pytest.raises(ExplorerError, match="mermaid, not as “causes”"):
        write(Pdag("a"), "causes")


@pytest.mark.parametrize(
    ("detector", "text"),
    [
        (has_xml_root("claims"), '<?xml version="1.0"?><claims>rain causes wet</claims>'),
        (opens_with(r'\{"claims":'), '{"claims": "rain causes wet"}'),
    ],
)
def test_a_new_format_may_be_xml_or_json(detector, text):
    register(replace(CAUSES, detectors={Clue.OPENING_WORDS: detector}))
    assert facts(text) == "rain>wet"


def test_a_weaker_clue_takes_no_text_from_another_format():
    register(replace(CAUSES, detectors={Clue.RESEMBLANCE: lambda unknown: True}))
    assert read("rain causes wet").format == "causes"
    for format in ("dot", "json", "tetrad", "modelstring", "gr", "csv"):
        assert read(SAMPLES[format]).format == format


def test_a_name_is_registered_once():
    with pytest.raises(ValueError, match="Two formats are named dot"):
        register(replace(CAUSES, name="dot"))


def test_no_two_formats_share_a_suffix():
    suffixes = [suffix for format in FORMATS.values() for suffix in format.suffixes]
    assert len(suffixes) == len(set(suffixes))


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("asia.BIF.gz", "asia"),
        ("asia.matrix.csv", "asia"),
        ("study.v2.project.json", "study.v2"),
        ("Trial v1.2", "Trial v1.2"),
        (".csv", ".csv"),
    ],
)
def test_only_known_suffixes_are_taken_off_a_name(name, stem):
    assert without_suffixes(name) == stem


def test_a_project_is_told_from_other_json():
    assert is_project(read(write_project(Project())))
    assert not is_project(read(SAMPLES["json"]))


def test_the_docs_list_every_format_and_written_suffix():
    page = (Path(__file__).parents[2] / "docs" / "formats.md").read_text("utf-8")
    for name in CHOICES["format"]:
        assert f"| `{name}` |" in page
    for name, format in WRITERS.items():
        suffixes = ", ".join(f"`{suffix}`" for suffix in format.suffixes)
        assert f"| `{name}` | {suffixes} |" in page
