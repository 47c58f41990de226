"""The bars of a deck, or of one precast panel.

Each function in GROUPS gives the runs of one kind of bar. The schedule and the drawing follow from
the runs alone, so a further kind needs only a function there, which `Mats.across` or `Mats.along`
helps to lay. Its name starts with its face, `top_` or `bottom_`, and its initials are its mark.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from fiberdeck.codes import detailing
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.formula import plain, untraced
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import runs
from fiberdeck.members.schedule.cutting import Course, Cutter, quiet_places
from fiberdeck.members.schedule.outline import EndZone, Outline, Pour, long_lines, midway
from fiberdeck.members.schedule.runs import End, Line, Run, Splice, laps_of, overlap
from fiberdeck.members.tables.deck.bars import END_BARS, MATS
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck

Pair = tuple[Line, Line]
"""Two lines that are laid in turn."""


class Mats:
    """What every group of a deck's bars is laid from."""

    def __init__(self, result: MemberResult[Deck], cutter: Cutter) -> None:
        self.result, self.deck, self.cutter = result, result.member, cutter
        self.outline = Outline.of(self.deck)
        self.slab = as_built(self.deck, self.deck.units, untraced)
        self.bars = {name: self.deck.bar(choice) for name, choice in self.deck.choices().items()}

    def spacing(self, mat: str) -> float:
        spacing = self.deck.layer(mat).spacing
        assert spacing
        return spacing

    def closest(self, mat: str) -> float:
        """The spacing in any end zones of the empirical method."""
        return self.spacing(mat) / (2 if "zone.doubled" in self.result.details else 1)

    def lap(self, name: str) -> float | None:
        """That given, or else that calculated. A grid may have none."""
        given = self.deck.layer(name).lap if name in MATS else None
        needed = self.result.details.get(f"lap.{name}")
        return given or (runs.rounded_up(needed.value, self.cutter.units) if needed else None)

    def development(self, name: str) -> float:
        return runs.rounded_up(self.result.details[f"development.{name}"].value, self.cutter.units)

    def least_clear(self, mat: str, diameter: float = 0) -> float:
        bars = self.slab.bars[mat]
        bars = replace(bars, diameter=max(bars.diameter, diameter))
        return float(
            plain(detailing.clear_spacing(self.slab.book, bars, self.slab.concrete).demand)
        )

    def hook(self, mat: str, name: str) -> float:
        bar = self.bars[name]
        return bar.diameter if getattr(self.deck.bars, mat).hooked and not bar.grid else 0.0

    @cached_property
    def extra_bars(self) -> Line:
        """One at each edge that has them."""
        details, (start, end), found = self.result.details, self.outline.across, []
        own = [details.get(f"length.top_extra-{side}") for side in SIDES]
        lengths = own if any(own) else [details.get("length.top_extra")] * 2
        for side, needed in enumerate(lengths[: 1 + self.outline.whole]):
            if needed:
                length = min(runs.rounded_up(needed.value, self.cutter.units), end - start)
                hook = End(self.hook("top_main", "top_extra"))
                where = f"{SIDES[side]} edge" if any(own) else ""
                if side:
                    found.append(runs.piece(end - length, end, (End(), hook), where))
                else:
                    found.append(runs.piece(start, start + length, (hook, End()), where))
        return tuple(found)

    def across(self, like: Run, pair: Pair, at: Sequence[float]) -> Iterator[Run]:
        """Lay lines across the girders at these places, cut short where a skewed end needs it."""
        turns, outline = 1 if pair[0] == pair[1] else 2, self.outline
        names = ("far", "near") if outline.skew > 0 else ("near", "far")
        for turn, line in enumerate(pair[:turns]):
            whole = []
            for y in at[turn::turns]:
                left = runs.trimmed(line, outline.within(y), names, (turn, line[0].start))
                if left == line:
                    whole.append(y)
                elif left and left[-1].end - left[0].start >= outline.shortest - runs.CLOSE:
                    yield replace(like, lines=1, pieces=left, at=[y], uncut=line)
            if whole:
                yield replace(like, lines=len(whole), pieces=line, at=whole)

    def along(self, like: Run, pair: Pair, at: Sequence[float], where: str) -> Iterator[Run]:
        """Lay lines along the bridge at these places."""
        turns = 1 if pair[0] == pair[1] else 2
        for turn, line in enumerate(pair[:turns]):
            if own := at[turn::turns]:
                pieces = tuple(replace(each, where=where) for each in line)
                yield replace(like, lines=len(own), pieces=pieces, at=own, along=True)


