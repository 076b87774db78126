"""Against Cirq's own simulators, global phase included."""

import cirq
import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose

import separatrix

A, B, C, D = QUBITS = cirq.GridQubit.rect(2, 2)
M, T = sympy.symbols("m t")


def on_a_random_state(gates, qubits=QUBITS):
    random = np.random.default_rng(5)
    circuit = cirq.Circuit(
        cirq.MatrixGate(cirq.testing.random_unitary(2, random_state=place))(qubit) for place, qubit in enumerate(qubits)
    )
    for gate in gates:
        chosen = [qubits[place] for place in random.permutation(len(qubits))]
        circuit.append(gate.on(*chosen[: cirq.num_qubits(gate)]) if isinstance(gate, cirq.Gate) else gate)
    return circuit


def assert_same_state(client, circuit):
    expected = cirq.final_state_vector(circuit, dtype=np.complex128)
    assert_allclose(client.amplitudes(circuit, "*" * len(circuit.all_qubits())), expected, atol=1e-10)


def assert_same_mixture(client, *operations, reference=None):
    # A last gate on each qubit, since queries on qubits ignore final measurements.
    ours, theirs = (on_a_random_state([own, cirq.H.on_each(QUBITS)]) for own in (operations, reference or operations))
    assert_allclose(client.density_matrix(ours), cirq.final_density_matrix(theirs, dtype=np.complex128), atol=1e-7)


class PhaseLosing(cirq.Gate):
    def _num_qubits_(self):
        return 4

    def _unitary_(self):
        return 1j * cirq.kron(*[cirq.unitary(cirq.H)] * 4)

    def _decompose_(self, qubits):
        return cirq.H.on_each(qubits)


POWERS = [cirq.XPowGate, cirq.YPowGate, cirq.ZPowGate, cirq.HPowGate, cirq.CXPowGate, cirq.CZPowGate, cirq.ZZPowGate]
POWERS += [cirq.SwapPowGate, cirq.ISwapPowGate, cirq.CCXPowGate, cirq.CCZPowGate]
SUBCIRCUIT = cirq.FrozenCircuit(cirq.X(A) ** T, cirq.CNOT(A, B), cirq.global_phase_operation(1j))
LINE = cirq.LineQubit.range(8)
CASES = {
    "powers": [gate(exponent=power, global_shift=shift) for gate in POWERS for power in (1, 0.3) for shift in (0, 0.2)],
    "others": [
        cirq.FSimGate(1, 2),
        cirq.PhasedXZGate(x_exponent=0.1, z_exponent=1.2, axis_phase_exponent=0.3),
        cirq.CSWAP,
    ],
    "phases": [cirq.GlobalPhaseGate(1j), cirq.GlobalPhaseGate(np.exp(1j)).controlled(2, [1, 0]), PhaseLosing()],
    "controls": [
        cirq.ControlledGate(cirq.rx(1), control_values=[0, (0, 1), 1, 1, 0, 1]),
        cirq.ControlledGate(PhaseLosing(), control_values=cirq.SumOfProducts([[0, 1], [1, 0]])),
    ],
    "wide": [
        cirq.QuantumFourierTransformGate(7),
        cirq.MatrixGate(cirq.testing.random_unitary(16, random_state=1)),
        cirq.DiagonalGate(list(range(16))),
        cirq.DensePauliString("XYZIXYZ", coefficient=-1j),
        cirq.PauliStringPhasorGate(cirq.DensePauliString("XYZZXYZ"), exponent_neg=0.3, exponent_pos=0.1),
        cirq.QubitPermutationGate([3, 0, 6, 1, 2, 5, 4]),
        cirq.IdentityGate(8),
        cirq.WaitGate(cirq.Duration(nanos=1)),
    ],
    "subcircuits": [
        cirq.CircuitOperation(SUBCIRCUIT, -3, {A: LINE[5], B: LINE[2]}, param_resolver={T: 0.3}).with_tags("tag"),
        cirq.CircuitOperation(SUBCIRCUIT, 1, {A: LINE[0], B: LINE[7]}, param_resolver={T: 0.7}).controlled_by(LINE[3]),
    ],
}


