import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from nearroad.querying import prompt
from nearroad.querying.table import as_text


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("FROM hourly_fa", "hourly_factors"),
        ("FROM annual_volumes WHERE complete_", "complete_days"),
        ("SELECT bpr", "bpr_speed_mph"),
    ],
)
def test_views_columns_and_functions_are_completed(study, typed, first):
    assert next(prompt.Names(study._con).get_completions(Document(typed), CompleteEvent())).text == first


def test_a_conversation_spans_lines_outlives_errors_and_is_remembered(study, tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    with create_pipe_input() as keys, create_app_session(keys, DummyOutput()):
        keys.send_text("FROM nowhere;\rSELECT 6 * 7 AS answer, 'a;\rb' AS t\r;\r.describe wind_rose\r.quit\r")
        prompt.converse(study._con, "table")
    out, errors = capfd.readouterr()
    assert "nowhere" in errors
    assert "42  a;\\nb" in out
    assert "sector_deg" in out
    assert "6 * 7" in (tmp_path / "nearroad/history").read_text()


def test_a_table_is_rounded_cut_short_or_turned_upright(study):
    rows = study.sql("SELECT 2 / 3 AS third, 1234567.89::DOUBLE AS large FROM range(3)")
    assert as_text(rows, most_rows=1).splitlines()[2:] == [
        "0.666667  1234567.9",
        "These are the first 1 rows. For all of them, give the query to nearroad sql.",
    ]
    assert as_text(rows.limit(1), screen_width=10) == "third  0.666667\nlarge  1234567.9\n"
