"""The layout of `reliability`: the indices, what drives them, and the statistics behind them."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from fiberdeck.members.checks.advice import advice
from fiberdeck.report import document as doc
from fiberdeck.report import plots, title_block
from fiberdeck.report.member.outcome import owners_rules
from fiberdeck.studies.reliability.result import GREATEST_INDEX, Finding, Reliability
from fiberdeck.studies.reliability.statistics import Depth, Factor
from fiberdeck.units import LENGTH, System, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEAST_SHARE = 0.005
_BASES: dict[str, doc.Tone] = {"tests": "pass", "assumed": "warn", "given": "plain"}


def _index(value: float) -> str:
    if abs(value) < GREATEST_INDEX:
        return f"{value:.2f}"
    return f"over {GREATEST_INDEX:g}" if value > 0 else f"under -{GREATEST_INDEX:g}"


def _probability(finding: Finding) -> str:
    if finding.index >= GREATEST_INDEX:
        return "nil"
    chance = finding.probability
    return f"{chance:.2f}" if chance >= 0.1 else f"{chance:.1e}".replace("e-0", "e-")


def _chance(value: float) -> str:
    return "under 1%" if value < 0.01 else "over 99%" if value > 0.99 else f"{value:.0%}"


def _title(finding: Finding) -> str:
    return finding.state.title + ("" if finding.state.checked else " *")


def _verdict(result: Reliability) -> Iterator[doc.Block]:
    least, met = result.governing, result.meets_target
    lower = min(finding.index for finding in result.limit_states)
    where = f" ({least.state.where})" if least.state.where else ""
    aside = f"One-way shear, which is not a code check here, has {_index(lower)}. "
    yield doc.Verdict(
        f"The governing index is {_index(least.index)}, {'which meets' if met else 'under'} the "
        f"target of {result.target:g}",
        f"{least.state.title} governs{where}, with a notional probability of failure of "
        f"{_probability(least)} in {result.years} years. {aside * (lower < least.index)}"
        "The indices rest on the statistics below; replace the assumed ones with your own.",
        "pass" if lower >= result.target else "warn",
    )
    if rules := " ".join(owners_rules(result.member)):
        yield doc.Paragraph(rules)
    if lower < min(least.index, result.target):
        yield doc.Paragraph(
            "What to do about one-way shear: no standard here asks for it in a deck that acts as "
            "a slab, where a wheel fails by punching, so it calls for no change by itself. Its "
            "index rests on an assumed width and on tests of beams. If the deck cannot spread a "
            "wheel, as at an open joint or a free edge, support that edge or check its shear "
            "separately. A thicker deck raises the index.",
            "warn",
        )
    if not met:
        yield doc.Paragraph(
            f"To raise the index of {least.state.title.lower()}: {advice(least.state.id)} Or "
            "replace the assumed statistics, if you have your own.",
            "warn",
        )
    yield from (doc.Paragraph(warning, "warn") for warning in result.warnings)
    if result.chosen:
        yield doc.Paragraph("The file leaves choices open, so the member was designed first:")
        yield doc.Facts(
            [
                (key, ", ".join(value) if isinstance(value, list) else str(value))
                for key, value in result.chosen.items()
            ]
        )


def _indices(result: Reliability) -> Iterator[doc.Block]:
    rows: list[list[doc.Cell]] = []
    for finding in result.limit_states:
        sampled, met = finding.estimate.sampled, finding.index >= result.target
        badge = doc.Badge("meets", "pass") if met else doc.Badge("under", "warn")
        rows.append(
            [
                _title(finding) + (f" ({finding.state.where})" if finding.state.where else ""),
                _index(finding.index),
                f"{sampled.index_error:.3f}" if sampled else "",
                _index(finding.estimate.form.index),
                _probability(finding),
                badge if finding.state.checked else doc.Badge(badge.text, "plain"),
            ]
        )
    columns = ("Limit state", "Index", "Standard error", "By FORM", "Probability", "Target")
    caption = f"Reliability, from {result.samples:,} samples each with seed {result.seed}"
    yield doc.Table(columns, rows, "lrrrrl", caption)
    if not all(finding.state.checked for finding in result.limit_states):
        yield doc.Paragraph(
            "* For information. It is not a code check in a deck that acts as a slab, and the "
            "width that carries a wheel's shear is assumed."
        )
    others = [f.index_on_all_slabs for f in result.limit_states if f.index_on_all_slabs is not None]
    if others:
        yield doc.Paragraph(
            "Punching takes its model error from the few slabs tested under a patch of a wheel's "
            "size. With every slab, some probably at edge columns, its index would be "
            f"{_index(min(others))}.",
            "warn" if min(others) < result.target else "plain",
        )


def _factors(result: Reliability) -> doc.Table:
    rows = [
        [
            _title(f),
            doc.format_ratio(f.state.factored / (f.state.phi * f.state.nominal)),
            f"{f.state.phi:.2f}",
            _index(f.index_at_limit),
            "none" if f.phi_for_target is None else f"{f.phi_for_target:.2f}",
        ]
        for f in result.limit_states
    ]
    wanted = f"phi for index {result.target:g}"
    columns = ("Limit state", "Ratio now", "Standard's phi", "Index at ratio 1", wanted)
    return doc.Table(
        columns, rows, caption="Resistance factor, with the loads scaled to use it all"
    )


def _ruptures(result: Reliability) -> Iterator[doc.Block]:
    rows = [
        [f.state.title, _chance(f.rupture.aged), _chance(f.rupture.new)]
        for f in result.limit_states
        if f.rupture and "overload" not in f.state.loads
    ]
    if rows:
        caption = "Chance of rupture before crushing"
        yield doc.Table(
            ("Section, if loaded to failure", "Aged bars", "New bars"), rows, "", caption
        )


def _drivers(result: Reliability) -> doc.Table:
    rows = [
        [
            _title(finding),
            "; ".join(
                f"{result.statistics[name].title} {share:.0%}"
                for name, share in list(finding.importance.items())[:3]
                if share >= _LEAST_SHARE
            ),
        ]
        for finding in result.limit_states
    ]
    return doc.Table(("Limit state", "Share of the variance"), rows, "ll", "What matters most")


def statistic_cells(each: Factor | Depth, units: System) -> list[str]:
    """Its distribution, its mean and its scatter."""
    if isinstance(each, Depth):
        mean, deviation = (LENGTH.show(x, units, 2) for x in (each.mean, each.deviation))
        return [each.distribution, f"{'+' * (each.mean >= 0)}{mean}", f"sd {deviation}"]
    distribution = each.distribution.replace("gumbel", "Gumbel") if each.cov else "fixed"
    return [distribution, f"{each.bias:.2f}", f"{each.cov:.2f}"]


def _statistics_lines(result: Reliability, units: System) -> doc.Facts:
    """A table's sources would not fit a narrow terminal."""
    pairs = []
    for each in result.statistics.values():
        distribution, mean, scatter = statistic_cells(each, units)
        numbers = f"{mean}, {scatter}" if isinstance(each, Depth) else f"bias {mean}, COV {scatter}"
        pairs.append((each.title, f"{numbers}, {distribution}. {each.source}"))
    return doc.Facts(pairs)


