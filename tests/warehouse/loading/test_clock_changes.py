from datetime import datetime, timedelta

import pytest
from count_files import joined
from made import rows

SPRING, AUTUMN = "2017-03-12", "2017-11-05"  # in Chicago, where 00:00 is 06:00 and 05:00 UTC


def loaded(study, write, day, labels, **options):
    """Each stored hour of UTC with its count, where the file counts 1, 2, 3..."""
    lines = ((f"{day} {label}", number) for number, label in enumerate(labels, 1))
    study.load("counts", write(joined(["time", "volume"], *lines)), **options)
    return dict(rows(study, "SELECT hour(hour_utc), volume FROM counts"))


@pytest.mark.parametrize(
    ("day", "labels", "expected"),
    [
        (SPRING, [1, 3, 4], {6: 1, 7: 2, 8: 3}),  # as the clock showed
        (SPRING, [1, 2, 4], {6: 1, 7: 2, 8: 3}),  # an hour after each beginning
        (SPRING, [1, 2, 3, 4], {6: 1, 7: 2, 8: 4}),  # with a filler
        (AUTUMN, [1, 1, 2, 3], {5: 1, 6: 2, 7: 3, 8: 4}),
        (AUTUMN, [1, 2, 2, 3], {5: 1, 6: 2, 7: 3, 8: 4}),
        (AUTUMN, [1, 2, 3], {5: 1, 6: 2, 8: 3}),
    ],
)
def test_hours_that_end_at_their_label(study, write, day, labels, expected):
    assert loaded(study, write, day, [f"{label}:00" for label in labels], hour_ending=True) == expected


def test_quarters_of_the_repeated_hour_make_two_hours(study, write):
    assert loaded(study, write, AUTUMN, [f"01:{minute:02}" for minute in (0, 15, 30, 45) * 2]) == {6: 10, 7: 26}


def test_a_file_that_runs_backwards(study, write):
    assert loaded(study, write, AUTUMN, ["02:00", "01:00", "01:00", "00:00"]) == {8: 1, 7: 2, 6: 3, 5: 4}


def test_hour_24_is_the_last_of_its_own_date(study, write):
    study.load("counts", write(joined(["date", "hour", "volume"], *(("2020-02-28", h, h) for h in range(1, 25)))))
    expected = [(datetime(2020, 2, 28) + timedelta(hours=hour - 1), hour) for hour in range(1, 25)]
    assert rows(study, "SELECT local_time, volume FROM counts ORDER BY 1") == expected
