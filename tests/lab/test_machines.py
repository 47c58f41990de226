"""Files laid out as testing machines export them. The readings are made up.

Each bar is linear to 900 MPa on 199 mm2, with a modulus of 50 GPa.
"""

import shlex
from pathlib import Path

import numpy as np
import pytest
from workbooks import workbook

import fiberdeck

CASES = Path(__file__).parents[1] / "cases" / "lab"
EXAMPLES = Path(__file__).parents[2] / "examples"


def readings(strength=900, count=46):
    """Time in s, travel in mm, load in N, strain and stress in MPa."""
    for time, stress in enumerate(np.linspace(0, strength, count).tolist()):
        yield time, stress / 55, stress * 199, stress / 50e3, stress


def lines(form, rows=None, comma=False):
    text = "".join(
        form.format(t=t, x=x, n=n, kn=n / 1e3, e=e, pc=100 * e, ue=1e6 * e, s=s) + "\n"
        for t, x, n, e, s in rows or readings()
    )
    return text.replace(".", ",") if comma else text


def bluehill(label="B1", strength=900):
    return (
        f'Specimen label,"{label}"\nGeometry,"Circular"\nDiameter,"15.918",mm\nRate,4,mm/min\n\n'
        "Results Table 1\n,Maximum Load,Tensile stress at Maximum Load,Modulus (Automatic),Area\n"
        f',(kN),(MPa),(GPa),(mm^2)\n1,"{strength * 0.199}","{strength}","50","199"\n\n'
        ",Time,Displacement,Force,Tensile strain (Displacement),Tensile strain (Strain 1)\n"
        ",(s),(mm),(kN),(%),(%)\n"
        + lines(',"{t:.4f}","{x:.4f}","{kn:.4f}","{x:.4f}","{pc:.4f}"', readings(strength))
        + "\n"
    )


def mts(rows, stamp):
    return (
        f"\nData Acquisition\t\t\tTime:\t{stamp}\tSec\t1/1/2026 10:00:{stamp}\n"
        "Running Time\tAxial Displacement\tAxial Force\tAxial Strain\nSec\tmm\tkN\tmm/mm\n"
        + lines("{t}\t{x:.5f}\t{kn:.5f}\t{e:.6f}", rows)
    )


ALL = list(readings())
ZWICK = (
    '"Prüfer";"AB"\n"Probenbezeichnung";"B1"\n"Probendurchmesser d0";15,918;"mm"\n'
    '"Vorkraft";10;"N"\n\n"Prüfzeit";"Standardweg";"Dehnung";"Standardkraft"\n"s";"mm";"%";"N"\n'
    + lines("{t:.2f};{x:.3f};{pc:.3f};{n:.3f}", comma=True)
)
EXPORTS = {
    "bluehill": bluehill(),
    "bluehill, long preamble": "General : Note,text\n" * 150 + bluehill(),
    "bluehill, thousands": "Time,Load,Strain 1\n(s),(N),(mm/mm)\n"
    + lines('"{t}","{n:,.2f}","{e}"'),
    "793": "MTS793|BTW|ENU|1|0|.|/|:|1|0|0|A\n" + mts(ALL[:20], 11) + mts(ALL[20:], 25),
    "793, spaces differ": mts(ALL[:20], 11).replace("Axial F", "Axial\xa0F") + mts(ALL[20:], 25),
    "793, headed once": mts(ALL[:20], 11)
    + "\nData Acquisition\t\t\tTime:\t25\tSec\n"
    + lines("{t}\t{x}\t{kn}\t{e}", ALL[20:]),
    "bluehill, german": "Zeit;Verfahrweg;Last;Zugdehnung (Dehnung 1)\n(s);(mm);(N);(%)\n"
    + lines('"{t}";"{x:.5f}";"{n:.5f}";"{pc:.5f}"', comma=True),
    "793, preload": mts(ALL[:3], 11) + mts(ALL, 25),
    "testsuite": (
        '"File Path: C:\\MTS\\Test"\n"Test: Tension"\n"Test Run: Test Run 1"\n"Date: 1/1/26"\n\n\n'
        '"Crosshead ","Load ","Time ","Extensometer "\n"mm","N","sec","mm/mm"\n'
        + lines("{x},{n},{t},{e}")
    ),
    "testxpert": ZWICK.encode("cp1252"),
    "testxpert, utf-16": ZWICK.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "testxpert, english": "Specimen 1;Specimen 1\nStrain;Standard force\n%;N\n" + lines("{pc};{n}"),
    "testxpert, stress": "Dehnung;Standardkraft\n%;N/mm²\n" + lines("{pc};{s}", comma=True),
    "logger": "Sample,Time (s),Load (kN),Strain (µm/m)\n" + lines("{t},{t},{kn},{ue}"),
    "trailer": "Load (N),Strain (-)\n" + lines("{n},{e}") + "\nEnd of test\nBreak detected,yes\n",
}


