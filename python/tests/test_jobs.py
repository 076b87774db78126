import base64
import math
import re

import httpx
import pytest

import separatrix
from separatrix import _progress

LATTICE = {"generator": {"family": "sycamore", "size": 3, "periods": 1, "inaccessibleProbability": 0}}
# The search keeps it busy until it is cancelled, on one thread.
SLOW = {"circuit": {"generator": {"family": "sycamore53"}}, "options": {"planSeconds": 60, "threads": 1}}


class Interrupting(httpx.HTTPTransport):
    """Presses Ctrl-C once, just as the service has answered the first request with this method."""

    def __init__(self, method):
        super().__init__()
        self.method, self.ids = method, set()

    def handle_request(self, request):
        response = super().handle_request(request)
        response.read()
        self.ids.add(response.json()["id"])
        if request.method == self.method:
            self.method = None
            raise KeyboardInterrupt
        return response


def test_a_job_is_fetched_again_by_id(client):
    submitted = client.submit(LATTICE, shots=20, with_probabilities=True)
    job = client.job(submitted.id).wait()
    result = job.result()
    assert (job.status, job.done, job.progress) == ("SUCCEEDED", True, 1)
    assert sum(result.counts.values()) == len(result.samples) == 20
    assert result.sample_probabilities == pytest.approx(abs(client.amplitudes(LATTICE, result.samples)) ** 2)
    with pytest.raises(AttributeError, match="no amplitudes"):
        _ = result.amplitudes
    assert not job.cancel()
    job.delete()
    with pytest.raises(separatrix.RequestError, match="job_not_found"):
        client.job(job.id)


def test_a_long_wait_has_a_bar_and_a_timeout_leaves_the_job(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    job = separatrix.Client().submit(SLOW)
    try:
        with pytest.raises(TimeoutError, match=job.id):
            job.wait(0.1)
        assert not job.done
    finally:
        assert job.cancel()
    assert re.search(r"(Queued|Planning) +0%\|", capsys.readouterr().err)
    with pytest.raises(separatrix.JobCancelled):
        job.result()


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_interrupt_cancels_the_job(client, method):
    transport = Interrupting(method)
    with pytest.raises(KeyboardInterrupt):
        separatrix.Client(transport=transport).probabilities(SLOW, [0])
    statuses = [client.job(seen).status for seen in transport.ids]
    for seen in transport.ids:
        client.job(seen).cancel()
    assert statuses == ["CANCELLED"]


def test_a_failed_job_keeps_its_plan(client):
    with pytest.raises(separatrix.JobFailed, match="too_expensive") as caught:
        client.amplitude(LATTICE, "0" * 9, timeout_seconds=1e-12)
    assert caught.value.job.plan().estimated_seconds > 1e-12


def test_a_plan_is_drawn_against_the_bounds(client):
    plan, bounds = client.plan(LATTICE, amplitude="0" * 9), client.bounds(LATTICE)
    assert plan.bounds.theorem2 == bounds.theorem2 and bounds.theorem2.details["min_distance"] > 0
    assert not bounds.certificate.applies and bounds.certificate.reason
    assert len(plan.path) == len(plan.network.inputs) - 1
    assert math.log2(plan.to_cotengra().contraction_cost()) == pytest.approx(plan.log2_multiplications, abs=0.01)
    axes = plan.plot()
    drawn = {label.get_text(): bar.get_width() for label, bar in zip(axes.get_yticklabels(), axes.patches, strict=True)}
    applying = {bound.title: bound.log2_operations for bound in plan.bounds if bound.applies}
    assert drawn == applying | {"This plan": plan.log2_multiplications + 1}
    assert "Theorem 2" in bounds._repr_html_()
    with pytest.raises(separatrix.SeparatrixError, match="only planned"):
        plan.job.result()


def test_a_job_displays_with_its_hierarchy(client):
    job = client.submit(LATTICE, amplitude="0" * 9).wait()
    page = job._repr_html_()
    assert job.id in page and f"{job.result().amplitudes[0]:.6g}" in page
    assert base64.b64decode(re.search('base64,(.*?)"', page)[1]).decode() == job.hierarchy_svg()
    assert job.hierarchy()["dimension"] == 2


def test_the_display_escapes_the_programs_text(client):
    program = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit q;\npragma <b>bold</b>\nh q;'
    with pytest.warns(separatrix.ServiceWarning):
        page = client.submit(program).wait()._repr_html_()
    assert "&lt;b&gt;bold" in page and "<b>" not in page
