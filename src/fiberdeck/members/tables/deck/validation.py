"""What can be wrong between the values of a deck's file. A value that is itself bad is NaN."""

from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.analysis.model import SLACK
from fiberdeck.errors import Problem
from fiberdeck.loads.strips import FOLLOWED_SKEW, WEBS
from fiberdeck.members.tables.deck.bars import ADDED, COUNTS, MATS
from fiberdeck.members.tables.deck.layout_rules import incomplete, layout_problems
from fiberdeck.members.tables.deck.method_rules import method_problems
from fiberdeck.members.tables.deck.plate_rules import plate_problems
from fiberdeck.members.tables.deck.tables import DeckTables, PanelTables
from fiberdeck.members.tables.member import ends
from fiberdeck.units import FOOT, LENGTH, SPAN

_LONGEST_PANEL = 100 * FOOT + SLACK


def deck_problems(deck: DeckTables) -> Iterator[Problem]:
    if unknown := list(incomplete(deck)):
        yield from unknown
    else:
        yield from _geometry(deck)
        yield from layout_problems(deck)
        yield from method_problems(deck)
        yield from plate_problems(deck)
    yield from _bars(deck)
    yield from _pier(deck)
    yield from _traffic(deck)
    if deck.method == "empirical":
        mend = 'Use the strip method: write method = "strip".'
        yield from (Problem("method", cause, mend) for cause in _not_empirical(deck))


def _not_empirical(deck: DeckTables) -> Iterator[str]:
    if not deck.standard.empirical:
        yield "Only the AASHTO standards have the empirical method."
    if isinstance(deck, PanelTables):
        yield "The empirical method is for decks that are cast in place, and not for panels."
    if deck.analysis == "plate":
        yield "The empirical method analyses only the overhangs, and not with the plate."
    bars = filter(None, (deck.smallest_bar(deck.layer(mat)) for mat in MATS))
    others = (bar for bar in bars if bar.grid or not (bar.steel or bar.material == "gfrp"))
    for product in dict.fromkeys(bar.product for bar in others):
        yield f"The empirical method is for bars of steel and of GFRP, and not for {product}."


def _geometry(deck: DeckTables) -> Iterator[Problem]:
    geometry, loads = deck.geometry, deck.loads
    if geometry.flange >= min(geometry.spans):
        cause = "The flanges of neighbouring girders would meet."
        yield Problem("geometry.flange", cause, f"Make it less than {geometry.key('spacing')}.")
    for key in ("live", "strip_width"):
        if getattr(loads, f"{key}_negative") is not None and not geometry.hogs_between_girders:
            mend = f"Remove it, or give it as loads.{key}_overhang."
            yield Problem(f"loads.{key}_negative", "There is no interior girder.", mend)
    if geometry.web is not None and geometry.girder in WEBS:
        cause = "The web of a box or monolithic girder is given as its flange."
        yield Problem("geometry.web", cause, "Remove it, and give the width as geometry.flange.")
    elif geometry.web_thickness > geometry.flange + SLACK:
        yield Problem("geometry.web", "The web is wider than the flange.", "Correct one of them.")
    if geometry.main_bars == "skewed" and abs(geometry.skew) > FOLLOWED_SKEW:
        cause = "Beyond 25 degrees of skew the main bars must be square to the girders."
        yield Problem("geometry.main_bars", cause, 'Write "square", or leave it out.')
    if max(geometry.edges) <= geometry.offset + SLACK:
        cause = "The deck does not reach beyond the exterior girder's design section."
        for place, value in (
            ("bars.top_extra", deck.bars.top_extra),
            ("loads.live_overhang", loads.live_overhang),
            ("loads.strip_width_overhang", loads.strip_width_overhang),
        ):
            if value is not None:
                yield Problem(place, cause, f"Remove this, or correct {geometry.key('overhang')}.")


