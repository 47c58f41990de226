"""The tutorial's job, and the screens beside the calculation, in a real browser."""

import json
import re
import tomllib

import pytest
import screenshots
from browsing import (
    box,
    download,
    enter,
    open_file,
    press,
    provision,
    saved_by,
    screen,
    settle,
    start_from,
    tab,
)
from live_workbooks import Workbook
from playwright.sync_api import expect
from pypdf import PdfReader
from web.leaks import leaks

FACES = "bottom", "top"
FATIGUE, PUNCHING = "aashto-gfrp-2018.fatigue", "aashto-gfrp-2018.punching"


def test_the_tutorials_job(page, run, examples, tmp_path):
    tutorial = " ".join((examples.parent / "docs" / "tutorial.md").read_text("utf-8").split())
    seen = {}

    def look(step):
        seen[step] = page.locator("#verdict").text_content()
        if step == "section":
            seen["length"] = page.locator('[name="geometry.length"]').get_attribute("placeholder")

    files = screenshots.job(page, tmp_path, look)
    assert all(p.name.startswith(("Mill Creek Bridge deck", "Our office")) for p in files.values())
    checked = json.loads(run("check", files["toml"], "--json").out)
    assert (checked["verdict"], checked["gaps"], checked["profile"]) == ("pass", [], "Our office")
    assert screenshots.CONFIRMED not in checked["rests_on"]
    design = tomllib.loads(files["toml"].read_text(encoding="utf-8"))
    geometry, barrier, collision = (design[key] for key in ("geometry", "barrier", "collision"))
    (main,) = design["loads"]["line"]
    bars, top = ("{size} at {spacing}".format(**design["bars"][f"{face}_main"]) for face in FACES)
    governing = max(checked["checks"], key=lambda check: check["ratio"] or 0)
    assert bars == top
    for words in (
        "Number of girders | {girders} |",
        "Girder spacing | `{spacing}` | | Overhang | `{overhang}` |",
        "Barrier width and weight | {width} and {weight} |",
        f"wearing surface to {design['loads']['wearing_surface']}.",
        f"water main of {main['weight']}, {main['at']} from",
        "test level {level}, a moment Mc of {moment} and a tension T of {tension}.",
        f"starts with {design['concrete']['strength']} concrete",
        "Here that is {thickness}, with " + bars.replace(" at", " main bars at"),
        f"{governing['id'].partition('.')[0]} governs at {governing['ratio']:.2f}.",
        f"schedule assumes {seen['length']}. Under",
        "**Bridge length** of {length}.",
    ):
        assert words.format(**geometry, **barrier, **collision) in tutorial
    assert ("collision" in seen["section"], "collision" in seen["loads"]) == (True, False)
    expect(page.locator("#verdict")).to_contain_text(bars)
    report = " ".join(each.extract_text() for each in PdfReader(files["pdf"]).pages[:3])
    assert all(words in report for words in ("Mill Creek Bridge deck", "Our office", bars))
    assert "MILL CREEK" in PdfReader(files["drawing"]).pages[0].extract_text().upper()
    assert "ENTITIES" in files["dxf"].read_text(encoding="utf-8")
    ratios = {check["id"]: check["ratio"] for check in checked["checks"]}
    live = Workbook(files["workbook"].read_bytes())["ratio.flexure.positive"]
    assert live == pytest.approx(ratios["flexure.positive"], rel=1e-3)
    assert files["xlsx"].read_bytes().startswith(b"PK")


def act(page, id, button, values):
    entry = provision(page, id)
    for label, text in values.items():
        entry.get_by_label(label).fill(text)
    entry.get_by_role("button", name=button, exact=True).click()
    settle(page)
    return entry


