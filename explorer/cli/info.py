"""``causal-explorer info`` prints facts about a graph and its equivalence class."""

import json
from argparse import ArgumentParser, Namespace

from explorer.cli.common.files import add_reading_options, open_project
from explorer.cli.common.flags import add_family_seed, add_graph, add_json
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import plural
from explorer.views.reports.graphs import fact_lines, graph_facts


def add_arguments(parser: ArgumentParser) -> None:
    add_graph(parser)
    add_family_seed(parser)
    add_json(parser)
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    project = open_project(arguments.file, arguments)
    mec = EquivalenceClass(project.graph)
    if arguments.json:
        print(json.dumps(graph_facts(mec)))
        return
    kind = "a partly directed graph, truth unknown," if mec.dag is None else "a DAG"
    print(f"{project.title}: {kind} with {plural(len(mec.names), 'node')}")
    for label, value in fact_lines(mec).items():
        print(f"{label}: {value}")
