"""Ohio DOT's standard steel decks, as design files under the example profile."""

import csv
from typing import Any

from blocks import ROOT, public_data

import fiberdeck
from fiberdeck.members.tables.member import Member

PROFILE = ROOT / "examples" / "profiles" / "ohio-steel.toml"
LAYERS = {
    "bottom_main": "transverse_bottom",
    "top_main": "transverse_top",
    "bottom_distribution": "longitudinal_bottom",
    "top_distribution": "longitudinal_top",
}


def rows() -> list[dict[str, str]]:
    with public_data("ohio-steel-decks.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def deck(row: dict[str, str], *, printed: bool) -> Member:
    """With the row's bar sizes, and its spacings too if ``printed``.

    The overhang and the barrier are assumed. Neither affects the bars between the girders.
    """
    bars: dict[str, Any] = {
        layer: {"size": f"#{row[f'{column}_bar']}"}
        | ({"spacing": f"{row[f'{column}_spacing_in']} in"} if printed else {})
        for layer, column in LAYERS.items()
    }
    geometry = {
        "girders": 5,
        "spacing": f"{float(row['effective_span_ft']) + 0.5} ft",
        "overhang": "3 ft",
        "thickness": f"{row['deck_thickness_in']} in",
    }
    barrier = {"width": "18 in", "weight": "0.5 klf"}
    data = {"format": 1, "kind": "deck", "geometry": geometry, "barrier": barrier, "bars": bars}
    return fiberdeck.load(data, profile=PROFILE)
