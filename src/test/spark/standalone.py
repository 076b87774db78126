"""Runs the service against a real standalone cluster. Arguments: the jar, and the URL of a service without Spark.

Starting a Spark application takes seconds, so one job suffers the loss of a worker and then that of the service.
"""

import contextlib
import pathlib
import re
import signal
import socket
import sys
import tempfile
import time
import zipfile

import psutil

import service
import spark_cluster
from spark_cluster import wait_until

SECRET = "not-for-any-log"
RUNNING = ("QUEUED", "PLANNING", "CONTRACTING")
STARTED = time.monotonic()


def amplitude(cycles, **options):
    return {
        "circuit": {"generator": {"family": "sycamore53", "cycles": cycles, "seed": 1}},
        "query": {"type": "amplitudes", "bitstrings": ["01" * 26 + "1"]},
        "options": options,
    }


def passed(what):
    print(f"{time.monotonic() - STARTED:5.1f} s  ok: {what}", flush=True)


class Job:
    def __init__(self, server, job_id):
        self.server, self.id = server, job_id

    @staticmethod
    def submit(server, request):
        return Job(server, server.post("/v1/jobs", request)["id"])

    def running(self):
        job = self.server.get(f"/v1/jobs/{self.id}")
        assert job["status"] in RUNNING, f"the job ended too early: {job['status']} {job.get('error')}"
        return job

    def fraction(self):
        return self.running().get("progress", {}).get("fraction", 0)

    def await_progress(self):
        before = self.fraction()
        wait_until(lambda: self.fraction() > before, "progress")

    def ended(self, status):
        job = self.server.get(f"/v1/jobs/{self.id}?wait=300")
        assert job["status"] == status, (job["status"], job.get("error"))
        return job


class Setup:
    """The cluster, and the log and data that outlive each service."""

    def __init__(self, jar, cluster, directory):
        self.jar, self.cluster, self.directory = jar, cluster, directory
        self.log = directory / "service.log"

    def service(self):
        settings = [
            *self.cluster.settings(),
            f"--separatrix.spark.conf.spark.hadoop.store.password={SECRET}",
            "--separatrix.spark.conf.spark.executor.extraJavaOptions=-Dfrom.the.user=1",
            "--separatrix.warm-up=false",
            f"--logging.file.name={self.log}",
        ]
        # This service contracts nothing itself, and starts sooner with the quick compiler.
        jvm = ["-Xmx1g", "-XX:TieredStopAtLevel=1", f"-Djava.io.tmpdir={self.directory}"]
        return service.started(self.jar, jvm, settings, self.directory / "data")

    def logged(self, pattern):
        return re.findall(pattern, self.log.read_text())

    def executors(self):
        workers = [worker for worker in self.cluster.workers if worker.process.poll() is None]
        children = [child for worker in workers for child in psutil.Process(worker.process.pid).children()]
        return [child for child in children if not has_ended(child)]

    def driver(self):
        return psutil.Process(int(self.logged(r"Launched the Spark driver as process (\d+)")[-1]))

    def await_nothing_left(self, driver):
        wait_until(lambda: has_ended(driver), "the driver to end", 60)
        wait_until(lambda: not self.executors(), "the executors to end", 60)
        wait_until(lambda: not list(self.directory.glob("separatrix-spark-*")), "the driver's files to go", 60)


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def check_jar(jar):
    with zipfile.ZipFile(jar) as archive:
        names = [name.split("/")[-1] for name in archive.namelist() if name.startswith("BOOT-INF/lib/")]
    of_spark = [name.split("_")[0] for name in names if re.match("spark|scala|hadoop", name)]
    assert of_spark == ["spark-launcher"], of_spark
    passed("the service's jar holds nothing of Spark but its launcher")


def check_processes(setup):
    executors, driver = setup.executors(), setup.driver()
    assert len(executors) == 2, executors
    for executor in executors:
        assert "-Dfrom.the.user=1" in executor.cmdline(), executor.cmdline()
    daemons = [psutil.Process(daemon.process.pid) for daemon in [setup.cluster.master, *setup.cluster.workers]]
    for process in [driver, *executors, *daemons]:
        assert SECRET not in " ".join(process.cmdline())
        hosts = {each.laddr.ip for each in process.net_connections() if each.status == psutil.CONN_LISTEN}
        assert hosts and hosts <= {"127.0.0.1", "::ffff:127.0.0.1"}, (process.cmdline(), hosts)
    passed("Spark listens on loopback only, keeps the user's flags, and has no secret on a command line")


