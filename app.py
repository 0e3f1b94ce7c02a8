"""Causal Explorer. Start it with ``streamlit run app.py``."""

import streamlit as st

from explorer.resources import ASSETS
from explorer.ui import shell

st.set_page_config("Causal Explorer", str(ASSETS / "icon.svg"), layout="wide")

shell.run(
    {
        "graph": "explorer.ui.pages.graph.graph_page",
        "advice": "explorer.ui.pages.advice.advice_page",
        "search": "explorer.ui.pages.search.search_page",
        "lab": "explorer.ui.pages.lab.lab_page",
        "compare": "explorer.ui.pages.compare.compare_page",
        "learn": "explorer.ui.pages.learn.learn_page",
    }
)