def _edge(mats: Mats, mat: str, side: int) -> End:
    """Bottom bars stay level, and are bent up only where a taper would take their cover."""
    geometry, t, hook = mats.deck.geometry, mats.slab.thickness, mats.hook(mat, mat)
    (tip, root), taper = geometry.overhang_depths(t), geometry.edges[side] - geometry.offset
    at_edge = mats.outline.whole or not side
    if mat == "bottom_main" and at_edge and tip < t <= root + runs.CLOSE and taper > 0:
        run = taper * (t - tip) / (root - tip) * geometry.stretch
        return End(0, run, t - tip).cut_back(END_COVER)._replace(hook=hook)
    return End(hook)


def _pours_with_bars(outline: Outline, lap: float) -> list[Pour]:
    """Those with main bars of their own. The neighbours' bars cross a narrow last one."""
    pours = outline.pours

    def has_room(number: int) -> bool:
        pour, beside = pours[number], [*pours[:number][-1:], *pours[number + 1 :][:1]]
        room = (pour.end - pour.start) * outline.stretch
        needed = len(beside) * lap + 2 * END_COVER
        return room >= needed or not beside or any(each.order > pour.order for each in beside)

    return [pour for number, pour in enumerate(pours) if has_room(number)]


def _by_pour(course: Course, outline: Outline) -> Iterator[Course]:
    """The bars of an earlier pour stand out of the joint, and lap within the later one."""
    lap, start, first = course.lap, course.start, course.ends[0]
    pours = _pours_with_bars(outline, lap)
    for pour, after in pairwise(pours):
        centre = (pour.end + after.start) / 2 * outline.stretch
        if pour.end == after.start:
            centre += (END_COVER + lap / 2) * (1 if after.order > pour.order else -1)
        end = centre + lap / 2
        yield replace(course, start=start, end=end, ends=(first, End()), where=pour.name)
        start, first = end - lap, End()
    yield replace(course, start=start, ends=(first, course.ends[1]), where=pours[-1].name)


def _splice(cut: Sequence[tuple[Course, Pair]], clear: float, least: float) -> Splice:
    differ = [first != second for _, (first, second) in cut if len(first) > 1]
    placed = not any(course.misplaced(line) for course, pair in cut for line in pair)
    return Splice(all(differ) if differ else None, placed, clear, least)


def _full_width(mats: Mats, mat: str, name: str) -> tuple[Run, Pair]:
    """The lines of a main mat, or of its end bars. A lap of either may have the other beside it."""
    outline, bar, spacing, lap = mats.outline, mats.bars[name], mats.spacing(mat), mats.lap(name)
    like = Run(name, bar, 0, spacing, (), lap)
    if lap is None:
        line = (runs.piece(*outline.across),)
        return like, (line, line)
    left, right = (_edge(mats, mat, side)._replace(hook=mats.hook(mat, name)) for side in (0, 1))
    top, ends = mat == "top_main", (left, right)
    quiet = quiet_places([x * outline.stretch for x in mats.deck.geometry.supports], top=top)
    bundled = [(each.start, each.end) for each in mats.extra_bars] if top else []
    courses = _by_pour(Course(*outline.across, lap, ends, quiet, bundled), outline)
    cut = [(course, mats.cutter.staggered(course)) for course in courses]
    first, second = (tuple(each for _, pair in cut for each in pair[turn]) for turn in (0, 1))
    beside = overlap(laps_of(first) + laps_of(second), bundled)
    third = mats.bars["top_extra"].diameter if beside else 0.0
    mate = mats.bars.get(mat.replace("main", "end") if name == mat else mat)
    clear = mats.closest(mat) - 2 * bar.diameter - third - (mate.diameter if mate else 0)
    splice = _splice(cut, clear, mats.least_clear(mat, max(third, bar.diameter)))
    return replace(like, splice=splice), (first, second)


def _main(mats: Mats, mat: str) -> Iterator[Run]:
    return mats.across(*_full_width(mats, mat, mat), mats.outline.main_lines(mats.spacing(mat)))


