"""Policies choose interventions. They are given what is known and the advice, never the truth."""
