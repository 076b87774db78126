"""Helm reads the installed keys from a stand-in for the Kubernetes API."""

import base64
import json

import pytest
from chart import parse, template
from containers import secret
from kubernetes_stub import kubernetes

INSTALLED = "the-secret-of-the-first-install"
KINDS = {
    "/api/v1": ["Secret", "ConfigMap", "Service", "ServiceAccount", "PersistentVolumeClaim"],
    "/apis/apps/v1": ["Deployment"],
    "/apis/policy/v1": ["PodDisruptionBudget"],
}
ANSWERS = {
    "/version": {"major": "1", "minor": "34", "gitVersion": "v1.34.0"},
    "/api": {"versions": ["v1"]},
    "/apis": {
        "groups": [
            {"name": group, "versions": [{"groupVersion": f"{group}/v1", "version": "v1"}]}
            for group in ("apps", "policy")
        ]
    },
    "/api/v1/namespaces/quantum/secrets/separatrix-keys": {
        "apiVersion": "v1",
        "kind": "Secret",
        "metadata": {"name": "separatrix-keys"},
        "data": {name: base64.b64encode(INSTALLED.encode()).decode() for name in ("kept", "removed")},
    },
} | {
    path: {
        "groupVersion": path.split("/", 2)[2],
        "resources": [{"name": f"{kind.lower()}s", "kind": kind, "namespaced": True} for kind in kinds],
    }
    for path, kinds in KINDS.items()
}


@pytest.fixture
def kubeconfig(tmp_path):
    with kubernetes(ANSWERS) as (address, _):
        config = {
            "clusters": [{"name": "test", "cluster": {"server": address}}],
            "contexts": [{"name": "test", "context": {"cluster": "test"}}],
            "current-context": "test",
        }
        (tmp_path / "config").write_text(json.dumps(config))
        yield tmp_path / "config"


def test_an_upgrade_keeps_the_generated_keys(kubeconfig):
    upgrade = ["--namespace=quantum", "--is-upgrade", "--dry-run=server", "--disable-openapi-validation"]
    rendered = template(*upgrade, "--set=access.keys={kept,added}", kubeconfig=kubeconfig)
    keys = secret(parse(rendered), "separatrix-keys")
    assert keys.keys() == {"kept", "added"}
    assert keys["kept"] == INSTALLED != keys["added"]
