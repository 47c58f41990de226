"""The plate against known answers, and Beaver Creek by the strip and by the plate."""

from plate_cases import FIXED_LOADS, beaver_creek, classical, under_wheels

import fiberdeck
from blocks import ROOT, table
from fiberdeck.schema import with_values
from fiberdeck.units import KIP

FLEXIBLE = {"plate.girder_stiffness": "3e9 kip-in2", "plate.girder_torsion": "6e7 kip-in2"}
PANELS = {"kind": "panel", "panel.width": "82 in", "lifting.strength": "4 ksi", "lifting.straps": 4}


def _verified() -> str:
    found = list(classical())
    fixed = [
        (ours, known)
        for plate, wheels, point, values in FIXED_LOADS.values()
        for ours, known in zip(
            under_wheels(beaver_creek(**plate), wheels, *point), values, strict=True
        )
        if known
    ]
    cases = {
        "Square plates, a 60 degree rhombus and a cantilever": [
            x[1:] for x in found if "30" not in x[0]
        ],
        "Morley's 30 degree rhombus": [x[1:] for x in found if "30" in x[0]],
        "Beaver Creek under fixed wheels, by series and by shell elements": fixed,
    }
    rows = [
        (name, len(pairs), f"{max(abs(ours / known - 1) for ours, known in pairs):.1%}")
        for name, pairs in cases.items()
    ]
    return table(["Deflections and moments of", "Values", "Greatest difference"], rows)


def _beaver_creek() -> str:
    deck = fiberdeck.load(ROOT / "examples" / "beaver-creek.toml").origin.data
    base = {"loads.analysis": "plate", "concrete.modulus": "4700 ksi", "plate.span": "88 ft"}
    rigid, flexible, beam, panels = (
        fiberdeck.check(with_values(deck, base | changes))
        for changes in (
            {},
            FLEXIBLE | {"plate.ends": "supported"},
            {"plate.end_beam": "1e7 kip-in2"},
            PANELS,
        )
    )
    rows = [
        (
            name,
            *(
                f"{result.effects[id.format(sign)].value / KIP:.2f}"
                for sign in ("positive", "negative")
            ),
        )
        for name, result, id in (
            ("The strip", rigid, "strip.{}"),
            ("Rigid girders, at mid-length", rigid, "plate.{}"),
            ("Girders of EI 3e9 and GJ 6e7 kip-in2", flexible, "plate.{}"),
            ("The same, cracked", flexible, "plate.{}-cracked"),
            ("A free end", rigid, "plate.end-{}"),
            ("An end on a beam of EI 1e7 kip-in2", beam, "plate.end-{}"),
            ("The edge of an 82 in panel with open joints", panels, "plate.end-{}"),
        )
    ]
    return table(["Beaver Creek under HL-93 (kip-ft/ft)", "Positive", "Negative"], rows)


def render() -> str:
    return f"{_verified()}\n\n{_beaver_creek()}"
