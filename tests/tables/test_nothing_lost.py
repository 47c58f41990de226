"""No row is dropped and no value is assumed, unless the result and its file say so."""

import csv
import io
import math
import shlex
from pathlib import Path

import pytest

import fiberdeck
from fiberdeck.files.table import parse_table

CASES = Path(__file__).parents[1] / "cases" / "tables"
ACI = "aci-440.1r-06"
HEAD = "id,b (mm),d (mm),a/d,fc (MPa),Ef (GPa),rho (%),V_test (kN)"
A, B, C = "200,250,3,35,45,1.2,41", "300,400,4,42,50,0.8,78", "250,300,3,38,135,0.6,77"
NAMES = [
    *("Mean", "Means", "Total", "Sum", "Median (I-80 WB)", "Maximum", "Min", "SD", "COV", "N"),
    *("Average of spans", "Count", "# B-12", "// old", "* 7", "Note: B", "End span", "K", "Units"),
]


def file(*lines):
    return io.BytesIO("\n".join(lines).encode())


def evaluate(*lines, **options):
    return fiberdeck.evaluate("shear", file(*lines), models=ACI, **options)


@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize("name", NAMES)
def test_a_full_row_is_a_record_whatever_its_name(name, place):
    ids = ["A", "B"]
    ids.insert(place, name)
    found = evaluate(HEAD, *(f"{id},{row}" for id, row in zip(ids, (A, B, C), strict=True)))
    assert found.data.ids == ids


@pytest.mark.parametrize("name", ["Mean", "# B-12", "Total"])
def test_so_is_a_row_with_a_blank(name):
    assert evaluate(HEAD, f"A,{A}", f"B,{B}", f"{name},250,300,,38,135,0.6,77").scored.sum() == 3


@pytest.mark.parametrize(
    "summary",
    [
        ["Mean,250,325,3.5,38.5,47.5,1.0,59.5"],
        ["Total,500,650,7,77,95,2,119"],
        ["Average,,,,,,,60"],
        ["Min,200,250,3,35,45,0.8,41", "Max,300,400,4,42,50,1.2,78"],
        ["Mean,251,325,3.5,38,47,1,60", "SD,70,106,0.7,5,3.5,0.3,26"],
        ["# checked by AB, 2020"],
    ],
)
def test_statistics_are_left_out_and_stand_in_the_output(summary, tmp_path):
    found = evaluate(HEAD, f"A,{A}", f"B,{B}", *summary)
    assert found.data.ids == ["A", "B"]
    for result in (found, found.predictions):
        fiberdeck.save_table(result, tmp_path / "o.csv")
        rows = list(csv.DictReader((tmp_path / "o.csv").read_text().splitlines()))
        assert [row["id"] for row in rows[2:]] == [line.partition(",")[0] for line in summary]
        assert rows[2]["left out"].startswith("row 4 of the table")
        assert len(result.to_dict()["not_records"]) == len(summary)


def test_a_record_sorted_above_the_headings_is_reported():
    (row,) = evaluate(f"A,{A}", HEAD, f"B,{B}").data.table.left_out
    assert (row.line, row.cells[0]) == (1, "A")


def test_a_last_record_under_a_title_of_its_own_is_kept():
    found = evaluate(HEAD, f"1,{A}", f"2,{B}", "", "Tests of 2020", f"3,{C}")
    assert found.data.ids == ["1", "2", "3"]


def test_a_second_table_is_not_read_under_the_first_ones_headings():
    with pytest.raises(fiberdeck.InputError, match="row 3: These headings differ"):
        evaluate(HEAD, f"A,{A}", HEAD.replace("b (mm),d", "d (mm),b"), f"B,{B}")


