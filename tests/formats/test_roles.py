"""The exposure, the outcome and latent variables, on their way from a file and back to one."""

import json
from dataclasses import replace

import pytest

import explorer
from explorer import ExplorerError, Pdag, formats
from explorer.cli import main
from explorer.engine.graphs.roles import Roles
from explorer.formats.example_entries import project_from_setup
from explorer.formats.project_file import write_project
from explorer.project import editing
from explorer.project.graph_changes import project_of, with_graph, with_nodes_renamed
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned
from explorer.project.typed_graph import typed_over
from tests.formats.checks import told
from tests.formats.losses import check_round_trip

ROLES = Roles("x", "y", ("u",))
DAGITTY = "dag { x [exposure] y [outcome] u [latent] u -> x -> y u -> y }"
GRAPH = Pdag(arcs=["ux", "xy", "uy"], roles=ROLES)
NODES = [{"id": "x", "role": "Exposure"}, {"id": "y", "outcome": True}, {"id": "u", "observed": 0}]


@pytest.mark.parametrize(
    "text",
    [
        DAGITTY,
        'x [e,pos="1,2"] y [O] u [u] z [exposure=false, adjusted] u -> x -> y',
        "dag { x [source] y [target] u [l] u -> x -> y }",
        "x E @0,0\ny O @1,1\nu U @2,2\nz A @3,3\n\nu x\nx y",
        'dagify(exposure = "x", y ~ x, x ~ u, outcome = c(\'y\'), latent = c("u"))',
        "digraph { x [treatment=true]; y [role=outcome]; u [latent=yes]; u -> x -> y }",
        "graph LR\nu:::latent --> x:::exposure --> y:::outcome",
        "DAG([('u', 'x'), ('x', 'y')], latents={'u'}, exposures={'x'}, outcomes='y')",
        json.dumps({"nodes": NODES, "edges": []}),
        write_project(replace(project_of(GRAPH), roles=Roles("x", "y", ("u", "removed")))),
    ],
)
def test_roles_are_read(text):
    reading = formats.read(text)
    assert reading.graph.roles == ROLES
    assert not any("Left unread" in note.text for note in reading.notes)


@pytest.mark.parametrize(
    ("text", "roles", "said"),
    [
        ("dag { b [e] a [e] y [o] }", Roles("b", "y"), "the first, “b”, was taken"),
        ('dagify(y ~ x, z ~ x, outcome = c("z", "y"))', Roles(None, "z"), "as the outcome: “z”"),
        ("dag { x [e,o] y [o] }", Roles(None, "y"), "both marks on “x” were left out"),
        ('dagify(y ~ x, exposure = "X", outcome = "y")', Roles(None, "y"), "no variable named “X”"),
        ('dagify(y ~ x, latent = c("u", "x"))', Roles(latent=("x",)), "no variable named “u”"),
        ('dagify(y ~ x, exposure = paste0("x", i))', Roles(), "“exposure” was left out"),
        ("digraph { x [outcome=death] }", Roles(), "“outcome” on the nodes"),
        (DAGITTY, ROLES, "never adjusts for a latent variable or varies it"),
    ],
)
def test_doubtful_marks_get_a_note(text, roles, said):
    assert formats.read(text).graph.roles == roles
    assert said in told(text)


@pytest.mark.parametrize("format", formats.WRITERS)
def test_roles_are_written_or_named_as_lost(format):
    check_round_trip(GRAPH.with_positions({"x": (1, 2)}), format)
    check_round_trip(Pdag(arcs=[(0, "node"), (1, 0)], roles=Roles(0, "node", (1, 0))), format)


@pytest.mark.filterwarnings("ignore:The file marks")
def test_python_and_convert_keep_roles(tmp_path):
    first, second = str(tmp_path / "a.dagitty"), str(tmp_path / "b.dagitty")
    explorer.save(explorer.essential_graph(GRAPH), first)
    main(["convert", first, second])
    sampled = explorer.sample_dag(explorer.load(second), 0)
    assert sampled.roles == ROLES
    assert explorer.sample_dag(sampled.with_roles(Roles("y", "x")), 0).roles == Roles("y", "x")


def test_roles_follow_their_nodes_through_edits_and_learning():
    project = project_of(GRAPH)
    assert (project.roles, project.graph.roles) == (ROLES, Roles())
    assert with_nodes_renamed(project, {"x": "dose"}).roles == Roles("dose", "y", ("u",))
    without = with_graph(project, editing.without_node(project.graph, "x"))
    assert without.applicable.roles == Roles(None, "y", ("u",))
    assert with_graph(without, project.graph).applicable.roles == ROLES
    learned = with_learned_graph(project, Pdag(undirected=["XY"]), Learned("t.csv", 9))
    assert learned.applicable.roles == Roles("X", "Y")


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("u -> x -> y; u -> y; y -> z", ROLES),
        ("u -> w -> y; u -> y", Roles("w", "y", ("u",))),
        ("dag { u [e] x [o] u -> x -> y u -> y }", Roles("u", "x")),
        ("dag { y [e] x -> y }", Roles("y", None, ("u",))),
    ],
)
def test_typed_text_replaces_the_roles_only_if_it_has_some(text, roles):
    graph = formats.read_typed(text).graph
    typed = typed_over(project_of(GRAPH), graph)
    assert typed.as_edit().roles == roles
    assert typed.as_new_project().roles == graph.roles


def test_an_example_has_roles():
    setup = {"graph": "u -> x -> y", "exposure": "x", "outcome": "y", "latent": ["u"]}
    assert project_from_setup(setup).roles == ROLES


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ({"exposure": "z"}, "“exposure” names “z”, which the graph does not have"),
        ({"latent": ["x", "z"]}, "“latent” names “z”"),
        ({"outcome": ["x", "y"]}, "“outcome” must be one name"),
        ({"latent": 3}, "“latent” must be a list of names"),
        ({"exposure": "x", "outcome": "x"}, "must be different"),
    ],
)
def test_faulty_roles_of_an_example_are_refused(entries, cause):
    with pytest.raises(ExplorerError, match=cause):
        project_from_setup({"graph": "x -> y"} | entries)
