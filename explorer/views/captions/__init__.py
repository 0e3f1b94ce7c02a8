"""The sentences about arrows, decisions, the end of a run and changes to a graph."""
