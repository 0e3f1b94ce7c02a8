"""Lessons: their screens, the questions that the engine checks, and a visitor's own lessons."""
