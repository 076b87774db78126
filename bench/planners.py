"""Compares the planner with cotengra and omeco, on the same cores and in the same time, and prints a Markdown table.

Every path is re-costed by cotengra on the whole network. The peers get the network already simplified, and are not
charged for that, for loading or for re-costing. cotengra's hyper-optimizer runs once, for the longest budget, and is
read at each; its annealer starts from what the hyper-optimizer had after a third of the budget, and gets the rest.
"""

import argparse
import contextlib
import json
import math
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import planner_peers as peers
from planner_networks import Network, Plan, Simplified
from service import ROOT, Service, started

SLICED_CIRCUITS = ("sycamore_n53_m12", "sycamore_n53_m20")
LOG2_WIDTH = 28
MARGIN = 0.1
HYPER_SHARE = 1 / 3


@dataclass(frozen=True)
class Case:
    name: str
    network: Network
    log2_width: int | None


def cases(service: Service, data: Path, only: list[str]) -> Iterator[Case]:
    def chosen(name: str) -> bool:
        return not only or name in only

    for file in sorted((data / "networks").glob("*.json")):
        if chosen(file.stem):
            yield Case(file.stem, Network.from_json(json.loads(file.read_text())), None)
    for name in filter(chosen, SLICED_CIRCUITS):
        circuit = {"source": (data / "qsim" / f"{name}.qsim").read_text()}
        query = {"type": "amplitudes", "bitstrings": ["0" * 53]}
        job = service.run({"circuit": circuit, "query": query, "options": {"planOnly": True, "planSeconds": 0.5}})
        network = Network.from_json(service.get(f"/v1/jobs/{job['id']}/plan")["network"])
        yield Case(f"{name}, width {LOG2_WIDTH}", network, LOG2_WIDTH)


def ours(service: Service, case: Case, seconds: float, cores: int, seed: int) -> tuple[float, float]:
    """The cost, and the time that planning took."""
    options = {"objective": "flops", "planSeconds": seconds, "threads": cores, "seed": seed}
    if case.log2_width is not None:
        options["maxLog2Width"] = case.log2_width
    job = service.run({"network": case.network.to_json(), "options": options})
    reply = service.get(f"/v1/jobs/{job['id']}/plan")
    plan = Plan([(a, b) for a, b in reply["path"]], [int(index) for index in reply["slicedIndices"]])
    cost = case.network.log2_cost(plan, case.log2_width)
    if abs(cost - reply["log2Multiplications"]) > 0.01:
        raise RuntimeError(f"{case.name}: the service says {reply['log2Multiplications']}, cotengra {cost}")
    return cost, job["timings"]["planningSeconds"]


class Rivals:
    """The peers on one case."""

    def __init__(self, case: Case, longest: float, cores: int) -> None:
        self._case, self._cores = case, cores
        self._simplified = Simplified(case.network)
        self._hyper = self._race(peers.cotengra_hyper, longest)

    def costs(self, seconds: float) -> list[float]:
        """Of cotengra's hyper-optimizer, cotengra's annealer and omeco; infinite for no plan in time."""
        start = self._best(self._hyper, seconds * HYPER_SHARE)[1]
        rest = seconds * (1 - HYPER_SHARE) if start else seconds
        runs = (
            self._hyper,
            self._race(peers.cotengra_annealing, rest, start),
            self._race(peers.omeco_annealing, seconds),
        )
        return [self._best(run, seconds * peers.OVERTIME)[0] for run in runs]

    def _race(self, peer: peers.Peer, seconds: float, start: Plan | None = None) -> list[tuple[peers.Found, float]]:
        task = peers.Task(self._simplified.network, self._case.log2_width, seconds, start)
        return [
            (found, task.network.log2_cost(found.plan, task.log2_width))
            for found in peers.race(peer, task, self._cores)
        ]

    def _best(self, run: list[tuple[peers.Found, float]], seconds: float) -> tuple[float, Plan | None]:
        in_time = [entry for entry in run if entry[0].seconds <= seconds]
        if not in_time:
            return math.inf, None
        plan = min(in_time, key=lambda entry: entry[1])[0].plan
        return self._case.network.log2_cost(self._simplified.expand(plan), self._case.log2_width), plan


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--url", help="a running service on this machine (default: start target/separatrix.jar)")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data", help="holds networks/ and qsim/")
    parser.add_argument("--only", nargs="+", default=[], metavar="NAME", help="file names without their extension")
    parser.add_argument("--seconds", nargs="+", type=float, default=[1, 10, 45])
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-peers", action="store_true", help="run the service alone")
    args = parser.parse_args()
    print("| Network | Seconds | Separatrix | Took | cotengra hyper | cotengra annealed | omeco | Lead in bits |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|", flush=True)
    with contextlib.nullcontext(Service(args.url)) if args.url else started() as service:
        for number, case in enumerate(cases(service, args.data, args.only)):
            if number == 0:
                # The service is long-lived, so its compiler is warm. Another seed keeps the plan from being reused.
                ours(service, case, 3, args.cores, args.seed + 1)
            rivals = None if args.no_peers else Rivals(case, max(args.seconds), args.cores)
            for seconds in args.seconds:
                cost, took = ours(service, case, seconds, args.cores, args.seed)
                print(
                    row(case.name, seconds, cost, took, rivals.costs(seconds) if rivals else [math.inf] * 3), flush=True
                )


def row(name: str, seconds: float, cost: float, took: float, rivals: list[float]) -> str:
    def figure(value: float) -> str:
        return f"{value:.2f}" if math.isfinite(value) else "none"

    lead = min(rivals) - cost
    verdict = figure(lead) + (" **lost**" if lead < -MARGIN else " **late**" if took > seconds * peers.OVERTIME else "")
    return f"| {' | '.join([name, f'{seconds:g}', figure(cost), f'{took:.2f}', *map(figure, rivals), verdict])} |"


if __name__ == "__main__":
    main()
