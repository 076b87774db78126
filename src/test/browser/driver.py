"""Starts Chromium, and works the page as a user would."""

import json
import re
import shutil
from typing import Any

from playwright.sync_api import Browser, Locator, Page, Playwright, expect

BELL = "qreg q[2]; h q[0]; cx q[0], q[1];"
# Its search goes on until it is cancelled.
SLOW_PLAN = {"circuit": {"generator": {"family": "sycamore53"}}, "options": {"planSeconds": 120, "threads": 1}}

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def launch(playwright: Playwright) -> Browser:
    chromium = shutil.which("chromium")
    if chromium is None:
        raise RuntimeError("There is no chromium on PATH; run .ci/page install.")
    return playwright.chromium.launch(executable_path=chromium, args=_FLAGS)


class Tab:
    """The page in a browser's tab, with a record of all that it should never do."""

    def __init__(self, page: Page, root: str) -> None:
        self.page = page
        self.root = root
        self.faults: list[str] = []
        # The browser itself logs every failed request. A test names those that it brings about.
        self.expected_failures: list[str] = []
        page.on("pageerror", lambda error: self.faults.append(f"uncaught: {error}"))
        page.on("console", lambda message: self._logged(message.type, message.text))
        page.on("request", lambda request: self._requested(request.url))

    def _logged(self, kind: str, text: str) -> None:
        expected = text.startswith("Failed to load resource") and any(part in text for part in self.expected_failures)
        if kind in ("error", "warning") and not expected:
            self.faults.append(f"console: {text}")

    def _requested(self, url: str) -> None:
        if not url.startswith(self.root + "/"):
            self.faults.append(f"left the service: {url}")

    def __getitem__(self, selector: str) -> Locator:
        return self.page.locator(selector)

    def open(self, job: str | None = None) -> None:
        self.page.goto(f"{self.root}/#job={job}" if job else f"{self.root}/")

    def field(self, label: str) -> Locator:
        return self.page.get_by_label(label, exact=True)

    def press(self, name: str) -> None:
        self.page.get_by_role("button", name=name, exact=True).click()

    def compose(
        self, body: str | dict[str, Any], query: str | None = None, fields: dict[str, str] | None = None
    ) -> None:
        self.field("Circuit, network or JSON request").fill(body if isinstance(body, str) else json.dumps(body))
        if query:
            self.field("Query").select_option(label=query)
        for label, value in (fields or {}).items():
            self.field(label).fill(value)

    def pick(self, name: str, content: bytes) -> None:
        with self.page.expect_file_chooser() as chooser:
            self.press("Open file…")
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        expect(self["#source-note"]).to_contain_text(name)

    def run(self, button: str = "Run", until: str = "Succeeded") -> str:
        """Submits the form and returns the job's id once it has this status."""
        with self.page.expect_response(lambda response: response.request.method == "POST" and response.ok) as reply:
            self.press(button)
        job = str(reply.value.json()["id"])
        expect(self["#job"]).to_contain_text(job)
        expect(self["#status"]).to_have_text(re.compile(until))
        return job

    def rows(self) -> list[list[str]]:
        """The cells of the result's table."""
        script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        cells: list[list[str]] = self["#result tbody tr"].evaluate_all(script)
        return cells

    def selected_text(self) -> str:
        return str(self["#source"].evaluate("area => area.value.slice(area.selectionStart, area.selectionEnd)"))

    def copy_curl(self) -> str:
        self.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.press("Copy")
        expect(self["#curl-copied"]).to_have_text("Copied.")
        return str(self.page.evaluate("navigator.clipboard.readText()"))
