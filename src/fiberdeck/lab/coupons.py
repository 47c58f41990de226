"""One bar in a tensile test: whether its failure counts, and its chord modulus."""

import math
import re
from dataclasses import dataclass

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.formula import Mark, formula
from fiberdeck.formula.measures import Modulus, Ratio, Stress
from fiberdeck.lab.records import Array
from fiberdeck.references import CANTERBURY

CHORD = (0.001, 0.003)
_LATEST_START = 0.005
PLAUSIBLE_MODULUS = (10e3, 700e3)
STRAIGHT = 0.10
"""How far a reading may lie from the chord, as a share of the stress that the chord gains."""

_DENIED = re.compile(r"\b(no|without) (slip\w*|pull[- ]?out)( or (slip\w*|pull[- ]?out))?")
_FAULT = re.compile(
    r"pull|slip|grip|anchor|\btabs?\b|jaw|bond|grout|invalid|discard|exclude|reject"
)
_INVALID = re.compile(rf"{_FAULT.pattern}|\bno[nt]?\b")
_VALID = re.compile(
    r"ruptur|fractur|split|broom|br[eo]a?k|delaminat|explosi|tensi|ga[u]?ge|\b(valid|ok|good|yes)\b"
)


@dataclass(frozen=True, eq=False)
class Coupon:
    """A tested bar, in N and mm, with NaN for what is not known.

    ``set_aside`` is the reason why it does not count. ``curve`` is strain and stress, from a raw
    record.
    """

    name: str
    strength: float
    modulus: float = math.nan
    area: float = math.nan
    product: str = ""
    size: str = ""
    material: str = ""
    maker_strength: float = math.nan
    maker_modulus: float = math.nan
    set_aside: str = ""
    note: str = ""
    curve: tuple[Array, Array] | None = None


def mentions_a_fault(remark: str) -> bool:
    """Whether free text speaks of a test that may not count."""
    return bool(_FAULT.search(_DENIED.sub("", remark.lower())))


def is_valid_failure(description: str) -> bool:
    """Whether a failure so described is one of the bar itself. A blank counts as one."""
    words = _DENIED.sub("", description.lower())
    if _INVALID.search(words):
        return False
    if _VALID.search(words) or not words.strip():
        return True
    raise bad_input(
        "",
        f'"{description}" is not a known kind of failure.',
        'Write "rupture" for a valid test, or "pull-out", "slip", "grip" or "invalid".',
    )


@formula("E_f", source=CANTERBURY.at("Section 3.4", Mark.PRINTED))
def chord_slope(f_1: Stress, f_2: Stress, eps_1: Ratio, eps_2: Ratio) -> Modulus:
    """Chord modulus."""
    return (f_2 - f_1) / (eps_2 - eps_1)


def rising_curve(strain: Array, stress: Array) -> tuple[Array, Array]:
    """The readings up to the greatest stress, while the extensometer was read."""
    end = int(np.nanargmax(stress)) + 1
    read = np.isfinite(strain[:end] + stress[:end])
    return strain[:end][read], stress[:end][read]


def chord_modulus(strain: Array, stress: Array) -> tuple[float, str]:
    """The modulus between the first crossings of the chord's strains, or NaN; and any remark.

    Where a preload has taken the bar past the lower strain, the chord begins at the least reading.
    """
    if not strain.size:
        return math.nan, "No modulus: there are no strain readings."
    (low, high), remark = CHORD, ""
    preloaded = stress[np.argmin(strain)] > PLAUSIBLE_MODULUS[0] * strain.min()
    if preloaded and low * (1 + 1e-9) < strain.min() <= _LATEST_START:
        low, high = float(strain.min()), float(strain.min()) + high - low
        remark = (
            f"The readings start above a strain of {CHORD[0]}, so the modulus is the chord from "
            f"{low:.2g} to {high:.2g}."
        )
    past = np.flatnonzero(strain >= high * (1 - 1e-9))
    if not past.size:
        return math.nan, f"No modulus: the strain readings stop at {strain.max():.2g}."
    # A preload that was taken off again does not count: the chord starts at the last low reading.
    before = np.flatnonzero(strain[: past[0]] <= low * (1 + 1e-9))
    if not before.size:
        return math.nan, f"No modulus: the strain readings start above {low}."
    start, end = before[-1], past[0]
    f_1 = np.interp(low, strain[start : start + 2], stress[start : start + 2])
    f_2 = np.interp(high, strain[end - 1 : end + 1], stress[end - 1 : end + 1])
    modulus = float(chord_slope(f_1, f_2, low, high))
    gaps = stress[start + 1 : end] - f_1 - modulus * (strain[start + 1 : end] - low)
    if (np.abs(gaps) > STRAIGHT * (f_2 - f_1)).any():
        return math.nan, (
            f"No modulus: the curve is not straight between strains of {low:.2g} and {high:.2g}. "
            "The extensometer may have slipped."
        )
    if not PLAUSIBLE_MODULUS[0] <= modulus <= PLAUSIBLE_MODULUS[1]:
        return math.nan, (
            f"No modulus: {modulus / 1e3:.3g} GPa is implausible. "
            'Check the unit of the strain, such as "strain (%)", and the extensometer.'
        )
    return modulus, remark
