"""The calculation screen in a real browser, used as an engineer would use it."""

import json
import tomllib

import pytest
from browsing import box, download, enter, open_file, press, settle, start_from, tab
from playwright.sync_api import expect
from pypdf import PdfReader

TOP_SPACING = "bars.top_main.spacing"


def put(page, name, place, text):
    tab(page, name)
    enter(page, {place: text})


def part(page, place):
    return page.locator(f'#verdict [data-part="{place}"] b')


def mode(page, place, name):
    return page.locator(f'[name="mode {place}"][value={name}]')


def show_units(page, name):
    page.get_by_role("radio", name=name, exact=True).check()
    settle(page)


def saved(page, folder, output="toml"):
    return tomllib.loads(download(page, output, folder).read_text(encoding="utf-8"))


def ratios(page):
    settle(page)
    return page.eval_on_selector_all(
        ".check:has(.ratio)",
        "rows => Object.fromEntries(rows.map("
        "row => [row.dataset.check, Number(row.querySelector('.ratio').textContent)]))",
    )


def test_it_opens_on_a_passing_deck_with_the_answer_first(page, tmp_path):
    expect(page.locator("#verdict strong")).to_contain_text("Passes")
    tops = [page.locator(f"#{id}").bounding_box()["y"] for id in ("verdict", "drawing", "checks")]
    assert tops == sorted(tops)
    first = saved(page, tmp_path)
    bars = first["bars"]["top_main"]
    expect(part(page, "bars.top_main")).to_have_text(f"{bars['size']} at {bars['spacing']}")
    assert first["design"] == {"layout": "practical"}
    assert first["provisions"] == {"crack_cover": "finished", "distribution_basis": "provided"}


def test_a_new_deck_is_designed_within_its_range_and_keeps_the_range(page, tmp_path):
    start_from(page, "deck")
    enter(page, {"geometry.spacing": "11 ft", "geometry.thickness": "8 in to 9 in"})
    tab(page, "Design")
    assert max(ratios(page).values()) <= 1
    expect(box(page, "geometry.thickness")).to_have_value("8 in to 9 in")
    assert 8 <= float(part(page, "geometry.thickness").inner_text().split()[0]) <= 9
    assert saved(page, tmp_path, "open")["geometry"]["thickness"] == "8 in to 9 in"
    mode(page, "geometry.thickness", "keep").check()
    expect(box(page, "geometry.thickness")).to_have_value(
        part(page, "geometry.thickness").inner_text()
    )
    mode(page, "geometry.thickness", "choose").check()
    expect(box(page, "geometry.thickness")).to_have_value("8 in to 9 in")


def test_kept_bars_that_fail_are_named_and_a_button_chooses_them(page, run, tmp_path):
    start_from(page, "beaver-creek")
    put(page, "Design", TOP_SPACING, "9 in")
    expect(page.locator("#verdict")).to_contain_text("Fails")
    expect(page.locator("#verdict")).to_contain_text("Kept as given: bottom main bars, top main")
    expect(page.locator(".check").first).to_contain_text("governs✕ fail")
    assert next(iter(ratios(page).values())) == max(ratios(page).values()) > 1
    press(page, "Waive the fatigue check")
    expect(page.locator('[data-check="fatigue.negative"].fail')).to_have_count(0)
    press(page, "Undo")
    press(page, "Choose the bars for me")
    expect(page.locator("#verdict")).to_contain_text("0 fail")
    expect(mode(page, "bars.top_main", "choose")).to_be_checked()
    designed = ratios(page)

    show_units(page, "SI")
    expect(page.locator(".check").first).to_contain_text("kN")
    assert ratios(page) == designed
    report = "".join(p.extract_text() for p in PdfReader(download(page, "pdf", tmp_path)).pages[:4])
    assert all(words in report for words in ("Beaver Creek", "kN", "runners-up"))

    assert len(PdfReader(download(page, "short-pdf", tmp_path)).pages) < 6
    path = download(page, "toml", tmp_path)
    assert "# weighs, but is not counted for strength" in path.read_text(encoding="utf-8")
    start_from(page, "deep-beam")
    open_file(page, path)
    checks = json.loads(run("check", path, "--json").out)["checks"]
    printed = {check["id"]: check["ratio"] for check in checks if check["ratio"] is not None}
    assert ratios(page) == designed == pytest.approx(printed, abs=0.005)


