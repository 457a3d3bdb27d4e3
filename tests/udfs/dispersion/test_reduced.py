import numpy as np
import pytest

from nearroad.udfs import reduced_form_co_ppm, reduced_form_ug_m3, wind_angle_deg


@pytest.mark.parametrize(
    ("arguments", "ppm"),
    [
        ((10_000, 30, 180, 4, 10_000), 0.116670),
        ((10_000, 100, 180, 4, 10_000), 0.0458627),
        ((10_000, 300, 180, 4, 10_000), 0.0187748),
        ((10_000, 60, 100, 2, 10_000), 0.151858),
        ((10_000, 15, 80, 4, 10_000), 0.0172764),
        ((50_000, 50, 247.5, 3, 5_000), 0.759099),
    ],
)
def test_eq_11_gives_the_worked_values(arguments, ppm):
    assert reduced_form_co_ppm(*arguments) == pytest.approx(ppm, rel=1e-5)
    assert reduced_form_ug_m3(*arguments) == pytest.approx(1184 * ppm, rel=1e-5)


def test_a_west_wind_puts_an_eastern_receptor_downwind():
    assert wind_angle_deg([270, 10], [90, 20]).tolist() == [180, 350]


@pytest.mark.parametrize(("tie", "row"), [(85, 90), (275, 90), (175, 180), (-85, 90), (84.9, 80)])
def test_a_tie_goes_to_the_row_nearer_180(tie, row):
    assert reduced_form_co_ppm(1, 20, tie, 2, 1) == reduced_form_co_ppm(1, 20, row, 2, 1)


def test_a_receptor_nearer_than_the_fit_is_taken_at_15_m():
    assert reduced_form_co_ppm(10_000, 0, 80, 4, 10_000) == pytest.approx(0.0172764, rel=1e-5)


def test_a_calm_hour_or_one_without_a_direction_has_no_value():
    assert np.isnan(reduced_form_co_ppm(1, 30, [180, np.nan], [0.49, 3], 1)).all()