@pytest.mark.parametrize("case", CASES)
def test_gates(client, case):
    assert_same_state(client, on_a_random_state(CASES[case], LINE))


@pytest.mark.parametrize("seed", range(6))
def test_random_circuits(client, seed):
    assert_same_state(client, cirq.testing.random_circuit(6, 12, 0.8, random_state=seed))


@pytest.mark.parametrize(
    "channel",
    [
        cirq.depolarize(0.2, 2),
        cirq.asymmetric_depolarize(error_probabilities={"XYZ": 0.2, "IIX": 0.3, "III": 0.5}),
        cirq.MixedUnitaryChannel([(0.1, cirq.unitary(cirq.CCZ**power)) for power in np.linspace(0, 1, 10)]),
        cirq.generalized_amplitude_damp(0.3, 0.4),
        cirq.CNOT.with_probability(0.3),
        cirq.bit_flip(0.3).controlled(),
        cirq.ResetChannel(),
        cirq.StatePreparationChannel(np.array([1, 2j, 0, -2]) / 3),
    ],
    ids=lambda channel: type(channel).__name__,
)
def test_channels(client, channel):
    circuit = on_a_random_state([cirq.CZ(A, D), channel])
    expected = cirq.DensityMatrixSimulator(dtype=np.complex128).simulate(circuit).final_density_matrix
    assert_allclose(client.density_matrix(circuit), expected, atol=1e-12)


@pytest.mark.parametrize(
    "condition",
    [
        "m",
        cirq.KeyCondition(cirq.MeasurementKey("m"), 0),
        cirq.BitMaskKeyCondition("m", target_value=2, equal_target=True, bitmask=2),
        cirq.BitMaskKeyCondition("m", index=0, target_value=1),
        sympy.Eq(M, 1),
        M > 1,
        sympy.Xor(*(sympy.IndexedBase("m")[place] for place in range(2))),
    ],
    ids=str,
)
def test_conditions_on_a_repeated_key(client, condition):
    measurements = [cirq.measure(A, B, key="m", invert_mask=(True,)), cirq.H(A), cirq.measure(C, A, key="m")]
    circuit = cirq.Circuit(cirq.H.on_each(A, B, C), measurements, cirq.X(D).with_classical_controls(condition))
    circuit.append(cirq.measure(D, key="d"))
    records = cirq.Simulator(seed=1).run(circuit, repetitions=120).records
    expected = np.zeros((2,) * 5)
    expected[tuple(np.hstack([records["m"].reshape(-1, 4), records["d"][:, 0]]).T)] = 1 / 16
    assert_allclose(client.probabilities(circuit, clbits=["m", "d"]), expected.ravel(), atol=1e-12)


def test_masks_and_confusion(client):
    table = np.random.default_rng(1).dirichlet(np.ones(4), 4)
    measurement = cirq.measure(A, B, key="m", invert_mask=(True,), confusion_map={(1, 0): table})
    assert_same_mixture(client, measurement, cirq.X(C).with_classical_controls(sympy.Eq(M, 1)))
    # B, A read 01; the report is the drawn bits in that order, with A's inverted.
    reported = client.probabilities(cirq.Circuit(cirq.X(A), measurement), clbits=[1, 0])
    assert_allclose(reported, table[1][[1, 0, 3, 2]])


def test_a_final_measurement_with_a_mask_stays_final(client):
    circuit = cirq.Circuit(cirq.X(B), cirq.measure(B, A, C, invert_mask=(True, True)))
    assert client.amplitude(circuit, "010") == 1
    assert client.sample(circuit, 2).tolist() == [[0, 1, 0]] * 2
    assert client.sample(circuit, 1, [B, A]).tolist() == [[1, 0]]


def test_keys_inside_subcircuits(client):
    turn = cirq.FrozenCircuit(cirq.ry(1)(A), cirq.measure(A, key="m"), cirq.rx(1)(B).with_classical_controls("m"))
    assert_same_mixture(client, cirq.CircuitOperation(turn, repetitions=2, use_repetition_ids=True))
    inner = cirq.FrozenCircuit(cirq.X(C).with_classical_controls("b"), cirq.Y(D))
    measurements = [cirq.measure(A, key="a"), cirq.measure_single_paulistring(-cirq.X(B) * cirq.Z(C), key="b")]
    flat = [cirq.X(C).with_classical_controls("a", "b"), cirq.Y(D).with_classical_controls("a")]
    nested = cirq.CircuitOperation(inner).with_classical_controls("a")
    assert_same_mixture(
        client, *measurements, nested, reference=[*cirq.decompose_once(measurements[1]), measurements[0], *flat]
    )


