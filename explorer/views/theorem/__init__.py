"""The theorem's screen: its graphs, its sentences, its plot, and the data for the browser."""
