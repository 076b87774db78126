"""Small things that the other modules share."""

import contextlib
import inspect
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

Json = dict[str, Any]


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the user's own line, however deep in the package this is called."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "separatrix":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


@contextlib.contextmanager
def extra(name: str, purpose: str) -> Iterator[None]:
    """Surrounds the imports of an optional dependency, to name the extra that brings it."""
    try:
        yield
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError(
            f"{purpose} needs {missing.name}, which comes with the extra '{name}'. "
            f"In a clone of Separatrix, run: pip install './python[{name}]'",
            name=missing.name,
        ) from missing


def in_order(items: Iterable[Any]) -> list[Any]:
    """Refuses a set, whose order would decide the meaning of a result and differ from one process to the next."""
    if isinstance(items, set | frozenset) and len(items) > 1:
        raise TypeError(f"The order matters here, and a set has none. Give a list, such as sorted({items!r:.80}).")
    return list(items)


def comes_from(library: str, value: object) -> bool:
    """Whether the value's class or a base of it is the library's, which is not imported to find out."""
    return any(library_of(base) == library for base in type(value).__mro__)


def library_of(kind: type) -> str:
    # Qiskit's singleton gates have classes without a module.
    return (kind.__module__ or "").partition(".")[0]