def test_a_profile_goes_to_a_file_and_comes_back(page, run, examples, tmp_path):
    screen(page, "Provisions")
    expect(act(page, FATIGUE, "Confirm", {})).to_contain_text("who made it")
    expect(act(page, FATIGUE, "Amend", {"Stress allowed": "9"})).to_contain_text("to 1")
    act(page, FATIGUE, "Amend", {"Stress allowed": "0.15"})
    expect(page.locator("#provisions-verdict mark").first).to_contain_text("was #")
    act(page, FATIGUE, "Confirm", {"Confirmed by": "AB"})
    act(page, PUNCHING, "Waive", {"Reason": "Not in the owner's manual"})
    answer = page.locator("#provisions-verdict .part b").all_inner_texts()
    path = saved_by(page, page.get_by_role("button", name="Save the profile"), tmp_path)

    deck = examples / "beaver-creek.toml"
    listed = json.loads(run("provisions", deck, "--profile", path, "--json").out)
    entries = {entry["id"]: entry for entry in listed["provisions"]}
    assert (entries[FATIGUE]["factors"], entries[FATIGUE]["confirmed"]) == ({"C_f": 0.15}, True)
    assert (entries[PUNCHING]["waived"], listed["notices"]) == ("Not in the owner's manual", [])

    press(page, "Use no profile")
    expect(page.locator("#provisions-verdict")).not_to_contain_text("waived")
    open_file(page, path, "Load a profile…")
    start_from(page, "deck")
    expect(page.locator("#provisions-verdict")).to_contain_text("waived")
    assert page.locator("#provisions-verdict .part b").all_inner_texts() == answer


def test_a_design_table(page, tmp_path):
    screen(page, "Design table")
    enter(page, {"geometry.spacing": "6 ft to 12 ft by 0.1 in"})
    press(page, "Make the table")
    expect(page.locator("#table-page .problems")).to_contain_text("limit here is 500")
    enter(page, {"geometry.spacing": "7, 8"})
    press(page, "Make the table")
    rows = page.locator("#table-page table").first.locator("tbody tr")
    expect(rows.locator("td:nth-child(2)")).to_have_text(["7", "8"])
    bars = page.locator("#verdict .part b").nth(1).text_content()
    expect(rows.nth(1)).to_contain_text(bars.removesuffix(" in"))
    excel = page.locator("#table-page").get_by_role("button", name="Excel")
    assert saved_by(page, excel, tmp_path).read_bytes().startswith(b"PK")
    enter(page, {"geometry.spacing": "7, 9"})
    expect(page.locator("#table-page")).to_contain_text("changed since")


def test_one_specimen(page):
    screen(page, "Models")
    page.get_by_role("radio", name="SI", exact=True).check()
    for name, text in {"b": "200", "d": "250", "fc": "36", "Ef": "56.4"}.items():
        box(page, name).fill(text)
    # Ec = 4700 x 6 MPa, so rho n = 0.024 and k = 0.1964; V = 0.4 sqrt(fc) b k d.
    expect(page.locator('[data-model="aci-440.1r-06"] .amount')).to_have_text("23.57 kN")
    expect(page.locator('[data-model="thomas-ramadass-2015"]')).to_contain_text("Outside the range")
    box(page, "d").fill("2 kN")
    expect(page.locator('[data-place="d"] .error')).to_contain_text("not a length")
    for kind in ("punching", "flexure", "deflection"):
        box(page, "kind").select_option(kind)
        settle(page)
        assert any(amount != "–" for amount in page.locator(".amount").all_inner_texts())


def test_upload_a_table(page, run, examples, tmp_path):
    screen(page, "Models")
    page.get_by_role("radio", name="SI", exact=True).check()
    page.get_by_role("radio", name="A table").check()
    table = examples / "shear-beams.csv"
    page.set_input_files("#table-file", table)
    first = json.loads(run("predict", "shear", table, "--json").out)["rows"][0]["predictions"]
    row = page.locator("#rows tr", has_text="JSCE 1997").first
    expect(row.locator("td").nth(1)).to_have_text(f"{first['jsce-1997']['value']:.4g}")
    expect(page.locator("#rows")).to_contain_text("outside the range of validity")
    expect(page.locator("#scores img").first).to_be_visible()
    shown = _everything(page)
    assert not [id for id in first if id[-1].isdigit() and id in shown]
    assert (
        saved_by(page, page.get_by_role("button", name="Workbook"), tmp_path)
        .read_bytes()
        .startswith(b"PK")
    )

    for content, cause in ((b"x,y\n1,2", "no column for"), (b"1" * 20_000_001, "limit of 20 MB")):
        (tmp_path / "wrong.csv").write_bytes(content)
        page.set_input_files("#table-file", tmp_path / "wrong.csv")
        expect(page.locator("#models-problems")).to_contain_text(cause)


