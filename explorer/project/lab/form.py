"""The Lab's form: the questions about one experiment, and what replying to them does."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair, natural_key
from explorer.project.lab.lab_plan import lab_plan_of
from explorer.project.lab.study import Conflict, study_of
from explorer.project.lab_log import Answer, Lab, LabEntry, Measured
from explorer.project.state import Project


@dataclass(frozen=True)
class Form:
    """The next experiment with its answers so far, or a recorded one that is being corrected."""

    entry: LabEntry
    # The project as it stood before this experiment.
    before: Project
    # The experiment's place in the log, if it is recorded.
    place: int | None = None

    @cached_property
    def questions(self) -> tuple[Pair, ...]:
        """The edges that the experiment can settle, and all that it has an answer on."""
        study = study_of(self.before)
        nodes = study.mec.numbered(name for name in self.entry.nodes if name in study.mec.numbers)
        asked = {*study.mec.named_arcs(study.known.cut_edges(nodes))}
        asked.update(answer.question for answer in self.entry.answers)
        return tuple(sorted(asked, key=lambda pair: tuple(map(natural_key, pair))))

    @cached_property
    def unanswered(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.questions if not self.entry.reply_to(pair))

    @cached_property
    def as_last_experiment(self) -> Project:
        """The project whose log ends with this experiment."""
        return self.before.with_lab(self.before.lab.with_recorded(self.entry))

    @cached_property
    def clash(self) -> Conflict | None:
        """An answer on the form that cannot hold beside the others and the earlier results."""
        place = len(self.before.lab.experiments)
        conflicts = study_of(self.as_last_experiment).conflicts
        return next((conflict for conflict in conflicts if conflict.place == place), None)

    def with_answers(
        self, lab: Lab, answers: Iterable[Answer], measured: Measured | None = None
    ) -> Lab:
        """Enters answers. Evidence stays beside a changed one, so that a report can tell both."""
        entry = self.entry.with_answers(a for a in answers if a.question in self.questions)
        return self._with_entry(lab, replace(entry, measured=measured or entry.measured))

    def with_click_on(self, lab: Lab, answer: Answer) -> Lab:
        """Enters an answer. A second click takes it off again, unless it is recorded."""
        if self.place is None and answer in self.entry.answers:
            return self._with_entry(lab, self.entry.only(lambda pair: pair != answer.question))
        return self.with_answers(lab, [answer])

    def recorded(self, lab: Lab) -> Lab:
        """Adds the next experiment to the log, with "can't tell" for each open question.

        Left open, a question would make the plan ask for the same experiment again.
        """
        if self.place is not None or not self.entry.answers:
            return lab
        unclear = (Answer(*question, "unclear") for question in self.unanswered)
        return lab.with_recorded(self.entry.with_answers(unclear))

    def _with_entry(self, lab: Lab, entry: LabEntry) -> Lab:
        if self.place is None:
            return replace(lab.with_draft(entry), planned=entry.nodes)
        return lab.with_corrected(self.place, entry)


def form_of(project: Project, correcting: int | None = None) -> Form:
    """Returns the form for the experiment at the place ``correcting``, or else for the next one."""
    experiments = project.lab.experiments
    if correcting is None or correcting >= len(experiments):
        return Form(project.lab.draft_for(_next_nodes(project)), project)
    before = project.with_lab(Lab(experiments[:correcting], project.lab.excluded))
    return Form(experiments[correcting], before, correcting)


def _next_nodes(project: Project) -> tuple[str, ...]:
    """Returns the user's chosen variables while they have a question left, or else the plan's."""
    lab_plan = lab_plan_of(project)
    mec, known = lab_plan.study.mec, lab_plan.study.known
    nodes = mec.numbered(name for name in project.lab.planned if name in mec.numbers)
    if known.cut_edges(nodes) or project.lab.draft_for(mec.named(nodes)).answers:
        return mec.named(nodes)
    return mec.named(lab_plan.plan.next)


def toggled(project: Project, name: str) -> tuple[str, ...]:
    """Returns the variables of the next experiment after a click on ``name``."""
    study, planned = study_of(project), project.lab.planned
    if name in project.lab.excluded:
        raise ExplorerError(f"{name} cannot be varied. To allow it, go to step 1, under Costs.")
    if name in project.roles.latent:
        raise ExplorerError(f"{name} is marked as latent, so it cannot be varied.")
    if not study.known.open[study.mec.number(name)]:
        raise ExplorerError(f"Every arrow at {name} is settled, so varying it would show nothing.")
    others = tuple(other for other in planned if other != name)
    if name in planned and others:
        return others
    return (*others, name)[-project.settings.k :]
