"""What can be wrong between the values of a beam's file. A value that is itself bad is NaN."""

from collections.abc import Iterator

from fiberdeck.errors import Problem
from fiberdeck.members.tables.beam.tables import BeamTables, MainBars
from fiberdeck.members.tables.member import ends
from fiberdeck.units import LENGTH, SPAN

ROUNDING = 1e-6
"""Lengths closer than this, in mm, are equal, whatever units they came in."""


def beam_problems(beam: BeamTables) -> Iterator[Problem]:
    yield from _geometry(beam)
    yield from _loads(beam)
    yield from _bars(beam)
    yield from _legs(beam)


def _geometry(beam: BeamTables) -> Iterator[Problem]:
    geometry = beam.geometry
    for key in ("flange_width", "flange_thickness"):
        if (getattr(geometry, key) is None) == (geometry.shape == "tee"):
            cause = (
                "A T beam needs this." if geometry.shape == "tee" else "Only a T beam has a flange."
            )
            mend = "Add it." if geometry.shape == "tee" else "Remove it, or make the shape a tee."
            yield Problem(f"geometry.{key}", cause, mend)
    if geometry.flange_width is not None and geometry.flange_width < geometry.width - ROUNDING:
        yield Problem(
            "geometry.flange_width", "The flange is narrower than the web.", "Correct one of them."
        )
    if (
        geometry.flange_thickness is not None
        and geometry.flange_thickness >= ends(geometry.depth)[0] - ROUNDING
    ):
        yield Problem(
            "geometry.flange_thickness",
            "The flange is as deep as the beam.",
            "Correct one of them.",
        )
    if any(span <= geometry.support_width + ROUNDING for span in geometry.spans):
        yield Problem(
            "geometry.support_width", "The supports would meet.", "Make it less than the spans."
        )


def _loads(beam: BeamTables) -> Iterator[Problem]:
    loads, length = beam.loads, sum(beam.geometry.spans)
    for number, point in enumerate(loads.points, start=1):
        if point.at > length and beam.geometry.support_under(point.at) is None:
            cause = f"This lies beyond the last support, at {SPAN.show(length, beam.units)}."
            yield Problem(f"loads.points[{number}].at", cause, "Measure it from the first support.")
    per_area = loads.dead_area > 0 or loads.live_area > 0 or loads.surfacing > 0
    if per_area and loads.tributary is None and beam.geometry.shape == "rectangle":
        cause = "Loads per area need the width that the beam carries."
        yield Problem("loads.tributary", cause, 'Add it, such as "10 ft" or "3 m".')


def _bars(beam: BeamTables) -> Iterator[Problem]:
    bars = beam.bars
    for name, choice in beam.choices().items():
        if (bar := beam.smallest_bar(choice)) is None:
            continue
        if bar.steel or bar.grid:
            what = "steel" if bar.steel else "a grid"
            cause = f"Beams are checked with FRP bars, and this is {what}."
            yield Problem(f"bars.{name}.product", cause, "Name an FRP bar.")
        spacing = getattr(choice, "spacing", None)
        if spacing is not None and spacing <= bar.diameter + ROUNDING:
            yield Problem(
                f"bars.{name}.spacing",
                "The bars overlap.",
                "Give the distance between their centres.",
            )
    if len(beam.geometry.spans) > 1 and bars.top is None:
        mend = 'Add them, such as top = { product = "astm-d7957", cover = "2 in" }.'
        yield Problem("bars.top", "A continuous member needs top bars.", mend)
    if beam.is_slab and bars.stirrups:
        yield Problem(
            "bars.stirrups", "A slab has no stirrups.", "Remove them, or make it a rectangle."
        )
    if not beam.is_slab and bars.transverse:
        yield Problem("bars.transverse", "Only a slab has transverse bars.", "Remove them.")
    needed = 0.0
    for face, main in beam.faces.items():
        diameter = beam.smallest(main)
        needed += main.depth(diameter)
        yield from _main_bars(beam, f"bars.{face}", main, diameter)
    if needed >= ends(beam.geometry.depth)[1] - ROUNDING:
        cause = (
            f"The covers and bars need {LENGTH.show(needed, beam.units)}, which is deeper than "
            "the member."
        )
        yield Problem("geometry.depth", cause, "Deepen it, or reduce the covers or the bars.")


def _legs(beam: BeamTables) -> Iterator[Problem]:
    stirrups = beam.bars.stirrups
    if stirrups is None or beam.is_slab or not stirrups.legs > 2:
        return
    inside = beam.geometry.width - 2 * beam.side_cover
    needed = (stirrups.legs - 2) * beam.smallest(stirrups)
    if needed >= inside - ROUNDING and inside > 0:
        cause = (
            f"The legs overlap: the {stirrups.legs - 2} inner ones take "
            f"{LENGTH.show(needed, beam.units)}, and there is {LENGTH.show(inside, beam.units)} "
            "between the outer two."
        )
        yield Problem("bars.stirrups.legs", cause, "Use fewer legs, smaller bars or a wider web.")


def _main_bars(beam: BeamTables, place: str, main: MainBars, diameter: float) -> Iterator[Problem]:
    if beam.is_slab:
        if main.count is not None or main.rows > 1:
            yield Problem(
                place,
                "A slab's bars lie in one row, at a spacing.",
                "Give spacing, without count or rows.",
            )
        return
    if main.spacing is not None:
        yield Problem(
            f"{place}.spacing", "A beam's bars are given by their number.", "Give count instead."
        )
    count = 2 * main.rows if main.count is None else main.count
    if count % main.rows > 0 or count < 2 * main.rows:
        yield Problem(
            f"{place}.count",
            "The rows must be equal, of two bars or more.",
            "Correct count or rows.",
        )
    elif count / main.rows * diameter + 2 * main.cover >= beam.geometry.width - ROUNDING:
        cause = "The bars overlap: with their side covers they are wider than the web."
        yield Problem(f"{place}.count", cause, "Use fewer bars, more rows or a wider web.")
    if beam.bars.stirrups and beam.smallest(beam.bars.stirrups) >= main.cover - ROUNDING:
        yield Problem(
            f"{place}.cover", "It leaves no room for the stirrups.", "Measure it to the main bars."
        )
