"""Tables in memory, and the matching of their columns to named quantities."""

from fiberdeck.tabular.fields import Field, Matched
from fiberdeck.tabular.headings import fold, split_heading
from fiberdeck.tabular.matching import known_headings, match, parse_mappings
from fiberdeck.tabular.table import Table, list_rows

__all__ = [
    "Field",
    "Matched",
    "Table",
    "fold",
    "known_headings",
    "list_rows",
    "match",
    "parse_mappings",
    "split_heading",
]
