import made
import pytest
from made import rows, value

# Crashes a year on a mile with 20,000 vehicles a day (2,000 an hour), and 3,000 a day (300 an hour) in the second flow.
DAILY = {
    "hauer_1994_low": 0.0024 * 20_000**0.78,
    "hauer_1994_high": 0.0028 * 20_000**0.78,
    "slatterly_1969_4_lanes": 365 * (5.8e-7 * 2e4 + 2.4e-11 * 4e8),
    "slatterly_1969_6_lanes": 365 * (6.6e-7 * 2e4 + 0.94e-11 * 4e8),
    "slatterly_1969_8_lanes": 365 * (5.4e-7 * 2e4 + 0.78e-11 * 4e8),
    "persaud_1993_daily": 0.147 * 20**1.135 * 1.609344,
    "huang_1992": 0.65 + 0.666 * 7.3,
    "mcdonald_1953": 0.000783 * 20_000**0.455 * 3000**0.633,
    "webb_1955_urban": 0.00019 * 20_000**0.55 * 3000**0.55,
    "webb_1955_semi_urban": 0.0056 * 20_000**0.45 * 3000**0.38,
    "webb_1955_rural": 0.007 * 20_000**0.51 * 3000**0.29,
    "bonneson_1993": 0.692 * 20**0.256 * 3**0.831,
    "belanger": 0.002 * 20_000**0.42 * 3000**0.51,
    "brude_1993": 7.3e-6 * 20_000**0.5 * 3000**0.7,
}
HOURLY = {
    "leutzbach_1970": 365 * 3e-11 * 2000**3,
    "persaud_1993_hourly": 8760 * 0.00145 * 2**0.717 * 1.609344,
    "quaye_1993_unopposed": 8760 * 1.82e-8 * 2000**1.32 * 300**0.34,
    "quaye_1993_opposed": 8760 * 1.29e-7 * 2000**0.36 * 300**0.86,
}


@pytest.fixture(scope="module")
def roads(new_study):
    """L0 is a mile. L1 crosses it, L2 ends on it, L3 only turns its end, and the freeway L4 passes over."""
    study = new_study()
    ends = [(0, 0, 1609.344, 0), (200, -90, 200, 90), (600, 2, 650, 300), (0, 0, 0, 99), (900, -90, 900, 90)]
    types = ["rural_arterial"] * 4 + ["rural_freeway"]
    study.load("roads", made.roads(ends, aadt=[20_000, 3000, 1000, 500, 9000], road_type=types, lanes=2))
    return study


def test_every_function_gives_the_chapters_value(roads):
    assert set(value(roads, "SELECT list(model) FROM published_safety_functions")) == {*DAILY, *HOURLY}
    for functions, flows in ((DAILY, "[20000], flow_2 := 3000"), (HOURLY, "[2000], flow_2 := 300")):
        query = "SELECT crashes_a_year FROM expected_crashes('{}', {}, length_km := 1.609344)"
        assert {name: value(roads, query.format(name, flows)) for name in functions} == pytest.approx(functions)


def test_links_take_a_function_and_flag_the_wrong_road(roads):
    for name, outside in (("hauer_1994_low", False), ("huang_1992", True)):
        query = f"SELECT crashes_a_year, outside_range FROM link_crashes('{name}') WHERE link_id = 'L0'"
        assert rows(roads, query) == [(pytest.approx(DAILY[name]), outside)]
    with pytest.raises(Exception, match="Use hourly_link_crashes"):
        rows(roads, "FROM link_crashes('persaud_1993_hourly')")


def test_an_hourly_function_takes_each_hours_flow(roads):
    day = (
        "SELECT sum(crashes) FROM hourly_link_crashes('{}', 'flat', '2030-07-01', '2030-07-01'{}) WHERE link_id = 'L0'"
    )
    assert value(roads, day.format("persaud_1993_hourly", "")) == pytest.approx(
        24 * 0.00145 * (20 / 24) ** 0.717 * 1.609344
    )
    turning = value(roads, day.format("quaye_1993_opposed", ", flow_2 := 50, turning_share := 0.12"))
    assert turning == pytest.approx(24 * 1.29e-7 * 100**0.36 * 50**0.86)


def test_crossings_are_found_from_the_lines(roads):
    found = rows(roads, "SELECT major_link_id, cross_link_id, legs FROM road_crossings ORDER BY x_m")
    assert found == [("L0", "L1", 4), ("L0", "L2", 3)]
    query = "SELECT crashes_a_year FROM crossing_crashes({}) WHERE cross_link_id = 'L1'"
    assert value(roads, query.format("'bonneson_1993'")) == pytest.approx(DAILY["bonneson_1993"])
    walking = value(roads, query.format("'brude_1993', pedestrians_a_day := 400"))
    assert walking == pytest.approx(7.3e-6 * 23_000**0.5 * 400**0.7)
