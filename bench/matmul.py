"""Times the engine's complex matrix product beside NumPy's, in turns and on the same cores.

Run `mvn compile` first. The engine's time is that of a whole contraction, from row-major double inputs to a row-major
double result, in either precision; NumPy's is `a @ b` on arrays that already have the precision.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# OpenBLAS reads these as it loads, and a forced core type makes it unfairly slow.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import numpy as np

HERE = Path(__file__).resolve().parent
TOLERANCES = {"double": 1e-13, "single": 1e-5}
# OpenBLAS's threads spin for a while after a product, which would slow the engine's turn.
SETTLE_SECONDS = 0.15
# NumPy asks Linux for huge pages for its arrays, and so does the JVM with this flag.
JVM = ("--add-modules=jdk.incubator.vector", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages")
# A heap that is still growing faults in new pages for every result, which one that has been in use does not.
SETTLED_HEAP = ("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")


@dataclass(frozen=True)
class Timing:
    vector_bits: int
    ours: float
    numpy: float
    error: float


def measure(side: int, precision: str, repeats: int, java: list[str]) -> Timing:
    """Returns the median times, and the engine's relative error against NumPy in double precision."""
    random = np.random.default_rng(side)
    a, b = (random.normal(size=(side, side)) + 1j * random.normal(size=(side, side)) for _ in range(2))
    expected = a @ b
    x, y = (matrix.astype("c16" if precision == "double" else "c8") for matrix in (a, b))
    threads = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    ours, numpy = [], []
    with tempfile.TemporaryDirectory() as directory:
        a.astype("<c16").tofile(Path(directory, "a"))
        b.astype("<c16").tofile(Path(directory, "b"))
        command = [java[0], *JVM, *SETTLED_HEAP, *java[1:], "-cp", str(HERE.parent / "target" / "classes")]
        command += [str(HERE / "Matmul.java"), directory, str(side), precision.upper(), str(threads)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
            assert engine.stdin is not None and engine.stdout is not None
            vector_bits = int(engine.stdout.readline())
            for _ in range(repeats):
                print(file=engine.stdin, flush=True)
                ours.append(float(engine.stdout.readline()))
                start = time.perf_counter()
                np.matmul(x, y)
                numpy.append(time.perf_counter() - start)
                time.sleep(SETTLE_SECONDS)
        product = np.fromfile(Path(directory, "c"), dtype="<c16").reshape(side, side)
    error = float(np.linalg.norm(product - expected) / np.linalg.norm(expected))
    return Timing(vector_bits, statistics.median(ours), statistics.median(numpy), error)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sides", type=int, nargs="+", default=[1024, 2048])
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--java", default="java", help="the command, with any options, such as 'java -XX:UseAVX=2'")
    parser.add_argument("--jvm", action="append", default=[], help="a JVM flag, as in --jvm=-XX:UseAVX=2")
    arguments = parser.parse_args()
    print("| Side | Precision | Vector bits | Separatrix GFLOP/s | NumPy GFLOP/s | Ratio | Relative error |")
    print("|---|---|---|---|---|---|---|")
    for side in arguments.sides:
        for precision, tolerance in TOLERANCES.items():
            timing = measure(side, precision, arguments.repeats, [*arguments.java.split(), *arguments.jvm])
            gigaflops = 8 * side**3 / 1e9
            print(
                f"| {side} | {precision} | {timing.vector_bits} | {gigaflops / timing.ours:.0f} "
                f"| {gigaflops / timing.numpy:.0f} | {timing.numpy / timing.ours:.2f} | {timing.error:.0e} |",
                flush=True,
            )
            if not timing.error <= tolerance:
                sys.exit(f"wrong product: the relative error {timing.error} is over {tolerance}")


if __name__ == "__main__":
    main()
