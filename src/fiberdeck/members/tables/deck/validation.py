"""What can be wrong between the values of a deck's file. A value that is itself bad is NaN."""

from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.errors import InputError, Problem
from fiberdeck.loads.strips import LONGEST_SPAN, WEBS
from fiberdeck.loads.vehicles import HS_20
from fiberdeck.members.tables.deck.tables import MATS, DeckTables, PanelTables
from fiberdeck.members.tables.member import ends
from fiberdeck.units import FOOT, LENGTH, SPAN

_LONGEST_PANEL = 100 * FOOT + 1e-6


def deck_problems(deck: DeckTables) -> Iterator[Problem]:
    yield from _geometry(deck)
    yield from _bars(deck)
    yield from _traffic(deck)
    yield from _coefficients(deck)
    yield from _collision(deck)


def _geometry(deck: DeckTables) -> Iterator[Problem]:
    geometry, barrier, loads = deck.geometry, deck.barrier, deck.loads
    if geometry.flange >= geometry.spacing:
        cause = "The flanges of neighbouring girders would meet."
        yield Problem("geometry.flange", cause, "Make it less than geometry.spacing.")
    given = loads.live_positive and (loads.live_negative or not geometry.hogs_between_girders)
    if geometry.spacing > LONGEST_SPAN * (1 + 1e-3) and not given:
        cause = "Beyond 15 ft (4.57 m) a strip takes more than the axle loads that are analysed."
        mend = "Give loads.live_positive and loads.live_negative from another analysis."
        yield Problem("geometry.spacing", cause, mend)
    for key in ("live", "strip_width"):
        if getattr(loads, f"{key}_negative") is not None and not geometry.hogs_between_girders:
            mend = f"Remove it, or give it as loads.{key}_overhang."
            yield Problem(f"loads.{key}_negative", "There is no interior girder.", mend)
    if geometry.web is not None and geometry.girder in WEBS:
        cause = "The web of a box or monolithic girder is given as its flange."
        yield Problem("geometry.web", cause, "Remove it, and give the width as geometry.flange.")
    elif geometry.web_thickness > geometry.flange + 1e-6:
        yield Problem("geometry.web", "The web is wider than the flange.", "Correct one of them.")
    if barrier.centroid is not None and barrier.centroid > barrier.width:
        yield Problem(
            "barrier.centroid", "It lies outside the barrier.", "Make it less than barrier.width."
        )
    if geometry.overhang <= geometry.offset + 1e-6:
        cause = "The deck does not reach beyond the exterior girder's design section."
        for place, value in (
            ("bars.top_extra", deck.bars.top_extra),
            ("loads.live_overhang", loads.live_overhang),
            ("loads.strip_width_overhang", loads.strip_width_overhang),
        ):
            if value is not None:
                yield Problem(place, cause, "Remove this, or correct geometry.overhang.")


def _is_grid(deck: DeckTables, mat: str) -> bool:
    try:
        return deck.offered(deck.layer(mat))[0].grid
    except InputError:
        return False


def _bars(deck: DeckTables) -> Iterator[Problem]:
    bars, units = deck.bars, deck.units
    thickness = ends(deck.geometry.thickness)[1]
    diameters = {name: deck.smallest(choice) for name, choice in deck.choices().items()}
    slab, deep = LENGTH.show(thickness, units), False
    for mat, layer in (("bottom_main", bars.bottom_main), ("top_main", bars.top_main)):
        if layer.cover >= thickness:
            deep = True
            cause = (
                f"The cover of {LENGTH.show(layer.cover, units)} is deeper than the {slab} slab."
            )
            yield Problem(f"bars.{mat}.cover", cause, "Reduce it, or thicken the slab.")
    if bars.top_main.cover <= deck.geometry.sacrificial:
        cause = "The top bars would lie in the sacrificial layer."
        yield Problem("bars.top_main.cover", cause, "Measure it from the finished face.")
    needed = bars.top_main.cover + bars.bottom_main.cover
    for face in ("bottom", "top"):
        main, inner = f"{face}_main", f"{face}_distribution"
        grid = _is_grid(deck, main) and _is_grid(deck, inner)
        if grid and diameters[inner] > diameters[main]:
            cause = "A grid's cross bars pass through its main bars, and these are the deeper."
            yield Problem(f"bars.{inner}.size", cause, "Exchange the two sizes.")
        needed += diameters[main] + (0 if grid else diameters[inner])
    if needed > thickness + 1e-6 and not deep:
        cause = (
            f"The mats overlap: the covers and bars need {LENGTH.show(needed, units)}, and the "
            f"slab is {slab}."
        )
        yield Problem(
            "geometry.thickness", cause, "Thicken the slab, or reduce the covers or the bars."
        )
    for mat in MATS:
        spacing = deck.layer(mat).spacing
        width = diameters[mat] + (diameters.get("top_extra", 0) if mat == "top_main" else 0)
        if spacing is not None and spacing <= width:
            cause = f"Bars that take {LENGTH.show(width, units)} overlap at this spacing."
            yield Problem(f"bars.{mat}.spacing", cause, "Give the distance between their centres.")
    if bars.top_extra and _is_grid(deck, "top_main"):
        yield Problem("bars.top_extra", "Extra bars cannot be bundled with a grid.", "Remove it.")


