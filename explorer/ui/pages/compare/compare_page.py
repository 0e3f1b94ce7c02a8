"""The Compare page: experiments, two policies side by side, the stress test and the theorem."""

from collections.abc import Callable
from functools import partial
from typing import Any

from explorer.ui.pages.compare import duel, experiment, stress_test
from explorer.ui.session.workspace import Workspace, current
from explorer.ui.shared import theorem
from explorer.ui.widgets.elements import sections, top_row

_SECTIONS: dict[str, Callable[[Workspace, Any], None]] = {
    "Many truths": partial(experiment.show, many=True),
    "One truth (the paper)": partial(experiment.show, many=False),
    "Two policies": duel.show,
    "Stress test": stress_test.show,
    "The theorem": lambda work, _: theorem.show(work),
}


def show() -> None:
    work, top = current(), top_row()
    with top:
        section = sections(work, "compare-section", list(_SECTIONS))
    _SECTIONS[section](work, top)