def test_a_table_with_unknown_headings_is_mapped_in_its_preview(page, tmp_path):
    screen(page, "Models")
    page.get_by_role("radio", name="SI", exact=True).check()
    page.get_by_role("radio", name="A table").check()
    (tmp_path / "own.csv").write_text("Wd,Dp,Str,Stiff,Pct\n20,25,36,56.4,1.2\n30,35,40,50,1\n")
    page.set_input_files("#table-file", tmp_path / "own.csv")
    expect(page.locator("#preview")).to_contain_text("56.4 · 50")
    expect(page.locator("#models-problems")).to_contain_text("preview")
    assert not leaks(page.locator("#models-page").inner_text())
    columns = {"Wd": "b cm", "Dp": "d cm", "Str": "fc MPa", "Stiff": "Ef GPa", "Pct": "rho %"}
    for heading, (name, unit) in ((key, text.split()) for key, text in columns.items()):
        page.get_by_label(f"Input of {heading}").select_option(name)
        page.get_by_label(f"Unit of {heading}").select_option(unit)
    # The first row is the specimen that is worked by hand above.
    expect(page.locator("#rows tr", has_text="ACI 440.1R-06").first).to_contain_text("23.57")


def test_a_deck_is_rated_as_it_is_found(page, look, run, examples, tmp_path):
    start_from(page, "beaver-creek")
    screen(page, "Rating")
    page.get_by_label("HS20").check()
    enter(page, {"rating.thickness_loss": "1.5"})
    look()
    path = tmp_path / "found.toml"
    found = '[rating]\nvehicles = ["hs20"]\nthickness_loss = "1.5 in"\n'
    path.write_text((examples / "beaver-creek.toml").read_text(encoding="utf-8") + found)
    (words,) = re.findall(r"Strength rates [\d.]+", run("rate", path).out)
    expect(page.locator("#rating-answer")).to_contain_text(words)


def test_an_inventory_is_rated_under_its_own_headings(page, look, run, examples, tmp_path):
    screen(page, "Inventory")
    own, keyed = tmp_path / "own.csv", tmp_path / "keyed.csv"
    rows = "Elm,2000,9.25\nOak,2600,9\n"
    own.write_text(f"Bridge,S,Thickness (in)\n{rows}")
    keyed.write_text(f"Bridge,geometry.spacing (mm),geometry.thickness (in)\n{rows}")
    page.set_input_files("#inventory-page [type=file]", own)
    expect(page.get_by_label("Input of Thickness (in)")).to_have_value("geometry.thickness")
    page.get_by_label("Input of S", exact=True).select_option(label="Girder spacing")
    press(page, "Work through the table")
    expect(page.locator("#inventory-page .problems")).to_contain_text("The unit is not given")
    look()
    page.get_by_label("Unit of S", exact=True).select_option("mm")
    press(page, "Work through the table")
    expect(page.locator("#inventory-page .problems")).to_contain_text("Neither the table nor")
    start_from(page, "rating-deck")
    press(page, "Work through the table")
    look()
    # What was measured on the open deck must not be applied to the others.
    drawn, text = tmp_path / "drawn.toml", (examples / "rating-deck.toml").read_text("utf-8")
    drawn.write_text(text.partition("[rating]")[0] + '[rating]\nvehicles = ["hl-93", "hs20"]\n')
    printed = run("sweep", drawn, "--table", keyed, "--rate").out
    factors = re.search(r"Oak\s+(\d\.\d\d)\s+(\d\.\d\d)", printed).groups()
    weakest = page.locator("#inventory-page .answer tbody tr").first
    expect(weakest.locator("td")).to_contain_text(["1", "Oak", *factors])


def test_an_inventory_reads_the_headings_of_a_rating_and_warns_of_the_unread(page, tmp_path):
    start_from(page, "rating-deck")
    screen(page, "Inventory")
    table = tmp_path / "found.csv"
    table.write_text("Bridge,Condition factor,Overlay (in),Ctrs (ft)\nElm,0.7,2,8\n")
    page.set_input_files("#inventory-page [type=file]", table)
    expect(page.get_by_label("Input of Condition factor")).to_have_value("rating.condition")
    expect(page.get_by_label("Input of Overlay (in)")).to_have_value("rating.overlay")
    press(page, "Work through the table")
    expect(page.locator("#inventory-page .answer")).to_contain_text("not used: Ctrs (ft).")
    page.get_by_label("Input of Ctrs (ft)").select_option(label="Girder spacing")
    enter(page, {"mode": "check"})
    expect(page.get_by_label("Input of Overlay (in)")).to_have_value("")
    expect(page.get_by_label("Input of Ctrs (ft)")).to_have_value("geometry.spacing")


