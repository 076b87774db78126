"""Unitary circuits against Qiskit's Statevector, global phase included."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qiskit import QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit import AnnotatedOperation, ControlModifier, Gate, InverseModifier, Parameter, PowerModifier, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import (
    Pauli,
    SparseObservable,
    SparsePauliOp,
    Statevector,
    partial_trace,
    random_clifford,
    random_statevector,
    random_unitary,
)
from qiskit.transpiler import CouplingMap

import separatrix

THETA = Parameter("theta")


def assert_same_state(client, circuit, expected=None, **options):
    actual = client.amplitudes(circuit, "*" * circuit.num_qubits, **options)
    assert_allclose(actual, Statevector(expected or circuit).reverse_qargs().data, atol=1e-10)


def on_a_random_state(*gates, qubits=8):
    random = np.random.default_rng(5)
    circuit = QuantumCircuit(QuantumRegister(2, "b"), QuantumRegister(qubits - 2, "a"), global_phase=0.4)
    for qubit in range(qubits):
        circuit.u(*random.uniform(0.5, 2.5, 3), qubit)
    for gate in gates:
        circuit.append(gate, random.permutation(qubits)[: gate.num_qubits].tolist())
    return circuit


def custom(angle=0.3, name="custom"):
    body = QuantumCircuit(2, global_phase=0.7 + angle, name=name)
    body.ry(angle, 0)
    body.cx(0, 1)
    body.t(1)
    return body.to_gate()


def unitary(qubits):
    return library.UnitaryGate(random_unitary(2**qubits, seed=qubits))


def standard_gates():
    random = np.random.default_rng(2)
    gates = [gate for gate in library.get_standard_gate_name_mapping().values() if isinstance(gate, Gate)]
    return [gate.base_class(*random.uniform(-7, 7, len(gate.params))) for gate in gates]


CASES = {
    "standard": standard_gates,
    "standard, controlled": lambda: [gate.control(2, ctrl_state=1, annotated=False) for gate in standard_gates()],
    "standard, annotated": lambda: [AnnotatedOperation(gate, ControlModifier(2, 2)) for gate in standard_gates()],
    "open controls": lambda: [library.CUGate(1, 2, 3, 4, ctrl_state=0), library.MCXGate(6, ctrl_state=0b001101)],
    "matrices": lambda: [unitary(1), unitary(2), unitary(3), unitary(2).control(2, ctrl_state=2, annotated=False)],
    "custom": lambda: [custom(), custom(name="cx"), custom().inverse(), custom().power(0.3)],
    "custom, controlled": lambda: [custom().control(1, ctrl_state=0, annotated=False).control(2, annotated=False)],
    "annotated": lambda: [
        AnnotatedOperation(custom(), [ControlModifier(1, 0), InverseModifier(), ControlModifier(2, 1)]),
        AnnotatedOperation(unitary(3), [PowerModifier(-2), ControlModifier(1)]),
        AnnotatedOperation(unitary(2), [InverseModifier(), ControlModifier(1), PowerModifier(0.3)]),
    ],
    "library": lambda: [
        library.QFTGate(7),
        library.PermutationGate([3, 0, 6, 1, 2, 5, 4]),
        library.DiagonalGate(np.exp(1j * np.arange(8)).tolist()),
        library.MCMTGate(library.RYGate(0.3), 2, 2),
        library.PauliGate("XYZI"),
        library.UCRYGate([0.1, 0.2, 0.3, 0.4]),
        library.LinearFunction([[1, 1, 0], [0, 1, 0], [1, 0, 1]]),
        library.HamiltonianGate(SparsePauliOp(["XY", "ZI"]).to_matrix(), 0.3),
        library.StatePreparation(random_statevector(8, seed=1)),
        random_clifford(3, seed=1),
    ],
    "evolution": lambda: [
        library.PauliEvolutionGate(SparsePauliOp(["XY", "ZI", "II"], [1, 2, 3]), 0.3),
        library.PauliEvolutionGate(SparsePauliOp(["ZZIIIXY", "IZZZIXI", "IIIIIII"], [1, 2, 3]), 0.3),
    ],
}


@pytest.mark.parametrize("case", CASES)
def test_gates(client, case):
    assert_same_state(client, on_a_random_state(*CASES[case]()))


@pytest.mark.parametrize("seed", range(8))
def test_random_circuits(client, seed):
    assert_same_state(client, random_circuit(6, 8, max_operands=4, seed=seed))


def test_initialize_and_the_phase_leave_a_pure_state(client):
    circuit = QuantumCircuit(5, global_phase=1)
    circuit.initialize(random_statevector(8, seed=3), [3, 0, 1])
    circuit.initialize("r-", [2, 4])
    assert_same_state(client, circuit.measure_all(inplace=False), circuit)


def test_parameters(client):
    circuit = on_a_random_state(custom(THETA), custom(2 * THETA).control(1, annotated=False), qubits=3)
    circuit.append(library.RXGate(THETA).control(2, annotated=True), [2, 0, 1])
    circuit.global_phase = THETA
    for parameters in ({"theta": 0.4}, {THETA: 0.4}, [0.4]):
        assert_same_state(client, circuit, circuit.assign_parameters([0.4]), parameters=parameters)
    expected = [Statevector(circuit.assign_parameters([angle])).data[0] for angle in (1, 2)]
    assert_allclose(client.amplitude(circuit, "000", parameters=[{"theta": 1}, {"theta": 2}]), expected)
    with pytest.raises(separatrix.ConversionError, match="No value is given for theta"):
        client.amplitude(circuit, "000")
    with pytest.raises(separatrix.ConversionError, match="phi"):
        client.amplitude(circuit, "000", parameters={"theta": 1, "phi": 2})


@pytest.mark.parametrize(
    "observable",
    [
        SparsePauliOp(["IXYZ", "ZIII", "IIII"], [0.5, -2, 3]),
        SparsePauliOp(["IIXY", "YZII"], [1j, 2 - 1j]),
        Pauli("-iIIZX"),
        SparseObservable.from_list([("0+Il", 2), ("IIZ1", 1)]),
    ],
    ids=["real", "complex", "pauli", "projectors"],
)
def test_observables(client, observable):
    circuit = on_a_random_state(unitary(3), unitary(2), qubits=4)
    dense = SparsePauliOp.from_sparse_observable(SparseObservable(observable))
    assert client.expectation(circuit, observable) == pytest.approx(Statevector(circuit).expectation_value(dense))


def test_a_register_names_its_qubits(client):
    circuit = on_a_random_state(unitary(3), qubits=4)
    expected = partial_trace(Statevector(circuit), [0, 1]).reverse_qargs().data
    assert_allclose(client.density_matrix(circuit, circuit.qregs[1]), expected, atol=1e-12)


def test_a_transpiled_circuit_is_on_physical_qubits(client):
    circuit, observable = random_circuit(3, 4, seed=1), SparsePauliOp(["XYZ", "IIZ"])
    routed = transpile(circuit, coupling_map=CouplingMap.from_line(5), initial_layout=[4, 0, 2], seed_transpiler=1)
    expected = Statevector(circuit).expectation_value(observable)
    assert client.expectation(routed, observable.apply_layout(routed.layout)) == pytest.approx(expected)
    with pytest.raises(separatrix.ConversionError, match="apply_layout"):
        client.expectation(routed, observable)
    with pytest.warns(separatrix.ConversionWarning, match="physical qubits"):
        assert_same_state(client, routed)


def test_what_cannot_be_carried_is_named(client):
    with pytest.raises(separatrix.ConversionError, match=r"'h' has no definition.*\n.*instruction 3"):
        client.sample(on_a_random_state(Gate("h", 1, []), qubits=3), 1)
    circuit = on_a_random_state(library.PauliEvolutionGate(SparsePauliOp(["XXXXXXX", "ZIIIIII"]), 1))
    with pytest.warns(separatrix.ConversionWarning, match="do not commute"):
        assert_same_state(client, circuit, circuit.decompose())
