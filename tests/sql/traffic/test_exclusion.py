"""The setting that leaves flagged hours out, and the user's own flags and clearances."""

import duckdb
import polars as pl
import pytest
from faults import sound, spoilt
from made import rows, value

import nearroad

HOURS = "SELECT vehicle_group, count(*) FROM hourly_volumes GROUP BY ALL"
PERIODS = """SELECT site_id, flag, strftime(first_local_time, '%d %H'), strftime(last_local_time, '%d %H')
    FROM count_flags ORDER BY ALL"""


def faulty():
    outage = spoilt(sound("A"), "2019-01-15 08:00", "2019-01-15 17:00", volume=0, commercial=0)
    return spoilt(outage, "2019-01-22 08:00", "2019-01-22 12:00", commercial=0)


def test_flagged_hours_count_until_the_setting_leaves_them_out(study):
    study.load("counts", faulty())
    stored, flags = rows(study, "FROM counts ORDER BY ALL"), rows(study, PERIODS)
    everything = dict.fromkeys(["total", "commercial", "non_commercial"], 1008)
    assert dict(rows(study, HOURS)) == everything
    study.set(exclude_flagged=True)
    assert dict(rows(study, HOURS)) == {"total": 998, "commercial": 993, "non_commercial": 993}
    assert value(study, "SELECT complete_days FROM annual_volumes WHERE vehicle_group = 'total'") == 41
    assert (rows(study, "FROM counts ORDER BY ALL"), rows(study, PERIODS)) == (stored, flags)
    study.set(exclude_flagged="no")
    assert dict(rows(study, HOURS)) == everything


def test_the_setting_holds_in_plain_duckdb_and_after_the_views_are_renewed(tmp_path):
    path = tmp_path / "study.duckdb"
    with nearroad.connect(path, timezone="UTC") as study:
        study.load("counts", faulty())
        study.set(exclude_flagged=True)
    with duckdb.connect(str(path)) as con:
        assert dict(con.sql(HOURS).fetchall())["total"] == 998
        con.execute("UPDATE _nearroad SET definitions_checksum = 'older'")
    with nearroad.connect(path) as study:
        assert value(study, "SELECT definitions_checksum FROM _nearroad") != "older"
        assert dict(rows(study, HOURS))["total"] == 998


def test_a_refused_change_leaves_the_setting_off(study):
    study.load("counts", faulty())
    with pytest.raises(nearroad.Error, match="usable_share cannot be"):
        study.set(exclude_flagged=True, usable_share=2)
    with pytest.raises(nearroad.Error, match="Give true or false"):
        study.set(exclude_flagged="maybe")
    assert dict(rows(study, HOURS))["total"] == 1008


def test_users_flag_and_clear_and_the_shortest_period_decides(study, write):
    study.load("counts", pl.concat([faulty(), sound("B")]))
    marks = write(
        "site_id,start,end,action,flag,reason\n"
        "A,2019-01-15 10:00,2019-01-15 11:00,clear,,Parade\n"
        "A,2019-01-22,,clear,stuck,Another flag stays\n"
        ",2019-01-05,2019-01-07,,,Roadworks\n"
        "B,2019-01-01,2019-01-31,clear,,Too long to undo the roadworks\n"
        "B,2019-01-06,,clear,,\n"
    )
    study.load("flags", marks)
    assert study.load("flags", marks)[0].rows_stored == 0
    assert rows(study, PERIODS) == [
        ("A", "class_at_zero", "22 08", "22 12"),
        ("A", "user", "05 00", "07 23"),
        ("A", "zero_run", "15 08", "15 09"),
        ("A", "zero_run", "15 12", "15 17"),
        ("B", "user", "05 00", "05 23"),
        ("B", "user", "07 00", "07 23"),
    ]
    study.set(exclude_flagged=True)
    assert dict(rows(study, HOURS))["total"] == 2 * 1008 - 72 - 8 - 48


@pytest.mark.parametrize(
    ("start", "hours"), [("2019-03-10", 23), ("2019-11-03", 25), ("2019-11-03 01:00", 2), ("2019-06-01 07:30", 1)]
)
def test_a_period_follows_the_local_clock(study, start, hours):
    (receipt,) = study.load("flags", pl.DataFrame({"site_id": "Z", "start": [start]}))
    assert value(study, "SELECT date_diff('hour', first_hour_utc, last_hour_utc) + 1 FROM flags") == hours
    assert "no counts yet: Z" in receipt.notes[0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("A,2019-02-02,2019-02-01,,", "line 2: the period ends before it starts"),
        ("A,2019-02-02,,flag,stuck", "only a clearance names one"),
        ("A,2019-02-02,,clear,gap", 'flag "gap" is not known'),
        ("A,2019-02-02,,delete,", "flag or clear"),
        ("A,2019-02-02,9999-12-31,,", "outside the calendar"),
        (",2019-02-02,,clear,lost_lane", "Give its site_id"),
        ("A,,2019-02-02,,", "start is empty"),
    ],
)
def test_a_wrong_period_is_refused(study, write, line, message):
    with pytest.raises(nearroad.Error, match=message):
        study.load("flags", write(f"site_id,start,end,action,flag\n{line}\n"))


def test_coverage_and_the_effect_of_exclusion_do_not_depend_on_the_setting(study):
    frame = faulty().filter(pl.col("time").dt.ordinal_day() != 30)
    study.load("counts", frame)
    sound_days = frame.filter(pl.col("time").dt.ordinal_day() != 15)
    expected = (10, 41, 40, frame["volume"].sum() / 41, sound_days["volume"].sum() / 40)
    effects = """SELECT flagged_hours, complete_days, complete_days_unflagged, aadt, aadt_unflagged
        FROM exclusion_effects WHERE vehicle_group = 'total'"""
    coverage = "SELECT count(*), sum(counted_hours), sum(missing_hours), sum(flagged_hours) FROM count_coverage"
    for setting in (False, True):
        study.set(exclude_flagged=setting)
        assert rows(study, effects) == [pytest.approx(expected)]
        assert rows(study, coverage) == [(42, 984, 24, 15)]
