"""From an equation to a model: its parameters are found in a table of specimens by their names."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from fiberdeck.formula import Formula, Value
from fiberdeck.models.registry import Limit, Model
from fiberdeck.models.shear.standards import aashto_shear_depth, aci_size_factor
from fiberdeck.models.specimens import Specimens
from fiberdeck.models.variables import density_factor, neutral_axis

Symbol: TypeAlias = tuple[tuple[str, ...], Callable[[Specimens], Value]]
"""The columns that a symbol needs, and how it follows from them."""

SHEAR_DEPTH_REMARK = (
    "dv is the greater of 0.9 d and 0.72 h; a design check also counts the lever arm."
)

_SYMBOLS: dict[str, Symbol] = {
    "d": (("d",), lambda s: s["d"]),
    "fc": (("fc",), lambda s: s["fc"]),
    "rho": (("rho",), lambda s: s["rho"]),
    "E_f": (("Ef",), lambda s: s["Ef"]),
    "k": (("rho", "Ef", "Ec"), neutral_axis),
    "d_v": (("d",), lambda s: aashto_shear_depth(s["d"], np.nan_to_num(s["h"]))),
    "lambda_s": (("d",), lambda s: aci_size_factor(s["d"])),
    "lambda_": ((), density_factor),
}
_OPTIONAL = {"d_v": "h", "lambda_": "concrete"}


class Binder:
    """The symbols of one kind of prediction. A parameter that is not one keeps its default."""

    def __init__(self, symbols: Mapping[str, Symbol]) -> None:
        self._symbols = _SYMBOLS | dict(symbols)

    def __call__(self, equation: Formula[...]) -> Callable[..., Value]:
        """A function of the specimens, and of any symbols that the caller works out itself."""
        return partial(self._evaluate, equation)

    def needs(self, equation: Formula[...]) -> tuple[str, ...]:
        symbols = (self._symbols[name] for name in self._names(equation))
        return tuple(dict.fromkeys(column for columns, _ in symbols for column in columns))

    def model(
        self,
        name: str,
        kind: str,
        title: str,
        equation: Formula[...],
        limits: tuple[Limit, ...],
        **more: Any,
    ) -> Model:
        """The model of an equation. ``more`` adds to, or replaces, what follows from it."""
        found: dict[str, Any] = {
            "source": equation.source,
            "compute": self(equation),
            "needs": self.needs(equation),
            "uses": tuple(_OPTIONAL[name] for name in equation.measures if name in _OPTIONAL),
        }
        return Model(name, kind, title, limits=limits, **(found | more))

    def _names(self, equation: Formula[...]) -> list[str]:
        return [name for name in equation.measures if name in self._symbols]

    def _evaluate(self, equation: Formula[...], s: Specimens, **known: Value) -> Value:
        names = self._names(equation)
        return equation(**{n: known[n] if n in known else self._symbols[n][1](s) for n in names})
