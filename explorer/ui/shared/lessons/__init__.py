"""Getting screens and lessons into the visitor's own lessons, from any page."""
