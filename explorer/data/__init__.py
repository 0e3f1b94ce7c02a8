"""Works on tables as numbers: scores and learns classes, simulates rows, and weighs experiments."""
