"""The baseline: site and regional factors and their fitted scores, as an analyst would write them in pandas.

python benchmarks/factors_in_pandas.py COUNTS.parquet CALENDAR.parquet SCORES.parquet
"""

import sys

import pandas as pd

SITE_YEAR = ["site_id", "year"]


def usable_days(hours: pd.DataFrame, calendar: pd.DataFrame) -> pd.DataFrame:
    days = hours.groupby(["site_id", "day"])["volume"].agg(day_volume="sum", hours="size").reset_index()
    days = days.merge(calendar, on="day")
    days = days[days["hours"] >= days["clock_hours"].clip(upper=24)]
    days = days.assign(year=days["day"].dt.year, month=days["day"].dt.month)
    years = days.groupby(SITE_YEAR)["day_volume"]
    days = days.assign(aadt=years.transform("mean"), complete_days=years.transform("size"))
    days = days[days["complete_days"] >= 0.8 * (365 + days["day"].dt.is_leap_year)]
    return days.assign(month_mean=days.groupby([*SITE_YEAR, "month"])["day_volume"].transform("mean"))


def pooled(rows: pd.DataFrame, ratio: pd.Series, cell: list[str]) -> pd.Series:
    """Each site's mean over its years."""
    by_year = rows.assign(factor=ratio).groupby([*SITE_YEAR, *cell])["factor"].mean()
    return by_year.groupby(["site_id", *cell]).mean()


def site_factors(hours: pd.DataFrame, days: pd.DataFrame) -> dict[str, pd.Series]:
    typical = days[days["typical"]]
    in_days = hours.merge(typical[["site_id", "day", "day_type", "day_volume"]], on=["site_id", "day"])
    monthly = pooled(days, days["day_volume"] / days["aadt"], ["month"])
    daily = pooled(typical, typical["day_volume"] / typical["month_mean"], ["day_name"])
    hourly = pooled(in_days, in_days["volume"] / in_days["day_volume"], ["day_type", "hour"])
    return {
        "monthly": monthly / monthly.groupby("site_id").transform("mean"),
        "daily": daily.div(daily.drop("holiday", level="day_name").groupby("site_id").mean(), level="site_id"),
        "hourly": hourly / hourly.groupby(["site_id", "day_type"]).transform("sum"),
    }


def scores(hours: pd.DataFrame, factors: dict[str, pd.Series]) -> pd.DataFrame:
    for name, factor in factors.items():
        hours = hours.join(factor.rename(name), on=factor.index.names)
    hours["predicted"] = hours["aadt"] * hours["monthly"] * hours["daily"] * hours["hourly"]
    hours["error"] = (hours["predicted"] - hours["volume"]).abs() / hours["volume"].where(hours["volume"] > 0)
    hours["near"] = (hours["error"] <= 0.25).astype(float).where(hours["error"].notna())
    tables = []
    for keys in (["site_id", "day_type"], ["site_id"]):
        groups = hours.groupby(keys)
        table = groups.agg(hours=("volume", "size"), mrab=("error", "median"), within_25=("near", "mean"))
        table["correlation"] = groups[["predicted", "volume"]].corr()["volume"].xs("predicted", level=-1)
        tables.append(table.reset_index())
    return pd.concat(tables).fillna({"day_type": "all"})


def main(counts_path: str, calendar_path: str, output: str) -> None:
    hours, calendar = pd.read_parquet(counts_path), pd.read_parquet(calendar_path)
    time = hours.pop("time").dt
    hours = hours.assign(day=time.normalize(), year=time.year, month=time.month, hour=time.hour)
    days = usable_days(hours, calendar)
    site = site_factors(hours, days)
    regional = {name: factor.groupby(factor.index.names[1:]).mean() for name, factor in site.items()}
    hours = hours.merge(days.groupby(SITE_YEAR)["aadt"].first(), on=SITE_YEAR)
    hours = hours.merge(calendar[["day", "day_type", "day_name"]], on="day")
    sets = {"site": site, "regional": regional}
    pd.concat(scores(hours, factors).assign(factor_set=name) for name, factors in sets.items()).to_parquet(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
