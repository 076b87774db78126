"""Renders the chart. Run as a script, it rewrites the files that follow from others."""

import functools
import os
import subprocess
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[3]
CHART = ROOT / "helm" / "separatrix"
VALUE_SETS = ["default", *sorted(path.name.removesuffix("-values.yaml") for path in (CHART / "ci").iterdir())]
COPIED = [ROOT / "monitoring" / "alerts.yml", ROOT / "monitoring" / "grafana" / "dashboards" / "separatrix.json"]


def helm(*arguments, kubeconfig=os.devnull):
    """Sees none of the caller's clusters or Helm settings."""
    environment = {"PATH": os.environ["PATH"], "HOME": "/nonexistent", "KUBECONFIG": str(kubeconfig)}
    return subprocess.run(["helm", *map(str, arguments)], env=environment, capture_output=True, text=True, check=False)


def values(value_set):
    """Several sets are joined with `+`."""
    return [f"--values={CHART}/ci/{name}-values.yaml" for name in value_set.split("+") if name != "default"]


def template(*arguments, **options):
    rendered = helm("template", "separatrix", CHART, *arguments, **options)
    assert rendered.returncode == 0, rendered.stderr
    return rendered.stdout


def parse(text):
    """The objects by kind and name."""
    objects = [found for found in yaml.safe_load_all(text) if found]
    named = {(found["kind"], found["metadata"]["name"]): found for found in objects}
    assert len(named) == len(objects)
    return named


@functools.cache
def render(value_set, *settings):
    return parse(template("--namespace=quantum", *values(value_set), *(f"--set={setting}" for setting in settings)))


def of_kind(objects, kind):
    return [found for (its_kind, _), found in objects.items() if its_kind == kind]


def derived_files():
    """The plain manifests, which name a Secret and hold none, and the chart's copies from monitoring/."""
    files = {CHART / "files" / source.name: source.read_text() for source in COPIED}
    for document in template("--set=access.existingSecret=separatrix-keys").split("---\n")[1:]:
        source, body = document.split("\n", 1)
        header = "# Rendered from the chart by `.ci/deploy render`.\n"
        files[ROOT / "k8s" / Path(source).name] = header + body.strip() + "\n"
    return files


def present_files():
    return {path: path.read_text() for directory in (ROOT / "k8s", CHART / "files") for path in directory.glob("*")}


if __name__ == "__main__":
    wanted = derived_files()
    for stale in present_files():
        stale.unlink()
    for path, text in wanted.items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
