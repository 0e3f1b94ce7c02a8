"""Advice: an expert's statements, hop neighbourhoods, and the advice error ψ."""
