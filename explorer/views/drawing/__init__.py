"""A graph and its marks, as data for the canvas and as SVG."""
