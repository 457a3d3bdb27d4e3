"""Allocation factors, and how well they predict."""

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from nearroad.reports.figures.style import Rows, column, grouped
from nearroad.reports.text import words


def hourly_profiles(figure: Figure, rows: Rows) -> None:
    groups = dict(grouped(rows, "vehicle_group"))
    for axes, (group, own) in zip(
        figure.subplots(1, len(groups), sharey=True, squeeze=False)[0], groups.items(), strict=True
    ):
        for (day_type, day), dashes in zip(grouped(own, "day_type"), ("-", "--", "-.", ":"), strict=False):
            axes.plot(np.add(column(day, "hour"), 0.5), column(day, "factor"), dashes, label=day_type.capitalize())
        axes.set(
            title=words(group).capitalize(), xlabel="Hour of the local clock", xticks=range(0, 25, 6), xlim=(0, 24)
        )
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    figure.axes[0].set(ylabel="Share of the day's vehicles", ylim=(0, 1.05 * max(column(rows, "factor"))))
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)


def month_and_day_profiles(figure: Figure, rows: Rows) -> None:
    labels = {"month": "Month's mean day / AADT", "day": "Day / month's mean day"}
    for axes, (level, own) in zip(figure.subplots(1, 2), grouped(rows, "level"), strict=True):
        for (group, line), marker in zip(grouped(own, "vehicle_group"), "os^", strict=False):
            axes.plot(column(line, "factor"), marker=marker, markersize=4, label=words(group).capitalize())
            names = [name[: 1 if level == "month" else 3].capitalize() for name in column(line, "period")]
            axes.set_xticks(range(len(line)), names)
        axes.axhline(1, color="0.7", linewidth=0.8, zorder=0)
        axes.set(ylabel=labels[level], xlabel=level.capitalize())
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)


def predicted_against_observed(figure: Figure, rows: Rows) -> None:
    sets = dict(grouped(rows, "factor_set"))
    step, most = rows[0]["cell_veh_h"], max(*column(rows, "observed_veh_h"), *column(rows, "predicted_veh_h"))
    edges = np.arange(0, most + step, step)
    figure.set_size_inches(7, 3.5)
    scale = LogNorm(1, max(*column(rows, "hours"), 10))
    for axes, (name, own) in zip(
        figure.subplots(1, len(sets), sharey=True, squeeze=False)[0], sets.items(), strict=True
    ):
        places = column(own, "observed_veh_h"), column(own, "predicted_veh_h")
        *_, cells = axes.hist2d(*places, [edges, edges], weights=column(own, "hours"), norm=scale, rasterized=True)
        axes.axline((0, 0), slope=1, color="#D55E00", linewidth=0.8)
        axes.set(title=f"{name} factors", xlabel="Observed, vehicles an hour", aspect=1)
    figure.axes[0].set_ylabel("Predicted, vehicles an hour")
    figure.colorbar(cells, ax=figure.axes, label="Hours", format=StrMethodFormatter("{x:,.0f}"), shrink=0.7)
