"""The chart of a plan against the bounds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from separatrix._support import extra

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from separatrix.plans import Bounds, Cost

_PLAN, _BOUND = "#d1495b", "#6c8ead"


def costs(cost: Cost | None, bounds: Bounds | None, ax: Axes | None) -> Axes:
    """One bar per cost. Bounds are loose by thousands of bits, so the axis of the exponents is logarithmic too."""
    with extra("notebook", "plot()"):
        from matplotlib import pyplot, ticker
    bars = [(bound.log2_operations, bound.title, _BOUND) for bound in bounds or () if bound.log2_operations is not None]
    if cost is not None:
        bars.append((cost.log2_operations, "This plan", _PLAN))
    if not bars:
        raise ValueError("There is nothing to draw: no plan exists yet, and no bound applies.")
    values, titles, colours = zip(*sorted(bars, reverse=True), strict=True)
    if ax is None:
        _, ax = pyplot.subplots(figsize=(7, 1 + 0.32 * len(bars)), layout="constrained")
    labels = [f"{value:,.1f}" if value < 1000 else f"{value:,.0f}" for value in values]
    ax.bar_label(ax.barh(titles, values, color=colours, height=0.65), labels, padding=3)
    ax.set_xscale("symlog", linthresh=1, linscale=0.3)
    ax.set_xlim(0, 4 * max(1, *values))
    ax.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.0f}"))
    ax.set_xlabel("log₂ of scalar operations")
    ax.spines[["top", "right"]].set_visible(False)
    return ax