def reduce(tmp_path, content, **options):
    (tmp_path / "bar.txt").write_bytes(content.encode() if isinstance(content, str) else content)
    return fiberdeck.lab_tensile(tmp_path / "bar.txt", **options)


def bars(result):
    return [coupon for lot in result.lots for coupon in lot.coupons]


def assert_one_bar(result):
    (bar,) = bars(result)
    assert (bar.strength, bar.modulus) == pytest.approx((900, 50e3), rel=1e-3)


@pytest.mark.parametrize("name", ["instron-preload.csv", "instron-preamble.csv", "mts-blocks.dat"])
def test_the_stored_records(name):
    assert_one_bar(fiberdeck.lab_tensile(CASES / name, area="199 mm2"))


def test_merged_pull_outs_are_both_set_aside():
    (lot,) = fiberdeck.lab_tensile(CASES / "tensile-merged-failure.xlsx").to_dict()["lots"]
    assert lot["strength"]["guaranteed"] == pytest.approx(114.7, abs=0.05)


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_one_bar(name, tmp_path):
    assert_one_bar(reduce(tmp_path, EXPORTS[name], area="199 mm2"))


@pytest.mark.parametrize("name", ["bluehill", "testxpert"])
def test_the_preamble_gives_the_name_and_the_area(name, tmp_path):
    assert_one_bar(result := reduce(tmp_path, EXPORTS[name]))
    assert bars(result)[0].name == "B1"
    assert "states an area of 199 mm2" in " ".join(
        reduce(tmp_path, EXPORTS[name], size="#6").notes()
    )


@pytest.mark.parametrize(
    "content",
    [
        "Time (s),Load (N)\n" + lines("{t},{n}", ALL[-6:]),
        "Load (N),Channel 7\n" + lines("{n},{x}"),
        "Time,Load (N),Tensile strain (Extension) (%)\n" + lines("10:00:{t:02},{n},{x}"),
        "Dehnung;Standardkraft\nmm;N\n" + lines("{x};{n}"),
    ],
    ids=["time", "a ramp", "crosshead strain", "travel"],
)
def test_a_record_without_strain_is_still_one_bar(content, tmp_path):
    (bar,) = bars(reduce(tmp_path, content, area="199 mm2"))
    assert bar.strength == pytest.approx(900)
    assert np.isnan(bar.modulus)


