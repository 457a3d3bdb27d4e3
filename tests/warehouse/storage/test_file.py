import duckdb
import made
import pytest
from made import value

import nearroad
from nearroad import sql


def test_a_file_that_is_no_warehouse_is_refused_untouched(tmp_path, write):
    duckdb.connect(str(tmp_path / "other.duckdb")).execute("CREATE TABLE t AS SELECT 1").close()
    for path in (tmp_path / "other.duckdb", write("a,b\n", "text.duckdb"), write("", "empty.duckdb")):
        before = path.read_bytes()
        with pytest.raises(nearroad.Error, match="not a nearroad warehouse"):
            nearroad.connect(path, timezone="UTC")
        assert path.read_bytes() == before


def test_a_newer_file_is_refused_untouched(study):
    study.sql("UPDATE _nearroad SET format_version = 99")
    study.close()
    before = study.path.read_bytes()
    with pytest.raises(nearroad.Error, match="newer nearroad"):
        nearroad.connect(study.path)
    assert study.path.read_bytes() == before


def test_an_older_file_goes_through_its_migrations_in_order(study, monkeypatch):
    study.load("counts", made.counts("A", lambda _: 1, days=1))
    study.close()
    scripts = [*sql.migrations(), "CREATE TABLE later (a INTEGER)", "ALTER TABLE later RENAME a TO b"]
    monkeypatch.setattr(sql, "migrations", lambda: scripts)
    with nearroad.connect(study.path, read_only=True) as upgraded:
        assert upgraded.sql("FROM later").columns == ["b"]
        assert value(upgraded, "SELECT value FROM settings WHERE name = 'format_version'") == str(len(scripts) + 1)
        assert value(upgraded, "SELECT volume FROM daily_volumes") == 24


def test_options_that_contradict_the_file_are_refused(study):
    with pytest.raises(nearroad.Error, match="made with timezone America/Chicago"):
        nearroad.connect(study.path, timezone="UTC")


def test_a_misspelt_zone_leaves_no_file(tmp_path):
    with pytest.raises(nearroad.Error, match="Did you mean America/Chicago"):
        nearroad.init(tmp_path / "new.duckdb", timezone="America/Chicgo")
    assert not list(tmp_path.iterdir())
