"""Boyd (1997): the section properties and the capacity of each series of beams."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.codes.boyd_1997 import concrete_modulus
from fiberdeck.mechanics.laws import Concrete
from fiberdeck.models.deflection.member import LoadedMember
from fiberdeck.references import BOYD
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable
from fiberdeck.studies.tested_members import boyd_beams
from fiberdeck.units import INCH, KIP, KSI, POUND, PSI, unit

_SERIES = ("TD", "KS", "KD", "DK", "NS", "FC", "CC")
_PROPERTIES = {
    "fc (psi)": "7026 6448 6448 6448 6448 6395 6156",
    "Ec (ksi)": "4830 4630 4630 4630 4630 4610 4520",
    "Ig (in4)": "547 539 540 539 539 539 540",
    "Icr (in4)": "113 116 116 116 116 116 118",
    "Mcr (lb-in)": "68772 64923 65043 64923 64923 64653 63558",
    "fr (psi)": "502.9 481.8 481.8 481.8 481.8 479.8 470.8",
}
_CAPACITIES = {
    "Pmax (kip)": "15.1 12.1 12.1 12.3 12.7 12.1 12.1",
    "3 kip (%)": "19.9 24.8 24.8 24.4 23.6 24.8 24.8",
    "6 kip (%)": "39.7 49.6 49.6 48.8 47.2 49.6 49.6",
    "9 kip (%)": "59.6 74.4 74.4 73.2 70.9 74.4 74.4",
    "12 kip (%)": "79.5 99.2 99.2 97.6 94.5 99.2 99.2",
}
_SWAPPED = {"FC": "CC", "CC": "FC"}
_TABLE_3_5 = {"FC": "6156", "CC": "6395"}
_SWAP = "Tables 3.5 and 5.1 swap the strengths of FC and CC"
_CRACKING = "The modulus of rupture is 6.0 sqrt(fc) in psi, and acts at half the depth."


def tables() -> Iterator[PrintedTable]:
    beams = {beam.name[:2]: beam.member for beam in boyd_beams()}
    properties, capacities = [], []
    for index, series in enumerate(_SERIES):
        beam, fc = beams[series], beams[series].section.concrete.strength
        as_printed = beams[_SWAPPED.get(series, series)].section.concrete.strength
        ours, theirs = _properties(beam, fc), _properties(beam, as_printed, lowered=True)
        for (name, row), value, assumed in zip(_PROPERTIES.items(), ours, theirs, strict=True):
            cell = Cell(series, name, row.split()[index], value)
            if name.startswith(("Mcr", "fr")):
                cell = replace(cell, assumption=_CRACKING, assumed=assumed)
            elif series in _SWAPPED and name.startswith("fc"):
                cell = replace(cell, erratum=Erratum(f"{_SWAP}.", _TABLE_3_5[series]))
            elif series in _SWAPPED:
                cell = replace(cell, assumption=f"{_SWAP}; it takes its own.", assumed=assumed)
            properties.append(cell)
        capacity = _capacity(beam, fc)
        values = (capacity, *(100 * load / capacity for load in (3, 6, 9, 12)))
        capacities += [
            Cell(series, name, row.split()[index], value)
            for (name, row), value in zip(_CAPACITIES.items(), values, strict=True)
        ]
    yield PrintedTable(BOYD, "Table 5.1", "section properties", 0.01, properties)
    yield PrintedTable(BOYD, "Table 5.2", "capacity, and the test loads over it", 0.01, capacities)


def _properties(beam: LoadedMember, fc: float, *, lowered: bool = False) -> tuple[float, ...]:
    """What the thesis calls the gross inertia is that of the transformed section."""
    concrete = Concrete(fc, modulus=concrete_modulus(fc, 145 * unit("pcf").size))
    elastic = replace(beam.section, concrete=concrete).elastic
    inertia, f_r = elastic.transformed.inertia, concrete.tensile_strength
    cracking = elastic.cracking_moment(f_r)
    if lowered:
        f_r = 6.0 * (fc / PSI) ** 0.5 * PSI
        cracking = f_r * inertia / (beam.section.outline.height / 2)
    inertias = (inertia / INCH**4, elastic.cracked()[1] / INCH**4)
    return fc / PSI, concrete.modulus / KSI, *inertias, cracking / (POUND * INCH), f_r / PSI


def _capacity(beam: LoadedMember, fc: float) -> float:
    """In kips: the applied load that, with self-weight, reaches the stress block's strength."""
    strength = replace(beam.section, concrete=Concrete(fc, law="stress-block")).ultimate().moment
    dead, loaded = beam.moments([0.0, 1.0]).max(axis=-1)
    return float((strength - dead) / (loaded - dead) / KIP)
