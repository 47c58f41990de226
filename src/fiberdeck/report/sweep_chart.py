"""The chart of a sweep: curves over a range, or a bar for each row of a table."""

import heapq
import math
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiberdeck.errors import bad_input, legible
from fiberdeck.files.output import PathLike, write_file
from fiberdeck.report.document import format_ratio
from fiberdeck.report.member.labels import label
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.studies.sweep.cases import Row
from fiberdeck.studies.sweep.ranking import RANKED_BY
from fiberdeck.studies.sweep.result import Column, Sweep
from fiberdeck.units import System, format_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

ENDINGS = (".png", ".svg", ".pdf")
MOST_POINTS = 5_000
MOST_BARS = 40
_DASHES = ("-", "--", ":")
_COSTS = ("cost.deck", "cost.member", "weight.bars", "volume.bars")
_NAMES = {
    "cost.deck": "Cost of the deck",
    "cost.member": "Cost of the member",
    "weight.bars": "Weight of bars",
    "volume.bars": "Volume of bars",
    "ratio": "Governing ratio",
    RANKED_BY: "Rating factor for strength, at inventory level",
}
_FILLS = {"pass": COLOURS[0], "outside-scope": "#e6b84f", "fail": COLOURS[1]}
_PAGE = "#set page(width: auto, height: auto, margin: 4pt)\n#image(bytes(sys.inputs.chart))"


def save(result: Sweep, path: PathLike) -> None:
    drawing, ending = chart(result, result.units), Path(path).suffix.lower()
    if ending == ".svg":
        write_file(path, drawing)
        return
    import typst

    from fiberdeck.report.pdf import figure_fonts

    convert: Any = typst.compile
    options = {"format": ending[1:], "ppi": 200, "sys_inputs": {"chart": drawing}}
    write_file(path, convert(_PAGE.encode(), font_paths=[figure_fonts()], **options))


def plotted(result: Sweep) -> Column:
    """The column asked for; or else the cost or the bars of a design, or the ratio of a check."""
    if result.plotted:
        column = result.column(result.plotted)
        if not any(_is_number(column.cell(row, "si")) for row in result.records):
            raise bad_input("--plot", f'"{column.name}" holds no numbers.', "Name another column.")
        return column
    names = {column.name for column in result.columns if column.groups == ("quantities",)}
    if RANKED_BY in names:
        return result.column(RANKED_BY)
    designed = any(column.groups == ("governs",) for column in result.columns)
    return result.column(next((name for name in _COSTS if designed and name in names), "ratio"))


def name_of(column: Column) -> str:
    """In the trade's words."""
    table, _, rest = column.name.partition(".")
    if column.groups == ("table",):
        return column.name
    if column.name in _NAMES:
        return _NAMES[column.name]
    if table in ("geometry", "loads", "provisions", "design"):
        return label(column.name)
    if table in ("concrete", "barrier", "panel") and "." not in rest:
        return f"{label(table)}, {label(column.name).lower()}"
    return ", ".join(column.name.replace("_", " ").split(".")).capitalize()


def _axis(column: Column, units: System) -> str:
    unit = pretty_units(column.kind.unit(units)) if column.kind else ""
    return f"{name_of(column)} ({unit})" if unit else name_of(column)


def _label(value: Any, column: Column, units: System) -> str:
    if not _is_number(value):
        return "" if value is None else legible(str(value))[:40]
    return f"{format_number(value, 6)} {column.kind.unit(units) if column.kind else ''}".strip()


def identity(result: Sweep) -> Column | None:
    """The column that names a row of the table: the first that is not an input."""
    return next((column for column in result.columns if column.groups == ("table",)), None)


def ranged(result: Sweep) -> list[Column]:
    inputs = [column for column in result.columns if "inputs" in column.groups]
    return inputs[len(inputs) - len(result.plan.ranges) :]


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _is_ratio(column: Column) -> bool:
    return column.name.partition(".")[0] == "ratio"


def _given(column: Column, row: Row, units: System) -> Any:
    """The input, even where design went on to choose within it."""
    return column.cell(row | {"layout": {}}, units)


@svg
def chart(result: Sweep, units: System) -> "Figure":
    y, first = plotted(result), next(iter(result.records))
    sizes = dict(zip(ranged(result), map(len, result.plan.ranges), strict=True))
    numeric = [c for c, size in sizes.items() if size > 1 and _is_number(_given(c, first, units))]
    if numeric:
        return _curves(result, max(numeric, key=sizes.__getitem__), y, units)
    return _bars(result, y, units)


def _name(result: Sweep, row: Row, columns: Sequence[Column], units: System) -> str:
    words = [_label(_given(column, row, units), column, units) for column in columns]
    if inventory := result.plan.inventory:
        named = identity(result)
        index = (row["case"] - 1) * len(inventory.table) // len(result)
        name = named and named.cell(row, units)
        words.insert(0, str(name or f"row {inventory.table.lines[index]}")[:40])
    return ", ".join(words)


