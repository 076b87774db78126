"""Keys and a restart, which need a service of the test's own."""

import contextlib
import os
import pathlib
import socket
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

import separatrix

KEY = "a-key-for-the-tests-only"
CIRCUIT = {"generator": {"family": "sycamore", "size": 4, "periods": 1, "inaccessibleProbability": 0}}


@contextlib.contextmanager
def service(port, directory):
    java = pathlib.Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    command = [java, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", os.environ["SEPARATRIX_JAR"]]
    command += ["--server.address=127.0.0.1", f"--server.port={port}", f"--separatrix.data-dir={directory}"]
    command += ["--separatrix.warm-up=false", f"--separatrix.access.keys.lab-a={KEY}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            log = []
            for line in process.stdout:
                log.append(line)
                if "Tomcat started on port" in line:
                    break
            else:
                pytest.fail("The service did not start:\n" + "".join(log))
            threading.Thread(target=process.stdout.read, daemon=True).start()
            yield
        finally:
            process.terminate()
            process.wait()


def test_a_wait_with_a_key_survives_a_restart(client, tmp_path, monkeypatch):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    # The service inherits these, as it would in a shell that also runs the client.
    monkeypatch.setenv("SEPARATRIX_URL", f"http://127.0.0.1:{port}")
    monkeypatch.setenv("SEPARATRIX_API_KEY", KEY)
    refused = threading.Event()

    class Watching(httpx.HTTPTransport):
        def handle_request(self, request):
            try:
                return super().handle_request(request)
            except httpx.ConnectError:
                refused.set()
                raise

    with ThreadPoolExecutor(1) as pool:
        with service(port, tmp_path):
            with pytest.raises(separatrix.RequestError, match="SEPARATRIX_API_KEY") as caught:
                separatrix.Client(api_key="").submit(CIRCUIT)
            assert caught.value.code == "unauthorized"
            job = separatrix.Client(transport=Watching(), retry_seconds=120).submit(CIRCUIT, amplitude="0" * 16)
        waiting = pool.submit(job.result)
        assert refused.wait(60)
        with service(port, tmp_path):
            assert waiting.result(120).amplitudes[0] == pytest.approx(client.amplitude(CIRCUIT, "0" * 16))
