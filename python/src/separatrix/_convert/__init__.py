"""Qiskit and Cirq circuits as the service's gate lists, which, unlike exported OpenQASM, lose nothing."""
