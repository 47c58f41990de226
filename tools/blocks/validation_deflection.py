"""Every deflection method against four sets of tests, and the fit of our own."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
from python_calamine import CalamineWorkbook

from blocks import public_data, table
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.member import TITLES
from fiberdeck.studies.tested_members import (
    TestedMember,
    boyd_beams,
    canterbury_slabs,
    liu_panels,
    two_point_bending,
)

LEVELS = (0.3, 0.5, 0.7)
"""The parts of its peak load at which a curve is read."""
GRID = ((0.6, 0.7, 0.8, 0.9, 1.0), (0, 100e-6, 200e-6, 400e-6), (0.1, 0.2, 0.3))
"""The values tried for the strength left, the shrinkage and the initially cracked share."""


def _curve(file: str, name: str, section: Section, span: float, shear_span: float) -> TestedMember:
    book = CalamineWorkbook.from_path(public_data(f"deflection-curves/{file}"))
    headings, *rows = book.get_sheet_by_index(0).to_python()
    columns = [headings.index(f"{name}_{what}") for what in ("load", "deflection")]
    pairs = [[float(row[c]) for c in columns] for row in rows if row[columns[0]] != ""]
    load, deflection = np.array(pairs).T
    rising = slice(load.argmax() + 1)
    load = 1e3 * np.maximum.accumulate(load[rising])
    readings = [(P, np.interp(P, load, deflection[rising])) for P in load[-1] * np.array(LEVELS)]
    return TestedMember(name, two_point_bending(section, span, shear_span), readings)


def public_curves() -> Iterator[TestedMember]:
    """The specimens' properties stand in the text that comes with the curves."""
    text = public_data("deflection-curves/SOURCE.md").read_text(encoding="utf-8")
    listed = re.sub(r" \(.*?\)", "", re.search(r"ffu: (.*)\.", text)[1])
    strengths = dict(entry.split() for entry in listed.split(", "))
    for line in re.findall(r"^\| (\w+\.xlsx .*)\|$", text, re.M):
        file, name, *numbers = (cell.strip() for cell in line.split("|"))
        b, h, d, A_f, E_f, fc, L, a = map(float, numbers[:8])
        f_fu = next(float(value) for start, value in strengths.items() if name.startswith(start))
        bars = [Layer.frp(d, A_f, E_f, f_fu)]
        yield _curve(file, name, Section.rectangle(b, h, Concrete(fc, law="hognestad"), bars), L, a)
    hybrid = re.findall(r"\d+(?:\.\d+)?", re.search(r"^Hybrid Qu B3.*?: (.*)", text, re.M)[1])
    b, h, d, n_f, d_f, E_f, f_fu, n_s, d_s, f_y, n_top, d_top, fc, L, a = map(float, hybrid)
    bars = [
        Layer.frp(d, n_f * np.pi * d_f**2 / 4, 1e3 * E_f, f_fu),
        Layer.steel(d, n_s * np.pi * d_s**2 / 4, 200e3, f_y),
        Layer.steel(h - d, n_top * np.pi * d_top**2 / 4, 200e3, f_y),
    ]
    section = Section.rectangle(b, h, Concrete(fc, law="hognestad"), bars)
    yield _curve("Qu2009.xlsx", "B3", section, L, a)


@cache
def programmes() -> dict[str, list[TestedMember]]:
    """The tests, with only their readings below the yield of any steel.

    Liu's deflections at failure are not used: the panels failed in shear, and the dissertation's
    chapters give two different sets. The public curves' four steel controls have no properties.
    """
    sources = {
        "Liu": liu_panels,
        "Boyd": boyd_beams,
        "Canterbury": canterbury_slabs,
        "Curves": public_curves,
    }
    return {
        name: [
            replace(test, readings=[r for r in test.readings if not test.member.yielded(r[0])[0]])
            for test in source()
            if test.readings
        ]
        for name, source in sources.items()
    }


def _errors(member, readings, method: str) -> np.ndarray:
    load, measured = np.array(readings).T
    return np.log(measured / member.deflections(method, load))


def log_errors(method: str) -> dict[str, np.ndarray]:
    """The logarithm of measured over predicted, for each reading of each programme."""
    return {
        name: np.concatenate([_errors(test.member, test.readings, method) for test in tests])
        for name, tests in programmes().items()
    }


def _with_parameters() -> dict[tuple[float, ...], dict[str, np.ndarray]]:
    """The absolute errors of our method at each point of the grid."""

    @cache
    def errors(name: str, index: int, left: float, shrinkage: float, share: float) -> np.ndarray:
        test = programmes()[name][index]
        condition = own.Condition(share, shrinkage=shrinkage, strength_left=left)
        return np.abs(_errors(replace(test.member, condition=condition), test.readings, own.ID))

    return {
        (left, shrinkage, share): {
            name: np.concatenate(
                [
                    errors(name, i, left, shrinkage, share * bool(t.member.condition.initial_share))
                    for i, t in enumerate(tests)
                ]
            )
            for name, tests in programmes().items()
        }
        for left, shrinkage, share in product(*GRID)
    }


