"""The entries of a current project file, declared once for both reading and writing.

Each class is a JSON object, with its entries in the order in which they are written. Reading checks
them against their types, and gives a missing one its default. docs/project-file.md explains them.
"""

from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from explorer.engine.advice.statements import HIGHEST_TIER
from explorer.formats.typed_json import Count, Flag, Name, Names, PositiveCount, Text
from explorer.project.state import Advice, AdviceKind, Goal, Planning, Project, Settings
from explorer.project.view import LabStep, Mode, Page, View

MARK = "causal-explorer-project"
VERSION = 3
# What a refusal calls the file.
PROJECT_FILE = "the project file"

_NameLists = Annotated[tuple[Names, ...], Meta(description="a list of lists of names")]
_Pairs = Annotated[tuple[tuple[Name, Name], ...], Meta(description="a list of pairs of names")]
_TextPairs = Annotated[tuple[tuple[Text, Text], ...], Meta(description="a list of pairs of texts")]
_Codes = Annotated[
    tuple[tuple[Text | None, Text], ...],
    Meta(description="a list in which each item is a column's name or null, and a text"),
]
_Shares = Annotated[
    tuple[tuple[Name, Name, Annotated[float, Meta(ge=0, le=1)]], ...],
    Meta(description="a list in which each item is two names and a number from 0 to 1"),
]
_Cost = Annotated[float, Meta(gt=0, le=1e15, description="a positive number, at most 1e15")]
_Confidence = Annotated[float, Meta(gt=0, lt=1, description="a number above 0 and below 1")]
_ArcConfidences = Annotated[
    tuple[tuple[tuple[Name, Name], _Confidence], ...],
    Meta(description="a list of pairs of names, each with a number above 0 and below 1"),
]
_TierNumbers = Annotated[
    tuple[Annotated[int, Meta(ge=0, le=HIGHEST_TIER)], ...],
    Meta(description="a list of whole numbers of at most nine digits"),
]
_ArcTexts = Annotated[
    tuple[tuple[tuple[Name, Name], Text], ...],
    Meta(description="a list of pairs of names, each with a text"),
]
_ON_CANVAS = Meta(gt=-(10**9), lt=10**9)
# A whole number stays whole, so that it is written back as it was.
_Coordinate = Annotated[int, _ON_CANVAS] | Annotated[float, _ON_CANVAS]
_Point = Annotated[tuple[_Coordinate, _Coordinate], Meta(description="two numbers")]


class GraphJson(Struct, frozen=True):
    nodes: Names = ()
    arcs: _Pairs = ()
    undirected: _Pairs = ()


class AbsentJson(Struct, frozen=True):
    nodes: Names = ()
    edges: _Pairs = ()
    marks: _Pairs = ()


class TableJson(Struct, frozen=True):
    name: Text = ""
    options: _TextPairs = ()
    kinds: _TextPairs = ()
    observed: _TextPairs = ()
    missing: _Codes = ()
    knowledge: Text = ""


class LearnedJson(Struct, frozen=True):
    table: Text = ""
    rows: Count = 0
    resamples: Count = 0
    support: _Shares = ()
    categories: Names = ()
    observed: _TextPairs = ()
    drawn: _Pairs = ()
    example: Text = ""
    arrows: _Shares = ()
    graph: GraphJson | UnsetType = UNSET
    cautions: Names = ()
    from_knowledge: _Pairs = ()
    notes: Names = ()


class RolesJson(Struct, frozen=True):
    exposure: Name | None = None
    outcome: Name | None = None
    latent: Names = ()


class StatementsJson(Struct, frozen=True):
    required: _Pairs = ()
    forbidden: _Pairs = ()
    tiers: _NameLists = ()
    # These two are written only where they say something.
    tier_numbers: _TierNumbers | UnsetType = UNSET
    forbidden_by: _ArcTexts | UnsetType = UNSET


class AdviceJson(Struct, frozen=True):
    kind: AdviceKind = Advice.kind
    seed: Count = Advice.seed
    reversals: Count = Advice.reversals
    statements: StatementsJson = StatementsJson()
    arcs: _Pairs = ()
    set_aside: _Pairs = ()


class SettingsJson(Struct, frozen=True):
    policy: Text = Settings.policy
    policy_seed: Count = Settings.policy_seed
    k: PositiveCount = Settings.k
    verifying_set: Names = ()


class PlanningJson(Struct, frozen=True):
    costs: dict[Name, _Cost] = {}
    currency: Text = ""
    confidence: _Confidence = Planning.confidence
    arc_confidence: _ArcConfidences = ()
    certain: _Pairs = ()
    targets: _Pairs = ()


class RulesJson(Struct, frozen=True):
    k: PositiveCount = Settings.k
    advice: AdviceJson = AdviceJson()
    planning: PlanningJson = PlanningJson()


class GameJson(Struct, frozen=True):
    hidden: _Pairs = ()
    seed: Count | None = None
    moves: _NameLists = ()
    rules: RulesJson | None = None


class MeasuredJson(Struct, frozen=True):
    table: Text = ""
    rows: Count = 0
    simulated: Flag = False
    probability: _Shares = ()
    warnings: Names = ()


class ExperimentJson(Struct, frozen=True):
    nodes: Names = ()
    answers: _Pairs = ()
    unclear: _Pairs = ()
    measured: MeasuredJson | None = None


class WithdrawnJson(ExperimentJson, frozen=True):
    # Its index in the whole log. Without one, it goes to the end.
    place: Count | UnsetType = UNSET


class LabJson(Struct, frozen=True):
    experiments: list[ExperimentJson] = []
    withdrawn: list[WithdrawnJson] = []
    excluded: Names = ()
    planned: Names = ()
    drafts: list[ExperimentJson] = []


class ViewJson(Struct, frozen=True):
    page: Page = View.page
    mode: Mode = View.mode
    move: Count = View.move
    focus: Text = View.focus
    lab_step: LabStep = View.lab_step
    correcting: Count | None = None


class HeaderJson(Struct, frozen=True):
    """The entries that every version has, which say how to read the others."""

    format: Text
    version: PositiveCount


class ProjectJson(HeaderJson, frozen=True):
    title: Text = Project.title
    example: Text = ""
    graph: GraphJson = GraphJson()
    positions: dict[Text, _Point] = {}
    absent: AbsentJson = AbsentJson()
    truth: _Pairs = ()
    truth_seed: Count | None = None
    table: TableJson | None = None
    learned: LearnedJson | None = None
    # These two are written only where they say something.
    roles: RolesJson | UnsetType = UNSET
    goal: Goal | UnsetType = UNSET
    advice: AdviceJson = AdviceJson()
    settings: SettingsJson = SettingsJson()
    planning: PlanningJson = PlanningJson()
    play: GameJson = GameJson()
    lab: LabJson = LabJson()
    view: ViewJson = ViewJson()
