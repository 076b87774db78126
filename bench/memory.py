"""Compares `peakBytes` with the memory that a contraction really holds, without and with a tight `memoryBytes`.

The measure is the JVM's own: how far the live heap, after a full collection at every 4% of the contraction, rises above
its level at the start. It counts everything that is alive, so also offset tables and idle buffers.
"""

import argparse
import json
import math
import os
import pathlib
import subprocess
import tempfile
import zipfile
from dataclasses import dataclass

import circuits
import service

TOLERANCE = 0.1
# This collector counts arrays by their bytes, not by whole regions, and with this ratio it leaves no garbage behind.
JVM = ("--add-modules=jdk.incubator.vector", "-Xmx4g", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0")


@dataclass(frozen=True)
class Sample:
    predicted: float
    measured: float
    probability: float


def measure(engine: subprocess.Popen[str], case: circuits.Case, options: service.Json) -> Sample:
    assert engine.stdin is not None and engine.stdout is not None
    query = {"type": "amplitudes", "bitstrings": [case.bits]}
    request = {"circuit": {"source": case.text}, "query": query, "options": options}
    print(json.dumps(request), file=engine.stdin, flush=True)
    reply = engine.stdout.readline()
    if not reply:
        raise SystemExit(f"{case.name}: the engine stopped")
    return Sample(*map(float, reply.split()))


def compare(engine: subprocess.Popen[str], case: circuits.Case) -> bool:
    """Prints a row for each budget, and returns whether both meet the targets."""
    free = measure(engine, case, {})
    budget = int(free.predicted / 2)
    tight = measure(engine, case, {"memoryBytes": budget})
    if not math.isclose(free.probability, tight.probability, rel_tol=1e-9):
        raise SystemExit(f"{case.name}: the probabilities {free.probability} and {tight.probability} differ")
    for limit, sample in (("none", free), (f"{budget / 1e6:.1f}", tight)):
        megabytes = (f"{size / 1e6:.1f}" for size in (sample.predicted, sample.measured))
        circuits.row(case.name, limit, *megabytes, f"{sample.measured / sample.predicted:.2f}")
    close = all(abs(sample.measured / sample.predicted - 1) <= TOLERANCE for sample in (free, tight))
    return close and tight.measured <= budget


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=pathlib.Path, default=service.ROOT.parent / "shared" / "data" / "qsim")
    parser.add_argument("--circuits", nargs="+", default=circuits.CIRCUITS)
    parser.add_argument("--jar", type=pathlib.Path, default=service.JAR)
    arguments = parser.parse_args()
    circuits.header("Circuit", "memoryBytes, MB", "peakBytes, MB", "Measured, MB", "Measured / peakBytes")
    with tempfile.TemporaryDirectory() as directory, zipfile.ZipFile(arguments.jar) as jar:
        jar.extractall(directory)
        path = os.pathsep.join(str(pathlib.Path(directory, "BOOT-INF", part)) for part in ("classes", "lib/*"))
        command = ["java", *JVM, "-cp", path, str(service.ROOT / "bench" / "Memory.java")]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
            met = [compare(engine, circuits.Case.load(arguments.data, name)) for name in arguments.circuits]
    if not all(met):
        raise SystemExit("A run was over its memoryBytes, or more than 10% from its peakBytes.")


if __name__ == "__main__":
    main()
