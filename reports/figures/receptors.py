"""Concentrations against distance, and against a monitor."""

import math

from matplotlib.figure import Figure

from nearroad.reports.figures.style import Rows, column, grouped


def decay(figure: Figure, rows: Rows) -> None:
    """A panel for each pollutant, from the rows of `distance_decay`."""
    panels = dict(grouped(rows, "pollutant"))
    across = min(len(panels), 2)
    down = math.ceil(len(panels) / across)
    figure.set_figheight(3.1 * down)
    for place, (pollutant, bands) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(down, across, place, xlabel="To the nearest road, m", ylabel=f"{pollutant}, µg/m³")
        distance = column(bands, "distance_m")
        axes.fill_between(distance, column(bands, "lowest_ug_m3"), column(bands, "highest_ug_m3"), alpha=0.15, lw=0)
        axes.plot(distance, column(bands, "mean_ug_m3"), "o-", markersize=4)
        axes.set(xlim=(0, None), ylim=(0, None))


def against_monitor(figure: Figure, rows: Rows) -> None:
    """The rows of `monitor_pairs`, with the lines of agreement and of a factor of two."""
    measured, predicted = column(rows, "measured_ug_m3"), column(rows, "predicted_ug_m3")
    limits = min(0, *measured), 1.05 * max(1e-9, *measured, *predicted)
    figure.set_figheight(4.2)
    axes = figure.add_subplot(aspect=1, xlim=limits, ylim=limits, xlabel="Measured, µg/m³", ylabel="Predicted, µg/m³")
    axes.plot(measured, predicted, ".", alpha=0.5, rasterized=True)
    axes.axline((0, 0), slope=1, color="0.2", linewidth=1, label="Equal")
    for slope, label in ((2, "A factor of two"), (0.5, None)):
        axes.axline((0, 0), slope=slope, color="0.4", linewidth=1, linestyle="--", label=label)
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))
