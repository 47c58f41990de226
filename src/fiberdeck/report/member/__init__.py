"""The parts of the report on a deck, a panel or a beam."""
