"""Design vehicles as a transverse strip sees them: one axle of two wheels."""

from dataclasses import dataclass, replace

from fiberdeck.formula import Mark, Source
from fiberdeck.references import AASHTO_LRFD, BOYD, NZTA
from fiberdeck.units import FOOT, INCH, KIP, POUND

PEDESTRIAN_PRESSURE = 75 * POUND / FOOT**2


@dataclass(frozen=True)
class Vehicle:
    """``lane`` is the least distance between the centres of vehicles side by side.

    ``presence`` holds the factor for one, two and more vehicles abreast; no more are tried.
    ``clearance`` is the least distance from a wheel's centre to the barrier, and
    ``overhang_clearance`` the same for the design of the overhang.
    """

    name: str
    source: Source
    wheel: float
    gauge: float
    lane: float
    patch_across: float
    patch_along: float
    impact: float
    presence: tuple[float, ...]
    clearance: float
    overhang_clearance: float
    pressure: float = 0.0
    tandem: tuple[float, float] | None = None
    """The wheel load and the axle spacing of the tandem that goes with it."""
    overload: "Vehicle | None" = None

    @property
    def roadway(self) -> float:
        """The width in which it can stand."""
        return self.gauge + 2 * max(self.clearance, self.overhang_clearance)


HL_93 = Vehicle(
    "HL-93",
    AASHTO_LRFD.at("", Mark.SECONDARY),
    wheel=16 * KIP,
    gauge=6 * FOOT,
    lane=10 * FOOT,
    patch_across=20 * INCH,
    patch_along=10 * INCH,
    impact=0.33,
    presence=(1.2, 1.0, 0.85, 0.65),
    clearance=2 * FOOT,
    overhang_clearance=1 * FOOT,
    tandem=(12.5 * KIP, 4 * FOOT),
)
HS_20 = replace(
    HL_93,
    name="HS20",
    source=BOYD.at("section 6.2.1", Mark.PRINTED),
    impact=0.3,
    presence=(1.0, 1.0),
    tandem=None,
)
_HN = Vehicle(
    "HN",
    NZTA.at("", Mark.PRINTED),
    wheel=60e3,
    gauge=1800,
    lane=3000,
    patch_across=500,
    patch_along=200,
    impact=0.3,
    presence=(1.0, 1.0, 1.0),
    clearance=600,
    overhang_clearance=250,
    pressure=3.5e-3,
)
_HO = replace(
    _HN,
    name="HO",
    wheel=120e3,
    gauge=2100,
    patch_across=900,
    patch_along=600,
    clearance=450,
    overhang_clearance=450,
)
HN_HO_72 = replace(_HN, overload=_HO)

VEHICLES = {"hl-93": HL_93, "hs20": HS_20, "hn-ho-72": HN_HO_72}
