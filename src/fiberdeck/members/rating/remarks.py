"""What a rating warns of and assumes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from fiberdeck.loads.strips import positive_width
from fiberdeck.members.rating.reach import without_a_length
from fiberdeck.members.rating.result import VehicleRating
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.rating import RatingTable
from fiberdeck.references import GIVEN
from fiberdeck.units import SPAN, System

_OF_A_DESIGN = ("vehicle.wheel:", "loads.vehicle:")
_CLOSE_SHARE = 0.8
"""Of the heaviest axle. HL-93's tandem is lighter, and AASHTO's strips are taken to cover it."""


def _close_axles(each: VehicleRating, units: System) -> Iterator[str]:
    deck, vehicle = each.checked.member, each.vehicle
    width = positive_width(max(deck.geometry.spans))
    gaps = [
        second - first
        for (load, first), (other, second) in pairwise(vehicle.axles)
        if second - first < width and load + other > 2 * _CLOSE_SHARE
    ]
    if gaps and vehicle.source == GIVEN and deck.analysis != "plate":
        yield (
            f"{each.name}: heavy axles {SPAN.show(min(gaps), units, 3)} apart lie within one "
            "strip's width, and a strip takes only the heaviest. Its factors in bending are too "
            'high. Write loads.analysis = "plate", which takes every axle.'
        )


def warnings(deck: Deck, rated: Sequence[VehicleRating], units: System) -> Iterator[str]:
    if deck.method == "empirical":
        yield (
            "method: the empirical method has no check that a load enters, so the deck is rated by "
            "strips. That ignores the arching which it was designed on, and underrates it."
        )
    for each in rated:
        yield from _close_axles(each, units)
    own = rated[0].checked.warnings
    yield from (
        text for text in own if not text.startswith(_OF_A_DESIGN) and "deflects" not in text
    )


def assumptions(deck: Deck, table: RatingTable) -> Iterator[str]:
    yield (
        "A factor multiplies the vehicle in every loaded lane, with its own impact and multiple "
        "presence, and with any uniform load or tandem that belongs to it. HN and HO are scaled "
        "together. No other traffic is mixed with it."
    )
    yield (
        "Every vehicle takes the load factors of the deck's standard, a permit vehicle too. The "
        "operating level lowers only the factor on live load at strength, so service and fatigue "
        "have one factor for both levels. Creep rupture counts as service."
    )
    if any(each.kind == "sidewalk" and each.pedestrians for each in deck.layout.features):
        yield (
            "The plate scales the pedestrians with the vehicle. That is conservative for a factor "
            "over 1; where one is lower, no allowed load is given."
            if deck.analysis == "plate"
            else "Pedestrians keep their full load, and only the vehicle is scaled."
        )
    if deck.analysis != "plate":
        yield "The strips take a vehicle's heaviest axle. A panel's shear takes its tandem too."
    moments = any(getattr(deck.loads, f"live_{x}") for x in ("positive", "negative", "overhang"))
    if moments or deck.analysis in ("aashto-table", "coefficients"):
        yield (
            "An owner's moments, AASHTO's table and Boyd's coefficients hold for the design "
            "vehicle alone. Any other vehicle is analysed on a strip."
        )
    if any(edge.line_load for edge in deck.layout.edges):
        yield "The barrier's line load stands only for HL-93. Other vehicles act by their wheels."
    if table.top_bar_loss or table.bottom_bar_loss:
        yield "A loss of bar area is even over its whole mat. Bond and cover are not reduced by it."
    if table.strength and deck.concrete.modulus:
        yield "The concrete keeps the modulus that the file gives, whatever its measured strength."
    if without_a_length(deck):
        yield (
            "Extra bars over the overhangs, and end bars with no zone given, are taken to reach as "
            "far as the rated load needs them. Check where they stop."
        )
    yield (
        "The finished deck is rated, and not its stages or its lifting. The condition factor "
        "multiplies the resistance in flexure, shear and punching. Factors are rounded down."
    )
