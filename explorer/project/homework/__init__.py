"""Homework: a seeded case for each student, of like difficulty, with its answers."""
