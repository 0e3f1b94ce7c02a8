"""Anything in rows and columns: delimited text, workbooks, edge tables and matrices.

Other packages read a graph through ``table`` (text) and ``workbook``, and write one through
``edge_table`` and ``matrix``.
"""
