"""Graphs as Python and R print them, or as a script holds them. Nothing is evaluated."""
