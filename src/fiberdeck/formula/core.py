"""The `formula` decorator, and the traced values that remember how they were computed."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, update_wrapper
from typing import Any, Generic, ParamSpec, Protocol

import numpy as np

from fiberdeck.formula.expression import Expr
from fiberdeck.formula.linked import Linked, derived, number, operate
from fiberdeck.formula.measures import Measure, Value
from fiberdeck.formula.provisions import Provision, Setting
from fiberdeck.formula.sources import Source
from fiberdeck.records import changed
from fiberdeck.units import Kind, format_number

P = ParamSpec("P")
Range = tuple[float | None, float | None]
_SYMBOLIC = Expr, Linked
_NUMBERS = frozenset((float, int, np.float64, np.ndarray, Setting))


@dataclass(eq=False)
class Traced:
    """A value in N and mm, with the equation and the arguments that gave it.

    It has no arithmetic: a number in a report can only come from a `formula`. It can be compared.
    ``using`` holds the provisions and settings behind a value that an analysis gave.
    It is never changed, but a frozen record would be several times slower to make.
    """

    symbol: str
    value: float
    kind: Kind
    title: str = ""
    source: Source | None = None
    formula: "Formula[...] | None" = None
    arguments: Mapping[str, Value] = field(default_factory=dict, repr=False)
    using: Sequence[Value] = field(default=(), repr=False)

    __array_ufunc__ = None

    def __lt__(self, other: Value) -> bool:
        return bool(self.value < plain(other))

    def __le__(self, other: Value) -> bool:
        return bool(self.value <= plain(other))

    def __gt__(self, other: Value) -> bool:
        return bool(self.value > plain(other))

    def __ge__(self, other: Value) -> bool:
        return bool(self.value >= plain(other))


class Formula(Generic[P]):
    """An equation with its symbol, source, units and range of validity."""

    def __init__(
        self, body: Callable[P, Value], symbol: str, source: Source, valid: Mapping[str, Range]
    ) -> None:
        self.body = body
        self.symbol = symbol
        self.source = source
        self.valid = valid
        update_wrapper(self, body)

    def __reduce__(self) -> str:
        return self.body.__qualname__

    @cached_property
    def title(self) -> str:
        """The first line of the docstring, which heads the equation in a report."""
        return (self.body.__doc__ or "").strip().partition("\n")[0].rstrip(".")

    @cached_property
    def measures(self) -> dict[str, Measure]:
        """The measure of each parameter in order, then that of ``return``."""
        hints = inspect.get_annotations(self.body, eval_str=True)
        return {name: hint.__metadata__[0] for name, hint in hints.items()}

    @cached_property
    def parameters(self) -> list[str]:
        return list(self.measures)[:-1]

    @cached_property
    def _sizes(self) -> dict[str, float]:
        return {name: measure.size for name, measure in self.measures.items()}

    @cached_property
    def _converted(self) -> list[tuple[str, float]]:
        """The parameters whose unit is not ours, each with the size of that unit."""
        return [(name, self._sizes[name]) for name in self.parameters if self._sizes[name] != 1]

    @cached_property
    def _defaults(self) -> dict[str, Value]:
        """A parameter that is named like a factor of the equation's provision takes its value."""
        parameters = inspect.signature(self.body).parameters.values()
        own = {p.name: p.default for p in parameters if p.default is not p.empty}
        settings = self.source.settings if isinstance(self.source, Provision) else {}
        return own | {name: settings[name] for name in self.parameters if name in settings}

    def default(self, name: str) -> float:
        return float(self._defaults[name])

    def is_default(self, name: str, value: Value) -> bool:
        return self._defaults.get(name) is value

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Value:
        names = self.parameters
        if len(args) > len(names):
            raise TypeError(f"too many arguments for {self.body.__name__}")
        arguments = self._defaults.copy()
        arguments.update(zip(names, args, strict=False), **kwargs)
        numbers, tracing = arguments.copy(), False
        for name, value in arguments.items():
            if type(value) in _NUMBERS:
                continue
            if isinstance(value, Traced):
                numbers[name] = value = value.value
                tracing = True
            if type(value) not in _NUMBERS and isinstance(value, _SYMBOLIC):
                return self._linked(arguments)
        for name, size in self._converted:
            if name in numbers:
                numbers[name] = numbers[name] / size
        body: Callable[..., Value] = self.body
        result = body(**numbers)
        if (size := self._sizes["return"]) != 1:
            result = result * size
        if not tracing:
            return result
        kind = self.measures["return"].kind
        return Traced(self.symbol, float(result), kind, self.title, self.source, self, arguments)

    def _linked(self, arguments: dict[str, Value]) -> Value:
        if any(isinstance(value, Expr) for value in arguments.values()):
            raise TypeError("an equation cannot call another: compose them outside")
        call: Callable[..., Value] = self
        with np.errstate(all="ignore"):
            result = call(**{name: number(value) for name, value in arguments.items()})
        value = derived(self, result, tuple(arguments[name] for name in self.parameters))
        if not any(isinstance(each, Traced) for each in arguments.values()):
            return value
        kind = self.measures["return"].kind
        value.label = Traced(self.symbol, value, kind, self.title, self.source, self, arguments)
        return value.label

    def outside(self, **arguments: Value) -> Iterator[tuple[Value, str]]:
        """For each stated range: where the arguments leave it, and a note that says so."""
        for name, (low, high) in self.valid.items():
            value = plain(arguments[name]) / self._sizes[name]
            below = low is not None and value < low - 1e-9 * abs(low)
            above = high is not None and value > high + 1e-9 * abs(high)
            yield below | above, f"{name} is outside the range of validity, {self.limits(name)}"

    def limits(self, name: str) -> str:
        """The range of validity of one parameter, in words."""
        low, high = (None if end is None else format_number(end) for end in self.valid[name])
        span = f"{low} to {high}" if low and high else f"at least {low}" if low else f"up to {high}"
        measure = self.measures[name]
        return f"{span} {measure.working_unit('si').name}".strip()


