"""Runs cotengra and omeco against the clock: one process a core, each reporting every plan as it finds it."""

import contextlib
import math
import multiprocessing
import os
import queue
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import cotengra
import omeco

from planner_networks import Network, Path, Plan

# The same tolerance that the service has on `planSeconds`.
OVERTIME = 1.1
# An annealing run is sized to this share of the time that is left.
_SAFETY = 0.85
_IMPORT_SECONDS = 300


@dataclass(frozen=True)
class Task:
    network: Network
    log2_width: int | None
    seconds: float
    start: Plan | None = None


@dataclass(frozen=True)
class Found:
    seconds: float
    plan: Plan


Peer = Callable[[Task, int], Iterator[Plan]]


def race(peer: Peer, task: Task, cores: int) -> list[Found]:
    """The clock starts once all processes have loaded their libraries; whatever still runs at the end is stopped."""
    os.environ.update(RAYON_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["planner_peers", "kahypar", "cotengrust", "cmaes", "optuna"])
    ready, results = context.Barrier(cores + 1), context.Queue()
    workers = [context.Process(target=_work, args=(peer, task, core, ready, results)) for core in range(cores)]
    found: list[Found] = []
    try:
        for worker in workers:
            worker.start()
        ready.wait(_IMPORT_SECONDS)
        end = time.monotonic() + task.seconds * OVERTIME
        while (left := end - time.monotonic()) > 0 and (any(w.is_alive() for w in workers) or not results.empty()):
            with contextlib.suppress(queue.Empty):
                found.append(results.get(timeout=min(left, 0.2)))
        if any(worker.exitcode for worker in workers):
            raise RuntimeError(f"{peer.__name__} failed")
    finally:
        for worker in workers:
            worker.kill()
            worker.join()
    return found


def _work(peer: Peer, task: Task, core: int, ready: Any, results: Any) -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20_000)  # cotengra recurses along the stem of a tree.
    ready.wait()
    start = time.monotonic()
    for plan in peer(task, core):
        results.put(Found(time.monotonic() - start, plan))


def _run_lengths(seconds: float, core: int) -> Iterator[int]:
    """Lengths of annealing runs: short ones to learn the speed, then one long run on even cores and three on odd."""
    end = time.monotonic() + seconds
    length, runs = 2, 3 if core % 2 else 1
    while True:
        start = time.monotonic()
        yield length
        took = time.monotonic() - start
        affordable = int(length * _SAFETY * (end - time.monotonic()) / took)
        if affordable < 1:
            return
        if took < seconds / 50:
            length = min(4 * length, affordable)
        else:
            length, runs = max(1, affordable // runs), max(1, runs - 1)


def cotengra_hyper(task: Task, core: int) -> Iterator[Plan]:
    """Random greedy trees from cotengrust, then the hyper-optimizer with kahypar and subtree reconfiguration."""
    problem = task.network.for_cotengra()
    slicing = None if task.log2_width is None else {"target_size": 2**task.log2_width}
    tree = cotengra.RandomGreedyOptimizer(max_repeats=16, seed=core, parallel=False).search(*problem)
    yield task.network.plan(tree.slice(max_repeats=2, **slicing) if slicing else tree)
    optimizer = cotengra.HyperOptimizer(
        methods=["kahypar", "random-greedy"],
        minimize="flops",
        max_repeats=1,
        parallel=False,
        reconf_opts={},
        slicing_reconf_opts=slicing,
    )
    best = math.inf
    while True:
        tree = optimizer.search(*problem)
        if tree.contraction_cost() < best:
            best = tree.contraction_cost()
            yield task.network.plan(tree)


def cotengra_annealing(task: Task, core: int) -> Iterator[Plan]:
    """Anneals the task's start, or a random greedy tree if it has none."""
    if task.start:
        best = task.network.tree(task.start)
    else:
        best = cotengra.RandomGreedyOptimizer(max_repeats=4, parallel=False).search(*task.network.for_cotengra())
    size = None if task.log2_width is None else 2**task.log2_width
    for length in _run_lengths(task.seconds, core):
        steps = math.isqrt(length)
        tree = best.simulated_anneal(
            tstart=0.5, tfinal=0.03, tsteps=steps, numiter=length // steps, minimize="flops", target_size=size
        )
        tree = tree.slice(target_size=size) if size and tree.max_size() > size else tree
        yield task.network.plan(tree)
        best = tree if tree.contraction_cost() < best.contraction_cost() else best


def omeco_annealing(task: Task, core: int) -> Iterator[Plan]:
    """TreeSA on multiplications alone, followed under a width limit by TreeSASlicer."""
    network = task.network
    flops = omeco.ScoreFunction(tc_weight=1.0, sc_weight=0.0, rw_weight=0.0, sc_target=1000.0)
    for length in _run_lengths(task.seconds, core):
        levels = min(length, 100)
        betas = [2 * 20 ** ((level + 1) / levels) for level in range(levels)]
        method = omeco.TreeSA(ntrials=1, niters=length // levels, betas=betas, score=flops)
        # TreeSA takes no seed, so each run gets the tensors in another order.
        shift = (length + core * len(network.inputs) // 2) % len(network.inputs)
        inputs = network.inputs[shift:] + network.inputs[:shift]
        code, sliced = omeco.optimize_code(inputs, network.output, network.sizes, method), []
        if task.log2_width is not None:
            score = omeco.ScoreFunction(tc_weight=1.0, sc_weight=1.0, rw_weight=0.0, sc_target=float(task.log2_width))
            slicer = omeco.TreeSASlicer(ntrials=1, niters=max(1, length // 200), score=score)
            code = omeco.slice_code(code, inputs, network.sizes, slicer)
            sliced = list(code.slicing())
            code = code.tree()
        yield Plan(_omeco_path(code.to_dict(), len(inputs), shift), sliced)


def _omeco_path(root: dict[str, Any], leaves: int, shift: int) -> Path:
    nodes = [root]
    for node in nodes:
        nodes.extend(node.get("args", ()))
    path: Path = []
    for node in reversed(nodes):
        if "args" not in node:
            node["id"] = (node["tensor_index"] + shift) % leaves
            continue
        node["id"] = node["args"][0]["id"]
        for operand in node["args"][1:]:
            path.append((node["id"], operand["id"]))
            node["id"] = leaves + len(path) - 1
    return path
