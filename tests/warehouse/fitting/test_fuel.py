import numpy as np
import polars as pl
import pytest
from made import rows, value
from surveys import coefficients

import nearroad
from nearroad.udfs import fuel

TRUE = {"k1": 0.3, "k2": 0.004, "k3": 6e-7, "k4": 0.01, "k5": 0.0004}


@pytest.fixture(scope="module")
def car(new_study):
    study, random, frames = new_study(), np.random.default_rng(2), []
    for name in "abc":
        speed = [0]
        for top in random.uniform(15, 100, 8):
            rising = np.linspace(0, top, random.integers(8, 40))
            speed += [*[0] * random.integers(2, 50), *rising, *[top] * random.integers(8, 30), *rising[::-1]]
        flow = fuel.instantaneous_fuel_ml_s(speed, np.diff(speed, prepend=0), **TRUE)
        frames.append(
            pl.DataFrame(
                {"cycle_id": name, "second": range(len(flow)), "speed_km_h": np.array(speed), "fuel_ml_s": flow}
            )
        )
    study.load("cycles", pl.concat(frames))
    return study


def test_the_instantaneous_form_finds_the_car_that_made_the_data(car):
    car.fit("fuel", "m")
    assert coefficients(car, "m") == pytest.approx(TRUE)
    assert value(car, "SELECT max(abs(total_error)) FROM fuel_performance WHERE model = 'm'") < 1e-9
    assert value(car, "SELECT max(abs(predicted_ml / measured_ml - 1)) FROM cycle_fuel('m')") < 1e-9


def test_at_steady_speeds_that_car_is_posts_form(car):
    car.fit("fuel", "m", form="post")
    assert coefficients(car, "m") == pytest.approx({"b1": 3600 * 0.004, "b2": 3600 * 0.3, "b3": 3600 * 6e-7})


@pytest.mark.parametrize(
    ("form", "equation"),
    [
        ("elemental", lambda k: fuel.elemental_fuel_ml_km(40, **k)),
        ("akcelik", lambda k: fuel.akcelik_fuel_ml(1, 20, 1.5, **k)),
        ("watson", lambda k: fuel.watson_fuel_ml_km(40, 0.3, **k)),
        ("vincent", lambda k: fuel.vincent_fuel_ml_km(40, **k)),
        ("post", lambda k: fuel.post_fuel_ml_km(40, **k)),
        ("instantaneous", lambda k: fuel.instantaneous_fuel_ml_s(40, 0.3 / 2 * 3.6, **k) * 90),
    ],
)
def test_each_form_keeps_the_total_and_is_the_function_of_its_name(car, form, equation):
    car.fit("fuel", "m", form=form)
    totals = "SELECT sum(predicted_ml) / sum(measured_ml) FROM fuel_performance WHERE evaluation = 'fitted'"
    assert value(car, totals) == pytest.approx(1)
    query = "SELECT fuel_ml_km FROM fuel_by_speed('m', [40], pke_m_s2 := 0.3, stopped_s_km := 20, stops_km := 1.5)"
    assert value(car, query) == pytest.approx(equation(coefficients(car, "m")))


def test_the_elemental_form_is_a_line_through_the_urban_legs(car):
    car.fit("fuel", "m", form="elemental")
    legs = car.sql("FROM cycle_legs WHERE speed_km_h < 55 AND distance_km >= 0.05").pl()
    km = legs["distance_km"].to_numpy()
    slope, level = np.polyfit(legs["duration_s"].to_numpy() / km, legs["fuel_ml"].to_numpy() / km, 1, w=np.sqrt(km))
    assert coefficients(car, "m") == pytest.approx({"k1": level, "k2": slope})
    assert rows(car, "SELECT outside_range FROM fuel_by_speed('m', [30, 56])") == [(False,), (True,)]


def test_a_fit_that_cannot_be_made_is_refused(car):
    with pytest.raises(nearroad.Error, match="zero in every row"):
        car.fit("fuel", "m", where="acceleration_km_h_s <= 0")
    with pytest.raises(nearroad.Error, match="Too few rows"):
        car.fit("fuel", "m", form="watson", where="leg = 1")
