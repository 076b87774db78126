"""Classical computation in a gate list.

A condition there is only a conjunction of bits. Anything else is computed by conditional flips of the scratch qubit,
which is then measured into a scratch bit. Constants fold, so the usual conditions cost nothing.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from separatrix._convert.gate_list import ALWAYS, NEVER, Condition, GateList, Scope

Word = list[Condition]
"""An unsigned integer, least significant bit first."""


def constant(value: int, width: int) -> Word:
    return [ALWAYS if value >> place & 1 else NEVER for place in range(width)]


def all_of(conditions: Iterable[Condition]) -> Condition:
    result = ALWAYS
    for condition in conditions:
        result &= condition
    return result


class Logic:
    def __init__(self, gates: GateList) -> None:
        self._gates = gates

    def parity(self, *conditions: Condition) -> Condition:
        """That an odd number hold; of conditions that exclude each other, that one does."""
        odd = [condition for condition, count in Counter(conditions).items() if count % 2 and condition.possible]
        varying = [condition for condition in odd if condition != ALWAYS]
        if len(odd) <= 1:
            return odd[0] if odd else NEVER
        if len(varying) == 1 and len(varying[0].bits) == 1:
            return Condition(frozenset((bit, not value) for bit, value in varying[0].bits))
        return self._latch(odd)

    def negated(self, condition: Condition) -> Condition:
        return self.parity(condition, ALWAYS)

    def any_of(self, conditions: Sequence[Condition]) -> Condition:
        possible = [condition for condition in conditions if condition.possible]
        return possible[0] if len(possible) == 1 else self.negated(all_of(map(self.negated, possible)))

    def select(self, test: Condition, if_true: Condition, if_false: Condition) -> Condition:
        return self.parity(test & if_true, if_false, test & if_false)

    def frozen(self, condition: Condition) -> Condition:
        """The condition as it stands now, whatever is written later."""
        return condition if all(bit < 0 for bit, _ in condition.bits) else self._latch([condition])

    def equal(self, first: Word, second: Word) -> Condition:
        return all_of(self.parity(a, b, ALWAYS) for a, b in zip(first, second, strict=True))

    def equals(self, word: Word, value: int) -> Condition:
        return self.equal(word, constant(value, len(word))) if 0 <= value < 1 << len(word) else NEVER

    def less(self, first: Word, second: Word) -> Condition:
        borrow = NEVER
        for a, b in zip(first, second, strict=True):
            borrow = self._majority(self.negated(a), b, borrow)
        return borrow

    def add(self, first: Word, second: Word, carry: Condition = NEVER) -> Word:
        total = []
        for a, b in zip(first, second, strict=True):
            total.append(self.parity(a, b, carry))
            if len(total) < len(first):
                carry = self._majority(a, b, carry)
        return total

    def assign(self, clbits: Sequence[int], word: Word, scope: Scope) -> None:
        """Writes bits of the circuit all at once, so the word and the scope may depend on them."""
        changes = [
            (clbit, value) for clbit, value in zip(clbits, word, strict=True) if value != self._gates.read(clbit)
        ]
        if len(changes) > 1:
            changes = [(clbit, self.frozen(value)) for clbit, value in changes]
            scope = Scope(self.frozen(scope.condition), scope.controls)
        for clbit, value in changes:
            self._prepare([value])
            self._gates.measure(self._gates.scratch_qubit, clbit, scope)

    def draw(self, given: Word, table: ArrayLike) -> Word:
        """A random number, with the distribution in the table's row for the value of `given`."""
        rows = np.asarray(table, np.float64)
        width = (rows.shape[1] - 1).bit_length()
        rows = np.pad(rows, [(0, 0), (0, (1 << width) - rows.shape[1])])
        drawn: Word = []
        for level in range(width):
            odds = rows.reshape(len(rows), 1 << level, 2, -1).sum(axis=3)
            self._prepare([])
            for row, higher in np.argwhere(odds[..., 1] > 0).tolist():
                zero, one = np.sqrt(odds[row, higher])
                scope = Scope(self.equals(given, row) & self.equals(drawn, higher))
                self._gates.named("ry", [self._gates.scratch_qubit], scope, [2 * math.atan2(one, zero)])
            drawn.insert(0, self._record())
        return drawn

    def _majority(self, a: Condition, b: Condition, c: Condition) -> Condition:
        return self.parity(a & b, a & c, b & c)

    def _latch(self, flips: Sequence[Condition]) -> Condition:
        self._prepare(flips)
        return self._record()

    def _prepare(self, flips: Sequence[Condition]) -> None:
        self._gates.reset(self._gates.scratch_qubit, Scope())
        for condition in flips:
            self._gates.named("x", [self._gates.scratch_qubit], Scope(condition))

    def _record(self) -> Condition:
        bit = self._gates.new_scratch_bit()
        self._gates.measure(self._gates.scratch_qubit, bit, Scope())
        return self._gates.read(bit)
