from datetime import datetime

import made
import polars as pl
import published
import pytest
from made import rows, value

KNOT = 1852 / 3600
# EPA-454/R-99-005, table 6-4: knots, and the classes for net radiation indexes 4 down to -2.
TABLE = {0: "AABCDFG", 1: "AABCDFG", 2: "ABBCDFG", 3: "ABBCDFG", 4: "ABCDDEF", 5: "ABCDDEF", 6: "BBCDDEF"}
TABLE |= {7: "BBCDDDE", 8: "BCCDDDE", 9: "BCCDDDE", 10: "CCDDDDE", 11: "CCDDDDD", 12: "CDDDDDD", 30: "CDDDDDD"}
# On the equator at the equinox the sun rises 15 degrees an hour from 06:07. The hour's start, cloud, ceiling, index.
SKIES = [
    (11, 0, None, 4),
    (9, 5, 500, 3),
    (7, 0, None, 2),
    (11, 9, 22_000, 4),
    (11, 9, 4877, 4),
    (11, 9, 2134, 3),
    (11, 9, 2100, 2),
    (11, 10, 22_000, 3),
    (11, 10, 3000, 2),
    (7, 10, 3000, 1),
    (7, 6, 300, 1),
    (11, 10, 2100, 0),
    (0, 10, 2100, 0),
    (0, 10, 3000, -1),
    (0, 5, None, -1),
    (0, 4, None, -2),
    (6, 0, None, -2),  # within an hour of sunrise
    (17, 0, None, -2),
    (11, 10, None, 0),  # without a ceiling, overcast is low
    (11, 9, None, 3),  # and broken cloud is middle
]


def weather(hours, **columns):
    frame = pl.DataFrame(hours, strict=False, infer_schema_length=None)
    columns = {"time": datetime(2021, 3, 20), "wind_speed_m_s": 3, "wind_from_deg": 90} | columns
    absent = {name: pl.lit(constant) for name, constant in columns.items() if name not in frame.columns}
    return frame.with_columns(station_id=pl.int_range(pl.len()), **absent)


def classes(study):
    return [found for (found,) in rows(study, "SELECT stability_class FROM hourly_weather ORDER BY station_id::INT")]


def test_turners_table_under_every_sky(new_study):
    cases = [(knots, *sky) for knots in TABLE for sky in SKIES]
    hours = [
        {"time": datetime(2021, 3, 20, hour), "wind_speed_m_s": knots * KNOT, "cloud_tenths": cloud, "ceiling_m": base}
        for knots, hour, cloud, base, _ in cases
    ]
    study = new_study("UTC")
    study.load("weather", weather(hours, lon=0, lat=0))
    assert classes(study) == [min("ABCDEFG".index(TABLE[case[0]][4 - case[-1]]) + 1, 6) for case in cases]


def test_the_sun_agrees_with_nrels_worked_example(study):
    """Reda and Andreas (2004), table A5.1: 39.872 degrees before refraction, at 19:30:30 UTC."""
    study.load("weather", weather([{"time": "2003-10-17T19:00Z"}], lon=-105.1786, lat=39.742476))
    assert value(study, "SELECT sun_altitude_deg FROM hourly_weather") == pytest.approx(39.872, abs=0.05)


def test_golders_boundaries_at_a_roughness_of_ten_centimetres(study):
    lengths = {-10.4: 1, -10.6: 2, -30.3: 2, -30.5: 3, -104: 3, -104.3: 4, 111.7: 4, 111.5: 5, 27: 5, 26.8: 6}
    study.load("weather", weather([{"obukhov_length_m": float(length)} for length in lengths], roughness_m=0.1))
    assert classes(study) == list(lengths.values())


@pytest.mark.parametrize("weather_first", [True, False])
def test_a_file_without_a_position_takes_the_studys(new_study, write, weather_first):
    study = new_study(crs="EPSG:26915")
    loads = [("weather", write(published.isd_lite([6, 19]))), ("roads", made.roads([[480e3, 4979e3, 481e3, 4979e3]]))]
    for kind, given in loads if weather_first else loads[::-1]:
        study.load(kind, given)
    # 4 knots under a clear sky, at midnight and with the July sun at 66 degrees.
    assert rows(study, "SELECT stability_class FROM hourly_weather ORDER BY hour_utc") == [(6,), (1,)]


def test_no_class_without_a_position_or_without_cloud(new_study, write):
    study = new_study(crs="EPSG:26915")
    study.load("roads", made.roads([[0, 0, 1000, 0]]))  # local coordinates, which are not on the equator
    (receipt,) = study.load("weather", write(published.isd_lite([19])))
    assert any("--set lat=" in note for note in receipt.notes)
    place = {"station_id": "B", "lat": 45, "lon": -93}
    (receipt,) = study.load("weather", write(published.isd_lite([19], sky=-9999)), set=place)
    assert "Hours with no cloud cover, and so no stability class: 1 of 1." in receipt.notes
    assert rows(study, "SELECT stability_class FROM hourly_weather") == [(None,), (None,)]
