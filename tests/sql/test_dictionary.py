"""Every public table, view and function is described, and every view stands alone."""

import duckdb
import pytest

import nearroad
from nearroad.querying import dictionary

ENTRIES = list(dictionary.entries().values())


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)
def test_it_has_a_description_and_an_example_that_runs(demo, entry):
    with nearroad.connect(demo / "demo.duckdb", read_only=True) as study:
        assert entry.headline in study.describe(entry.name)
        assert [name for name, _, meaning in dictionary.columns(study._con, entry) if not meaning] == []
        study.sql(entry.example).fetchall()


def test_every_view_answers_in_plain_duckdb(demo):
    with duckdb.connect(str(demo / "demo.duckdb"), read_only=True) as con:
        views = [name for (name,) in con.sql("SELECT view_name FROM duckdb_views() WHERE NOT internal").fetchall()]
        assert "factor_performance" in views
        for name in views:
            con.sql(f"FROM {name} LIMIT 1").fetchall()
        for entry in ENTRIES:
            if entry.has_rows:
                con.sql(entry.example).fetchall()
