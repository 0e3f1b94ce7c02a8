"""Looks for the smallest case on which a policy fails, or costs more than another."""
