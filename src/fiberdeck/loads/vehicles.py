"""Design vehicles. A strip takes one axle of two wheels, and a plate all the axles."""

from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from fiberdeck.formula import Source
from fiberdeck.formula.provisions import DOUBTFUL, A, Factor, P, Reading, S, U, fixed, provision
from fiberdeck.references import AASHTO_LRFD, BOYD, CSA_S6, EN_1991_2, NZTA, OURS

_IMPACT, _PRESENCE, _CLEAR = (0, 1), (0.3, 2), (0, 6)

TRUCK = provision(
    AASHTO_LRFD,
    "hl-93",
    "HL-93 on a deck",
    "",
    S,
    "One axle of the truck. The tandem is tried in one-way shear. There is no lane load.",
    P=Factor(16, "Wheel load of the truck", "kip"),
    gauge=Factor(6, "Between the wheels of an axle", "ft", (4, 8)),
    lane=Factor(10, "Between the centres of trucks side by side", "ft", (9, 14)),
    c_1=Factor(20, "Tyre patch, across the traffic", "in"),
    c_2=Factor(10, "Tyre patch, along the traffic", "in"),
    e_overhang=Factor(1, "From a wheel's centre to the barrier, for the overhang", "ft", _CLEAR),
    P_tandem=Factor(12.5, "Wheel load of the tandem", "kip"),
    s_tandem=Factor(4, "Between the axles of the tandem", "ft"),
)
AXLES = provision(
    AASHTO_LRFD,
    "hl-93-axles",
    "Axles of the truck on a plate",
    "",
    U,
    "A plate takes the whole truck, with its last axle at x_3 or at x_max, or else the tandem. The "
    "fatigue truck has it at x_max. HS20 has the same axles.",
    k_1=fixed(0.25, "Load of the front axle, over that of the others"),
    x_2=fixed(14, "From the front axle to the second", "ft"),
    x_3=fixed(28, "Minimum distance to the last axle", "ft"),
    x_max=fixed(44, "Maximum distance to the last axle", "ft"),
)
WHEEL_CLEARANCE = provision(
    AASHTO_LRFD,
    "wheel-clearance",
    "Distance from a wheel to the barrier",
    "",
    U,
    "Except for the design of the overhang, a wheel's centre stays e from the barrier's face.",
    e=Factor(2, "From a wheel's centre to the barrier", "ft", _CLEAR),
)
IMPACT = provision(
    AASHTO_LRFD,
    "impact",
    "Dynamic load allowance",
    "",
    S,
    "Wheel loads are multiplied by 1 + IM.",
    IM=Factor(0.33, "At strength and service", within=_IMPACT),
    IM_fat=Factor(0.15, "In fatigue", within=_IMPACT),
)
PRESENCE = provision(
    AASHTO_LRFD,
    "multiple-presence",
    "Multiple presence",
    "",
    S,
    "The worst of one to four trucks abreast governs. Fatigue takes one truck and no factor.",
    m_1=Factor(1.2, "One truck", within=_PRESENCE),
    m_2=Factor(1.0, "Two trucks", within=_PRESENCE),
    m_3=Factor(0.85, "Three trucks", within=_PRESENCE),
    m_4=Factor(0.65, "Four trucks", within=_PRESENCE),
)
PEDESTRIANS = provision(
    AASHTO_LRFD,
    "pedestrians",
    "Loads on a sidewalk",
    "",
    U,
    "Pedestrians count as one loaded lane with the traffic. Unless a crashworthy barrier shields "
    "the sidewalk, a truck also stands on it, without them.",
    q=Factor(75, "Pedestrian load", "psf"),
)
HS20 = provision(
    BOYD,
    "hs20",
    "HS20 on a deck",
    "section 6.2.1",
    P,
    "One or two trucks with the wheels and the clearances of HL-93, and no multiple presence "
    "factor.",
    P=Factor(16, "Wheel load", "kip"),
    I=Factor(0.3, "Impact", within=_IMPACT),
)
HN = provision(
    NZTA,
    "hn",
    "HN loading",
    "",
    P,
    "The wheels act with the uniform load, both times 1 + I.",
    P=Factor(60, "Wheel load", "kN"),
    q=Factor(3.5, "Uniform load", "kPa"),
    c_1=Factor(500, "Contact area, across the traffic", "mm"),
    c_2=Factor(200, "Contact area, along the traffic", "mm"),
    I=Factor(0.3, "Dynamic load factor, less 1", within=_IMPACT),
)
HN_SPACING = provision(
    NZTA,
    "hn-spacing",
    "Spacing of HN wheels",
    "",
    U,
    "Up to three vehicles stand abreast, with no reduction.",
    gauge=Factor(1.8, "Between the wheels of an axle", "m", (1.2, 2.4)),
    lane=Factor(3, "Between the centres of vehicles side by side", "m", (2.7, 4.5)),
)
NZ_AXLES = provision(
    NZTA,
    "axles",
    "Axles of HN and HO on a plate",
    "",
    U,
    "A plate takes two equal axles of each vehicle.",
    x_2=fixed(5, "Between the axles", "m"),
)
HO = provision(
    NZTA,
    "ho",
    "HO loading",
    "",
    P,
    "One HO axle takes the place of one HN axle.",
    P=Factor(120, "Wheel load", "kN"),
)
HO_CONTACT = provision(
    NZTA,
    "ho-contact",
    "Spacing and contact area of HO wheels",
    "",
    DOUBTFUL,
    "The area sets the perimeter in punching.",
    readings=[
        Reading(
            "with the spacing and the contact area of HN",
            factors={"gauge": "1.8 m", "c_1": "500 mm", "c_2": "200 mm"},
        )
    ],
    gauge=Factor(2.1, "Between the wheels of the axle", "m", (1.2, 2.6)),
    c_1=Factor(900, "Contact area, across the traffic", "mm", (200, 1500)),
    c_2=Factor(600, "Contact area, along the traffic", "mm", (100, 1500)),
)
NZ_CLEARANCE = provision(
    OURS,
    "hn-ho-clearance",
    "Distance from an HN or HO wheel to the barrier",
    "",
    A,
    "A wheel's centre stays this far from the barrier's face.",
    e_HN=Factor(600, "HN", "mm", (0, 2000)),
    e_overhang=Factor(250, "HN, for the overhang", "mm", (0, 2000)),
    e_HO=Factor(450, "HO", "mm", (0, 2000)),
)

