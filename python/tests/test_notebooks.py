import os
import pathlib

import nbclient
import nbformat
import pytest

ROOT = pathlib.Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("first_steps", ["0.70710678", "6 | cx q[1], q[3];", "Succeeded"]),
        ("qiskit_115_qubits", ["(115,", "image/png"]),
        ("how_hard_is_my_circuit", ["Theorem 2", "image/svg+xml", "image/png"]),
    ],
)
def test_the_notebook_runs_without_a_warning(name, shown, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python" / "src"), prepend=os.pathsep)
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(ROOT / "examples" / f"{name}.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "Commit notebooks without their outputs."
    nbclient.execute(notebook, cwd=ROOT / "examples", timeout=300)
    outputs = str([cell.get("outputs") for cell in notebook.cells])
    assert [text for text in shown if text not in outputs] == []
    assert "Warning:" not in outputs
