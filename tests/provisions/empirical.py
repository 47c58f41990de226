"""The empirical method. The deck is 8.5 in deep, on girders 8 ft apart with 12 in flanges."""

from provisions.kit import FT, IN, IN2, KIP, KSI, STEEL_BARS, deck, readings

D = 8.5 - 1 - 0.625 / 2
PER_FOOT = IN2 / FT


def side(id, name, changes=None):
    return lambda: getattr(deck({"method": "empirical"} | (changes or {}))[id], name)


def zone(skew):
    found = deck({"method": "empirical", "geometry.skew": skew}).details.get("zone.doubled")
    return found and found.value


KNOWN = {
    "aashto-lrfd.empirical-conditions": [
        ("concrete", side("condition.strength", "demand"), 4 * KSI),
        ("steel", side("condition.grade", "demand", STEEL_BARS), 60 * KSI),
        ("depth", side("condition.depth", "demand"), 7 * IN),
        ("least core", side("condition.core", "demand"), 4 * IN),
        ("core", side("condition.core", "capacity"), 5.5 * IN),
        ("length", side("condition.length", "capacity"), 13.5 * FT),
        ("18 depths", side("condition.slender", "capacity"), 18 * 8.5 * IN),
        ("6 depths", side("condition.stocky", "demand"), 6 * 8.5 * IN),
        ("overhang", side("condition.overhang", "demand"), 5 * 8.5 * IN),
        (
            "under a continuous barrier",
            side("condition.overhang", "demand", {"barrier.continuous": True}),
            3 * 8.5 * IN,
        ),
    ],
    "fiberdeck.empirical-wheel": [("HL-93's", side("condition.wheel", "capacity"), 16 * KIP)],
    "aashto-lrfd.empirical-steel": [
        ("bottom", side("empirical-area.bottom_main", "demand", STEEL_BARS), 0.27 * PER_FOOT),
        ("top", side("empirical-area.top_distribution", "demand", STEEL_BARS), 0.18 * PER_FOOT),
    ],
    "aashto-lrfd.empirical-spacing": [
        ("steel", side("empirical-spacing.top_main", "capacity", STEEL_BARS), 18 * IN)
    ],
    "aashto-gfrp-2018.empirical": [
        ("bottom main", side("empirical-area.bottom_main", "demand"), 870 * D / 6500 * PER_FOOT),
        ("others", side("empirical-area.top_main", "demand"), 0.0035 * D * IN),
        ("spacing", side("empirical-spacing.top_main", "capacity"), 12 * IN),
        ("other reading", lambda: readings("aashto-gfrp-2018.empirical"), ["strip"]),
    ],
    "fiberdeck.empirical-hybrid": [
        (
            "steel under GFRP",
            side("empirical-area.bottom_main", "demand", {"bars.bottom_main.product": "steel-60"}),
            0.27 * PER_FOOT,
        )
    ],
    "aashto-lrfd.empirical-skew": [
        ("25 degrees", lambda: zone("25 deg"), None),
        ("beyond", lambda: zone("25.01 deg"), 7.5 * FT),
        (
            "doubled bars",
            side("clear-spacing.top_distribution_end", "capacity", {"geometry.skew": "25.01 deg"}),
            (6 / 2 - 0.625) * IN,
        ),
    ],
}
