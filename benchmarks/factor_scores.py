"""Print the factor sets' out-of-sample MRAB on the real counts, as Markdown: python benchmarks/factor_scores.py"""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import polars as pl

import nearroad

SETS = ("refined", "site", "regional", "detroit", "us_default", "flat")
WEEKS = 6  # every sixth week is hidden, in turn
BERLIN_COLUMNS = {
    "site_id": "mq_name",
    "date": "tag",
    "hour": "stunde",
    "volume": "q_kfz_mq_hr",
    "commercial": "q_lkw_mq_hr",
}


@contextmanager
def study_of(blank: Path, *counts: object, **options: object) -> Iterator[nearroad.Study]:
    with tempfile.TemporaryDirectory() as folder, nearroad.connect(shutil.copy(blank, folder)) as study:
        study.load("counts", *counts, **options)
        yield study


class Counts:
    """A study's usable site-years, to hide parts of."""

    def __init__(self, study: nearroad.Study, blank: Path) -> None:
        usable = "FROM annual_volumes WHERE usable AND vehicle_group = 'total'"
        self.blank = blank
        self.loaded = study.sql(
            f"""SELECT site_id, local_time AS time, volume, commercial
            FROM (SELECT *, year(local_time) AS year FROM counts)
            SEMI JOIN ({usable}) USING (site_id, year)"""
        ).pl()
        self.observed = study.sql(
            """SELECT site_id, vehicle_group, local_time AS time, hour_utc, volume, aadt
            FROM (SELECT *, year(local_time) AS year FROM hourly_volumes)
            JOIN annual_volumes USING (site_id, vehicle_group, year)
            WHERE usable AND volume > 0 AND vehicle_group <> 'non_commercial'"""
        ).pl()

    def errors(self, hidden: pl.Expr, sites: list[str]) -> pl.DataFrame:
        """Relative errors in the hidden hours, from a warehouse that never held them."""
        among = pl.col("site_id").is_in(sites)
        observed = self.observed.filter(hidden, among)
        days = [observed["time"].min().date(), observed["time"].max().date()]
        found = []
        with study_of(self.blank, self.loaded.filter(~hidden, among)) as study:
            study.set(usable_share=0.6)
            for name in SETS:
                shares = study.sql(
                    "FROM allocation(?, ?, ?) WHERE vehicle_group <> 'non_commercial'", [name, *days]
                ).pl()
                keys = ["vehicle_group", "hour_utc"] + ["site_id"] * (name in ("refined", "site"))
                error = (pl.col("aadt") * pl.col("share_of_aadt") / pl.col("volume") - 1).abs()
                hours = observed.join(shares, on=keys)
                found.append(hours.select("site_id", "vehicle_group", factor_set=pl.lit(name), error=error))
        return pl.concat(found)

    def hidden_weeks(self, sites: list[str]) -> pl.DataFrame:
        return pl.concat(self.errors(pl.col("time").dt.week() % WEEKS == turn, sites) for turn in range(WEEKS))


def by_site(errors: pl.DataFrame, group: str = "total") -> pl.DataFrame:
    return errors.filter(vehicle_group=group).group_by("factor_set", "site_id").agg(mrab=pl.col("error").median())


def from_view(study: nearroad.Study, evaluation: str) -> pl.DataFrame:
    """Published factors never saw these counts, so their fitted scores are out of sample."""
    return study.sql(
        """SELECT factor_set, site_id, mrab FROM factor_performance WHERE day_type = 'all' AND vehicle_group = 'total'
        AND evaluation = if(factor_set IN ('detroit', 'us_default', 'flat'), 'fitted', ?)""",
        [evaluation],
    ).pl()


def show(counts: str, test: str, scores: pl.DataFrame) -> None:
    means = dict(scores.group_by("factor_set").agg(pl.col("mrab").mean()).iter_rows())
    cells = [f"{means[name]:.1%}" if name in means else "" for name in SETS]
    ratio = f"{means['refined'] / means['site']:.2f}" if "site" in means else ""
    print(f"| {counts} | {scores['site_id'].n_unique()} | {test} | {' | '.join(cells)} | {ratio} |", flush=True)


def main(data: Path, scratch: Path) -> None:
    us, berlin = scratch / "us.duckdb", scratch / "berlin.duckdb"
    nearroad.init(us, timezone="America/Chicago", holidays="US")
    nearroad.init(berlin, timezone="Europe/Berlin", holidays="DE-BE")
    print(f"| Counts | Sites | Predicted | {' | '.join(f'`{name}`' for name in SETS)} | `refined` / `site` |")
    print("|---|--:|---|" + "--:|" * (len(SETS) + 1))
    with study_of(us, data / "atr_16_sites.parquet") as study:
        recorders = Counts(study, us)
        sites = recorders.loaded["site_id"].unique().sort().to_list()
        ahead = by_site(recorders.errors(pl.col("time").dt.year() > 2014, sites))
        show("US recorders", "2015-2016 from 2008-2014", ahead)
        show("Those not used for settings", "The same", ahead.filter(pl.col("site_id").is_in(sites[1::2])))
        for evaluation in ("other_years", "other_sites"):
            show("US recorders", f"`{evaluation}`", from_view(study, evaluation))
    columns = {"time": "date_time", "volume": "traffic_volume"}
    with study_of(us, data / "i94_minneapolis.csv", column=columns, set={"site_id": "I-94"}) as study:
        show("I-94, 2017", "Hidden weeks", by_site(Counts(study, us).hidden_weeks(["I-94"])))
    with study_of(berlin, sorted(data.glob("berlin_2019/*.gz")), column=BERLIN_COLUMNS, missing=["-1"]) as study:
        show("Berlin, 2019", "`other_sites`", from_view(study, "other_sites"))
        sites = study.sql("SELECT DISTINCT site_id FROM counts ORDER BY ALL").pl()["site_id"].to_list()
        errors = Counts(study, berlin).hidden_weeks(sites[5::10])
        show("Berlin, every tenth site", "Hidden weeks", by_site(errors))
        show("The same, lorries", "Hidden weeks", by_site(errors, "commercial"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as blanks:
        main(Path(os.environ["NEARROAD_DATA"]) / "counts", Path(blanks))
