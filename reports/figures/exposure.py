"""The map of concentrations."""

from collections.abc import Callable

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from nearroad.reports.figures.style import Rows, column


def concentration_map(figure: Figure, rows: Rows, query: Callable[..., Rows], pollutant: str) -> None:
    x, y, values = (np.array(column(rows, name), dtype=float) for name in ("x_m", "y_m", "mean_ug_m3"))
    top = max(values.max(), 1e-9)
    scale = LogNorm(np.clip(values.min(), top / 300, top / 2), top, clip=True)
    shown = np.maximum(values, top / 300)
    figure.set_size_inches(7, float(np.clip(5.4 * (np.ptp(y) + 1) / (np.ptp(x) + 1) + 0.6, 3.5, 8)))
    axes = figure.add_subplot(aspect=1, xlabel="Easting, km", ylabel="Northing, km")

    (xs, across), (ys, up) = np.unique(x, return_inverse=True), np.unique(y, return_inverse=True)
    steps = np.concatenate([np.diff(xs), np.diff(ys)])
    if min(xs.size, ys.size) > 3 and np.allclose(steps, steps[0]):
        cells = np.full((ys.size, xs.size), np.nan)
        cells[up, across] = shown
        colours = axes.pcolormesh(xs / 1000, ys / 1000, cells, norm=scale, cmap="magma_r", rasterized=True)
    else:
        size = np.clip(40_000 / x.size, 2, 40)
        colours = axes.scatter(x / 1000, y / 1000, size, shown, norm=scale, cmap="magma_r", rasterized=True, zorder=3)  # type: ignore[assignment]
        axes.set_adjustable("datalim")
    axes.autoscale_view()
    roads = [np.column_stack([road["xs_m"], road["ys_m"]]) / 1000 for road in query("SELECT xs_m, ys_m FROM roads")]
    axes.add_collection(
        LineCollection(roads, colors="#1b3a4b", linewidths=0.3, alpha=0.6, rasterized=True), autolim=False
    )
    axes.ticklabel_format(useOffset=False, style="plain")
    bar = figure.colorbar(colours, label=f"Mean {pollutant}, µg/m³", shrink=0.8, ticks=LogLocator(subs=(1, 2, 5)))
    bar.ax.yaxis.set(major_formatter=StrMethodFormatter("{x:g}"), minor_formatter=NullFormatter())
