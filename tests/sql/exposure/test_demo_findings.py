"""The demo shows what Batterman, Zhang and Kononowech (2010) found."""

import pytest
from made import rows

import nearroad


@pytest.fixture(scope="module")
def study(demo):
    with nearroad.connect(demo / "demo.duckdb", read_only=True) as opened:
        yield opened


def test_days_on_opposite_sides_of_the_freeway_correlate_negatively(study):
    query = (
        "SELECT receptor_id, correlation FROM receptor_correlations('detroit', 'grid_50_400') WHERE pollutant = 'NOx'"
    )
    found = dict(rows(study, query))
    assert found["grid_-75_400"] < -0.25
    assert found["grid_100_400"] > 0.95


def test_concentrations_fall_steeply_within_100_m(study):
    query = "SELECT from_m, share_of_nearest FROM distance_decay('detroit') WHERE pollutant = 'PM2.5' ORDER BY ALL"
    found = dict(rows(study, query))
    assert found[50] < 0.5
    assert found[100] < 0.33
    assert list(found.values()) == sorted(found.values(), reverse=True)
