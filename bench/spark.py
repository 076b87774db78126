"""Times one long contraction on two one-core Spark executors against two local threads, start-up included."""

import argparse
import math
import pathlib
import time
from dataclasses import dataclass

import circuits
import service
import spark_cluster

CORES = 2
EXECUTOR_MEMORY = "2g"
# What such an executor holds. Both engines get this limit, so that both run the plan of one search.
PLAN_BYTES = 1 << 30
TARGET = 0.8
SHORTEST_SECONDS = 60
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Run:
    seconds: float
    plan: service.Json
    amplitudes: list[complex]

    def gigaflops(self) -> float:
        multiplications: float = 2 ** self.plan["log2Multiplications"]
        return circuits.FLOPS_PER_MULTIPLICATION * multiplications / self.seconds / 1e9


def run(server: service.Service, cycles: int, open_qubits: int, engine: str) -> Run:
    """From the POST to the reply, less the planning, which only the first run has to do."""
    request = {
        "circuit": {"generator": {"family": "sycamore53", "cycles": cycles, "seed": 1}},
        "query": {"type": "amplitudes", "bitstrings": ["*" * open_qubits + "0" * (53 - open_qubits)]},
        "options": {"engine": engine, "memoryBytes": PLAN_BYTES},
    }
    start = time.perf_counter()
    job = server.run(request)
    seconds = time.perf_counter() - start - job["timings"]["planningSeconds"]
    if job["plan"]["engine"] != engine:
        raise SystemExit(f"The job for {engine} ran on {job['plan']['engine']}.")
    return Run(seconds, job["plan"], [complex(each["re"], each["im"]) for each in job["result"]["amplitudes"]])


def report(local: Run, spark: Run) -> None:
    circuits.header("Engine", "Seconds", "Predicted, s", "log2 multiplications", "Slices", "GFLOP/s")
    for name, each in (("2 local threads", local), ("2 executors of one core", spark)):
        plan = each.plan
        circuits.row(name, round(each.seconds), round(plan["estimatedSeconds"]), plan["log2Multiplications"],
                     plan["slices"], each.gigaflops())  # fmt: skip
    difference = math.hypot(*(abs(a - b) for a, b in zip(local.amplitudes, spark.amplitudes, strict=True)))
    difference /= math.hypot(*map(abs, local.amplitudes))
    speed = local.seconds / spark.seconds
    print(f"\nSpark reaches {speed:.2f} of the local speed, at {spark.gigaflops() / CORES:.1f} GFLOP/s a core.")
    print(f"The amplitudes differ by {difference:.1e} of their size.")
    if not difference < TOLERANCE:
        raise SystemExit("The answers differ.")
    if local.seconds < SHORTEST_SECONDS:
        raise SystemExit(f"The target holds for jobs of {SHORTEST_SECONDS} s or more: raise --open or --cycles.")
    if speed < TARGET:
        raise SystemExit(f"That is below the target of {TARGET}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cycles", type=int, default=11)
    parser.add_argument("--open", type=int, default=16, help="open qubits; all amplitudes come from one contraction")
    parser.add_argument("--jar", type=pathlib.Path, default=service.JAR)
    arguments = parser.parse_args()
    # The executors get huge pages by default.
    jvm = ("-Xmx4g", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages")
    with spark_cluster.started(CORES, EXECUTOR_MEMORY) as cluster:
        cluster.await_workers()
        with service.started(arguments.jar, jvm, [*cluster.settings(), f"--separatrix.threads={CORES}"]) as server:
            local, spark = (run(server, arguments.cycles, arguments.open, engine) for engine in ("local", "spark"))
    report(local, spark)


if __name__ == "__main__":
    main()
