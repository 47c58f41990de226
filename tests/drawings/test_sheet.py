"""The sheets: that all is on them, that nothing overlaps, and their PDF."""

import re
from itertools import combinations
from zipfile import ZipFile

import pytest
from designs import EXAMPLES, FOOT, INCH, checked, designed
from detailed_decks import PIERS, skewed, staged
from pypdf import PdfReader

from fiberdeck.api.drawings import save_drawing, save_schedule, schedule
from fiberdeck.report.drawing import drawn
from fiberdeck.report.drawing.lettering import length_text
from fiberdeck.report.drawing.sheet import border, field_of

BENT = {"geometry.skew": "-40 deg", "geometry.tip_thickness": "8 in", "bars.top_main.hooked": True}
WORDY = dict.fromkeys(("name", "number", "designer", "checker", "date", "revision"), "Wm " * 66)
MEMBERS = {
    "skewed": skewed,
    "bent": lambda: skewed(BENT | PIERS),
    "staged": lambda: staged([1, 4], [5, 9]),
    "wide": lambda: checked("beaver-creek", {"geometry.girders": 24}),
    "narrow": lambda: checked("steel-deck", {"geometry.girders": 2, "geometry.spacing": "10 ft"}),
    "short": lambda: skewed({"geometry.skew": "60 deg", "geometry.length": "40 ft"}),
    "wordy": lambda: checked("canterbury-example", {"project": WORDY, "title": "W" * 200}),
    "panel": lambda: checked("beaver-creek-panels", {"geometry.skew": "20 deg"}),
    "beam": lambda: designed("tee-beam", {"bars.stirrups.legs": 3}),
    "slab": lambda: designed("one-way-slab"),
}


def lettering(bars):
    sheets = drawn(bars).sheets
    return [text.text for sheet in sheets for figure, _ in sheet.placed for text in figure.texts()]


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", MEMBERS)
def test_nothing_overlaps_or_leaves_the_sheet(name, units):
    bars = schedule(MEMBERS[name](), units=units)
    for sheet in drawn(bars).sheets:
        *figures, frame = (figure.box.moved(shift) for figure, shift in sheet.placed)
        assert frame == border(units)
        assert all(field_of(bars).grown(1).holds(c) for box in figures for c in box.corners)
        assert not any(a.meets(b) for a, b in combinations(figures, 2))
        for figure, _ in sheet.placed:
            texts = [(text.text, text.box) for text in figure.texts()]
            assert [(a, b) for (a, p), (b, q) in combinations(texts, 2) if p.meets(q)] == []
            lines = list(figure.lines())
            assert [text for text, box in texts if any(box.clip(*line) for line in lines)] == []


def test_what_a_deck_sheet_holds():
    project = {"name": "Mill Creek", "number": "B-7", "designer": "AB", "revision": "C"}
    bars = schedule(skewed({"project": project}))
    texts = lettering(bars)
    headings = "TYPICAL SECTION", "LEFT OVERHANG", "RIGHT OVERHANG", "AT GIRDER 3", "BAR SCHEDULE"
    sizes = "7'-6\"", "9'-0\"", '21"', '11"', "6'-0\" sidewalk", "20° skew", "1 of 1"
    assert {*headings, *sizes, *project.values(), "PART PLAN: TOP BARS"} <= set(texts)
    notes = " ".join(texts)
    for said in ('Scale 1:24 (1/2" = 1\'-0")', "f'c = 5 ksi", "8700 ksi", "bottom main 3'-6\""):
        assert said in notes


def test_bent_bars_are_dimensioned():
    bars = {"bars.stirrups.size": "#4", "bars.stirrups.spacing": "6 in"}
    # Over a 16 by 26 in web with 1.5 in of cover to the stirrup.
    texts = lettering(schedule(designed("tee-beam", bars)))
    assert {'13"', '23"', 'Tails 6"', 'Radius 1 1/2"'} <= set(texts)


def test_a_waiver_is_on_the_sheet():
    texts = lettering(schedule(skewed({"provisions.fatigue": False})))
    assert "The design passes its checks, with waivers." in texts
    assert any(text.startswith("Waived: Fatigue") for text in texts)


def test_every_sheet_of_a_failing_design_says_so():
    sheets = drawn(schedule(skewed(BENT | {"bars.bottom_main.spacing": "12 in"}))).sheets
    assert len(sheets) > 1
    for sheet in sheets:
        assert any(text.text.startswith("FAILS") for text in sheet.placed[-1][0].texts())


@pytest.mark.parametrize(
    ("length", "text"),
    [
        (INCH / 2, '1/2"'),
        (9.25 * INCH, '9 1/4"'),
        (2.999 * FOOT, "3'-0\""),
        (619.125, "2'-0 3/8\""),
    ],
)
def test_lengths(length, text):
    assert length_text(length, "us") == text


@pytest.mark.parametrize(("units", "size"), [("us", (34 * INCH, 22 * INCH)), ("si", (841, 594))])
def test_the_pdf(run, tmp_path, units, size):
    path = tmp_path / "deck.pdf"
    done = run("check", EXAMPLES / "canterbury-example.toml", "--drawing", path, "--units", units)
    assert (done.status, "marked as failing" in done.err) == (1, True)
    page = PdfReader(path).pages[0]
    assert [side * INCH / 72 for side in page.mediabox[2:]] == pytest.approx(size, abs=0.01)
    assert all(words in page.extract_text() for words in ("FAILS", "TYPICAL SECTION", "BM1"))


def test_the_pdf_is_the_same_each_time_and_takes_any_title(tmp_path):
    result = checked("steel-deck", {"title": "</text> & \x01 #panic() 桥"})
    for name in "ab":
        assert "桥" in save_drawing(result, tmp_path / f"{name}.pdf")[0]
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_bars_at_both_ends_share_a_row_and_say_where_they_lie():
    bars = schedule(designed("empirical-deck"))
    (row,) = (text for text in lettering(bars) if text.startswith("Top end distribution: "))
    assert row.endswith("TED1 at the near end; 42 lines of TED1 at the far end")
    assert len(drawn(bars).sheets) == 1


def test_a_warning_on_the_sheet_starts_with_a_label_and_not_a_key():
    text = " ".join(lettering(schedule(checked("beaver-creek-panels"))))
    assert "Warning: Bottom main bars: the thinnest cover" in text


def test_the_columns_of_a_schedule_in_a_workbook_fit_their_text(tmp_path):
    save_schedule(checked("beaver-creek"), tmp_path / "bars.xlsx")
    with ZipFile(tmp_path / "bars.xlsx") as book:
        sheet = book.read("xl/worksheets/sheet1.xml").decode()
    marks, names = map(float, re.findall(r'<col [^>]*width="([\d.]+)"', sheet)[:2])
    assert marks < 15 < len("Bottom distribution") < names
