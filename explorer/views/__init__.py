"""Turns graphs and runs into what people see: films, captions, charts, tables and pages."""
