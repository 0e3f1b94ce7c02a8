"""Where a graph's nodes go, and the canvas that draws it, in the app or on a page of its own."""
