"""The table that a visitor has opened. Its rows are held in memory and never stored."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import TYPE_CHECKING

from explorer import formats
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import Note, Options, catalogue
from explorer.formats.advice.background_knowledge import typed_knowledge
from explorer.project.state import Learned, Project, TableChoices
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Column, Kind
    from explorer.data.preparing.missing_codes import MissingCode
    from explorer.data.preparing.selection import Selection

PRIVACY = (
    "The rows stay in memory for this visit only: they go into no link, project file, browser "
    "store or disk, and no other visitor sees them."
)


@dataclass
class OpenTable:
    name: str
    # The file, for its other readings.
    content: bytes | str = ""
    options: Options = field(default_factory=Options)
    columns: list[Column] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    kinds: dict[str, Kind] = field(default_factory=dict)
    observed: dict[str, str] = field(default_factory=dict)
    # The codes for missing values that ``columns`` were read with.
    missing: tuple[MissingCode, ...] = ()
    # Typed statements, which may not be valid yet.
    knowledge: str = ""
    # The built-in example that the rows were simulated from.
    example: str = ""
    # The format that the file would have as a graph, while it is unsettled which it is.
    graph_format: str = ""
    # Tells this table's widgets from those of the one before.
    token: str = field(default_factory=lambda: token_hex(4))

    def selection(self) -> Selection:
        from explorer.data.preparing.selection import Selection

        return Selection(self.columns, dict(self.kinds), dict(self.observed))

    def declare_missing(self, codes: Iterable[MissingCode]) -> None:
        """Replaces the codes for missing values, and drops the types that no longer fit."""
        from explorer.data.preparing.kinds import with_missing_codes

        self.missing = tuple(dict.fromkeys(codes))
        self.columns = with_missing_codes(self.columns, self.missing)
        self.kinds = _allowed_kinds(self.columns, self.kinds)

    def statements(self, selection: Selection) -> Statements:
        """The background knowledge about the selection's variables. Faulty text is refused."""
        from explorer.data.learning.constraints import Constraints, about_variables

        columns, variables = list(selection.by_name), [c.name for c in selection.variables]
        try:
            typed = typed_knowledge(self.knowledge, columns, variables)
            said, _ = about_variables(typed, variables, columns)
            Constraints(variables, said)
        except ExplorerError as refusal:
            raise ExplorerError(f"The background knowledge cannot be used. {refusal}") from refusal
        return said

    def copy(self) -> OpenTable:
        """A copy whose choices the user can change, and then cancel, without affecting this one."""
        kinds, observed = dict(self.kinds), dict(self.observed)
        return replace(self, kinds=kinds, observed=observed, token=token_hex(4))

    @property
    def choices(self) -> TableChoices:
        options = tuple((name, value) for name, value in vars(self.options).items() if value)
        kinds, observed = tuple(self.kinds.items()), tuple(self.observed.items())
        return TableChoices(self.name, options, kinds, observed, self.missing, self.knowledge)

    def with_choices(self, choices: TableChoices) -> OpenTable:
        """The table with those of the choices that its columns still allow."""
        names = {column.name for column in self.columns}
        observed = {name: value for name, value in choices.observed if name in names}
        table = replace(self, observed=observed, knowledge=choices.knowledge)
        table.declare_missing(choices.missing)
        return replace(table, kinds=_allowed_kinds(table.columns, dict(choices.kinds)))

    def with_choices_of(self, learned: Learned) -> OpenTable:
        """Returns the table with the choices of a learned graph whose project has no ``table``."""
        kinds = tuple(
            (column.name, "category" if column.name in learned.categories else "number")
            for column in self.columns
            if column.kind != "left out" and not column.words
        )
        return self.with_choices(TableChoices(kinds=kinds, observed=learned.observed))


def _allowed_kinds(columns: list[Column], chosen: Mapping[str, str]) -> dict[str, Kind]:
    from explorer.data.preparing.columns import KINDS

    return {
        column.name: kind
        for column in columns
        for kind in KINDS
        if chosen.get(column.name) == kind and column.allows(kind)
    }


@dataclass
class _TableState(Remembered):
    under_review: OpenTable | None = None
    # The workspace's ``picture_number`` when the review began. Opening something else ends it.
    review_picture_number: int = 0
    observed: OpenTable | None = None
    # The name and the row count of the table that the graph was learned from, if it was, at the
    # time when the observed rows were taken.
    observed_for: tuple[str, int] | None = None


def keep_uploads_in_memory() -> None:
    """Stops Streamlit's server from passing uploads over 1 MB through a temporary file."""
    from starlette.formparsers import MultiPartParser

    MultiPartParser.spool_max_size = 0


def read(content: bytes | str, name: str, options: Options) -> OpenTable:
    from explorer.formats.data_tables.reading import read_table

    table = read_table(content, options)
    return OpenTable(name, content, options, table.columns, table.notes)


