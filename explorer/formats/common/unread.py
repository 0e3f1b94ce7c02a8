"""Formats that are recognised and not read, each with the way to one that is."""

import re

from explorer.engine.errors import ExplorerError

_NETWORKX = "read it with networkx.{} and save it with networkx.write_graphml"
_IGRAPH = "read it with igraph and save it as GraphML"
_GEPHI = "open it in Gephi and export it as GraphML"
_TYPE_IT = "type its edges as a -> b, one a line"
_AS_CSV = "load it with pandas and save it with to_csv"

_BINARY = (
    (rb"\xd0\xcf\x11\xe0", "an old or locked Office file", "save it as .xlsx or CSV"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP", "a picture (binary data)", _TYPE_IT),
    (rb"%PDF-\d", "a PDF document", _TYPE_IT),
    (
        rb"RD[XA][23]\n|X\n\0\0\0[\2\3]",
        "R's own binary format",
        "load it in R and save the arcs or the matrix with write.csv",
    ),
    (rb"\x80[\2-\5]", "a Python pickle, which is never run", "load it and use explorer.save"),
    (rb"\x93NUMPY", "a NumPy array", "load it and save it with numpy.savetxt"),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file", "save the matrix with writematrix"),
    (rb"\xac\xed\0\x05", "a Tetrad session or other Java object", "save the graph there as text"),
    (rb"PAR1\x15|ARROW1\0|\x89HDF", "a Parquet, Feather or HDF5 file", _AS_CSV),
    (rb"\$FL[23]@|<stata_dta>", "an SPSS or Stata file", _AS_CSV),
    (rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a", "an archive", "unpack it first"),
    (rb"\{\\rtf", "rich text (RTF)", "save it as plain text"),
)
_TEXT = (
    (r"net\s++\w++\s*+\{", "GeNIe's old format (.dsl)", "open it in GeNIe and save it as .xdsl"),
    (r"bnet\s++\w++\s*+\{", "a Netica network (.dne)", "open it in GeNIe and save it as .xdsl"),
    (
        r"(?:%.*+\s*+)*+\*(?:network\b.*+\s*+\*)?vertices\s++[\d ]++(?:\n|\Z)",
        "a Pajek network",
        _NETWORKX.format("read_pajek"),
    ),
    (r"nodedef>", "a GDF file", _GEPHI),
    (r"dl[\s,]++n\s*+=", "a UCINET DL file", _GEPHI),
    (r"\(tlp\s", "a Tulip file", _GEPHI),
    (r"leda\.graph\s", "a LEDA graph", _NETWORKX.format("read_leda")),
    (r">>(?:di)?(?:graph|sparse)6<<", "a graph6 file", _NETWORKX.format("read_graph6")),
    (
        r"(?:c(?: .*+)?\n)*+p\s(?:edge|col|sp|max|tw)\s++\d++\s++\d",
        "a DIMACS or PACE graph",
        _IGRAPH,
    ),
    (r"%%MatrixMarket", "a Matrix Market file", "read it with scipy.io.mmread and save it as CSV"),
    (
        r"(?:BAYES|MARKOV)\s++\d++\s++\d++ ",
        "a UAI network",
        "read it with pgmpy and save it as BIF",
    ),
    (
        r"(?:\d++ [^\n]++\n)++#[^\S\n]*+\n\d++ \d",
        "a graph in Trivial Graph Format",
        "open it in yEd and save it as GraphML",
    ),
    (r"@startuml\b", "a PlantUML diagram", _TYPE_IT),
    (r"(?:%.*+\s*+)*+\\(?:documentclass\b|begin\{(?:tikz|figure))", "LaTeX or TikZ", _TYPE_IT),
    (
        r"(?:(?:sequence|class|state|er)Diagram(?:-v2)?)[^\S\n]*+\n(?=[\s\S]*(?:--|->))",
        "a Mermaid diagram that is no flowchart",
        "write it as flowchart LR with edges a --> b",
    ),
    (
        r"(?:create|merge|match)\s++\(\w*+(?::|\)<?-\[)",
        "a Cypher query",
        "export its edges as CSV: from,to",
    ),
    (
        r"\w++ (?:named '[^'\n]*+' )?with \d++ nodes and \d++ edges\s*+\Z|<[\w.]++ object at 0x",
        "only the summary of a Python object",
        "paste what print(graph.edges) gives",
    ),
    (
        r"A graph(?:NEL|AM) graph with|Object of class '(?:pc|fci)Algo'",
        "only the summary of an R object",
        'paste what as(fit, "amat") or as(graph, "matrix") gives',
    ),
)
_XML_ROOTS = {
    "gexf": ("a GEXF file", _NETWORKX.format("read_gexf")),
    "graph": ("Tetrad's XML or XGMML", "save it as text in Tetrad, or as GraphML in Cytoscape"),
    "bayesnet": ("Tetrad's XML", "save the graph in Tetrad as text or JSON"),
    "mxfile": ("a draw.io diagram", _TYPE_IT),
    "mxgraphmodel": ("a draw.io diagram", _TYPE_IT),
    "svg": ("an SVG picture", "open the DOT or Mermaid text that it was drawn from"),
    "html": ("a web page", "download the raw file, or paste the graph's text"),
    "probmodelxml": ("an OpenMarkov network", "save it there as XMLBIF"),
    "analysisnotebook": ("an MSBNx network (.xbn)", "read it with pgmpy and save it as BIF"),
    "workbook": ("an XML spreadsheet", "save it as .xlsx or CSV"),
}
_ARCHIVES = {
    "content.xml": ("an OpenDocument file", "save it as .xlsx or CSV"),
    "xl/workbook.bin": ("a binary Excel workbook", "save it as .xlsx or CSV"),
    "Index/Document.iwa": ("a Numbers or Pages document", "export it as .xlsx or CSV"),
    "word/document.xml": ("a Word document", "paste the graph's text"),
    "ppt/presentation.xml": ("a PowerPoint file", _TYPE_IT),
    "visio/document.xml": ("a Visio drawing", _TYPE_IT),
}
# These have no opening words, so their name is asked only when nothing else could read them.
_SUFFIXES = {
    ".sif": ("a Cytoscape SIF file", "export the network there as GraphML"),
    ".lgl": ("an LGL file", _IGRAPH),
    ".yaml": ("YAML", "save it as JSON"),
    ".yml": ("YAML", "save it as JSON"),
    ".adjlist": ("an adjacency list", _NETWORKX.format("read_adjlist")),
}


def _refusal(what: str, way: str) -> ExplorerError:
    return ExplorerError(f"This is {what}, which cannot be opened here; {way}.")


def check_binary(data: bytes) -> None:
    for opening, what, way in _BINARY:
        if re.match(opening, data, re.DOTALL):
            raise _refusal(what, way)


def check_text(text: str, start: int) -> None:
    """``start`` is where the text goes on after its opening comments."""
    for opening, what, way in _TEXT:
        if re.compile(opening, re.IGNORECASE).match(text, start):
            raise _refusal(what, way)


def check_xml(root: str) -> None:
    if root in _XML_ROOTS:
        raise _refusal(*_XML_ROOTS[root])


def check_archive(members: list[str]) -> None:
    for member, (what, way) in _ARCHIVES.items():
        if member in members:
            raise _refusal(what, way)


def check_suffix(name: str) -> None:
    for suffix, (what, way) in _SUFFIXES.items():
        if name.lower().endswith(suffix):
            raise _refusal(what, way)
