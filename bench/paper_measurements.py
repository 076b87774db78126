"""Measures what each method costs on the paper's random circuits, as log2 of scalar operations."""

import enum
import math
import random
import statistics
import sys
import time
from dataclasses import dataclass

import cotengra

from service import Json, Service


class Method(enum.Enum):
    STATE_VECTOR = "state vector"
    SIDEWISE = "side-wise"
    THEOREM_2 = "Theorem 2"
    AS_PRINTED = "Theorem 2 as printed"
    SPHERE = "sphere hierarchy"
    COTENGRA = "cotengra"
    RECONFIGURED = "cotengra, reconfigured"
    AUTO = "auto"


Costs = dict[Method, float]


@dataclass(frozen=True)
class Study:
    """A family, the sizes at which to build hierarchies, and those at which only to evaluate the closed forms."""

    family: str
    planned: tuple[int, ...]
    counted: tuple[int, ...]
    compared: bool = False


@dataclass(frozen=True)
class Sample:
    """The circuits of one size that have a two-qubit gate."""

    size: int
    circuits: list[Costs]

    def has(self, method: Method) -> bool:
        return method in self.circuits[0]

    def mean(self, method: Method) -> float:
        return statistics.fmean(costs[method] for costs in self.circuits)

    def standard_error(self, method: Method) -> float:
        return statistics.pstdev(costs[method] for costs in self.circuits) / math.sqrt(max(1, len(self.circuits) - 1))

    def wins(self, method: Method, rival: Method) -> float:
        """The share of circuits on which `method` is strictly cheaper."""
        return statistics.fmean(costs[method] < costs[rival] - 1e-9 for costs in self.circuits)


def measure(service: Service, study: Study, circuits: int, trials: int) -> list[Sample]:
    samples = []
    for size in study.planned + study.counted:
        started = time.monotonic()
        measured = [_costs(service, study, size, seed, trials) for seed in range(1, circuits + 1)]
        if any(measured):
            samples.append(Sample(size, [costs for costs in measured if costs]))
        print(f"{study.family}, L = {size}: {time.monotonic() - started:.0f} s", file=sys.stderr)
    return samples


def _costs(service: Service, study: Study, size: int, seed: int, trials: int) -> Costs:
    circuit = {"generator": {"family": study.family, "size": size, "seed": seed}}
    bounds = service.post("/v1/bounds", {"circuit": circuit})
    if not bounds["theorem2"]["applies"]:
        return {}
    costs = {
        Method.STATE_VECTOR: bounds["stateVector"]["log2Operations"],
        Method.SIDEWISE: bounds["sidewise"]["log2Operations"],
        Method.THEOREM_2: bounds["theorem2Planar"]["log2Operations"],
        Method.AS_PRINTED: bounds["theorem2Planar"]["log2OperationsAsPrinted"],
    }
    if size in study.planned:
        job = service.run({"circuit": circuit, "options": {"planOnly": True, "planner": "sphere", "seed": seed}})
        costs[Method.SPHERE] = job["bounds"]["certificate"]["log2Operations"]
        if study.compared:
            plan = service.get(f"/v1/jobs/{job['id']}/plan")
            costs |= _rivals(service, plan, seed, trials)
        service.delete(f"/v1/jobs/{job['id']}")
    return costs


def _rivals(service: Service, sphere_plan: Json, seed: int, trials: int) -> Costs:
    """Plans the hierarchy's network again, and has cotengra count all three trees so that the unit is the same."""
    network = sphere_plan["network"]
    job = service.run({"network": network, "options": {"planOnly": True, "objective": "flops", "seed": seed}})
    auto_plan = service.get(f"/v1/jobs/{job['id']}/plan")
    service.delete(f"/v1/jobs/{job['id']}")

    symbols = {label: cotengra.get_symbol(number) for number, label in enumerate(network["sizes"])}
    inputs = [tuple(symbols[str(label)] for label in tensor) for tensor in network["inputs"]]
    sizes = {symbols[label]: size for label, size in network["sizes"].items()}
    for plan in (sphere_plan, auto_plan):
        recounted = cotengra.ContractionTree.from_path(inputs, (), sizes, ssa_path=plan["path"]).contraction_cost()
        if abs(math.log2(recounted) - plan["log2Multiplications"]) > 1e-6:
            raise AssertionError(
                f"cotengra counts {recounted} multiplications in a plan of 2^{plan['log2Multiplications']}"
            )

    random.seed(seed)
    search = cotengra.HyperOptimizer(
        methods=["kahypar"],
        minimize="flops",
        max_repeats=trials,
        parallel=False,
        optlib="random",
        reconf_opts=None,
        on_trial_error="raise",
        seed=seed,
    )
    tree = search.search(inputs, (), sizes)
    return {
        Method.AUTO: 1 + auto_plan["log2Multiplications"],
        Method.COTENGRA: 1 + math.log2(tree.contraction_cost()),
        Method.RECONFIGURED: 1 + math.log2(tree.subtree_reconfigure(seed=seed).contraction_cost()),
    }
