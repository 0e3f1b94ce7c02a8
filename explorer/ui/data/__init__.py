"""The screens for tables of data, which other pages hook in.

Those pages import these modules on every visit, so pandas is imported only where rows are at hand.
"""
