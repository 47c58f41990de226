"""Do the tutorial's job on the real page, and write its pictures to docs/images.

    python tools/screenshots.py

tests/web/test_screens.py does the same job, and holds the tutorial's numbers against what it gives.
"""

import io
import tempfile
from pathlib import Path

from browsing import (
    box,
    chromium_path,
    download,
    enter,
    press,
    provision,
    saved_by,
    screen,
    serving,
    settle,
    start_from,
    tab,
)
from PIL import Image
from playwright.sync_api import sync_playwright

IMAGES = Path(__file__).parents[1] / "docs" / "images"
WINDOW = {"width": 1280, "height": 800}
SUBMITTAL = ("pdf", "workbook", "drawing", "dxf", "xlsx", "toml")
CONFIRMED = "aashto-gfrp-2018.fatigue"
_COLOURS = 96


def _scroll_to(page, selector):
    page.locator(selector).first.evaluate("element => element.scrollIntoView()")


def cross_section(page):
    start_from(page, "deck")
    enter(page, {"title": "Mill Creek Bridge deck"})
    tab(page, "Section")
    geometry = {"girders": "5", "spacing": "9'6", "overhang": "3'6", "ends": "edge-beams"}
    enter(page, {f"geometry.{key}": text for key, text in geometry.items()})
    enter(page, {"barrier.width": "18", "barrier.weight": "0.5"})
    settle(page)
    box(page, "geometry.spacing").focus()
    page.locator("#form").evaluate("form => form.scrollTo(0, 0)")


def loads(page):
    tab(page, "Loads")
    enter(page, {"loads.wearing_surface": "30"})
    press(page, "Add line load")
    main = {"name": "Water main", "at": "18", "weight": "0.15"}
    enter(page, {f"loads.line[1].{key}": text for key, text in main.items()})
    press(page, "Add barrier collision")
    enter(page, {"collision.level": "TL-3", "collision.moment": "9", "collision.tension": "3.5"})
    settle(page)
    box(page, "loads.line[1].at").focus()
    _scroll_to(page, '[data-place="loads.analysis"]')


def design(page):
    tab(page, "Design")
    enter(page, {"geometry.thickness": "8.5 to 10"})
    settle(page)
    page.click("#runners summary")
    page.locator("#results").evaluate("results => results.scrollTo(0, 0)")
    page.locator("#form").evaluate("form => form.scrollTo(0, 0)")


def a_check(page):
    page.locator(".check").first.click()


def confirm(page):
    screen(page, "Provisions")
    enter(page, {"profile.name": "Our office"})
    settle(page)
    entry = provision(page, CONFIRMED)
    entry.get_by_label("Confirmed by").fill("AB")
    entry.get_by_label("Date").fill("2026-12-20")
    entry.get_by_label("Article as found").fill("2.5.4")
    entry.get_by_role("button", name="Confirm", exact=True).click()
    entry.get_by_role("button", name="Withdraw the confirmation").wait_for()


def submittal(page):
    screen(page, "Calculation")
    tab(page, "Section")
    page.locator('[data-place="geometry"] summary').click()
    enter(page, {"geometry.length": "120"})
    tab(page, "More")
    enter(page, {"project.name": "Mill Creek Bridge", "project.designer": "AB"})
    settle(page)
    press(page, "Download…")


STEPS = {
    "section": cross_section,
    "loads": loads,
    "design": design,
    "check": a_check,
    "provisions": confirm,
    "downloads": submittal,
}


def job(page, folder, look=lambda name: None):
    """`look` is called after each step. Returns the files that were downloaded, by output."""
    for name, step in STEPS.items():
        step(page)
        settle(page)
        look(name)
        if step is confirm:
            profile = saved_by(page, page.get_by_role("button", name="Save the profile"), folder)
    page.keyboard.press("Escape")
    return {output: download(page, output, folder) for output in SUBMITTAL} | {"profile": profile}


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder) as address,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium_path(playwright))
        page = browser.new_page(viewport=WINDOW)
        page.set_default_timeout(120_000)
        page.goto(address)
        page.wait_for_selector(".check")

        def look(name):
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            small = picture.quantize(
                _COLOURS, Image.Quantize.MAXCOVERAGE, 3, None, Image.Dither.NONE
            )
            small.save(IMAGES / f"page-{name}.png", optimize=True)
            print(f"docs/images/page-{name}.png")

        job(page, folder, look)


if __name__ == "__main__":
    main()
