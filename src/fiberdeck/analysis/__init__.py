"""Load effects across a deck. It knows the loads of the standards, and none of their checks.

A `model.Model` goes in. Each method implements `interface.Analysis` in a module of its own:
`strip`, `simple_span`, `coefficients`, `aashto_table`, `given` and `plate`.
"""
