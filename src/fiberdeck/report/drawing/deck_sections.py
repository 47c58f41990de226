"""The typical section of a deck or a panel, and its details at the overhangs and at a girder."""

from collections.abc import Iterator, Sequence
from itertools import product

from fiberdeck.codes.detailing import BEND_RADIUS, END_COVER
from fiberdeck.members.checks.deck.levels import bar_levels
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.items import layers
from fiberdeck.members.schedule.outline import Outline, soffit, soffit_at
from fiberdeck.members.schedule.runs import TAIL, Line, Piece, Run, evenly
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.report.drawing import bars
from fiberdeck.report.drawing.figure import Figure, Point
from fiberdeck.report.drawing.layers import bar_layer
from fiberdeck.report.drawing.lettering import length_text, scale_for
from fiberdeck.report.drawing.sheet import GAP, view_width
from fiberdeck.report.drawing.view import View, strip

_KERB = 150.0
_DIMENSIONS = 30.0
"""The width that a detail's upright dimensions take on the paper."""


def _pieces(runs: Sequence[Run]) -> Line:
    """Those of a layer that a section shows: whole, and of staggered lines only one."""
    lines = list(dict.fromkeys(run.uncut or run.pieces for run in runs))
    return lines[0] if runs[0].lap else tuple(piece for line in lines for piece in line)


