"""The order of a member's report, its first page, and working that can be followed by hand."""

import re
from collections import Counter
from pathlib import Path

import pytest
from designs import EXAMPLES, FOOT, KIP_FOOT, checked, data, designed
from pypdf import PdfReader
from stiffness_method import solve

import fiberdeck
from fiberdeck.report import document as doc
from fiberdeck.report import publish
from fiberdeck.report.notation import Notation, write_step

EVERY_KEY = Path(__file__).parents[1] / "cases" / "decks" / "every-key.toml"
MARK = re.compile(r"\[(?:[PSUDAG]|U\?)\]")


def pages(result, path, **options):
    result.save_report(path, **options)
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def load_cases(result):
    """The blocks under each load case's heading."""
    found, blocks = [], None
    for block in publish.document(result).blocks:
        if isinstance(block, doc.Heading):
            blocks = [] if block.text.startswith("Load case") else None
            found += [(block.text, blocks)] if blocks is not None else []
        elif blocks is not None:
            blocks.append(block)
    return found


def table(blocks, start):
    tables = (b for b in blocks if isinstance(b, doc.Table) and b.columns[0].startswith(start))
    return next(tables, None)


def test_the_first_page_stands_alone_and_the_legend_comes_before_any_mark(tmp_path):
    amend = {"aashto-gfrp-2018.fatigue": {"C_f": 0.3}}
    project = {"revision": "Rev C", "checker": "XY"}
    result = checked("beaver-creek", {"project": project, "amend": amend})
    first, second, *rest = pages(result, tmp_path / "deck.pdf")
    for words in (
        "Revision Rev C",
        "Checker XY Signature and date",
        "outside the standard's scope",
        f"Rests on {len(result.rests_on)} unconfirmed",
        "Top main: #5 at 4 in",
        "6 ksi",
        "guaranteed strength 95 ksi",
        result.governing.title,
        "Amendments",
        "Not checked Barrier collision",
        "An engineer of record must review",
    ):
        assert words in first
    assert second.startswith("Contents")
    whole = " ".join([first, second, *rest])
    assert whole.index("Legend of marks") < MARK.search(whole).start()
    assert not re.search(r"\b(Least|Greatest)\b", whole)
    chapters = [b for b in publish.document(result).blocks if getattr(b, "level", 0) == 1]
    assert len(PdfReader(tmp_path / "deck.pdf").pages[1]["/Annots"]) >= len(chapters)


def test_the_contents_of_the_html_lead_to_its_chapters(tmp_path):
    checked("beaver-creek").save_report(tmp_path / "deck.html")
    page = (tmp_path / "deck.html").read_text(encoding="utf-8")
    links = re.findall(r'<a href="#([\w-]+)">([^<]*)', page)
    assert len(links) > 10
    assert links == re.findall(r'<h2 id="([\w-]+)">([^<]*)', page)
    assert page.index("Signature and date") < page.index("Governing checks") < page.index("<nav")


@pytest.mark.parametrize(
    ("file", "units", "size"),
    [
        (EVERY_KEY, "us", (612, 792)),
        (EXAMPLES / "lightweight-panel.toml", "si", (595, 842)),
        (EXAMPLES / "tee-beam.toml", "us", (612, 792)),
    ],
)
def test_the_short_form_has_three_pages_with_every_check(file, units, size, tmp_path):
    result = fiberdeck.design(file)
    first, checks, inputs = pages(result, tmp_path / "short.pdf", units=units, short=True)
    assert "engineer of record must review" in first
    assert all(check.title in checks for check in result.checks)
    assert inputs.index("Legend of marks") < MARK.search(inputs).start()
    assert not MARK.search(first + checks)
    box = PdfReader(tmp_path / "short.pdf").pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


def test_the_short_form_from_the_command_line(run, tmp_path):
    deck = EXAMPLES / "beaver-creek.toml"
    assert run("check", deck, "--short", "--report", tmp_path / "deck.html").status == 0
    assert "Load case" not in (tmp_path / "deck.html").read_text(encoding="utf-8")
    refused = run("check", deck, "--short")
    assert (refused.status, "--report" in refused.err) == (2, True)


UNEVEN = {
    "geometry.girders": None,
    "geometry.spacing": None,
    "geometry.spacings": ["6 ft", "7 ft", "12 ft", "11 ft"],
    "geometry.skew": "20 deg",
    "permits": [{"wheel": "26 kip", "gauge": "7 ft", "impact": 0.2}],
}


def test_the_ordinates_are_those_of_the_stiffness_method():
    stretch, supports, loads = 1.0641778, [3, 9, 16, 28, 39], set()
    for heading, blocks in load_cases(checked("beaver-creek", UNEVEN)):
        if wheels := table(blocks, "Wheel"):
            section, sign = float(heading.split()[-2]), 1 if "span" in heading else -1
            for at, load, ordinate, _ in wheels.rows[:-1]:
                points = [(float(at) * stretch, 1)]
                along = [x * stretch for x in supports]
                moment = solve(42 * stretch, along, points, at=[section * stretch])[0][0]
                assert float(ordinate) == pytest.approx(sign * moment, abs=0.012)
                loads.add(float(load))
    # Beside the permit vehicle, a truck's own impact is carried in its wheels.
    assert loads == {16, 26, 17.73}


