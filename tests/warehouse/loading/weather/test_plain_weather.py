from datetime import datetime

import pytest
from made import rows

import nearroad


def test_a_plain_table_with_decimal_commas(study, write):
    lines = [
        "time;wind_speed_m_s;wind_from_deg;stability_class",
        "2019-01-01 00:00;2,5;90;D",
        "2019-01-01 01:00;0,4;;",
        "2019-01-01 02:00;3;;6",
        "2019-01-01 03:00;;;",
    ]
    study.load("weather", write("\n".join(lines)))
    found = rows(study, "SELECT wind_speed_m_s, stability_class, status FROM hourly_weather ORDER BY hour_utc")
    assert found == [(2.5, 4, "valid"), (0.4, None, "calm"), (3, 6, "variable"), (None, None, "missing")]


def table(*times):
    return "time,wind_speed_m_s,wind_from_deg\n" + "".join(f"{time},{at},90\n" for at, time in enumerate(times, 1))


@pytest.mark.parametrize("hour_ending", [False, True])
def test_times_within_the_hour_are_reports_that_close_it(study, write, hour_ending):
    times = [f"2019-01-01 {clock}" for clock in ("12:20", "12:40", "13:00", "13:20", "13:40")]
    study.load("weather", write(table(*times)), hour_ending=hour_ending)
    assert rows(study, "SELECT hour(local_time), wind_speed_m_s FROM hourly_weather ORDER BY ALL") == [(12, 3), (13, 5)]


def test_one_stray_time_does_not_shift_a_table_of_whole_hours(study, write):
    times = [f"2019-01-01 {clock}" for clock in ("10:00", "11:00", "12:30", "13:00")]
    with pytest.raises(nearroad.Error, match=r"line 4: .*not on the hour"):
        study.load("weather", write(table(*times)))


def test_a_plain_table_is_laid_on_a_year(study, write):
    study.load("weather", write(table("1999-01-15 07:00", "2003-07-15 07:00")), year=2021)
    assert rows(study, "SELECT local_time FROM hourly_weather ORDER BY ALL") == [
        (datetime(2021, 1, 15, 7),),
        (datetime(2021, 7, 15, 7),),
    ]
