"""One module for each group of commands, with a ``register(app)`` function."""
