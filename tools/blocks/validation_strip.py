"""The strip analysis against AASHTO's Table A4-1."""

import csv
import itertools

import numpy as np

import fiberdeck
from blocks import ROOT, public_data, table
from fiberdeck.formula import untraced
from fiberdeck.loads.combinations import LIVE_ALONE
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.checks.deck.side import sides_of
from fiberdeck.units import KIP

OFFSETS = (0, 3, 6, 9, 12, 18, 24)
"""Of the negative design section from the girder's centre, in inches."""


def _moment(spacing: float, offset: int | None) -> float:
    """The worst of 3 to 7 girders and two overhangs, in kip-ft/ft; positive without an offset."""
    base, moments = fiberdeck.load(ROOT / "examples" / "beaver-creek.toml"), []
    for girders, overhang in itertools.product(range(3, 8), (1.75, min(0.625 * spacing, 6))):
        if (girders - 1) * spacing >= 14:
            layout = {"girders": girders, "spacing": f"{spacing} ft", "overhang": f"{overhang} ft"}
            flange = min(2 * (offset or 0), 12 * spacing - 0.01)
            layout |= {"girder": "box", "flange": f"{flange} in", "thickness": "9 in"}
            deck = base.changed(
                {"geometry": layout, "barrier.width": "21 in", "vehicle.presence": [1.2, 1]}
            )
            (side,) = sides_of(as_built(deck, "us", untraced))
            region = "positive" if offset is None else "negative"
            moments.append(side.analysis.moment(region, LIVE_ALONE).live / side.slab.width)
    return max(moments) / KIP


def errors(offset: int | None) -> np.ndarray:
    """Ours over the table's, less one, at every spacing."""
    column = "positive" if offset is None else f"negative_{offset}in"
    with public_data("aashto-table-a4-1.csv").open() as file:
        rows = list(csv.DictReader(file))
    return np.array([_moment(float(r["spacing_ft"]), offset) / float(r[column]) - 1 for r in rows])


def render() -> str:
    rows = []
    for offset in (None, *OFFSETS):
        found = errors(offset)
        name = "Positive" if offset is None else f"Negative, {offset} in from the girder"
        rows.append([name, len(found), f"{found.min():+.1%}", f"{found.max():+.1%}"])
    return table(["Column", "Spacings", "Lowest", "Highest"], rows)