def lose_a_worker(setup, job):
    vectors = r"Spark executor (\S+) contracts with \d+-bit vectors"
    wait_until(lambda: job.fraction() > 0 and len(setup.logged(r"Spark executor \S+ contracts")) == 2, "both executors")
    assert len(set(setup.logged(vectors))) == 2, "an executor runs the scalar kernels"
    passed("both executors use the vector kernels")
    check_processes(setup)
    setup.cluster.workers[0].kill()
    fraction = job.fraction()
    assert 0 < fraction < 1, fraction
    wait_until(lambda: setup.logged("Lost executor"), "Spark to miss the executor", 60)
    passed(f"a worker was killed at {fraction:.0%}")
    # Progress counts an unbroken run of slices. Once earlier sums have been shown, the other worker's current task can
    # extend it once, and then only the lost one can.
    time.sleep(1)
    job.await_progress()
    job.await_progress()
    passed("the other worker has made up for it")


def lose_the_service(setup, job):
    driver, fraction = setup.driver(), job.fraction()
    psutil.Process(job.server.pid).kill()
    setup.await_nothing_left(driver)
    passed(f"the service was killed at {fraction:.0%}, and left no driver and no executor")


def resume(setup, job, local):
    found = job.ended("SUCCEEDED")
    assert found["plan"]["engine"] == "spark", found["plan"]
    [(summed, slices)] = setup.logged(r"Resuming on Spark after (\d+) of (\d+) slices")
    assert 0 < int(summed) < int(slices) == found["plan"]["slices"], (summed, slices)
    ours, theirs = (complex(each["re"], each["im"]) for [each] in (found["result"]["amplitudes"], local))
    assert abs(ours - theirs) < 1e-9 * abs(theirs), (ours, theirs)
    passed(f"it resumed after {summed} of {slices} slices, and found the local result, {ours:.6e}")


def cancel(setup, server):
    wait_until(lambda: not setup.executors(), "the last job's executors to end", 60)
    job = Job.submit(server, amplitude(8, engine="spark"))
    wait_until(lambda: job.running() and setup.executors(), "an executor")
    driver = setup.driver()
    server.post(f"/v1/jobs/{job.id}/cancel", {})
    job.ended("CANCELLED")
    setup.await_nothing_left(driver)
    passed("a cancelled job leaves nothing in the cluster")


def lose_the_master(setup, server):
    for daemon in [*setup.cluster.workers, setup.cluster.master]:
        daemon.kill()
    with socket.socket() as reserved:
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind((spark_cluster.LOOPBACK, int(setup.cluster.url.rsplit(":", 1)[1])))
        error = Job.submit(server, amplitude(4, engine="spark")).ended("FAILED")["error"]
    assert error["code"] == "spark_unreachable" and setup.cluster.url in error["detail"], error
    passed(error["detail"])


def main(jar, local_service):
    check_jar(jar)
    reference = Job.submit(local_service, amplitude(11, engine="local"))
    with contextlib.ExitStack() as stack:
        directory = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="separatrix-test-")))
        setup = Setup(jar, stack.enter_context(spark_cluster.started(2, "1g")), directory)
        try:
            with setup.service() as server:
                setup.cluster.await_workers()
                local = reference.ended("SUCCEEDED")["result"]["amplitudes"]
                job = Job.submit(server, amplitude(11, engine="spark"))
                lose_a_worker(setup, job)
                lose_the_service(setup, job)
            with setup.service() as server:
                resume(setup, Job(server, job.id), local)
                cancel(setup, server)
                lose_the_master(setup, server)
            assert not setup.logged(SECRET)
        except Exception:
            print(setup.log.read_text()[-8000:] if setup.log.exists() else "", file=sys.stderr)
            raise


if __name__ == "__main__":
    # The cluster has process groups of its own, and is ended only on the way out of main.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    main(pathlib.Path(sys.argv[1]), service.Service(sys.argv[2]))