@pytest.mark.parametrize("rule", ["-", "---", "–", "(-)", "[-]", "==="])
def test_a_row_of_dashes_is_no_record(rule):
    assert evaluate(HEAD, ",".join([rule] * 8), f"A,{A}").data.ids == ["A"]


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        *(("Łódź", "cp1250"), ("Plzeň řeka", "cp1250"), ("Győr híd Łęg", None)),
        *(("Brücke Süd", "cp1252"), ("Pont-l'Évêque", "cp1252"), ("Brücke Süd", "cp850")),
        ("Мост через реку Волгу", "cp1251"),
    ],
)
def test_a_code_page_is_found_and_the_guess_is_shown(name, code_page):
    table = parse_table(f"id,b\n{name},1\n".encode(code_page or "cp1250"), "")
    assert code_page is None or table.columns[0][0] == name
    assert "--encoding" in table.notes[0]


@pytest.mark.parametrize(
    ("name", "code_page"), [("Şişli", "cp1254"), ("Γέφυρα", "cp1253"), ("橋", "shift-jis")]
)
def test_an_encoding_can_be_named(name, code_page, run, tmp_path):
    (tmp_path / "t.csv").write_bytes(f"{HEAD}\n{name},{A}\n".encode(code_page))
    found = fiberdeck.evaluate("shear", tmp_path / "t.csv", encoding=code_page)
    assert found.data.ids == [name]
    assert not found.data.notes
    assert name in run("predict", "shear", tmp_path / "t.csv", "--encoding", code_page).out


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("utf-8", "line 2: This is not utf-8"), ("klingon", "not a known"), ("hex", "not a known")],
)
def test_a_wrong_encoding_is_refused(encoding, cause):
    with pytest.raises(fiberdeck.InputError, match=cause):
        fiberdeck.predict("shear", CASES / "polish-code-page.csv", encoding=encoding)


def test_beams_with_stirrups_are_left_out_by_name(run):
    found = fiberdeck.evaluate("shear", CASES / "stirrups.csv", models=ACI)
    assert (found.scores[ACI].count, round(found.scores[ACI].mean, 2)) == (1, 1.94)
    assert found.predictions.outside_range(ACI).tolist() == [False, True, True]
    assert "(has stirrups): B, C" in run("evaluate", "shear", CASES / "stirrups.csv").out
    assert fiberdeck.evaluate(
        "shear", CASES / "stirrups.csv", columns={"stirrups": ""}
    ).scored.all()
    with pytest.raises(fiberdeck.InputError, match="rows 3 and 4: the model is for members with"):
        fiberdeck.calibrate("shear", CASES / "stirrups.csv")


@pytest.mark.parametrize(
    ("headings", "without", "with_them"),
    [
        *((h, "0", "0.4") for h in ("rho_v (%)", "ρv", "ρfv (%)", "rho_sw", "Asw/s (mm2/mm)")),
        *((h, "", "57") for h in ("Av (mm2)", "Afv (mm2)", "sv (mm)", "Bügelabstand (mm)")),
        ("Stirrups", "none", "#3 at 150"),
        ("Stirrups?", "N", "Y"),
        ("No. of stirrups", "0", "6"),
        ("Without stirrups", "yes", "no"),
        ("Shear reinforcement", "-", "GFRP"),
        ("Transverse reinf. ratio (%)", "0.00", "0.35"),
        ("web_reinforcement", "FALSE", "TRUE"),
        ("Links", "no", "R6@100"),
        ("rho_w (%)", "0", "0.3"),
        ("ρt (%)", "0.00", "0.3"),
        ("Stirrups,Stirrup spacing (mm)", ",", ",150"),
        ("Stirrup strength (MPa),Stirrup spacing (mm)", "700,-", "700,150"),
    ],
)
def test_other_spellings_of_stirrups(headings, without, with_them):
    found = evaluate(f"{HEAD},{headings}", f"A,{A},{without}", f"B,{B},{with_them}")
    assert found.scored.tolist() == [True, False]


@pytest.mark.parametrize(
    "column", ["av (mm):750", "rho_w (%):1.2", "pt (%):1.2", "Link:https://example.org/a"]
)
def test_other_columns_are_not_stirrups(column):
    heading, _, cell = column.partition(":")
    assert evaluate(f"{HEAD},{heading}", f"A,{A},{cell}").scored.all()


@pytest.mark.parametrize("title", ["," * 8 + "Shear reinf.", "Beams without stirrups"])
def test_stirrups_under_a_heading_of_their_own(title):
    found = evaluate(title, f"{HEAD},legs,spacing (mm)", f"A,{A},,", f"B,{B},,150")
    assert found.scored.tolist() == [True, "without" in title]


