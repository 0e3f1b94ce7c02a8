"""The mathematics on numbered nodes, and nothing that a user saves or sees.

A folder imports only from those before it: graphs, meek, mec, advice, planning, effects,
policies, search, experiments.
"""
