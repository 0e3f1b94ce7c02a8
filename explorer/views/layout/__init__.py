"""Where the nodes, edges and badges of a graph go. Nothing here depends on the truth."""
