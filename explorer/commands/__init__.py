"""One module for each command of ``explorer.cli``, with a function ``execute``."""
