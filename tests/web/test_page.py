"""The page in a real browser, used as an engineer would use it."""

import json
import tomllib

import pytest
from live_workbooks import Workbook
from playwright.sync_api import expect
from pypdf import PdfReader

TOP_SPACING = "bars.top_main.spacing"


def settle(page):
    page.wait_for_selector("[aria-busy]", state="detached")


def box(page, place):
    return page.locator(f'[name="{place}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def enter(page, tab, place, text):
    page.get_by_role("tab", name=tab).click()
    box(page, place).fill(text)


def start_from(page, name):
    press(page, "New…")
    page.click(f'[data-example="{name}"]')
    settle(page)


def show_units(page, name):
    page.get_by_role("radio", name=name, exact=True).check()
    settle(page)


def download(page, name, folder):
    with page.expect_download() as started:
        press(page, name)
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def saved(page, folder):
    return tomllib.loads(download(page, "Design file", folder).read_text(encoding="utf-8"))


def open_file(page, path):
    with page.expect_file_chooser() as chooser:
        press(page, "Open…")
    chooser.value.set_files(path)
    settle(page)


def ratios(page):
    settle(page)
    return page.eval_on_selector_all(
        ".check:has(.ratio)",
        "rows => Object.fromEntries(rows.map("
        "row => [row.dataset.check, Number(row.querySelector('.ratio').textContent)]))",
    )


def test_fail_design_switch_units_download_and_reopen(page, run, tmp_path):
    drawing = page.locator("#figures img").last.get_attribute("src")
    enter(page, "Bars", TOP_SPACING, "9 in")
    expect(page.locator("#verdict")).to_contain_text("Fails")
    expect(page.locator(".check").first).to_contain_text("governs✕ fail")
    assert next(iter(ratios(page).values())) == max(ratios(page).values()) > 1
    assert page.locator("#figures img").last.get_attribute("src") != drawing

    press(page, "Design")
    press(page, "Find the cheapest")
    expect(page.locator("#verdict")).to_contain_text("0 fail")
    expect(box(page, TOP_SPACING)).not_to_have_value("9 in")
    expect(page.locator("#choice")).to_contain_text("runners-up")
    designed = ratios(page)

    show_units(page, "SI")
    expect(box(page, "geometry.spacing")).to_have_value("2.3114 m")
    expect(page.locator(".check").first).to_contain_text("kN")
    assert ratios(page) == designed

    report = "".join(p.extract_text() for p in PdfReader(download(page, "PDF", tmp_path)).pages[:4])
    assert all(words in report for words in ("Beaver Creek", "kN", "runners-up"))
    assert download(page, "Drawing", tmp_path).read_bytes().startswith(b"%PDF")
    assert len(PdfReader(download(page, "Short PDF", tmp_path)).pages) == 3
    assert "ENTITIES" in download(page, "DXF", tmp_path).read_text(encoding="utf-8")
    workbook = download(page, "Workbook", tmp_path)
    assert workbook.name.endswith("-workbook.xlsx")
    assert Workbook(workbook.read_bytes())["ratio.flexure.positive"] > 0
    assert download(page, "Bar schedule", tmp_path).read_bytes().startswith(b"PK")

    path = download(page, "Design file", tmp_path)
    assert "# weighs, but is not counted for strength" in path.read_text(encoding="utf-8")
    start_from(page, "deep-beam")
    open_file(page, path)
    checks = json.loads(run("check", path, "--json").out)["checks"]
    printed = {check["id"]: check["ratio"] for check in checks if check["ratio"] is not None}
    assert ratios(page) == designed == pytest.approx(printed, abs=0.005)


def test_the_units_shown_never_touch_the_design(page, examples, tmp_path):
    start_from(page, "beaver-creek")
    show_units(page, "SI")
    page.get_by_role("tab", name="Materials").click()
    strength = box(page, "concrete.strength")
    expect(strength).to_have_value("41.369 MPa")
    strength.press("End")
    strength.press("x")
    strength.press("Backspace")
    strength.blur()
    show_units(page, "US")
    expect(strength).to_have_value("6 ksi")
    show_units(page, "SI")
    original = (examples / "beaver-creek.toml").read_text(encoding="utf-8")
    assert download(page, "Design file", tmp_path).read_text(encoding="utf-8") == original

    press(page, "Design")
    press(page, "Find the cheapest")
    settle(page)
    number, unit = saved(page, tmp_path)["bars"]["top_main"]["spacing"].split()
    assert (float(number) % 0.5, unit) == (0, "in")


def test_fields_take_any_units_and_a_bare_number_takes_the_one_beside_it(page, tmp_path):
    before = ratios(page)
    for text in ("7'-7\"", "2311.4 mm"):
        enter(page, "Geometry", "geometry.spacing", text)
        assert ratios(page) == before
    enter(page, "Geometry", "geometry.thickness", "9 1/2")
    assert saved(page, tmp_path)["geometry"]["thickness"] == "9 1/2 in"
    expect(box(page, "geometry.thickness")).to_have_value("9 1/2 in")


def test_an_error_stands_beside_its_field_and_a_reload_keeps_the_work(page):
    enter(page, "Bars", TOP_SPACING, "5 in")
    enter(page, "Geometry", "geometry.overhang", "3 kg")
    page.reload()
    expect(page.locator('[data-place="geometry.overhang"] .error')).to_contain_text("not a length")
    expect(box(page, "geometry.overhang")).to_have_attribute("aria-invalid", "true")
    expect(box(page, TOP_SPACING)).to_have_value("5 in")
    expect(page.locator("#verdict")).to_be_hidden()
    page.get_by_role("tab", name="Loads").click()
    press(page, "geometry.overhang")
    expect(box(page, "geometry.overhang")).to_be_focused()
    box(page, "geometry.overhang").fill("3 ft")
    expect(page.locator("#verdict")).to_be_visible()
    expect(page.locator(".wrong")).to_have_count(0)


def test_a_slow_answer_never_overwrites_a_newer_one(page):
    # The first answer is held back, and ignores being cancelled, until the second is shown.
    page.evaluate("""() => {
        const real = window.fetch;
        window.fetch = async (url, options) => {
            window.fetch = real;
            const data = await (await real(url, { ...options, signal: null })).json();
            await new Promise((resolve) => (window.release = resolve));
            return { ok: true, json: async () => data };
        };
    }""")
    enter(page, "Bars", TOP_SPACING, "9 in")
    page.wait_for_function("() => Boolean(window.release)")
    box(page, TOP_SPACING).fill("3.5 in")
    newer = ratios(page)
    page.evaluate("() => { window.release(); return new Promise((done) => setTimeout(done)); }")
    assert ratios(page) == newer
    assert max(newer.values()) <= 1


def test_by_keyboard_to_a_worked_calculation_and_back(page):
    box(page, "code").focus()
    for key in ("Tab", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.get_by_role("tab", name="Bars")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Tab")
    expect(box(page, "bars.bottom_main.product")).to_be_focused()
    check = page.locator('[data-check="fatigue.negative"]')
    check.press("Enter")
    expect(page.locator("#sheet math").first).to_be_visible()
    expect(page.locator("#sheet .badge")).to_have_text("pass")
    box(page, TOP_SPACING).fill("9 in")
    expect(page.locator("#sheet .badge")).to_have_text("fail")
    settle(page)
    page.locator("#sheet").press("Escape")
    expect(check).to_be_focused()


def test_every_key_of_every_kind_has_a_labelled_field(page, client):
    def keys(node, root, prefix=""):
        for key, inner in node["properties"].items():
            yield prefix + key
            if "$ref" in inner:
                yield from keys(
                    root["$defs"][inner["$ref"].split("/")[-1]], root, f"{prefix}{key}."
                )

    for kind, schema in client.get("/api/start").json()["schemas"].items():
        start_from(page, kind)
        expect(page.locator("#results img:visible, #design-problems .open").first).to_be_visible()
        shown = page.eval_on_selector_all(
            "#form [data-place]", "all => all.map(e => e.dataset.place)"
        )
        assert set(keys(schema, schema)) - set(shown) <= {"format", "kind", "sweep", "reliability"}
        assert page.eval_on_selector_all("#form [name]", "all => all.every(e => e.labels.length)")


def test_design_fills_in_what_an_example_leaves_open(page):
    start_from(page, "lightweight-panel")
    expect(page.locator("#design-problems")).to_contain_text("left to choose")
    expect(page.locator(".wrong")).to_have_count(0)
    press(page, "Design")
    expect(page.locator("#verdict")).to_contain_text("0 fail")
    expect(box(page, "lifting.positions[2]")).not_to_be_empty()
    press(page, "Undo")
    expect(box(page, "geometry.thickness")).to_have_value("9 in to 13 in")


def test_lists_tables_and_products_are_added_renamed_and_undone(page, tmp_path):
    page.get_by_role("tab", name="Materials").click()
    page.get_by_label("Name of the product").fill("lot-b")
    page.keyboard.press("Enter")
    expect(box(page, "bars.top_main.product")).to_have_value("lot-b")
    page.get_by_role("tab", name="Loads").click()
    press(page, "Add barrier collision")
    expect(page.locator('[data-place="collision.moment"] .error')).to_contain_text("missing")
    press(page, "Remove barrier collision")
    expect(page.locator("#verdict")).to_be_visible()

    start_from(page, "tee-beam")
    page.get_by_role("tab", name="Geometry").click()
    press(page, "Remove span 1")
    press(page, "Add span")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("18 ft")
    assert saved(page, tmp_path)["geometry"]["spans"] == ["26 ft", "22 ft", "18 ft"]
    for _ in range(4):
        press(page, "Undo")
    assert list(saved(page, tmp_path)["products"]) == ["lot-b"]


def test_the_page_starts_from_a_practical_layout_and_the_conservative_options(page, tmp_path):
    first = saved(page, tmp_path)
    assert first["design"] == {"layout": "practical"}
    assert first["provisions"] == {"crack_cover": "finished", "distribution_basis": "provided"}


def test_equal_spacings_become_a_list_and_a_stage_is_added(page, tmp_path):
    before = ratios(page)
    page.locator('[data-place="geometry"] summary').click()
    press(page, "Add unequal spacings")
    press(page, "Add unequal overhangs")
    settle(page)
    assert ratios(page) == before
    expect(box(page, "geometry.spacing")).to_be_empty()
    box(page, "geometry.spacings[2]").fill("8 ft")
    press(page, "Add construction stage")
    press(page, "Add girder")
    stage = {"girders[1]": "1", "girders[2]": "3", "overhang": "2 ft"}
    for key, text in (stage | {"barrier.width": "2 ft", "barrier.weight": "0.4 klf"}).items():
        box(page, f"stages[1].{key}").fill(text)
    expect(page.locator("#figures")).to_contain_text("in stage 1")
    design = saved(page, tmp_path)
    assert design["geometry"]["spacings"] == ["7 ft 7 in", "8 ft", *["7 ft 7 in"] * 3]
    assert design["geometry"]["overhangs"] == ["3 ft", "3 ft"]
    assert design["stages"][0]["girders"] == [1, 3]
    assert not design["geometry"].keys() & {"girders", "spacing", "overhang"}


def test_a_file_with_every_list_comes_back_as_it_went_in(page, examples, tmp_path):
    path = examples.parent / "tests" / "cases" / "decks" / "every-key.toml"
    open_file(page, path)
    assert download(page, "Design file", tmp_path).read_bytes() == path.read_bytes()
    enter(page, "Loads", "loads.line[2].weight", "0.2 klf")
    enter(page, "Geometry", "sidewalks[1].weight", "90 psf")
    press(page, "Design")
    expect(box(page, "bars.top_pier.size")).not_to_be_empty()
    design, expected = saved(page, tmp_path), tomllib.loads(path.read_text(encoding="utf-8"))
    expected["loads"]["line"][1]["weight"] = "0.2 klf"
    expected["sidewalks"][0]["weight"] = "90 psf"
    assert design["bars"]["top_pier"].keys() == {"size", "between"}
    assert design | {"bars": None} == expected | {"bars": None}


def test_untidy_and_wrong_files(page, examples, tmp_path):
    start_from(page, "beaver-creek")
    before = ratios(page)
    text = (examples / "beaver-creek.toml").read_text(encoding="utf-8")
    text = text.replace("[geometry]", '[Geometry]\ncolour = "grey"').replace(
        "precast-i", "Precast I"
    )
    path = tmp_path / "untidy.toml"
    path.write_text(text.replace("top_main", "Top-Main"), encoding="utf-16")
    open_file(page, path)
    expect(box(page, "geometry.girder")).to_have_value("precast-i")
    expect(page.locator('[data-place="geometry.colour"] .error')).to_contain_text("not known")
    press(page, "Remove colour")
    enter(page, "Bars", TOP_SPACING, "101.6 mm")
    expect(page.locator("#verdict")).to_be_visible()

    for content, cause in (("a = 9 in", "line 1"), ('kind = "arch"', '"arch" is not known')):
        path.write_text(content)
        open_file(page, path)
        expect(page.locator("#notice")).to_contain_text(cause)
        assert ratios(page) == before


def test_user_text_stays_text(page, examples, tmp_path):
    markup = "<img src=x id=planted>"
    text = (examples / "beaver-creek.toml").read_text(encoding="utf-8")
    text = text.replace("products.lot-a", 'products."lot-a"').replace("lot-a", markup)
    path = tmp_path / "marked.toml"
    path.write_text(text.replace("Beaver Creek Bridge deck", markup), encoding="utf-8")
    open_file(page, path)
    expect(page.locator("#remarks")).to_contain_text(markup)
    assert markup in PdfReader(download(page, "PDF", tmp_path)).pages[0].extract_text()
    enter(page, "Geometry", "geometry.spacing", markup)
    expect(page.locator("#design-problems")).to_contain_text(markup)
    expect(page.locator("#planted")).to_have_count(0)


def test_compare(page, tmp_path):
    start_from(page, "compare-deck")
    press(page, "Compare")
    expect(page.locator("#sheet table").first).to_contain_text("Hybrid")
    with page.expect_download() as started:
        page.click("#sheet-pdf")
    assert "Hybrid" in PdfReader(started.value.path()).pages[0].extract_text()


def test_a_server_that_has_stopped(page):
    page.route("**/api/**", lambda route: route.abort())
    enter(page, "Bars", TOP_SPACING, "9 in")
    expect(page.locator("#design-problems")).to_contain_text("does not answer")
    expect(page.locator("#verdict")).to_be_hidden()


def test_one_specimen(page):
    page.get_by_role("link", name="Models").click()
    show_units(page, "SI")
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
    page.get_by_role("link", name="Models").click()
    show_units(page, "SI")
    page.get_by_role("radio", name="A table").check()
    table = examples / "shear-beams.csv"
    page.set_input_files("#table-file", table)
    first = json.loads(run("predict", "shear", table, "--json").out)["rows"][0]["predictions"]
    row = page.locator("#rows tr", has_text="jsce-1997").first
    expect(row.locator("td").nth(1)).to_have_text(f"{first['jsce-1997']['value']:.4g}")
    expect(page.locator("#rows")).to_contain_text("outside the range of validity")
    expect(page.locator("#scores img").first).to_be_visible()
    assert download(page, "Workbook", tmp_path).read_bytes().startswith(b"PK")

    for content, cause in ((b"x,y\n1,2", "no column for"), (b"1" * 20_000_001, "limit of 20 MB")):
        (tmp_path / "wrong.csv").write_bytes(content)
        page.set_input_files("#table-file", tmp_path / "wrong.csv")
        expect(page.locator("#models-problems")).to_contain_text(cause)


@pytest.mark.parametrize("width", [768, 1280])
def test_nothing_runs_off_the_side(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    for name in ("Design", "Models"):
        page.get_by_role("link", name=name).click()
        expect(page.locator(f"#{name.lower()}-page")).to_be_visible()
        settle(page)
        assert page.eval_on_selector_all(
            "html, .inputs, .results", "all => all.every(e => e.scrollWidth <= e.clientWidth)"
        )