def test_a_runner_up_is_adopted_and_the_list_outlives_a_new_title(page, tmp_path):
    page.click("#runners summary")
    rows = page.locator("#runners tbody tr")
    listed, wanted = rows.count(), rows.nth(1).locator("td").all_inner_texts()[1:-1]
    for adopt in (False, True):
        if adopt:
            press(page, "Use layout 2")
        enter(page, {"title": f"Route 9 / Elm: {adopt}"})
        settle(page)
        expect(rows).to_have_count(listed)
    expect(rows.nth(1)).to_contain_text("In use")
    assert page.locator("#verdict .part b").all_inner_texts()[-4:] == wanted[-4:]
    assert download(page, "dxf", tmp_path).name == "Route 9 Elm True.dxf"
    enter(page, {"geometry.spacing": "7 ft"})
    expect(rows).to_have_count(0)


def test_work_that_is_replaced_survives_a_reload(page):
    enter(page, {"title": "Mine", "geometry.spacing": "7 ft 1 in"})
    start_from(page, "deep-beam")
    expect(page.locator("#notice")).to_contain_text("“Mine” is kept under Recent")
    page.reload()
    press(page, "Recent…")
    page.get_by_role("button", name="Mine").click()
    expect(box(page, "geometry.spacing")).to_have_value("7 ft 1 in")


def test_fields_take_what_an_engineer_types(page, tmp_path):
    enter(page, {"geometry.spacing": "9.5 ft"})
    before = ratios(page)
    for text in ("9'6", "9'-6\"", "2895.6 mm", "9 1/2"):
        enter(page, {"geometry.spacing": text})
        assert ratios(page) == before
        expect(page.locator(".wrong")).to_have_count(0)
    put(page, "Design", "geometry.thickness", "8-9")
    assert saved(page, tmp_path, "open")["geometry"]["thickness"] == "8 in to 9 in"
    enter(page, {"geometry.thickness": "8 to 10"})
    box(page, "bars.top_main.size").press("5")
    enter(page, {"design.sizes": "4, 5, 6"})
    expect(box(page, "bars.top_main.size")).to_contain_text("#5: 0.31 in², 93.9 ksi")
    design = saved(page, tmp_path, "open")
    assert design["geometry"]["spacing"] == "9 1/2 ft"
    assert design["geometry"]["thickness"] == "8 in to 10 in"
    assert design["bars"]["top_main"]["size"] == "#5"
    assert design["design"]["sizes"] == ["#4", "#5", "#6"]
    expect(page.locator(".wrong")).to_have_count(0)


def test_the_dimension_being_edited_is_picked_out_to_scale(page):
    def widths(place):
        box(page, place).focus()
        return [spot.bounding_box()["width"] for spot in page.locator(".edited .spot").all()]

    spans, overhangs = widths("geometry.spacing"), widths("geometry.overhang")
    assert (len(spans), len(overhangs)) == (4, 2)
    assert overhangs[0] / spans[0] == pytest.approx(3 / 8, rel=0.02)
    page.locator('[data-spot="barrier"]').first.click()
    expect(box(page, "barrier.width")).to_be_focused()

    start_from(page, "tee-beam")
    (second,), (third,) = widths("geometry.spans[2]"), widths("geometry.spans[3]")
    assert second / third == pytest.approx(26 / 22, rel=0.02)
    (web,), (flange,) = widths("geometry.width"), widths("geometry.flange_width")
    given = [box(page, f"geometry.{key}").input_value() for key in ("width", "flange_width")]
    inches = [float(text.removesuffix(" in")) for text in given]
    assert web / flange == pytest.approx(inches[0] / inches[1], rel=0.02)


