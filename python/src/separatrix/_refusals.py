"""Turns a problem document into an exception that shows the offending line or entry."""

import re
import reprlib
from typing import Any

import httpx

from separatrix._support import Json
from separatrix.errors import RequestError

_MARGIN = 60
_BRIEF = reprlib.Repr()
_BRIEF.maxdict = _BRIEF.maxlist = 8
_BRIEF.maxlevel = 3


def refusal(response: httpx.Response, sent: Json | None) -> RequestError:
    problem = _problem(response)
    line, column, pointer = problem.get("line"), problem.get("column"), problem.get("pointer")
    parts = [f"{problem['detail']} [{problem['code']}]"]
    source = (sent or {}).get("circuit", {}).get("source")
    if line is not None and isinstance(source, str):
        parts += _marked_line(source, line, column)
    elif pointer is not None and sent is not None:
        parts += _entry(sent, pointer)
    if response.status_code == httpx.codes.UNAUTHORIZED:
        parts.append("Give the key as Client(api_key=...) or in SEPARATRIX_API_KEY.")
    return RequestError(
        "\n".join(parts),
        status=response.status_code,
        code=problem["code"],
        detail=problem["detail"],
        line=line,
        column=column,
        pointer=pointer,
    )


def _problem(response: httpx.Response) -> Json:
    """A proxy in between answers in its own way."""
    try:
        problem = response.json()
    except ValueError:
        problem = None
    if isinstance(problem, dict) and "code" in problem and "detail" in problem:
        return problem
    said = response.headers.get("Location") or " ".join(response.text.split())[:200]
    return {"code": "http_error", "detail": f"HTTP {response.status_code} {response.reason_phrase}: {said}"}


def _marked_line(source: str, line: int, column: int | None) -> list[str]:
    lines = re.split(r"\r\n|\r|\n", source.removeprefix("\ufeff"))
    if not 1 <= line <= len(lines):
        return []
    text, place = lines[line - 1].replace("\t", " "), (column or 1) - 1
    start, end = max(0, place - _MARGIN), place + _MARGIN
    prefix = f"  {line} | {'...' if start else ''}"
    shown = prefix + text[start:end] + ("..." if end < len(text) else "")
    return [shown] if column is None else [shown, " " * (len(prefix) + place - start) + "^"]


def _entry(sent: Json, pointer: str) -> list[str]:
    """The gate, term or tensor that the pointer leads into: the first list element on its way."""
    value: Any = sent
    steps = pointer.split("/")[1:]
    for depth, step in enumerate(steps):
        if isinstance(value, list | tuple) and step.isdigit() and int(step) < len(value):
            return [f"  /{'/'.join(steps[: depth + 1])} = {_BRIEF.repr(value[int(step)])}"]
        if not isinstance(value, dict):
            break
        value = value.get(step)
    return []
