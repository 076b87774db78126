"""One amplitude of Sycamore at 12 cycles in single precision, confirmed by a second, different plan."""

import argparse
import pathlib
import time

import circuits
import service

TOLERANCE = 1e-3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=pathlib.Path, default=service.ROOT.parent / "shared" / "data" / "qsim")
    parser.add_argument("--circuit", default="sycamore_n53_m12")
    parser.add_argument("--jar", type=pathlib.Path, default=service.JAR)
    parser.add_argument("--seeds", type=int, nargs="+", default=(1, 2), help="one plan for each")
    arguments = parser.parse_args()
    case = circuits.Case.load(arguments.data, arguments.circuit)
    query = {"type": "amplitudes", "bitstrings": [case.bits]}
    amplitudes, paths = [], []
    print("Bitstring", case.bits)
    circuits.header("Seed", "File to answer, s", "Contraction, s", "Predicted, s", "log2 multiplications", "Slices",
                    "GFLOP/s", "Amplitude")  # fmt: skip
    with service.started(arguments.jar, jvm=("-Xmx12g", "-XX:+UseTransparentHugePages")) as server:
        for seed in arguments.seeds:
            options = {"precision": "single", "seed": seed, "planSeconds": 20, "timeoutSeconds": 36_000}
            flops_before = circuits.flops_done(server)
            start = time.perf_counter()
            job = server.run({"circuit": {"source": case.text}, "query": query, "options": options})
            total = time.perf_counter() - start
            plan, seconds, found = job["plan"], job["timings"]["contractionSeconds"], job["result"]["amplitudes"][0]
            amplitudes.append(complex(found["re"], found["im"]))
            paths.append(server.get(f"/v1/jobs/{job['id']}/plan")["path"])
            rate = (circuits.flops_done(server) - flops_before) / seconds / 1e9
            circuits.row(seed, round(total), round(seconds), round(plan["estimatedSeconds"]),
                         plan["log2Multiplications"], plan["slices"], rate, f"{amplitudes[-1]:.6e}")  # fmt: skip
    for amplitude, path in zip(amplitudes[1:], paths[1:], strict=True):
        difference = abs(amplitude - amplitudes[0]) / abs(amplitudes[0])
        print(f"\nThe amplitudes differ by {difference:.1e} of their size.")
        if path == paths[0] or difference > TOLERANCE:
            raise SystemExit("The second plan does not confirm the first.")


if __name__ == "__main__":
    main()