class Section:
    """The slab and its bars, with the left edge and the soffit between girders on the axes."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.deck = schedule, schedule.result.member
        deck: Deck = self.deck
        self.outline, self.levels = Outline.of(deck), bar_levels(deck)
        self.t, self.width = ends(deck.geometry.thickness)[0], self.outline.width
        self.supports = [x for x in deck.geometry.supports if x <= self.width + 1]
        self.soffit = soffit(deck)
        if not self.outline.whole:
            cut = self.width, soffit_at(self.soffit, self.width)
            self.soffit = [*(each for each in self.soffit if each[0] < self.width), cut]
        self.lowest = min(y for _, y in self.soffit)
        # The sections are taken away from the deck's ends.
        self.runs = [run for run in schedule.runs if "_end" not in run.name]
        self.across = [run for run in self.runs if not run.along]

    def level(self, run: Run, x: float) -> float:
        """The bottom bars rise with a soffit that does."""
        face = run.name.partition("_")[0]
        level = self.levels[f"{face}_{'distribution' if run.along else 'main'}"]
        return level + max(soffit_at(self.soffit, x), 0) * (face == "bottom")

    def _girder(self, view: View, x: float, depth: float) -> None:
        """Only its top is indicated, with a haunch where the overhang is thicker."""
        geometry = self.deck.geometry
        half = geometry.flange / 2
        top = min(soffit_at(self.soffit, x + side) for side in (-1, 1))
        web, flange = half, 0.0
        if not geometry.monolithic:
            web = min(max(geometry.web_thickness / 2, 7), half)
            flange = min(30 if geometry.girder == "steel" else 90, depth / 3)
        slope = 1 if geometry.girder == "steel" else 1.8
        for side in (-1, 1):
            under = soffit_at(self.soffit, x + side * half)
            steps = (half, under), (half, top - flange), (web, top - slope * flange)
            points = [*steps, (web, self.lowest - depth)]
            view.line("SUPPORTS", [(x + side * dx, y) for dx, y in points])
        view.line("SUPPORTS", [(x - half, top), (x + half, top)])
        view.line("CENTRELINES", [(x, self.t + 3 * view.scale), (x, self.lowest - depth)])

    def _on_top(self, view: View, height: float) -> None:
        layout, t = self.deck.layout, self.t
        edges = zip(layout.edges, (0, layout.end), (1, -1), strict=True)
        for edge, x, inward in list(edges)[: 1 + self.outline.whole]:
            if edge.face:
                shape = (0, 0), (0, 1), (0.65, 1), (1, 0.25), (1, 0)
                view.line(
                    "BARRIER", [(x + inward * a * edge.face, t + b * height) for a, b in shape]
                )
        for each in (each for each in layout.raised if each.start < self.width):
            start, end, top = each.start, min(each.end, self.width), t + min(_KERB, height / 2)
            view.line("SIDEWALKS", [(start, t), (start, top), (end, top), (end, t)])

    def _bar(self, view: View, run: Run, piece: Piece) -> None:
        """An added bar lies beside the main one, and is drawn thinner on it."""
        stretch, diameter, layer = self.outline.stretch, run.bar.diameter, bar_layer(run.name)
        width = diameter * (1 if run.name.endswith("main") else 0.5)
        turn, room = 1 if run.name.startswith("bottom") else -1, self.levels["top_main"]
        places = []
        for s, end, inward in zip((piece.start, piece.end), piece.ends, (1, -1), strict=True):
            x = s / stretch
            places += [x + inward * end.run / stretch] if end.rise else []
            if end.hook:
                floor = self.levels["bottom_main"] + soffit_at(self.soffit, x)
                radius = min((BEND_RADIUS + 0.5) * diameter, (room - floor) / 2)
                x += inward * (radius + diameter / 2)
                y, tail = self.level(run, x), x + inward * TAIL * diameter
                back = y + 2 * turn * radius
                view.bent(layer, [(x, y, -turn * inward), (x, back, 0), (tail, back, 0)], width)
            places.append(x)
        steps = (x + side for x, y in self.soffit if y > 0 for side in (-1, 1))
        places += [x for x in steps if min(places) < x < max(places)]
        view.line(layer, [(x, self.level(run, x)) for x in sorted(places)], width=width)

    def draw(self, view: View, above: float, below: float) -> None:
        """With so much of the barriers and of the girders, on the paper."""
        t, width = self.t, self.width
        view.concrete([*self.soffit, (width, t), (0, t)])
        if worn := self.deck.geometry.sacrificial:
            view.line("SACRIFICIAL", [(0, t - worn), (width, t - worn)])
        for x in self.supports:
            self._girder(view, x, below * view.scale)
        self._on_top(view, above * view.scale)
        for x in self.outline.joints:
            view.line("JOINTS", [(x, -2 * view.scale), (x, t + 2 * view.scale)])
        for runs in layers(self.across).values():
            for piece in _pieces(runs):
                self._bar(view, runs[0], piece)
        for run in (run for run in self.runs if run.along):
            solid = run.name.endswith("distribution")
            for x in run.at:
                centre = x, self.level(run, x)
                view.circle(bar_layer(run.name), centre, run.bar.diameter, solid=solid)
        for x in view.window[:2]:
            if 0 < x < width:
                view.broken((x, soffit_at(self.soffit, x)), (x, t))

    def labels(self, start: float, end: float) -> Iterator[tuple[str, list[Point]]]:
        """Of each layer between two places, with its points from ``start`` onwards."""
        low, high, stretch = min(start, end), max(start, end), self.outline.stretch
        for _, runs in sorted(layers(self.runs).items(), key=lambda x: not x[1][0].along):
            run, where = runs[0], None
            if run.along:
                places = [x for each in runs for x in each.at if low <= x <= high]
            else:
                tried = product(evenly(start, end, 40), _pieces(runs))
                on = [(x, p) for x, p in tried if p.start < x * stretch < p.end]
                places = [x for x, _ in on]
                where = on[0][1].where if on and not run.name.endswith("main") else None
            places.sort(key=lambda x: abs(x - start))
            if places:
                text = bars.label(self.schedule, run, where)
                yield text, [(x, self.level(run, x)) for x in places]

    def covers(self, view: View, x: float, side: int) -> None:
        """And the thickness, beyond the end of a view."""
        t, table, mm = self.t, self.deck.bars, view.scale * side
        under = soffit_at(self.soffit, x)
        spans = (under, max(under, 0) + table.bottom_main.cover), (t - table.top_main.cover, t)
        view.upright(spans, x, x + (7 + 2 * (side > 0)) * mm)
        view.upright([(under, t)], x + 9 * mm, x + (16 + 3 * (side > 0)) * mm)


def _typical(section: Section, view: View, title: str) -> Figure:
    deck, t, width, mm = section.deck, section.t, section.width, view.scale
    geometry, layout, joints = deck.geometry, deck.layout, section.outline.joints
    above = min(800 / mm, 20)
    section.draw(view, above, 9)
    zones = [(a, b, "roadway") for a, b in layout.roadways]
    zones += [(each.start, each.end, each.kind) for each in layout.raised]
    zones = sorted(zone for zone in zones if zone[0] < width)
    places = [0, *(zone[0] for zone in zones), layout.faces[1], layout.end]
    names = ["", *(zone[2] for zone in zones)]
    on_top = t + above * mm, t + (above + 4) * mm
    view.across([x for x in places if x <= width + 1], *on_top, names, avoiding=joints)
    y = section.lowest - 9 * mm
    view.across([0, *section.supports, width], y, y - 7 * mm)
    if joints:
        y = view.box.bottom
        view.across([0, *joints, width], y, y - 7 * mm)
    y = view.box.bottom
    view.across([0, width], y, y - 7 * mm)
    if view.shows(0):
        view.upright([(section.soffit[0][1], t)], 0, -6 * mm)
    start, end = max(view.window.left, 0), min(view.window.right, width)
    labels = [("Construction joint", [(x, t)]) for x in joints]
    if view.shows(0):
        first = max(layout.faces[0], 0.6 * geometry.supports[0]) + 4 * mm
        inner = evenly(geometry.supports[0], min(geometry.supports[-1], end), 30)[1:-1]
        thick = f"Deck {length_text(t, view.units)} thick"
        labels.append((thick, [(x, t) for x in inner[10:]]))
        labels += section.labels(min(first, width / 2), min(start + 0.7 * (end - start), end))
    view.labels(labels)
    bars.drawn_out(
        view, section.schedule, section.across, section.supports, section.outline.stretch
    )
    remark = "Square to the girders, with each line of main bars drawn out beneath"
    if not (view.shows(0) and view.shows(width)):
        remark += f". The deck is {length_text(width, view.units)} wide"
    return view.finished(title, remark)


def _overhang(section: Section, view: View, side: int, title: str) -> Figure:
    t, mm, geometry = section.t, view.scale, section.deck.geometry
    edge, inward = ((0.0, 1), (section.width, -1))[side]
    girder, inner = edge + inward * geometry.edges[side], view.window[1 - side]
    section.draw(view, 12, 10)
    section.covers(view, edge, -inward)
    face = edge + inward * section.deck.layout.edges[side].face
    view.across(sorted((edge, face)), t + 12 * mm, t + 16 * mm)
    y = section.lowest - 10 * mm
    cover = edge + inward * END_COVER / section.outline.stretch
    if geometry.edges[side] - geometry.flange / 2 > 22 * mm:
        view.across(sorted((edge, cover)), section.soffit[-side][1], y + 3 * mm)
    tip, root = geometry.overhang_depths(t)
    taper = [girder - inward * geometry.offset] * (
        tip != root and geometry.edges[side] > geometry.offset
    )
    view.across(sorted((edge, *taper, girder)), y, y - 7 * mm)
    spans = [(0, t)] * (tip != t or root != t)
    view.upright(spans, inner, inner + inward * 8 * mm)
    view.upright(
        [(t - root, t)] * (tip != root != t), inner + inward * 8 * mm, inner + inward * 16 * mm
    )
    view.labels(section.labels(inner - inward * 4 * mm, edge + inward * 3 * mm), -inward)
    return view.finished(title)


def _girder(section: Section, view: View, x: float) -> Figure:
    mm, half = view.scale, section.deck.geometry.flange / 2
    section.draw(view, 6, 14)
    y = section.lowest - 14 * mm
    view.across([x - half, x + half], y, y - 7 * mm)
    left, right = max(view.window.left, 0), min(view.window.right, section.width)
    section.covers(view, left, -1)
    view.labels(section.labels(left + 4 * mm, right - 2 * mm))
    return view.finished(f"At girder {section.supports.index(x) + 1}")


def _details(section: Section) -> Iterator[Figure]:
    schedule, geometry, layout = section.schedule, section.deck.geometry, section.deck.layout
    units, width, t = schedule.units, section.width, section.t
    extra = {piece.where for run in section.across for piece in run.pieces}
    looks = [
        (
            geometry.edges[side],
            layout.edges[side].face,
            f"{SIDES[side]} edge" * ("left edge" in extra),
        )
        for side in range(1 + section.outline.whole)
    ]
    sides = range(len(set(looks)))
    spacing = max(run.spacing or 0 for run in schedule.runs if run.along)
    beyond = max(geometry.flange / 2 + 100, 0.8 * spacing, t)
    reaches = [min(max(looks[side][0] + beyond, looks[side][1] + beyond), width) for side in sides]
    room = view_width(schedule) - (len(sides) + 1) * (_DIMENSIONS + GAP)
    scale = scale_for(units, (sum(reaches) + 2 * beyond) / room, t / 60)
    for side, reach in zip(sides, reaches, strict=True):
        window = strip(width - reach, width + 1) if side else strip(-1, reach)
        name = "overhang" if looks[side][0] else "edge"
        title = f"{SIDES[side]} {name}" if len(sides) > 1 or not section.outline.whole else name
        yield _overhang(section, View(units, scale, window), side, title)
    if section.supports:
        x = section.supports[(len(section.supports) - 1) // 2]
        left = room - sum(reaches) / scale
        own = min(scale, scale_for(units, 2 * beyond / left, t / 60))
        half = max(beyond, min(left, 130) * own / 2)
        yield _girder(section, View(units, own, strip(x - half, x + half)), x)


def views(schedule: Schedule) -> tuple[int, list[list[Figure]]]:
    """The scale of the typical section, and the figures in groups."""
    section = Section(schedule)
    scale, windows = bars.main_scale(schedule, section.width, section.supports, least=48)
    figures = [
        _typical(section, View(schedule.units, scale, window), title)
        for number, window in enumerate(windows, start=1)
        for title in [bars.part_title("Typical section", number, len(windows))]
    ]
    return scale, [figures, list(_details(section))]
