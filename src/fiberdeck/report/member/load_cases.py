"""A load case as a checker takes it apart: the wheels on their influence line, then each load."""

import math
from functools import partial

from fiberdeck.analysis.station import Station
from fiberdeck.formula import Value, plain
from fiberdeck.formula.worked import lineage
from fiberdeck.members.load_case import LoadCase
from fiberdeck.report import document as doc
from fiberdeck.report.member.drafting import DASHED, LINE, Chart, Tiers
from fiberdeck.report.plots import COLOURS, INK
from fiberdeck.units import FORCE, MOMENT, SPAN, System, format_number

_LOADS = ("Dead load, DC", "Surfacing and services, DW", "Live load, LL")


def parts(case: LoadCase) -> list[tuple[Value, Value]]:
    """The factor and the effect of DC, of DW and of the live load."""
    values = list(case.arguments.values())
    return list(zip(values[::2], values[1::2], strict=True))


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-3)


def on_influence_line(case: LoadCase) -> Station | None:
    """The case's station, unless its live load came from elsewhere than those wheels."""
    station, (factor, live) = case.station, parts(case)[2]
    if station and station.places and plain(factor):
        moments = (value.value for value in lineage([live]) if value.symbol == "M_w")
        return station if any(_same(moment, station.effect) for moment in moments) else None
    return None


def _ordinate(length: float, units: System) -> str:
    return f"{SPAN.convert(length, units):.4f}".replace("-0.0000", "0.0000")


def wheels_table(station: Station, units: System) -> doc.Table:
    def number(moment: float) -> str:
        return format_number(round(MOMENT.convert(moment, units), 3) + 0.0)

    rows = [
        [
            f"{SPAN.convert(wheel.at, units):.2f}",
            format_number(FORCE.convert(wheel.load, units)),
            _ordinate(wheel.ordinate, units),
            number(wheel.load * wheel.ordinate),
        ]
        for wheel in station.wheels
    ]
    columns = [
        f"Wheel at ({SPAN.unit(units)})",
        f"Load ({FORCE.unit(units)})",
        f"Ordinate ({SPAN.unit(units)})",
        f"Moment ({MOMENT.unit(units)})",
    ]
    return doc.Table(columns, [*rows, ["All wheels", "", "", number(station.effect)]], totals=1)


def influence_line(station: Station, units: System) -> str:
    x, y = (SPAN.convert(values, units).tolist() for values in station.line())
    unit, frame, down = SPAN.unit(units), station.frame, station.sign > 0
    sense = "sagging" if down else "hogging"
    titles = f"Distance from {frame.measured_from} ({unit})", f"Ordinate, {sense} ({unit})"
    upper = min if down else max
    tips = [upper(SPAN.convert(wheel.ordinate, units), 0) for wheel in station.wheels]
    room = upper(tips) - station.sign * 0.5 * (max(y) - min(y))
    values = min(*y, room), max(*y, room)
    chart = Chart((x[0], x[-1]), values, titles, 90, down)
    curve = list(zip(x, y, strict=True))
    chart.shape([(x[0], 0), *curve, (x[-1], 0)], COLOURS[0], "none", 0.12)
    chart.line(*curve, colour=COLOURS[0], width=1)
    for support in station.section.supports:
        if x[0] - 1e-6 <= (at := SPAN.convert(frame.position(support), units)) <= x[-1] + 1e-6:
            chart.support((at, 0), 5)
    section = SPAN.convert(frame.position(station.x), units)
    chart.line((section, 0), (section, chart.foot), colour=COLOURS[1], dashes=DASHED, width=0.8)
    tiers = Tiers()
    for wheel, tip in zip(station.wheels, tips, strict=True):
        at, ordinate = SPAN.convert(wheel.at, units), SPAN.convert(wheel.ordinate, units)
        if x[0] <= at <= x[-1]:
            chart.arrow((at, tip), 14)
            chart.line((at, 0), (at, ordinate), colour=INK)
            chart.dot((at, ordinate), 3.5 * chart.point, INK)
            text = _ordinate(wheel.ordinate, units)
            tier = tiers.take(*chart.extent(at, text))
            chart.text(chart.beside((at, tip), up=14 + tier * LINE), text, up="bottom", clear=True)
    chart.key([("Influence line", COLOURS[0]), ("Section", COLOURS[1])])
    return chart.svg()


def figure(station: Station, units: System) -> doc.Figure:
    skew = " Ordinates are lengths along the skewed bars." * (abs(station.frame.scale) < 1)
    caption = (
        "The governing wheels on the influence line for moment at the section, each with its "
        f"ordinate.{skew}"
    )
    return doc.Figure(partial(influence_line, station, units), caption)


def parts_table(case: LoadCase, units: System, *, itemised: bool) -> doc.Table:
    """``itemised`` lists the loads within DC and DW, where a strip's analysis gave them."""

    def number(effect: float) -> str:
        return f"{round(case.kind.convert(effect, units), 3) + 0.0:.3f}"

    rows = []
    for name, (factor, effect) in zip(_LOADS, parts(case), strict=True):
        total, dead = float(plain(effect)), itemised and name != _LOADS[2]
        each = case.station.dead_parts(name == _LOADS[1]) if case.station and dead else {}
        each = each if _same(sum(each.values()), total) else {}
        if len(each) == 1:
            name = f"{next(iter(each))}, {name.rpartition(' ')[2]}"
        else:
            rows += [[f"\u2003{load}", number(part), "", ""] for load, part in each.items()]
        if total or name != _LOADS[1]:
            rows.append([name, number(total), f"{plain(factor):g}", number(plain(factor) * total)])
    effect, unit = "Moment" if case.kind == MOMENT else "Shear", case.kind.unit(units)
    columns = ["Load", f"{effect} ({unit})", "Factor", f"Factored ({unit})"]
    return doc.Table(columns, [*rows, [case.case, "", "", number(case.value)]], totals=1)