@pytest.mark.parametrize(
    ("own", "other", "said"), [("fc (", "fcu (", "cube strength"), ("V_test (", "Pu (", "half of")]
)
def test_a_suggested_column_that_may_be_another_quantity_says_so(own, other, said):
    with pytest.raises(fiberdeck.InputError, match=said):
        evaluate(HEAD.replace(own, other), f"A,{A}")


def test_a_blank_concrete_is_said_to_be_taken_as_normal():
    found = evaluate(f"{HEAD},concrete", f"A,{A},lightweight", f"B,{B},").predictions
    assert ["normal weight" in n.split(";")[-1] and "blank" in n for n in found.row_notes(ACI)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(
    "patch",
    [{"area": "49087 mm2"}, {"area": "49087 mm2", "c2": "250 mm"}, {"b0": "1414 mm"}],
    ids=str,
)
def test_a_circle_is_known_by_its_area_or_perimeter(patch):
    slab = {"c1": "250 mm", "d": "200 mm", "fc": "36 MPa", "Ef": "45 GPa", "rho": "1 %"}
    found = fiberdeck.predict("punching", slab | patch, models="aci-318-02").values("aci-318-02")
    by_hand = 0.332 * math.sqrt(36) * math.pi * (250 + 200) * 200 / 1000
    assert found == pytest.approx([by_hand], rel=0.001)


def test_a_rectangle_with_that_area_stays_one():
    slab = {"c1": "250 mm", "c2": "196 mm", "area": "49000 mm2", "d": "200 mm", "fc": "36 MPa"}
    found = fiberdeck.predict("punching", slab, models="aci-318-02").values("aci-318-02")
    assert found == pytest.approx([0.332 * 6 * 2 * (450 + 396) * 200 / 1000], rel=0.001)


def test_it_is_said_first_that_most_models_could_not_run(run):
    out = " ".join(run("evaluate", "shear", CASES / "rho-unrecognised.csv").out.split())
    assert out.index("Most models could not run") < out.index('--column "rho=p_percent"')
    assert out.index("p_percent") < out.index("michaluk")


def test_it_is_said_first_that_most_rows_are_left_out():
    lines = HEAD, f"A,{A}", f"B,{B[:-2]}", f"C,{C[:-2]}"
    assert evaluate(*lines).to_dict()["notes"][0].startswith("Most rows are left out, 2 of 3")
    assert not evaluate(*lines, where="id = A").warnings


def test_every_unit_that_fits_is_suggested():
    with pytest.raises(fiberdeck.InputError, match=r'"V_test \(MN\)" or "V_test \(kip\)"'):
        fiberdeck.evaluate("punching", CASES / "load-in-MN.csv")


@pytest.mark.parametrize(
    "headings",
    [
        "id,Breite (mm),Nutzhöhe (mm),a/d,Beton (MPa),E-Modul (GPa),Bewehrung (%),Last (kN)",
        "id,W (mm),depth (mm),slenderness,fck,E (GPa),ratio (%),P $ (kN)",
    ],
)
def test_the_suggested_options_can_be_pasted(headings, run, tmp_path):
    (path := tmp_path / "t.csv").write_text(f"{headings}\nA,{A}\nB,{B}\n", encoding="utf-8")
    flags = shlex.split(run("evaluate", "shear", path).err.partition("and add: ")[2])
    (clean := tmp_path / "clean.csv").write_text(f"{HEAD}\nA,{A}\nB,{B}\n")
    assert run("evaluate", "shear", path, *flags).out == run("evaluate", "shear", clean).out


def test_an_accent_stored_apart_from_its_letter_makes_no_second_group():
    table = file(f"{HEAD},lab", f"A,{A},Lie\u0300ge", f"B,{B},Li\u00e8ge")
    groups = fiberdeck.evaluate("shear", table, models=ACI, by="lab").to_dict()["groups"]
    assert [group["group"] for group in groups] == ["Li\u00e8ge"]
