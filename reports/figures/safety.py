"""Safety performance functions and their residuals."""

from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from nearroad.reports.figures.style import COLOURS, Rows, column

_FLOW = "Flow, vehicles a day"


def fitted_function(figure: Figure, rows: Rows, unit: str) -> None:
    axes = figure.add_subplot(xlabel=_FLOW, ylabel=f"Crashes a year for each {unit}")
    axes.plot(column(rows, "flow"), column(rows, "predicted"), label="Predicted")
    axes.plot(column(rows, "flow"), column(rows, "counted"), "o", label="Counted")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.legend()


def cumulative_residuals(figure: Figure, rows: Rows) -> None:
    axes = figure.add_subplot(xlabel=_FLOW, ylabel="Cumulative residual, crashes")
    flows, limits = column(rows, "flow"), column(rows, "residual_limit")
    axes.fill_between(flows, [-limit for limit in limits], limits, color="0.88", label="Two standard deviations")
    axes.axhline(0, color="0.4", linewidth=0.8)
    axes.plot(flows, column(rows, "cumulative_residual"), color=COLOURS[0], label="Counted less predicted")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    figure.legend(loc="outside upper center", ncols=2)
