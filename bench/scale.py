"""Measures the two scale targets on a service that it starts itself.

    python bench/scale.py [bounds] [hierarchy]

bounds: each family at L = 1600 answers in under 2 s on a 512 MB heap.
hierarchy: 100,000 two-qubit gates take under 10 s, and ten times the gates at most 15 times the time and memory.
Exits with 1 if a target is missed.
"""

import argparse
import pathlib
import re
import sys
import tempfile
import time
from dataclasses import dataclass

from service import JAR, Json, Service, started

_BOUNDS_SECONDS = 2
_HIERARCHY_SECONDS = 10
_GROWTH = 15

# With every qubit accessible, one period puts 4 L (L - 1) two-qubit gates on the lattice.
_SIDES = {10_000: 51, 100_000: 159, 1_000_000: 501}


@dataclass(frozen=True)
class Build:
    gates: int
    seconds: float
    megabytes: int


def bounds(jar: pathlib.Path) -> bool:
    print("| Bounds at L = 1600, 512 MB heap | Two-qubit gates | First request, s | Second, s |\n|---|---|---|---|")
    slowest = 0.0
    with started(jar, jvm=["-Xmx512m"]) as service:
        for family in ("sycamore", "cavities", "iqp"):
            (first, reply), (second, _) = (_timed_bounds(service, family, seed) for seed in (1, 2))
            print(f"| {family} | {reply['theorem2']['sumF'] // 2:,} | {first:.2f} | {second:.2f} |", flush=True)
            slowest = max(slowest, first, second)
    return slowest < _BOUNDS_SECONDS


def _timed_bounds(service: Service, family: str, seed: int) -> tuple[float, Json]:
    start = time.perf_counter()
    reply = service.post("/v1/bounds", {"circuit": {"generator": {"family": family, "size": 1600, "seed": seed}}})
    return time.perf_counter() - start, reply


def hierarchy(jar: pathlib.Path, sizes: list[int], heap: str) -> bool:
    print("| Hierarchy: two-qubit gates | POST to answer, s | Most heap after a collection, MB |\n|---|---|---|")
    met = True
    last = None
    with tempfile.TemporaryDirectory() as directory:
        log = pathlib.Path(directory, "gc.log")
        # A small young generation makes collections frequent enough to sample what is live.
        with started(
            jar, jvm=[f"-Xmx{heap}", "-XX:+UseG1GC", "-XX:MaxNewSize=128m", f"-Xlog:gc:file={log}"]
        ) as service:
            _build(service, _SIDES[10_000], log)
            for size in sizes:
                build = _build(service, _SIDES[size], log)
                print(f"| {build.gates:,} | {build.seconds:.2f} | {build.megabytes} |", flush=True)
                met &= size != 100_000 or build.seconds < _HIERARCHY_SECONDS
                met &= last is None or _grows_slowly(last, build)
                last = build
    return met


def _grows_slowly(small: Build, large: Build) -> bool:
    return large.seconds <= _GROWTH * small.seconds and large.megabytes <= _GROWTH * small.megabytes


def _build(service: Service, side: int, log: pathlib.Path) -> Build:
    generator = {"family": "sycamore", "size": side, "periods": 1, "inaccessibleProbability": 0}
    logged = len(log.read_text())
    start = time.perf_counter()
    job = service.run({"circuit": {"generator": generator}, "options": {"planOnly": True, "planner": "sphere"}})
    seconds = time.perf_counter() - start
    if not job["bounds"]["certificate"]["withinBound"]:
        raise AssertionError(f"the hierarchy breaks its bound: {job['bounds']}")
    live = max(int(after) for after in re.findall(r"->(\d+)M", log.read_text()[logged:]))
    service.delete(f"/v1/jobs/{job['id']}")
    return Build(job["bounds"]["theorem2"]["sumF"] // 2, seconds, live)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="*", default=["bounds", "hierarchy"])
    parser.add_argument("--jar", type=pathlib.Path, default=JAR)
    parser.add_argument("--largest", type=int, choices=list(_SIDES), default=max(_SIDES), help="two-qubit gates")
    parser.add_argument("--heap", default="6g", help="for the hierarchy")
    args = parser.parse_args()
    if not set(args.targets) <= {"bounds", "hierarchy"}:
        parser.error("the targets are bounds and hierarchy")
    met = "bounds" not in args.targets or bounds(args.jar)
    if "hierarchy" in args.targets:
        met &= hierarchy(args.jar, [size for size in _SIDES if size <= args.largest], args.heap)
    print("All targets met." if met else "A target was missed.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
