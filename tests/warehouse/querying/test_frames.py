from datetime import UTC, date, datetime
from decimal import Decimal

import made
import polars as pl
import pytest
from made import value

import nearroad


def test_a_frame_is_joined_by_its_name(study):
    study.load("counts", made.counts("A", lambda _: 2, days=1).lazy())
    query = "SELECT sum(volume * weight) FROM counts JOIN weights USING (site_id)"
    for weight in (3, 4):
        weights = pl.LazyFrame({"site_id": ["A"], "weight": [weight]})
        assert study.sql(query).fetchall() == [(48 * weight,)]
    assert study.sql(query, frames={"weights": weights.collect().to_pandas()}).fetchall() == [(192,)]


def test_types_and_instants_come_back_intact(study):
    frame = pl.DataFrame(
        {
            "id": ["0042", None],
            "small": pl.Series([1, None], dtype=pl.Int16),
            "exact": [Decimal("1.10"), None],
            "day": [date(2019, 1, 1), None],
            "plain": [datetime(2019, 3, 10, 2), None],
            "zoned": [datetime(2019, 3, 10, 8, tzinfo=UTC), None],
        }
    )
    local = frame.with_columns(pl.col("zoned").dt.convert_time_zone("America/Chicago"))
    back = study.sql("FROM local_frame", frames={"local_frame": local}).pl()
    assert back.schema == frame.schema
    assert back.equals(frame)


def test_earlier_statements_run_once_when_a_function_is_first_needed(study):
    query = "CREATE TEMP TABLE t (a INTEGER); INSERT INTO t VALUES (270); SELECT sum(wind_angle_deg(a, 90)) FROM t"
    assert value(study, query) == 180


def test_an_error_points_at_the_place_and_suggests_a_public_name(study):
    with pytest.raises(nearroad.Error, match=r"(?s)Did you mean runs\?.*LINE 2: FROM run\s+\^"):
        study.sql("SELECT 1\nFROM run")
