"""The Streamlit pages and the canvas component: the only package that imports streamlit."""
