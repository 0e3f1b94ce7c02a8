"""From the cells of a raw table to its variables: types, missing values and the rows to use."""
