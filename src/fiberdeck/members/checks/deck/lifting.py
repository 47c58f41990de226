"""A precast panel lifted and carried: it must not crack in either direction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fiberdeck.codes.check import Limit, with_waivers
from fiberdeck.codes.deck_details import LIFTING, lifting_width
from fiberdeck.formula import Tracer, Value, formula, named, plain
from fiberdeck.formula.measures import Length, Moment, Pressure, Ratio, Span, Stress, UnitWeight
from fiberdeck.mechanics.beam import ContinuousBeam, uniform_loads
from fiberdeck.members.result import Amount, Group
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.references import MECHANICS
from fiberdeck.units import FORCE, INCH, LENGTH, RATIO, SPAN, STRESS, UNIT_WEIGHT

_HEAVIEST = "Maximum thickness, which gives the weight; the minimum gives the strength"


@formula("w_p", source=MECHANICS)
def _weight(w: UnitWeight, t: Length) -> Pressure:
    """Weight of the panel, per area."""
    return w * t


@formula("M_p", source=MECHANICS)
def _moment(C: Ratio, w_p: Pressure, L_t: Span, L: Span) -> Moment:
    """Maximum moment under the weight of the width or length that is carried."""
    return C * w_p * L_t * L**2


@formula("f_t", source=MECHANICS)
def _stress(I: Ratio, M_p: Moment, b_e: Length, t: Length) -> Stress:
    """Tension in the concrete, with impact."""
    return 6 * I * M_p / (b_e * t**2)


def _bending(length: float, supports: Sequence[float]) -> tuple[float, float]:
    """Under a uniform load w: the greatest moment over w L², and the greatest reaction over w."""
    response = ContinuousBeam(supports, length).under(uniform_loads(0, length))
    if response.reactions.min() < -1e-9 * length and len(supports) > 2:
        # A strap cannot pull down: it goes slack.
        slack = int(response.reactions.argmin())
        return _bending(length, [x for n, x in enumerate(supports) if n != slack])
    points = np.array(supports)
    # Between supports the moment is greatest where the shear is zero.
    peaks = np.clip(points + response.shear(points)[:, 0], 0, length)
    moments = response.moment(np.concatenate([points, peaks]))
    return float(np.abs(moments).max()) / length**2, float(response.reactions.max())


@lru_cache(maxsize=256)
def best_positions(length: float, count: int, step: float) -> tuple[float, ...]:
    """Evenly spaced straps, with the end distance that gives the least moment, to a ``step``."""

    def layout(inset: float) -> tuple[float, ...]:
        half = np.round(np.linspace(inset, length - inset, count)[: count // 2] / step) * step
        middle = [length / 2] * (count % 2)
        return tuple(float(x) for x in (*half, *middle, *(length - half[::-1])))

    layouts = {layout(share * length / (count - 0.2)) for share in np.linspace(0.3, 0.5, 81)}
    distinct = [each for each in sorted(layouts) if np.all(np.diff(each) > 0)]
    even = tuple(float(x) for x in (np.arange(count) + 0.5) * length / count)
    return min(distinct or [even], key=lambda supports: _bending(length, supports)[0])


def strap_positions(panel: Panel, count: int) -> tuple[float, ...]:
    return best_positions(panel.panel_length, count, INCH if panel.units == "us" else 10.0)


def lifting_points(panel: Panel) -> tuple[float, ...]:
    """Along the panel's length. Empty where design has yet to choose the straps."""
    lifting = panel.lifting
    if lifting.method == "hoops":
        return lifting.inset, panel.panel_length - lifting.inset
    if lifting.positions:
        return tuple(sorted(lifting.positions))
    # A check takes one step whatever the units, so that they cannot change its verdict.
    return best_positions(panel.panel_length, lifting.straps, INCH) if lifting.straps else ()


@dataclass(frozen=True)
class Lift:
    """A panel of this thickness, held at these points along its length."""

    panel: Panel
    thickness: float
    points: tuple[float, ...]
    note: Tracer

    @property
    def _thicknesses(self) -> tuple[float, ...]:
        return self.thickness, *self.panel.geometry.overhang_depths(self.thickness)

    def _directions(self, t: Value) -> dict[str, tuple[Value, Value]]:
        """The moment and the width that resists it."""
        panel, note, lifting = self.panel, self.note, self.panel.lifting
        length, width = note("L", panel.panel_length, SPAN), note("B", panel.panel.width, SPAN)
        hoops = lifting.method == "hoops"
        # A strap passes under the panel and pulls up at its edges.
        inset = lifting.inset if hoops else 0.0
        along, band = _bending(panel.panel_length, self.points)
        across, _ = _bending(panel.panel.width, (inset, panel.panel.width - inset))
        heaviest = t
        if max(self._thicknesses) > plain(t):
            heaviest = note("t", max(self._thicknesses), LENGTH, _HEAVIEST, LIFTING)
        weight = _weight(note("w", panel.unit_weight, UNIT_WEIGHT), heaviest)
        L_t = note(
            "L_t", band, SPAN, "Length whose weight the most loaded support takes", MECHANICS
        )
        title = "Moment coefficient of a beam on the lifting points"
        return {
            "length": (
                _moment(note("C", along, RATIO, title, MECHANICS), weight, width, length),
                panel.book(lifting_width, 2, t, width) if hoops else width,
            ),
            "width": (
                _moment(note("C", across, RATIO, title, MECHANICS), weight, L_t, width),
                panel.book(lifting_width, 1, t, L_t),
            ),
        }

    def group(self) -> Group:
        panel, lifting, limits = self.panel, self.panel.lifting, []
        t = self.note("t", min(self._thicknesses), LENGTH)
        directions = self._directions(t)
        for stage, strength, impact in (
            ("lifting", lifting.strength, lifting.impact),
            ("transport", lifting.transport_strength or lifting.strength, lifting.transport_impact),
        ):
            early = self.note("f'_ci", strength, STRESS)
            f_r = panel.standard.concrete.rupture_modulus(
                early, panel.concrete.type == "lightweight"
            )
            f_r = named(f_r, "f_r", f"Modulus of rupture in {stage}")
            for direction, (moment, width) in directions.items():
                title = f"Cracking in {stage}, along the {direction}"
                stress = _stress(impact, moment, width, t)
                limits.append(
                    Limit(
                        f"{stage}.{direction}",
                        title,
                        stress,
                        f_r,
                        STRESS,
                        LIFTING,
                        parts=("straps",),
                    )
                )
        return Group("Lifting and transport", with_waivers(panel.book, limits))

    def details(self) -> dict[str, Amount]:
        panel = self.panel
        whole = panel.panel_length > panel.geometry.width * panel.geometry.stretch - 1
        mean = panel.geometry.mean_thickness(self.thickness) if whole else max(self._thicknesses)
        weight = panel.unit_weight * mean * panel.panel_length * panel.panel.width
        name = "hoops" if panel.lifting.method == "hoops" else "strap"
        return {"weight.panel": Amount("Weight of a panel", plain(weight), FORCE)} | {
            f"position.lift_{n}": Amount(f"Position of {name} {n}, from the panel's end", x, SPAN)
            for n, x in enumerate(self.points, start=1)
        }
