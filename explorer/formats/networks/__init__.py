"""The formats of Bayesian networks. Only a network's structure is read."""
