"""What the qubits and bits of a circuit are called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from separatrix._support import comes_from
from separatrix.errors import ConversionError


@dataclass(frozen=True)
class Names:
    """The defaults describe a circuit that only the service reads, such as one in text."""

    qubits: int | None = None
    clbits: int | None = None
    by_qubit: Mapping[Any, Sequence[int]] = field(default_factory=dict)
    by_clbit: Mapping[Any, Sequence[int]] = field(default_factory=dict)
    measures: bool = False
    scratch: bool = False
    """Whether the gate list has a qubit and bits of the converter's own, after the circuit's."""
    layout: list[int] | None = None
    """Where a transpiler has moved the qubits, if it has."""

    def qubit_numbers(self, name: Any) -> Sequence[int]:
        if not comes_from("cirq", name) or name in self.by_qubit:
            return _numbers(name, self.by_qubit, self.qubits, "qubit")
        import cirq

        if isinstance(name, cirq.LineQubit) and not any(isinstance(own, cirq.Qid) for own in self.by_qubit):
            return _numbers(name.x, {}, self.qubits, "qubit")
        raise ConversionError(f"The circuit has no qubit {name!r}. Outside Cirq, only LineQubit(i) names qubit i.")

    def clbit_numbers(self, name: Any) -> Sequence[int]:
        return _numbers(name, self.by_clbit, self.clbits, "classical bit")


def _numbers(name: Any, known: Mapping[Any, Sequence[int]], count: int | None, noun: str) -> Sequence[int]:
    if isinstance(name, Integral):
        if int(name) < 0 or (count is not None and int(name) >= count):
            held = "they are" if count is None else f"the circuit has {count},"
            raise ConversionError(f"There is no {noun} {name}; {held} numbered from 0.")
        return [int(name)]
    if name not in known:
        raise ConversionError(f"The circuit has no {noun} {name!r}.")
    return known[name]