def _traffic(deck: DeckTables) -> Iterator[Problem]:
    if deck.loads.vehicle == "custom" and deck.vehicle.wheel is None:
        yield Problem(
            "vehicle.wheel", "A custom vehicle needs its wheel load.", 'Add it, such as "80 kN".'
        )
    normal, roadway = deck.design_vehicle, deck.geometry.width - 2 * deck.barrier.width
    for table, vehicle in (("vehicle", normal), ("overload", normal.overload)):
        if vehicle is None:
            continue
        if vehicle.gauge >= normal.lane:
            cause = "The wheels of vehicles side by side would cross."
            yield Problem(f"{table}.gauge", cause, "Make it less than vehicle.lane.")
        needed = vehicle.gauge + 2 * max(vehicle.clearance, vehicle.overhang_clearance)
        if roadway < needed - 1e-6:
            has, needs = (SPAN.show(max(x, 0), deck.units) for x in (roadway, needed))
            cause = (
                f"The roadway between the barriers is {has} wide, and the {vehicle.name} vehicle "
                f"needs {needs}."
            )
            yield Problem("barrier.width", cause, "Check it, and the girders' number and spacing.")
            return
    if normal.overload is None and (deck.overload.model_fields_set or deck.loads.factors.overload):
        place = "overload" if deck.overload.model_fields_set else "loads.factors.overload"
        mend = 'Remove it, or write loads.vehicle = "hn-ho-72".'
        yield Problem(place, f"{normal.name} has no overload vehicle.", mend)
    if deck.overload.lane or deck.overload.presence:
        cause = "The lanes and their factors are those of the normal vehicle."
        yield Problem("overload", cause, "Give lane and presence in [vehicle].")


def _coefficients(deck: DeckTables) -> Iterator[Problem]:
    """Boyd's coefficient takes a wheel load and its impact, and nothing else of a vehicle."""
    if (deck.loads.analysis or deck.standard.analysis) != "coefficients":
        return
    vehicle, mend = deck.design_vehicle, 'Remove it, or write loads.analysis = "continuous".'
    cause = "Boyd's coefficients cannot allow for this: they are for HS20 and multiples of it."
    for key in ("strip_width", "strip_width_positive", "strip_width_negative"):
        if getattr(deck.loads, key) is not None:
            yield Problem(f"loads.{key}", cause, mend)
    for key in ("gauge", "lane", "presence", "pressure", "overload"):
        if getattr(vehicle, key) != getattr(HS_20, key):
            own = key in deck.vehicle.model_fields_set
            yield Problem(f"vehicle.{key}" if own else "loads.vehicle", cause, mend)
            return


def _collision(deck: DeckTables) -> Iterator[Problem]:
    table = deck.collision
    if table is None:
        return
    if deck.barrier.width == 0:
        yield Problem("collision", "There is no barrier to be hit.", "Give barrier.width.")
    if table.tension is None and None in (table.level, table.height, table.wall_moment):
        mend = (
            "Give it; or give level, height and wall_moment for the yield lines of a "
            "steel-reinforced barrier."
        )
        yield Problem("collision.tension", "This is missing.", mend)


def panel_problems(panel: PanelTables) -> Iterator[Problem]:
    lifting, length = panel.lifting, panel.panel_length
    if length > panel.geometry.width + 1:
        yield Problem(
            "panel.length",
            "The panel is longer than the deck is wide.",
            "Correct it, or leave it out.",
        )
    elif length > _LONGEST_PANEL:
        cause = f"One panel across the whole deck would be {SPAN.show(length, panel.units)} long."
        yield Problem("panel.length", cause, "Give its length, of up to 100 ft (30 m).")
    for key in ("strength", "transport_strength"):
        if (getattr(lifting, key) or 0) > panel.concrete.strength:
            cause = "This is more than the concrete's specified strength."
            yield Problem(f"lifting.{key}", cause, "Give the strength at that early age.")
    if lifting.method == "hoops":
        if 2 * lifting.inset >= min(length, panel.panel.width):
            yield Problem(
                "lifting.inset",
                "The hoops would cross.",
                "Make it less than half the panel's width.",
            )
        if lifting.straps or lifting.positions:
            yield Problem(
                "lifting.method",
                "Straps are given for a lift by hoops.",
                'Remove them, or write "straps".',
            )
    elif positions := lifting.positions:
        if max(positions) > length + 1e-6:
            cause = (
                f"A strap lies beyond the panel, which is {SPAN.show(length, panel.units)} long."
            )
            yield Problem("lifting.positions", cause, "Measure each from the same end.")
        elif any(b - a < 10 for a, b in pairwise(sorted(positions))):
            yield Problem("lifting.positions", "Two straps are at one place.", "Remove one.")
        elif not min(positions) < length / 2 < max(positions) and length > 0 < sum(positions):
            cause = "The panel would tip: all the straps are on one side of its middle."
            yield Problem("lifting.positions", cause, "Spread them along it.")
        if lifting.straps and abs(lifting.straps - len(positions)) > 0:
            cause = f"There are {len(positions)} positions for {lifting.straps} straps."
            yield Problem("lifting.straps", cause, "Correct one, or leave this out.")
