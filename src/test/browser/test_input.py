"""Files, faults in them, and the curl line."""

import gzip
import json

from driver import BELL
from playwright.sync_api import expect
from services import run_in_shell

AWKWARD = '// π é 100% a+b&c it\'s $HOME `id` \\ "x" !!\n/*\nEOF\n*/\nqreg q[2]; ry(pi/4+pi/4) q[0]; cx q[0], q[1];'


def refuse(tab):
    tab.expected_failures += ["400", "422"]
    with tab.page.expect_response(lambda response: response.request.method == "POST") as reply:
        tab.press("Run")
    expect(tab["#refusal p"]).to_have_text(reply.value.json()["detail"])


def marked_line(tab):
    """The number in the gutter that the mark lies behind, as it is drawn."""
    return tab["#fault-line"].evaluate(
        """band => {
            const numbers = document.getElementById("line-numbers");
            const text = document.createRange();
            text.selectNodeContents(numbers);
            const { top, height } = band.getBoundingClientRect();
            const frame = band.parentElement.getBoundingClientRect();
            if (!height || top < frame.top || top + height > frame.bottom) return "out of view";
            const row = Math.round((top - text.getBoundingClientRect().top) / height);
            return Number(numbers.textContent.split("\\n")[row]);
        }"""
    )


def test_files_in_any_encoding_are_shown_and_sent_faithfully(tab, api):
    text = "// é €\r\n" + BELL
    encodings = ["utf-16", "utf-16-be", "utf-32", "utf-8-sig", "cp1252"]
    files = {f"{encoding}.qasm": text.encode(encoding) for encoding in encodings}
    files["packed.qasm.gz"] = gzip.compress(text.encode("utf-16"))
    for name, content in files.items():
        tab.pick(name, content)
        expect(tab["#source"]).to_have_value(text.replace("\r\n", "\n"))
    assert api.get(f"/v1/jobs/{tab.run()}/request")["body"] == text
    assert tab.rows() == [["00", "0.5"], ["11", "0.5"]]


def test_a_dropped_file_outlasts_a_look_at_an_example(tab):
    transfer = tab.page.evaluate_handle(
        """() => {
            const transfer = new DataTransfer();
            transfer.items.add(new File(["2\\n0 x 1\\n"], "circuit.qsim"));
            return transfer;
        }"""
    )
    tab["h1"].dispatch_event("drop", {"dataTransfer": transfer})
    expect(tab["#source"]).to_have_value("2\n0 x 1\n")
    tab.field("Example").select_option(label="Bell pair with noise")
    tab.field("Example").select_option(label="Your own")
    tab.run()
    assert tab.rows() == [["01", "1"]]


def test_a_refusal_marks_its_place(tab):
    tab.compose("qreg q[2];\n" + "h q[0];\n" * 60 + "  hadamard q[1];\n" + "h q[0];\n" * 60)
    refuse(tab)
    assert (marked_line(tab), tab.selected_text()) == (62, "hadamard")
    tab.page.keyboard.type("h")
    expect(tab["#fault-line"]).to_be_hidden()

    gates = [{"name": 'a"]}', "qubits": [0]}, {"name": "cx", "qubits": [0, 1.5]}]
    tab.compose(json.dumps({"circuit": {"qubits": 2, "gates": gates}}, indent=1))
    refuse(tab)
    assert (marked_line(tab), tab.selected_text()) == (15, "1.5")

    tab.compose(json.dumps({"circuit": {"source": "// é\nqreg q[2];\n\tnope q[0];"}}, indent=1))
    refuse(tab)
    assert (marked_line(tab), tab.selected_text()) == (3, "nope")

    tab.compose('{"qubits": 2,\n "gates": [}')
    refuse(tab)
    assert marked_line(tab) == 2

    tab.compose(BELL, "Probabilities", {"Numbers, in order": "0, 9"})
    refuse(tab)
    expect(tab.field("Numbers, in order")).to_be_focused()
    expect(tab.field("Numbers, in order")).to_have_attribute("aria-invalid", "true")


def test_a_long_file_shows_the_part_at_fault(tab):
    tab.pick("long.qsim", b"2\n0 h 0\n" + b"# a remark\n" * 50_000 + b"1 nope 1\n" + b"# more\n" * 5000)
    assert len(tab["#source"].input_value()) < 20_000
    refuse(tab)
    assert marked_line(tab) == 50_003
    assert "nope" in tab.selected_text()


def test_markup_stays_text(tab):
    markup = "<img src=x id=injected>"
    tab.pick(markup, json.dumps({"circuit": {"source": BELL}, markup: 1}).encode())
    refuse(tab)
    expect(tab["#refusal"]).to_contain_text(markup)
    expect(tab["#injected"]).to_have_count(0)


def test_the_copied_curl_line_gives_the_same_answer(tab, api, tmp_path):
    tab.compose(AWKWARD, "Expectation value", {"Observable": "2 X0 X1 + 0.5 Z0 Z1"})
    shown = api.get(f"/v1/jobs/{tab.run()}")
    expect(tab["#value"]).to_have_text("2.5")
    job = run_in_shell(tab.copy_curl(), tmp_path)
    assert job["result"] == shown["result"]
    assert api.get(f"/v1/jobs/{job['id']}/request")["body"] == AWKWARD + "\n"

    name = "-it's $a file.qasm"
    (tmp_path / name).write_bytes(AWKWARD.encode("utf-16"))
    tab.pick(name, AWKWARD.encode("utf-16"))
    assert run_in_shell(tab.copy_curl(), tmp_path)["result"] == shown["result"]

    tab.field("Cost only").check()
    planned = run_in_shell(tab.copy_curl(), tmp_path)
    assert ("plan" in planned, "result" in planned) == (True, False)

    # As on a page served over plain HTTP.
    tab.field("Cost only").uncheck()
    tab.page.evaluate("window.board = navigator.clipboard; delete Navigator.prototype.clipboard")
    tab.press("Copy")
    expect(tab["#curl-copied"]).to_have_text("Copied.")
    assert tab.page.evaluate("board.readText()") == tab["#curl"].input_value()


def test_a_request_that_asks_to_run_can_be_estimated(tab, api, tmp_path):
    tab.compose({"circuit": {"source": BELL}, "options": {"planOnly": False}})
    for job in api.get(f"/v1/jobs/{tab.run('Estimate cost')}"), run_in_shell(tab.copy_curl(), tmp_path):
        assert ("plan" in job, "result" in job) == (True, False)
    assert "result" in api.get(f"/v1/jobs/{tab.run()}")


def test_an_earlier_request_can_be_edited(tab, api):
    circuit = "OPENQASM 3; input float t; qubit[2] q; rx(t) q[1];"
    first = api.submit(circuit, "shots=50&qubits=1&seed=7&precision=single&parameters=t:1.5&wait=60")
    tab.open(first["id"])
    tab["#request summary"].click()
    expect(tab["#request"]).to_contain_text("shots=50 & qubits=1")
    expect(tab.field("The request's body")).to_have_value(circuit)
    tab.press("Edit request")
    expect(tab["#source"]).to_have_value(circuit)
    again = tab.run()
    assert api.get(f"/v1/jobs/{again}/request") == api.get(f"/v1/jobs/{first['id']}/request")
