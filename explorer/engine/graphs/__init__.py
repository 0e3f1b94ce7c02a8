"""Single graphs: the caller's ``Pdag``, DAGs, chordal graphs, covered edges and verifying sets."""
