import json

import polars as pl
from made import command


def test_a_study_from_the_command_line(tmp_path, write):
    db = tmp_path / "study.duckdb"
    created = command("init", db, "--timezone", "UTC")
    assert (created.returncode, created.stdout) == (0, "")
    assert "US" in created.stderr
    command("load", db, "roads", write("id,aadt,x1_m,y1_m,x2_m,y2_m\nA,100,0,0,0,100\n"), "--column", "link_id=id")
    command("load", db, "weather", write("time,wind_speed_m_s\n2019-01-01 00:00,3\n"), "--set", "wind_from_deg=270")
    command("grid", db, "--spacing", 50, "--bounds", -50, 0, 50, 0)
    command("predict", db, "r", "--pollutant", "NOx", "PM2.5", "--model", "reduced", "--rates", "batterman_2015")
    query = "SELECT count(*) AS n, wind_angle_deg(270, 90) AS angle FROM receptor_summary"
    assert command("sql", db, query, "--format", "csv").stdout == "n,angle\n6,180.0\n"
    assert json.loads(command("sql", db, "--format", "json", input=query).stdout) == [{"n": 6, "angle": 180}]
    assert command("sql", db, query).stdout.split()[-2:] == ["6", "180"]
    command("sql", db, query, "--output", tmp_path / "rows.parquet")
    assert pl.read_parquet(tmp_path / "rows.parquet").rows() == [(6, 180)]
    assert "receptor_summary" in command("describe", db).stdout


def test_json_has_null_for_what_is_no_number(study):
    study.close()
    query = "SELECT 'NaN'::DOUBLE AS a, 'inf'::FLOAT AS b, 1.5::DOUBLE AS c, 'NaN' AS d"
    written = command("sql", study.path, query, "--format", "json").stdout
    assert json.loads(written) == [{"a": None, "b": None, "c": 1.5, "d": "NaN"}]


def test_a_refusal_exits_1_without_a_traceback_and_a_wrong_call_exits_2(study):
    study.close()
    for arguments in (
        ["sql", study.path, "FROM nowhere"],
        ["sql", study.path, "SELECT error('x')"],
        ["load", study.path, "count", "x"],
    ):
        refused = command(*arguments)
        assert (refused.returncode, refused.stdout) == (1, "")
        assert "Traceback" not in refused.stderr
    assert command("load", study.path).returncode == 2
