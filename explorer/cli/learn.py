"""``causal-explorer learn`` learns an equivalence class from a table of data."""

from __future__ import annotations

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from explorer import formats
from explorer.cli.common.files import remark, report
from explorer.cli.common.flags import add_json, whole_number
from explorer.cli.common.progress import Progress
from explorer.data.thresholds import RESAMPLES, WEAK_SUPPORT
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.formats.advice.background_knowledge import knowledge_in_file

if TYPE_CHECKING:
    from explorer.data.learning.learn import LearnedClass
    from explorer.data.preparing.columns import Kind
    from explorer.data.preparing.selection import Selection

_KIND_FLAGS: dict[str, tuple[Kind, str]] = {
    "number": ("number", "read this column as numbers"),
    "ordered": ("ordered", "read this column as ordered steps, like a rating"),
    "category": ("category", "read this column as categories"),
    "leave-out": ("left out", "leave this column out"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("table", metavar="TABLE", help="CSV, TSV or .xlsx, with one observation a row")
    add("--out", metavar="GRAPH", help="write the graph; the suffix chooses the format")
    add("--seed", type=whole_number(0), default=0, help="default: 0")
    what = "lines such as a -> b, a -/> b and tier 1: a, b; or Tetrad knowledge, or a graph"
    add("--knowledge", metavar="FILE", help=what)
    add_json(parser)
    add = parser.add_argument_group(
        "which columns and rows to use; each may be repeated"
    ).add_argument
    for flag, (kind, what) in _KIND_FLAGS.items():
        add(f"--{flag}", dest=kind, metavar="COLUMN", action="append", default=[], help=what)
    what = "only rows with this value were observed; the others come from experiments"
    add("--observed", metavar="COLUMN=VALUE", type=_condition, action="append", help=what)
    what = "a code for missing values, such as -999; COLUMN=CODE holds for one column"
    add("--missing", metavar="CODE", action="append", default=[], help=what)
    add = parser.add_argument_group("how to read an ambiguous file").add_argument
    add("--sheet", help="the sheet of a workbook")
    add("--encoding", help="the text encoding, such as cp1251")
    add("--header", choices=formats.CHOICES["header"], help="whether the first row holds names")


def _condition(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise ArgumentTypeError(f"{text!r} is not of the form COLUMN=VALUE")
    return name.strip(), value.strip()


def execute(arguments: Namespace) -> None:
    # Deferred: --help needs no pandas.
    from explorer.data.learning.learn import LearnedClass
    from explorer.data.preparing.kinds import with_missing_codes
    from explorer.data.preparing.missing_codes import check_columns_named, parsed_code
    from explorer.data.preparing.selection import Selection
    from explorer.formats.data_tables.reading import read_table_path

    options = formats.Options(
        sheet=arguments.sheet, encoding=arguments.encoding, header=arguments.header
    )
    kinds = {name: kind for kind, _ in _KIND_FLAGS.values() for name in getattr(arguments, kind)}
    with Progress("Learning"):
        table = read_table_path(arguments.table, options)
        if arguments.out and Path(arguments.out).resolve() == Path(arguments.table).resolve():
            raise ExplorerError(f"{arguments.out} is the table itself; name another file.")
        codes = [parsed_code(text, ()) for text in arguments.missing]
        check_columns_named(codes, table.columns)
        columns = with_missing_codes(table.columns, codes)
        selection = Selection(columns, kinds, dict(arguments.observed or ()))
        knowledge, knowledge_notes = _read_knowledge(arguments.knowledge, selection)
        learned = LearnedClass(selection, arguments.seed, knowledge)
    losses = formats.write_path(learned.graph, arguments.out).losses if arguments.out else ()
    for caution in learned.cautions:
        remark(f"Caution: {caution}")
    report(table.notes)
    other_notes = [*knowledge_notes, *learned.notes[len(learned.cautions) :]]
    for note in (*other_notes, *losses):
        remark(note)
    if not arguments.json:
        size = f"{plural(len(learned.graph.nodes), 'variable')} and {plural(learned.rows, 'row')}"
        print(f"Learned from {size}; -- is an edge whose direction they leave open.")
        print(formats.write(learned.graph, "edges").text, flush=True)
    with Progress("resamples", RESAMPLES) as progress:
        learned.resample(remark, progress.update)
    if arguments.json:
        used = {column.name: selection.kind(column) for column in selection.variables}
        notes = [*learned.cautions, *(note.text for note in table.notes), *other_notes]
        print(json.dumps({**_facts(learned), "kinds": used, "notes": notes}))
    elif learned.support:
        _print_support(learned)


def _read_knowledge(path: str | None, selection: Selection) -> tuple[Statements, list[str]]:
    """Returns the statements in the file at ``path``, and the notes on how it was read."""
    if path is None:
        return Statements(), []
    names = list(selection.by_name), [column.name for column in selection.variables]
    said, notes = knowledge_in_file(formats.file_bytes(path), Path(path).name, *names)
    return said, [note.text for note in notes]


def _facts(learned: LearnedClass) -> dict[str, Any]:
    graph, arrows = learned.graph, learned.arrow_shares()
    edges = [*graph.sorted_arcs(), *graph.sorted_undirected()]
    return {
        "rows": learned.rows,
        "nodes": graph.nodes,
        "arcs": graph.sorted_arcs(),
        "undirected": graph.sorted_undirected(),
        "resamples": learned.resamples,
        "support": [[*edge, round(learned.support[frozenset(edge)], 3)] for edge in edges],
        "arrow_support": [[*arc, round(share, 3)] for arc, share in arrows.items()],
        "from_knowledge": learned.knowledge_arcs(),
        "cautions": learned.cautions,
    }


def _print_support(learned: LearnedClass) -> None:
    graph, arrows = learned.graph, learned.arrow_shares()
    print(
        f"Support, weakest first: the share of {plural(learned.resamples, 'resample')} that have "
        "each arrow in its direction, or that link the ends of an undirected edge."
    )
    shares = arrows | {edge: learned.support[frozenset(edge)] for edge in graph.sorted_undirected()}
    for edge, share in sorted(shares.items(), key=lambda item: item[1]):
        remarks = ["weak"] if share < WEAK_SUPPORT else []
        if (link := learned.support[frozenset(edge)]) != share:
            remarks.append(f"linked in {link:.0%}")
        if edge in learned.from_knowledge:
            remarks.append("required" if edge in learned.required else "directed by the knowledge")
        line = f"{share:5.0%}  {edge[0]} {'->' if edge in arrows else '--'} {edge[1]}"
        print(line + (f"  ({'; '.join(remarks)})" if remarks else ""))
