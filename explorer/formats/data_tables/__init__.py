"""Tables of data, with one observation a row. Unlike the graph formats, these need pandas."""
