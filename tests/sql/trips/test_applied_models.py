import numpy as np
import polars as pl
import pytest
import surveys
from made import rows, value
from scipy.special import ndtr

from nearroad.udfs import trips

DALLAS = "'dallas_fort_worth'"
SPEEDS = np.array([18.96, 20.8, 26.4, 29.14, 33.6, 45.3])


@pytest.fixture(scope="module")
def commutes(new_study):
    """The published model has mu 3.162 for zone 1's trips, which all leave it, and 2.385 for half of zone 2's."""
    study = new_study()
    table = pl.DataFrame({"zone_id": [1, 2, 2], "to_zone_id": [2, 1, 2], "trips": [100, 300, 300]})
    study.load("trip_table", table, set={"purpose": "HBW", "period": "AM peak"})
    return study


def test_the_normal_tail_is_scipys(commutes):
    found = commutes.sql(
        "SELECT z, _normal_tail(z) AS tail FROM (SELECT range / 100 AS z FROM range(-3700, 3700))"
    ).pl()
    assert found["tail"].to_numpy() == pytest.approx(ndtr(-found["z"].abs().to_numpy()), rel=1e-12, abs=0)


def test_the_worked_shares_of_vmt_and_running_modes(commutes):
    bins = commutes.sql(f"FROM trip_bins({DALLAS}, per := ['zone']) WHERE zone_id = '1' ORDER BY bin").pl()
    exact = [0.016090, 0.082286, 0.127874, 0.124673, 0.114674, 0.534403]
    published = [0.015983, 0.083950, 0.132037, 0.129163, 0.118966, 0.519900]
    assert bins["share_of_vmt"].to_list() == pytest.approx(exact, abs=1e-6)
    assert bins["share_of_vmt_published"].to_list() == pytest.approx(published, abs=1e-6)
    assert bins["outside_range"].all()  # the zones have no attributes
    modes = f"SELECT mean_min, transient, transient_published FROM running_modes({DALLAS}, ['zone']) ORDER BY zone_id"
    assert rows(commutes, modes)[0] == pytest.approx((31.3827, 0.262141, 0.327308), rel=3e-6)
    losses = f"SELECT mean_rate FROM running_losses({DALLAS}, [1, 2, 3, 4, 5, 6], per := ['zone']) ORDER BY zone_id"
    assert rows(commutes, losses)[0][0] == pytest.approx(np.arange(1, 7) @ exact, abs=1e-5)


def test_exact_shares_mix_by_vmt_and_published_ones_by_trips(commutes):
    edges, counts, mu = np.array([0, 10, 20, 30, 40, 50, np.inf]), np.array([400, 300]), np.array([3.162, 2.385])
    given = (mu[:, None], 0.754, edges[:-1], edges[1:])
    shares = trips.lognormal_bin_fraction(*given)
    miles, geometric = (
        shares * mean(*given) * SPEEDS / 60 for mean in (trips.lognormal_bin_mean, trips.lognormal_bin_mean_published)
    )
    bins = commutes.sql(f"FROM trip_bins({DALLAS}) ORDER BY bin").pl()
    assert bins["vmt"].to_list() == pytest.approx(counts @ miles, rel=1e-11)
    eq_8 = counts / 700 @ (geometric / geometric.sum(axis=1, keepdims=True))
    assert bins["share_of_vmt_published"].to_list() == pytest.approx(eq_8, rel=1e-11)
    transient = np.average(trips.transient_fraction(mu, 0.754), weights=counts * np.exp(mu))
    published = counts / 700 @ trips.transient_fraction_published(mu, 0.754)
    modes = rows(commutes, f"SELECT transient, transient_published FROM running_modes({DALLAS})")
    assert modes == [pytest.approx((transient, published), rel=1e-11)]
    grams = value(commutes, f"SELECT emission_g FROM running_losses({DALLAS}, [0, 0, 0, 0, 0, 2], unit := 'g_trip')")
    assert grams == pytest.approx(2 * counts @ shares[:, 5])
    mean = trips.lognormal_mean(2.385, 0.754)
    local = rows(commutes, f"SELECT variance_min2, vmt FROM local_vmt({DALLAS}, speed_mph := 15)")
    assert local == [pytest.approx((trips.lognormal_variance(2.385, 0.754), 300 * mean / 4))]


