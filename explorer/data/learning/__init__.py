"""Learns an equivalence class from observed rows, and finds the reasons to doubt it."""
