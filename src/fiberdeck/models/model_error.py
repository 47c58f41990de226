"""How tests compare with each code equation of strength: the model error of a reliability study."""

from dataclasses import dataclass

from fiberdeck import data
from fiberdeck.models.families import family


@dataclass(frozen=True)
class ModelError:
    """Statistics of test over predicted, and the tests that they come from."""

    count: int
    mean: float
    cov: float
    provenance: str


def model_error(kind: str, model: str, tests: str = "all") -> ModelError:
    """``tests`` may also be ``crushing`` or ``rupture`` in flexure, and ``wheel`` in punching.

    Raises `KeyError` for a model that the package has no statistics of.
    """
    rows = {(row["kind"], row["model"], row["tests"]): row for row in data.rows("model-errors")}
    row = rows[kind, family(kind).model(model).id, tests]
    return ModelError(int(row["count"]), float(row["mean"]), float(row["cov"]), row["provenance"])
