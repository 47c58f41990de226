"""The package's own tables of tests, for the papers' predictions to be recomputed on."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fiberdeck import data
from fiberdeck.models.registry import family
from fiberdeck.models.specimens import Array, Specimens
from fiberdeck.tabular import split_heading
from fiberdeck.units import unit


class Tests:
    """The rows of ``data/KIND-NAME.csv`` in N and mm, with any columns ``changed``."""

    __test__ = False

    def __init__(self, kind: str, name: str, changed: Mapping[str, Any] | None = None) -> None:
        self._family = family(kind)
        self._name = name
        self._changed = dict(changed or {})
        rows = data.rows(f"{kind}-{name}")
        numbers = {v.name for v in (*self._family.variables, self._family.measured)}
        columns: dict[str, Any] = {}
        for heading in rows[0]:
            column, written = split_heading(heading)
            if column in numbers:
                cells = np.array([float(row[heading] or "nan") for row in rows])
                columns[column] = cells * unit(written or "1").size
            elif column in ("concrete", "fibre", "author"):
                columns[column] = [row[heading] for row in rows]
        self.ids = [row["id"] for row in rows]
        self.specimens: Specimens = self._family.specimens(columns | self._changed)

    def __getitem__(self, column: str) -> Array:
        return self.specimens[column]

    def but(self, **changed: Any) -> "Tests":
        return Tests(self._family.name, self._name, self._changed | changed)

    def predict(self, model: str, **options: str) -> Array:
        return self._family.model(model).run(self.specimens, options).values

    def extra(self, model: str, name: str, **options: str) -> Array:
        return self._family.model(model).run(self.specimens, options).extras[name]

    def ratio(self, model: str, **options: str) -> Array:
        """Tested over predicted."""
        ratio: Array = self["V_test"] / self.predict(model, **options)
        return ratio
