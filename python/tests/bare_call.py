"""Run by .ci/client on each installation, in an environment without extras."""

import importlib
import pathlib
import sys

import separatrix

package = pathlib.Path(separatrix.__file__).parent
assert package.is_relative_to(sys.prefix) and (package / "py.typed").exists(), package

client = separatrix.Client()
circuit = {"qubits": 2, "gates": [{"name": "x", "qubits": [1]}]}
assert client.amplitude(circuit, "01") == 1

for extra, use in [
    ("qiskit", lambda: importlib.import_module("separatrix.qiskit")),
    ("paths", client.optimizer),
    ("notebook", client.bounds(circuit).plot),
    ("notebook", lambda: separatrix.Client(progress=True)),
]:
    try:
        use()
    except ImportError as missing:
        assert f"./python[{extra}]" in str(missing), missing
    else:
        sys.exit(f"The extra {extra} is there, so this environment proves nothing.")
