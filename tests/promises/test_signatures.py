"""Every public name keeps its arguments, their order and their defaults, and may gain more."""

from inspect import Parameter, signature

import pytest

import explorer

REQUIRED = Parameter.empty
# The arguments that can be given by place or by name, in their order, with their defaults.
ARGUMENTS = {
    "Pdag": {"nodes": (), "arcs": (), "undirected": (), "positions": None},
    "load": {"path": REQUIRED},
    "save": {"graph": REQUIRED, "path": REQUIRED, "format": None},
    "from_matrix": {"matrix": REQUIRED, "direction": REQUIRED, "names": None},
    "essential_graph": {"graph": REQUIRED, "interventions": ()},
    "covered_edges": {"graph": REQUIRED},
    "verifying_set": {"graph": REQUIRED, "k": 1},
    "mec_size": {"graph": REQUIRED},
    "sample_dag": {"graph": REQUIRED, "seed": None},
    "advice_from": {"graph": REQUIRED, "required": (), "forbidden": (), "tiers": ()},
    "psi": {"graph": REQUIRED, "advice": REQUIRED},
    "search": {"graph": REQUIRED, "advice": None, "policy": "advice", "k": 1},
    "plan": {
        "graph": REQUIRED,
        "advice": None,
        "confidence": 0.75,
        "costs": None,
        "excluded": (),
        "targets": None,
        "k": 1,
    },
    "learn": {"table": REQUIRED, "seed": 0},
    "simulate": {"graph": REQUIRED, "rows": 1000, "seed": 1, "intervene": ()},
    "evidence": {"graph": REQUIRED, "observed": REQUIRED, "experiment": REQUIRED, "on": REQUIRED},
}
# The arguments that are given by name alone.
KEYWORDS = {
    "search": {"confidence": 0.75, "costs": None, "excluded": None, "targets": None},
    "learn": {"kinds": None, "observed": None},
    "evidence": {"kinds": None},
}


def test_every_name_is_exported():
    assert set(explorer.__all__) >= {*ARGUMENTS, "ExplorerError"}
    assert issubclass(explorer.ExplorerError, Exception)


@pytest.mark.parametrize("name", ARGUMENTS)
def test_a_signature_only_gains_optional_arguments(name):
    found, released = signature(getattr(explorer, name)), ARGUMENTS[name]
    leading = list(found.parameters.values())[: len(released)]
    assert [(p.name, p.default) for p in leading] == list(released.items())
    assert {p.kind for p in leading} == {Parameter.POSITIONAL_OR_KEYWORD}
    defaults = {p.name: p.default for p in found.parameters.values()}
    assert defaults.items() >= KEYWORDS.get(name, {}).items()
    required = [argument for argument, default in released.items() if default is REQUIRED]
    assert list(found.bind(*required).arguments) == required
