"""The lesson file, which docs/lesson-file.md describes."""
