"""The wind rose."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from nearroad.reports.figures.style import Rows, grouped


def wind_rose(figure: Figure, rows: Rows) -> None:
    figure.set_size_inches(7, 4.2)
    axes: Any = figure.add_subplot(projection="polar", theta_offset=np.pi / 2, theta_direction=-1)
    sectors, below = np.radians(np.arange(16) * 22.5), np.zeros(16)
    for speed, band in grouped(rows, "from_m_s"):
        shares = np.zeros(16)
        for row in band:
            shares[round(row["sector_deg"] / 22.5)] = row["share"]
        label = "8 and above" if speed == 8 else f"{speed or 0.5:g} to {speed + 2:g}"
        axes.bar(
            sectors, shares, 0.35, below, color=matplotlib.colormaps["viridis_r"](speed / 8.0), label=label, zorder=2
        )
        below = below + shares
    axes.set_xticks(sectors[::2], ["N", "NE", "E", "SE", "S", "SW", "W", "NW"])
    axes.yaxis.set(major_locator=MaxNLocator(4, steps=[1, 2, 5, 10]), major_formatter=PercentFormatter(1, decimals=0))
    axes.set_rlabel_position(22.5 + 45 * np.argmin(below[1::2]))  # in a quiet sector, clear of the compass points
    figure.legend(title="Wind speed, m/s", loc="outside right center")