@pytest.mark.parametrize(
    "content",
    [
        "specimen,load (kN),time (s)\nA,159.2,60\nB,179.1,70\nC,199,80\n",
        "peak load (kN),strain (%)\n159.2,1.6\n179.1,1.8\n199,2\n",
        "load (kN),elongation (%),position\n159.2,1.9,top\n179.1,1.8,top\n199,2,end\n",
        "".join(
            f"Specimen number,{s}\nRate,4,mm/min\n\n,Time,Load\n,(s),(N)\n"
            + lines(",{t},{n}", readings(s))
            for s in (800, 900, 1000)
        ),
        ",Maximum Load,Modulus (Automatic)\n,(kN),(GPa)\n1,159.2,49\n2,179.1,50\n3,199,51\n"
        "Mean,179.1,50\nStandard deviation,19.9,1\n",
        "Nr;Fmax;Rm\n;kN;MPa\n1;159,2;800\n2;179,1;900\n3;199;1000\n\n"
        "Serie;Fmax;Rm\nn = 3;kN;MPa\nx;179,1;900\ns;19,9;100\n",
        "Specimen label,Maximum Force (kN)\nA,159.2\nB,179.1\nC,199\nMean,179.1\nSD,19.9\n",
        bluehill("A", 800) + bluehill("B", 900) + bluehill("C", 1000),
        "".join(mts(readings(s), s // 50) for s in (800, 900, 1000)),
        "Time (s),Load (N)\n" + "".join(lines("{t},{n}", readings(s)) for s in (800, 900, 1000)),
    ],
    ids=lambda content: content[:25],
)
def test_three_bars_in_one_file(content, tmp_path):
    found = bars(reduce(tmp_path, content, area="199 mm2"))
    assert [bar.strength for bar in found] == pytest.approx([800, 900, 1000])
    assert len({bar.name for bar in found}) == 3


def sheet(number, strength, count):
    rows = [[100 * e, n] for _, _, n, e, _ in readings(strength, count)]
    return [[f"Probe {number}"] * 2, ["Dehnung", "Standardkraft"], ["%", "N"], *rows]


def test_a_workbook_with_a_sheet_or_a_pair_of_columns_for_each_bar(tmp_path):
    first, second = sheet(1, 800, 50), sheet(2, 900, 40)
    results = [["Probe", "Fmax"], [None, "N"], ["Probe 1", 159_200], ["Probe 2", 179_100]]
    beside = [a + b for a, b in zip(first, second + [[]] * 10, strict=True)]
    for sheets in ({"Ergebnisse": results, "Probe 1": first, "Probe 2": second}, {"Werte": beside}):
        found = bars(reduce(tmp_path, workbook(sheets), area="199 mm2"))
        assert [(bar.name, round(bar.strength)) for bar in found] == [
            ("Probe 1", 800),
            ("Probe 2", 900),
        ]


def test_unknown_channels_get_options_to_paste(run, tmp_path):
    content = "Rig,7\nRate,4,mm/min\n\nClock,Ch A,Ch B\ns,kN,%\n" + lines("{t},{kn},{pc}")
    (path := tmp_path / "bar.csv").write_text(content)
    flags = shlex.split(run("lab", "tensile", path).err.partition("and add: ")[2])
    assert flags == ["--column", "load=Ch A (kN)", "--column", "strain=Ch B (%)"]
    assert "900.0" in run("lab", "tensile", path, "--area", "199 mm2", *flags).out


def test_an_error_in_place_of_a_failure_is_refused(tmp_path):
    with pytest.raises(fiberdeck.InputError, match="row 3: The cell holds the error #N/A"):
        reduce(tmp_path, "id,strength (MPa),failure\nA,900,rupture\nB,700,#N/A\n")


CYCLES = [
    (time, 2 * load / 10, 1000 * load, 0, 0)
    for time, load in enumerate([0, 5, 10, 5, 0, 10, 20, 10, 0, 15, 30, 15, 0])
]
BEAMS = {
    "793": mts(CYCLES[:5], 11) + mts(CYCLES[5:], 25),
    "bluehill": "Span,3000,mm\n\nTime,Flexure extension,Flexure load\n(s),(mm),(N)\n"
    + lines("{t},-{x},-{n}", CYCLES),
    "testxpert": "Prüfzeit;Traversenweg;Durchbiegung;Standardkraft\ns;mm;mm;kN\n"
    + lines("{t};9;{x:.3f};{kn:.3f}", CYCLES, comma=True),
}


@pytest.mark.parametrize("name", BEAMS)
def test_a_beam_test_from_a_machine(name, tmp_path):
    (path := tmp_path / "beam.txt").write_text(BEAMS[name], encoding="utf-16")
    result = fiberdeck.lab_cyclic(path)
    (beam,) = result.specimens
    assert [(s.load, s.deflection) for s in beam.steps] == [(10e3, 2), (20e3, 4), (30e3, 6)]
    assert any("of the rig" in note for note in result.origin.notes) == (name != "testxpert")
    measured = fiberdeck.section(EXAMPLES / "slab-test.toml", measured=path).deflection.readings
    assert [values.max() for values in measured] == [30e3, 6]


def test_a_section_says_which_readings_it_left_out():
    table = {"load (kN)": [10, 20, 30], "deflection (mm)": [1, None, 3]}
    notes = fiberdeck.section(EXAMPLES / "slab-test.toml", measured=table).to_dict()["notes"]
    assert "Left out row 2" in notes[-1]