def _main_bars(mats: Mats) -> Iterator[Run]:
    for mat in ("bottom_main", "top_main"):
        yield from _main(mats, mat)


def _lengthwise(mats: Mats, name: str, course: Course) -> tuple[Run, Pair]:
    """The piers may lie anywhere, so every lap is taken to have any pier bars beside it."""
    face, bar = name.partition("_")[0], mats.bars[name]
    mat, added = f"{face}_distribution", mats.slab.layers.get(f"{face}_pier")
    spacing = mats.spacing(mat)
    if not course.lap:
        line = (runs.piece(course.start, course.end),)
        return Run(name, bar, 0, spacing, ()), (line, line)
    course = replace(course, slip=spacing * abs(mats.outline.slope))
    pair, own = mats.cutter.staggered(course), mats.bars[mat].diameter
    other, pitch = (added.diameter, spacing / (added.spacing + 1)) if added else (own, spacing)
    clear = min(pitch, mats.closest(mat)) - (own + other) / 2 - bar.diameter
    splice = _splice([(course, pair)], clear, mats.least_clear(mat, other))
    return Run(name, bar, 0, spacing, (), course.lap, splice), pair


def _distribution_bars(mats: Mats) -> Iterator[Run]:
    for mat in ("bottom_distribution", "top_distribution"):
        like, pair = _lengthwise(mats, mat, Course(*mats.outline.along, mats.lap(mat) or 0))
        for pour in mats.outline.pours:
            yield from mats.along(like, pair, long_lines(pour, mats.spacing(mat)), pour.name)


def _extra_bars(mats: Mats) -> Iterator[Run]:
    extra, spacing = mats.deck.bars.top_extra, mats.spacing("top_main")
    for each in mats.extra_bars:
        assert extra
        assert extra.every
        like = Run("top_extra", mats.bars["top_extra"], 0, extra.every * spacing, ())
        at = mats.outline.main_lines(spacing)[:: extra.every]
        yield from mats.across(like, ((each,), (each,)), at)


def _pier_bars(mats: Mats) -> Iterator[Run]:
    """They are laid as over a pier at mid-length, and counted for every pier."""
    pier, middle = mats.deck.pier, mats.outline.length / 2
    for face in ("top", "bottom"):
        if not (pier and (table := getattr(mats.deck.bars, name := f"{face}_pier"))):
            continue
        half = runs.rounded_up(pier.length, mats.cutter.units) / 2
        lap = mats.lap(name) or 0
        over = [(middle - lap / 2, middle + lap / 2)]
        like, pair = _lengthwise(
            mats, name, Course(middle - half, middle + half, lap, crowded=over)
        )
        spacing = mats.spacing(f"{face}_distribution")
        like = replace(like, spacing=spacing / table.between)
        for pour in mats.outline.pours:
            spaces = pairwise(long_lines(pour, spacing))
            at = [x for space in spaces for x in runs.evenly(*space, table.between + 2)[1:-1]]
            for run in mats.along(like, pair, at, pour.name):
                yield replace(run, lines=run.lines * pier.count)


def _bands(mats: Mats, mat: str) -> tuple[list[runs.Stretch], float]:
    """The end zones from the near end, as one where their bars would meet; and the anchorage."""
    details, length = mats.result.details, mats.outline.length
    zone, anchorage = (
        runs.rounded_up(details[id].value, mats.cutter.units)
        for id in ("zone.doubled", f"development.{mat}")
    )
    beyond = anchorage * (abs(mats.outline.slope) if mat.endswith("main") else 1)
    meet = 2 * (zone + beyond) >= length
    return [(0, length)] if meet else [(0, zone), (length - zone, length)], anchorage


def _doubled_main(mats: Mats, mat: str) -> Iterator[Run]:
    """They lap only where the stock or a construction joint makes them."""
    (bands, anchorage), spacing = _bands(mats, mat), mats.spacing(mat)
    line = (runs.piece(*mats.outline.across, (_edge(mats, mat, 0), _edge(mats, mat, 1))),)
    hooks = sum(end.added for end in line[0].ends)
    for band in bands:
        within = copy(mats)
        within.outline = zone = EndZone(**vars(mats.outline), band=band, anchorage=anchorage)
        if zone.joints or min(zone.longest + hooks, line[0].length) > mats.cutter.stock:
            laid = _main(within, mat)
        else:
            like = Run(mat, mats.bars[mat], 0, spacing, ())
            laid = within.across(like, (line, line), zone.main_lines(spacing))
        for run in laid:
            own = (replace(x, series=x.series and (band, x.series)) for x in run.pieces)
            yield replace(run, pieces=tuple(own))


