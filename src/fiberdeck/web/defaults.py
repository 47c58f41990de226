"""What holds where a field is left blank, and which of the owner's options have no effect."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.members.grounds import provisions_of
from fiberdeck.members.result import MemberResult
from fiberdeck.members.search.axes import depth_step, spacing_steps
from fiberdeck.members.search.practical import CLOSEST, shares_spacing
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import Member, ends
from fiberdeck.schema import Table, kind_of
from fiberdeck.units import Kind, format_number

_Values = Iterator[tuple[str, Any]]
_FACTORS = {
    "environment_factor": ("", "C_E"),
    "sustained_stress": ("creep", "C_c"),
    "live_stress": ("", "C_l"),
    "crack_width": ("crack", "w"),
    "steel_exposure": ("crack", "gamma_e"),
    "deflection_limit": ("deflection", "N"),
    "edge_thickness": ("edge-thickness", "t_min"),
}
"""The options that replace a factor: a part of its provision's id, and its name."""
_BEAMS_ONLY = ("long_term_limit", "long_term_factor")
_DECKS_ONLY = (
    *("overhang_deflection_limit", "edge_thickness", "crack_cover", "distribution_basis"),
    *("punching_depth", "collision_phi", "fatigue_factor", "doubly_reinforced", "steel_exposure"),
)
_BY_RULES = (
    *("exposed", "environment_factor", "sustained_stress", "live_stress", "fatigue"),
    *("fatigue_factor", "crack_width", "bond_coefficient", "steel_exposure", "punching_depth"),
    *("collision_phi", "doubly_reinforced"),
)


def _leaves(table: Table, path: str = "") -> Iterator[tuple[str, Kind | None, Any]]:
    for key, value in table:
        if isinstance(value, Table):
            yield from _leaves(value, f"{path}{key}.")
        elif isinstance(value, tuple) and value and isinstance(value[0], Table):
            for number, each in enumerate(value, start=1):
                yield from _leaves(each, f"{path}{key}[{number}].")
        else:
            yield f"{path}{key}", kind_of(type(table), key), value


def _search(member: Member) -> _Values:
    search, practical = member.design, member.design.layout == "practical"
    low, high, step = spacing_steps(member)
    yield "design.least_spacing", CLOSEST[member.units] if practical else low
    yield "design.greatest_spacing", high
    yield "design.spacing_step", step
    yield "design.depth_step", depth_step(member)
    yield "design.same_spacing", shares_spacing(search)
    yield "design.lighter_distribution", practical
    yield "design.lap_room", practical
    yield "design.size_difference", 1 if practical else "Any"


def _deck(deck: Deck) -> _Values:
    geometry, vehicle = deck.geometry, deck.design_vehicle
    tip, root = geometry.overhang_depths(ends(geometry.thickness)[0])
    yield "geometry.overhang_thickness", root
    yield "geometry.tip_thickness", tip
    yield "geometry.web", geometry.web_thickness
    yield "geometry.length", deck.length
    if geometry.skew:
        yield "geometry.main_bars", "skewed" if geometry.stretch > 1 else "square"
    yield "plate.ends", deck.carried_ends
    yield "plate.span", deck.length
    yield "loads.vehicle", deck.standard.vehicle
    yield "loads.analysis", deck.standard.analysis
    yield "loads.strip_width", deck.standard.strip_width or "By AASHTO"
    yield from zip(("loads.wearing_surface", "loads.services"), deck.surfacing, strict=True)
    for name in ("dead", "surfacing", "live"):
        yield f"loads.factors.{name}", getattr(deck.standard.combinations.strength, name)
    vehicles = {"vehicle": vehicle, "overload": vehicle.overload}
    vehicles |= {f"permits[{n}]": v for n, v in enumerate(deck.permit_vehicles.values(), start=1)}
    for place, each in vehicles.items():
        keys = type(deck.vehicle).model_fields
        yield from ((f"{place}.{key}", getattr(each, key, None)) for key in keys)
    left, right = deck.layout.edges
    yield "barrier.centroid", left.centroid if left.centroid == right.centroid else None
    for side, edge in zip(SIDES, (left, right), strict=True):
        values = {"width": edge.face, "weight": edge.weight, "centroid": edge.centroid}
        yield from ((f"barrier.{side}.{key}", value) for key, value in values.items())
    for each_load in deck.layout.features:
        if each_load.kind in ("sidewalk", "area"):
            yield from ((f"{each_load.key}.{key}", x) for key, x in each_load._asdict().items())


def _from_provisions(result: MemberResult[Any]) -> _Values:
    used = [result.member.book[each] for each in provisions_of(result.checks)]
    for key, (part, name) in _FACTORS.items():
        values = {float(each[name]) for each in used if part in each.id and name in each.factors}
        if len(values) == 1:
            yield f"provisions.{key}", values.pop()


def defaults(result: MemberResult[Any]) -> dict[str, str]:
    """By place, as text. What a profile supplies and what design chose are among them."""
    member = result.member
    worked = {"concrete.weight": member.unit_weight, **dict(_search(member))}
    worked |= dict(_from_provisions(result))
    worked |= dict(_deck(member)) if isinstance(member, Deck) else {}
    found = {}
    for place, kind, own in _leaves(member):
        value = worked.get(place) if own in (None, "") else own
        if isinstance(value, bool):
            found[place] = str(value).lower()
        elif isinstance(value, str):
            found[place] = value
        elif isinstance(value, int | float):
            found[place] = kind.show(value, result.units) if kind else format_number(value)
    return found


def idle(member: Member) -> list[str]:
    """The places of the options that this member's standard and bars never read."""
    if isinstance(member, Deck):
        code = member.standard
        steel = {member.bar(choice).steel for choice in member.choices().values()}
        rules, others = [code.steel if each else code.frp for each in steel], list(_BEAMS_ONLY)
        others += ["shrinkage_share"] * all(steel)
    else:
        rules, others = [getattr(member.standard, "rules")], list(_DECKS_ONLY)  # noqa: B009
    used = {name for each in rules for name in each.uses}
    return [f"provisions.{name}" for name in (*others, *(n for n in _BY_RULES if n not in used))]
