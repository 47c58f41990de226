"""The package's own tables of tests, for the papers' predictions to be recomputed on."""

from copy import copy
from typing import Any

from fiberdeck import data
from fiberdeck.models.families import family
from fiberdeck.models.specimens import Array
from fiberdeck.studies.dataset import build_dataset
from fiberdeck.tabular import Table


class Tests:
    """The rows of ``data/KIND-NAME.csv`` in N and mm."""

    __test__ = False

    def __init__(self, kind: str, name: str) -> None:
        self._data = build_dataset(family(kind), Table.of(data.rows(f"{kind}-{name}")))
        self.ids = self._data.ids
        self.specimens = self._data.specimens

    def __getitem__(self, column: str) -> Array:
        return self.specimens[column]

    def but(self, **changed: Any) -> "Tests":
        """The same tests with other values in some columns."""
        other = copy(self)
        given = {name: self[name] for name in self._data.matched.values if name != "id"}
        other.specimens = self._data.family.specimens(given | changed)
        return other

    def predict(self, model: str, **options: str) -> Array:
        return self._data.family.model(model).run(self.specimens, options).values

    def extra(self, model: str, name: str, **options: str) -> Array:
        return self._data.family.model(model).run(self.specimens, options).extras[name]

    def ratio(self, model: str, **options: str) -> Array:
        """Tested over predicted."""
        ratio: Array = self["V_test"] / self.predict(model, **options)
        return ratio
