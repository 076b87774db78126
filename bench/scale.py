"""Measures the two scale targets on a service that it starts itself.

    python bench/scale.py [bounds] [hierarchy]

bounds: each family at L = 1600 answers in under 2 s on a 512 MB heap.
hierarchy: 100,000 two-qubit gates take under 10 s, and ten times the gates at most 15 times the time and memory.
Exits with 1 if a target is missed.
"""

import argparse
import itertools
import pathlib
import re
import sys
import tempfile
import time

from service import JAR, Json, Service, started

_BOUNDS_SECONDS = 2
_HIERARCHY_SECONDS = 10
_GROWTH = 15

# With every qubit accessible, one period puts 4 L (L - 1) two-qubit gates on the lattice.
_SIDES = {10_000: 51, 100_000: 159, 1_000_000: 501}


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
    seconds = _seconds(jar, sizes, heap)
    megabytes = _megabytes(jar, sizes, heap)
    print("| Hierarchy: two-qubit gates | POST to answer, s | Most heap after a collection, MB |\n|---|---|---|")
    for size in sizes:
        print(f"| {4 * _SIDES[size] * (_SIDES[size] - 1):,} | {seconds[size]:.2f} | {megabytes[size]} |")
    return seconds.get(100_000, 0) < _HIERARCHY_SECONDS and all(
        figures[large] <= _GROWTH * figures[small]
        for figures in (seconds, megabytes)
        for small, large in itertools.pairwise(sizes)
    )


def _seconds(jar: pathlib.Path, sizes: list[int], heap: str) -> dict[int, float]:
    with started(jar, jvm=[f"-Xmx{heap}"]) as service:
        _build(service, min(_SIDES), seed=0)  # Warms the JIT compiler.
        return {size: _build(service, size) for size in sizes}


def _megabytes(jar: pathlib.Path, sizes: list[int], heap: str) -> dict[int, float]:
    """A small young generation makes collections frequent enough to sample the heap, and too frequent to time."""
    peaks: dict[int, float] = {}
    with tempfile.TemporaryDirectory() as directory:
        log = pathlib.Path(directory, "gc.log")
        with started(
            jar, jvm=[f"-Xmx{heap}", "-XX:+UseG1GC", "-XX:MaxNewSize=128m", f"-Xlog:gc:file={log}"]
        ) as service:
            for size in sizes:
                logged = len(log.read_text())
                _build(service, size)
                peaks[size] = max(int(after) for after in re.findall(r"->(\d+)M", log.read_text()[logged:]))
    return peaks


def _build(service: Service, size: int, seed: int = 1) -> float:
    generator = {"family": "sycamore", "size": _SIDES[size], "periods": 1, "inaccessibleProbability": 0}
    options = {"planOnly": True, "planner": "sphere", "seed": seed}
    start = time.perf_counter()
    job = service.run({"circuit": {"generator": generator}, "options": options})
    seconds = time.perf_counter() - start
    if not job["bounds"]["certificate"]["withinBound"]:
        raise AssertionError(f"the hierarchy breaks its bound: {job['bounds']}")
    service.delete(f"/v1/jobs/{job['id']}")
    return seconds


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
