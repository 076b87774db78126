"""The services behind the page: the shared one, and one with keys under a context path."""

import json
import os
import pathlib
import re
import subprocess
import time
import urllib.request
from typing import Any

KEYS = {"lab-a": "first-secret-for-the-page", "lab-b": "second-secret-for-the-page"}
CONTEXT_PATH = "/lab/simulator"

_OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Api:
    """Asks a service directly, to set a test up or to check what the page shows."""

    def __init__(self, root: str, key: str | None = None) -> None:
        self.root = root
        self._headers = {"Authorization": f"Bearer {key}"} if key else {}

    def get(self, route: str) -> Any:
        return self._call(route, None)

    def submit(self, body: str | dict[str, Any], parameters: str = "wait=60") -> Any:
        return self._call(f"/v1/jobs?{parameters}", (body if isinstance(body, str) else json.dumps(body)).encode())

    def _call(self, route: str, body: bytes | None) -> Any:
        with _OPENER.open(urllib.request.Request(self.root + route, body, self._headers), timeout=120) as reply:
            return json.load(reply)


class KeyedService:
    """Starts at once, and is waited for only by the first test that needs it."""

    def __init__(self, directory: pathlib.Path) -> None:
        self._log = directory / "service.log"
        home = os.environ.get("JAVA_HOME")
        command = [f"{home}/bin/java" if home else "java", "--add-modules=jdk.incubator.vector", "-Xmx512m"]
        command += ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", os.environ["SEPARATRIX_JAR"]]
        command += ["--server.address=127.0.0.1", "--server.port=0", f"--server.servlet.context-path={CONTEXT_PATH}"]
        command += [f"--separatrix.data-dir={directory}/data", "--separatrix.warm-up=false"]
        command += [f"--separatrix.access.keys.{name}={secret}" for name, secret in KEYS.items()]
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(command, stdout=log, stderr=subprocess.STDOUT)

    def root(self) -> str:
        deadline = time.monotonic() + 300
        while self._process.poll() is None and time.monotonic() < deadline:
            if port := re.search(r"Tomcat started on port (\d+)", self._log.read_text()):
                return f"http://127.0.0.1:{port[1]}{CONTEXT_PATH}"
            time.sleep(0.1)
        raise RuntimeError(f"The service did not start:\n{self._log.read_text()[-3000:]}")

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()


def run_in_shell(command: str, directory: pathlib.Path, **variables: str) -> Any:
    """The JSON that a copied command prints."""
    environment = {"PATH": os.environ["PATH"], **variables}
    done = subprocess.run(["sh"], input=command.encode(), cwd=directory, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
