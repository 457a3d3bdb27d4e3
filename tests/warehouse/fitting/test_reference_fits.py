"""The reference fits of the real surveys, crashes and drive cycles, which statsmodels and numpy gave."""

import numpy as np
import polars as pl
import pytest
from made import rows, value
from surveys import coefficients, dropped, statistics

PUGET_SOUND = {
    "intercept": (2.854076, 0.078921),
    "home_based": (-0.020193, 0.033995),
    "purpose[school]": (0.049821, 0.122886),
    "purpose[shopping]": (-0.511349, 0.041736),
    "purpose[social_recreation]": (-0.281650, 0.046550),
    "purpose[personal_business]": (-0.436382, 0.050610),
    "purpose[other]": (-0.453832, 0.051012),
    "period[morning]": (0.155069, 0.082494),
    "period[am_peak]": (0.079038, 0.055257),
    "period[am_offpeak]": (-0.004050, 0.052474),
    "period[pm_offpeak]": (0.052645, 0.050059),
    "period[pm_peak]": (0.257764, 0.051185),
    "intrazonal": (-0.873176, 0.087865),
    "ln(area_acres)": (0.033788, 0.012896),
}
NATIONAL = {
    "intercept": (2.705837, 0.013074),
    "destination_purpose[home]": (-0.145573, 0.011158),
    "destination_purpose[school]": (-0.191922, 0.015820),
    "destination_purpose[medical]": (0.078463, 0.021949),
    "destination_purpose[shopping]": (-0.445911, 0.011804),
    "destination_purpose[social]": (-0.076402, 0.012973),
    "destination_purpose[personal]": (-0.245054, 0.018092),
    "destination_purpose[escort]": (-0.301436, 0.014897),
    "destination_purpose[meal]": (-0.353184, 0.014494),
    "destination_purpose[other]": (0.129480, 0.046639),
    "period[morning]": (0.341926, 0.020334),
    "period[am_peak]": (0.036211, 0.012433),
    "period[am_offpeak]": (-0.021928, 0.010763),
    "period[pm_offpeak]": (-0.004568, 0.009744),
    "period[pm_peak]": (0.067187, 0.010442),
}


@pytest.fixture(scope="module")
def real(new_study, data):
    study, folder = new_study(), data / "impacts"
    starts = {"start_min": "depart_min", "period": "NULL"}
    study.load("trips", folder / "psrc_2017_trips.csv", column={"zone_id": "production_zone", **starts})
    study.load("trips", folder / "nhts_2009_california_trips.csv", column=starts, set={"dataset": "nhts"})
    study.load("zones", folder / "psrc_2017_zones.csv", column={"zone_id": "zone"})
    crashes = {"site_id": "ID", "crashes": "Total_crashes", "flow": "AADT", "length_mile": "Length"}
    study.load("crashes", folder / "washington_roads.csv", column=crashes)
    camry = {"cycle_id": "test_id", "second": "time_s", "fuel_ml_s": "fuel_ml_per_s"}
    study.load("cycles", folder / "camry_dynamometer.csv", column=camry)
    for name in ("udds", "hwfet", "us06"):
        schedule = {"second": "time_s", "speed_m_s": "speed_mps"}
        study.load("cycles", folder / f"{name}.csv", column=schedule, set={"cycle_id": name})
    return study


def assert_fit(study, expected, figures, counts, shares):
    for at, column in enumerate(("estimate", "std_error")):
        assert coefficients(study, "m", column) == pytest.approx({k: v[at] for k, v in expected.items()}, abs=1e-6)
    assert {name: statistics(study, "m")[name] for name in figures} == pytest.approx(figures, rel=3e-5)
    surveyed = study.sql("FROM survey_bins('m') ORDER BY bin").pl()
    assert surveyed["records"].to_list() == counts
    assert surveyed["share_of_trips"].to_list() == pytest.approx(shares, abs=5e-5)


def test_puget_sound(real, caplog):
    formula = "home_based + purpose + period + intrazonal + ln(area_acres)"
    real.fit("durations", "m", formula=formula, where="mode = 'drive_alone'")
    figures = {"observations": 1924, "sigma": 0.645587, "r_squared": 0.182433, "mean_duration_min": 21.024}
    shares = [0.3446, 0.3009, 0.1949, 0.0733, 0.0411, 0.0452]
    assert_fit(real, PUGET_SOUND, figures, [663, 579, 375, 141, 79, 87], shares)
    assert dropped(real, "m")["duration_min is not above zero"] == 4
    assert value(real, "SELECT intrazonal_trips FROM local_vmt('m')") == 57
    assert "47.9% lie on a bin's edge" in caplog.text


