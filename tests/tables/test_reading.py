"""Tables as people save them give the same values as a clean one, or a message with the cause."""

import csv
import io
import zipfile

import numpy as np
import pytest
import xlsxwriter
from numpy.testing import assert_allclose

from fiberdeck import InputError, units
from fiberdeck.files.table import parse_table, read_table
from fiberdeck.tabular import Field, Table, known_headings, match, parse_mappings

FIELDS = [
    Field("id", aliases=("specimen",)),
    Field("b", units.LENGTH, ("bw", "width"), 10, 30_000, required=True),
    Field("fc", units.STRESS, ("f'c",), 5, 250),
    Field("Ef", units.MODULUS, (), 10e3, 700e3),
    Field("rho", units.PERCENT, ("ρf",), 0.0004, 0.09),
]
HEAD = "id,b (mm),fc (MPa),Ef (GPa),rho (%)\n"
BODY = "Bé,1250,27.6,45,1.2\nB2,300,42,50.5,0.8\n"
CLEAN = HEAD + BODY
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
CELLS = [HEAD.strip().split(","), ["Bé", 1250, 27.6, 45, 1.2], ["B2", 300, 42, 50.5, 0.8]]


def table(content, **options):
    content = content.encode() if isinstance(content, str) else content
    return parse_table(content, "t.csv", known=known_headings(FIELDS), **options)


def read(content, *mappings):
    return match(table(content), FIELDS, parse_mappings(mappings))


def assert_clean(found):
    assert found["id"].tolist() == ["Bé", "B2"]
    numbers = [found[name] for name in ("b", "fc", "Ef", "rho")]
    assert_allclose(numbers, [[1250, 300], [27.6, 42], [45_000, 50_500], [0.012, 0.008]])


def xlsx(sheets, start=(0, 0), hidden=()):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for index, row in enumerate(rows):
                sheet.write_row(start[0] + index, start[1], row)
    return output.getvalue()


def ods(rows):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return output.getvalue()


def quoted(text):
    output = io.StringIO()
    csv.writer(output, quoting=csv.QUOTE_ALL).writerows(csv.reader(io.StringIO(text)))
    return output.getvalue()


SAME = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": quoted(CLEAN),
    "semicolons": SEMICOLONS,
    "declared separator": "sep=;\n" + SEMICOLONS,
    "thousands point": SEMICOLONS.replace("1250", "1.250"),
    "thousands comma": CLEAN.replace("1250", '"1,250"'),
    "thousands space": SEMICOLONS.replace("1250", "1\u202f250"),
    "three decimals": SEMICOLONS.replace("1,2\n", "1,200\n"),
    "quoted decimal commas": CLEAN.replace("27.6", '"27,6"'),
    "full width digits": CLEAN.replace("27.6", "２７．６"),
    "titles": "Beam tests, series 2,,,\nBy: lab,2020\n\n" + CLEAN,
    "comments": "# a, b, c, d, e, f, g\n" + CLEAN + "# the end, for now\n",
    "empty rows": HEAD + "\n,,,,\n" + BODY.replace("\n", "\n\n"),
    "units row": "id,b,fc,Ef,rho\n-,[mm],(MPa),GPa,%\n" + BODY,
    "units twice": HEAD + ",mm,N/mm2,-,%\n" + BODY,
    "summaries": CLEAN + "Mean,775,34.8,47.75,1\nSD,672,10,3.9,0.3\n,,COV,0.08,\n",
    "footnote": CLEAN + "* tested at 28 days,,,,\n",
    "repeated headings": HEAD + BODY.replace("\nB2", "\n" + HEAD + "B2"),
    "side table": (
        "id,b (mm),fc (MPa),Ef (GPa),rho (%),,b (mm),fc\n"
        "Bé,1250,27.6,45,1.2,max,1250,42\nB2,300,42,50.5,0.8,min,300,27.6\n,,,,,n,2,2\n"
    ),
    "capitals": HEAD.upper() + BODY,
    "symbols": "Specimen,bw [mm],f’c (N/mm²),E_f / GPa,ρf (%)\n" + BODY,
    "suffixes": "id,b_mm,fc_Mpa,Ef in GPa,ρf%\n" + BODY,
    "wrapped heading": CLEAN.replace("b (mm)", '"b\n(mm)"'),
    "units in cells": "id,b,fc,Ef,rho\nBé,1.25 m,27.6 MPa,45 GPa,1.2%\nB2,30 cm,42MPa,50.5GPa,.8 %",
    "fractions": CLEAN.replace("(%)", "(-)").replace("1.2\n", "0.012\n").replace("0.8", "8e-3"),
    "xlsx": xlsx({"A": CELLS}),
    "xlsx offset": xlsx({"A": [["Title"], [], *CELLS]}, start=(3, 2)),
    "xlsx second sheet": xlsx({"Read me": [["About", "us"], ["x", "y"]], "A": CELLS}),
    "xlsx numbers as text": xlsx({"A": [CELLS[0], ["Bé", 1250, "27,6", " 45", 1.2], CELLS[2]]}),
    "ods": ods(CELLS),
}


