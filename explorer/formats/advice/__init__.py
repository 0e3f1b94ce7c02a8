"""Files that hold advice about a graph: typed statements, Tetrad knowledge or another graph."""
