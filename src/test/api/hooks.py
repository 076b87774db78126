"""Leads half of Schemathesis's requests past the first refusal, so that successful answers are checked too."""

import itertools
import os
import uuid
from typing import Any

import schemathesis

_turns = itertools.count()

JOB_ID = os.environ["JOB_ID"]
CIRCUIT = {"qubits": 2, "gates": [{"name": "h", "qubits": [0]}, {"name": "cx", "qubits": [0, 1]}]}
BODIES = itertools.cycle(
    [
        CIRCUIT,
        {"circuit": CIRCUIT, "query": {"type": "amplitudes", "bitstrings": ["1*"]}},
        {"circuit": CIRCUIT, "query": {"type": "expectation", "observable": [{"pauli": "Z0 Z1"}]}},
        {"circuit": CIRCUIT, "query": {"type": "densityMatrix", "qubits": [1]}},
        {"circuit": CIRCUIT, "query": {"type": "probabilities", "qubits": [1, 0]}},
        {"source": "input float t; qubit q; rx(t) q;", "parameters": [{"t": 0.5}, {"t": 1}]},
        {"generator": {"family": "iqp", "size": 3}},
        {"equation": "ab,b", "shapes": [[2, 2], [2]], "tensors": [{"re": [1, 2, 3, 4]}, {"re": [1, 1]}]},
    ]
)


@schemathesis.hook
def before_call(context: Any, case: Any, kwargs: Any) -> None:
    if case.method == "DELETE" and case.path_parameters.get("id") == JOB_ID:
        case.path_parameters["id"] = str(uuid.UUID(int=0))
    if case.meta is None or not case.meta.generation.mode.is_positive or next(_turns) % 2:
        return
    if case.method != "DELETE" and "id" in case.path_parameters and case.meta.phase.name != "stateful":
        case.path_parameters["id"] = JOB_ID
    elif case.media_type == "application/json":
        case.body = next(BODIES)
        case.query = {"wait": 5} if case.path == "/v1/jobs" else {}
