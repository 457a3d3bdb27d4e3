"""Trip durations: shares by bin, and probability plots."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from nearroad.reports.figures.style import COLOURS, Rows, column, grouped


def shares_by_bin(figure: Figure, rows: Rows) -> None:
    """The first column names the bin, and each other is a set of shares."""
    label, *series = rows[0]
    axes = figure.add_subplot(xlabel="Trip duration, minutes", ylabel="Share of vehicle miles")
    places, width = np.arange(len(rows)), 0.8 / len(series)
    for number, name in enumerate(series):
        colour = "0.7" if name == series[-1] else COLOURS[number]
        axes.bar(places + (number + 0.5) * width - 0.4, column(rows, name), width, label=name, color=colour)
    axes.set_xticks(places, column(rows, label))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    figure.legend(loc="outside upper center", ncols=len(series))


def probability_plots(figure: Figure, rows: Rows) -> None:
    figure.set_size_inches(7, 3.8)
    quantiles, probabilities = figure.subplots(1, 2)
    quantiles.set(title="Q-Q", xlabel="Normal score", ylabel="Observed, standard deviations")
    probabilities.set(title="P-P", xlabel="Normal probability", ylabel="Observed probability")
    for quantity, own in grouped(rows, "quantity"):
        label = "Residuals" if quantity == "residual" else "ln(duration)"
        quantiles.plot(column(own, "normal_score"), column(own, "observed_score"), ".", markersize=4, label=label)
        probabilities.plot(column(own, "normal_probability"), column(own, "observed_probability"), ".", markersize=4)
    for axes in (quantiles, probabilities):
        axes.axline((0, 0), slope=1, color="0.4", linewidth=0.8)
    quantiles.legend(markerscale=2)