def test_observables_and_qubit_order(client):
    circuit, idle = on_a_random_state([cirq.CNOT, cirq.ISWAP], [D, B, C]), A
    observable = 0.5 * cirq.X(D) * cirq.Y(B) + 2j * cirq.Z(C) * cirq.Z(idle) + cirq.X(idle) - 3
    state = cirq.final_state_vector(circuit, qubit_order=QUBITS, dtype=np.complex128)
    assert client.expectation(circuit, observable) == pytest.approx(state.conj() @ observable.matrix(QUBITS) @ state)
    assert client.expectation(circuit, cirq.I(B)) == pytest.approx(1)
    assert client.expectation(circuit, cirq.Y(B)) == pytest.approx(client.expectation(circuit, "Y0"))
    assert_allclose(client.amplitudes(circuit, "****", qubit_order=QUBITS[::-1]), state.reshape([2] * 4).T.ravel())
    assert client.expectation({"qubits": 3, "gates": [{"name": "x", "qubits": [2]}]}, cirq.Z(LINE[2])) == -1


def test_coordinates_are_positions(client):
    far = cirq.GridQubit(3, 4)
    assert client.bounds(cirq.Circuit(cirq.CZ(A, B), cirq.CZ(A, far))).theorem2.details["range"] == 5
    assert client.bounds(cirq.Circuit(cirq.CZ(LINE[0], LINE[7]))).theorem2.details["range"] == 7
    assert client.bounds(cirq.Circuit(cirq.CZ(A, far)), positions=None).theorem2.details["range"] == 1


def test_a_sweep(client):
    values = client.expectation(cirq.Circuit(cirq.rx(T)(A)), cirq.Z(A), parameters=cirq.Linspace("t", 0, 2, 3))
    assert_allclose(values, np.cos([0, 1, 2]))
    assert client.expectation(cirq.Circuit(cirq.rx(sympy.pi / 3)(A)), "Z0") == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("operation", "message"),
    [
        (cirq.IdentityGate(qid_shape=(3,))(cirq.LineQid(0, 3)), "qudit with 3 levels"),
        (cirq.X(A) ** T, "No value is given for t"),
        (cirq.X(A).with_classical_controls("never"), "key 'never'"),
        (cirq.MatrixGate(np.eye(128))(*LINE[:7]), "needs a decomposition"),
        (
            cirq.CircuitOperation(cirq.FrozenCircuit(cirq.measure(A, key="m")), repeat_until=cirq.SympyCondition(M)),
            "until",
        ),
    ],
    ids=["qudit", "symbol", "key", "wide", "loop"],
)
def test_what_cannot_be_carried_is_refused(client, operation, message):
    with pytest.raises(separatrix.ConversionError, match=message):
        client.sample(cirq.Circuit(operation), 1)


def test_a_channels_key_is_warned_of(client):
    with pytest.warns(separatrix.ConversionWarning, match="records nothing"):
        circuit = cirq.Circuit(cirq.KrausChannel.from_channel(cirq.bit_flip(0.25), key="k")(A))
        assert client.expectation(circuit, "Z0") == pytest.approx(0.5)


def test_a_set_of_qubits_is_refused_for_its_lack_of_order(client):
    circuit = cirq.Circuit(cirq.X(A), cirq.H(B))
    for keyword in ("qubits", "qubit_order"):
        with pytest.raises(TypeError, match="a set has none"):
            client.probabilities(circuit, **{keyword: circuit.all_qubits()})


def test_cirqs_own_qubit_orders(client):
    circuit, order = on_a_random_state([cirq.CNOT]), cirq.QubitOrder.explicit([C], cirq.QubitOrder.DEFAULT)
    expected = cirq.final_state_vector(circuit, qubit_order=order, dtype=np.complex128)
    assert_allclose(client.amplitudes(circuit, "****", qubit_order=order), expected, atol=1e-10)
