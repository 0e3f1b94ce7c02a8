"""The Settings menu of an experiment: its policies, its advice, its size and its graph."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from explorer import formats
from explorer.engine.experiments.trials import MIXED_REVERSALS, TrialSettings
from explorer.engine.phrases import plural
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.project.case import case_of
from explorer.project.state import Project
from explorer.ui.shared import files
from explorer.ui.shared.controls import LARGEST_NUMBER, size_input
from explorer.ui.shared.generator import family_controls
from explorer.ui.shared.launch import launch
from explorer.ui.shared.opening import offer_notes
from explorer.ui.shared.widgets import remembered, row, select, select_many
from explorer.ui.shared.workspace import Workspace
from explorer.views.layout.positions import from_file_units

_MOST_SAMPLES = 100_000
_WIDTH = 620
_CURRENT, _FAMILY, _FILE = "The current graph", "A generated family", "A file"
_MIXED, _UNIFORM, _NEAR = "Good and bad", "Uniform", "Near the truth"


@dataclass(frozen=True)
class Experiment:
    source: Project
    settings: TrialSettings
    # The policy that the others are held against.
    baseline: Policy


def uses_current_graph(work: Workspace) -> bool:
    return bool(work.scratch.get("compare-source", _CURRENT) == _CURRENT)


def settings_menu(work: Workspace, many: bool) -> Experiment | None:
    """Nothing, while there is no graph or no policy."""
    setting = partial(remembered, work)
    with files.menu(work, "experiment", "Settings"), st.container(width=_WIDTH):
        policies, baseline = _policies(work, many)
        with row():
            drawn, reversals = _advice(work, many)
            count = setting("compare-samples", TrialSettings.samples)
            label = "Truths" if many else "Advice DAGs"
            samples = st.number_input(label, 2, _MOST_SAMPLES, step=100, width=150, **count)
        with row():
            k = size_input(**setting("compare-k", 1))
            seed = st.number_input(
                "Seed", 0, LARGEST_NUMBER, width=125, **setting("compare-draw", 0)
            )
            kinds = [_CURRENT, _FAMILY, _FILE]
            kind = select("Graph", kinds, width=200, **setting("compare-source", _CURRENT))
        source = work.project if kind == _CURRENT else _other_graph(work, kind)
    if source is None or not source.graph.nodes or not policies:
        return None
    settings = TrialSettings(source.graph, policies, k, samples, seed, reversals)
    settings = replace(
        settings,
        truth=() if many else source.truth,
        truths=samples if many else 1,
        mixed=drawn == _MIXED,
        plan=case_of(source).settings.unlimited(),
    )
    return Experiment(source, settings, baseline)


def advice_words(settings: TrialSettings) -> str:
    if settings.mixed:
        return f"perfect, up to {MIXED_REVERSALS} reversals off or random, about a third each"
    if settings.reversals is None:
        return "uniformly random, so it says nothing about the truth"
    return f"up to {plural(settings.reversals, 'reversal')} off the truth"


def _policies(work: Workspace, many: bool) -> tuple[tuple[Policy, ...], Policy]:
    """The policies to compare, and the one that the others are compared with."""
    offered, labels = launch().policies, launch().policy_labels
    setting = remembered(work, "compare-policies", [p.name for p in TrialSettings.policies])
    chosen = select_many("Policies", list(labels), format_func=labels.__getitem__, **setting)
    policies = tuple(offered[name] for name in chosen if name in offered)
    if not many:
        return policies, BLIND
    options = list(dict.fromkeys(policy.name for policy in (BLIND, *policies)))
    if work.scratch.get("compare-baseline") not in options:
        work.scratch["compare-baseline"] = BLIND.name
    what = "Each policy's cost is set against this one's, on the same truth and advice."
    setting = remembered(work, "compare-baseline", BLIND.name)
    baseline = select(
        "Compared with", options, format_func=labels.__getitem__, width=260, help=what, **setting
    )
    return policies, offered.get(baseline, BLIND)


def _advice(work: Workspace, many: bool) -> tuple[str, int | None]:
    setting = remembered(work, f"compare-advice-{many}", _MIXED if many else _UNIFORM)
    drawn = select("Advice", [_MIXED, _UNIFORM, _NEAR], width=200, **setting)
    if drawn != _NEAR:
        return drawn, None
    far = remembered(work, "compare-reversals", 3)
    return drawn, st.number_input("Reversals", 0, 1000, width=125, **far)


def _other_graph(work: Workspace, kind: str) -> Project | None:
    if kind == _FAMILY:
        with row():
            title, build = family_controls(work, "compare")
        return Project(title, build())

    def accept(data: bytes | str, name: str, options: formats.Options) -> None:
        reading = formats.read(data, name, options)
        work.scratch["compare-file"] = Project(name, reading.graph, from_file_units(reading.graph))
        work.notices = []
        offer_notes(work, reading.notes, options, partial(accept, data, name))

    read = partial(accept, options=formats.Options())
    files.file_or_text(work, "experiment", "A graph file", "a -- b -- c", read)
    found: Project | None = work.scratch.get("compare-file")
    return found
