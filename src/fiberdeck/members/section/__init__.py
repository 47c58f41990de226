"""One section on its own: its design file, and its response with no factors."""
