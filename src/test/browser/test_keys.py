"""A service with API keys, under a context path. Each test has the jobs of one key to itself."""

from driver import BELL, SLOW_PLAN
from playwright.sync_api import expect
from services import KEYS, Api, run_in_shell


def enter(tab, key):
    tab.field("Key").fill(key)
    tab.press("Use key")


def listed(tab):
    return tab["#jobs-rows a"]


def test_a_key_is_asked_for_and_kept_for_the_tab(keyed_tab, tmp_path):
    tab, key = keyed_tab, KEYS["lab-a"]
    expect(tab["#key-reason"]).to_have_text("This service needs an API key.")
    enter(tab, "not-the-right-secret")
    expect(tab["#key-reason"]).to_have_text("The service did not accept that key.")
    tab.press("Close")
    tab.press("Run")
    enter(tab, f" {key} ")
    expect(tab["#status"]).to_have_text("Succeeded")
    expect(tab["#level-caption"]).to_be_visible()
    assert tab.rows() == [["00", "0.5"], ["11", "0.5"]]

    command = tab.copy_curl()
    assert key not in command
    assert run_in_shell(command, tmp_path, SEPARATRIX_API_KEY=key)["result"]["probabilities"].keys() == {"00", "11"}

    tab.page.reload()
    expect(tab["#status"]).to_have_text("Succeeded")
    expect(listed(tab)).to_have_count(2)
    assert tab.page.evaluate("[localStorage.length, document.cookie]") == [0, ""]
    with tab.page.context.new_page() as other:
        other.goto(tab.page.url)
        expect(other.locator("#key-dialog")).to_be_visible()

    tab.press("API key")
    tab.press("Forget key")
    expect(tab["#key-reason"]).to_have_text("This service needs an API key.")
    expect(listed(tab)).to_have_count(0)
    expect(tab["#result"]).to_be_hidden()


def test_jobs_are_listed_opened_cancelled_and_deleted(keyed_tab):
    tab, api = keyed_tab, Api(keyed_tab.root, KEYS["lab-b"])
    ids = [api.submit(BELL)["id"] for _ in range(9)]
    ids.append(api.submit(SLOW_PLAN, "wait=0")["id"])
    names = [job[:8] for job in reversed(ids)]
    enter(tab, KEYS["lab-b"])
    expect(listed(tab)).to_have_text(names[:8])
    tab.press(f"Cancel job {names[0]}")
    expect(tab["#jobs-rows .badge"].first).to_have_text("Cancelled")
    assert api.get(f"/v1/jobs/{ids[-1]}")["status"] == "CANCELLED"

    tab.press("Older")
    expect(listed(tab)).to_have_text(names[8:])
    listed(tab).last.click()
    expect(tab["#value"]).to_have_text("0.5")
    assert tab.page.url == f"{tab.root}/#job={ids[0]}"
    tab.page.once("dialog", lambda dialog: dialog.dismiss())
    tab.press(f"Delete job {names[8]}")
    tab.page.once("dialog", lambda dialog: dialog.accept())
    tab.press("Delete")
    expect(listed(tab)).to_have_text([names[8]])
    expect(tab["#job"]).to_contain_text("No job is open")
    assert {job["id"] for job in api.get("/v1/jobs")["jobs"]} == set(ids[1:])

    tab.compose(SLOW_PLAN)
    running = tab.run(until="Planning")
    tab.press("Cancel")
    expect(tab["#status"]).to_have_text("Cancelled")
    tab.field("Jobs to show").select_option(label="Cancelled")
    expect(listed(tab)).to_have_text([running[:8], names[0]])
