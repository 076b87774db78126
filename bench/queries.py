"""Times small jobs, samples and a large Pauli sum from POST to answer, checks the answers, and prints a table."""

import argparse
import math
import pathlib
import random
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

import networkx

import service
from service import Json

GAMMA, BETA = 0.6, 0.4


@dataclass(frozen=True)
class Task:
    name: str
    request: Json
    check: Callable[[Json], str]
    """Raises if the result is wrong, and otherwise says what was checked."""
    runs: int = 3


def require(holds: bool, finding: str) -> str:
    if not holds:
        raise SystemExit(f"wrong answer: {finding}")
    return finding


def gate(name: str, *qubits: int, angle: float | None = None) -> Json:
    return {"name": name, "qubits": qubits} | ({} if angle is None else {"params": [angle]})


def ghz(qubits: int) -> Json:
    return {"qubits": qubits, "gates": [gate("h", 0), *(gate("cx", qubit, qubit + 1) for qubit in range(qubits - 1))]}


def bell() -> Task:
    def check(result: Json) -> str:
        probability = result["amplitudes"][0]["probability"]
        return require(math.isclose(probability, 0.5), f"probability {probability:.3f}")

    return Task("Bell pair", {"circuit": ghz(2), "query": {"type": "amplitudes", "bitstrings": ["11"]}}, check, 101)


def ghz_samples() -> Task:
    def check(result: Json) -> str:
        zeros, ones = (result["counts"].get(bit * 80, 0) for bit in "01")
        return require(zeros + ones == 1000 and abs(zeros - ones) < 160, f"{zeros} all zeros, {ones} all ones")

    return Task(
        "1,000 shots of an 80-qubit GHZ state", {"circuit": ghz(80), "query": {"type": "samples", "shots": 1000}}, check
    )


def million_samples(file: pathlib.Path) -> Task:
    text = file.read_text()
    shots = 10**6

    def check(result: Json) -> str:
        """Two shots of a Porter-Thomas distribution agree twice as often as two uniform ones."""
        agreeing = sum(count * (count - 1) for count in result["counts"].values()) / (shots * (shots - 1))
        score = 2 ** int(text.split()[0]) * agreeing - 1
        return require(len(result["samples"]) == shots and abs(score - 1) < 0.05, f"collision score {score:.3f}")

    query = {"type": "samples", "shots": shots}
    return Task("A million shots of GRCS 4x5, depth 25", {"circuit": {"source": text}, "query": query}, check)


def scored_samples(file: pathlib.Path) -> Task:
    text = file.read_text()

    def check(result: Json) -> str:
        score = 2 ** int(text.split()[0]) * statistics.fmean(result["sampleProbabilities"]) - 1
        return require(abs(score - 1) < 0.25, f"linear cross-entropy {score:.3f}")

    query = {"type": "samples", "shots": 1000, "withProbabilities": True}
    name = "1,000 shots of GRCS 6x6, depth 25, with probabilities"
    return Task(name, {"circuit": {"source": text}, "query": query}, check)


def qaoa() -> Task:
    graph = networkx.random_regular_graph(3, 1000, seed=random.Random(1))
    gates = [gate("h", qubit) for qubit in graph]
    gates += [gate("rzz", *edge, angle=-GAMMA) for edge in graph.edges]
    gates += [gate("rx", qubit, angle=2 * BETA) for qubit in graph]
    observable = [{"coefficient": -0.5, "pauli": f"Z{first} Z{second}"} for first, second in graph.edges]

    def edge_energy(triangles: int) -> float:
        """Wang, Hadfield, Jiang and Rieffel, PRA 97, 022304 (2018), Theorem 1, without its constant."""
        tree_like = math.sin(4 * BETA) * math.sin(GAMMA) * math.cos(GAMMA) ** 2 / 2
        loops = math.cos(GAMMA) ** (4 - 2 * triangles) * (1 - math.cos(2 * GAMMA) ** triangles)
        return tree_like - math.sin(2 * BETA) ** 2 * loops / 4

    def check(result: Json) -> str:
        exact = sum(edge_energy(len(set(graph[first]) & set(graph[second]))) for first, second in graph.edges)
        return require(
            math.isclose(result["value"], exact, rel_tol=1e-10), f"{result['value']:.6f}, closed form {exact:.6f}"
        )

    request = {"circuit": {"qubits": 1000, "gates": gates}, "query": {"type": "expectation", "observable": observable}}
    return Task("Energy of one QAOA layer, 1,000 qubits, 3-regular", request, check)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=pathlib.Path, default=service.ROOT.parent / "shared" / "data" / "qsim")
    parser.add_argument("--only", default="", help="text in the names of the tasks to run")
    arguments = parser.parse_args()
    tasks = [
        bell(),
        ghz_samples(),
        million_samples(arguments.data / "grcs_cz_4x5_25_0.qsim"),
        qaoa(),
        scored_samples(arguments.data / "grcs_cz_6x6_25_0.qsim"),
    ]
    print("| Job | Seconds | Runs | Checked |\n|---|---|---|---|")
    with service.started() as server:
        for task in (task for task in tasks if arguments.only in task.name):
            times = []
            for seed in range(task.runs):
                start = time.perf_counter()
                job = server.run(task.request | {"options": {"seed": seed}})
                times.append(time.perf_counter() - start)
                finding = task.check(job["result"])
            print(f"| {task.name} | {statistics.median(times):.3g} | {task.runs} | {finding} |", flush=True)


if __name__ == "__main__":
    main()
