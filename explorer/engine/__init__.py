"""The mathematics. Nothing here reads files or draws."""