def formula(
    symbol: str, *, source: Source, valid: Mapping[str, Range] | None = None
) -> Callable[[Callable[P, Value]], Formula[P]]:
    """Declare an equation. ``valid`` is in its parameters' units; defaults are in N and mm."""
    return lambda body: Formula(body, symbol, source, valid or {})


def given(
    symbol: str,
    value: float,
    kind: Kind,
    title: str = "",
    source: Source | None = None,
    using: Sequence[Value] = (),
) -> Traced:
    """Start a trace. With a title, the value gets a line of its own in the calculation."""
    using = (*using, value) if isinstance(value, Setting) else using
    return Traced(symbol, float(value), kind, title, source, using=using)


def plain(value: Value) -> Value:
    """The number or array behind a value that may be traced."""
    return value.value if isinstance(value, Traced) else value


def named(value: Value, symbol: str, title: str = "", source: Source | None = None) -> Value:
    """The result of a general equation under the name, and the source, that it has here."""
    if not isinstance(value, Traced):
        return value
    return changed(value, symbol=symbol, title=title or value.title, source=source or value.source)


def select(condition: Any, if_true: Value, if_false: Value) -> Value:
    """Choose between the results of two equations, element by element for arrays."""
    if isinstance(condition, Linked):
        return _either(condition, if_true, if_false)
    if not getattr(condition, "ndim", 0):
        return if_true if condition else if_false
    return np.where(condition, if_true, if_false)


def _either(condition: Linked, *branches: Value) -> Value:
    value = operate("if", condition, *branches)
    known = next((each for each in branches if isinstance(each, Traced)), None)
    if known is None:
        return value
    value.label = Traced(known.symbol, value, known.kind, "Whichever governs")
    return value.label


class Tracer(Protocol):
    """`traced` for a report, `untraced` for a search, or `linking` for a workbook."""

    def __call__(
        self,
        symbol: str,
        value: Value,
        kind: Kind,
        title: str = "",
        source: Source | None = None,
        using: Sequence[Value] = (),
    ) -> Value: ...


def untraced(
    symbol: str,
    value: Value,
    kind: Kind,
    title: str = "",
    source: Source | None = None,
    using: Sequence[Value] = (),
) -> Value:
    return value


def linking(
    symbol: str,
    value: Value,
    kind: Kind,
    title: str = "",
    source: Source | None = None,
    using: Sequence[Value] = (),
) -> Value:
    """Like `given`, but the value keeps what it knows of its origin."""
    found = Traced(symbol, value, kind, title, source, using=using)
    if isinstance(value, Linked) and value.label is None:
        value.label = found
    return found


traced: Tracer = given
