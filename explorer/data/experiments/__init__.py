"""Reads the rows of an experiment, to tell which way the edges that it cuts point."""
