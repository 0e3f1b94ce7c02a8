"""Ways to choose a node in a component that is beyond the exact solver's budget."""
