"""Seeded sequences of edits, page changes, answers, corrections and Undo lose nothing.

The machine keeps a model of its own: plain lists of what the user has entered, which no edit of
the graph touches. After every action the project must agree with it.
"""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import count
from random import Random

import pytest

from explorer import ExplorerError
from explorer.engine.advice.statements import Statements
from explorer.formats.browser_store import StoreWriter, read_store
from explorer.project import editing, game
from explorer.project.case import case_of, with_advice_recorded
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.history.history import History
from explorer.project.history.work import Work
from explorer.project.lab import constraints
from explorer.project.lab.beliefs import with_mark
from explorer.project.lab.form import form_of, toggled
from explorer.project.lab.lab_plan import spent
from explorer.project.lab_log import Answer
from explorer.project.renaming import renamed_graph
from explorer.project.state import Advice, Project
from explorer.project.view import View
from explorer.views.lab.report import report_page
from tests.oracle import graph

START = with_advice_recorded(Project("Start", graph("a>b b>c c>d b>e c>e d>f f>g")))
SEEDS, STEPS = 40, 120


@dataclass
class Entered:
    """Nodes go by their first names here, so that renaming changes only ``names``."""

    names: dict = field(default_factory=lambda: {name: name for name in START.graph.nodes})
    costs: dict = field(default_factory=dict)
    excluded: set = field(default_factory=set)
    marks: dict = field(default_factory=dict)
    required: set = field(default_factory=set)
    # For each variable, and for each recorded experiment, the reply about each other variable.
    drafts: dict = field(default_factory=dict)
    log: list = field(default_factory=list)

    def first(self, name):
        return next(first for first, now in self.names.items() if now == name)


