"""``causal-explorer info``."""

import json
from argparse import Namespace

from explorer.commands.files import open_project
from explorer.engine.reasons import plural
from explorer.engine.space import Space
from explorer.views.reports import fact_lines, graph_facts


def execute(arguments: Namespace) -> None:
    project = open_project(arguments.file, arguments)
    space = Space(project.graph)
    if arguments.json:
        print(json.dumps(graph_facts(space)))
        return
    kind = "a partly directed graph, truth unknown," if space.dag is None else "a DAG"
    print(f"{project.title}: {kind} with {plural(len(space.names), 'node')}")
    for label, value in fact_lines(space).items():
        print(f"{label}: {value}")
