"""Points out values that look like codes for missing values, and declares them with one click."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import streamlit as st

from explorer.ui.session.tables import OpenTable
from explorer.ui.widgets.elements import literal

if TYPE_CHECKING:
    from explorer.data.preparing.columns import Column


def offer_likely_codes(opened: OpenTable, columns: Sequence[Column]) -> None:
    """Offers the likely codes in ``columns``. Those that are accepted are kept with ``opened``."""
    from explorer.data.preparing.missing_codes import (
        declarations,
        likely_codes,
        likely_codes_text,
    )

    if not (codes := likely_codes(columns)):
        return

    def declare() -> None:
        opened.declare_missing([*opened.missing, *declarations(codes, [*opened.columns, *columns])])

    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        st.warning(literal(likely_codes_text(codes)), width="stretch")
        st.button("Treat as missing", on_click=declare)
