"""Runs Schemathesis on openapi/openapi.yaml against a service with a key and tight limits."""

import argparse
import json
import os
import pathlib
import secrets
import subprocess
import sys
import tempfile
import urllib.request

import service

HERE = pathlib.Path(__file__).resolve().parent
LIMITS = {
    "body-size": "100KB",
    "queue-length": 20,
    "qubits": 30,
    "gates": 2000,
    "result-entries": 1000,
    "shots": 500,
    "run-time": "60s",
}
BELL = b'OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; h q[0]; cx q[0], q[1]; cx q[1], q[2];'


def finished_job(url: str, key: str) -> str:
    """Random ids name no job, and would leave the parts' schemas unchecked."""
    request = urllib.request.Request(f"{url}/v1/jobs?shots=5&wait=60", BELL, {"Authorization": f"Bearer {key}"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
        return str(json.load(reply)["id"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jar", type=pathlib.Path)
    parser.add_argument("examples", nargs="?", default="15")
    parser.add_argument("seed", nargs="?", default="1")
    args = parser.parse_args()
    key = secrets.token_hex(24)
    settings = [f"--separatrix.limits.{name}={value}" for name, value in LIMITS.items()]
    settings += [f"--separatrix.access.keys.check={key}", "--separatrix.warm-up=false"]
    jvm = ["-Xmx512m", "-XX:TieredStopAtLevel=1"]
    with service.started(args.jar.resolve(), jvm, settings) as running, tempfile.TemporaryDirectory() as scratch:
        command = [str(pathlib.Path(sys.executable).with_name("schemathesis"))]
        command += ["--config-file", str(HERE / "schemathesis.toml"), "run", str(service.ROOT / "openapi/openapi.yaml")]
        command += ["--url", running.url, "--max-examples", args.examples, "--seed", args.seed]
        environment = {
            "API_KEY": key,
            "JOB_ID": finished_job(running.url, key),
            "NO_PROXY": "127.0.0.1",
            "SCHEMATHESIS_HOOKS": str(HERE / "hooks.py"),
        }
        return subprocess.run(command, cwd=scratch, env=os.environ | environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
