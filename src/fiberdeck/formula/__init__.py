"""Equations that are written once, and give both the number and the report's line.

A function under `formula` takes floats or arrays in N, mm and MPa and returns the same. Give it
one `Traced` value (from `given`) and it returns a `Traced` result, from which `steps` recovers
every line of the calculation.
"""

from fiberdeck.formula.book import Book
from fiberdeck.formula.core import (
    Formula,
    Traced,
    Tracer,
    formula,
    given,
    named,
    plain,
    select,
    traced,
    untraced,
)
from fiberdeck.formula.functions import (
    absolute,
    cbrt,
    clip,
    exp,
    let,
    log,
    maximum,
    minimum,
    sqrt,
    where,
)
from fiberdeck.formula.linked import number, take
from fiberdeck.formula.measures import Value
from fiberdeck.formula.provisions import Provision
from fiberdeck.formula.sources import Mark, Reference, Source
from fiberdeck.formula.worked import Step, steps

__all__ = [
    "Book",
    "Formula",
    "Mark",
    "Provision",
    "Reference",
    "Source",
    "Step",
    "Traced",
    "Tracer",
    "Value",
    "absolute",
    "cbrt",
    "clip",
    "exp",
    "formula",
    "given",
    "let",
    "log",
    "maximum",
    "minimum",
    "named",
    "number",
    "plain",
    "select",
    "sqrt",
    "steps",
    "take",
    "traced",
    "untraced",
    "where",
]
