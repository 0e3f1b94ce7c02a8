"""Figures that are worked out for films, charts and reports, which only present them."""
