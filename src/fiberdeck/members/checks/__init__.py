"""A member's demands and its standard's rules, made into checks."""
