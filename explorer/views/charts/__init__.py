"""The plotly figures."""
