"""The languages in which graphs are written, such as DAGitty, DOT and GraphML."""
