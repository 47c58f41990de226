"""What the schedule of a deck or a panel assumes, and what it cannot build."""

import math
from collections.abc import Iterator, Sequence

from fiberdeck.codes.detailing import BEND_RADIUS, END_COVER
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule.outline import Outline
from fiberdeck.members.schedule.runs import CLOSE, TAIL, Run
from fiberdeck.members.tables.deck.bars import END_BARS
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import ends
from fiberdeck.units import ANGLE, LENGTH, SPAN, System


def _panel(result: MemberResult[Deck], panel: Panel, outline: Outline) -> Iterator[str]:
    units, geometry = result.units, panel.geometry
    across, along = (SPAN.show(x, units) for x in (outline.width * outline.stretch, outline.length))
    yield f"For ONE panel, {across} by {along}. Pockets, joints and inserts are not detailed."
    if not outline.whole:
        yield "It is the panel at the deck's left edge. A joint along the bridge needs more bars."
        if right := result.details.get("length.top_extra-right"):
            yield f"The right edge needs extra top bars {LENGTH.show(right.value, units)} long."
    elif length := geometry.length:
        count = math.ceil(length / outline.length - 1e-6)
        yield f"The deck's {SPAN.show(length, units)} take {count} panels."
    if geometry.skew and not outline.skew:
        yield "The panel is square. The skewed ends of the deck need pieces of their own."
    if panel.stages:
        yield "The panel is not divided at the stages. Give panel.length for that of one stage."


def _skew(outline: Outline, units: System) -> Iterator[str]:
    skew = ANGLE.show(abs(outline.skew), units)
    if outline.cuts_bars:
        yield (
            f"The main bars are square to the girders, and are cut in series at the ends, which "
            f"are skewed by {skew}. Cut ends are straight, and need an edge beam to anchor them. "
            f"Bars under {LENGTH.show(outline.shortest, units, 2)} long are left out, and the "
            "acute corners need bars of their own."
        )
    elif outline.skew:
        yield (
            f"The main bars follow the skew of {skew}. Their spacing is square to the bars: along "
            f"the girders it is {outline.stretch:.3f} times as much."
        )


def _overhangs(deck: Deck, runs: Sequence[Run]) -> Iterator[str]:
    t = ends(deck.geometry.thickness)[0]
    if any(end.rise for run in runs for each in run.pieces for end in each.ends):
        yield "The bottom bars are bent up to keep their cover under the tapered overhangs."
    elif min(deck.geometry.overhang_depths(t)) >= t < max(deck.geometry.overhang_depths(t)):
        yield "The bottom bars run level through the thicker overhangs, with more cover there."
    if any(end.hook for run in runs for each in run.pieces for end in each.ends):
        yield (
            f"A hook is assumed to be a half turn of {BEND_RADIUS:g} diameters' inside radius "
            f"with a tail of {TAIL} diameters, tilted to fit."
        )


def notes(result: MemberResult[Deck], runs: Sequence[Run]) -> Iterator[str]:
    deck, units, outline = result.member, result.units, Outline.of(result.member)
    across, along = (SPAN.show(x, units) for x in (outline.width, outline.length))
    if isinstance(deck, Panel):
        yield from _panel(result, deck, outline)
    elif deck.given_length:
        yield f"For the whole deck, {across} wide and {along} long."
    else:
        yield f"For a deck {across} wide and an ASSUMED {along} long. Give geometry.length."
    yield from _skew(outline, units)
    if zone := result.details.get("zone.doubled"):
        yield (
            f"All four layers are doubled for {SPAN.show(zone.value, units)} from each end, along "
            "the girders. Lay the end bars midway between the others. They run on beyond that zone "
            "by their development length."
        )
    if any(not run.along and run.splice and run.splice.staggered is not None for run in runs):
        yield "Main bars lap near a girder at the bottom and near midspan at the top."
    if outline.joints:
        places = " and ".join(SPAN.show(x, units) for x in outline.joints)
        yield (
            f"The deck is cast with a construction joint at {places} from the left edge. The main "
            "bars of the earlier pour pass through the joint and lap in the later one. Those laps "
            "lie where the joint puts them, and are not staggered."
        )
    if deck.pier and any(run.name.endswith("_pier") for run in runs):
        piers = "the pier" if deck.pier.count == 1 else f"each of the {deck.pier.count} piers"
        yield (
            f"Centre the pier bars on {piers}, evenly between the distribution bars. The file "
            "does not say where the piers are: see that no lap falls over one."
        )
    for name in (name for name in END_BARS if getattr(deck.bars, name)):
        reach, every = result.details[f"zone.{name}"].value, getattr(deck.bars, name).every
        own, mat = (each.replace("_", " ") for each in (name, END_BARS[name]))
        beside = "each" if every == 1 else f"1 in {every}"
        beyond = ", and run a development length beyond" * (
            outline.cuts_bars or "distribution" in name
        )
        yield (
            f"The {own} bars are bundled with {beside} of the {mat} bars over "
            f"{SPAN.show(reach, units)} from each end{beyond}."
        )
    if any(check.id == "anchorage.ends" for check in result.checks):
        yield "Close each free end with U-bars or hooks, which are not scheduled."
    if any(run.bar.grid for run in runs):
        yield "A grid is listed bar by bar. Without a lap in [bars], its splices are left out."
    yield from _overhangs(deck, runs)
    others = {"barriers": any(edge.face for edge in deck.layout.edges)}
    others |= {"sidewalks": bool(deck.sidewalks), "medians": bool(deck.medians)}
    others["edge beams"] = deck.carried_ends == "beam"
    if listed := [name for name, there in others.items() if there]:
        names = " and ".join(filter(None, (", ".join(listed[:-1]), listed[-1])))
        yield f"The bars of the {names} are not included."


def warnings(deck: Deck, runs: Sequence[Run], units: System) -> Iterator[str]:
    outline, t = Outline.of(deck), ends(deck.geometry.thickness)[0]
    if deck.geometry.overhang_depths(t)[1] < t - CLOSE and any(deck.geometry.edges):
        yield (
            "The overhangs are thinner than the deck at the girder. The bottom bars need a crank "
            "there to keep their cover, which is not scheduled."
        )
    needed = max((run.lap or 0 for run in runs if not run.along), default=0) + 2 * END_COVER
    pours = outline.pours
    for before, pour, after in zip(pours, pours[1:], pours[2:], strict=False):
        width = pour.end - pour.start
        if pour.order > max(before.order, after.order) and width * outline.stretch < needed:
            has, needs = (LENGTH.show(x, units, 3) for x in (width, needed / outline.stretch))
            yield (
                f"The {pour.name} is {has} wide, and the laps of the main bars need {needs}. "
                "Widen it with shorter temporary overhangs, or splice the bars in another way."
            )