def test_only_what_applies_is_shown_with_its_default(page):
    tab(page, "Loads")
    expect(page.locator('[data-place="overload"]')).to_have_count(0)
    expect(box(page, "loads.vehicle")).to_contain_text("HL-93 (default)")
    enter(page, {"code": "nzta-2013"})
    expect(page.locator('[data-place="overload"]')).to_be_visible()
    expect(page.locator("#remarks")).to_contain_text("strip only 3.28 ft wide")
    press(page, "Give a strip width")
    expect(box(page, "loads.strip_width")).to_be_focused()
    expect(box(page, "loads.strip_width")).to_have_attribute("placeholder", "3.281 ft")
    press(page, "Undo")
    press(page, "Add the barrier collision")
    for key in ("level", "moment", "tension", "height", "wall_moment"):
        expect(box(page, f"collision.{key}")).to_be_visible()


def test_one_pick_makes_a_steel_deck_and_a_beam_is_mended_by_buttons(page, tmp_path):
    enter(page, {"code": "aashto-lrfd"})
    press(page, "Pick the bar")
    expect(box(page, "every bar")).to_be_focused()
    enter(page, {"every bar": "epoxy-60"})
    assert {layer["product"] for layer in saved(page, tmp_path)["bars"].values()} == {"epoxy-60"}
    expect(page.locator("#remarks")).not_to_contain_text("The bars are FRP")

    start_from(page, "beam")
    put(page, "Section", "geometry.shape", "slab")
    press(page, "Remove them")
    assert "stirrups" not in saved(page, tmp_path, "open")["bars"]


def test_the_units_shown_never_touch_the_design(page, examples, tmp_path):
    start_from(page, "beaver-creek")
    show_units(page, "SI")
    tab(page, "Materials")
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
    assert download(page, "toml", tmp_path).read_text(encoding="utf-8") == original

    tab(page, "Design")
    press(page, "Choose all bars")
    number, unit = saved(page, tmp_path)["bars"]["top_main"]["spacing"].split()
    assert (float(number) % 0.5, unit) == (0, "in")


def test_an_error_stands_beside_its_field_and_a_reload_keeps_the_work(page):
    put(page, "Design", TOP_SPACING, "5 in")
    put(page, "Section", "geometry.overhang", "3 kg")
    page.reload()
    expect(page.locator('[data-place="geometry.overhang"] .error')).to_contain_text("not a length")
    expect(box(page, "geometry.overhang")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(f'[name="{TOP_SPACING}"]')).to_have_value("5 in")
    expect(page.locator("#verdict")).to_be_hidden()
    tab(page, "Loads")
    press(page, "Overhang, from the girder's centre")
    expect(box(page, "geometry.overhang")).to_be_focused()
    box(page, "geometry.overhang").fill("3 ft")
    expect(page.locator("#verdict")).to_be_visible()
    expect(page.locator(".wrong")).to_have_count(0)


def test_a_slow_answer_never_overwrites_a_newer_one(page):
    start_from(page, "beaver-creek")
    tab(page, "Design")
    settle(page)
    # The first answer is held back, and ignores being cancelled, until the second is shown.
    page.evaluate("""() => {
        const real = window.fetch;
        window.fetch = async (url, options) => {
            window.fetch = real;
            const text = await (await real(url, { ...options, signal: null })).text();
            await new Promise((resolve) => (window.release = resolve));
            return new Response(text);
        };
    }""")
    box(page, TOP_SPACING).fill("9 in")
    page.wait_for_function("() => Boolean(window.release)")
    box(page, TOP_SPACING).fill("3.5 in")
    newer = ratios(page)
    page.evaluate(
        "() => { window.release(); return new Promise((done) => setTimeout(done, 200)); }"
    )
    assert ratios(page) == newer
    assert max(newer.values()) <= 1


