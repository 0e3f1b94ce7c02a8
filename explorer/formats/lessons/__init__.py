"""The lesson file, which docs/teaching.md describes."""
