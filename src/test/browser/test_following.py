"""Progress, and a service that is slow, busy or away. Replies are held back or replaced inside the browser."""

import re

from driver import BELL
from playwright.sync_api import expect

BUSY = {"status": 429, "code": "queue_full", "detail": "The queue is full."}


def test_progress_survives_an_outage(tab, api):
    tab.expected_failures += ["ERR_CONNECTION_REFUSED", "503"]
    job = api.submit(BELL)
    running = {key: value for key, value in job.items() if key != "result"}
    running |= {"status": "CONTRACTING", "progress": {"fraction": 0.425, "remainingSeconds": 754}}
    polls = []
    tab.page.route(f"**/v1/jobs/{job['id']}?*", lambda route: polls.append(route))

    def next_poll():
        while not polls:
            tab.page.wait_for_timeout(20)
        return polls.pop()

    tab.open(job["id"])
    next_poll().fulfill(json=running)
    expect(tab["#status"]).to_have_text("Contracting 42%")
    expect(tab["#remaining"]).to_have_text("About 13 min left.")
    expect(tab["progress"]).to_have_js_property("value", 0.425)
    next_poll().abort("connectionrefused")
    expect(tab["#outage"]).to_contain_text("The service does not answer.")
    next_poll().fulfill(status=503, headers={"Retry-After": "1"}, body="<h1>From a proxy</h1>")
    expect(tab["#outage"]).to_have_text("The service answered with status 503. Trying again in 1 s.")
    next_poll().continue_()
    expect(tab["#value"]).to_have_text("0.5")
    expect(tab["#outage"]).to_be_hidden()


def test_a_submission_is_repeated_under_one_key_and_stored_once(tab, api):
    tab.expected_failures += ["ERR_CONNECTION_RESET", "429"]
    keys, stored = [], []

    def unreliable(route):
        keys.append(route.request.headers["idempotency-key"])
        if len(keys) == 1:
            stored.append(route.fetch().json()["id"])
            route.abort("connectionreset")
        elif len(keys) == 2:
            route.fulfill(status=429, headers={"Retry-After": "600"}, json=BUSY)
        else:
            route.continue_()

    tab.page.route(re.compile(r"/v1/jobs\?probabilities"), unreliable)
    tab.press("Run")
    expect(tab["#outage"]).to_have_text("The queue is full. Trying again in 10 min.")
    assert [tab.run()] == stored
    expect(tab["#outage"]).to_be_hidden()
    assert [tab.run()] != stored
    assert keys[0] == keys[1] == keys[2] != keys[3]


def test_a_slow_reply_never_replaces_the_open_job(tab, api):
    slow, quick = api.submit(BELL), api.submit("qreg q[2]; h q;")
    held = []
    tab.page.route(f"**/v1/jobs/{slow['id']}?*", lambda route: held.append(route))
    tab.page.route(re.compile(r"/v1/jobs\?probabilities"), lambda route: held.append(route))
    tab.open(slow["id"])
    tab.press("Run")
    tab.open(quick["id"])
    expect(tab["#value"]).to_have_text("0.25")
    assert len(held) == 2
    for route in held:
        route.fulfill(json=slow)
    expect(tab["#sending"]).to_be_empty()
    expect(tab["#value"]).to_have_text("0.25")
    assert tab.page.url.endswith(quick["id"])


def test_an_unknown_job_says_so(tab):
    tab.expected_failures += ["404"]
    tab.open("00000000-0000-0000-0000-000000000000")
    expect(tab["#status"]).to_have_text("Not available")
    expect(tab["#job-fault"]).to_contain_text("00000000")


def test_the_keyboard_reaches_every_control_and_each_has_a_name(tab):
    tab["#options summary"].press("Enter")
    tab["#source"].press("Control+Enter")
    expect(tab["#level-caption"]).to_be_visible()
    unusable = tab["input, select, textarea, button, a"].evaluate_all(
        """controls => controls.filter(control => {
            const text = control.matches("button, a") && control.textContent;
            const named = control.labels?.length || control.matches("[aria-label], [aria-labelledby]") || text;
            return !named || control.tabIndex < 0;
        }).map(control => control.outerHTML)"""
    )
    assert unusable == []
