"""The formats that are recognised but not read, each with a way to convert it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from explorer.engine.errors import ExplorerError
from explorer.formats.common.record import UnknownText

_NETWORKX = "read it with networkx.{} and save it with networkx.write_graphml"
_IGRAPH = "read it with igraph and save it as GraphML"
_GEPHI = "open it in Gephi and export it as GraphML"
_TYPE_IT = "type its edges as a -> b, one a line"
_AS_CSV = "load it with pandas and save it with to_csv"


@dataclass(frozen=True)
class UnreadFormat:
    """A format that is refused by name. One of the optional fields says how it is recognised."""

    description: str
    remedy: str
    # Patterns for the start of the file's bytes, and for the start of its text.
    first_bytes: bytes | None = None
    opening: str | None = None
    xml_root: str | None = None
    # Whether a piece of another format can start with that tag, so that it needs a prolog to count.
    needs_prolog: bool = False
    # A file that a zip archive of this format always holds.
    zip_member: str | None = None
    # For a format without opening words. It counts only after reading the file has failed.
    suffix: str | None = None


_UNREAD = (
    UnreadFormat(
        "an old or locked Office file", "save it as .xlsx or CSV", first_bytes=rb"\xd0\xcf\x11\xe0"
    ),
    UnreadFormat(
        "a picture (binary data)",
        _TYPE_IT,
        first_bytes=rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP",
    ),
    UnreadFormat("a PDF document", _TYPE_IT, first_bytes=rb"%PDF-\d"),
    UnreadFormat(
        "R's own binary format",
        "load it in R and save the arcs or the matrix with write.csv",
        first_bytes=rb"RD[XA][23]\n|X\n\0\0\0[\2\3]",
    ),
    UnreadFormat(
        "a Python pickle, which is never run",
        "load it and use explorer.save",
        first_bytes=rb"\x80[\2-\5]",
    ),
    UnreadFormat(
        "a NumPy array", "load it and save it with numpy.savetxt", first_bytes=rb"\x93NUMPY"
    ),
    UnreadFormat(
        "a MATLAB file", "save the matrix with writematrix", first_bytes=rb"MATLAB \d\.\d MAT"
    ),
    UnreadFormat(
        "a Tetrad session or other Java object",
        "save the graph there as text",
        first_bytes=rb"\xac\xed\0\x05",
    ),
    UnreadFormat(
        "a Parquet, Feather or HDF5 file", _AS_CSV, first_bytes=rb"PAR1\x15|ARROW1\0|\x89HDF"
    ),
    UnreadFormat("an SPSS or Stata file", _AS_CSV, first_bytes=rb"\$FL[23]@|<stata_dta>"),
    UnreadFormat(
        "an archive", "unpack it first", first_bytes=rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a"
    ),
    UnreadFormat("rich text (RTF)", "save it as plain text", first_bytes=rb"\{\\rtf"),
    UnreadFormat(
        "GeNIe's old format (.dsl)",
        "open it in GeNIe and save it as .xdsl",
        opening=r"net\s++\w++\s*+\{",
    ),
    UnreadFormat(
        "a Netica network (.dne)",
        "open it in GeNIe and save it as .xdsl",
        opening=r"bnet\s++\w++\s*+\{",
    ),
    UnreadFormat(
        "a Pajek network",
        _NETWORKX.format("read_pajek"),
        opening=r"(?:%.*+\s*+)*+\*(?:network\b.*+\s*+\*)?vertices\s++[\d ]++(?:\n|\Z)",
    ),
    UnreadFormat("a GDF file", _GEPHI, opening=r"nodedef>"),
    UnreadFormat("a UCINET DL file", _GEPHI, opening=r"dl[\s,]++n\s*+="),
    UnreadFormat("a Tulip file", _GEPHI, opening=r"\(tlp\s"),
    UnreadFormat("a LEDA graph", _NETWORKX.format("read_leda"), opening=r"leda\.graph\s"),
    UnreadFormat(
        "a graph6 file", _NETWORKX.format("read_graph6"), opening=r">>(?:di)?(?:graph|sparse)6<<"
    ),
    UnreadFormat(
        "a DIMACS or PACE graph",
        _IGRAPH,
        opening=r"(?:c(?: .*+)?\n)*+p\s(?:edge|col|sp|max|tw)\s++\d++\s++\d",
    ),
    UnreadFormat(
        "a Matrix Market file",
        "read it with scipy.io.mmread and save it as CSV",
        opening=r"%%MatrixMarket",
    ),
    UnreadFormat(
        "a UAI network",
        "read it with pgmpy and save it as BIF",
        opening=r"(?:BAYES|MARKOV)\s++\d++\s++\d++ ",
    ),
    UnreadFormat(
        "a graph in Trivial Graph Format",
        "open it in yEd and save it as GraphML",
        opening=r"(?:\d++ [^\n]++\n)++#[^\S\n]*+\n\d++ \d",
    ),
    UnreadFormat("a PlantUML diagram", _TYPE_IT, opening=r"@startuml\b"),
    UnreadFormat(
        "LaTeX or TikZ",
        _TYPE_IT,
        opening=r"(?:%.*+\s*+)*+\\(?:documentclass\b|begin\{(?:tikz|figure))",
    ),
    UnreadFormat(
        "a Mermaid diagram that is no flowchart",
        "write it as flowchart LR with edges a --> b",
        opening=r"(?:(?:sequence|class|state|er)Diagram(?:-v2)?)[^\S\n]*+\n(?=[\s\S]*(?:--|->))",
    ),
    UnreadFormat(
        "a Cypher query",
        "export its edges as CSV: from,to",
        opening=r"(?:create|merge|match)\s++\(\w*+(?::|\)<?-\[)",
    ),
    UnreadFormat(
        "only the summary of a Python object",
        "paste what print(graph.edges) gives",
        opening=r"\w++ (?:named '[^'\n]*+' )?with \d++ nodes and \d++ edges\s*+\Z"
        r"|<[\w.]++ object at 0x",
    ),
    UnreadFormat(
        "only the summary of an R object",
        'paste what as(fit, "amat") or as(graph, "matrix") gives',
        opening=r"A graph(?:NEL|AM) graph with|Object of class '(?:pc|fci)Algo'",
    ),
    UnreadFormat("a GEXF file", _NETWORKX.format("read_gexf"), xml_root="gexf"),
    UnreadFormat(
        "Tetrad's XML or XGMML",
        "save it as text in Tetrad, or as GraphML in Cytoscape",
        xml_root="graph",
        needs_prolog=True,
    ),
    UnreadFormat("Tetrad's XML", "save the graph in Tetrad as text or JSON", xml_root="bayesnet"),
    UnreadFormat("a draw.io diagram", _TYPE_IT, xml_root="mxfile"),
    UnreadFormat("a draw.io diagram", _TYPE_IT, xml_root="mxgraphmodel"),
    UnreadFormat(
        "an SVG picture", "open the DOT or Mermaid text that it was drawn from", xml_root="svg"
    ),
    UnreadFormat("a web page", "download the raw file, or paste the graph's text", xml_root="html"),
    UnreadFormat("an OpenMarkov network", "save it there as XMLBIF", xml_root="probmodelxml"),
    UnreadFormat(
        "an MSBNx network (.xbn)",
        "read it with pgmpy and save it as BIF",
        xml_root="analysisnotebook",
    ),
    UnreadFormat("an XML spreadsheet", "save it as .xlsx or CSV", xml_root="workbook"),
    UnreadFormat("an OpenDocument file", "save it as .xlsx or CSV", zip_member="content.xml"),
    UnreadFormat(
        "a binary Excel workbook", "save it as .xlsx or CSV", zip_member="xl/workbook.bin"
    ),
    UnreadFormat(
        "a Numbers or Pages document", "export it as .xlsx or CSV", zip_member="Index/Document.iwa"
    ),
    UnreadFormat("a Word document", "paste the graph's text", zip_member="word/document.xml"),
    UnreadFormat("a PowerPoint file", _TYPE_IT, zip_member="ppt/presentation.xml"),
    UnreadFormat("a Visio drawing", _TYPE_IT, zip_member="visio/document.xml"),
    UnreadFormat("a Cytoscape SIF file", "export the network there as GraphML", suffix=".sif"),
    UnreadFormat("an LGL file", _IGRAPH, suffix=".lgl"),
    UnreadFormat("YAML", "save it as JSON", suffix=".yaml"),
    UnreadFormat("YAML", "save it as JSON", suffix=".yml"),
    UnreadFormat("an adjacency list", _NETWORKX.format("read_adjlist"), suffix=".adjlist"),
)


def check_binary(data: bytes) -> None:
    """Refuses a file whose first bytes are those of a format that is not read."""
    _refuse(
        format
        for format in _UNREAD
        if format.first_bytes and re.match(format.first_bytes, data, re.DOTALL)
    )


def check_text(unknown: UnknownText) -> None:
    """Refuses a text that opens like a format that is not read."""
    text, start = unknown.text, unknown.start
    _refuse(
        format
        for format in _UNREAD
        if format.opening and re.compile(format.opening, re.IGNORECASE).match(text, start)
    )


def is_unread_xml(unknown: UnknownText) -> bool:
    """Returns whether the text is XML whose root tag is that of a format that is not read."""
    return any(_with_root_of(unknown))


def check_xml(unknown: UnknownText) -> None:
    """Refuses XML whose root tag is that of a format that is not read."""
    _refuse(_with_root_of(unknown))


def _with_root_of(unknown: UnknownText) -> Iterator[UnreadFormat]:
    for format in _UNREAD:
        if format.xml_root == unknown.xml_root and (
            unknown.has_xml_prolog or not format.needs_prolog
        ):
            yield format


def check_archive(members: list[str]) -> None:
    """Refuses a zip archive whose members show it to be of a format that is not read."""
    _refuse(format for format in _UNREAD if format.zip_member in members)


def check_suffix(name: str) -> None:
    """Refuses a file whose name ends in the suffix of a format that is not read."""
    _refuse(format for format in _UNREAD if format.suffix and name.lower().endswith(format.suffix))


def _refuse(matching: Iterator[UnreadFormat]) -> None:
    """Raises the refusal of the first of these formats, if there is one."""
    if format := next(matching, None):
        raise ExplorerError(
            f"This is {format.description}, which cannot be opened here; {format.remedy}."
        )
