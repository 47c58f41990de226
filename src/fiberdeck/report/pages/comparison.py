"""The alternatives of a deck side by side, with their costs."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from fiberdeck.materials.bars import MATERIALS
from fiberdeck.members.checks.deck.quantities import COST
from fiberdeck.members.tables.compare import ALTERNATIVES
from fiberdeck.members.tables.deck.bars import END_BARS, MATS
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member.outcome import caveats, owners_rules, waivers
from fiberdeck.report.phrases import beside, words
from fiberdeck.report.plots import COLOURS, GREY, new_figure, svg
from fiberdeck.studies.comparison import Comparison, Outcome
from fiberdeck.units import LENGTH, PLAN_AREA, SPAN, UNIT_WEIGHT, System, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BADGES = {
    "pass": doc.Badge("passes", "pass"),
    "outside-scope": doc.Badge("outside scope", "warn"),
    "fail": doc.Badge("fails", "fail"),
}
_COLOURS = dict(zip(ALTERNATIVES, (COLOURS[1], COLOURS[2], COLOURS[0], COLOURS[3]), strict=True))
_EXAMPLE = (
    "Example values: the prices, lives, repairs and discount rate are examples, not market data. "
    "Put in your own, then remove compare.example."
)

Row = tuple[str, Callable[[Outcome], doc.Cell]]


def _tables(result: Comparison, rows: Sequence[Row], caption: str, side: str) -> list[doc.Table]:
    """A column for each alternative, four to a table. A row that is empty is left out."""
    found = []
    for first in range(0, len(result.alternatives), 4):
        shown = result.alternatives[first : first + 4]
        cells = [[label, *map(cell, shown)] for label, cell in rows]
        columns, filled = ["", *(each.title for each in shown)], [r for r in cells if any(r[1:])]
        found.append(doc.Table(columns, filled, "l" + side * len(shown), caption))
    return found


def _designs(result: Comparison, units: System) -> list[doc.Table]:
    def layer(mat: str) -> Row:
        def cell(each: Outcome) -> str:
            deck = each.result.member
            spacing = LENGTH.show(deck.layer(mat).spacing or 0, units)
            return f"{deck.bar(deck.layer(mat)).size} at {spacing}"

        return words(mat), cell

    def products(face: str) -> Row:
        def cell(each: Outcome) -> str:
            deck = each.result.member
            bars = (deck.bar(deck.layer(mat)) for mat in MATS if mat.startswith(face))
            return ", ".join(dict.fromkeys(bar.product for bar in bars))

        return f"{words(face)} bars", cell

    def covers(each: Outcome) -> str:
        bars = each.result.member.bars
        return ", ".join(LENGTH.show(x.cover, units) for x in (bars.top_main, bars.bottom_main))

    def extra(each: Outcome) -> str:
        bars = each.result.member.bars.top_extra
        return f"{bars.size} {beside(bars.every)}" if bars else ""

    def at_ends(name: str) -> Row:
        def cell(each: Outcome) -> str:
            if not (bars := getattr(each.result.member.bars, name)):
                return ""
            return f"{bars.size} {beside(bars.every)} over {SPAN.show(bars.zone, units)}"

        return words(name), cell

    def over_piers(name: str) -> Row:
        def cell(each: Outcome) -> str:
            bars = getattr(each.result.member.bars, name)
            return f"{bars.between} × {bars.size} in each space" if bars else ""

        return words(name), cell

    def overhang(each: Outcome) -> str:
        tip, root = each.result.member.geometry.overhang_depths(each.thickness)
        depths = dict.fromkeys(LENGTH.show(x, units) for x in (root, tip))
        return "" if tip == root == each.thickness else " to ".join(depths)

    def detail(id: str) -> Callable[[Outcome], str]:
        return lambda each: (
            amount.kind.show(amount.value, units, 3)
            if (amount := each.result.details.get(id))
            else ""
        )

    def straps(each: Outcome) -> str:
        return str(
            each.result.design.changes.get("lifting.straps", "") if each.result.design else ""
        )

    rows: list[Row] = [
        ("Verdict", lambda each: _BADGES[each.result.verdict]),
        ("Thickness", lambda each: LENGTH.show(each.thickness, units)),
        ("Overhang thickness", overhang),
        ("Concrete", lambda each: UNIT_WEIGHT.show(each.result.member.unit_weight, units, 3)),
        *map(products, ("top", "bottom")),
        ("Cover: top, bottom", covers),
        *map(layer, ("top_main", "bottom_main", "top_distribution", "bottom_distribution")),
        ("Top extra", extra),
        *map(at_ends, END_BARS),
        *map(over_piers, ("top_pier", "bottom_pier")),
        ("Weight of deck", detail("weight.deck")),
        ("Weight of bars", detail("weight.bars")),
        ("Weight of a panel", detail("weight.panel")),
        ("Straps", straps),
        ("Governing check", lambda each: each.result.governing.title),
        ("Where", lambda each: each.result.governing.where),
        ("Its ratio", lambda each: doc.format_ratio(each.result.governing.ratio or 0)),
    ]
    return _tables(result, rows, "Designs", "l")


def _cost_title(result: Comparison, units: System) -> str:
    currency = result.deck.prices.currency if result.deck.prices else ""
    unit = f"{currency}{COST.unit(units)}" if currency else f"per {COST.unit(units)[1:]}"
    return f"{'Example costs' if result.table.example else 'Costs'} ({unit})"


def _costs(result: Comparison, units: System) -> list[doc.Table]:
    def money(cost: float | None) -> str:
        return "" if cost is None else f"{COST.convert(cost, units):,.2f}"

    def part(key: str, sign: int = 1) -> Callable[[Outcome], str]:
        return lambda each: money(
            sign * getattr(each.life_cycle, key) + 0.0 if each.life_cycle else None
        )

    def year(each: Outcome) -> str:
        if each is result.baseline:
            return "baseline"
        if not each.life_cycle:
            return ""
        return "never" if each.break_even is None else str(each.break_even)

    rows: list[Row] = [
        ("First cost", lambda each: money(each.first_cost)),
        ("Repairs", part("repairs")),
        ("Replacements", part("replacements")),
        ("Life left at the end", part("residual", -1)),
        ("Life-cycle cost", part("total")),
        ("Break-even year", year),
    ]
    if length := result.deck.geometry.length:
        area = length * result.deck.geometry.width
        whole = f"of all {PLAN_AREA.show(area, units)}"
        rows += [
            (
                f"First cost {whole}",
                lambda e: f"{e.first_cost * area:,.0f}" if e.first_cost else "",
            ),
            (
                f"Life-cycle cost {whole}",
                lambda e: f"{e.life_cycle.total * area:,.0f}" if e.life_cycle else "",
            ),
        ]
    caption, table = _cost_title(result, units), result.table
    if result.baseline:
        rate = format_number(100 * (table.discount_rate or 0))
        caption += f" over {table.years} years, discounted at {rate}%"
    return _tables(result, rows, caption, "r")


def _grounds(result: Comparison) -> Iterator[doc.Block]:
    """What each verdict waives, rests on and leaves out."""
    said: dict[str, list[str]] = {}
    for each in result.alternatives:
        waived = waivers(each.result)
        if text := " ".join([*[f"Checked{waived}."] * bool(waived), *caveats(each.result)]):
            said.setdefault(text, []).append(each.title)
    if rules := " ".join(owners_rules(result.deck)):
        yield doc.Paragraph(rules)
    yield from (doc.Paragraph(f"{', '.join(who)}: {text}", "warn") for text, who in said.items())


def _cautions(result: Comparison) -> Iterator[doc.Block]:
    reasons: dict[str, list[str]] = {}
    for each in result.alternatives:
        if not each.result.ok:
            text = f"{each.title}: no design passes, and the nearest is shown."
            yield doc.Paragraph(text, "fail")
        for reason in each.result.outside_scope:
            reasons.setdefault(reason, []).append(each.title)
    yield from _grounds(result)
    for reason, titles in reasons.items():
        yield doc.Paragraph(f"Outside the scope ({', '.join(titles)}): {reason}", "warn")
    yield from (doc.Paragraph(f"Warning: {warning}", "warn") for warning in result.warnings)


def _priced(result: Comparison, units: System) -> Iterator[doc.Block]:
    if any(each.first_cost is not None for each in result.alternatives):
        if result.table.example:
            yield doc.Paragraph(_EXAMPLE, "warn")
        yield from _costs(result, units)
    if result.missing:
        yield doc.Paragraph(" ".join(result.missing))


def _not_checked(result: Comparison) -> list[str]:
    checks = (check for each in result.alternatives for check in each.result.checks)
    return list(dict.fromkeys(check.title for check in checks if check.ratio is None))


def summary(result: Comparison, units: System) -> Iterator[doc.Block]:
    yield title_block.heading(result.deck)
    yield from _designs(result, units)
    yield from _cautions(result)
    yield from _priced(result, units)
    skipped = [f"Not checked: {'; '.join(titles)}."] if (titles := _not_checked(result)) else []
    yield doc.Bullets([*result.assumptions, *skipped])


def _label(each: Outcome, joint: str) -> str:
    verdict = each.result.verdict
    return each.title if verdict == "pass" else f"{each.title}{joint}({_BADGES[verdict].text})"


@svg
def cost_chart(result: Comparison, units: System) -> "Figure":
    figure = new_figure(3.1)
    axes = figure.subplots()
    for each in result.alternatives:
        if each.life_cycle:
            costs = [COST.convert(x, units) for x in each.life_cycle.by_year]
            colour = _COLOURS[each.material]
            style = "--" if each.method == "empirical" else "-"
            label = _label(each, " ")
            axes.step(range(len(costs)), costs, where="post", color=colour, ls=style, label=label)
            axes.plot(len(costs) - 1, costs[-1], "s", color=colour, markersize=3.5)
            if each.break_even is not None:
                axes.plot(each.break_even, costs[each.break_even], "o", color=colour, mfc="white")
    axes.set(xlabel="Year", ylabel=f"{_cost_title(result, units)}, discounted", ylim=(0, None))
    axes.grid()
    figure.legend(loc="outside upper center", ncols=4)
    return figure


@svg
def quantity_chart(result: Comparison, units: System) -> "Figure":
    outcomes, panels = result.alternatives, {}
    for id, title in (("weight.deck", "Weight of deck"), ("weight.bars", "Weight of bars")):
        amounts = [each.result.details[id] for each in outcomes]
        kind = amounts[0].kind
        panels[f"{title} ({kind.unit(units)})"] = [kind.convert(a.value, units) for a in amounts]
    if any(each.first_cost for each in outcomes):
        title = (
            _cost_title(result, units).replace("costs", "first cost").replace("Costs", "First cost")
        )
        panels[title] = [COST.convert(each.first_cost or 0, units) for each in outcomes]
    figure = new_figure(0.6 + 0.34 * len(outcomes))
    labels = [_label(each, "\n") for each in outcomes]
    colours = [_COLOURS[e.material] for e in outcomes]
    row = figure.subplots(1, len(panels), sharey=True)
    for axes, (title, values) in zip(row, panels.items(), strict=True):
        texts = [format_number(value, 3) if value else "no cost" for value in values]
        axes.bar_label(axes.barh(labels, values, 0.6, color=colours), texts, padding=3, color=GREY)
        axes.set(title=title, xticks=[], xlim=(0, 1.25 * max(values)))
        axes.spines["bottom"].set_visible(False)
    row[0].invert_yaxis()
    return figure


def _upkeep(result: Comparison, units: System) -> list[doc.Table]:
    def repairs(each: Outcome) -> str:
        return "; ".join(
            f"{COST.show(repair.cost, units)} at {repair.age} years"
            + (f", then every {repair.every}" if repair.every else "")
            for repair in result.table.alternative(each.name).repairs
        )

    own = result.table.alternative
    rows: list[Row] = [
        ("Life (years)", lambda each: str(own(each.name).life or "")),
        ("Removal", lambda each: COST.show(own(each.name).removal, units)),
        ("Repairs", lambda each: repairs(each) or "none"),
    ]
    caption = "Example lives and repairs" if result.table.example else "Lives and repairs"
    return _tables(result, rows, caption, "l")


def _blocks(result: Comparison, units: System) -> Iterator[doc.Block]:
    from fiberdeck.report.member import inputs, outcome

    yield from _designs(result, units)
    yield from _cautions(result)
    yield from _priced(result, units)
    if baseline := result.baseline:
        yield doc.Figure(
            lambda: cost_chart(result, units),
            "Spending up to each year. A square is the life-cycle cost, after the credit for the "
            f"life that is left. A ring is the break-even year against {baseline.title}.",
        )
    yield doc.Figure(lambda: quantity_chart(result, units), "Per area of deck, without laps.")
    yield doc.Heading("Inputs")
    if result.table.example:
        yield doc.Paragraph("The prices here are examples.", "warn")
    yield from inputs.described(result.deck, units)
    if result.baseline:
        yield from _upkeep(result, units)
    yield doc.Heading("Assumptions")
    yield doc.Bullets(result.assumptions)
    for each in result.alternatives:
        deck = each.result.member
        bars = (deck.bar(choice) for choice in deck.choices().values())
        materials = dict.fromkeys(f"{b.product} is {MATERIALS[b.material].name}." for b in bars)
        yield doc.Heading(f"Checks: {each.title}")
        yield from outcome.verdict(each.result)
        yield doc.Paragraph(" ".join(materials))
        shown = (c for c in each.result.checks if not c.detailing or c.status == "fail")
        yield outcome.utilisation(shown, units)


def document(result: Comparison, units: System) -> doc.Document:
    deck, facts = result.deck, title_block.study_facts(result.deck)
    subtitle = f"Comparison of alternatives: {deck.standard.title}"
    return doc.Document(deck.title or "Deck", subtitle, list(_blocks(result, units)), facts)
