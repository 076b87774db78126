"""Qiskit's conditions, expressions and variables."""

from collections.abc import Mapping
from typing import Any

from qiskit.circuit import ClassicalRegister, Clbit
from qiskit.circuit.classical import expr, types

from separatrix._convert.gate_list import ALWAYS, NEVER, Condition, GateList, Scope
from separatrix._convert.logic import Logic, Word, constant
from separatrix.errors import ConversionError

Clbits = Mapping[Any, int]


class Classical:
    """`clbits` always maps the bits of the block at hand to their numbers in the whole circuit."""

    def __init__(self, gates: GateList) -> None:
        self.logic = Logic(gates)
        self.variables: dict[Any, Word] = {}
        self._gates = gates

    def condition(self, condition: Any, clbits: Clbits) -> Condition:
        if isinstance(condition, tuple):
            target, value = condition
            return self.logic.equals(self.word(target, clbits), int(value))
        return self.logic.any_of(self.word(condition, clbits))

    def word(self, node: Any, clbits: Clbits) -> Word:
        if isinstance(node, Clbit | ClassicalRegister):
            return [self._gates.read(clbit) for clbit in _numbers(node, clbits)]
        width = _width(node)
        if isinstance(node, expr.Value):
            return constant(int(node.value), width)
        if isinstance(node, expr.Var):
            return self._variable(node) if node.standalone else self.word(node.var, clbits)
        if isinstance(node, expr.Cast):
            operand = self.word(node.operand, clbits)
            return [self.logic.any_of(operand)] if node.type.kind is types.Bool else _resized(operand, width)
        if isinstance(node, expr.Index):
            return self._shifted(self.word(node.target, clbits), self.word(node.index, clbits), left=False)[:1]
        if isinstance(node, expr.Unary) and node.op.name in ("BIT_NOT", "LOGIC_NOT"):
            return self._inverted(self.word(node.operand, clbits))
        if isinstance(node, expr.Binary):
            return self._binary(node.op.name, self.word(node.left, clbits), self.word(node.right, clbits))
        raise ConversionError(f"The expression {node} is not supported.")

    def store(self, target: Any, source: Any, clbits: Clbits, scope: Scope) -> None:
        word = self.word(source, clbits)
        if isinstance(target, expr.Index):
            word, target = self._with_bit(target, word[0], clbits), target.target
        if not target.standalone:
            self.logic.assign(_numbers(target.var, clbits), word, scope)
            return
        before = self.variables.get(target, constant(0, len(word)))
        self.variables[target] = [
            self.logic.frozen(self.logic.select(scope.condition, new, old))
            for new, old in zip(word, before, strict=True)
        ]

    def _with_bit(self, target: Any, bit: Condition, clbits: Clbits) -> Word:
        index = self.word(target.index, clbits)
        whole = self.word(target.target, clbits)
        return [self.logic.select(self.logic.equals(index, place), bit, old) for place, old in enumerate(whole)]

    def _variable(self, variable: Any) -> Word:
        if variable not in self.variables:
            raise ConversionError(f"The variable {variable.name!r} has no value; an input variable cannot be bound.")
        return self.variables[variable]

    def _binary(self, operator: str, left: Word, right: Word) -> Word:
        logic = self.logic
        if operator.startswith("SHIFT"):
            return self._shifted(left, right, left=operator == "SHIFT_LEFT")
        width = max(len(left), len(right))
        left, right = _resized(left, width), _resized(right, width)
        pairs = zip(left, right, strict=True)
        match operator:
            case "BIT_AND" | "LOGIC_AND":
                return [a & b for a, b in pairs]
            case "BIT_OR" | "LOGIC_OR":
                return [logic.any_of(pair) for pair in pairs]
            case "BIT_XOR":
                return [logic.parity(*pair) for pair in pairs]
            case "EQUAL":
                return [logic.equal(left, right)]
            case "NOT_EQUAL":
                return [logic.negated(logic.equal(left, right))]
            case "LESS" | "GREATER":
                return [logic.less(left, right) if operator == "LESS" else logic.less(right, left)]
            case "LESS_EQUAL" | "GREATER_EQUAL":
                return self._inverted(self._binary("GREATER" if operator == "LESS_EQUAL" else "LESS", left, right))
            case "ADD":
                return logic.add(left, right)
            case "SUB":
                return logic.add(left, self._inverted(right), ALWAYS)
            case "MUL":
                return self._product(left, right)
        raise ConversionError(f"The classical operator {operator} is not supported.")

    def _inverted(self, word: Word) -> Word:
        return [self.logic.negated(bit) for bit in word]

    def _product(self, left: Word, right: Word) -> Word:
        total = constant(0, len(left))
        for place, factor in enumerate(right):
            total = self.logic.add(total, _resized([NEVER] * place + [bit & factor for bit in left], len(left)))
        return total

    def _shifted(self, word: Word, distance: Word, left: bool) -> Word:
        for place, bit in enumerate(distance):
            step = min(1 << place, len(word))
            moved = _resized([NEVER] * step + word if left else word[step:], len(word))
            word = [self.logic.select(bit, new, old) for new, old in zip(moved, word, strict=True)]
        return word


def _numbers(target: Any, clbits: Clbits) -> list[int]:
    return [clbits[bit] for bit in ([target] if isinstance(target, Clbit) else target)]


def _width(node: Any) -> int:
    if node.type.kind is types.Bool:
        return 1
    if node.type.kind is types.Uint:
        return int(node.type.width)
    raise ConversionError(f"The expression {node} is a {node.type}; only Bool and Uint are supported.")


def _resized(word: Word, width: int) -> Word:
    return (word + [NEVER] * width)[:width]
