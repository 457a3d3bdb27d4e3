import numpy as np
import pytest

from nearroad.udfs import fuel


def test_the_published_cars_at_60_km_h():
    assert fuel.vincent_fuel_ml_km(60, 170, -4.55, 0.049) == pytest.approx(73.4)
    assert fuel.post_fuel_ml_km(60, 15.9, 2520, 0.00792) == pytest.approx(86.412)


def test_the_urban_forms_by_hand():
    assert fuel.elemental_fuel_ml_km(30, 90, 0.5) == pytest.approx(90 + 0.5 * 120)
    assert fuel.akcelik_fuel_ml(2, 30, 3, 80, 0.5, 10) == pytest.approx(160 + 15 + 30)
    assert fuel.watson_fuel_ml_km(30, 0.5, 10, 1500, 0.2, 80) == pytest.approx(10 + 50 + 6 + 40)


def test_kinetic_energy_is_in_metres_and_seconds():
    assert fuel.positive_kinetic_energy_m_s2([36, 72], [72, 36], 0.5) == pytest.approx([(20**2 - 10**2) / 500, 0])


def test_braking_costs_the_same_as_cruising():
    assert fuel.instantaneous_fuel_ml_s(10, [-2, 0, 2], 1, 2, 3, 4, 5) == pytest.approx([3021, 3021, 3021 + 80 + 200])


def test_standing_still_has_no_fuel_by_distance():
    assert np.isnan([fuel.elemental_fuel_ml_km(0, 1, 1), fuel.post_fuel_ml_km(0, 1, 1, 1)]).all()
