"""Cirq's measurements, and the conditions that read them."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import cirq
import sympy

from separatrix._convert.gate_list import ALWAYS, NEVER, Condition, GateList, Scope
from separatrix._convert.logic import Logic
from separatrix.errors import ConversionError

_MOST_BITS_IN_A_FORMULA = 12

_Place = tuple[str, int]


@dataclass(frozen=True)
class _Record:
    clbits: list[int]
    bits: Callable[[], list[Condition]]
    """As Cirq reports them, the most significant first. Computed on demand, since few are ever read."""


class Records:
    """Every measured qubit gets a classical bit of its own, in order of appearance, also when keys repeat.

    Unless the query `reports` the bits, masks and confusion reach only conditions, so a final measurement stays final.
    """

    def __init__(self, gates: GateList, reports: bool) -> None:
        self._gates = gates
        self._logic = Logic(gates)
        self._reports = reports
        self._by_key: dict[str, list[_Record]] = {}

    def clbits_by_key(self) -> dict[str, list[int]]:
        return {key: [bit for record in records for bit in record.clbits] for key, records in self._by_key.items()}

    def measure(self, gate: Any, qubits: Sequence[int], scope: Scope) -> None:
        clbits = [self._gates.new_clbit() for _ in qubits]
        mask = gate.full_invert_mask()
        direct = self._reports and not gate.confusion_map
        for qubit, clbit, inverted in zip(qubits, clbits, mask, strict=True):
            (self._gates.measure_inverted if direct and inverted else self._gates.measure)(qubit, clbit, scope)

        def stored() -> list[Condition]:
            return [self._gates.read(clbit) for clbit in clbits]

        if self._reports and not direct:
            self._logic.assign(clbits, self._reported(stored(), gate), scope)
        bits = stored if self._reports else functools.cache(lambda: self._reported(stored(), gate))
        self._by_key.setdefault(str(gate.mkey), []).append(_Record(clbits, bits))

    def condition(self, condition: Any) -> Condition:
        if isinstance(condition, cirq.KeyCondition):
            return self._logic.any_of(self._bits(condition.key, condition.index))
        if isinstance(condition, cirq.BitMaskKeyCondition):
            word = self._bits(condition.key, condition.index)[::-1]
            mask = -1 if condition.bitmask is None else condition.bitmask
            masked = [bit if mask >> place & 1 else NEVER for place, bit in enumerate(word)]
            equal = self._logic.equals(masked, condition.target_value)
            return equal if condition.equal_target else self._logic.negated(equal)
        if isinstance(condition, cirq.SympyCondition):
            return self._formula(condition)
        raise ConversionError(f"A {type(condition).__name__} is not supported as a condition.")

    def _reported(self, true_bits: list[Condition], gate: Any) -> list[Condition]:
        bits = list(true_bits)
        for places, table in gate.confusion_map.items():
            drawn = self._logic.draw([true_bits[place] for place in reversed(places)], table)
            for place, bit in zip(reversed(places), drawn, strict=True):
                bits[place] = bit
        return [
            self._logic.negated(bit) if flip else bit for bit, flip in zip(bits, gate.full_invert_mask(), strict=True)
        ]

    def _bits(self, key: Any, index: int = -1) -> list[Condition]:
        records = self._by_key.get(str(key), [])
        if not -len(records) <= index < len(records):
            raise ConversionError(f"A condition reads the key {str(key)!r}, which no measurement has recorded by then.")
        return records[index].bits()

    def _formula(self, condition: Any) -> Condition:
        """Tabulates the formula, with Cirq's own evaluation, over the bits that it mentions."""
        formula = condition.expr
        if isinstance(formula, sympy.Eq | sympy.Ne) and type(formula.lhs) is sympy.Symbol and formula.rhs.is_Integer:
            equal = self._logic.equals(self._bits(formula.lhs.name)[::-1], int(formula.rhs))
            return equal if isinstance(formula, sympy.Eq) else self._logic.negated(equal)
        bits = {str(key): self._bits(key) for key in condition.keys}
        places = _mentioned(formula, {key: len(own) for key, own in bits.items()})
        if len(places) > _MOST_BITS_IN_A_FORMULA:
            raise ConversionError(f"{formula} reads {len(places)} bits; a formula may read {_MOST_BITS_IN_A_FORMULA}.")

        def cases(ones: frozenset[_Place], depth: int) -> list[Condition]:
            if depth == len(places):
                records = {key: [int((key, i) in ones) for i in range(len(own))] for key, own in bits.items()}
                return [ALWAYS] if condition.resolve(_store(records)) else []
            key, place = places[depth]
            clear, raised = cases(ones, depth + 1), cases(ones | {places[depth]}, depth + 1)
            if clear == raised:
                return clear
            bit = bits[key][place]
            return [case & self._logic.negated(bit) for case in clear] + [case & bit for case in raised]

        return self._logic.parity(*cases(frozenset(), 0))


def _mentioned(formula: Any, widths: dict[str, int]) -> list[_Place]:
    single = {atom for atom in formula.atoms(sympy.Indexed) if atom.indices[0].is_Integer}
    whole = {symbol.name for symbol in formula.xreplace({atom: sympy.Dummy() for atom in single}).atoms(sympy.Symbol)}
    places = {(key, place) for key, width in widths.items() if key in whole for place in range(width)}
    return sorted(places | {(atom.base.name, int(atom.indices[0]) % widths[atom.base.name]) for atom in single})


def _store(records: dict[str, list[int]]) -> Any:
    store = cirq.ClassicalDataDictionaryStore()
    for key, digits in records.items():
        store.record_measurement(cirq.MeasurementKey.parse_serialized(key), digits, cirq.LineQubit.range(len(digits)))
    return store
