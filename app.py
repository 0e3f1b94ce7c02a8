"""Causal Explorer. Start it with ``streamlit run app.py``."""

import streamlit as st

from explorer.resources import ASSETS
from explorer.ui import advice_page, compare_page, graph_page, learn_page, search_page, shell

st.set_page_config("Causal Explorer", str(ASSETS / "icon.svg"), layout="wide")

shell.run(
    {
        "graph": st.Page(graph_page.show, title="Graph", url_path="graph"),
        "advice": st.Page(advice_page.show, title="Advice", url_path="advice"),
        "search": st.Page(search_page.show, title="Search", default=True),
        "compare": st.Page(compare_page.show, title="Compare", url_path="compare"),
        "learn": st.Page(learn_page.show, title="Learn", url_path="learn"),
    }
)
