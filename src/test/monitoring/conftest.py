"""A real Prometheus that has scraped the service under load."""

import contextlib
import itertools
import os
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[3]
MONITORING = ROOT / "monitoring"
BELL = (ROOT / "examples" / "bell.qasm").read_text()


def wait_until(condition, what):
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        with contextlib.suppress(httpx.TransportError):
            if condition():
                return
        time.sleep(0.1)
    pytest.fail(f"Waited in vain for {what}")


class Prometheus:
    def __init__(self, http):
        self.http = http

    def get(self, route, **parameters):
        reply = self.http.get(f"/api/v1/{route}", params=parameters)
        assert reply.status_code == 200, reply.text
        return reply.json()["data"]

    def values(self, query):
        return [float(series["value"][1]) for series in self.get("query", query=query)["result"]]

    def await_scrapes(self, count):
        wait_until(lambda: self.http.get("/-/ready").is_success, "Prometheus to start")
        scrapes = "sum_over_time(up[1h])"
        wanted = sum(self.values(scrapes)) + count
        wait_until(lambda: sum(self.values(scrapes)) >= wanted, "a scrape")


@pytest.fixture(scope="session")
def service():
    with httpx.Client(base_url=os.environ["SEPARATRIX_URL"], timeout=120, trust_env=False) as http:
        yield http


@pytest.fixture(scope="session")
def prometheus(service, tmp_path_factory):
    directory = tmp_path_factory.mktemp("prometheus")
    configure(directory, urlsplit(str(service.base_url)).netloc)
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    command = ["prometheus", "--config.file=prometheus.yml", "--storage.tsdb.path=data", "--log.level=warn"]
    with (
        subprocess.Popen([*command, f"--web.listen-address={address}"], cwd=directory) as process,
        httpx.Client(base_url=f"http://{address}", timeout=60, trust_env=False) as http,
    ):
        try:
            prometheus = Prometheus(http)
            prometheus.await_scrapes(1)
            submit_load(service)
            prometheus.await_scrapes(2)
            yield prometheus
        finally:
            process.terminate()


def configure(directory, target):
    """The project's own configuration, with another target and shorter intervals."""
    config = yaml.safe_load((MONITORING / "prometheus.yml").read_text())
    config["global"] |= {"scrape_interval": "1s", "evaluation_interval": "1s"}
    config["scrape_configs"][0]["static_configs"][0]["targets"] = [target]
    (directory / "prometheus.yml").write_text(yaml.safe_dump(config))
    for rules in config["rule_files"]:
        (directory / rules).symlink_to(MONITORING / rules)


def submit_load(service):
    """Small jobs beside sliced ones, one that fails and one that is cancelled."""

    def bell(_):
        return service.post("/v1/jobs?amplitude=11&wait=60", content=BELL).json()["status"]

    def all_pairs(indices, wait, **options):
        """A tensor on each pair of indices, so that any order takes 2^indices multiplications."""
        pairs = list(itertools.combinations(range(indices), 2))
        tensors = [{"re": [1, 0.5, 0.5, 1]}] * len(pairs)
        network = {"inputs": pairs, "output": [], "sizes": dict.fromkeys(range(indices), 2), "tensors": tensors}
        request = {"network": network, "options": {"planner": "greedy", "maxLog2Width": 18, **options}}
        return service.post(f"/v1/jobs?wait={wait}", json=request).raise_for_status().json()

    with ThreadPoolExecutor(4) as clients:
        small = clients.map(bell, range(40))
        # Only a contraction of 0.1 s or more is compared with its prediction.
        assert any(all_pairs(indices, 100)["timings"]["contractionSeconds"] > 0.25 for indices in range(22, 33))
        assert set(small) == {"SUCCEEDED"}
    assert all_pairs(32, 100, timeoutSeconds=0.001)["error"]["code"] == "too_expensive"
    service.post(f"/v1/jobs/{all_pairs(36, 0)['id']}/cancel").raise_for_status()
