"""Published equations that predict what a test would show: unfactored, with a range."""
