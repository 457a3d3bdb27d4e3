import numpy as np
import polars as pl
import pytest
import statsmodels.formula.api as smf
import surveys
from made import rows, value
from scipy.stats import kstest, lognorm, zscore
from surveys import coefficients, dropped, statistics

import nearroad

TRIPS = surveys.trips().join(surveys.zones(), on="zone_id")


@pytest.fixture(scope="module")
def survey(new_study):
    study = new_study()
    spoilt = pl.when(pl.col("age") == 40).then(pl.lit("refused")).otherwise(pl.col("age").cast(str))
    study.load("trips", surveys.trips().with_columns(months=pl.col("age") * 12, spoilt=spoilt, gap=pl.col("age") - 30))
    study.load("zones", surveys.zones())
    return study


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("purpose * period + ln(area)", "purpose * period + np.log(area)"),
        ("purpose:period + intrazonal + intrazonal:purpose:period", "purpose:period * intrazonal"),
        ("intrazonal * (home_based + Area) + age^2", "intrazonal * (home_based + area) + I(age ** 2)"),
        ("purpose:age + factor(zone_id)", "purpose:age + zone_id"),
        ("period[am_peak, pm_peak]:purpose[not work]", "I((period != 'evening') & (purpose != 'work'))"),
    ],
)
def test_a_weighted_fit_is_that_of_statsmodels(survey, ours, theirs):
    survey.fit("durations", "m", formula=ours, option={"weight": "size"})
    frame = TRIPS.to_pandas()
    expected = smf.wls(f"np.log(duration_min) ~ {theirs}", frame, weights=frame["size"] / frame["size"].mean()).fit()
    found = statistics(survey, "m")
    assert len(coefficients(survey, "m")) == expected.df_model + 1
    assert (found["sigma"] ** 2, found["r_squared"], found["f_statistic"], found["f_p_value"]) == pytest.approx(
        (expected.scale, expected.rsquared, expected.fvalue, expected.f_pvalue), rel=1e-6
    )
    assert found["lilliefors"] == pytest.approx(kstest(zscore(expected.resid, ddof=1), "norm").statistic)
    assert found["sigma"] * 0.98 < found["held_out_rmse_ln"] < found["sigma"] * 1.1


def test_a_base_level_and_robust_errors(survey):
    survey.fit("durations", "m", formula="purpose(base='school')", option={"errors": "robust"})
    expected = smf.ols("np.log(duration_min) ~ purpose", TRIPS.to_pandas()).fit(cov_type="HC1")
    names = ["intercept", "purpose[shopping]", "purpose[work]"]
    assert coefficients(survey, "m") == pytest.approx(dict(zip(names, expected.params, strict=True)))
    assert coefficients(survey, "m", "std_error") == pytest.approx(dict(zip(names, expected.bse, strict=True)))


def test_the_region_is_the_mixture_of_its_trips(survey):
    survey.fit("durations", "m", formula="purpose + intrazonal * ln(area)")
    expected = smf.ols("np.log(duration_min) ~ purpose + intrazonal * np.log(area)", TRIPS.to_pandas()).fit()
    below = [lognorm.cdf(edge, expected.scale**0.5, scale=np.exp(expected.fittedvalues)).mean() for edge in (5, 25)]
    found = survey.sql("FROM trip_bins('m', edges_min := [5, 25])").pl()
    assert found["share_of_trips"].to_list() == pytest.approx(np.diff([0, *below, 1]))
    assert found["share_of_vmt"].is_null().all()
    assert rows(survey, "SELECT DISTINCT zone_id FROM trip_distributions('m') WHERE outside_range") == [("E",)]


