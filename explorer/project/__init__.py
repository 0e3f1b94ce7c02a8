"""What a user works on, and its rules: the project, its edits, games, the Lab and lessons."""
