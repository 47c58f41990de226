"""What the reductions share: where a record came from, and numbers that may be absent."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fiberdeck.results import FORMAT, Result
from fiberdeck.units import Kind, System

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


@dataclass(frozen=True)
class Origin:
    """The table behind a result: its name, its hash, its units and the credit for it.

    ``notes`` says what was left out of it, or assumed in reading it.
    """

    name: str = ""
    fingerprint: str = ""
    units: System = "si"
    credit: str = ""
    notes: tuple[str, ...] = ()

    @classmethod
    def joined(cls, parts: Sequence["Origin"]) -> "Origin":
        if len({(part.name, part.fingerprint) for part in parts}) == 1:
            notes = dict.fromkeys(note for part in parts for note in part.notes)
            return replace(parts[0], notes=tuple(notes))
        return cls(
            f"{parts[0].name} and {len(parts) - 1} more",
            hashlib.sha256("".join(part.fingerprint for part in parts).encode()).hexdigest(),
            parts[0].units,
            notes=tuple(f"{part.name}: {note}" for part in parts for note in part.notes),
        )


@dataclass(frozen=True, eq=False)
class LabResult(Result):
    origin: Origin

    @property
    def units(self) -> System:
        return self.origin.units

    def _head(self, system: System, **kinds: Kind) -> dict[str, Any]:
        units = {name: kind.unit(system) for name, kind in kinds.items()}
        notes = list(self.origin.notes)
        return {"format": FORMAT, "table": self.origin.name, "units": units, "notes": notes}


def number(value: float, kind: Kind, system: System) -> float | None:
    """A value for JSON. Inside, one that is absent is NaN."""
    return float(f"{kind.convert(value, system):.10g}") if math.isfinite(value) else None


def upright(readings: Array) -> Array:
    """The readings, turned over if the instrument counts the test's direction as negative."""
    return -readings if np.nansum(readings) < 0 else readings
