"""Anything in rows and columns: delimited text, workbooks, edge tables and matrices."""
