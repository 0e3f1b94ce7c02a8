"""Files as people save them, and paths as people give them."""

import gzip
import unicodedata

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import WRITERS, Options, read, read_path, write, write_path
from explorer.formats.project_file import write_project
from explorer.project.state import Project
from tests.formats.checks import SAMPLES, facts, refusal, workbook

SAVINGS = {
    "utf-8": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "stray spaces": lambda text: "\n\n " + text.replace("\n", "  \n "),
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "no last line end": str.rstrip,
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "code fence": lambda text: f"```text\n{text}\n```\n",
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("sample", SAMPLES)
def test_the_way_of_saving_makes_no_difference(sample, saving):
    expected = "1-2, 2-3" if sample == "gr" else "Größe>a b, a b>c"
    assert facts(SAVINGS[saving](SAMPLES[sample])) == expected


@pytest.mark.parametrize("delimiter", ";\t|")
@pytest.mark.parametrize("sample", ["csv", "headless csv", "matrix", "marks"])
def test_delimiters_and_a_title(sample, delimiter):
    text = "Study of 2024,,\n,,\n" + SAMPLES[sample]
    assert facts(text.replace(",", delimiter)) == "Größe>a b, a b>c"


def test_a_guessed_code_page_is_told_and_can_be_named():
    data = "мир -> b".encode("cp1251")
    assert "Windows-1252" in read(data).notes[0].text
    assert facts(data, encoding="cp1251") == "мир>b"
    assert "not a known text encoding" in refusal(data, encoding="hex")


def test_a_stray_byte_does_not_garble_the_rest():
    message = refusal("é -> ü\n".encode() + b"\xe9 -> b")
    assert message.startswith("Line 2: the text is not valid utf-8")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (bytes(64), "binary"),
        (
            b"from,to\n\x1b[32ma,b",
            "Line 2: the text holds binary data, the control character U+001B",
        ),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xlsx"),
        (gzip.compress(b"a -> b", mtime=0)[:-6], "cut short"),
        (b"PK\x03\x04 broken", "workbook"),
    ],
)
def test_files_without_text(data, cause):
    assert cause in refusal(data)


def test_the_editor_may_be_empty():
    assert read("", options=Options(format="edges")).graph == Pdag()


def test_a_project_may_have_no_nodes():
    assert read(write_project(Project())).graph == Pdag()


def test_a_project_file_gives_its_graph():
    graph = Pdag(arcs=[("a", "b")], undirected=[("b", "c")])
    reading = read(write_project(Project(graph=graph)).encode("utf-16"))
    assert (reading.format, reading.graph) == ("project", graph)
    assert "not a Causal Explorer project" in refusal(SAMPLES["json"], format="project")


def test_workbook_tables():
    edges = [["Title"], [], [None, "From", "To"], [None, 1, "01"], [None, "01", 2.0]]
    assert facts(workbook(edges=edges)) == "01>2, 1>01"
    assert facts(workbook(m=[[None, "a", "b"], ["a", False, True], ["b", False, False]])) == "a>b"
    assert facts(workbook(pasted=[["from;to"], ["a;b"]])) == "a>b"
    loop = workbook(edges=[["from", "to"], [], ["a", "a"]])
    assert refusal(loop).startswith("Row 3: “a” has an edge to itself")


def test_the_sheet_that_holds_a_graph_is_chosen_and_another_offered():
    data = workbook(nodes=[["x", "y"]], edges=[["from", "to"], ["a", "b"]])
    [note] = read(data).notes
    assert (facts(data), facts(data, **{note.option: note.value})) == ("a>b", "x>y")
    assert "“nodes”" in refusal(data, sheet="other")


def test_paths_that_cannot_be_read(tmp_path):
    for path, cause in ((tmp_path / "none.txt", "no file"), (tmp_path, "folder")):
        with pytest.raises(ExplorerError, match=cause):
            read_path(path)


@pytest.mark.parametrize(
    ("suffix", "format"),
    [*((suffix, name) for name in WRITERS for suffix in WRITERS[name].suffixes), (".GV", "dot")],
)
def test_the_suffix_chooses_the_writer(tmp_path, suffix, format):
    write_path(Pdag(arcs=[(1, "é")]), tmp_path / f"graph{suffix}")
    reading = read_path(tmp_path / f"graph{suffix}")
    assert (reading.format, reading.graph.arcs) == (format, {("1", "é")})


def test_what_cannot_be_written_is_refused(tmp_path):
    with pytest.raises(ExplorerError, match=r"\.graphml"):
        write_path(Pdag("a"), tmp_path / "graph.png")
    with pytest.raises(ExplorerError, match="cannot be written"):
        write_path(Pdag("a"), tmp_path / "none" / "graph.txt")
    with pytest.raises(ExplorerError, match="“bif”"):
        write(Pdag("a"), "bif")
    assert not list(tmp_path.iterdir())


def test_an_unknown_option_value_lists_the_known_ones():
    with pytest.raises(ExplorerError, match="forward, reverse"):
        Options(direction="up")
