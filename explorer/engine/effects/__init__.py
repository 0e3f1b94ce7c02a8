"""The total effect of one variable on another: identification, adjustment sets and plans."""
