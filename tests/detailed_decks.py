"""Decks for the schedule and the drawing, with their bars given."""

from designs import checked

BARRIER = {"width": "24 in", "weight": "0.4 klf"}
PIERS = {
    "pier": {"length": "30 ft", "count": 2, "strain": 0.0006},
    "bars.top_pier": {"size": "#5", "between": 1},
}


def skewed(changes=None):
    """40 ft by 120 ft, on girders at 4, 11.5, 20.5, 29 and 37 ft, with No. 4 bars."""
    bars = {"bars.top_extra": {"size": "#4", "every": 1}}
    for face in ("top", "bottom"):
        for role, spacing in (("main", "4 in"), ("distribution", "5.5 in")):
            bars |= {f"bars.{face}_{role}.size": "#4", f"bars.{face}_{role}.spacing": spacing}
            bars[f"bars.{face}_{role}.lap"] = "42 in"
    return checked("skewed-bridge", bars | (changes or {}))


def staged(*stages, overhang="2 ft"):
    """66 ft 8 in by 88 ft, on nine girders at 91 in from 36 in, with laps of 30 in."""
    laps = {f"bars.{face}_main.lap": "30 in" for face in ("top", "bottom")}
    tables = [{"girders": each, "overhang": overhang, "barrier": BARRIER} for each in stages]
    size = {"geometry.girders": 9, "geometry.length": "88 ft"}
    return checked("beaver-creek", size | laps | {"stages": tables})
