"""A dialog with the film of ψ, for the pages that show ψ or its proxy outside a player."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from explorer.engine.caches import cached
from explorer.project.case import SearchCase
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import literal
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.psi_film import LINK_LABEL, psi_film

TITLE = "How ψ is counted"


@dataclass(frozen=True)
class PsiSubject:
    """The advice and truth whose ψ the film explains, and a sentence that says which they are."""

    introduction: str
    drawing: Drawing
    case: SearchCase


@dataclass
class _PsiDialog:
    # None while the dialog is closed.
    subject: PsiSubject | None = None


@cached
def psi_film_text(drawing: Drawing, case: SearchCase) -> str:
    return psi_film(drawing, case).to_text()


def psi_button(work: Workspace, subject: Callable[[], PsiSubject]) -> None:
    """Shows the button that opens the dialog, and the dialog while it is open.

    ``subject`` is called only on a click, and what it returns stays while the page changes.
    """
    state = work.state(_PsiDialog, work.page)
    if st.button(LINK_LABEL, key="psi-button"):
        state.subject = subject()

    @st.dialog(TITLE, width="large", on_dismiss=lambda: setattr(state, "subject", None))
    def dialog(shown: PsiSubject) -> None:
        st.markdown(literal(shown.introduction))
        film = psi_film_text(shown.drawing, shown.case)
        canvas.player(work, "psi", film, size="short", keys=False)

    if state.subject:
        dialog(state.subject)
