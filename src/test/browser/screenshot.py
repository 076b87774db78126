"""Retakes the README's picture of the page: screenshot.py URL, with a service that needs no key."""

import io
import pathlib
import sys

from driver import Tab, launch
from PIL import Image
from playwright.sync_api import expect, sync_playwright

PICTURE = pathlib.Path(__file__).resolve().parents[3] / "docs" / "img" / "page.png"


def main(root: str) -> None:
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright, launch(playwright) as browser:
        tab = Tab(browser.new_page(viewport={"width": 1280, "height": 900}, locale="en-US"), root.rstrip("/"))
        tab.open()
        tab.run()
        tab.field("Example").select_option(label="Kicked Ising lattice of 121 qubits")
        tab.run()
        expect(tab["canvas"]).to_be_visible()
        shot = Image.open(io.BytesIO(tab.page.screenshot(full_page=True)))
    # A palette makes the file a third of the size.
    shot.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
