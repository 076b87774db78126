"""Networks and plans as the planner benchmark passes them between planners, and their cost as cotengra counts it."""

import collections
import heapq
import math
from dataclasses import dataclass
from typing import Any

import cotengra

from service import Json

Path = list[tuple[int, int]]


@dataclass(frozen=True)
class Plan:
    """Steps as pairs of ids, each making the next id, and the sliced indices."""

    path: Path
    sliced: list[int]


@dataclass(frozen=True)
class Network:
    inputs: list[list[int]]
    output: list[int]
    sizes: dict[int, int]

    @staticmethod
    def from_json(document: Json) -> "Network":
        number = {str(label): position for position, label in enumerate(_labels(document))}
        return Network(
            [[number[str(label)] for label in tensor] for tensor in document["inputs"]],
            [number[str(label)] for label in document["output"]],
            {number[str(label)]: size for label, size in _sizes(document).items() if str(label) in number},
        )

    def to_json(self) -> Json:
        return {"inputs": self.inputs, "output": self.output, "sizes": {str(k): v for k, v in self.sizes.items()}}

    def for_cotengra(self) -> tuple[list[tuple[str, ...]], tuple[str, ...], dict[str, int]]:
        symbol = cotengra.get_symbol
        inputs = [tuple(map(symbol, tensor)) for tensor in self.inputs]
        return inputs, tuple(map(symbol, self.output)), {symbol(index): size for index, size in self.sizes.items()}

    def tree(self, plan: Plan) -> Any:
        tree = cotengra.ContractionTree.from_path(*self.for_cotengra(), ssa_path=plan.path, autocomplete=False)
        if len(plan.path) != len(self.inputs) - 1 or not tree.is_complete():
            raise ValueError("the path does not join all tensors")
        for index in plan.sliced:
            tree.remove_ind_(cotengra.get_symbol(index))
        return tree

    def plan(self, tree: Any) -> Plan:
        number = {cotengra.get_symbol(index): index for index in self.sizes}
        return Plan([(a, b) for a, b in tree.get_ssa_path()], [number[symbol] for symbol in tree.sliced_inds])

    def log2_cost(self, plan: Plan, log2_width: int | None) -> float:
        """Multiplications over all slices; infinite for a plan that is too wide."""
        tree = self.tree(plan)
        too_wide = log2_width is not None and tree.max_size() > 2**log2_width
        return math.inf if too_wide else math.log2(tree.contraction_cost())


def _labels(document: Json) -> list[str]:
    return list(dict.fromkeys(str(label) for tensor in document["inputs"] for label in tensor))


def _sizes(document: Json) -> Json:
    sizes = document["sizes"]
    return sizes if isinstance(sizes, dict) else {str(index): size for index, size in enumerate(sizes)}


class Simplified:
    """A network after every step that does not grow a tensor, which helps all planners and which the peers get free."""

    def __init__(self, network: Network) -> None:
        self._whole = network
        self._legs = {tensor: frozenset(legs) for tensor, legs in enumerate(network.inputs)}
        self._holders: dict[int, set[int]] = collections.defaultdict(set)
        for tensor, legs in self._legs.items():
            for index in legs:
                self._holders[index].add(tensor)
        self._steps: Path = []
        self._absorb()
        inputs = [sorted(legs) for legs in self._legs.values()]
        self.network = Network(inputs, network.output, {i: network.sizes[i] for legs in inputs for i in legs})

    def expand(self, plan: Plan) -> Plan:
        first = len(self._whole.inputs) + len(self._steps)
        ids = [*self._legs, *range(first, first + len(plan.path))]
        return Plan(self._steps + [(ids[a], ids[b]) for a, b in plan.path], plan.sliced)

    def _absorb(self) -> None:
        waiting = sorted((self._size(legs), tensor) for tensor, legs in self._legs.items())
        while waiting and len(self._legs) > 2:
            size, a = heapq.heappop(waiting)
            neighbours = {b for index in self._legs.get(a, ()) for b in self._holders[index]} - {a}
            fitting = [b for b in neighbours if self._size(self._result(a, b)) <= max(size, self._size(self._legs[b]))]
            if fitting:
                joined = self._join(a, min(fitting, key=lambda b: self._size(self._legs[a] | self._legs[b])))
                heapq.heappush(waiting, (self._size(self._legs[joined]), joined))

    def _size(self, legs: frozenset[int]) -> int:
        return math.prod(self._whole.sizes[index] for index in legs)

    def _result(self, a: int, b: int) -> frozenset[int]:
        legs = self._legs[a] | self._legs[b]
        return frozenset(index for index in legs if index in self._whole.output or self._holders[index] - {a, b})

    def _join(self, a: int, b: int) -> int:
        joined = len(self._whole.inputs) + len(self._steps)
        self._steps.append((a, b))
        self._legs[joined] = self._result(a, b)
        for index in self._legs.pop(a) | self._legs.pop(b):
            self._holders[index] -= {a, b}
        for index in self._legs[joined]:
            self._holders[index].add(joined)
        return joined
