"""Channels in forms that the service takes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from separatrix._convert.gate_list import WIDEST_MATRIX, GateList, Scope
from separatrix._convert.logic import Logic


def fits(operators: int, qubits: int) -> bool:
    """Whether the service takes so many Kraus operators, once they are reduced to independent ones."""
    return min(operators, 4**qubits) << qubits <= 1 << WIDEST_MATRIX


def add_kraus(gates: GateList, operators: ArrayLike, qubits: Sequence[int], scope: Scope) -> None:
    nonzero = np.array([operator for operator in np.asarray(operators, np.complex128) if operator.any()])
    if len(nonzero) == 1:
        gates.matrix(nonzero[0], qubits, scope)
    else:
        # Operators are left alone where possible: the service builds a mixture of Paulis from far fewer gates.
        few = len(nonzero) <= 4 ** len(qubits) and fits(len(nonzero), len(qubits))
        gates.kraus(nonzero if few else _independent(nonzero), qubits, scope)


def alternatives(gates: GateList, probabilities: Sequence[float], scope: Scope) -> list[Scope]:
    """Draws one of several branches, for mixtures too large for Kraus operators."""
    logic = Logic(gates)
    drawn = logic.draw([], [probabilities])
    return [scope.when(logic.equals(drawn, branch)) for branch in range(len(probabilities))]


def _independent(operators: NDArray[np.complex128]) -> NDArray[Any]:
    _, weights, directions = np.linalg.svd(operators.reshape(len(operators), -1), full_matrices=False)
    # A weight below this is rounding, and its square is a probability.
    kept = weights > 1e-15 * weights[0]
    return np.asarray(weights[kept, None] * directions[kept]).reshape(-1, *operators.shape[1:])
