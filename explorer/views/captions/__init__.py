"""The sentences that a film says about arrows, decisions and the end of a run."""