def test_the_national_survey(real, caplog):
    formula = "ln(duration_min) ~ destination_purpose (base work) + period (base evening)"
    real.fit("durations", "m", formula=formula, where="dataset = 'nhts'")
    figures = {"observations": 90_048, "sigma": 0.860855, "r_squared": 0.038218, "mean_duration_min": 18.598}
    shares = [0.4557, 0.3020, 0.1319, 0.0372, 0.0284, 0.0449]
    assert_fit(real, NATIONAL, figures, [41_034, 27_194, 11_873, 3_351, 2_553, 4_043], shares)
    assert sum(dropped(real, "m").values()) == 5316 + 90_360 - 90_048
    assert "31.9% lie on a bin's edge" in caplog.text


def test_washington(real):
    real.fit("safety", "wa")
    assert coefficients(real, "wa") == pytest.approx({"intercept": -9.382532, "ln_flow": 1.164645}, abs=2e-6)
    assert coefficients(real, "wa", "std_error") == pytest.approx(
        {"intercept": 0.451947, "ln_flow": 0.052522}, rel=2e-5
    )
    expected = {"overdispersion": 0.459719, "overdispersion_std_error": 0.098053, "log_likelihood": -1104.3714}
    assert {name: statistics(real, "wa")[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    sites = (
        "SELECT years, crashes, predicted, model_weight, expected FROM site_safety WHERE model = 'wa' AND site_id = ?"
    )
    assert rows(real, sites, "1")[0] == pytest.approx((3, 1, 3.769147, 0.365932, 2.013320), rel=1e-5)
    assert rows(real, sites, "194")[0] == pytest.approx((3, 17, 7.327048, 0.228918, 14.785690), rel=1e-5)
    assert rows(real, sites, "507")[0] == pytest.approx((2, 15, 7.366094, 0.227981, 13.259615), rel=1e-5)
    totals = rows(real, "SELECT sum(predicted), sum(expected) FROM site_safety WHERE model = 'wa'")[0]
    assert totals == pytest.approx((710.4306, 687.3262), abs=1e-3)
    worst = rows(
        real, "SELECT site_id, round(excess, 4) FROM site_safety WHERE model = 'wa' ORDER BY excess_rank LIMIT 3"
    )
    assert worst == [("194", 7.4586), ("312", 7.4427), ("507", 5.8935)]


def test_the_standard_cycles(real):
    assert rows(
        real,
        """SELECT round(distance_km, 4), duration_s, stops, round(pke_m_s2, 4), round(mean_speed_km_h, 2),
            round(top_speed_km_h, 2), stopped_s FROM cycle_statistics WHERE fuel_ml IS NULL ORDER BY cycle_id""",
    ) == [
        (16.5068, 765, 1, 0.1411, 77.68, 96.40, 6),
        (11.9904, 1369, 17, 0.3500, 31.53, 91.25, 259),
        (12.8876, 600, 5, 0.4208, 77.33, 129.23, 45),
    ]


def test_the_camrys_totals(real):
    assert rows(
        real,
        """SELECT round(distance_km, 4), round(fuel_ml / 1000, 4), round(fuel_l_100km, 3), parked_s > 0
        FROM cycle_statistics WHERE fuel_ml IS NOT NULL ORDER BY cycle_id""",
    ) == [
        (24.0303, 1.5464, 6.435, True),
        (12.0424, 0.7328, 6.085, False),
        (33.0152, 1.3695, 4.148, False),
        (25.8117, 1.8037, 6.988, False),
    ]


def test_each_of_the_camrys_tests_is_scored_by_a_fit_to_the_other_three(real, data):
    real.fit("fuel", "camry")
    seconds = (
        pl.read_csv(data / "impacts" / "camry_dynamometer.csv")
        .with_columns(v=pl.col("speed_mph") * 1.609344)
        .with_columns(a=pl.col("v").diff().over("test_id").clip(0))
        .drop_nulls()
        .filter((pl.col("test_id") != 61811011) | ~pl.col("time_s").is_between(1377, 1972))
    )
    v, a, fuel, tests = (seconds[name].to_numpy() for name in ("v", "a", "fuel_ml_per_s", "test_id"))
    terms = np.column_stack([v**0, v, v**3, a * v, a * a * v])
    scores = "SELECT total_error, rmse FROM fuel_performance WHERE evaluation = 'held_out' AND cycle_id = ?"
    for test, in_the_manual in zip(np.unique(tests), (-0.018, 0.068, -0.098, 0.073), strict=True):
        own = tests == test
        predicted = terms[own] @ np.linalg.lstsq(terms[~own], fuel[~own])[0]
        expected = (predicted.sum() / fuel[own].sum() - 1, np.sqrt(np.mean((predicted - fuel[own]) ** 2)))
        assert rows(real, scores, str(test))[0] == pytest.approx(expected, abs=5e-4)
        assert round(expected[0], 3) == in_the_manual
