"""What several commands share: flags, reading and writing files, and progress."""
