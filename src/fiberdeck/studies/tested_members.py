"""The beams, slabs and panels whose deflections the papers measured, as members to analyse."""

from collections.abc import Iterator
from dataclasses import dataclass

from fiberdeck import data
from fiberdeck.materials.concrete import aci_rupture_modulus
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.mechanics.spans import Load
from fiberdeck.models.deflection.curvature import INITIAL_SHARE, Condition
from fiberdeck.models.deflection.member import LoadedMember
from fiberdeck.tabular import split_heading
from fiberdeck.units import unit

NORMAL_WEIGHT = 2400 * unit("kg/m3").size
_FALLEN_BEAM = "KD1"


@dataclass(frozen=True)
class TestedMember:
    """Its loads total 1 N, so a factor is a load. ``readings`` pair a load with its deflection."""

    __test__ = False

    name: str
    member: LoadedMember
    readings: list[tuple[float, float]]


def two_point_bending(
    section: Section, span: float, shear_span: float, *, initial_share: float = 0.0
) -> LoadedMember:
    """A simple span of normal weight concrete under two equal loads that total 1 N."""
    loads = [Load(0.5, place, place) for place in (shear_span, span - shear_span)]
    weight = NORMAL_WEIGHT * section.outline.area
    return LoadedMember(section, [span], loads, weight, condition=Condition(initial_share))


def records(name: str) -> Iterator[tuple[dict[str, str], dict[str, float]]]:
    """Each row of a data file as printed, and its quantities in N and mm."""
    for row in data.rows(name):
        cells = ((*split_heading(heading), cell) for heading, cell in row.items() if cell)
        yield row, {key: float(cell) * unit(of).size for key, of, cell in cells if of}


def liu_panels() -> Iterator[TestedMember]:
    """The readings are at the service moment."""
    for row, v in records("deflection-liu-2011"):
        f_r = aci_rupture_modulus(v["fc"], 0.85 if row["concrete"] == "lightweight" else 1.0)
        concrete = Concrete(v["fc"], law="hognestad", modulus=v["Ec"], tensile_strength=f_r)
        bars = Layer.frp(v["d"], v["rho"] * v["b"] * v["d"], v["Ef"], v["ffu"])
        member = LoadedMember(
            Section.rectangle(v["b"], v["h"], concrete, [bars]),
            [v["L"]],
            [Load(1.0, (v["L"] - v["patch"]) / 2, (v["L"] + v["patch"]) / 2)],
            v.get("density", NORMAL_WEIGHT) * v["b"] * v["h"],
            condition=Condition(INITIAL_SHARE),
        )
        yield TestedMember(row["id"], member, [(v["P"], v["delta_test"])])


def boyd_beams() -> Iterator[TestedMember]:
    """The readings are the peaks of each new load level, net of the supports' movement."""
    peaks: dict[str, dict[float, tuple[float, float]]] = {}
    for row, v in records("boyd-1997-gauges"):
        if row["extreme"] == "max" and "nominal" in v and not row["exclude"]:
            reading = v["load"], v["midspan"] - (v["near"] + v["far"]) / 2
            peaks.setdefault(row["specimen"], {}).setdefault(v["nominal"], reading)
    for row, v in records("boyd-1997-beams"):
        name = row["specimen"]
        layers = [Layer.steel(v["d"], v["As"], v["Es"], v["fy"])]
        if row["top material"]:
            kind = Layer.steel if row["top material"] == "steel" else Layer.frp
            layers.append(kind(v["top depth"], v["top area"], v["top modulus"], v["top strength"]))
        section = Section.rectangle(v["b"], v["h"], Concrete(v["fc"], law="hognestad"), layers)
        share = INITIAL_SHARE * (name == _FALLEN_BEAM)
        member = two_point_bending(section, v["span"], v["a"], initial_share=share)
        yield TestedMember(name, member, [r for r in peaks.get(name, {}).values() if r[1] > 0])


def canterbury_slabs() -> Iterator[TestedMember]:
    """The readings are at 170, 250 and 400 kN."""
    readings = list(records("canterbury-slab-readings"))
    for row, v in records("canterbury-slabs"):
        name, kind = row["specimen"], Layer.steel if row["material"] == "steel" else Layer.frp
        mats = ((v["d"], v["Af"]), (v["top depth"], v["top area"]))
        layers = [kind(depth, area, v["Ef"], v["bar strength"]) for depth, area in mats]
        section = Section.rectangle(v["b"], v["h"], Concrete(v["fc"], law="hognestad"), layers)
        own = [(r["load"], r["deflection"]) for of, r in readings if of["specimen"] == name]
        yield TestedMember(name, two_point_bending(section, v["span"], v["a"]), own)
