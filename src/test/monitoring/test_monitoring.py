import json
import math
import re
import subprocess
from pathlib import Path

import pytest
import yaml
from conftest import MONITORING, ROOT

DASHBOARD = json.loads((MONITORING / "grafana" / "dashboards" / "separatrix.json").read_text())
QUERIES = [(panel["title"], target["expr"]) for panel in DASHBOARD["panels"] for target in panel.get("targets", [])]
RULES = [rule for group in yaml.safe_load((MONITORING / "alerts.yml").read_text())["groups"] for rule in group["rules"]]
RULE_TESTS = Path(__file__).with_name("alerts_test.yml")

# Read from the database, so that every replica reports the same value.
SHARED_GAUGES = r"separatrix_(?:jobs_active|queue_oldest_seconds)\b"


@pytest.fixture(scope="session")
def variables(prometheus):
    """What Grafana would put in place of each variable."""
    values = {"$__rate_interval": "1m"}
    for variable in DASHBOARD["templating"]["list"]:
        if variable["type"] == "query":
            metric, label = re.fullmatch(r"label_values\((\w+), (\w+)\)", variable["query"]).groups()
            [values["$" + variable["name"]]] = prometheus.get(f"label/{label}/values", **{"match[]": metric})
    return values


def test_promtool_accepts_the_configuration():
    subprocess.run(["promtool", "check", "config", MONITORING / "prometheus.yml"], check=True)


def test_each_alert_fires_when_it_should_and_only_then():
    cases = [case for test in yaml.safe_load(RULE_TESTS.read_text())["tests"] for case in test["alert_rule_test"]]
    covered = {(case["alertname"], "exp_alerts" in case) for case in cases}
    assert covered == {(rule["alert"], fires) for rule in RULES for fires in (True, False)}
    subprocess.run(["promtool", "test", "rules", RULE_TESTS], check=True)


@pytest.mark.parametrize(("title", "query"), QUERIES, ids=[title for title, _ in QUERIES])
def test_dashboard_query_returns_data(prometheus, variables, title, query):
    values = prometheus.values(re.sub(r"\$\w+", lambda name: variables[name[0]], query))
    assert values, f"{title} has no data"
    assert all(map(math.isfinite, values)), f"{title} has {values}"


@pytest.mark.parametrize(
    "query",
    [
        "increase(separatrix_flops_total[1h])",
        "increase(separatrix_slices_total[1h])",
        "min(increase(separatrix_jobs_ended_total[1h]))",
        "min(increase(separatrix_jobs_phase_seconds_count[1h]))",
        'increase(separatrix_jobs_failed_total{code="too_expensive"}[1h])',
        'increase(separatrix_contraction_predicted_seconds_total{engine="local"}[1h])',
    ],
)
def test_the_load_shows(prometheus, query):
    [value] = prometheus.values(query)
    assert value > 0


def test_the_rules_evaluate_and_read_metrics_that_exist(prometheus):
    loaded = [rule for group in prometheus.get("rules")["groups"] for rule in group["rules"]]
    assert {rule["name"]: rule["health"] for rule in loaded} == {rule["alert"]: "ok" for rule in RULES}
    selectors = {selector for rule in RULES for selector in re.findall(r"\w+\{.*?\}", rule["expr"])}
    # The load causes no server error.
    missing = [selector for selector in selectors if not prometheus.values(selector.replace('"5.."', '"2.."'))]
    assert selectors
    assert not missing


def test_no_query_counts_the_shared_queue_once_per_replica():
    for query in [query for _, query in QUERIES] + [rule["expr"] for rule in RULES]:
        assert re.findall(rf"max(?: by \(\w+\) )?\(({SHARED_GAUGES})", query) == re.findall(SHARED_GAUGES, query)


def test_the_manual_lists_every_metric_and_alert(service):
    manual = (ROOT / "docs" / "monitoring.md").read_text()
    exposed = re.findall(r"^# TYPE (separatrix_\w+)", service.get("/actuator/prometheus").text, re.MULTILINE)
    assert set(re.findall(r"^\| `(separatrix_\w+)`", manual, re.MULTILINE)) == {
        name.removesuffix("_max") for name in exposed
    }
    assert re.findall(r"^\| `(Separatrix\w+)`", manual, re.MULTILINE) == [rule["alert"] for rule in RULES]
