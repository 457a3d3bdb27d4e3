import numpy as np
import polars as pl
import pytest
from made import rows, value
from scipy.optimize import minimize
from scipy.stats import nbinom
from statsmodels.discrete.discrete_model import NegativeBinomial
from surveys import coefficients, statistics

import nearroad

RANDOM = np.random.default_rng(3)
FLOW, FLOW_2 = RANDOM.uniform(1000, 30_000, (2, 400)).round()
KM, YEARS, LIT = RANDOM.uniform(0.5, 2, 400), RANDOM.integers(1, 4, 400), RANDOM.integers(0, 2, 400)
COUNTS = RANDOM.poisson(KM * YEARS * 5e-4 * FLOW * np.exp(-FLOW / 20_000 - 0.3 * LIT) * RANDOM.gamma(3, 1 / 3, 400))


@pytest.fixture(scope="module")
def sites(new_study):
    study = new_study()
    columns = {"crashes": COUNTS, "flow": FLOW, "flow_2": FLOW_2, "length_km": KM, "years": YEARS, "lit": LIT}
    study.load("crashes", pl.DataFrame({"site_id": np.arange(400) // 2, "late": np.arange(400) % 2, **columns}))
    return study


@pytest.mark.parametrize(
    ("form", "option", "terms"),
    [
        ("power", {}, {"ln_flow": np.log(FLOW)}),
        ("log_quadratic", {}, {"ln_flow": np.log(FLOW), "ln_flow_squared": np.log(FLOW) ** 2}),
        ("product", {}, {"ln_flow": np.log(FLOW), "ln_flow_2": np.log(FLOW_2)}),
        ("peaked", {"k": 2}, {"flow": FLOW}),
    ],
)
def test_the_log_linear_forms_are_those_of_statsmodels(sites, form, option, terms):
    sites.fit("safety", "m", form=form, formula="lit", option=option)
    terms = {"intercept": np.ones(400), **terms, "lit": LIT}
    matrix = np.column_stack(list(terms.values()))
    scale = matrix.max(axis=0)
    model = NegativeBinomial(COUNTS, matrix / scale, exposure=KM * YEARS * FLOW ** option.get("k", 0))
    expected = model.fit(model.fit(maxiter=500, disp=False).params, method="newton", disp=False)
    for column, values in (("estimate", expected.params), ("std_error", expected.bse)):
        assert [coefficients(sites, "m", column)[term] for term in terms] == pytest.approx(
            values[:-1] / scale, rel=1e-4
        )
    assert value(sites, "SELECT aic FROM safety_forms WHERE model = 'm' AND chosen") == pytest.approx(expected.aic)


def test_the_polynomial_has_the_greatest_likelihood(sites):
    sites.fit("safety", "m", form="polynomial")

    def loss(point):
        mean = KM * YEARS * (point[0] * FLOW / 1e4 + point[1] * (FLOW / 1e4) ** 2)
        return -nbinom.logpmf(COUNTS, 1 / point[2], 1 / (1 + point[2] * mean)).sum()

    best = minimize(loss, [3, -0.5, 0.4], method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-9})
    assert coefficients(sites, "m") == pytest.approx(
        {"flow": best.x[0] / 1e4, "flow_squared": best.x[1] / 1e8}, rel=1e-4
    )
    assert rows(sites, "SELECT crashes_a_year, outside_range FROM expected_crashes('m', [1e6])") == [(0, True)]


@pytest.mark.parametrize("form", ["power", "log_quadratic", "polynomial", "peaked"])
@pytest.mark.parametrize("unit", ["km", "mile"])
def test_sql_applies_the_function_that_was_fitted(sites, form, unit):
    sites.fit("safety", "m", form=form, option={"length_unit": unit})
    [(flow, km, fitted)] = rows(sites, "SELECT flow, length_km, predicted / years FROM crash_predictions LIMIT 1")
    applied = value(sites, f"SELECT crashes_a_year FROM expected_crashes('m', [{flow}], length_km := {km})")
    assert applied == pytest.approx(fitted)


def test_the_peak_is_at_minus_k_over_beta(sites):
    sites.fit("safety", "m", form="peaked")
    peak = statistics(sites, "m")["peak_flow"]
    query = f"SELECT arg_max(flow, crashes_a_year) FROM expected_crashes('m', [{peak - 9}, {peak}, {peak + 9}])"
    assert value(sites, query) == pytest.approx(peak)


def test_cumulative_residuals_by_hand(sites):
    sites.fit("safety", "m")
    fitted = coefficients(sites, "m")
    residuals = COUNTS - KM * YEARS * np.exp(fitted["intercept"]) * FLOW ** fitted["ln_flow"]
    low = residuals[FLOW <= 9000]
    expected = (low.sum(), 2 * np.sqrt((low**2).sum() * (1 - (low**2).sum() / (residuals**2).sum())))
    query = "SELECT cumulative_residual, residual_limit FROM crash_residuals WHERE flow <= 9000 ORDER BY flow DESC"
    assert rows(sites, query)[0] == pytest.approx(expected)


def test_before_and_after_are_compared_at_equal_flow(sites):
    sites.fit("safety", "m", option={"after": "late = 1 AND site_id IN ('0', '1')"})
    fitted, found = coefficients(sites, "m"), statistics(sites, "m")
    predicted = (KM * YEARS * np.exp(fitted["intercept"]) * FLOW ** fitted["ln_flow"])[:4]
    ratio, weight = predicted[1::2] / predicted[::2], 1 / (1 + found["overdispersion"] * predicted[::2])
    before, after = weight * predicted[::2] + (1 - weight) * COUNTS[:4:2], COUNTS[1:4:2].sum()
    expected = ratio @ before
    index = after / expected / (1 + (ratio**2 * (1 - weight)) @ before / expected**2)
    assert found["observations"] == 398
    query = "SELECT sites, change, change_published, crash_ratio FROM safety_changes WHERE site_id IS NULL"
    assert rows(sites, query) == [pytest.approx((2, after - expected, after - ratio @ COUNTS[:4:2], index))]


def test_counts_that_vary_too_little_are_poisson(study):
    study.load(
        "crashes", pl.DataFrame({"site_id": range(8), "flow": [100, 200, 400, 800] * 2, "crashes": [1, 2, 4, 8] * 2})
    )
    study.fit("safety", "m")
    assert coefficients(study, "m") == pytest.approx({"intercept": np.log(0.01), "ln_flow": 1})
    assert statistics(study, "m")["overdispersion"] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"formula": "lit", "where": "lit = 0 OR crashes = 0"}, "does not converge"),
        ({"formula": "ln(flow)"}, r"ln\(flow\) follows from ln_flow"),
        ({"where": "crashes = 0"}, "No row has a crash"),
        ({"where": "site_id = '1'"}, "Too few rows"),
        ({"form": "powr"}, "Did you mean power"),
        ({"option": {"after": "late = 7"}}, "No row meets"),
    ],
)
def test_a_fit_that_cannot_be_made_is_refused(sites, options, message):
    with pytest.raises(nearroad.Error, match=message):
        sites.fit("safety", "refused", **options)
