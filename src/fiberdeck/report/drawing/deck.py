"""The section, the plan and the bar detail of a deck or a panel."""

from itertools import pairwise

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.checks.deck.lifting import lifting_points
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.deck import plan_size
from fiberdeck.members.schedule.levels import bar_levels
from fiberdeck.members.schedule.runs import Run
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import ends
from fiberdeck.report.drawing import bars
from fiberdeck.report.drawing.canvas import Canvas, View, bar_layer


def extent(deck: Deck) -> float:
    """The width of the main views."""
    return plan_size(deck)[0]


def _supports(deck: Deck) -> list[float]:
    return [x for x in deck.geometry.supports if x <= extent(deck) + 1]


def _barriers(deck: Deck) -> list[tuple[float, float]]:
    left, right = deck.layout.faces
    both = [(0, left), (right, deck.geometry.width)]
    return [pair for pair in both if pair[1] > pair[0] and pair[1] <= extent(deck) + 1]


def _section(view: View, schedule: Schedule) -> None:
    deck: Deck = schedule.result.member
    width, t, size = extent(deck), ends(deck.geometry.thickness)[0], view.size
    levels, half = bar_levels(deck), deck.geometry.flange / 2
    view.heading("Section", (0, t + 7 * size))
    view.box("CONCRETE", 0, width, 0, t)
    for x in _supports(deck):
        view.line("SUPPORTS", [(x - half, -size), (x - half, 0), (x + half, 0), (x + half, -size)])
        view.line("CENTRELINES", [(x, t + size), (x, -3 * size)])
    for left, right in _barriers(deck):
        view.line("BARRIER", [(left, t + 2 * size), (left, t), (right, t), (right, t + 2 * size)])
        view.across(left, right, t + 2 * size, t + 3 * size)
    room = levels["top_main"] - levels["bottom_main"]
    for run in schedule.runs:
        level, inward = levels.get(run.name, levels["top_main"]), -1 if "top" in run.name else 1
        if run.name.endswith("distribution"):
            for x in bars.evenly(END_COVER, width - END_COVER, run.lines):
                view.circle(bar_layer(run.name), (x, level), run.bar.diameter)
        else:
            bars.lengthwise(view, run, level, inward * run.bar.diameter)
            bars.hooks(view, run, level, inward * room)
    for left, right in pairwise([0, *_supports(deck), width]):
        view.across(left, right, -3 * size, -5 * size)
    view.across(0, width, -5 * size, -8 * size)
    view.upright(0, t, 0, -2 * size)


def _lifting(view: View, panel: Panel) -> None:
    width, inset = panel.panel.width, panel.lifting.inset
    for x in lifting_points(panel):
        if panel.lifting.method == "hoops":
            for y in (inset, width - inset):
                view.circle("LIFTING", (x, -y), view.size)
        else:
            view.line("LIFTING", [(x, view.size), (x, -width - view.size)])
    for left, right in pairwise([0, *lifting_points(panel), extent(panel)]):
        view.across(left, right, -width - view.size, -width - 4 * view.size)
    view.text(f"Lifting {panel.lifting.method}", (0, -width - 7 * view.size), layer="LIFTING")


def _plan(view: View, schedule: Schedule) -> None:
    """It hangs from the view's origin. One line of each run is drawn, and named at the right."""
    deck: Deck = schedule.result.member
    (width, length), size = plan_size(deck), view.size
    view.heading("Plan, with one line of each layer of bars", (0, 3 * size))
    view.box("CONCRETE", 0, width, -length, 0)
    view.upright(-length, 0, 0, -2 * size)
    for x in _supports(deck):
        view.line("CENTRELINES", [(x, size), (x, -length - size)])
    for left, right in _barriers(deck):
        x = left or right
        view.line("BARRIER", [(x, 0), (x, -length)])
    foot = View(view.canvas, (view.origin[0], view.origin[1] - length))
    step, first = min(4 * size, length / 6), deck.geometry.supports[0]
    for number, run in enumerate(schedule.runs, start=1):
        y, x = -number * step, width - 2 * END_COVER
        if run.name.endswith("distribution"):
            share = 0.35 if run.name.startswith("bottom") else 0.65
            x = width - min(first + share * deck.geometry.spans[-1], share * width)
            bars.lengthwise(foot, run, x, size / 3, upright=True)
            view.circle("TEXT", (x, y), size / 2)
        else:
            x = min(x, run.pieces[-1].end)
            bars.lengthwise(view, run, y, -size / 3)
            _laps(view, run, y, step)
        view.leader(
            bars.label(schedule, run), (x, y), (width + 4 * size, -number * max(step, 2 * size))
        )
    if isinstance(deck, Panel):
        _lifting(view, deck)


def _laps(view: View, run: Run, y: float, room: float) -> None:
    """Dimension where each lap of a main bar lies, or where the extra bars stop."""
    if room < 3 * view.size:
        return
    if run.lap:
        bars.dimension_laps(view, run, y, y + view.size)
    elif run.name == "top_extra":
        for piece in run.pieces:
            view.across(piece.start, piece.end, y, y + view.size)


def views(canvas: Canvas, schedule: Schedule) -> None:
    """The section stands on the origin, and the plan lies below it."""
    _section(View(canvas), schedule)
    _plan(View(canvas, (0, -17 * canvas.size)), schedule)


def depth(deck: Deck) -> float:
    return ends(deck.geometry.thickness)[0]


def detail(view: View, schedule: Schedule) -> None:
    """A short piece of the section, with each bar at its true size."""
    deck: Deck = schedule.result.member
    t, size, levels = depth(deck), view.size, bar_levels(deck)
    runs = {run.name: run for run in schedule.runs}
    width = 2.5 * t
    view.heading("Bars in section", (0, t + 3 * size))
    for level in (0, t):
        view.line("CONCRETE", [(0, level), (width, level)])
    if worn := deck.geometry.sacrificial:
        view.line("SACRIFICIAL", [(0, t - worn), (width, t - worn)])
    for mat, height in zip(
        sorted(MATS, key=levels.__getitem__), bars.evenly(0.1 * t, 0.9 * t, 4), strict=True
    ):
        run, level, last = runs[mat], levels[mat], width
        radius, spacing = run.bar.diameter / 2, run.spacing or width
        if mat.endswith("main"):
            view.box(bar_layer(mat), 0, width, level - radius, level + radius)
        else:
            spaces = int((width - 4 * radius) // spacing)
            for last in bars.evenly(
                (width - spaces * spacing) / 2, (width + spaces * spacing) / 2, spaces + 1
            ):
                view.circle(bar_layer(mat), (last, level), 2 * radius)
        view.leader(bars.label(schedule, run), (last, level), (width + 5 * size, height))
    view.upright(0, deck.bars.bottom_main.cover, 0, -2 * size)
    view.upright(t - deck.bars.top_main.cover, t, 0, -2 * size)
    view.upright(0, t, 0, -5 * size)