def test_help_is_the_manual(page):
    screen(page, "Provisions")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Help").click()
    expect(opened.value.locator("article")).to_contain_text("profile")
    expect(opened.value.locator("#contents [aria-current]")).to_have_count(1)


def _everything(page):
    """All the text of the screen, folded or not, with its tooltips and its figures' lettering."""
    return page.evaluate("""() => {
        const main = document.querySelector("main:not([hidden])").cloneNode(true);
        main.querySelectorAll("math").forEach((each) => each.remove());
        const texts = [], walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
        while (walker.nextNode()) texts.push(walker.currentNode.data);
        for (const each of main.querySelectorAll("*")) {
            texts.push(...["title", "placeholder", "aria-label"].map((a) => each.getAttribute(a)));
            if (!each.matches("img")) continue;
            const svg = atob(each.src.split(",")[1]);
            const lettering = [...svg.matchAll(/>([^<]+)<\\/text>|<!--(.*?)-->/g)];
            texts.push(...lettering.map((found) => found[1] ?? found[2]));
        }
        return texts.filter(Boolean).join("\\n");
    }""")


@pytest.fixture
def look(page):
    """Inspects the screen in sight, at the width of a phone."""

    def inspect():
        settle(page)
        shown = _everything(page)
        assert not leaks(shown)
        # An error in work that tells of its progress comes with status 200.
        assert "unexpected error" not in shown
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert page.eval_on_selector_all("main [name]", "all => all.every(e => e.labels.length)")

    page.set_viewport_size({"width": 390, "height": 800})
    return inspect


def test_the_calculation_shows_no_key_or_flag_and_fits_a_phone(page, look, examples):
    switch = page.locator("#units").bounding_box()
    assert switch["x"] + switch["width"] <= 390
    for name in ("panel", "beam", "section", "empirical-deck", "beaver-creek-plate"):
        start_from(page, name)
        look()
    open_file(page, examples.parent / "tests" / "cases" / "decks" / "every-key.toml")
    look()
    start_from(page, "compare-deck")
    press(page, "Compare materials")
    look()
    start_from(page, "beaver-creek")
    tab(page, "Design")
    enter(page, {"bars.top_main.spacing": "12 in"})
    look()
    page.locator(".check").first.click()
    look()
    press(page, "← Back to the checks")
    press(page, "Add the barrier collision")
    look()


def test_no_other_screen_shows_a_key_or_a_flag_and_each_fits_a_phone(page, look, examples):
    start_from(page, "beaver-creek")
    screen(page, "Provisions")
    look()
    screen(page, "Design table")
    enter(page, {"geometry.spacing": "7, 8", "mode": "own"})
    press(page, "Make the table")
    look()
    screen(page, "Reliability")
    enter(page, {"reliability.samples": "2000"})
    press(page, "Find the indices")
    look()
    expect(page.locator("#reliability-page .verdict")).to_have_class(re.compile("warn"))
    expect(page.locator("#reliability-page")).to_contain_text("What to do about one-way shear")
    screen(page, "Models")
    look()
    page.get_by_role("radio", name="A table").check()
    page.set_input_files("#table-file", examples / "shear-untidy.csv")
    expect(page.locator("#models-problems")).to_contain_text("unit")
    look()
    page.get_by_label("Unit of ρf").select_option("%")
    page.get_by_label("Input of depth").select_option("d")
    page.locator("#scores img").first.wait_for()
    look()


@pytest.mark.parametrize("width", [768, 1280])
def test_nothing_runs_off_the_side(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    for name in ("Provisions", "Models", "Calculation"):
        screen(page, name)
        assert page.eval_on_selector_all(
            "html, .inputs, .results", "all => all.every(e => e.scrollWidth <= e.clientWidth)"
        )


def test_a_rating_table_survives_the_page(page, examples, tmp_path):
    path = examples / "rating-deck.toml"
    open_file(page, path)
    expect(page.locator("#verdict")).to_contain_text("Passes")
    assert download(page, "toml", tmp_path).read_bytes() == path.read_bytes()