@pytest.mark.parametrize(
    "design",
    [
        data("beaver-creek", UNEVEN),
        data(
            "beaver-creek",
            {"geometry.girders": 2, "geometry.girder": "box", "geometry.spacing": "12 ft"},
        ),
        data("beaver-creek", {"loads.live_negative": "5 kip-ft/ft"}),
        data("beaver-creek", {"loads.analysis": "aashto-table"}),
        data("new-zealand-deck"),
        EVERY_KEY,
    ],
)
def test_the_printed_ordinates_and_parts_give_the_printed_moments(design):
    cases = load_cases(fiberdeck.design(design))
    assert any(isinstance(block, doc.Figure) for _, blocks in cases for block in blocks)
    for _, blocks in cases:
        lines = [s for b in blocks if isinstance(b, doc.Calculation) for s in b.steps]
        printed = {step.symbol: float(step.converted[0]) for step in lines if step.converted}
        if wheels := table(blocks, "Wheel"):
            total = sum(float(load) * float(ordinate) for _, load, ordinate, _ in wheels.rows[:-1])
            assert total == pytest.approx(float(wheels.rows[-1][-1]), rel=1e-3, abs=0.01)
            assert total == pytest.approx(printed.get("M_w", total), rel=1e-3, abs=0.01)
        *rows, last = table(blocks, "Load").rows
        total, within = 0.0, []
        for _, effect, factor, _ in rows:
            if factor:
                assert not within or sum(within) == pytest.approx(float(effect), abs=0.005)
                total, within = total + float(effect) * float(factor), []
            else:
                within.append(float(effect))
        assert total == pytest.approx(float(last[-1]), abs=0.005)
        assert total == pytest.approx(float(lines[-1].converted[0]), rel=1e-3, abs=0.005)


def test_the_live_load_moment_by_hand_from_the_first_load_case():
    result = checked("beaver-creek", {"loads.wearing_surface": "0 psf", "barrier.weight": "0 klf"})
    heading, blocks = load_cases(result)[0]
    assert heading.startswith("Load case: Strength I, span 1")
    wheels = sum(16 * float(row[2]) for row in table(blocks, "Wheel").rows[:-1])
    live = 1.2 * 1.33 * wheels / ((26 + 6.6 * 91 / 12) / 12)
    dead = float(table(blocks, "Load").rows[0][1])
    demand = result["flexure.positive"].demand * FOOT / KIP_FOOT
    assert 1.25 * dead + 1.75 * live == pytest.approx(demand, rel=1e-3)


def test_an_owners_moment_is_not_drawn_on_an_influence_line():
    result = checked("beaver-creek", {"loads.live_negative": "5 kip-ft/ft"})
    negative = [blocks for heading, blocks in load_cases(result) if "girder" in heading]
    assert negative
    assert not any(table(blocks, "Wheel") for blocks in negative)


@pytest.mark.parametrize("name", ["skewed-bridge", "lightweight-panel", "tee-beam"])
def test_no_line_of_the_working_is_printed_twice(name):
    blocks = publish.document(designed(name)).blocks
    equations = []
    for step in (s for b in blocks if isinstance(b, doc.Calculation) for s in b.steps):
        equations += [[step.title, str(step.source)]] if step.title else []
        equations[-1].append(write_step(step, Notation()))
    assert len(equations) > 80
    counts = Counter(map(tuple, equations))
    assert [line for line, count in counts.items() if count > 1] == []
    headings = [b.text for b in blocks if isinstance(b, doc.Heading)]
    notes = (b.text for b in blocks if isinstance(b, doc.Paragraph) and b.tone == "note")
    assert set(re.findall("“(.*?)”", " ".join(notes))) <= set(headings)


def test_a_skewed_deck_says_so_on_its_first_page_and_names_its_extra_bars_plainly():
    result = designed("skewed-bridge")
    blocks = publish.document(result).blocks
    assert "the skew is 20 deg" in next(b for b in blocks[0].blocks if hasattr(b, "draw")).caption
    cells = [cell for b in blocks if isinstance(b, doc.Table) for row in b.rows for cell in row]
    assert "#4 beside each bar" in cells
    assert not [cell for cell in cells if "beside 1 in" in str(cell)]
    assert "Resistance of the barrier, left edge" in cells
    assert "Resistance of the barrier" not in cells


def test_a_rating_gives_the_legend_before_any_mark(tmp_path):
    text = " ".join(pages(fiberdeck.rate(EXAMPLES / "rating-deck.toml"), tmp_path / "rating.pdf"))
    assert text.index("Legend of marks") < MARK.search(text).start()


def test_units_are_taken_in_any_letter_case(tmp_path):
    result = checked("beaver-creek")
    result.save_report(tmp_path / "upper.html", "US", short=True)
    result.save_report(tmp_path / "lower.html", "us", short=True)
    assert (tmp_path / "upper.html").read_bytes() == (tmp_path / "lower.html").read_bytes()
    assert fiberdeck.template("deck", units="SI") == fiberdeck.template("deck", units="si")
    with pytest.raises(fiberdeck.InputError, match="not a system of units"):
        result.save_report(tmp_path / "deck.html", "metric")
