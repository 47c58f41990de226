"""What the form says: each field's label and help, and the bars to pick from."""

import re
from collections.abc import Iterable
from typing import Any

from fiberdeck.api import starting
from fiberdeck.materials.sizes import standard_size
from fiberdeck.report.member.labels import choice_label, label
from fiberdeck.report.notation import pretty_units
from fiberdeck.units import AREA, MODULUS, STRESS, Kind, System, format_number
from fiberdeck.web.wording import fields, plain

_SYSTEMS: tuple[System, ...] = ("us", "si")
_USUAL_SIZES = [
    *(f"#{n}" for n in range(3, 12)),
    *(f"{n} mm" for n in (8, 10, 12, 13, 16, 19, 20, 22, 25, 32)),
    *(f"{n}M" for n in range(10, 40, 5)),
]
_HELP = {
    **dict.fromkeys(("code", "method", "concrete", "geometry.girders", "geometry.girder"), ""),
    **dict.fromkeys(("concrete.strength", "concrete.aggregate", "loads.vehicle"), ""),
    **dict.fromkeys(("geometry.overhang", "geometry.overhangs", "geometry.spacings"), ""),
    **dict.fromkeys(("design.same_spacing", "design.lighter_distribution", "design.one_size"), ""),
    **dict.fromkeys(("design.least_spacing", "design.greatest_spacing", "design.spacing_step"), ""),
    **dict.fromkeys(("design.depth_step", "design.size_difference", "provisions.fatigue"), ""),
    **dict.fromkeys(("loads.line.type", "loads.area.type", "provisions.exposed"), ""),
    **dict.fromkeys(("sidewalks.pedestrians", "pier.count", "panel.width", "loads.type"), ""),
    **dict.fromkeys(("collision.level", "collision.tension", "collision.height"), ""),
    "units": "They set the steps of spacing and thickness. The switch above only changes the view.",
    "compare": "The alternatives, their lives and their repairs. Their costs need your prices.",
    "geometry.thickness": "Overall. Give a range to have it chosen.",
    "geometry.depth": "Give a range to have it chosen.",
    "geometry.spans": "Between support centres.",
    "concrete.weight": "",
    "span.length": "More than one makes it continuous.",
    "barrier": "On both edges. Without one, give a width and a weight of zero.",
    "collision": "Give the test level and the moment Mc. Then give either the tension T, or the "
    "height and Mw from which it follows. A MASH level always needs the height.",
    "products": "For bars that the catalogue lacks. They join the list of each layer.",
    "layers": "Give each a count, a spacing or an area, and a depth or a cover.",
    "loads.wearing_surface": "On the roadway.",
    "loads.services": "",
    "loads.analysis": "",
    "geometry.flange": "For a box or monolithic girder, the width of its web.",
    "geometry.sacrificial": "It has weight, and no strength.",
    "geometry.skew": "Positive if the right edge lies further along.",
    "geometry.ends": "Only a plate analysis checks free ends.",
    **dict.fromkeys(("sidewalks.start", "sidewalks.end"), "From the deck's left edge."),
    **dict.fromkeys(("medians.start", "medians.end"), "From the deck's left edge."),
    "sidewalks.shielded": "By a crashworthy barrier. Add that as a median.",
    "collision.moment": "The barrier's strength about its base.",
    "collision.wall_moment": "The whole wall's strength about a vertical axis.",
    "collision.beam_moment": "Of a beam along the barrier's top.",
    "analysis.frp_in_compression": "If not, it counts as concrete.",
    "loads.strip_width": "The width of deck that carries one wheel.",
    "design": "",
    "design.lap_room": "Laps leave the minimum clear spacing.",
    "plate.ends": "Between the bearings.",
    "rating": "The vehicles, and how the deck differs today from its drawings.",
    "rating.vehicles": "With none ticked, the design vehicle. Permit vehicles are rated too.",
    "rating.trucks": "With two wheels to an axle. What is left blank is the design vehicle's.",
    **dict.fromkeys(("rating.trucks.name", "rating.bottom_cover", "rating.overlay_weight"), ""),
    "rating.strength": "Of the concrete.",
    "plate": "The deck along the bridge. With bars to choose, each change takes some seconds.",
    "plate.end_beam": "If it is blank, the least that needs no end bars is chosen.",
    "design.layout": "Practical keeps to the rules below. Leanest uses the least bar.",
    "design.sizes": "Such as 4, 5, 6.",
    "provisions": "Where owners differ. To amend a factor for every design, use Provisions.",
}


def words(kind: str) -> dict[str, dict[str, Any]]:
    """By dotted key: the ``label``, the ``help`` and the label of each of the ``choices``."""
    schema, found = starting.json_schema(kind), dict[str, dict[str, Any]]()
    for key, node in fields(schema, schema):
        own = found.setdefault(key, {"label": label(key), "help": ""})
        own["help"] = _HELP.get(key, own["help"] or plain(node.get("description", ""), key))
        if re.fullmatch(r"bars\.\w+_(main|distribution)", key):
            own["help"] = ""
        if "enum" in node:
            own["choices"] = {str(value): choice_label(str(value)) for value in node["enum"]}
    return found


def _spread(kind: Kind, values: Iterable[float], units: System) -> str:
    known = [value for value in values if value]
    if not known:
        return ""
    low, high = (format_number(kind.convert(end(known), units), 3) for end in (min, max))
    return pretty_units(f"{low if low == high else f'{low}–{high}'} {kind.unit(units)}")


def _about(*amounts: tuple[Kind, list[float]]) -> dict[str, str]:
    return {
        units: ", ".join(filter(None, (_spread(kind, values, units) for kind, values in amounts)))
        for units in _SYSTEMS
    }


def products() -> dict[str, Any]:
    """The catalogue: each product with its strength and modulus, and likewise each size."""
    catalogue, found = starting.catalogue(), {}
    for name, product in catalogue.products.items():
        bars = catalogue.bars(name)
        strengths = [bar.strength for bar in bars] or [product.strength or 0]
        moduli = [bar.modulus for bar in bars] or [product.modulus or 0]
        found[name] = {
            "label": choice_label(name),
            "about": _about((STRESS, strengths), (MODULUS, moduli)),
            "sizes": {b.size: _about((AREA, [b.area]), (STRESS, [b.strength])) for b in bars},
        }
    return found


def sizes() -> dict[str, dict[str, str]]:
    """For a product that lists none."""
    usual = filter(None, map(standard_size, _USUAL_SIZES))
    return {size.name: _about((AREA, [size.area])) for size in usual}
