"""A real driver, launched with the chart's settings, asks a stand-in for the Kubernetes API for executors."""

import importlib.util
import shutil
from pathlib import Path

from chart import ROOT, render
from containers import POD_FIELDS, from_deployment, instructions, secret
from kubernetes_stub import kubernetes
from processes import replica, wait_until

DISTRIBUTION = Path(importlib.util.find_spec("pyspark").origin).parent
DRIVER = {
    "apiVersion": "v1",
    "kind": "Pod",
    "metadata": {"name": POD_FIELDS["metadata.name"], "namespace": "quantum", "uid": "1", "resourceVersion": "1"},
    "status": {"phase": "Running", "conditions": [{"type": "Ready", "status": "True"}]},
}
ANSWERS = {
    f"/api/v1/namespaces/quantum/pods/{DRIVER['metadata']['name']}": DRIVER,
    "/api/v1/namespaces/quantum/pods": {
        "apiVersion": "v1",
        "kind": "PodList",
        "metadata": {"resourceVersion": "1"},
        "items": [DRIVER],
    },
}


def install_spark(root):
    """The directories that the image's `spark` target copies."""
    for path in (Path(rest.split()[-1]) for word, rest in instructions("spark") if "=spark-distribution" in rest):
        if (DISTRIBUTION / path.name).is_dir():
            shutil.copytree(DISTRIBUTION / path.name, root / path.relative_to("/"))


def test_the_driver_asks_for_executors_within_its_role():
    with kubernetes(ANSWERS) as (address, calls):
        objects = render("spark", f"spark.master=k8s://{address}", "settings.warm-up=false")
        key = {"Authorization": f"Bearer {secret(objects, 'separatrix-keys')['default']}"}

        def pods():
            return [call.body for call in calls if (call.verb, call.resource) == ("create", "pods")]

        with replica(from_deployment(objects, "separatrix-worker")) as worker:
            install_spark(worker.root)
            worker.await_ready()
            bell = (ROOT / "examples" / "bell.qasm").read_text()
            job = worker.http.post("/v1/jobs?amplitude=11&engine=spark", content=bell, headers=key).raise_for_status()

            def asked():
                assert "error" not in worker.http.get(job.headers["Location"], headers=key).json()
                return pods()

            wait_until(asked, worker.process, worker.root / "log")

    [rule] = objects["Role", "separatrix-spark"]["rules"]
    allowed = {(verb, "quantum", resource) for verb in rule["verbs"] for resource in rule["resources"]}
    assert {call[:3] for call in calls} <= allowed
    assert_is_an_executor_of_the_chart(pods()[0])


def assert_is_an_executor_of_the_chart(pod):
    assert [owner["name"] for owner in pod["metadata"]["ownerReferences"]] == [DRIVER["metadata"]["name"]]
    assert pod["metadata"]["labels"]["example.org/team"] == "lab-a"
    assert pod["spec"]["nodeSelector"] == {"workload": "compute"}
    assert pod["spec"]["imagePullSecrets"] == [{"name": "registry"}]
    [container] = pod["spec"]["containers"]
    environment = {entry["name"]: entry.get("value") for entry in container["env"]}
    assert container["image"].startswith("apache/spark:")
    assert container["securityContext"]["allowPrivilegeEscalation"] is False
    assert f"@{POD_FIELDS['status.podIP']}:" in environment["SPARK_DRIVER_URL"]
    assert "--add-modules=jdk.incubator.vector" in environment.values()
