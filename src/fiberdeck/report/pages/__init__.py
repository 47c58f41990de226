"""One module for each kind of result, with its ``summary`` and ``document``."""
