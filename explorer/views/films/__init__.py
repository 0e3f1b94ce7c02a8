"""Runs and lessons as films for the player: frames, captions and marks."""
