import random

import polars as pl
import pytest

import nearroad

HOURS = "SELECT hour(local_time), volume, commercial FROM counts ORDER BY ALL"


def frame(rows):
    return pl.DataFrame(
        [("A", f"2020-02-03 {hour:02}:00", *cells) for hour, cells in rows.items()],
        schema={"site_id": str, "time": str, "volume": float, "commercial": float},
        orient="row",
    )


def outcome(loads):
    """What loads leave, in order: a row that agrees fills gaps, and one that differs replaces."""
    stored = {}
    for rows in loads:
        for hour, new in rows.items():
            pairs = list(zip(new, stored.get(hour, new), strict=True))
            agrees = all(None in pair or pair[0] == pair[1] for pair in pairs)
            stored[hour] = tuple(old if mine is None and agrees else mine for mine, old in pairs)
    return sorted((hour, *cells) for hour, cells in stored.items())


@pytest.mark.parametrize("seed", range(2))
def test_undoing_any_load_leaves_what_the_others_would_have(study, seed):
    draw = random.Random(seed)
    cells = [(100.0, None), (100.0, 7.0), (None, 7.0), (200.1, None), (200.1, 1 / 3)]
    loads = {}
    for _ in range(4):
        rows = {hour: draw.choice(cells) for hour in draw.sample(range(24), 18)}
        (receipt,) = study.load("counts", frame(rows), replace=True)
        loads[receipt.load_id] = rows
    for load_id in draw.sample(sorted(loads), len(loads)):
        assert study.sql(HOURS).fetchall() == outcome(loads.values())
        study.undo(load_id)
        del loads[load_id]
    assert study.sql("FROM counts").fetchall() == study.sql("FROM _shadowed").fetchall() == []
    assert study.loads().fetchall() == []


def test_a_replaced_road_comes_back_whole_and_the_grid_can_be_undone(study):
    first = {"link_id": ["a", "a"], "aadt": [10, 20], "wkt": ["LINESTRING (0 0, 90.1 0)", "LINESTRING (90.1 0, 200 9)"]}
    study.load("roads", pl.DataFrame(first))
    before = study.sql("FROM roads ORDER BY ALL").fetchall()
    study.load("roads", pl.DataFrame({"link_id": "a", "aadt": 5, "wkt": "LINESTRING (0 0, 0 300)"}), replace=True)
    study.grid(100)
    study.undo(2, 3)
    assert study.sql("FROM roads ORDER BY ALL").fetchall() == before
    assert study.sql("FROM receptors").fetchall() == []


def test_an_unknown_load_undoes_nothing_and_numbers_are_not_given_twice(study):
    study.load("counts", frame({1: (5.0, None)}))
    study.sql("CREATE TABLE mine AS FROM counts")
    with pytest.raises(nearroad.Error, match="no load 0"):
        study.undo(1, 0)
    assert study.sql(HOURS).fetchall() == [(1, 5, None)]
    study.undo(1)
    assert study.load("counts", frame({1: (6.0, None)}))[0].load_id == 2
    assert study.sql("SELECT volume FROM mine").fetchall() == [(5,)]
