"""Control flow against Aer's shots, expressions against Python's integers, and channels against DensityMatrix."""

import itertools
import operator

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit.classical import expr, types
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import DensityMatrix, Operator, Statevector, SuperOp, random_quantum_channel
from qiskit_aer import AerSimulator, noise

import separatrix

SHOTS = 4000


def random_body(circuit, random, depth):
    low, high = circuit.cregs
    for _ in range(3 if depth else 2):
        first, second = random.permutation(3)[:2].tolist()
        bit, value = circuit.clbits[random.integers(3)], int(random.integers(4))
        tests = [(bit, value % 2), (low, value), expr.logic_or(high[0], low[0]), expr.less(low, value)]
        kind = random.integers(8 if depth else 4)
        circuit.ry(random.uniform(0.5, 2.5), first)
        if kind < 2:
            circuit.measure(first, bit)
        elif kind == 2:
            circuit.cx(first, second)
        elif kind == 3:
            circuit.reset(second)
        elif kind < 6:
            with circuit.if_test(tests[random.integers(4)]) as otherwise:
                random_body(circuit, random, depth - 1)
            with otherwise:
                random_body(circuit, random, depth - 1)
        elif kind == 6:
            with circuit.switch(low) as case:
                for labels in ((value, (value + 1) % 4), (case.DEFAULT,)):
                    with case(*labels):
                        random_body(circuit, random, 0)
        else:
            with circuit.for_loop(range(2)):
                with circuit.if_test(tests[random.integers(2)]):
                    (circuit.break_loop if value < 2 else circuit.continue_loop)()
                random_body(circuit, random, 0)


@pytest.mark.parametrize("seed", range(10))
def test_random_control_flow(client, seed):
    circuit = QuantumCircuit(QuantumRegister(3), ClassicalRegister(2), ClassicalRegister(1))
    circuit.ry(1.3, range(3))
    circuit.measure([0, 1], [1, 2 * (seed % 2)])
    random_body(circuit, np.random.default_rng(seed), 1)
    circuit.add_register(final := ClassicalRegister(3))
    circuit.measure(range(3), final)
    seen = np.zeros(64)
    for bits, count in AerSimulator().run(circuit, shots=SHOTS, seed_simulator=1).result().get_counts().items():
        seen[int(bits.replace(" ", "")[::-1], 2)] = count
    expected = SHOTS * client.probabilities(circuit, clbits=range(6))
    assert (abs(seen - expected) <= 5 * np.sqrt(abs(expected)) + 2 * (expected > 1e-9)).all()


def test_a_condition_is_read_once(client):
    circuit = QuantumCircuit(4, 1)
    circuit.h(0)
    circuit.measure(0, 0)
    with circuit.if_test((0, 1)) as otherwise:
        circuit.measure(1, 0)
        circuit.x(2)
    with otherwise:
        circuit.x(3)
    assert_allclose(client.probabilities(circuit, [0, 2, 3]), [0, 0.5, 0, 0, 0, 0, 0.5, 0], atol=1e-12)
    assert client.sample(circuit, 5).tolist() == [[0]] * 5


def test_bodies_keep_their_phase_and_counter(client):
    circuit, body = QuantumCircuit(2, 1), QuantumCircuit(1, 1, global_phase=0.3)
    body.h(0)
    circuit.if_test((circuit.clbits[0], 0), body, [1], [0])
    with circuit.for_loop([1, 4]) as turn, circuit.box():
        circuit.global_phase = 0.1
        circuit.rx(turn / 3, 0)
    plain = QuantumCircuit(2, global_phase=0.5)
    plain.h(1)
    plain.rx(5 / 3, 0)
    assert_allclose(client.amplitudes(circuit, "**"), Statevector(plain).reverse_qargs().data)


