"""The formats that are recognised but not read, each with a way to convert it."""

import bz2
import lzma
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from explorer.engine.errors import ExplorerError
from explorer.formats.common.record import UnknownText

_NETWORKX = "read it with networkx.{} and save it with networkx.write_graphml"
_IGRAPH = "read it with igraph and save it as GraphML"
_GEPHI = "open it in Gephi and export it as GraphML"
_TYPE_IT = "type its edges as a -> b, one a line"
_PANDAS = "load it with pandas.{} and save it with to_csv"
_AS_SHEET = "save it as .xlsx or CSV"
_EXPORT = "export the table as CSV"
_COPY_TABLE = "copy the table into a spreadsheet and save it as .xlsx or CSV"
TABLE_NEEDED = "learning needs a CSV, TSV or .xlsx file with one observation in each row"
# Enough for the first block of bzip2, and for xz's largest dictionary.
_PACKED_START, _MOST_XZ_MEMORY = 1_000_000, 100_000_000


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
    # The remedy if a table of data was asked for. None means that the format holds no tables.
    table_remedy: str | None = None


class IsUnread(ExplorerError):
    """The file is of a format that is recognised but not read."""

    def __init__(self, format: UnreadFormat) -> None:
        self.format = format
        super().__init__(_sentence(format.description, format.remedy))

    def for_a_table(self) -> ExplorerError:
        """Returns the refusal for someone who wants a table of data rather than a graph."""
        format = self.format
        return ExplorerError(_sentence(format.description, format.table_remedy or TABLE_NEEDED))


def _sentence(description: str, remedy: str) -> str:
    return f"This is {description}, which cannot be opened here; {remedy}."


def _of_tables(
    description: str,
    remedy: str,
    first_bytes: bytes | None = None,
    *,
    opening: str | None = None,
    xml_root: str | None = None,
    zip_member: str | None = None,
) -> UnreadFormat:
    """Returns a format whose remedy is the same for a graph and for a table of data."""
    return UnreadFormat(
        description,
        remedy,
        first_bytes,
        opening,
        xml_root,
        zip_member=zip_member,
        table_remedy=remedy,
    )


