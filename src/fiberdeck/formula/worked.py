"""The lines of a calculation, recovered from traced values."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from fiberdeck.formula.core import Formula, Traced, plain
from fiberdeck.formula.expression import Expr, lift
from fiberdeck.formula.measures import Measure, Value
from fiberdeck.formula.provisions import Provision, Setting
from fiberdeck.formula.sources import Source
from fiberdeck.units import Kind, System, Unit, format_number

_DIGITS = 4


@dataclass(frozen=True)
class Step:
    """One line: ``symbol = expression = the same with numbers = result``.

    ``digits`` is how many each substituted number needs for the line to give ``result`` by hand.
    ``converted`` is the result in the reader's unit where the equation works in another.
    """

    symbol: str
    expression: Expr | None
    result: str
    unit: str
    converted: tuple[str, str] | None = None
    digits: int = _DIGITS
    title: str = ""
    source: Source | None = None
    conditions: tuple[Expr, ...] = ()
    notes: tuple[str, ...] = ()


def lineage(values: Iterable[Value], seen: set[Traced] | None = None) -> list[Traced]:
    """Each traced value behind ``values`` once, in the order of calculation."""
    found: list[Traced] = []
    _visit(values, set() if seen is None else seen, found)
    return found


def _visit(values: Iterable[Value], seen: set[Traced], found: list[Traced]) -> None:
    for value in values:
        if isinstance(value, Traced) and value not in seen:
            seen.add(value)
            if value.formula:
                _visit(value.arguments.values(), seen, found)
            found.append(value)


def provisions_behind(values: Iterable[Value]) -> list[Provision]:
    """Each once. ``values`` may be traced values, settings, or provisions themselves."""
    found = list(values)
    for value in lineage(found):
        found += [value.source, *value.arguments.values(), *value.using]
    sources = (each.provision if type(each) is Setting else each for each in found)
    return list(dict.fromkeys(each for each in sources if type(each) is Provision))


def steps(values: Iterable[Value], system: System, seen: set[Traced] | None = None) -> list[Step]:
    """The lines that lead to ``values``. Those in ``seen`` are left out; the rest join it."""
    return [step for value in lineage(values, seen) for step in _lines(value, system)]


def _lines(traced: Traced, system: System) -> list[Step]:
    formula = traced.formula
    if formula is None:
        working = Measure(traced.kind).working_unit(system)
        number = format_number(traced.value / working.size)
        converted = _converted(traced.value, traced.kind, working, system)
        line = Step(traced.symbol, None, number, working.name, converted)
        return [replace(line, title=traced.title, source=traced.source)] if traced.title else []
    measures = formula.measures
    symbols = {
        name: Expr(
            "symbol",
            float(plain(value)) / measures[name].working_unit(system).size,
            symbol=value.symbol if isinstance(value, Traced) else name,
        )
        for name, value in traced.arguments.items()
    }
    tree = lift(formula.body(**symbols))
    worked = tree.value * measures["return"].working_unit(system).size
    if not math.isclose(worked, traced.value, rel_tol=1e-6, abs_tol=1e-9):
        raise ArithmeticError(f"{formula.body.__name__} does not hold in the units it declares")
    whole = Expr("let", tree.value, (tree,), traced.symbol, measures["return"])
    lines = [_line(part, system) for part in dict.fromkeys(_named_parts(whole))]
    notes = [note for outside, note in formula.outside(**traced.arguments) if outside]
    title = titled(traced.title, formula, system)
    lines[0] = replace(lines[0], title=title, source=traced.source)
    lines[-1] = replace(lines[-1], notes=tuple(notes))
    return lines


def titled(title: str, formula: Formula[...], system: System) -> str:
    """With the equation's own units, where they are not the reader's."""
    foreign = dict.fromkeys(
        measure.fixed
        for measure in formula.measures.values()
        if measure.fixed not in (None, "%", Measure(measure.kind).working_unit(system).name)
    )
    return f"{title} (in {', '.join(map(str, foreign))})" if foreign else title


def _converted(value: float, kind: Kind, working: Unit, system: System) -> tuple[str, str] | None:
    shown = kind.unit(system)
    return None if shown == working.name else (format_number(kind.convert(value, system)), shown)


def _named_parts(part: Expr) -> Iterator[Expr]:
    for node in part.operands[0].walk():
        if node.operation == "let":
            yield from _named_parts(node)
    yield part


def _line(part: Expr, system: System) -> Step:
    assert part.measure is not None
    tree, kind = part.operands[0], part.measure.kind
    working = part.measure.working_unit(system)
    return Step(
        part.symbol,
        tree,
        format_number(part.value),
        working.name,
        _converted(part.value * working.size, kind, working, system),
        _digits_needed(tree),
        conditions=tuple(node.operands[1] for node in tree.walk() if node.operation == "case"),
    )


def _digits_needed(tree: Expr) -> int:
    """The fewest digits with which the line comes within one unit of its last printed digit."""
    if tree.value == 0:
        return _DIGITS
    printed = float(format_number(tree.value))
    last_place = 10.0 ** (math.floor(math.log10(abs(printed))) - _DIGITS + 1)
    for digits in range(_DIGITS, 15):
        if abs(_by_hand(tree, digits) - printed) <= last_place:
            break
    return digits


def _by_hand(tree: Expr, digits: int) -> float:
    return tree.evaluate(lambda value: float(format_number(value, digits)))
