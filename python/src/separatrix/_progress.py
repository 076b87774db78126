"""The bar that appears when a wait grows long."""

import contextlib
import importlib.util
import time
from collections.abc import Callable, Iterator
from typing import Any

from separatrix._support import Json, extra

QUIET_SECONDS = 2.0

Show = Callable[[int, Json], None]


def is_wanted(progress: bool | None) -> bool:
    """None asks for a bar if tqdm is there."""
    if progress is None:
        return importlib.util.find_spec("tqdm") is not None
    if progress:
        _tqdm()
    return progress


@contextlib.contextmanager
def bar(jobs: int, wanted: bool) -> Iterator[Show]:
    """Gives a function that takes the number of jobs that have ended and the state of the next."""
    start = time.monotonic()
    drawn: Any = None

    def show(ended: int, view: Json) -> None:
        nonlocal drawn
        if not wanted or time.monotonic() - start < QUIET_SECONDS:
            return
        if drawn is None:
            drawn = _tqdm()(total=jobs, leave=False, bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}")
        remaining = view["progress"].get("remainingSeconds")
        drawn.n = ended + view["progress"]["fraction"]
        drawn.set_postfix_str("" if remaining is None else f"{drawn.format_interval(remaining)} left", refresh=False)
        drawn.set_description_str(view["status"].capitalize() + (f" {ended + 1} of {jobs}" if jobs > 1 else ""))

    try:
        yield show
    finally:
        if drawn is not None:
            drawn.close()


def _tqdm() -> Any:
    # In a notebook without widgets, tqdm.auto warns before it falls back to text.
    with extra("notebook", "A progress bar"):
        return importlib.import_module("tqdm.auto" if importlib.util.find_spec("ipywidgets") else "tqdm").tqdm
