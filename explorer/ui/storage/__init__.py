"""How a visit begins, and how its work outlasts a refresh or a lost connection."""
