"""Runs PostgreSQL and containers' commands as plain processes on loopback, never as root."""

import contextlib
import os
import pwd
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import httpx

NOBODY = pwd.getpwnam("nobody")
AS_USER = {"user": NOBODY.pw_uid, "group": NOBODY.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}
JAVA = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else Path(shutil.which("java"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def make_writable(directory):
    directory.mkdir(parents=True, exist_ok=True)
    if AS_USER:
        os.chown(directory, NOBODY.pw_uid, NOBODY.pw_gid)


@contextlib.contextmanager
def public_directory():
    with tempfile.TemporaryDirectory(prefix="separatrix-") as name:
        os.chmod(name, 0o755)
        yield Path(name)


@contextlib.contextmanager
def running(command, log, stop=signal.SIGTERM, **options):
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output, **options) as process:
        try:
            yield process
        finally:
            process.send_signal(stop)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(60)
            process.kill()


def wait_until(condition, process, log):
    deadline = time.monotonic() + 300
    while process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(httpx.TransportError):
            if condition():
                return
        time.sleep(0.2)
    raise AssertionError(f"{process.args[0]} did not start:\n{log.read_text()}")


@contextlib.contextmanager
def postgresql(database, username, password):
    """Yields the address of a server that asks for the password."""
    port = str(free_port())
    with public_directory() as home:
        make_writable(home)
        (home / "password").write_text(password)
        options = {"cwd": home, **AS_USER}
        setup = ["initdb", "--no-sync", "--auth=scram-sha-256", f"--username={username}", "--pwfile=password", "data"]
        subprocess.run(setup, check=True, stdout=subprocess.DEVNULL, **options)
        server = ["postgres", "-D", "data", "-h", "127.0.0.1", "-p", port, "-k", "", "-F"]
        client = ["--host=127.0.0.1", f"--port={port}", f"--username={username}"]
        with running(server, home / "log", signal.SIGINT, **options) as process:
            wait_until(lambda: subprocess.call(["pg_isready", "--quiet", *client]) == 0, process, home / "log")
            subprocess.run(["createdb", *client, database], check=True, env=os.environ | {"PGPASSWORD": password})
            yield f"127.0.0.1:{port}"


@dataclass
class Replica:
    http: httpx.Client
    process: subprocess.Popen
    root: Path
    environment: dict[str, str]

    def await_ready(self):
        wait_until(lambda: self.http.get("/actuator/health/readiness").is_success, self.process, self.root / "log")


@contextlib.contextmanager
def replica(container, database_address=None):
    """Changes only the listen address, the port, the database's host, and the directory that stands for `/`."""
    with public_directory() as root:

        def moved(text):
            return re.sub(r"(?<![\w/])(?=/(etc|opt|var|tmp)\b)", str(root), text)

        lay_out(container, moved)
        port = free_port()
        environment = {name: moved(value) for name, value in container.environment.items()}
        environment |= {"SERVER_ADDRESS": "127.0.0.1", "SERVER_PORT": str(port), "PATH": f"{JAVA.parent}:{os.defpath}"}
        if url := environment.get("SPRING_DATASOURCE_URL"):
            environment["SPRING_DATASOURCE_URL"] = re.sub(r"(?<=//)[^/]+", database_address, url)
        program, *arguments = map(moved, container.command)
        command = [program, f"-Djava.io.tmpdir={root}/tmp", *arguments]
        options = {"cwd": moved(container.directory), "env": environment, **AS_USER}
        with (
            running(command, root / "log", **options) as process,
            httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False) as http,
        ):
            yield Replica(http, process, root, environment)


def lay_out(container, moved):
    jar = Path(moved(container.jar))
    jar.parent.mkdir(parents=True)
    shutil.copyfile(os.environ["SEPARATRIX_JAR"], jar)
    for directory in container.writable:
        make_writable(Path(moved(directory)))
    for directory, files in container.mounts.items():
        mount(Path(moved(directory)), {name: moved(text) for name, text in files.items()})


def mount(directory, files):
    """As the kubelet does it, through two links."""
    (directory / "..revision").mkdir(parents=True)
    (directory / "..data").symlink_to("..revision")
    for name, text in files.items():
        (directory / "..revision" / name).write_text(text)
        (directory / name).symlink_to(f"..data/{name}")
