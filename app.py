"""Causal Explorer. Start it with ``streamlit run app.py``."""

import streamlit as st

from explorer.resources import ASSETS
from explorer.ui.shared import shell

st.set_page_config("Causal Explorer", str(ASSETS / "icon.svg"), layout="wide")

shell.run(
    {
        "graph": "explorer.ui.graph_page",
        "advice": "explorer.ui.advice.advice_page",
        "search": "explorer.ui.search.search_page",
        "lab": "explorer.ui.lab.lab_page",
        "compare": "explorer.ui.compare.compare_page",
        "learn": "explorer.ui.learn.learn_page",
    }
)
