import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from chart import CHART, ROOT
from containers import compose_config, image, instructions

SECRETS = {"SEPARATRIX_API_KEY": "a", "POSTGRES_PASSWORD": "b", "GRAFANA_PASSWORD": "c"}


@pytest.fixture(scope="module")
def services():
    config = compose_config(SECRETS)
    assert (config.returncode, config.stderr) == (0, "")
    return json.loads(config.stdout)["services"]


def mounted(service, path):
    """The project's file that a container sees at `path`."""
    [volume] = [volume for volume in service["volumes"] if Path(path).is_relative_to(volume["target"])]
    return Path(volume["source"], Path(path).relative_to(volume["target"]))


def test_hadolint():
    subprocess.run(["hadolint", "--failure-threshold=style", ROOT / "Dockerfile"], check=True)


def test_the_build_copies_what_the_context_holds():
    copied = {rest.split()[0] for word, rest in instructions("build") if word == "COPY"}
    assert copied == set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    assert all((ROOT / path).exists() for path in copied)


def test_the_image_listens_beyond_loopback_and_not_as_root():
    assert image().environment["SERVER_ADDRESS"] == "0.0.0.0"
    assert image().user != 0


def test_versions_agree(services):
    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    assert yaml.safe_load((CHART / "Chart.yaml").read_text())["appVersion"] == version
    assert services["separatrix"]["image"] == f"separatrix:{version}"
    executors = yaml.safe_load((CHART / "values.yaml").read_text())["spark"]["executor"]["image"]
    assert f"ARG SPARK_IMAGE={executors}\n" in (ROOT / "Dockerfile").read_text()
    [tested] = re.findall(r"pyspark==(.*)", (ROOT / "src" / "test" / "spark" / "requirements.txt").read_text())
    assert executors.startswith(f"apache/spark:{tested}-")


@pytest.mark.parametrize("missing", SECRETS)
def test_compose_has_no_default_secret(missing):
    config = compose_config({name: value for name, value in SECRETS.items() if name != missing})
    assert config.returncode != 0
    assert missing in config.stderr


def test_compose_publishes_on_loopback_only(services):
    assert {port.get("host_ip") for service in services.values() for port in service.get("ports", [])} == {"127.0.0.1"}


def test_compose_connects_grafana_to_prometheus_to_the_service(services):
    def address(name):
        return f"{name}:{services[name]['ports'][0]['target']}"

    def read(name, path):
        return yaml.safe_load(mounted(services[name], path).read_text())

    prometheus = read("prometheus", "/etc/prometheus/prometheus.yml")
    assert prometheus["scrape_configs"][0]["static_configs"] == [{"targets": [address("separatrix")]}]
    assert read("prometheus", f"/etc/prometheus/{prometheus['rule_files'][0]}")["groups"]
    [source] = read("grafana", "/etc/grafana/provisioning/datasources/separatrix.yml")["datasources"]
    assert source["url"] == f"http://{address('prometheus')}"
    assert source["jsonData"]["timeInterval"] == prometheus["global"]["scrape_interval"]
    [provider] = read("grafana", "/etc/grafana/provisioning/dashboards/separatrix.yml")["providers"]
    home = services["grafana"]["environment"]["GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH"]
    assert Path(home).parent == Path(provider["options"]["path"])
    assert read("grafana", home)["panels"]
