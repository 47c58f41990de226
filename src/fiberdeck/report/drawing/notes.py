"""The notes on a sheet: what is wrong, then the materials, the covers and the laps."""

from collections.abc import Iterable, Iterator

from fiberdeck.materials.bars import MATERIALS, Bar
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.items import layers
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.report.drawing.figure import Figure, Text
from fiberdeck.report.drawing.lettering import SMALL, length_text
from fiberdeck.report.drawing.sheet import COLUMN
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.pages import schedule as page
from fiberdeck.units import AREA, LENGTH, MODULUS, STRESS, UNIT_WEIGHT, System

_TALLEST = 260.0
_INDENT = 9.0


def _listed(title: str, notes: Iterable[tuple[str, str]]) -> Iterator[Figure]:
    """Each note has its layer."""
    figure, y = None, 0.0
    for number, (layer, text) in enumerate(notes, start=1):
        if figure is None:
            figure, y = Figure(), -1.0
            figure.title(title, COLUMN)
        like = Text("", (0, 0), layer=layer, height=SMALL)
        figure.paragraph(f"{number}.", (0, y), _INDENT, like)
        y = figure.paragraph(pretty_units(text), (_INDENT, y), COLUMN - _INDENT, like) - 1
        if y < -_TALLEST:
            yield figure
            figure, title = None, title.removesuffix(", CONTINUED") + ", CONTINUED"
    if figure:
        yield figure


def alerts(schedule: Schedule) -> Iterator[Figure]:
    """Why the design fails or is outside its standard, what was not checked, and any warnings."""
    _, *reasons = page.verdict(schedule.result)
    layer = "TEXT" if schedule.result.verdict == "pass" else "VERDICT"
    warnings = [("WARNINGS", f"Warning: {warning}") for warning in schedule.warnings]
    return _listed("READ FIRST", [*((layer, reason) for reason in reasons), *warnings])


def _length(length: float, units: System) -> str:
    return length_text(length, units) + " mm" * (units == "si")


def _concrete(schedule: Schedule) -> str:
    member, units = schedule.result.member, schedule.units
    concrete, weight = member.concrete, UNIT_WEIGHT.show(member.unit_weight, units, 3)
    kind = "lightweight" if concrete.type == "lightweight" else "normal weight"
    text = (
        f"Concrete: {kind}, {weight}, with f'c = {STRESS.show(concrete.strength, units, 3)} and "
        f"aggregate of at most {_length(concrete.aggregate, units)}."
    )
    if isinstance(member, Panel):
        lifting = member.lifting
        text += f" It must reach {STRESS.show(lifting.strength, units, 3)} before lifting"
        later = lifting.transport_strength
        text += f", and {STRESS.show(later, units, 3)} before transport." if later else "."
    return text


def _bars(schedule: Schedule) -> Iterator[str]:
    units, used = schedule.units, dict[Bar, list[str]]()
    for item in schedule.items:
        used.setdefault(item.run.bar, []).append(item.mark.rstrip("0123456789"))
    for bar, letters in used.items():
        strength = "yield strength" if bar.steel else "guaranteed tensile strength"
        yield (
            f"Bars {', '.join(dict.fromkeys(letters))}: {bar.size} {MATERIALS[bar.material].name}"
            f"{' grid' * bar.grid}, product {bar.product}; diameter "
            f"{LENGTH.show(bar.diameter, units, 3)}, area {AREA.show(bar.area, units, 3)}, "
            f"{strength} {STRESS.show(bar.strength, units, 4)}, modulus "
            f"{MODULUS.show(bar.modulus, units, 4)}."
        )
    if not all(bar.steel for bar in used):
        yield "FRP bars must not be bent on site: any bends are made in the factory."


def _covers(schedule: Schedule) -> str:
    member, units = schedule.result.member, schedule.units
    if isinstance(member, Deck):
        top, bottom = member.bars.top_main.cover, member.bars.bottom_main.cover
        worn = member.geometry.sacrificial
        layer = f", which includes a sacrificial layer of {_length(worn, units)}" if worn else ""
        return (
            f"Clear cover to the main bars: {_length(bottom, units)} at the bottom, and "
            f"{_length(top, units)} at the top{layer}. Distribution bars lie inside the main bars."
        )
    faces = (f"{_length(bars.cover, units)} at the {face}" for face, bars in member.faces.items())
    sides = "" if member.is_slab else ", and the same at the sides"
    return f"Clear cover to the main bars: {', '.join(faces)}{sides}."


def _laps(schedule: Schedule) -> Iterator[str]:
    units, lapped = schedule.units, schedule.lapped
    listed = [
        f"{name.replace('_', ' ')} {_length(run.lap, units)} "
        f"({_length(max(run.splice.clear, 0), units)} clear)"
        for name, run in lapped.items()
        if run.lap and run.splice
    ]
    if listed:
        yield f"Laps, and the spacing left beside them: {'; '.join(listed)}."
    if lapped.keys() < layers(schedule.runs).keys():
        yield "Do not lap bars except where laps are shown."


def general(schedule: Schedule) -> Iterator[Figure]:
    drawn = "Girders, supports, barriers and sidewalks are only indicated. Chairs are not shown."
    if not isinstance(schedule.result.member, Deck):
        drawn = "Supports are only indicated. Chairs are not shown."
    notes = [_concrete(schedule), *_bars(schedule), _covers(schedule), *_laps(schedule)]
    return _listed("NOTES", (("TEXT", note) for note in (*notes, *schedule.notes, drawn)))
