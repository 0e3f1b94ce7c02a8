"""Tables of what it costs to vary each variable."""
