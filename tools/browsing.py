"""A real server and a real browser, and the moves of someone who uses the page."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def serving(folder):
    """The address of `fiberdeck serve`, run in this folder."""
    command = [sys.executable, "-m", "fiberdeck", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def chromium_path(playwright):
    """The one on the PATH, or else Playwright's own; None if there is neither."""
    path = shutil.which("chromium") or playwright.chromium.executable_path
    return path if Path(path).exists() else None


def settle(page):
    page.wait_for_selector("[aria-busy]", state="detached")


def box(page, place):
    return page.locator(f'[name="{place}"]:visible')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def screen(page, name):
    link = page.get_by_role("link", name=name, exact=True)
    link.click()
    link.and_(page.locator("[aria-current]")).wait_for()
    settle(page)


def enter(page, values):
    """Type or pick each value, by the place of its field."""
    for place, text in values.items():
        control = box(page, place)
        if control.evaluate("element => element.tagName") == "SELECT":
            control.select_option(text)
        else:
            control.fill(text)


def start_from(page, name):
    press(page, "New…")
    page.click(f'[data-example="{name}"]')
    settle(page)


def open_file(page, path, button="Open…"):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files(path)
    settle(page)


def saved_by(page, control, folder):
    """The file that a click on this control downloads."""
    with page.expect_download() as started:
        control.click()
    path = Path(folder, started.value.suggested_filename)
    started.value.save_as(path)
    return path


def download(page, output, folder):
    press(page, "Download…")
    path = saved_by(page, page.locator(f'#downloads [data-output="{output}"]'), folder)
    settle(page)
    page.keyboard.press("Escape")
    return path


def provision(page, id):
    """Its entry on the provisions screen, unfolded."""
    entry = page.locator(f'[data-provision="{id}"]')
    if entry.get_attribute("open") is None:
        entry.locator("summary").click()
    return entry
