"""Print the figures of docs/trust.md, as Markdown tables: python benchmarks/trust.py"""

import os
from pathlib import Path

import numpy as np
import polars as pl

from nearroad.udfs.dispersion import caline3_ug_m3, caline4_ug_m3, reduced_form_ug_m3

MODELS = {"CALINE3": caline3_ug_m3, "CALINE4": caline4_ug_m3}


def table(headers, rows):
    for cells in (headers, ["---"] + ["--:"] * (len(headers) - 1), *rows):
        print("| " + " | ".join(map(str, cells)) + " |")
    print()


def references(folder):
    for name, model in MODELS.items():
        cases = pl.read_csv(folder / f"{name.lower()}_random.csv").filter(pl.col("conc_ug_m3") > 0.001)
        ours = model(**cases.drop("case", "conc_ug_m3").to_dict())
        yield name, f"{len(cases):,}", f"{(ours / cases['conc_ug_m3'] - 1).abs().max():.4%}"


def reduced_form():
    """The paper's road, distances, speeds and volumes, in every combination."""
    grid = np.arange(0, 181, 10), np.arange(15, 301, 15), [1, 2, 4, 6, 8, 10, 12], np.arange(1000, 15_001, 2000)
    angle, x, speed, volume = np.ix_(*grid)
    ours = reduced_form_ug_m3(volume, x, angle, speed, volume)
    parent = caline4_ug_m3(0, -1000, 0, 1000, 30, volume, 1, x, 0, speed, 90 + angle, 4, 10, mixing_height_m=500)
    counted = parent >= 0.1 * parent[-1]
    for words, rows in {
        "Across the road, towards the receptor (110° to 180°)": slice(11, 19),
        "Along the road (90° and 100°)": slice(9, 11),
        "Away from the receptor (0° to 80°)": slice(0, 9),
        "All": slice(0, 19),
    }.items():
        error = np.abs(ours[rows][counted[rows]] / parent[rows][counted[rows]] - 1)
        yield words, f"{error.size:,}", f"{error.mean():.1%}", f"{ours[rows].sum() / parent[rows].sum():.2f}"


def tracer_scores(folder, site, model):
    """A line 6 m wide with no traffic heat, in the wind as measured."""
    read = {
        name: pl.read_csv(folder / f"{site}_{name}.csv") for name in ("sources", "receptors", "weather", "observed")
    }
    rows = read["observed"].join(read["weather"], on="run").join(read["receptors"], on="receptor_id")
    source = read["sources"].row(0, named=True)
    weather = ["wind_speed_m_s", "wind_from_deg", "stability_class", "mixing_height_m", "roughness_m", "averaging_min"]
    ours = model(
        **{name: source[name] for name in ("x1_m", "y1_m", "x2_m", "y2_m")},
        **{f"receptor_{axis}_m": rows[f"{axis}_m"] for axis in "xyz"},
        **rows[weather + ["sigma_theta_deg"] * (model is caline4_ug_m3)].to_dict(),
        link_height_m=source["height_m"],
        mixing_width_m=6,
        volume_veh_h=1,
        rate_g_km=source["emission_g_m_s"] * 3.6e6,
    )
    return scores(ours.to_numpy(), rows["observed_ug_m3"].to_numpy())


def scores(ours, observed):
    ratio, bias = ours / observed, 2 * (observed.mean() - ours.mean()) / (ours.mean() + observed.mean())
    nmse = np.mean((ours - observed) ** 2) / (ours.mean() * observed.mean())
    figures = np.mean((ratio >= 0.5) & (ratio <= 2)), np.median(ratio), bias, nmse, np.corrcoef(ours, observed)[0, 1]
    return [ours.size, *(f"{figure:.2f}" for figure in figures)]


def tracers(folder):
    for site in ("idaho_falls", "prairie_grass"):
        title = site.replace("_", " ").title()
        for name, model in MODELS.items():
            yield f"{title}, {name}", *tracer_scores(folder, site, model)
        both = pl.read_csv(folder / f"{site}_observed.csv")["rline_ug_m3", "observed_ug_m3"]
        yield f"{title}, RLINE 1.2", *scores(*both.to_numpy().T)


def main():
    folder = Path(os.environ["NEARROAD_DATA"]) / "dispersion"
    table(["Model", "Cases above 0.001 µg/m³", "Largest difference"], references(folder))
    table(["Wind", "Cases", "Mean error", "Ratio of sums"], reduced_form())
    table(["Experiment and model", "Values", "FAC2", "Median ratio", "Fractional bias", "NMSE", "r"], tracers(folder))


if __name__ == "__main__":
    main()
