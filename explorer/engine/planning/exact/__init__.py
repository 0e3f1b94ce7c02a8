"""The exact solver for one component, with the bit masks and symmetries that make it fast."""
