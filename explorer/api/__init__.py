"""The public functions, which take and return graphs with the caller's node names."""
