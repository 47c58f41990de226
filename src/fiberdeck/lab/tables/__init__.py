"""From a table of a laboratory to the objects that the reductions take."""