Axles: TypeAlias = tuple[tuple[float, float], ...]
"""The load of each axle's wheels, and its distance behind the first axle."""


class Train(NamedTuple):
    """The axles of a vehicle that travels one way."""

    name: str
    axles: Axles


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
    fatigue_impact: float = IMPACT["IM_fat"]
    axles: Axles = ((1.0, 0.0),)
    """With their loads as shares of ``wheel``, which is the heaviest."""
    stretched: Axles = ()
    """The same with the greatest spacings, where those vary."""

    def __hash__(self) -> int:
        return hash((self.name, self.wheel, self.impact))

    @property
    def trains(self) -> list[Train]:
        """Each arrangement of its axles, in each direction of travel that differs."""
        found = {}
        for axles in filter(None, (self.axles, self.stretched)):
            found[tuple((share * self.wheel, behind) for share, behind in axles)] = "truck"
        if self.tandem:
            found[(self.tandem[0], 0.0), self.tandem] = "tandem"
        for axles, name in list(found.items()):
            found[tuple((load, axles[-1][1] - behind) for load, behind in reversed(axles))] = name
        return [Train(name, axles) for axles, name in found.items()]

    @property
    def roadway(self) -> float:
        """The width in which it can stand."""
        return self.gauge + 2 * max(self.clearance, self.overhang_clearance)

    def settings(self, clearance: float) -> tuple[float, ...]:
        """What the effect of a row of these vehicles rests on, at this distance from a barrier."""
        return self.wheel, self.gauge, self.lane, clearance, *self.presence


HL_93 = Vehicle(
    "HL-93",
    TRUCK,
    wheel=TRUCK["P"],
    gauge=TRUCK["gauge"],
    lane=TRUCK["lane"],
    patch_across=TRUCK["c_1"],
    patch_along=TRUCK["c_2"],
    impact=IMPACT["IM"],
    presence=tuple(PRESENCE.settings.values()),
    clearance=WHEEL_CLEARANCE["e"],
    overhang_clearance=TRUCK["e_overhang"],
    tandem=(TRUCK["P_tandem"], TRUCK["s_tandem"]),
    axles=((AXLES["k_1"], 0.0), (1.0, AXLES["x_2"]), (1.0, AXLES["x_3"])),
    stretched=((AXLES["k_1"], 0.0), (1.0, AXLES["x_2"]), (1.0, AXLES["x_max"])),
)
HS_20 = replace(
    HL_93,
    name="HS20",
    source=HS20,
    wheel=HS20["P"],
    impact=HS20["I"],
    presence=(1.0, 1.0),
    tandem=None,
)
_HN = Vehicle(
    "HN",
    HN,
    wheel=HN["P"],
    gauge=HN_SPACING["gauge"],
    lane=HN_SPACING["lane"],
    patch_across=HN["c_1"],
    patch_along=HN["c_2"],
    impact=HN["I"],
    presence=(1.0, 1.0, 1.0),
    clearance=NZ_CLEARANCE["e_HN"],
    overhang_clearance=NZ_CLEARANCE["e_overhang"],
    pressure=HN["q"],
    axles=((1.0, 0.0), (1.0, NZ_AXLES["x_2"])),
)
_HO = replace(
    _HN,
    name="HO",
    source=HO,
    wheel=HO["P"],
    gauge=HO_CONTACT["gauge"],
    patch_across=HO_CONTACT["c_1"],
    patch_along=HO_CONTACT["c_2"],
    clearance=NZ_CLEARANCE["e_HO"],
    overhang_clearance=NZ_CLEARANCE["e_HO"],
)
HN_HO_72 = replace(_HN, overload=_HO)

