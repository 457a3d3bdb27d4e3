import made
import polars as pl
import pytest
from made import rows

PEAKS = {"F1": 7, "F2": 8, "L": 12, "untyped": 17}


@pytest.fixture(scope="module")
def typed(new_study):
    """Each site has all its traffic in one hour. Only F1 counts trucks, and `short` has no usable year."""
    sites = [made.counts(name, lambda time, peak=peak: 100 * (time.hour == peak)) for name, peak in PEAKS.items()]
    counts = pl.concat([*sites, made.counts("short", lambda _: 9, days=20)])
    kinds = {"F1": "urban_freeway", "F2": "urban_freeway", "L": "urban_local", "short": "rural_local"}
    with new_study("UTC", holidays="none") as study:
        study.load("counts", counts.with_columns(commercial=pl.when(site_id="F1").then(pl.col("volume") / 10)))
        study.load("sites", pl.DataFrame({"site_id": list(kinds), "road_type": list(kinds.values())}))
        yield study


def test_a_road_type_takes_its_own_sites_or_else_the_region(typed):
    day = typed.sql("FROM road_type_allocation('2030-03-05', '2030-03-05') ORDER BY hour_utc").pl()
    assert len(day) == 6 * 3 * 24

    def profile(road_type, group):
        own = day.filter(pl.col("share_of_aadt") > 0, road_type=road_type, vehicle_group=group)
        shares = dict(zip(own["local_time"].dt.hour(), own["share_of_aadt"].round(9), strict=True))
        return *set(own["served_by"]), shares

    assert profile("urban_freeway", "total") == ("road_type", {7: 0.5, 8: 0.5})
    assert profile("urban_local", "total") == ("road_type", {12: 1})
    assert profile("urban_local", "commercial") == ("regional", {7: 1})
    assert profile("rural_local", "total") == ("regional", dict.fromkeys(PEAKS.values(), 0.25))


def test_the_factors_sum_to_12_7_and_1_and_count_their_sites(typed):
    query = """SELECT level, road_type, any_value(sites), sum(factor) FROM road_type_factors
        WHERE vehicle_group = 'total' AND day_name IS DISTINCT FROM 'holiday' GROUP BY level, road_type, day_type"""
    found = rows(typed, query)
    assert len(found) == 6 * 6
    for level, road_type, sites, total in found:
        assert total == pytest.approx({"month": 12, "day": 7, "hour": 1}[level])
        assert sites == {"urban_freeway": 2, "urban_local": 1}.get(road_type, 4)


def test_without_a_usable_year_there_are_none(study):
    assert not rows(study, "FROM road_type_allocation('2030-03-05', '2030-03-05')")
