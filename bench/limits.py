"""Times the refusal of a request over each limit, in each format, on a 512 MB heap with the default limits.

Each request is sent once, to a service that has seen only those before it. The time includes the upload.
"""

import argparse
import concurrent.futures
import gzip
import http.client
import json
import pathlib
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import service

LARGEST = 64 * 2**20 - 1000
QASM2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
QASM3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[10] q;\nbit[10] c;\n'
GATE = '{"name":"x","qubits":[0]},'
GATES = '{"circuit":{"qubits":3,"gates":['


@dataclass(frozen=True)
class Case:
    name: str
    code: str
    body: Callable[[], str | bytes]
    url: str = ""
    kind: str = "text/plain"


def filled(opening: str, piece: str, closing: str = "") -> str:
    """A body just under the limit on size."""
    return opening + piece * ((LARGEST - len(opening) - len(closing)) // len(piece)) + closing


def doubling(first: str, levels: int) -> str:
    lines = [f"gate g{level + 1} a,b,c {{ g{level} a,b,c; g{level} a,b,c; }}\n" for level in range(levels)]
    return f"gate g0 a,b,c {{ {first} }}\n{''.join(lines)}g{levels} q[0],q[1],q[2];\n"


def generator(**fields: float | str) -> str:
    return json.dumps({"generator": fields})


def upload(content: bytes) -> bytes:
    return b'--cut\r\nContent-Disposition: form-data; name="file"\r\n\r\n' + content + b"\r\n--cut--\r\n"


def many_gates() -> str:
    return filled(QASM2 + "qreg q[10];\n", "".join(f"h q[{qubit}];\n" for qubit in range(10)))


def sweep(source: str, sets: int) -> str:
    return json.dumps({"source": source, "parameters": [{"t": number} for number in range(sets)]})


def small(name: str, code: str, body: str, url: str = "") -> Case:
    return Case(name, code, lambda: body, url)


MULTIPART = "multipart/form-data; boundary=cut"
TOO_MANY = "too_many_gates"
TURNS = "too_many_loop_turns"
RESULT = "result_too_large"
WIDE = QASM2 + "qreg q[1000000];\n"
NETWORK = '{"equation":"a,b->ab","shapes":[[2000],[2000]],"tensors":[{"re":['
PADDED = QASM2 + "qreg q[3];\n"

OVER_A_LIMIT = [
    small("huge register", "too_many_qubits", QASM2 + "qreg q[2000000000];"),
    small("huge qsim header", "too_many_qubits", "2000000000\n0 h 0\n"),
    small("huge JSON circuit", "too_many_qubits", '{"qubits":2000000000,"gates":[]}'),
    small("doubling definitions", TOO_MANY, QASM3 + doubling("x a;", 60)),
    small("doubling empty definitions", TOO_MANY, QASM3 + doubling("", 60)),
    small("doubling controlled definitions", TOO_MANY, QASM3 + doubling("ctrl(2) @ x a,b,c;", 20)),
    small("broadcasts", TOO_MANY, WIDE + "h q;\n" * 6),
    small("resets", "too_many_qubits", QASM2 + "qreg q[1000];\n" + "h q; reset q;\n" * 1100),
    small("brackets", "nesting_too_deep", PADDED + "rx(" + "(" * 5000 + "1" + ")" * 5000 + ") q;"),
    small("whole power", TOO_MANY, QASM3 + "pow(1000000000) @ ccx q[0],q[1],q[2];"),
    small("powers in a loop", TOO_MANY, QASM3 + "for int i in [0:999] pow(1000) @ ccx q[0],q[1],q[2];"),
    small("roots in a loop", TOO_MANY, QASM3 + "for int i in [0:99999] pow(0.5) @ x q[0];"),
    small("controls in a loop", TOO_MANY, QASM3 + "for int i in [0:399999] ctrl(2) @ x q[0],q[1],q[2];"),
    small("empty loop", TURNS, QASM3 + "for int i in [0:1000000000000] {}"),
    small("nested loops", TURNS, QASM3 + "for int i in [0:9999] { for int j in [0:9999] {} }"),
    small("dependent loops", TURNS, QASM3 + "for int i in [0:9999] { for int j in [0:i] { x q[0]; } }"),
    small("short dependent loops", TURNS, QASM3 + "for int i in [0:499999] { for int j in [i:i+1] {} }"),
    small("counting loops", TURNS, QASM3 + "int n = 0; for int i in [0:9999] { for int j in [0:i] { n += 1; } }"),
    small("broadcast in a loop", TOO_MANY, QASM3 + "for int i in [0:899999] { h q; }"),
    small("conditions in a loop", TOO_MANY, QASM3 + "c = measure q; for int i in [0:599999] { if (c[0]) h q; }"),
    small("shots", RESULT, WIDE + "h q;\n" * 4, "shots=2000000000"),
    small("open qubits", RESULT, QASM2 + "qreg q[40]; h q;", "amplitude=" + "*" * 40),
    small("run time", "out_of_range", PADDED, "timeoutSeconds=1e9"),
    small("IQP qubits", "circuit_too_large", generator(family="iqp", size=1200, timeSteps=1)),
    small("IQP gates", "circuit_too_large", generator(family="iqp", size=200)),
    small("cavities", "circuit_too_large", generator(family="cavities", size=1000, alpha=1, **{"lambda": 0})),
    small("Sycamore cycles", "circuit_too_large", generator(family="sycamore53", cycles=1000000)),
    small("sweep's gates", "sweep_too_large", sweep(QASM3 + "input float t; for int i in [0:99] rx(t) q;", 10000)),
    Case("65 MB", "body_too_large", lambda: b" " * (65 * 2**20)),
    Case("gzip bomb", "body_too_large", lambda: gzip.compress(b" " * 2**20) * 1000),
    Case("gzip bomb, uploaded", "body_too_large", lambda: upload(gzip.compress(b" " * 2**20) * 1000), kind=MULTIPART),
    Case("64 MB of gates", TOO_MANY, many_gates),
    Case("64 MB of gates, CR LF", TOO_MANY, lambda: filled(PADDED, "h q[0];\r\n")),
    Case("64 MB of gates in gzip", TOO_MANY, lambda: gzip.compress(many_gates().encode(), 1)),
    Case("64 MB of gates, uploaded", TOO_MANY, lambda: upload(many_gates().encode()), kind=MULTIPART),
    Case("64 MB of gates in JSON", TOO_MANY, lambda: filled('{"source":"qreg q[1];', "h q[0];\\n", '"}')),
    Case(
        "64 MB, then a register", "too_many_qubits", lambda: filled(QASM3, "rz(0.12345) q[1];\n", "qubit[1000000] r;")
    ),
    Case("64 MB of comments", TOO_MANY, lambda: filled(WIDE, "// " + "-" * 60 + "\n", "h q;\n" * 6)),
    Case("64 MB of brackets", "nesting_too_deep", lambda: filled(PADDED + "rx", "(")),
    Case("64 MB statement", "statement_too_long", lambda: filled(PADDED + "rx(1", "+1", ") q;")),
    Case("64 MB and shots", RESULT, lambda: filled(PADDED, "rz(0.12345) q[1];\n"), "shots=2000000000"),
    Case("64 MB of qsim", TOO_MANY, lambda: filled("2\n", "0 h 0\n")),
    Case("64 MB gate list", TOO_MANY, lambda: filled(GATES, '{"name":"ccx","qubits":[0,1,2]},', GATE[:-1] + "]}}")),
    Case(
        "64 MB gate list, qubits", "too_many_qubits", lambda: filled('{"gates":[', GATE, GATE[:-1] + '],"qubits":1e9}')
    ),
    Case("64 MB gate list, shots", RESULT, lambda: filled(GATES, GATE, GATE[:-1] + "]}}"), "shots=2000000000"),
    Case(
        "64 MB of bitstrings",
        RESULT,
        lambda: filled(GATES + ']},"query":{"type":"amplitudes","bitstrings":[', '"010",', '"000"]}}'),
    ),
    Case("64 MB sweep", "wrong_length", lambda: filled('{"source":"","parameters":[', '{"t":0.123456},', "{}]}")),
    Case("64 MB network", RESULT, lambda: filled(NETWORK, "0.123456789,", "1]}]}")),
    Case("64 MB of JSON brackets", "malformed_json", lambda: filled("", "[")),
]

HEAP = "too_large_for_heap"
OVER_THE_HEAP = [
    small("random unitaries", HEAP, generator(family="cavities", size=300, alpha=0.3, **{"lambda": 0})),
    Case("labels", HEAP, lambda: filled('{"output":[],"sizes":{"1":2},"inputs":[', "[1],", "[1]]}")),
    Case("equation", HEAP, lambda: filled('{"sizes":{"a":2},"equation":"', "a,", 'a"}')),
    Case("one definition", HEAP, lambda: filled(PADDED + "gate g a {", "rx(1) a;", "}")),
]


def encoded(case: Case) -> bytes:
    body = case.body()
    return body.encode() if isinstance(body, str) else body


def send(url: str, case: Case, body: bytes) -> str:
    """The code of the refusal, or else the status."""
    connection = http.client.HTTPConnection(url.removeprefix("http://"), timeout=300)
    try:
        connection.request("POST", f"/v1/jobs?{case.url}", body, {"Content-Type": case.kind})
        reply = connection.getresponse()
        return str(json.load(reply).get("code", reply.status))
    finally:
        connection.close()


def time_each(url: str, cases: list[Case]) -> int:
    """Returns how many got another answer than they should."""
    wrong = 0
    for case in cases:
        body = encoded(case)
        started = time.perf_counter()
        code = send(url, case, body)
        remark = "" if code == case.code else f" (expected {case.code})"
        wrong += bool(remark)
        print(f"| {case.name} | {code}{remark} | {time.perf_counter() - started:.2f} |", flush=True)
    return wrong


def send_together(url: str, clients: int) -> int:
    case = Case("together", TOO_MANY, many_gates)
    body = encoded(case)
    started = time.perf_counter()
    with concurrent.futures.ThreadPoolExecutor(clients) as pool:
        codes = Counter(pool.map(lambda _: send(url, case, body), range(clients)))
    print(f"| {clients} bodies of 64 MB at once | {dict(codes)} | {time.perf_counter() - started:.2f} |")
    return clients - codes[TOO_MANY] - codes["unavailable"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jar", type=pathlib.Path, default=service.JAR)
    parser.add_argument("--url", help="a service that already runs, with -Xmx512m")
    parser.add_argument("--part", choices=["limits", "heap", "all"], default="all")
    parser.add_argument("--only", default="", help="only cases with this in their name")
    args = parser.parse_args()
    if args.url:
        return measure(args.url, args.part, args.only)
    with service.started(args.jar, jvm=["-Xmx512m"]) as running:
        return measure(running.url, args.part, args.only)


def measure(url: str, part: str, only: str) -> int:
    print("| Request | Answer | Seconds |\n|---|---|---|")
    cases = (OVER_A_LIMIT if part != "heap" else []) + (OVER_THE_HEAP if part != "limits" else [])
    wrong = time_each(url, [case for case in cases if only in case.name])
    if part != "limits" and not only:
        wrong += send_together(url, 8)
    job = service.Service(url).run({"circuit": {"source": PADDED + "h q;"}})
    print(f"Afterwards a small job {job['status']}.")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
