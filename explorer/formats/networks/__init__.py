"""Bayesian networks, one module a format. Only their structure is read."""
