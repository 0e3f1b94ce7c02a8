"""Undo and Redo, the earlier work, and the versions by which two tabs agree."""