class Machine:
    def __init__(self, seed):
        self.rng, self.history = Random(seed), History(Work(START))
        self.entered, self.undo_models, self.redo_models = Entered(), [], []
        self.fresh = (f"n{number}" for number in count())
        self.removed_edges, self.replaced = [], {}

    @property
    def project(self):
        return self.history.present.project

    def step(self):
        action = self.rng.choice(ACTIONS)
        before, model = self.project, deepcopy(self.entered)
        try:
            changed = action(self)
        except (ExplorerError, IndexError):
            # A refusal, or nothing to choose from, changes nothing.
            assert (self.project, self.entered) == (before, model)
            return None
        if changed is not None and with_advice_recorded(changed) != before:
            self.history.change(with_advice_recorded(changed))
            self.undo_models.append(model)
            self.redo_models.clear()
        return action.__name__

    def node(self):
        return self.rng.choice(self.project.graph.nodes)

    def arc(self):
        return self.rng.choice(self.project.graph.sorted_arcs())

    def edited(self, change, *arguments):
        return with_graph(self.project, change(self.project.graph, *arguments))

    def delete_node(self):
        name, arcs = self.node(), self.project.graph.sorted_arcs()
        self.removed_edges += [tuple(map(self.entered.first, arc)) for arc in arcs if name in arc]
        return self.edited(editing.without_node, name)

    def delete_edge(self):
        self.removed_edges.append(tuple(map(self.entered.first, arc := self.arc())))
        return self.edited(editing.without_edge, *arc)

    def bring_back(self):
        ends = [self.entered.names[first] for first in self.rng.choice(self.removed_edges)]
        grown = editing.with_node(editing.with_node(self.project.graph, ends[0]), ends[1])
        return with_graph(self.project, editing.with_arc(grown, *ends))

    def reverse(self):
        return self.edited(editing.with_edge_turned, *self.arc())

    def rename(self):
        renames = {self.node(): next(self.fresh) for _ in range(2)}
        self.entered.names = {k: renames.get(now, now) for k, now in self.entered.names.items()}
        return with_nodes_renamed(self.project, renames)

    def price(self):
        name, cost = self.node(), self.rng.randrange(1, 5000) / 2
        self.entered.costs[self.entered.first(name)] = cost
        return constraints.with_cost(self.project, name, cost)

    def exclude(self):
        name = self.node()
        self.entered.excluded ^= {self.entered.first(name)}
        return constraints.with_exclusion(self.project, name, name not in self.project.lab.excluded)

    def mark(self):
        arc, chance = self.arc(), self.rng.choice([0.6, 0.9, 1])
        first = tuple(map(self.entered.first, arc))
        self.entered.marks[frozenset(first)] = first, chance
        return with_mark(self.project, arc, chance)

    def state(self):
        arc, said = self.arc(), self.project.applicable.advice.statements
        self.entered.required.add(tuple(map(self.entered.first, arc)))
        more = Statements(tuple(dict.fromkeys((*said.required, arc))))
        return self.project.with_advice(Advice("statements", statements=more))

    def try_other_advice(self):
        return self.project.with_advice(Advice(self.rng.choice(["random", "perfect"])))

    def play(self):
        return game.with_moves(self.project, (*self.project.play.moves, (self.node(),)))

    def pick_variable(self):
        planned = toggled(self.project, self.node())
        return self.project.with_lab(replace(self.project.lab, planned=planned))

    def reply(self, form):
        return Answer(*self.rng.choice(form.questions), self.rng.choice(["yes", "no", "unclear"]))

    def answer(self):
        said = self.reply(form := form_of(self.project))
        replies = self.entered.drafts.setdefault(self.entered.first(said.varied), {})
        replies[self.entered.first(said.other)] = said.reply
        return self.project.with_lab(form.with_answers(self.project.lab, [said]))

    def record(self):
        form, first = form_of(self.project), self.entered.first
        if form.entry.answers:
            varied = first(form.entry.nodes[0])
            unclear = {first(other): "unclear" for _, other in form.unanswered}
            self.entered.log.append([varied, self.entered.drafts.pop(varied) | unclear, False])
        return self.project.with_lab(form.recorded(self.project.lab))

    def logged(self, *, withdrawn):
        entries = [entry for entry in self.entered.log if entry[2] == withdrawn]
        return self.rng.choice(list(enumerate(entries)))

    def correct(self):
        place, entry = self.logged(withdrawn=False)
        said = self.reply(form := form_of(self.project, place))
        entry[1][self.entered.first(said.other)] = said.reply
        return self.project.with_lab(form.with_click_on(self.project.lab, said))

    def remove_experiment(self):
        place, entry = self.logged(withdrawn=False)
        entry[2] = True
        return self.project.with_lab(self.project.lab.with_withdrawn(place))

    def put_back(self):
        number, entry = self.logged(withdrawn=True)
        entry[2] = False
        return self.project.with_lab(self.project.lab.with_put_back(number))

    def look(self):
        before, choose = self.history.present, self.rng.choice
        view = View(choose(["search", "lab"]), choose(["watch", "play"]), lab_step="report")
        self.history.look(view)
        game.is_undecided(self.project, view)
        case_of(self.project)
        assert replace(self.history.present, view=before.view) == before

    def undo(self):
        if self.undo_models:
            self.redo_models.append(self.entered)
            self.entered = self.undo_models.pop()
        self.history.undo()

    def redo(self):
        if self.redo_models:
            self.undo_models.append(self.entered)
            self.entered = self.redo_models.pop()
        self.history.redo()

    def open_other(self):
        if self.project.graph.nodes:
            self.replaced[self.history.present.version.id] = self.project
            self.history.open(Work(replace(START, title=next(self.fresh))))
            self.undo_models.append(self.entered)
            self.entered, self.redo_models = Entered(), []

    def check(self):
        project, model = self.project, self.entered
        first, planning = model.first, project.planning

        def replies(entry):
            return {first(said.other): said.reply for said in entry.answers}

        def pair(arc):
            return tuple(map(first, arc))

        assert {first(name): cost for name, cost in planning.costs} == model.costs
        assert set(map(first, project.lab.excluded)) == model.excluded
        marks = {*((arc, 1) for arc in planning.certain), *planning.arc_confidence}
        assert {(pair(arc), chance) for arc, chance in marks} == set(model.marks.values())
        assert set(map(pair, project.advice.statements.required)) == model.required
        assert {first(d.nodes[0]): replies(d) for d in project.lab.drafts} == model.drafts
        assert [[first(e.nodes[0]), replies(e), e.withdrawn] for e in project.lab.log] == model.log
        assert spent(project) == sum(model.costs.get(e[0], 1) for e in model.log if not e[2])
        self.check_what_applies()
        self.replaced.pop(self.history.present.version.id, None)
        assert all(map(self.history.earlier.find, self.replaced.values()))

    def check_what_applies(self):
        model, applies = self.entered, self.project.applicable
        drawn = renamed_graph(self.project.graph, {now: k for k, now in model.names.items()})
        nodes, names = set(drawn.nodes), model.names
        assert {names[k] for k in model.costs if k in nodes} <= dict(applies.costs).keys()
        assert set(applies.excluded) == {names[k] for k in model.excluded & nodes}
        marked = {
            (names[u], names[v]) for (u, v), _ in model.marks.values() if (u, v) in drawn.arcs
        }
        assert {*applies.certain, *dict(applies.arc_confidence)} == marked
        stated = {(names[u], names[v]) for u, v in model.required if {u, v} <= nodes}
        assert set(applies.advice.statements.required) == stated


_WEIGHTS = {
    "delete_node delete_edge reverse rename try_other_advice play open_other put_back": 1,
    "price exclude mark state remove_experiment look redo": 2,
    "bring_back pick_variable record correct undo": 4,
    "answer": 8,
}
ACTIONS = [getattr(Machine, n) for names, w in _WEIGHTS.items() for n in names.split() * w]


@pytest.mark.parametrize("seed", range(SEEDS))
def test_everything_entered_is_present_or_recoverable(seed):
    machine, done = Machine(seed), set()
    for _ in range(STEPS):
        done.add(machine.step())
        machine.check()
    assert len(done) > 10
    history = machine.history
    stored = read_store(StoreWriter().write(history).store)
    assert (stored.current, list(stored.earlier)) == (history.present, history.earlier.entries)
    assert machine.project.title in report_page(machine.project)

    end, steps = machine.project, len(history.past)
    for _ in range(steps):
        machine.undo()
        machine.check_what_applies()
    assert (machine.project, machine.entered) == (START, Entered())
    for _ in range(steps):
        machine.redo()
    assert machine.project == end
