"""Tables as numbers: one score, learning a class with it, simulating, and reading experiments."""
