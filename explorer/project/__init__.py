"""What a user works on: the saved state, its edits, its solved case, and lessons' answers."""
