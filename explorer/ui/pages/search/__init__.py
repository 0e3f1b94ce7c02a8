"""The Search page, where the truth is known: Watch and Play."""
