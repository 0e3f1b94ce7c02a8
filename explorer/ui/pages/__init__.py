"""The six pages, a folder each. No page imports another."""
