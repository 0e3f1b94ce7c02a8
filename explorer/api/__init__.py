"""The public functions: graphs with the caller's names in, the same names out."""
