"""Graph languages, one module a format."""
