"""A sweep that rates decks: a rating's row, and the rank of each row among the others."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from fiberdeck.units import FORCE

if TYPE_CHECKING:
    from fiberdeck.members.rating.result import LoadRating

RANKED_BY = "rating.inventory"


def rated(result: "LoadRating") -> dict[str, Any]:
    """The lowest factors of any vehicle, then each vehicle's own."""
    from fiberdeck.members.rating.result import HEADLINES, LEVELS, MET

    lowest = {name: result.lowest(name) for name in HEADLINES}
    quantities: dict[str, Any] = {"rank": None}
    quantities |= {f"rating.{name}": each and each.factor for name, each in lowest.items()}
    quantities["rating.vehicle"] = result.governing.vehicle
    for each in result.vehicles:
        for level in LEVELS:
            rating = each.governing[level]
            quantities[f"rating.{each.id}.{level}"] = rating.factor
            if "axle" in (allowed := each.allowed(rating)):
                quantities[f"axle.{each.id}.{level}"] = [allowed["axle"], FORCE.us, FORCE.si]
    checked, warnings = result.checked, list(result.warnings)
    for words, ids in (
        ("Fails under dead load alone", [each.id for each in result.dead_load_failures]),
        ("These have no factor, and fail", [check.id for check in result.other_failures]),
    ):
        warnings += [f"{words}: {', '.join(ids)}."] * bool(ids)
    low = (r.id for r in result.ratings if r.level == "inventory" and r.factor < MET)
    return {
        "verdict": result.verdict,
        "governing": result.governing.id,
        "where": result.governing.where,
        "quantities": quantities,
        "failed": list(dict.fromkeys(low)),
        "outside_scope": list(checked.outside_scope),
        "not_checked": [check.id for check in checked.gaps],
        "not_covered": list(checked.not_covered),
        "rests_on": result.rests_on,
        "waived": [check.id for check in checked.waived],
        "warnings": warnings,
        "error": None,
    }


class Ranked:
    """The rows, with a rank of 1 for the lowest factor. Equal factors share a rank."""

    def __init__(self, rows: Iterable[dict[str, Any]]) -> None:
        self._rows = rows
        self._factors = sorted(x for x in map(self._factor, rows) if x is not None)

    @staticmethod
    def _factor(row: dict[str, Any]) -> float | None:
        factor = row["quantities"].get(RANKED_BY)
        return None if factor is None else round(factor, 5)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for row in self._rows:
            if (factor := self._factor(row)) is not None:
                row["quantities"]["rank"] = bisect_left(self._factors, factor) + 1
            yield row
