"""The room that a name takes, the way that an edge bends, and the spots for badges."""
