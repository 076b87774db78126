"""What a Spark driver needs around it: the distribution, and its own pod in the Kubernetes API."""

import importlib.util
import shutil
from pathlib import Path

from containers import POD_FIELDS, instructions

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