def _read_with(content: bytes | str, name: str, choices: TableChoices) -> OpenTable:
    """Reads a table with the choices that were made for it, as far as they still fit."""
    try:
        opened = read(content, name, Options(**dict(choices.options)))  # type: ignore[arg-type]
    except (ExplorerError, TypeError):
        opened = read(content, name, Options())
    return opened.with_choices(choices)


def read_as_before(content: bytes | str, name: str, project: Project) -> OpenTable:
    """Reads a table the way in which the project's own was read."""
    if project.table:
        return _read_with(content, name, project.table)
    opened = read(content, name, Options())
    return opened.with_choices_of(project.learned) if project.learned else opened


def reopened(
    content: bytes | str, choices: TableChoices, example: str, graph_format: str, token: str
) -> OpenTable:
    """The table that was open when the server dropped the visitor's state."""
    if graph_format:
        opened = OpenTable(choices.name, content, graph_format=graph_format)
    elif example:
        opened = simulated(example, _example(example).setup["rows"]).with_choices(choices)
    else:
        opened = _read_with(content, choices.name, choices)
    return replace(opened, token=token)


def open_table(work: Workspace, content: bytes | str, name: str, graph_format: str = "") -> None:
    """Shows a table for review, with the choices last made for a table of that name.

    ``graph_format`` is set where the file could also be a graph.
    """
    name = "Pasted table" if isinstance(content, str) else name
    reviewed, project = under_review(work), project_with_table(work, name)
    if graph_format:
        opened = OpenTable(name, content, graph_format=graph_format)
    elif reviewed and reviewed.name == name:
        opened = _read_with(content, name, reviewed.choices)
    else:
        opened = read_as_before(content, name, project or Project())
    review(work, opened)


def project_with_table(work: Workspace, name: str) -> Project | None:
    """The open project, or else the latest earlier one, whose table has this name."""
    for kept in (work.history.present, *work.history.earlier.entries):
        table, learned = kept.project.table, kept.project.learned
        if name in (table and table.name, learned and learned.table):
            return kept.project
    return None


def open_simulated(work: Workspace, example: catalogue.Example) -> None:
    review(work, simulated(example.key, example.setup["rows"]))


def simulated(key: str, rows: int, varied: tuple[str, ...] = ()) -> OpenTable:
    from explorer.api.data import simulate
    from explorer.data.preparing.kinds import columns_of

    example = _example(key)
    frame = simulate(example.project().graph, rows, example.setup.get("seed", 1), varied)
    return OpenTable(example.title, columns=columns_of(frame), example=key)


def drawing_of(key: str) -> Project:
    """A simulated example as its expert would have drawn it. Its true graph stays hidden."""
    example = _example(key)
    project = example.project()
    drawn = formats.read(example.setup.get("drawing", ""), options=Options(format="edges")).graph
    return replace(project, graph=Pdag(project.graph.nodes, drawn.arcs))


def _example(key: str) -> catalogue.Example:
    example = catalogue.examples()[0].get(key)
    if example is None or "rows" not in example.setup:
        raise ExplorerError(f"This server has no simulated example named {key}.")
    return example


def review(work: Workspace, opened: OpenTable) -> None:
    """Shows what was read on the Graph page. The project stays as it is until the user learns."""
    state = work.state(_TableState)
    state.under_review, state.review_picture_number = opened, work.picture_number
    work.destination = "graph"


def under_review(work: Workspace) -> OpenTable | None:
    """The table under review, unless something else has been opened since."""
    state = work.state(_TableState)
    if state.review_picture_number != work.picture_number:
        end_review(work)
    return state.under_review


def end_review(work: Workspace) -> None:
    work.state(_TableState).under_review = None


def use_as_observed(work: Workspace, opened: OpenTable) -> None:
    """Takes the table as the observed rows of the project's graph."""
    state = work.state(_TableState)
    state.observed, state.observed_for = opened, source_of(work.project)


def observed(work: Workspace) -> OpenTable | None:
    """The observed rows that go with the project, if this visit has them."""
    state, learned = work.state(_TableState), work.project.learned
    if state.observed and state.observed_for == source_of(work.project):
        names = {column.name.casefold() for column in state.observed.columns}
        if any(node.casefold() in names for node in work.project.graph.nodes):
            return state.observed
    if learned and learned.example:
        remade = simulated(learned.example, _example(learned.example).setup["rows"])
        use_as_observed(work, remade)
        return remade
    return None


def forget_observed(work: Workspace) -> None:
    work.state(_TableState).observed = None


def source_of(project: Project) -> tuple[str, int] | None:
    """The name and the row count of the table that the graph was learned from, if it was."""
    return (project.learned.table, project.learned.rows) if project.learned else None
