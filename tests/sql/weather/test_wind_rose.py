import made
import polars as pl
from made import rows, value


def test_directions_rounded_to_ten_degrees_favour_no_sector(study):
    study.load(
        "weather", made.weather(days=3).with_columns(wind_speed_m_s=3.0, wind_from_deg=pl.int_range(72) % 36 * 10)
    )
    assert rows(study, "SELECT sector_deg, hours FROM wind_rose ORDER BY ALL") == [(22.5 * n, 4.5) for n in range(16)]


def test_the_study_is_placed_by_its_sites_until_they_are_undone(study):
    (receipt,) = study.load("sites", pl.DataFrame({"site_id": ["A"], "lon": -93.2, "lat": 45.0}))
    assert value(study, "SELECT round(lat) FROM _study_position") == 45
    study.undo(receipt.load_id)
    assert not rows(study, "FROM _study_position")
