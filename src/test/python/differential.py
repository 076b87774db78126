"""Sends random circuits, as Qiskit and Cirq export them, to a running service and compares with their simulators.

Usage: differential.py URL [SEED]. States are compared as density matrices, because the exporters drop global phases.
"""

import json
import sys
import urllib.error
import urllib.request
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import cirq_cases
import numpy as np
import qiskit_cases

TOLERANCE = 1e-8
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(url, source, query):
    body = json.dumps({"circuit": {"source": source}, "query": query}).encode()
    try:
        with DIRECT.open(f"{url}/v1/jobs?wait=60", body) as response:
            return json.load(response)
    except urllib.error.HTTPError as refusal:
        return {"error": json.load(refusal)}


def fault(url, source, expected):
    """A matrix is the state of all qubits; a vector, the distribution of all classical bits."""
    listed = list(range(len(expected).bit_length() - 1))
    state = expected.ndim == 2
    query = {"type": "densityMatrix", "qubits": listed} if state else {"type": "probabilities", "clbits": listed}
    job = ask(url, source, query)
    if "result" not in job:
        return f"no result: {job.get('error', job.get('status'))}"
    if state:
        tensor = job["result"]["tensor"]
        actual = np.array(tensor["re"]) + 1j * np.array(tensor["im"])
    else:
        actual = np.zeros(len(expected))
        for bits, probability in job["result"]["probabilities"].items():
            actual[int(bits, 2)] = probability
    error = np.abs(actual - expected.ravel()).max()
    return None if error <= TOLERANCE else f"{query['type']} is off by {error:.3g}"


def main():
    url = sys.argv[1]
    random = np.random.default_rng(int(sys.argv[2]) if len(sys.argv) > 2 else 0)
    with ThreadPoolExecutor(3) as pool:
        checks = [
            (kind, source, pool.submit(fault, url, source, expected))
            for cases in (qiskit_cases.cases(random), cirq_cases.cases(random))
            for kind, source, expected in cases
        ]
    failures = [(kind, source, check.result()) for kind, source, check in checks if check.result()]
    for kind, source, reason in failures[:10]:
        print(f"FAILED {kind}: {reason}\n{source}")
    for kind, count in Counter(kind for kind, _, _ in checks).items():
        print(f"{count:4} {kind}")
    print(f"{len(checks) - len(failures)} of {len(checks)} comparisons agree")
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