@pytest.mark.parametrize(
    ("build", "compute"),
    [
        (expr.bit_xor, operator.xor),
        (expr.bit_or, operator.or_),
        (lambda a, b: expr.bit_and(a, expr.bit_not(b)), lambda a, b: a & ~b),
        (expr.not_equal, operator.ne),
        (expr.greater, operator.gt),
        (expr.less_equal, operator.le),
        (expr.greater_equal, operator.ge),
        (expr.logic_and, lambda a, b: bool(a and b)),
        (expr.shift_left, operator.lshift),
        (lambda a, b: expr.index(a, expr.shift_right(b, 1)), lambda a, b: a >> (b >> 1) & 1),
        (expr.add, operator.add),
        (expr.sub, operator.sub),
        (expr.mul, operator.mul),
    ],
)
def test_expressions(client, build, compute):
    a, b, result = (ClassicalRegister(2, name) for name in ("a", "b", "result"))
    circuit = QuantumCircuit(QuantumRegister(4), a, b, result)
    circuit.h(range(4))
    circuit.measure(range(4), range(4))
    circuit.store(result, expr.cast(build(a, b), types.Uint(2)))
    expected = np.zeros((4, 4, 4))
    for x, y in itertools.product(range(4), repeat=2):
        expected[compute(x, y) % 4, y, x] = 1 / 16
    assert_allclose(client.probabilities(circuit, clbits=circuit.clbits[::-1]), expected.ravel(), atol=1e-12)


def test_a_variable_keeps_its_value(client):
    circuit = QuantumCircuit(3, 2)
    circuit.h(0)
    circuit.measure(0, 0)
    kept = circuit.add_var("kept", expr.lift(1, types.Uint(2)))
    with circuit.if_test((0, 1)):
        circuit.store(expr.index(kept, 1), circuit.clbits[0])
    circuit.measure(1, 0)
    with circuit.if_test(expr.equal(kept, 3)):
        circuit.x(2)
    assert_allclose(client.probabilities(circuit), [0.5, 0, 0, 0, 0, 0.5, 0, 0], atol=1e-12)
    with pytest.raises(separatrix.ConversionError, match="no qubit 3"):
        client.probabilities(circuit, [3])
    with pytest.raises(separatrix.ConversionError, match="no amplitudes"):
        client.amplitude(circuit, "000")


@pytest.mark.parametrize(
    "channel",
    [
        random_quantum_channel(4, rank=3, seed=1),
        noise.depolarizing_error(0.2, 2),
        noise.thermal_relaxation_error(5, 3, 1, 0.1).expand(noise.amplitude_damping_error(0.3)),
        noise.pauli_error([(label, 0.1) for label in ["XYZ", "IIX", "ZII", "YYI", "IZX"] * 2]),
        noise.PauliError(["XI", "ZY"], [0.3, 0.7]),
        noise.PauliLindbladError(["XIZ", "IYI"], [0.1, 0.4]),
    ],
    ids=["kraus", "depolarizing", "relaxation", "wide", "pauli", "lindblad"],
)
def test_channels(client, channel):
    circuit, qubits = random_circuit(3, 3, seed=4), [2, 0, 1][: channel.num_qubits]
    whole = channel.to_quantumchannel() if hasattr(channel, "to_quantumchannel") else SuperOp(channel)
    expected = DensityMatrix(circuit).evolve(whole, qubits).reverse_qargs().data
    circuit.append(channel, qubits)
    assert_allclose(client.density_matrix(circuit), expected, atol=1e-12)


def test_a_rare_error_is_kept(client):
    circuit = QuantumCircuit(1)
    circuit.append(noise.pauli_error([("X", 1e-11), ("I", 1 - 1e-11)]), [0])
    assert client.probabilities(circuit)[1] == pytest.approx(1e-11, rel=1e-4, abs=0)


def test_initialize_resets_entangled_qubits(client):
    circuit = random_circuit(3, 3, seed=4)
    expected = DensityMatrix(circuit).reset([1]).evolve(Operator([[0.6, 0.8j], [0.8j, 0.6]]), [1])
    circuit.initialize([0.6, 0.8j], 1)
    assert_allclose(client.density_matrix(circuit), expected.reverse_qargs().data, atol=1e-12)


def test_readout_error(client):
    table = np.random.default_rng(1).dirichlet(np.ones(4), 4)
    circuit = QuantumCircuit(2, 2)
    circuit.x(0)
    circuit.measure([0, 1], [0, 1])
    circuit.append(noise.ReadoutError(table).to_instruction(), [], [0, 1])
    assert_allclose(client.probabilities(circuit, clbits=[1, 0]), table[1])


def test_what_cannot_be_carried_is_named(client):
    circuit = QuantumCircuit(1, 1)
    circuit.save_statevector()
    with pytest.warns(separatrix.ConversionWarning, match="save_statevector"):
        assert client.amplitude(circuit, "0") == 1
    circuit = QuantumCircuit(1, 1)
    with circuit.while_loop((0, 0)):
        circuit.measure(0, 0)
    with pytest.raises(separatrix.ConversionError, match="while_loop is not supported"):
        client.sample(circuit, 1)
