"""A Markov equivalence class as a whole: count it, sample it, walk it and generate one."""
