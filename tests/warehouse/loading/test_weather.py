from datetime import datetime

import pytest
from made import rows


def test_isd_lite_gives_its_reference_figures(study, data):
    study.load("weather", data / "weather/minneapolis_2017_isd_lite.gz")
    statuses = dict(rows(study, "SELECT status, count(*) FROM hourly_weather WHERE status <> 'missing' GROUP BY ALL"))
    assert statuses == {"calm": 525, "variable": 221, "valid": 8012}
    named = rows(
        study, "SELECT wind_speed_m_s, wind_from_deg FROM weather WHERE hour_utc = ?", datetime(2017, 7, 15, 18)
    )
    assert named[0] == pytest.approx((4.6, 240))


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