def _doubled_distribution(mats: Mats, mat: str) -> Iterator[Run]:
    (bands, anchorage), (near, far) = _bands(mats, mat), mats.outline.along
    for start, end in bands:
        course = Course(max(start - anchorage, near), min(end + anchorage, far), mats.lap(mat) or 0)
        like, pair = _lengthwise(mats, mat, course)
        for pour in mats.outline.pours:
            at = midway(long_lines(pour, mats.spacing(mat)))
            yield from mats.along(like, pair, at, pour.name)


def _doubled_bars(mats: Mats) -> Iterator[Run]:
    """The empirical method's end zones have one more bar in each space of all four layers."""
    for mat in mats.slab.bars if "zone.doubled" in mats.result.details else ():
        lay = _doubled_main if mat.endswith("main") else _doubled_distribution
        yield from (replace(run, name=mat.replace("_", "_end_")) for run in lay(mats, mat))


def _end_bars_across(mats: Mats, name: str, every: int, zone: float) -> Iterator[Run]:
    """Square bars on a skew get the part of a line that is in the zone, and its development."""
    outline, mat = mats.outline, END_BARS[name]
    (like, pair), lines = _full_width(mats, mat, name), outline.main_lines(mats.spacing(mat))
    like, beyond = replace(like, spacing=every * mats.spacing(mat)), mats.development(name)
    if not outline.cuts_bars:
        # The first line beyond the zone closes it.
        count = sum(y < zone - runs.CLOSE for y in lines[::every]) + 1
        at = sorted({*lines[::every][:count], *lines[::-every][:count]})
        yield from mats.across(like, pair, at)
        return
    whole = (runs.piece(*outline.across, (pair[0][0].ends[0], pair[0][-1].ends[1])),)
    for end, inward, which in ((0.0, 1, "near"), (outline.length, -1, "far")):
        at = lines[::inward][::every]
        for turn, y in enumerate(at):
            low, high = sorted((y - v) / outline.slope for v in (end, end + inward * zone))
            first, last = outline.within(y)
            if min(high, last) > max(low, first):
                extent = max(low - beyond, first), min(high + beyond, last)
                at_left = extent[0] <= outline.across[0] + runs.CLOSE
                pieces = runs.trimmed(whole, extent, (which, which), at_left)
                if pieces[0].length > mats.cutter.stock:
                    pieces = runs.trimmed(
                        pair[turn % 2], extent, (which, which), (at_left, turn % 2)
                    )
                yield replace(like, lines=1, pieces=pieces, at=[y])


def _end_bars_along(mats: Mats, name: str, every: int, zone: float) -> Iterator[Run]:
    (near, far), spacing = mats.outline.along, mats.spacing(END_BARS[name])
    length = runs.rounded_up(zone + mats.development(name) - near, mats.cutter.units)
    length = min(length, far - near)
    for start in (near, far - length):
        like, pair = _lengthwise(mats, name, Course(start, start + length, mats.lap(name) or 0))
        for pour in mats.outline.pours:
            at = long_lines(pour, spacing)[::every]
            yield from mats.along(replace(like, spacing=every * spacing), pair, at, pour.name)


def _end_bars(mats: Mats) -> Iterator[Run]:
    for name, mat in END_BARS.items():
        if table := getattr(mats.deck.bars, name):
            lay = _end_bars_across if mat.endswith("main") else _end_bars_along
            yield from lay(mats, name, table.every, mats.result.details[f"zone.{name}"].value)


GROUPS: list[Callable[[Mats], Iterator[Run]]] = [
    _main_bars,
    _distribution_bars,
    _extra_bars,
    _pier_bars,
    _doubled_bars,
    _end_bars,
]


def bar_runs(result: MemberResult[Deck], cutter: Cutter) -> list[Run]:
    mats = Mats(result, cutter)
    return [run for group in GROUPS for run in group(mats)]