def _statistics_table(result: Reliability, units: System) -> doc.Table:
    rows: list[list[doc.Cell]] = [
        [
            each.title,
            *statistic_cells(each, units),
            doc.Badge(each.basis, _BASES[each.basis]),
            each.source,
        ]
        for each in result.statistics.values()
    ]
    columns = ("Variable", "Distribution", "Bias", "COV", "Basis", "Source")
    return doc.Table(columns, rows, "llrrll")


def _basis(result: Reliability, statistics: doc.Block) -> Iterator[doc.Block]:
    yield doc.Heading("Statistics, of the real value over the nominal one")
    yield statistics
    yield doc.Heading("Assumptions")
    yield doc.Bullets(result.assumptions)


def summary(result: Reliability, units: System) -> Iterator[doc.Block]:
    yield title_block.heading(result.member)
    yield from _verdict(result)
    yield from _indices(result)
    yield _factors(result)
    yield from _ruptures(result)
    yield _drivers(result)
    yield from _basis(result, _statistics_lines(result, units))


def _loads(result: Reliability, units: System) -> doc.Table:
    rows = []
    for finding in result.limit_states:
        state, loads = finding.state, finding.state.loads
        live = loads.get("overload", loads.get("live", 0.0))
        values = loads.get("dead", 0.0), loads.get("surfacing", 0.0), live
        numbers = (
            format_number(state.kind.convert(value / state.width, units))
            for value in (*values, state.factored, state.nominal)
        )
        rows.append([_title(finding), state.kind.unit(units), *numbers])
    columns = ("Limit state", "Unit", "Dead", "Surfacing", "Live", "Factored", "Nominal strength")
    return doc.Table(columns, rows, "llrrrrr", "Nominal load effects and strengths, as checked")


