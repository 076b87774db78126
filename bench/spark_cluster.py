"""Starts a standalone Spark cluster on loopback from the distribution in the pyspark package."""

import contextlib
import importlib.util
import os
import pathlib
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from service import free_port

LOOPBACK = "127.0.0.1"
_START_SECONDS = 180
# The master and the workers only keep books; the quick compiler leaves the cores to the executors.
_DAEMON_FLAGS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.master.rest.enabled=false"


@dataclass(frozen=True)
class Daemon:
    """A master or a worker, in a process group of its own that its executors join."""

    process: subprocess.Popen[bytes]
    log: pathlib.Path

    def kill(self) -> None:
        """Ends it together with its executors, as the loss of its machine would."""
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()


@dataclass(frozen=True)
class Cluster:
    url: str
    master: Daemon
    workers: list[Daemon]
    executor_memory: str

    def settings(self) -> list[str]:
        """The arguments that make a service use all of it."""
        conf = {"spark.cores.max": len(self.workers), "spark.executor.memory": self.executor_memory}
        return [*settings_for(self.url), *(f"--separatrix.spark.conf.{name}={value}" for name, value in conf.items())]

    def await_workers(self) -> None:
        for worker in self.workers:
            _await_line(worker, "Successfully registered with master")


def home() -> pathlib.Path:
    package = importlib.util.find_spec("pyspark")
    if package is None or package.origin is None:
        raise SystemExit("pyspark is missing: pip install -r src/test/spark/requirements.txt")
    return pathlib.Path(package.origin).parent


def settings_for(master: str) -> list[str]:
    return [f"--separatrix.spark.master={master}", f"--separatrix.spark.home={home()}"]


def wait_until(condition: Callable[[], object], what: str, seconds: float = _START_SECONDS) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds:.0f} s for {what}")
        time.sleep(0.1)


@contextlib.contextmanager
def started(workers: int, executor_memory: str) -> Iterator[Cluster]:
    """Yields as soon as the master listens; each worker has one core and room for one executor."""
    with tempfile.TemporaryDirectory(prefix="separatrix-cluster-") as scratch, contextlib.ExitStack() as stack:
        port = free_port()
        url = f"spark://{LOOPBACK}:{port}"
        master = stack.enter_context(_daemon(pathlib.Path(scratch, "master"), "master.Master", "--port", str(port)))
        _await_line(master, "I have been elected leader")
        started_workers = []
        for number in range(workers):
            directory = pathlib.Path(scratch, f"worker-{number}")
            arguments = ("--cores", "1", "--memory", executor_memory, "--work-dir", str(directory / "work"), url)
            started_workers.append(stack.enter_context(_daemon(directory, "worker.Worker", *arguments)))
        yield Cluster(url, master, started_workers, executor_memory)


@contextlib.contextmanager
def _daemon(directory: pathlib.Path, main_class: str, *arguments: str) -> Iterator[Daemon]:
    directory.mkdir()
    environment = os.environ | {
        "SPARK_HOME": str(home()),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_DIRS": str(directory),
        "SPARK_DAEMON_JAVA_OPTS": _DAEMON_FLAGS,
    }
    command = [str(home() / "bin" / "spark-class"), f"org.apache.spark.deploy.{main_class}"]
    command += ["--host", LOOPBACK, "--webui-port", "0", *arguments]
    log = directory / "output.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=environment, process_group=0
        )
    daemon = Daemon(process, log)
    try:
        yield daemon
    finally:
        daemon.kill()


def _await_line(daemon: Daemon, line: str) -> None:
    wait_until(lambda: line in daemon.log.read_text() or daemon.process.poll() is not None, f"'{line}'")
    if daemon.process.returncode is not None:
        raise RuntimeError(f"Spark did not start:\n{daemon.log.read_text()[-3000:]}")
