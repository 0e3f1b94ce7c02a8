"""What the server holds for one visitor: the work, page state, open tables and running jobs."""