def _overall(errors: dict[str, np.ndarray], without: str = "") -> float:
    return float(np.abs(np.concatenate([e for n, e in errors.items() if n != without])).mean())


def _scores(errors: dict[str, dict[str, np.ndarray]], held_out: dict[str, np.ndarray]) -> str:
    names = list(programmes())
    best = {name: min(np.abs(of[name]).mean() for of in errors.values()) for name in names}

    def cell(found: np.ndarray, name: str) -> str:
        text = f"{np.abs(found).mean():.2f} ({np.exp(found.mean()):.2f})"
        return f"**{text}**" if np.abs(found).mean() == best[name] else text

    rows = [
        [f"`{method}`", *(cell(of[name], name) for name in names), f"{_overall(of):.2f}"]
        for method, of in sorted(errors.items(), key=lambda item: _overall(item[1]))
    ]
    apart = [*(f"{held_out[name].mean():.2f}" for name in names), f"{_overall(held_out):.2f}"]
    rows.append(["`fiberdeck`, fitted without that programme", *apart])
    counts = [f"{name}, {held_out[name].size} readings" for name in names]
    return table(["Method", *counts, "Overall"], rows)


def _losses(errors: dict[str, dict[str, np.ndarray]]) -> str:
    lost = [
        name
        for name in programmes()
        if min(errors, key=lambda method: np.abs(errors[method][name]).mean()) != own.ID
    ]
    return ", ".join(lost) or "no programme"


def service_limit() -> list[tuple[str, float, float, float, float]]:
    """For each of Liu's panels, over span/800: measured, ACI 440.1R-06, Liu's rule and ours."""
    rows = []
    for panel in liu_panels():
        (load, measured), limit = panel.readings[0], panel.member.lengths[0] / 800
        methods = ("aci-440.1r-06", "liu-2011", own.ID)
        predicted = (panel.member.deflections(method, load)[0] for method in methods)
        rows.append((panel.name.split()[1], *(x / limit for x in (measured, *predicted))))
    return rows


def _panels() -> str:
    rows = service_limit()
    methods = ["As measured", "By `aci-440.1r-06`", "By `liu-2011`", "By `fiberdeck`"]
    failing = (
        " and ".join(f"panel {row[0]} ({row[i]:.2f})" for row in rows if row[i] > 1) or "none"
        for i in range(1, len(methods) + 1)
    )
    return table(["Deflection", "Over the limit"], zip(methods, failing, strict=True))


def render() -> str:
    errors = {method: log_errors(method) for method in TITLES}
    grid = _with_parameters()
    held_out = {
        name: grid[min(grid, key=lambda point: _overall(grid[point], name))][name]
        for name in programmes()
    }
    fitted = min(grid, key=lambda point: _overall(grid[point]))
    levels = ", ".join(f"{level:.0%}" for level in LEVELS)
    return f"""
## Deflection

Each cell is the mean absolute value of ln(measured / predicted), where 0.1 is about 10%. In
brackets is the geometric mean of measured over predicted: above 1, the method underestimates. The
best of a column is bold, and Overall weighs every reading alike.

{_scores(errors, held_out)}

Our method loses to a published one on these programmes: {_losses(errors)}. Its three parameters
were chosen on these same tests, which flatters it, as Liu's panels flatter Liu's rule. **On unlike
members, expect the last row**, where each programme is predicted with whichever of {len(grid)} sets
of round values suits the other three. The best set for all four scores
{_overall(grid[fitted]):.2f} with {fitted[1] * 1e6:g} microstrain of shrinkage, but we chose one
that keeps the bars' restraint of shrinkage in the method. Apart from Liu's panels, only one beam
had initial cracks.

Every method has self-weight, the computed cracking moment and all layers of bars. Readings at which
steel yields are left out.

- **Liu**: 17 initially cracked GFRP panels at the service moment. They stood on elastomeric pads,
  whose movement may not have been taken off.
- **Boyd**: 13 beams with steel in tension, at the peak of each new load level. The methods written
  for FRP are outside their range here.
- **Canterbury**: three GFRP slabs at 170, 250 and 400 kN, and three steel ones at 170 kN. The
  GFRP slabs cracked at under half the computed load and deflected more than a fully cracked
  section, so every method underestimates them on average.
- **Curves**: seven FRP members and one hybrid, at {levels} of the peak load,
  from Almusallam (1997), Qu et al. (2009), Ahmed et al. (2019) and El Ghadioui et al. (2020),
  as collected by the BMCS Group in `bmcs_beam`. The points appear to be read from figures, and were
  not checked against the papers. The hybrid's top cover is assumed.

These of Liu's panels exceed span/800 at the service moment, by the ratios in brackets.

{_panels()}
"""
