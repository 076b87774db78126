"""Circuits and networks that are given as text, a path or a dict."""

import gzip
import json
import os
import pathlib
from collections.abc import Mapping
from typing import Any

from separatrix._support import Json

_NETWORK_FIELDS = {"inputs", "equation", "ixs", "einsum"}


def request_of(source: object) -> Json:
    """A request with a `circuit` or `network`, and whatever else the source gives. Its top two levels are copies."""
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _names_a_file(source)):
        source = pathlib.Path(os.fsdecode(source)).expanduser().read_bytes()
    if isinstance(source, bytes):
        source = _decode(source)
    if isinstance(source, str):
        text = source.removeprefix("\ufeff")
        source = json.loads(text, object_pairs_hook=_distinct) if text.lstrip().startswith("{") else {"source": text}
    if not isinstance(source, Mapping):
        raise TypeError(
            f"A circuit is text, a path, a dict, a QuantumCircuit or a cirq.Circuit, not a {type(source).__name__}."
        )
    if "circuit" not in source and "network" not in source:
        source = {"network" if _NETWORK_FIELDS & set(source) else "circuit": source}
    return {name: dict(part) if isinstance(part, Mapping) else part for name, part in source.items()}


def _names_a_file(text: str) -> bool:
    """A program on one line has a semicolon or a space, or is JSON or a bare number of qubits."""
    if not text.strip() or text.isdigit() or "\n" in text:
        return False
    if os.path.isfile(os.path.expanduser(text)):
        return True
    return ";" not in text and "{" not in text and (" " not in text or pathlib.PurePath(text).suffix[1:].isalpha())


def _decode(content: bytes) -> str:
    if content.startswith(b"\x1f\x8b"):
        content = gzip.decompress(content)
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _distinct(pairs: list[tuple[str, Any]]) -> Json:
    fields: Json = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"The JSON gives the field {name!r} twice.")
        fields[name] = value
    return fields