_UNREAD = (
    _of_tables("an old or locked Office file", _AS_SHEET, rb"\xd0\xcf\x11\xe0"),
    UnreadFormat(
        "a picture (binary data)",
        _TYPE_IT,
        first_bytes=rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP",
    ),
    UnreadFormat("a PDF document", _TYPE_IT, first_bytes=rb"%PDF-\d", table_remedy=_COPY_TABLE),
    UnreadFormat(
        "R's own format (.rds or .RData)",
        "load it in R and save the data frame, the arcs or the matrix with write.csv",
        first_bytes=rb"RD[XAB][23]\r?\n|X\n\0\0\0[\2\3]|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n",
        table_remedy="load it in R and save the data frame with write.csv",
    ),
    UnreadFormat(
        "a Python pickle (it is never run)",
        "load it and use explorer.save",
        first_bytes=rb"\x80[\2-\5]",
        table_remedy="if you trust it, " + _PANDAS.format("read_pickle"),
    ),
    _of_tables("a NumPy array", "load it and save it with numpy.savetxt", rb"\x93NUMPY"),
    _of_tables("a MATLAB file", "save the matrix with writematrix", rb"MATLAB \d\.\d MAT"),
    UnreadFormat(
        "a Tetrad session or other Java object",
        "save the graph there as text",
        first_bytes=rb"\xac\xed\0\x05",
    ),
    _of_tables("a Parquet file", _PANDAS.format("read_parquet"), rb"PAR1[\0-\x1f]"),
    _of_tables("a Feather or Arrow file", _PANDAS.format("read_feather"), rb"ARROW1\0|FEA1\0"),
    _of_tables("an ORC file", _PANDAS.format("read_orc"), rb"ORC(?=.{0,40}[\0-\x08])[^\w ,;]"),
    _of_tables("an HDF5 file", _PANDAS.format("read_hdf"), rb"\x89HDF"),
    _of_tables("a NetCDF file", "load it with xarray and save it as CSV", rb"CDF[\x01\x02\x05]"),
    _of_tables("an Avro file", "load it with polars.read_avro and save it as CSV", rb"Obj\x01"),
    # Before release 117, the file starts with the release's number and the order of its bytes.
    _of_tables(
        "a Stata file", _PANDAS.format("read_stata"), rb"<stata_dta>|[\x66-\x73][\0-\x02]\x01\0"
    ),
    _of_tables("an SPSS file", _PANDAS.format("read_spss"), rb"\$FL[23]@"),
    _of_tables("a portable SPSS file", _EXPORT + " from SPSS", rb".{40}ASCII SPSS PORT FILE"),
    _of_tables("a SAS file", _PANDAS.format("read_sas"), rb"\0{12}\xc2\xea\x81\x60"),
    _of_tables("a SAS transport file", _PANDAS.format("read_sas"), rb"HEADER RECORD\*{7}LIB"),
    _of_tables("an SQLite database", _EXPORT, rb"SQLite format 3\0"),
    _of_tables("a DuckDB database", _EXPORT, rb".{8}DUCK.\0\0\0"),
    _of_tables("an Access database", _EXPORT, rb"\0\x01\0\0Standard (?:Jet|ACE) DB"),
    _of_tables(
        "a dBase table (.dbf)", _AS_SHEET, rb"[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f].{8}\0\0"
    ),
    _of_tables(
        "an archive", "unpack it first", rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd"
    ),
    _of_tables("rich text (RTF)", "save it as plain text", rb"\{\\rtf"),
    _of_tables(
        "Weka's ARFF format",
        "load it with scipy.io.arff.loadarff and save it as CSV",
        opening=r"(?:%.*+\s*+)*+@relation\s",
    ),
    _of_tables(
        "an SQL script",
        "run it in a database and " + _EXPORT,
        opening=r"(?:--.*+\s*+)*+(?:create table [^\n,(]++\("
        r"|insert into \S++ (?:values|\()|begin transaction;|pragma \w++=|drop table [^\n,;]++;)",
    ),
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
    _of_tables(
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
        "a Mermaid diagram that is not a flowchart",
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
    UnreadFormat(
        "a web page",
        "download the raw file, or paste the graph's text",
        xml_root="html",
        table_remedy="download the raw file, or " + _COPY_TABLE,
    ),
    _of_tables("an HTML table", _PANDAS.format("read_html"), xml_root="table"),
    UnreadFormat("an OpenMarkov network", "save it there as XMLBIF", xml_root="probmodelxml"),
    UnreadFormat(
        "an MSBNx network (.xbn)",
        "read it with pgmpy and save it as BIF",
        xml_root="analysisnotebook",
    ),
    _of_tables("an XML spreadsheet", _AS_SHEET, xml_root="workbook"),
    _of_tables("an OpenDocument file", _AS_SHEET, zip_member="content.xml"),
    _of_tables("a jamovi or JASP file", _EXPORT, zip_member="xdata.json"),
    _of_tables("a JASP file", _EXPORT, zip_member="internal.sqlite"),
    _of_tables("a binary Excel workbook", _AS_SHEET, zip_member="xl/workbook.bin"),
    _of_tables(
        "a Numbers or Pages document", "export it as .xlsx or CSV", zip_member="Index/Document.iwa"
    ),
    UnreadFormat(
        "a Word document",
        "paste the graph's text",
        zip_member="word/document.xml",
        table_remedy=_COPY_TABLE,
    ),
    UnreadFormat("a PowerPoint file", _TYPE_IT, zip_member="ppt/presentation.xml"),
    UnreadFormat("a Visio drawing", _TYPE_IT, zip_member="visio/document.xml"),
    UnreadFormat("a Cytoscape SIF file", "export the network there as GraphML", suffix=".sif"),
    UnreadFormat("an LGL file", _IGRAPH, suffix=".lgl"),
    UnreadFormat("YAML", "save it as JSON", suffix=".yaml"),
    UnreadFormat("YAML", "save it as JSON", suffix=".yml"),
    UnreadFormat("an adjacency list", _NETWORKX.format("read_adjlist"), suffix=".adjlist"),
)
_ZIP = _of_tables("a zip archive that is not an .xlsx workbook", "unpack it first")


def check_binary(data: bytes) -> None:
    """Refuses a file whose first bytes are those of a format that is not read."""
    _refuse(
        format
        for start in (_unpacked_start(data), data)
        for format in _UNREAD
        if format.first_bytes and re.match(format.first_bytes, start, re.DOTALL)
    )


def _unpacked_start(data: bytes) -> bytes:
    """Returns the first bytes inside bzip2 or xz, in which R often packs its files."""
    with suppress(OSError, lzma.LZMAError):
        if data.startswith(b"BZh"):
            return bz2.BZ2Decompressor().decompress(data[:_PACKED_START], 100)
        if data.startswith(b"\xfd7zXZ"):
            unpacker = lzma.LZMADecompressor(memlimit=_MOST_XZ_MEMORY)
            return unpacker.decompress(data[:_PACKED_START], 100)
    return b""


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
    if members and "[Content_Types].xml" not in members:
        raise IsUnread(_ZIP)


def check_suffix(name: str) -> None:
    """Refuses a file whose name ends in the suffix of a format that is not read."""
    _refuse(format for format in _UNREAD if format.suffix and name.lower().endswith(format.suffix))


def _refuse(matching: Iterator[UnreadFormat]) -> None:
    """Raises the refusal of the first of these formats, if there is one."""
    if format := next(matching, None):
        raise IsUnread(format)
