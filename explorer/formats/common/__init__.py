"""What all readers share: bytes to text, tokens, names, limits, options and the graph builder."""
