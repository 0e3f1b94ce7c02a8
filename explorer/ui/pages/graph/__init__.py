"""The Graph page, with the screens for reviewing a table and for a learned graph."""