CL_625_AXLES = provision(
    CSA_S6,
    "cl-625",
    "The CL-625 truck",
    "",
    S,
    "Axles of 50, 125, 125, 175 and 150 kN, at 3.6, 1.2, 6.6 and 6.6 m. The dynamic allowance for "
    "one axle, which is the greatest, is taken throughout.",
    P=fixed(87.5, "Wheel load of the heaviest axle", "kN"),
    I=Factor(0.4, "Dynamic load allowance", within=_IMPACT),
)
CL_625_WHEELS = provision(
    CSA_S6,
    "cl-625-wheels",
    "Spacing and contact area of CL-625 wheels",
    "",
    U,
    "The area sets the perimeter in punching.",
    gauge=Factor(1.8, "Between the wheels of an axle", "m", (1.2, 2.4)),
    c_1=Factor(600, "Contact area, across the traffic", "mm"),
    c_2=Factor(250, "Contact area, along the traffic", "mm"),
)
LM2_AXLE = provision(
    EN_1991_2,
    "load-model-2",
    "Load model 2",
    "",
    S,
    "One axle, with no national adjustment.",
    P=Factor(200, "Wheel load", "kN"),
    gauge=Factor(2, "Between the wheels", "m", (1.2, 2.6)),
)
LM2_WHEELS = provision(
    EN_1991_2,
    "load-model-2-wheels",
    "Contact area of load model 2",
    "",
    U,
    "The longer side lies across the traffic.",
    c_1=Factor(600, "Contact area, across the traffic", "mm"),
    c_2=Factor(350, "Contact area, along the traffic", "mm"),
)
PLACING = provision(
    OURS,
    "rating-vehicles",
    "Placing of CL-625 and of load model 2",
    "",
    A,
    "Up to three CL-625 trucks stand abreast, with no reduction. Load model 2 stands alone, and is "
    "taken to include its dynamic effect.",
    lane=Factor(3, "Between the centres of trucks side by side", "m", (2.7, 4.5)),
    e=Factor(600, "From a wheel's centre to the barrier", "mm", (0, 2000)),
    e_overhang=Factor(
        300, "From a wheel's centre to the barrier, for the overhang", "mm", (0, 2000)
    ),
)
_CL_625_TRAIN = (50, 0.0), (125, 3600.0), (125, 4800.0), (175, 11400.0), (150, 18000.0)
CL_625 = Vehicle(
    "CL-625",
    CL_625_AXLES,
    wheel=CL_625_AXLES["P"],
    gauge=CL_625_WHEELS["gauge"],
    lane=PLACING["lane"],
    patch_across=CL_625_WHEELS["c_1"],
    patch_along=CL_625_WHEELS["c_2"],
    impact=CL_625_AXLES["I"],
    presence=(1.0, 1.0, 1.0),
    clearance=PLACING["e"],
    overhang_clearance=PLACING["e_overhang"],
    tandem=(62.5e3, 1200.0),
    fatigue_impact=CL_625_AXLES["I"],
    axles=tuple((load / 175, behind) for load, behind in _CL_625_TRAIN),
)
LOAD_MODEL_2 = Vehicle(
    "Load model 2",
    LM2_AXLE,
    wheel=LM2_AXLE["P"],
    gauge=LM2_AXLE["gauge"],
    lane=PLACING["lane"],
    patch_across=LM2_WHEELS["c_1"],
    patch_along=LM2_WHEELS["c_2"],
    impact=0.0,
    presence=(1.0,),
    clearance=PLACING["e"],
    overhang_clearance=PLACING["e_overhang"],
    fatigue_impact=0.0,
)

VEHICLES = {
    "hl-93": HL_93,
    "hs20": HS_20,
    "hn-ho-72": HN_HO_72,
    "cl-625": CL_625,
    "lm2": LOAD_MODEL_2,
}
