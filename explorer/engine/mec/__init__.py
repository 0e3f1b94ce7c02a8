"""A Markov equivalence class as a whole: counting, sampling, listing and generating its DAGs."""
