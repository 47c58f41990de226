"""What to change when a check fails."""

_MORE_BARS = "Use larger, closer or stronger bars, or a deeper section."
_STIFFER = "Use a deeper section, more or stiffer bars, or a shorter span."
_SHEAR = "Use a deeper section, stronger concrete, or more or stiffer tension bars."
_ANCHORAGE = (
    "Use smaller or more bars; in a deck, hooks (hooked = true); in a beam, more end_length."
)
_COLLISION = "Add or enlarge bars.top_extra, use stronger top bars, or thicken the deck."
_BEND = "Use smaller or more bars, or give them more straight length before the hook."
_AT_THE_END = (
    "At a deck's end, run design to add end bars, or use an edge beam; between panels, use shear "
    "keys."
)
_LIFTING = "Use more straps, narrower or thicker panels, or a higher early strength."

_BY_TOPIC = {
    "flexure": _MORE_BARS,
    "minimum": "Use larger, closer or stronger bars.",
    "creep": _MORE_BARS,
    "fatigue": f"{_MORE_BARS} If the owner exempts decks, write provisions.fatigue = false.",
    "stress": _MORE_BARS,
    "crack": "Use smaller bars at a closer spacing, stiffer bars, less cover or a deeper section.",
    "crack-cover": "Reduce the cover, or use more or stiffer bars or a deeper section.",
    "deflection": _STIFFER,
    "punching": "Thicken the deck, or use stronger concrete or more or stiffer bottom bars.",
    "shear": _SHEAR,
    "stirrups": "Use larger or closer stirrups, or more legs.",
    "stirrups-legs": "Use more legs.",
    "distribution": "Use larger or closer bottom distribution bars, or fewer bottom main bars.",
    "shrinkage": "Use larger or closer bars.",
    "spacing": "Use a closer spacing.",
    "clear-spacing": "Use fewer, larger bars, or a smaller aggregate.",
    "cover": "Increase the cover, or use smaller bars.",
    "clearance": "Thicken the section, or use smaller bars or less cover.",
    "thickness": "Thicken the deck.",
    "development": _ANCHORAGE,
    "lap": "Lengthen the lap, or use smaller bars.",
    "collision": _COLLISION,
    "collision-anchorage": (
        "Use smaller or more top bars, stronger concrete or a wider barrier. Hooks (hooked = true) "
        "help steel bars, but seldom FRP."
    ),
    "development-bend": _BEND,
    "collision-anchorage-bend": _BEND,
    "cut-off": "The extra bars would meet: remove bars.top_extra, and use more top main bars.",
    "zone": "Lay the end bars further from the end, or leave their zone out to have it found.",
    "pier": "Add or enlarge bars.top_pier and bars.bottom_pier, or use closer distribution bars.",
    "pier-size": "Use bars no larger than No. 6 along the bridge.",
    "pier-stress": "Use stronger or less stiff bars, or reduce the strain with stiffer girders.",
    "condition": 'The empirical method does not apply. Use the strip method: method = "strip".',
    "empirical": "Use larger or closer bars; for the bottom main bars of GFRP, stiffer ones too.",
    "empirical-spacing": "Use a closer spacing.",
    "lifting": _LIFTING,
    "transport": _LIFTING,
}


def advice(check_id: str) -> str:
    topic = check_id.partition(".")[0]
    found = _BY_TOPIC.get(topic) or _BY_TOPIC[topic.partition("-")[0]]
    return f"{found} {_AT_THE_END}" if ".end-" in check_id else found