def test_net_performance_by_hand(survey):
    survey.fit("durations", "m", formula="1")
    logs, edges = np.log(TRIPS["duration_min"].to_numpy()), [0, 10, 20, 30, 40, 50, np.inf]
    speeds, default = (
        np.array([18.96, 20.8, 26.4, 29.14, 33.6, 45.3]),
        np.array([6.7, 18.5, 16.8, 13.2, 8.3, 36.5]) / 100,
    )
    miles = speeds * np.diff(lognorm.cdf(edges, logs.std(ddof=1), scale=np.exp(logs.mean() + logs.var(ddof=1))))
    errors = np.zeros(2)
    for _, group in TRIPS.group_by("home_based", "purpose", "period"):
        observed = speeds * np.histogram(group["duration_min"], edges, weights=group["duration_min"])[0]
        errors += [np.sum((shares - observed / observed.sum()) ** 2) for shares in (default, miles / miles.sum())]
    assert statistics(survey, "m")["net_performance"] == pytest.approx(errors[0] / errors[1])


def test_other_columns_keep_each_classs_mean_and_spread(survey):
    survey.fit("durations", "m", formula="age")
    fitted, ages = coefficients(survey, "m"), TRIPS.filter(home_based=True, purpose="work", period="evening")["age"]
    [(mu, sigma)] = rows(
        survey,
        """SELECT mu_interzonal, sigma FROM trip_distributions('m')
        WHERE zone_id = 'E' AND home_based AND purpose = 'work' AND period = 'evening'""",
    )
    assert mu == pytest.approx(fitted["intercept"] + fitted["age"] * ages.mean())
    assert sigma**2 == pytest.approx(statistics(survey, "m")["sigma"] ** 2 + fitted["age"] ** 2 * ages.var(ddof=0))


def test_dropped_rows_are_counted(survey):
    survey.fit("durations", "m", formula="ln(gap)", where="purpose = 'work'")
    assert dropped(survey, "m") == {
        "--where is not met": TRIPS.filter(pl.col("purpose") != "work").height,
        "ln(gap) has no value": TRIPS.filter(pl.col("age") <= 30, purpose="work").height,
    }


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"formula": "age + months"}, "collinear: months follows from age"),
        ({"formula": "purpos"}, "Did you mean purpose"),
        ({"formula": "purpose(base=golf)"}, 'no purpose level "golf"'),
        ({"formula": "purpose", "where": "purpose = 'work'"}, 'purpose is "work" in every row'),
        ({"formula": "purpose * period", "where": "purpose <> 'school' OR period <> 'am_peak'"}, "zero in every row"),
        ({"formula": "age", "where": "duration_min > 1000"}, "Too few rows"),
        ({"formula": "spoilt"}, "spoilt is not all numbers: it has refused"),
        ({"formula": "spoilt", "where": "age <> 40"}, "text in rows outside the fit"),
        ({"formula": "start_min"}, "start_min is empty in every row"),
        ({"formula": "print('x')"}, 'no function "print"'),
        ({"formula": "age - 1"}, 'has "-" where'),
        ({"formula": "(age +"}, "ends where a column"),
        ({"formula": "age ~ purpose"}, "what is fitted is always"),
        ({"where": "agee > 1"}, "Did you mean age"),
        ({"option": {"wieght": "size"}}, "Did you mean weight"),
    ],
)
def test_a_fit_that_cannot_be_made_is_refused(survey, options, message):
    with pytest.raises(nearroad.Error, match=message):
        survey.fit("durations", "refused", **options)
    assert not value(survey, "SELECT count(*) FROM models WHERE model = 'refused'")


def test_a_published_name_is_not_taken(survey):
    with pytest.raises(nearroad.Error, match="published model"):
        survey.fit("durations", "dallas_fort_worth")


def test_codes_for_no_answer_and_levels_written_two_ways_are_noted(study, caplog):
    study.load("trips", pl.DataFrame({"duration_min": [5, 9, 14, 22, 31, 999], "mode": ["car", "Car", "bus"] * 2}))
    study.fit("durations", "m", formula="mode")
    assert 'both "Car" and "car"' in caplog.text
    assert "over 12 hours: 1." in caplog.text