def test_by_keyboard_to_a_worked_calculation_and_back(page):
    start_from(page, "beaver-creek")
    box(page, "method").focus()
    for key in ("Tab", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.get_by_role("tab", name="Design")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Choose all bars")).to_be_focused()
    check = page.locator('[data-check="fatigue.negative"]')
    check.press("Enter")
    expect(page.locator("#sheet math").first).to_be_visible()
    expect(page.locator("#sheet .badge")).to_have_text("pass")
    box(page, TOP_SPACING).fill("9 in")
    expect(page.locator("#sheet .badge")).to_have_text("fail")
    settle(page)
    page.locator("#sheet").press("Escape")
    expect(check).to_be_focused()


def test_lists_tables_and_products_are_added_renamed_and_undone(page, tmp_path):
    start_from(page, "beaver-creek")
    tab(page, "Materials")
    page.get_by_label("Name of the bar").fill("lot-b")
    page.keyboard.press("Enter")
    expect(page.locator('[name="bars.top_main.product"]')).to_have_value("lot-b")
    tab(page, "Loads")
    press(page, "Add barrier collision")
    expect(page.locator('[data-place="collision.moment"] .error')).to_contain_text("needed")
    press(page, "Remove barrier collision")
    expect(page.locator("#verdict")).to_be_visible()

    start_from(page, "tee-beam")
    tab(page, "Section")
    press(page, "Remove span 1")
    press(page, "Add span")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("18 ft")
    assert saved(page, tmp_path)["geometry"]["spans"] == ["26 ft", "22 ft", "18 ft"]
    for _ in range(4):
        press(page, "Undo")
    assert list(saved(page, tmp_path)["products"]) == ["lot-b"]


def test_equal_spacings_become_a_list_and_a_stage_is_added(page, tmp_path):
    start_from(page, "beaver-creek")
    before = ratios(page)
    press(page, "Make the spacings unequal")
    press(page, "Make the overhangs unequal")
    settle(page)
    assert ratios(page) == before
    expect(box(page, "geometry.spacing")).to_have_count(0)
    box(page, "geometry.spacings[2]").fill("8 ft")
    press(page, "Add construction stage")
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
    assert download(page, "open", tmp_path).read_bytes() == path.read_bytes()
    put(page, "Loads", "loads.line[2].weight", "0.2 klf")
    put(page, "Section", "sidewalks[1].weight", "90 psf")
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
    put(page, "Design", TOP_SPACING, "101.6 mm")
    expect(page.locator("#verdict")).to_be_visible()

    for content, cause in (
        ("a = 9 in", "Line 1: This line cannot be read"),
        ('kind = "arch"', '"arch" is not known'),
    ):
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
    assert markup in PdfReader(download(page, "pdf", tmp_path)).pages[0].extract_text()
    put(page, "Section", "geometry.spacing", markup)
    expect(page.locator("#design-problems")).to_contain_text(markup)
    expect(page.locator("#planted")).to_have_count(0)


def test_compare(page, tmp_path):
    start_from(page, "compare-deck")
    press(page, "Compare materials")
    expect(page.locator("#sheet table").first).to_contain_text("Hybrid")
    expect(page.locator("#sheet")).not_to_contain_text("Key in the file")
    with page.expect_download() as started:
        page.click("#sheet-pdf")
    assert "Hybrid" in PdfReader(started.value.path()).pages[0].extract_text()


def test_a_server_that_has_stopped(page):
    page.route("**/api/**", lambda route: route.abort())
    put(page, "Design", TOP_SPACING, "9 in")
    expect(page.locator("#design-problems")).to_contain_text("does not answer")
    expect(page.locator("#verdict")).to_be_hidden()
