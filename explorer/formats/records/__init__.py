"""The records of formats that are read by several modules, and so belong in none of them."""