def test_the_published_splits_are_whole(commutes):
    sums = value(
        commutes, "SELECT list(s) FROM (SELECT sum(share) AS s FROM published_trip_splits GROUP BY broad_purpose)"
    )
    assert sums == pytest.approx([1, 1, 1], abs=3e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("trip_bins('dalas')", "no durations model"),
        (f"trip_bins({DALLAS}, per := ['zones'])", 'no grouping "zones"'),
        (f"trip_bins({DALLAS}, edges_min := [20, 10])", "rising minutes"),
        (f"trip_bins({DALLAS}, edges_min := [10], speeds_mph := [20])", "each of the 2 bins"),
        (f"running_losses({DALLAS}, [1, 2])", "each of the 6 bins"),
    ],
)
def test_a_wrong_argument_is_refused(commutes, call, message):
    with pytest.raises(Exception, match=message):
        rows(commutes, f"FROM {call}")


def test_table_3_by_hand_and_broad_purposes(study):
    uses = {f"{use}_acres": 100 for use in ("area", "office", "manufacturing", "retail", "institutional")}
    people = {"service_employment": 1000, "household_density": 10, "median_income": 40_000, "airport": "yes"}
    study.load("zones", pl.DataFrame({"zone_id": ["Z"], **uses, **people}))
    zone = 0.001243 + 0.2363 + 0.06917 - 0.2266 - 0.102 + 0.02544 - 0.01612 - 0.10304 + 0.05342
    query = f"""SELECT mu_interzonal, mu_intrazonal FROM trip_distributions({DALLAS})
        WHERE zone_id = 'Z' AND NOT home_based AND NOT outside_range AND purpose = ? AND period = ?"""
    shopping = 2.504 - 0.299 + 0.445 - 0.155 + zone
    assert rows(study, query, "shopping", "pm_peak") == [pytest.approx((shopping, shopping - 0.777 - 0.189 + 0.158))]
    assert rows(study, query, "personal_business", "evening")[0][0] == pytest.approx(2.504 - 0.215 + zone)

    table = pl.DataFrame({"zone_id": "Z", "purpose": ["HBW"], "trips": 5000, "intrazonal_trips": 1000})
    study.load("trip_table", table)
    by_period = dict(rows(study, f"SELECT period, intrazonal_trips FROM local_vmt({DALLAS}, per := ['period'])"))
    assert (by_period["am_peak"], sum(by_period.values())) == pytest.approx((349.7, 1000))
    study.load("trip_table", table.with_columns(zone_id=pl.lit("Y")))
    with pytest.raises(Exception, match="zone Y"):
        rows(study, f"FROM local_vmt({DALLAS})")


def test_a_fitted_model_splits_a_trip_table_as_its_survey_is(study, tmp_path):
    study.load("trips", surveys.trips())
    study.fit("durations", "<b>m'")
    table = pl.DataFrame({"zone_id": "Q", "purpose": ["HBO"], "period": "peak", "trips": 900, "intrazonal_trips": 100})
    study.load("trip_table", table)
    chosen = surveys.trips().filter(pl.col("purpose") != "work", pl.col("period") != "evening", home_based=True)
    expected = {purpose: 100 * count / chosen.height for purpose, count in chosen["purpose"].value_counts().rows()}
    found = rows(study, "SELECT purpose, intrazonal_trips FROM local_vmt('<b>m''', per := ['purpose'])")
    assert dict(found) == pytest.approx(expected)

    study.load("trip_table", table.with_columns(purpose=pl.lit("freight")))
    with pytest.raises(Exception, match="purpose freight"):
        rows(study, "FROM trip_bins('<b>m''')")
    page = study.report("trips", tmp_path / "page.html").read_text()
    assert "purpose freight" in page
    assert "<b>m" not in page