def _curves(result: Sweep, x: Column, y: Column, units: System) -> "Figure":
    varied = zip(ranged(result), result.plan.ranges, strict=True)
    others = [column for column, values in varied if column != x and len(values) > 1]
    series: dict[str, list[tuple[float, float, str]]] = {}
    for row in islice(result.records, MOST_POINTS):
        at, value = _given(x, row, units), y.cell(row, units)
        if _is_number(at):
            point = (at, value if _is_number(value) else math.nan, row["verdict"])
            series.setdefault(_name(result, row, others, units), []).append(point)
    figure = new_figure(3.8)
    axes = figure.add_subplot()
    few = len(series) <= len(COLOURS) * len(_DASHES)
    marks: dict[str, list[tuple[float, float, str]]] = {}
    lines = {}
    for n, (name, points) in enumerate(series.items()):
        colour = COLOURS[n % len(COLOURS)] if few else GREY
        along, values, _ = zip(*sorted(points, key=lambda point: point[0]), strict=True)
        dashes, width = (_DASHES[n // len(COLOURS)], 1.3) if few else ("-", 0.3)
        (lines[name],) = axes.plot(along, values, dashes, color=colour, linewidth=width)
        for at, value, verdict in points:
            marks.setdefault("none" if math.isnan(value) else verdict, []).append(
                (at, value, colour)
            )
    if _is_ratio(y):
        axes.axhline(1, color=INK, linewidth=0.7, linestyle="--")
    _mark(figure, axes, marks)
    if few and len(series) > 1:
        names = ["row of the table"] * bool(result.plan.inventory) + [name_of(c) for c in others]
        place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "alignment": "left"}
        axes.legend(lines.values(), lines, title=",\n".join(names), **place)
    axes.set(xlabel=_axis(x, units), ylabel=_axis(y, units))
    axes.grid()
    if len(result) > MOST_POINTS:
        axes.set_title(f"The first {MOST_POINTS:,} of {len(result):,} cases")
    return figure


def _mark(figure: "Figure", axes: "Axes", marks: dict[str, list[tuple[float, float, str]]]) -> None:
    from matplotlib.lines import Line2D

    styles = {
        "pass": ("o", "passes"),
        "outside-scope": ("s", "outside the standard's scope"),
        "fail": ("x", "fails"),
        "none": ("^", "no value: nothing passes, or an error"),
    }
    keys = []
    for verdict, (marker, text) in styles.items():
        if verdict not in marks:
            continue
        along, values, colours = zip(*marks[verdict], strict=True)
        hollow = verdict == "outside-scope"
        look: dict[str, Any] = {"c": "white", "edgecolors": colours} if hollow else {"c": colours}
        if verdict == "none":
            # Above the curves, with a level for each, so that none hides another.
            levels = list(dict.fromkeys(colours))
            values = tuple(0.97 - 0.03 * levels.index(colour) for colour in colours)
            look["transform"] = axes.get_xaxis_transform()
            low, high = axes.get_ylim()
            axes.set_ylim(low, low + (high - low) / min(values))
            axes.update_datalim([(min(along), 0), (max(along), 0)], updatey=False)
        axes.scatter(
            along, values, 26 if verdict == "fail" else 13, marker=marker, zorder=3, **look
        )
        face = "white" if hollow else INK
        keys.append(Line2D([], [], marker=marker, ls="", ms=4, color=INK, mfc=face, label=text))
    figure.legend(handles=keys, loc="outside lower center", ncols=max(len(keys), 1))


def _bars(result: Sweep, y: Column, units: System) -> "Figure":
    from matplotlib.patches import Patch

    def height(row: Row) -> float:
        value = y.cell(row, units)
        return float(value) if _is_number(value) else 0.0

    rating = y.name.startswith(("rating.", "axle."))

    def rank(row: Row) -> tuple[bool, bool, float]:
        worse = -height(row) if rating else height(row)
        return row["verdict"] == "fail", row["verdict"] != "error", worse

    rows = heapq.nlargest(MOST_BARS, result.records, key=rank)
    figure = new_figure(1.1 + 0.19 * len(rows))
    axes = figure.add_subplot()
    fills = [_FILLS.get(row["verdict"], GREY) for row in rows]
    bars = axes.barh(range(len(rows)), [height(row) for row in rows], 0.7, color=fills)
    show = format_ratio if _is_ratio(y) else format_number
    notes = [f"{show(height(r))}, {r['verdict']}" if height(r) else r["verdict"] for r in rows]
    axes.bar_label(bars, notes, padding=3, fontsize=7, bbox={"fc": "white", "ec": "none", "pad": 1})
    axes.set_yticks(range(len(rows)), [_name(result, row, ranged(result), units) for row in rows])
    axes.set(xlabel=_axis(y, units), ylim=(len(rows) - 0.4, -0.6))
    axes.margins(x=0.18)
    axes.grid(axis="x")
    if _is_ratio(y) or y.name.startswith("rating."):
        axes.axvline(1, color=INK, linewidth=0.7, linestyle="--")
    if len(result) > MOST_BARS:
        rest = "lowest" if rating else "highest"
        axes.set_title(f"{MOST_BARS} of {len(result):,} cases: those that fail, then the {rest}")
    keys = [Patch(color=fill, label=verdict) for verdict, fill in _FILLS.items() if fill in fills]
    figure.legend(handles=keys, loc="outside lower center", ncols=max(len(keys), 1))
    return figure