def _is_grid(deck: DeckTables, mat: str) -> bool:
    return bool((bar := deck.smallest_bar(deck.layer(mat))) and bar.grid)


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
    if needed > thickness + SLACK and not deep:
        cause = (
            f"The mats overlap: the covers and bars need {LENGTH.show(needed, units)}, and the "
            f"slab is {slab}."
        )
        yield Problem(
            "geometry.thickness", cause, "Thicken the slab, or reduce the covers or the bars."
        )
    for key in ("overhang_thickness", "tip_thickness"):
        if (given := getattr(deck.geometry, key)) and needed > given + SLACK:
            cause = f"The covers and bars need {LENGTH.show(needed, units)}."
            yield Problem(f"geometry.{key}", cause, "Give the overhang's whole thickness.")
    widths = dict(diameters)
    for name, mat in ADDED.items():
        widths[mat] += diameters.get(name, 0) * (getattr(getattr(bars, name), "between", 1) or 1)
    for mat in MATS:
        spacing, width = deck.layer(mat).spacing, widths[mat]
        if spacing is not None and spacing <= width:
            cause = f"Bars that take {LENGTH.show(width, units)} overlap at this spacing."
            yield Problem(f"bars.{mat}.spacing", cause, "Give the distance between their centres.")
    for name, mat in ADDED.items():
        if COUNTS[name] == "every" and getattr(bars, name) and _is_grid(deck, mat):
            yield Problem(f"bars.{name}", "Extra bars cannot be bundled with a grid.", "Remove it.")


def _pier(deck: DeckTables) -> Iterator[Problem]:
    added = [name for name in ("top_pier", "bottom_pier") if getattr(deck.bars, name)]
    if deck.pier is None:
        if added:
            yield Problem("pier", f"bars.{added[0]} needs it.", "Add it, with the bars' length.")
        return
    layers = (
        deck.smallest_bar(deck.layer(mat)) for mat in ("top_distribution", "bottom_distribution")
    )
    bars = [bar for bar in layers if bar]
    if isinstance(deck, PanelTables) or any(bar.grid for bar in bars):
        cause = (
            "Bars along the bridge do not run through the joints of panels or the laps of grids."
        )
        yield Problem("pier", cause, "Remove it, and design the deck's continuity separately.")
    elif deck.pier.strain is None and not all(bar.steel for bar in bars):
        mend = (
            "FRP over a pier is checked under the deck's strain. Give it from the girder analysis."
        )
        yield Problem("pier.strain", "This is missing.", mend)
    if deck.geometry.length and deck.pier.length * deck.pier.count > deck.geometry.length + SLACK:
        cause = "The bars over the piers would together be longer than the deck."
        yield Problem("pier.length", cause, "Give the length over one pier.")


def _traffic(deck: DeckTables) -> Iterator[Problem]:
    if deck.loads.vehicle == "custom" and deck.vehicle.wheel is None:
        yield Problem(
            "vehicle.wheel", "A custom vehicle needs its wheel load.", 'Add it, such as "80 kN".'
        )
    normal = deck.design_vehicle
    for table, vehicle in (("vehicle", normal), ("overload", normal.overload)):
        if vehicle and vehicle.gauge >= normal.lane:
            cause = "The wheels of vehicles side by side would cross."
            yield Problem(f"{table}.gauge", cause, "Make it less than vehicle.lane.")
    if normal.overload is None and (deck.overload.model_fields_set or deck.loads.factors.overload):
        place = "overload" if deck.overload.model_fields_set else "loads.factors.overload"
        mend = 'Remove it, or write loads.vehicle = "hn-ho-72".'
        yield Problem(place, f"{normal.name} has no overload vehicle.", mend)
    if deck.overload.lane or deck.overload.presence:
        cause = "The lanes and their factors are those of the normal vehicle."
        yield Problem("overload", cause, "Give lane and presence in [vehicle].")
    if deck.permits and deck.standard.combinations.permit is None:
        cause = "Only the AASHTO standards have a load combination for permit vehicles."
        yield Problem("permits", cause, "Remove them, or check each as a custom vehicle.")
    if deck.loads.factors.permit and not deck.permits:
        yield Problem(
            "loads.factors.permit", "There is no permit vehicle.", "Add one, or remove this."
        )


def panel_problems(panel: PanelTables) -> Iterator[Problem]:
    lifting, length = panel.lifting, panel.panel_length
    if panel.panel.shear_width and not panel.open_joints:
        cause = "With shear keys the panels act as a slab, whose one-way shear is not checked."
        yield Problem("panel.shear_width", cause, "Remove it, or leave the joints open.")
    if length > panel.geometry.width * panel.geometry.stretch + 1:
        yield Problem(
            "panel.length",
            "The panel is longer than the deck is wide.",
            "Correct it, or leave it out.",
        )
    elif length > _LONGEST_PANEL:
        cause = f"One panel across the whole deck would be {SPAN.show(length, panel.units)} long."
        yield Problem("panel.length", cause, "Give a length of up to 100 ft (30 m).")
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
        if max(positions) > length + SLACK:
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
