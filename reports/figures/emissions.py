"""Emissions by road type, and the vehicle mix."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from nearroad.reports.figures.style import Rows, column, grouped
from nearroad.reports.text import words

_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_DASHES = ("-", "--", "-.", ":")


def by_road_type(figure: Figure, rows: Rows) -> None:
    """Each road type's share of travel, above its share of each pollutant."""
    travel = {row["road_type"]: row["travel_share"] for row in rows}
    bars = [("Distance travelled", travel)]
    bars += [(name, {row["road_type"]: row["share"] for row in own}) for name, own in grouped(rows, "pollutant")]
    figure.set_size_inches(7, 1.1 + 0.2 * len(travel) * (len(bars) + 1))
    axes, height = figure.subplots(), 1 / (len(bars) + 1)
    for number, (label, shares) in enumerate(bars):
        places = np.arange(len(travel)) + height * (number - (len(bars) - 1) / 2)
        drawn = axes.barh(
            places, [shares.get(name) or 0 for name in travel], height, label=label, color=None if number else "0.7"
        )
        axes.bar_label(drawn, fmt="{:.0%}", padding=3, fontsize=8)
    axes.set_yticks(range(len(travel)), [words(name).capitalize() for name in travel])
    axes.set(xlabel="Share of the total", ylim=(len(travel) - 0.5, -0.5))
    axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    figure.legend(
        [drawn[0] for drawn in axes.containers], [label for label, _ in bars], loc="outside upper center", ncols=4
    )


def trucks_through_the_week(figure: Figure, rows: Rows) -> None:
    axes = figure.subplots()
    for number, (road_type, own) in enumerate(grouped(rows, "road_type")):
        label = words(road_type or "no_road_type").capitalize()
        axes.plot(*_week(own, "truck_share"), _DASHES[number % 4], label=label)
    _week_axes(axes, "Share of all vehicles")
    figure.legend(loc="outside upper center", ncols=4)


def emissions_through_the_week(figure: Figure, rows: Rows) -> None:
    axes, pollutants = figure.subplots(), dict(grouped(rows, "pollutant"))
    drawn = [axes.fill_between(*_week(next(iter(pollutants.values())), "travel_share"), color="0.85")]
    lines = [
        axes.plot(*_week(own, "emission_share"), _DASHES[number % 4])[0]
        for number, own in enumerate(pollutants.values())
    ]
    _week_axes(axes, "Share of the week")
    figure.legend([*drawn, *lines], ["Vehicles", *pollutants], loc="outside upper center", ncols=5)


def _week(rows: Rows, name: str) -> tuple[list[float], list[float]]:
    """The middle of each hour of the week and its value, with a gap where it was not counted."""
    found = dict(zip(column(rows, "hour_of_week"), column(rows, name), strict=True))
    return [hour + 0.5 for hour in range(168)], [
        np.nan if found.get(hour) is None else found[hour] for hour in range(168)
    ]


def _week_axes(axes: Axes, label: str) -> None:
    axes.set(xlim=(0, 168), ylim=(0, None), xlabel="Hour of the week, on the local clock", ylabel=label)
    axes.set_xticks(range(0, 169, 24), [""] * 8)
    axes.set_xticks(range(12, 168, 24), _DAYS, minor=True)
    axes.tick_params(axis="x", which="minor", length=0)
    axes.grid(axis="x", color="0.9")
    axes.yaxis.set_major_formatter(PercentFormatter(1))
