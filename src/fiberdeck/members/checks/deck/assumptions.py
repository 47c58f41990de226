"""What a deck's calculation assumes, and what it does not cover."""

from collections.abc import Iterator, Sequence

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.loads.strips import DESIGN_SECTION
from fiberdeck.members.checks.deck import two_way_rules
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.units import ANGLE, LENGTH, UNIT_WEIGHT, System


def _layout_assumptions(deck: Deck, units: System) -> Iterator[str]:
    geometry = deck.geometry
    if max(geometry.spans) - min(geometry.spans) > SLACK:
        yield (
            "With unequal spacings a positive strip takes its own span, and a negative one the "
            "lesser of its two. The shortest span sets the distribution bars."
        )
    if geometry.stretch > 1:
        yield (
            f"The main bars follow the skew of {ANGLE.show(geometry.skew, units)}, so every length "
            f"along them is {geometry.stretch:.3f} times that square to the girders. Their "
            "spacing is measured square to the bars. A truck keeps its own gauge and clearance "
            "along them. A barrier's collision moment and tension are divided by the square of the "
            "skew's cosine."
        )
    elif geometry.skew:
        yield (
            "The main bars are square to the girders, on a skew of "
            f"{ANGLE.show(geometry.skew, units)}."
        )
    if len({*geometry.overhang_depths(0), 0}) > 1:
        yield (
            "An overhang's own thickness runs to the exterior girder's centre, and a taper ends at "
            "the outer design section. The top bars stay level. Inside the girder the deck has its "
            "own thickness."
        )
    if deck.sidewalks:
        yield (
            "Pedestrians count as one loaded lane with the traffic, without impact. The design "
            "truck also mounts any sidewalk that is not shielded, without them; the fatigue truck "
            "and any heavier vehicle do not. A sidewalk adds weight, and no strength."
        )
    if any(edge.line_load for edge in deck.layout.edges):
        yield (
            "The barrier is structurally continuous, and its line load takes impact and multiple "
            "presence. It gives the overhang's moments only: shear, deflection and the cut-off of "
            "extra bars still come from the wheels."
        )
    if deck.permits and deck.analysis != "plate":
        yield (
            "A permit vehicle is checked for strength only, by its heaviest axle on the standard's "
            "strips, with multiple presence. Axles that are closer than a strip's width load it "
            "more."
        )
    if deck.stages:
        yield (
            "Each stage carries the finished deck's traffic and surfacing, with the concrete at "
            "its full strength. A temporary edge has the deck's thickness and no extra bars or "
            "hooks."
        )
    if deck.pier:
        yield (
            "The length of the bars over the piers, and any strain, come from the girder analysis. "
            "The rule for steel bars is AASHTO's for steel girders; none is known for FRP."
        )


def assumptions(sides: Sequence[Side]) -> Iterator[str]:
    slab = sides[0].slab
    deck, units = slab.deck, slab.units
    plate = deck.analysis == "plate"
    yield from two_way_rules.assumptions(slab) if plate else ()
    for side in sides:
        yield from side.analysis.assumptions()
    yield from deck.standard.remarks
    yield from _layout_assumptions(deck, units)
    offset = LENGTH.show(deck.geometry.offset, units)
    yield f"A design section lies {offset} from its girder's centre: {DESIGN_SECTION}."
    yield (
        f"The deck weighs {UNIT_WEIGHT.show(deck.unit_weight, units)} with its bars. The surfacing "
        "lies on the roadway, and each barrier is a line load at its centroid."
    )
    if slab.combinations.strength.least == (1, 1):
        yield "Dead load that relieves a section takes a factor of 1, which is assumed."
    if deck.geometry.sacrificial:
        yield (
            "The sacrificial layer has weight, and counts towards the minimum cover. It adds no "
            "strength, stiffness or bond. Crack control "
            f"{'counts it' if deck.provisions.crack_cover == 'finished' else 'leaves it out'}."
        )
    if any(side.half.restrained for side in sides) and deck.analysis == "continuous":
        yield (
            "The two webs restrain the slab by an amount that is not known. The positive moment is "
            "that of a span free to turn, and the negative moment that of one fixed at their faces."
        )
    if deck.geometry.web is None and deck.geometry.girder == "precast-i":
        web = LENGTH.show(deck.geometry.web_thickness, units, 3)
        yield f"The girders' webs are taken as {web} thick, for the distribution bars."
    counted = (
        "the steel of both faces"
        if deck.provisions.doubly_reinforced
        else "only the main bars of the tension face"
    )
    yield (
        f"Flexure counts {counted}. Arching action is ignored, and bar stresses are those of the "
        "cracked section."
    )
    yield (
        "The overhang region covers both design sections of the exterior girder. The main bars run "
        f"the deck's whole width and stop {LENGTH.show(END_COVER, units, 2)} from its edges."
    )
    if len({slab.layers[mat].steel for mat in MATS}) > 1:
        yield "Each region is checked by the rules for its own tension bars, steel or FRP."
    if slab.concrete.lightweight:
        yield (
            "Lightweight concrete takes Liu's factor of 0.80 on one-way shear; the same factor "
            "on punching is assumed."
        )
    if any(side.half.edge.collision for side in sides):
        yield (
            "In a collision the barrier's moment and tension do not spread along the deck, and the "
            "tension acts at mid-depth. No live load acts with a collision. Yield lines hold "
            "only for a steel-reinforced barrier."
        )
    if deck.bars.top_extra:
        yield (
            "Extra bars are bundled with main ones. A bundle develops as one bar of its total area."
        )
    if isinstance(deck, Panel):
        joints = (
            "Open joints pass on no load"
            if plate and deck.open_joints
            else "The joints between panels pass on load, so that moments spread as in a "
            f"cast-in-place deck{'; shear stays within one panel' * deck.open_joints}"
        )
        yield (
            f"{joints}. FRP panels take Liu's initially cracked stiffness, which put the "
            "deflection of the two lightly reinforced lightweight panels that Liu tested a quarter "
            "too low."
        )
        yield (
            "In lifting and in transport the panel is held level on rigid supports at the same "
            "points. The impact factors are assumed, and no further factor of safety is applied."
        )


def not_covered(slab: Slab) -> list[str]:
    """What no check here looks at."""
    subjects = [
        "the girders, and the deck's part in their action",
        "the barrier and its connection",
        "any edge beams, the local stresses at a skew's corners, and shear at the deck's ends"
        if slab.deck.analysis == "plate"
        else "the deck's ends, and any edge beams or corners of a skew",
        "punching on the overhang",
        "construction loads",
        "fire",
    ]
    subjects += ["collision with a median or an inner barrier"] * bool(slab.deck.medians)
    if isinstance(slab.deck, Panel):
        return [*subjects, "joints, shear pockets and post-tensioning", "the lifting hardware"]
    return [*subjects, "one-way shear, which is not checked in cast-in-place decks"]
