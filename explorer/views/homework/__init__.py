"""Homework as printable pages: a sheet for each student, and the key."""