@pytest.mark.parametrize("name", SAME)
def test_reads_the_same_as_a_clean_table(name):
    assert_clean(read(SAME[name]))


REFUSED = {
    "no unit": (CLEAN.replace("b (mm)", "b"), 'column "b": The unit of b is not given'),
    "ratio with no unit": (CLEAN.replace(" (%)", ""), '"rho (%)" or "rho (-)"'),
    "unknown unit": (CLEAN.replace("(mm)", "(cubits)"), 'The unit "cubits" is not known'),
    "wrong unit": (CLEAN.replace("(mm)", "(kN)"), '"kN" is not a unit of length'),
    "two units": (HEAD + ",in,MPa,GPa,%\n" + BODY, 'says "mm", and the row of units "in"'),
    "fraction as percentage": (HEAD + "A,200,30,45,0.012\n", "values are fractions"),
    "percentage as fraction": (CLEAN.replace("(%)", "(-)"), "values are percentages"),
    "GPa as MPa": (CLEAN.replace("(GPa)", "(MPa)"), '"Ef (GPa)"'),
    "MPa as GPa": (HEAD + "A,200,30,45000,1\n", '"Ef (MPa)"'),
    "negative": (CLEAN.replace("300", "-300"), "row 3: -300 mm is not a possible b"),
    "doubtful comma": (HEAD + 'A,"1,250",30,45,1\n', "could mark thousands or decimals"),
    "doubtful point": ("id;b (mm)\nA;1.250\n", "could mark thousands or decimals"),
    "bare decimal commas": (CLEAN.replace(".", ","), "7 cells under 5 headings"),
    "words": (CLEAN.replace("42", "about 42"), 'row 3: "about 42" does not start with a number'),
    "infinity": (CLEAN.replace("42", "inf"), '"inf" does not start with a number'),
    "overflow": (CLEAN.replace("42", "1e999"), "too large"),
    "open quote": (CLEAN.replace("B2", '"B2'), "line 3: A quotation mark"),
    "ditto marks": (HEAD + '",200,30,45,1\n",300,30,45,1\n', "line 2: A quotation mark"),
    "two columns": ("bw (mm),width (mm)\n200,300\n", "More than one column could be b"),
    "no column": (CLEAN.replace("b (mm)", "Breite"), 'Not recognised: "Breite"'),
    "no headings": (BODY, "has no headings"),
    "no rows": (HEAD, "no rows of values"),
    "empty": ("", "is empty"),
    "binary": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 50, "null byte"),
    "document": (b"%PDF-1.7\n", "not a table"),
    "cut workbook": (SAME["xlsx"][:900], "damaged"),
    "other compound file": (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_names_the_cause(name):
    content, cause = REFUSED[name]
    with pytest.raises(InputError) as caught:
        read(content)
    assert cause in str(caught.value)
    assert str(caught.value).startswith("t.csv: ")


def test_reports_all_problems_at_once():
    with pytest.raises(InputError) as caught:
        read("id,fc,Ef (MPa),rho (%)\nA,30,45,x\n")
    assert len(caught.value.problems) == 4


@pytest.mark.parametrize("sign", ["", "-", "–", "—", "n/a", "N.A.", "#N/A", "NaN", "?"])
def test_a_sign_for_no_value_is_missing(sign):
    assert_allclose(read(CLEAN.replace("27.6", sign))["fc"], [np.nan, 42])


@pytest.mark.parametrize(
    "mapping", ["b (mm)=Breite", "b=Breite (mm)", "B_mm=breite", "Breite=b (mm)"]
)
def test_a_mapping_gives_the_column_and_its_unit(mapping):
    assert_clean(read(CLEAN.replace("b (mm)", "Breite"), mapping))


def test_a_mapping_can_give_a_unit_alone_or_leave_a_column_out():
    assert_clean(read(CLEAN.replace("b (mm)", "b"), "b (mm)"))
    assert "fc" not in read(CLEAN.replace("42", "high"), "fc=")


def test_a_wrong_mapping_suggests_the_nearest():
    with pytest.raises(InputError, match=r'(?s)mean "rho".*mean "fc \(MPa\)"'):
        read(CLEAN, "rhoo=rho", "fc=fcc (MPa)")


def test_similar_symbols_are_kept_apart():
    fields = [Field("d", units.LENGTH), Field("a", units.LENGTH), Field("V", units.FORCE)]
    found = match(table("D (mm),d (mm),d' (mm),A_cm2,V_n\n300,250,40,9,70\n"), fields)
    assert found.places == {"d": 1}


def test_says_which_rows_it_left_out():
    assert table(SAME["summaries"]).notes == ("Left out rows 4, 5 and 6: summary statistics.",)
    assert table(SAME["xlsx offset"]).lines.tolist() == [7, 8]


def test_a_specimen_may_have_the_name_of_a_statistic():
    assert read(CLEAN.replace("B2", "SD"))["id"].tolist() == ["Bé", "SD"]


def test_text_stays_as_it_was_typed():
    found = parse_table(b"spacing,size\n7'-7\",#5\n8 ft,No. 6\n", "")
    assert list(found.rows()) == [("7'-7\"", "#5"), ("8 ft", "No. 6")]


def test_chooses_among_sheets():
    content = xlsx({"A": [CELLS[0], CELLS[1]], "B": CELLS, "C": CELLS}, hidden=["C"])
    assert table(content).notes == (
        'Read the sheet "A", and not "B". Choose with --sheet.',
        'Hidden sheets were not read: "C".',
    )
    assert len(table(content, sheet="b")) == 2
    with pytest.raises(InputError, match='no sheet "D"'):
        table(content, sheet="D")


def test_the_content_decides_the_format(tmp_path):
    (tmp_path / "t.xls").write_text(SAME["tabs"], encoding="utf-8")
    assert_clean(match(read_table(tmp_path / "t.xls"), FIELDS))


def test_tables_in_memory():
    headings, *rows = CELLS
    columns = dict(zip(headings, map(np.array, zip(*rows, strict=True)), strict=True))
    assert_clean(match(Table.of(columns), FIELDS))
    assert_clean(match(Table.of([dict(zip(headings, r, strict=True)) for r in rows]), FIELDS))
    assert_allclose(match(Table.of({"b": "8 in", "fc (MPa)": [30, None]}), FIELDS)["b"], 203.2)
    with pytest.raises(InputError, match="differ in shape"):
        Table.of({"b": [1, 2], "fc": [1, 2, 3]})
