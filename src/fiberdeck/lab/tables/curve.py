"""The table of one test's load and deflection, to set beside a section's predictions."""

from collections.abc import Mapping

import numpy as np

from fiberdeck.errors import Problem
from fiberdeck.lab.records import Array, upright
from fiberdeck.lab.tables import machines
from fiberdeck.lab.tables.columns import Columns
from fiberdeck.tabular import Field, Table, list_rows
from fiberdeck.units import FORCE, LENGTH

MOST_MEASURED = 100_000

FIELDS = (
    Field("load", FORCE, ("P", "force", "total load"), -5e7, 5e7, True, machines.LOAD),
    Field(
        "deflection",
        LENGTH,
        ("midspan", "delta", "displacement"),
        -3e3,
        3e3,
        required=True,
        fallbacks=(*machines.GAUGE, *machines.TRAVEL),
    ),
)


def measured_curve(
    table: Table, mappings: Mapping[str, str] | None
) -> tuple[tuple[Array, Array], list[str]]:
    """The loads and deflections, and notes on how they were read."""
    columns = Columns(table, FIELDS, mappings, readings=("load", "deflection"))
    load, deflection = columns.numbers("load"), columns.numbers("deflection")
    whole = np.isfinite(load + deflection)
    if not 0 < whole.sum() <= MOST_MEASURED:
        cause = f"It has {whole.sum():,} rows with both a load and a deflection."
        raise columns.error(Problem("", cause, f"Give 1 to {MOST_MEASURED:,}."))
    notes = columns.travel_notes("deflection")
    if not whole.all():
        notes.append(f"Left out {list_rows(table.lines[~whole])}: a reading is blank.")
    origin = columns.origin(*notes)
    curve = upright(load[whole]), upright(deflection[whole])
    return curve, [f"{origin.name}: {note}" for note in origin.notes]
