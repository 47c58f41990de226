"""A deck's cross-section with all that its file describes, so that a slip is seen at once."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.checks.deck.levels import bar_levels
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.layout import Edge, Feature, Layout
from fiberdeck.members.tables.member import ends
from fiberdeck.report.member.drafting import (
    CENTRE_LINE,
    DOTTED,
    LINE,
    Point,
    Sheet,
    Tiers,
    bar_colour,
    length_label,
    text_width,
)
from fiberdeck.report.phrases import upper_first
from fiberdeck.report.plots import COLOURS, CONCRETE, GREY
from fiberdeck.units import LINE_LOAD, PRESSURE, System

OUTLINE = "#c3c9d1"
"""The colour of what is not designed here: girders, barriers and sidewalks."""
_LOAD = COLOURS[3]
BARRIER_HEIGHT = 800.0
KERB_HEIGHT = 180.0
GIRDER_DEPTH = 500.0
_LONGEST_NAME = 32


def _name(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…"


def _barriers(layout: Layout) -> Iterator[tuple[Edge, float, int]]:
    """Each edge, its place, and the direction into the deck."""
    return zip(layout.edges, (layout.start, layout.end), (1, -1), strict=True)


class _Section:
    def __init__(self, result: MemberResult[Deck], units: System) -> None:
        self.result, self.deck, self.units = result, result.member, units
        self.layout, self.t = self.deck.layout, ends(self.deck.geometry.thickness)[0]
        self.tip, self.root = self.deck.geometry.overhang_depths(self.t)
        walled = any(edge.face for edge in self.layout.edges) or self.deck.medians
        self.top = self.t + (BARRIER_HEIGHT if walled else KERB_HEIGHT * bool(self.layout.raised))
        left, right = (max(self.deck.geometry.flange / 2 - x, 0) for x in self.layout.overhangs)
        self.sheet = Sheet((-left, self.layout.end + right, -GIRDER_DEPTH, self.top), (58, 16))

    def length(self, length: float) -> str:
        return length_label(length, self.units)

    def soffit(self) -> list[Point]:
        """From left to right."""
        halves = []
        for (_, x, inward), overhang in zip(
            _barriers(self.layout), self.layout.overhangs, strict=True
        ):
            outer, low = max(overhang - self.deck.geometry.offset, 0), self.t - self.root
            tip = self.t - self.tip if outer else low
            half = [(0.0, tip), (outer, low), (overhang, low), (overhang, 0.0)]
            halves.append([(x + inward * dx, y) for dx, y in (half if overhang else half[-1:])])
        return halves[0] + halves[1][::-1]

    def girders(self) -> float:
        """Returns the level below their numbers."""
        sheet, geometry = self.sheet, self.deck.geometry
        half, steel = max(geometry.flange, 100) / 2, geometry.girder == "steel"
        web = {"steel": 12.0, "precast-i": min(80.0, half)}.get(geometry.girder, half)
        flange, numbers = 40.0 if steel else 110.0, Tiers()
        side = [(half, 0.0), (half, -flange), (web, -flange * (1 if steel else 1.7))]
        side.append((web, -GIRDER_DEPTH))
        for number, x in enumerate(self.layout.supports, start=1):
            outer = number in (1, len(self.layout.supports))
            drop = min(self.t - self.root, 0) * outer
            corners = [(dx, max(y + drop, -GIRDER_DEPTH)) for dx, y in side]
            right, left = ([(x + way * dx, y) for dx, y in corners] for way in (1, -1))
            sheet.box(x - half, x + half, drop, self.t / 2, CONCRETE, GREY)
            sheet.shape(right + left[::-1], OUTLINE, GREY)
            sheet.line((x, 0), (x, -GIRDER_DEPTH), dashes=CENTRE_LINE)
            if not numbers.take(*sheet.extent(x, f" G{number} ")):
                sheet.text((x, -GIRDER_DEPTH), f"G{number}", up="top", colour=GREY)
        return -GIRDER_DEPTH - LINE * sheet.point

    def slab(self) -> None:
        sheet, deck, width = self.sheet, self.deck, self.layout.end
        soffit, levels, details = self.soffit(), bar_levels(deck), self.result.details
        sheet.shape([*soffit, (width, self.t), (0, self.t)])
        beside = min(self.layout.supports[0] - deck.geometry.flange / 2, 0) - 6 * sheet.point
        sheet.upright(soffit[0][1], self.t, beside, self.length(self.t - soffit[0][1]))
        bottom, top = (
            bar_colour(deck.bar(deck.layer(f"{f}_main")).steel) for f in ("bottom", "top")
        )
        path = [
            (min(max(x, END_COVER), width - END_COVER), max(y, 0) + levels["bottom_main"])
            for x, y in soffit
        ]
        level = levels["top_main"]
        sheet.line(*path, colour=bottom, width=0.8)
        sheet.line((END_COVER, level), (width - END_COVER, level), colour=top, width=0.8)
        extras = [details.get(f"length.top_extra-{side}") for side in SIDES]
        for (_, x, inward), extra in zip(
            _barriers(self.layout),
            extras if any(extras) else [details.get("length.top_extra")] * 2,
            strict=True,
        ):
            if extra:
                reach = END_COVER, END_COVER + extra.value / deck.geometry.stretch
                sheet.line(*((x + inward * dx, level) for dx in reach), colour=top, width=2)

    def furniture(self) -> None:
        sheet, t, top = self.sheet, self.t, self.t + BARRIER_HEIGHT
        for each in self.layout.raised:
            sheet.box(each.start, each.end, t, t + KERB_HEIGHT, OUTLINE, GREY)
        for median in (median for median in self.deck.medians if median.barrier_weight):
            x, half = (median.start + median.end) / 2, min((median.end - median.start) / 2, 300)
            outline = [(-half, t), (half, t), (half / 3, top), (-half / 3, top)]
            sheet.shape([(x + dx, y) for dx, y in outline], OUTLINE, GREY)
        for edge, x, inward in _barriers(self.layout):
            if face := edge.face:
                outline = [(0, t), (face, t), (face, t + 80), (face / 2, top), (0, top)]
                sheet.shape([(x + inward * dx, y) for dx, y in outline], OUTLINE, GREY)

    def widths(self) -> float:
        """Of the barriers, the roadways and what is raised. Returns the level above them."""
        layout, level = self.layout, self.top + 6 * self.sheet.point
        parts = [(0.0, layout.faces[0], ""), (layout.faces[1], layout.end, "")]
        parts += [(*roadway, " roadway") for roadway in layout.roadways]
        parts += [(each.start, each.end, "") for each in layout.raised]
        parts = sorted(part for part in parts if part[1] - part[0] > SLACK)
        texts = [self.length(end - start) + name for start, end, name in parts]
        return self.sheet.chain([0.0, *(end for _, end, _ in parts)], level, texts)

    def _words(self, each: Feature) -> str:
        name, units = _name(each.name), self.units
        if each.start == each.end:
            name += " barrier" * (each.kind == "median barrier")
            return f"{name}, {LINE_LOAD.show(each.weight, units)} at {self.length(each.start)}"
        text = f"{name}, {PRESSURE.show(each.weight, units)}"
        if each.kind == "area":
            return f"{text}, {self.length(each.start)} to {self.length(each.end)}"
        if each.kind == "sidewalk":
            text += f" + {PRESSURE.show(each.pedestrians, units)} pedestrians"
        return text + ", shielded" * each.shielded

    def _loads(self) -> Iterator[tuple[float, float, str]]:
        for edge, x, inward in _barriers(self.layout):
            if edge.face or edge.weight:
                text = f"Barrier, {LINE_LOAD.show(edge.weight, self.units)}"
                text += f", {edge.collision.level or 'collision'}" if edge.collision else ""
                yield x + inward * edge.centroid, x + inward * edge.centroid, text
        yield from ((each.start, each.end, self._words(each)) for each in self.layout.features)

    def loads(self, base: float) -> None:
        """Each with its name, in rows above the section."""
        sheet, tiers = self.sheet, Tiers()
        for start, end, text in self._loads():
            low, high = sheet.extent(middle := (start + end) / 2, text)
            tier = tiers.take(min(low, start), max(high, end) + 4 * sheet.point)
            level = base + (2 + tier * (LINE + 10)) * sheet.point
            if start == end:
                sheet.line((start, self.t), (start, level), colour=_LOAD, dashes=DOTTED)
                sheet.arrow((start, level), 9, _LOAD)
            else:
                sheet.box(
                    start, end, level + 3 * sheet.point, level + 8 * sheet.point, _LOAD, _LOAD, 0.2
                )
            at = middle, level + 9 * sheet.point
            sheet.text(at, text, up="bottom", colour=_LOAD, clear=True)

    def spacings(self, top: float) -> float:
        """Equal ones that are too close to label share a label. Returns the lowest level."""
        sheet, layout = self.sheet, self.layout
        stops, texts = [layout.supports[0]], []
        for text, run in groupby(pairwise(layout.supports), lambda p: self.length(p[1] - p[0])):
            spans = list(run)
            if len(spans) > 1 and spans[0][1] - spans[0][0] < text_width(f" {text}") * sheet.point:
                stops.append(spans[-1][1])
                texts.append(f"{len(spans)} at {text}")
            else:
                stops += [end for _, end in spans]
                texts += [text] * len(spans)
        left, right = layout.overhangs
        if left > SLACK:
            stops, texts = [0.0, *stops], [self.length(left), *texts]
        if right > SLACK:
            stops, texts = [*stops, layout.end], [*texts, self.length(right)]
        level = sheet.chain_under(stops, top, texts) - 3 * sheet.point
        whole = self.length(layout.end)
        if self.root != self.t or self.tip != self.t:
            whole += f". Deck {self.length(self.t)} thick; overhangs {self.length(self.root)}"
            whole += f", tapering to {self.length(self.tip)}" * (self.tip != self.root)
        return sheet.chain_under([0, layout.end], level, [whole])

    def stages(self, level: float) -> None:
        """Each as a strip below the section, with its temporary barriers darker."""
        sheet, point = self.sheet, self.sheet.point
        for stage, layout in zip(self.deck.stages, self.deck.layouts[1:], strict=True):
            level -= 18 * point
            sheet.box(layout.start, layout.end, level, level + 3 * point)
            for x in layout.supports:
                sheet.support((x, level), 4)
            for edge, x, inward in _barriers(layout):
                fill, high = GREY if edge.temporary else OUTLINE, level + 10 * point
                sheet.box(x, x + inward * edge.face, level + 3 * point, high, fill, GREY)
            name, (first, last) = _name(layout.stage), stage.girders
            text = (
                f"{upper_first(name)}: G{first} to G{last}; temporary overhang "
                f"{self.length(stage.overhang)}, barrier {self.length(stage.barrier.width)}, "
                f"{LINE_LOAD.show(stage.barrier.weight, self.units)}"
            )
            sheet.text(((layout.start + layout.end) / 2, level - 5 * point), text, up="top")
            level -= (5 + LINE) * point


def cross_section(result: MemberResult[Deck], units: System) -> str:
    return drawn(result, units).svg()


def drawn(result: MemberResult[Deck], units: System) -> Sheet:
    section = _Section(result, units)
    below = section.girders()
    section.furniture()
    section.slab()
    section.loads(section.widths())
    section.stages(section.spacings(below))
    return section.sheet
