"""NumPy's rules for the type of an einsum's result, around a contraction in complex doubles."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from separatrix.network import Network

Contract = Callable[[Network], NDArray[np.complex128]]

_EXACT_INTEGERS = 2**53


def einsum(
    contract: Contract, network: Network, out: NDArray[Any] | None, dtype: DTypeLike | None, order: Any, casting: Any
) -> Any:
    arrays = network.tensors or []
    kind = np.result_type(*arrays, *([] if out is None else [out])) if dtype is None else np.dtype(dtype)
    shape = tuple(network.sizes[label] for label in network.output)
    if out is not None and out.shape != shape:
        raise ValueError(f"The result has the shape {shape}, but out has {out.shape}.")
    typed = replace(network, tensors=[array.astype(kind, casting=casting, copy=False) for array in arrays])
    result = np.zeros(shape, kind) if 0 in network.sizes.values() else _in_own_type(contract, typed, kind)
    if out is None:
        return result.copy(order)[()]
    np.copyto(out, result, casting=casting)
    return out


def _in_own_type(contract: Contract, network: Network, kind: np.dtype[Any]) -> NDArray[Any]:
    values = contract(network)
    if kind.kind in "iu":
        _require_exact(contract, network)
        return np.asarray(np.rint(values.real)).astype(np.int64).astype(kind)
    return np.asarray(values if kind.kind == "c" else values.real).astype(kind)


def _require_exact(contract: Contract, network: Network) -> None:
    """Doubles add integers exactly as long as the terms' magnitudes sum to less than 2^53."""
    magnitudes = [np.abs(array.astype(np.float64)) for array in network.tensors or []]
    if math.prod(int(array.sum()) for array in magnitudes) < _EXACT_INTEGERS:
        return
    if contract(replace(network, tensors=magnitudes)).real.max() >= _EXACT_INTEGERS:
        raise OverflowError("This sum of integers passes 2^53, where doubles round. Give dtype=float to accept that.")
