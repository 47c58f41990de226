"""A provision as a record: its id, its place in a standard, and its named factors and limits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from fiberdeck import units
from fiberdeck.formula.sources import Mark, Reference, Source
from fiberdeck.units import format_number


@dataclass(frozen=True)
class Factor:
    """A factor or a limit, in its source's unit.

    An amendment is plausible ``within`` two values: by default, a third and three times ours.
    """

    value: float
    about: str
    unit: str = ""
    within: tuple[float, float] | None = None

    @property
    def size(self) -> float:
        return units.unit(self.unit).size if self.unit else 1.0

    @property
    def limits(self) -> tuple[float, float]:
        return self.within or (self.value / 3, self.value * 3)

    @property
    def is_fixed(self) -> bool:
        return self.limits[0] == self.limits[1]

    def written(self, value: float | None = None, digits: int = 6) -> float | str:
        """Ours, or a value in N and mm, as a profile would give it."""
        number = format_number(self.value if value is None else value / self.size, digits)
        return f"{number} {self.unit}" if self.unit else float(number)


def share(value: float, about: str) -> Factor:
    """A factor that cannot exceed 1, such as a resistance factor."""
    return Factor(value, about, within=(min(0.1, value / 3), 1))


def fixed(value: float, about: str, unit: str = "") -> Factor:
    """A value that a method is built on, and that a profile cannot amend."""
    return Factor(value, about, unit, (value, value))


class Setting(float):
    """A factor's value in N and mm. It remembers its provision, so that a check can name it."""

    provision: "Provision"
    name: str


@dataclass(frozen=True)
class Reading:
    """Another way to read a doubtful provision: as not applying, or with other values.

    ``factors`` are written as in a profile, and ``keys`` as in a design file.
    """

    words: str
    waived: bool = False
    factors: Mapping[str, float | str] = field(default_factory=dict)
    keys: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Provision(Source):
    """One rule of one edition.

    Its equations are the formulas that cite it, and those that it ``shares`` with others. ``rule``
    says what they do not. One that is a ``check`` can be waived. ``amended`` holds a profile's
    values, in N and mm.
    """

    id: str = ""
    title: str = field(default="", compare=False)
    rule: str = field(default="", compare=False, repr=False)
    factors: Mapping[str, Factor] = field(default_factory=dict, compare=False, repr=False)
    shares: Sequence[Any] = field(default=(), compare=False, repr=False)
    check: bool = field(default=False, compare=False, repr=False)
    readings: Sequence[Reading] = field(default=(), compare=False, repr=False)
    amended: Mapping[str, float] = field(default_factory=dict, compare=False, repr=False)

    def __hash__(self) -> int:
        return hash(self.id)

    @cached_property
    def settings(self) -> dict[str, Setting]:
        found = {}
        for name, factor in self.factors.items():
            setting = found[name] = Setting(self.amended.get(name, factor.value * factor.size))
            setting.provision, setting.name = self, name
        return found

    def __getitem__(self, name: str) -> Setting:
        return self.settings[name]


def provision(
    reference: Reference,
    name: str,
    title: str,
    article: str,
    mark: Mark,
    rule: str = "",
    *,
    shares: Sequence[Any] = (),
    check: bool = False,
    readings: Sequence[Reading] = (),
    **factors: Factor,
) -> Provision:
    """Declare a provision. Its id, which never changes, is the reference's and then ``name``."""
    id = f"{reference.id}.{name}"
    return Provision(reference, article, mark, id, title, rule, factors, shares, check, readings)


P, S, U, DOUBTFUL, A = Mark.PRINTED, Mark.SECONDARY, Mark.UNCONFIRMED, Mark.DOUBTFUL, Mark.ASSUMED