def _design_point(result: Reliability) -> doc.Table:
    least = result.governing
    rows = [
        [result.statistics[name].title, f"{least.design_point[name]:.2f}", f"{share:.0%}"]
        for name, share in least.importance.items()
        if share > 0
    ]
    mode = f", by {least.mode}" if least.mode not in (least.state.topic, "steel") else ""
    caption = f"The likeliest failure: {least.state.title}{mode}"
    return doc.Table(
        ("Variable", "Over its nominal value", "Share of the variance"), rows, "", caption
    )


def document(result: Reliability, units: System) -> doc.Document:
    member = result.member
    blocks = [
        *_verdict(result),
        doc.Heading("Indices and resistance factors"),
        *_indices(result),
        doc.Figure(partial(_plot_indices, result), "Each index against the target."),
        _factors(result),
        *_ruptures(result),
        doc.Heading("What matters most"),
        doc.Figure(
            partial(_plot_shares, result),
            "Each variable's share of the variance, in percent, in the likeliest mode of failure.",
        ),
        _design_point(result),
        _loads(result, units),
        *_basis(result, _statistics_table(result, units)),
    ]
    facts = title_block.study_facts(member)
    subtitle = f"Reliability: {member.standard.title}"
    return doc.Document(member.title or "Reliability", subtitle, blocks, facts)


@plots.svg
def _plot_indices(result: Reliability) -> "Figure":
    findings = result.limit_states
    figure = plots.new_figure(0.8 + 0.2 * len(findings))
    axes, rows = figure.subplots(), range(len(findings))

    def within(index: float) -> float:
        return max(min(index, GREATEST_INDEX), -GREATEST_INDEX)

    axes.barh(rows, [within(f.index) for f in findings], 0.6, label="as built")
    at_limit = [within(f.index_at_limit) for f in findings]
    axes.plot(at_limit, rows, "D", mfc="white", mec=plots.INK, ms=4, label="loaded to a ratio of 1")
    axes.axvline(result.target, color=plots.COLOURS[1], linestyle="--", label="target")
    axes.set_yticks(rows, map(_title, findings))
    axes.set_xlabel("Reliability index")
    axes.invert_yaxis()
    axes.grid(True, axis="x")
    figure.legend(loc="outside upper right", ncols=3)
    return figure


@plots.svg
def _plot_shares(result: Reliability) -> "Figure":
    findings = result.limit_states
    names = [
        name
        for name in result.statistics
        if any(f.importance.get(name, 0) >= _LEAST_SHARE for f in findings)
    ]
    shares = [[finding.importance.get(name, 0.0) for name in names] for finding in findings]
    figure = plots.new_figure(1.2 + 0.2 * len(findings))
    axes = figure.subplots()
    axes.pcolormesh(shares, cmap="Blues", vmin=0, vmax=1, edgecolors="white")
    for row, line in enumerate(shares):
        for column, share in enumerate(line):
            text = f"{100 * share:.0f}" if share >= _LEAST_SHARE else ""
            colour = "white" if share > 0.55 else plots.INK
            axes.text(column + 0.5, row + 0.5, text, ha="center", va="center", color=colour)
    titles = [result.statistics[name].title for name in names]
    axes.set_xticks([n + 0.5 for n in range(len(names))], titles, rotation=30, ha="right")
    axes.set_yticks([n + 0.5 for n in range(len(findings))], map(_title, findings))
    axes.invert_yaxis()
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    return figure
