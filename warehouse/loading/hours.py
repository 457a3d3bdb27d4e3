"""Turn a source's times into hours of the warehouse's clock.

An hour that the clock skips is set aside. Of the two hours that share a label in autumn, a row is the first unless an
earlier row of the file has taken that.
"""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo

import pyarrow as pa

from nearroad.loading import dates
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field
from nearroad.storage import calendar, settings
from nearroad.storage.statements import identifier

FIELDS = [
    Field("time", "raw", aliases=("date_time", "datetime", "timestamp")),
    Field("date", "raw"),
    Field("hour", "raw"),
]
_HOUR = timedelta(hours=1)


def add_hours(batch: Batch, series: Sequence[str], values: Sequence[str]) -> None:
    """Replace the time fields with hour_utc and local_time. `series` names the rest of the key."""
    written, stamps, lines = _stamps(batch)
    ending = batch.options.hour_ending or batch.sheet.hour_ending
    clocks = {stamp.clock for stamp in stamps}
    if not ending and 24 * _HOUR in clocks and timedelta() not in clocks:
        ending = True
        batch.notes.append("Hours run from 1 to 24, so each is taken to end at its label.")

    home = calendar.time_zone(settings.read(batch.con, "timezone") or "UTC")
    named = batch.options.timezone or batch.sheet.timezone
    zone = calendar.time_zone(named) if named else home
    moments = []
    for (text, hour), stamp, line in zip(written, stamps, lines, strict=True):
        shown = f"{text} {hour}".strip()
        if stamp.clock is None:
            raise batch.refusal(line, f'"{shown}" has no time of day. Name the hour with --column hour=HEADER.')
        if stamp.day.year not in calendar.YEARS:
            raise batch.refusal(line, f'"{shown}" is outside the calendar, 1950 to 2099. Check it, or --date-format.')
        moment = _moment(stamp.day + stamp.clock - ending * _HOUR, stamp.offset or zone, home)
        if stamp.clock % _HOUR and (not stamp.offset or moment[1] is None or moment[1].minute or moment[1].second):
            raise batch.refusal(line, f'"{shown}" is not on the hour. Give one row for each whole hour.')
        moments.append(moment)

    names = ["_first_utc", "_first_local", "_second_utc", "_second_local"]
    times = batch.beside(
        {"_day": [text for text, _ in written], "_hour": [hour for _, hour in written]}
        | {
            name: pa.array(column, pa.timestamp("us"))
            for name, column in zip(names, zip(*moments, strict=True), strict=True)
        }
    )
    batch.step(f"SELECT * EXCLUDE (_day, _hour) FROM rows JOIN {times} ON time = _day AND hour = _hour")
    batch.set_aside_where("_first_utc IS NULL", "The clock skips this hour.")
    if any(second for _, _, second, _ in moments):
        _part_repeated_hours(batch, series, values)
    # Where the source's clock is a part of an hour off the warehouse's, an hour goes to the one that it begins in.
    batch.step(
        f"SELECT * EXCLUDE (time, date, hour, {', '.join(names)}), date_trunc('hour', _first_local) AS local_time, "
        "_first_utc - (_first_local - local_time) AS hour_utc FROM rows"
    )


def _stamps(batch: Batch) -> tuple[list[tuple[str, str]], list[dates.Stamp], list[int]]:
    """The distinct times as written, as read, and the first line of each. Leaves them in `time` and `hour`."""
    if "time" in batch.given and "hour" not in batch.given and "date" in batch.given:
        day, hour = "if(len(time) <= 11, date, time)", "if(len(time) <= 11, time, '')"  # `time` may be a time of day
    elif "time" in batch.given:
        day, hour = "time", "''"
        if "hour" in batch.given:
            day, hour = ("if(len(time) <= 11, coalesce(date, time), time)", "if(len(time) <= 11, hour, '')")
    elif "date" in batch.given:
        day, hour = "date", "hour" if "hour" in batch.given else "''"
    else:
        raise batch.lacking("the time, nor do date and hour", "time")
    batch.step(f"SELECT * REPLACE ({day} AS time, {hour} AS hour) FROM rows")
    batch.refuse_where("time IS NULL OR hour IS NULL", "''", "the time is empty. Fill it in, or delete the row.")
    found = batch.fetch("SELECT time, hour, min(_line) AS line FROM rows GROUP BY ALL ORDER BY line")
    lines = [line for _, _, line in found]
    stamps = dates.stamps(
        [text for text, _, _ in found], batch.options.date_format, lambda at, cause: batch.refusal(lines[at], cause)
    )
    for index, (_, hour, line) in enumerate(found):
        if hour:
            clock = dates.clock(hour)
            if not clock:
                raise batch.refusal(line, f'"{hour}" is not an hour of the day. Give 0 to 23, 1 to 24, or 07:00.')
            stamps[index] = dates.Stamp(stamps[index].day, *clock)
    return [(text, hour) for text, hour, _ in found], stamps, lines


def _moment(wall: datetime, zone: tzinfo, home: tzinfo) -> tuple[datetime | None, ...]:
    """UTC and the warehouse's local time, for the first and any second moment at which a clock shows `wall`."""
    first, second = (wall.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
    if second < first:
        return None, None, None, None
    both = [moment.astimezone(to).replace(tzinfo=None) for moment in (first, second) for to in (UTC, home)]
    return tuple(both) if second > first else (*both[:2], None, None)


def _part_repeated_hours(batch: Batch, series: Sequence[str], values: Sequence[str]) -> None:
    """Move the second row with a repeated label to the second hour.

    Two rows that are equal are one hour said twice if the file repeats other hours too, and otherwise two hours.
    """
    key = ", ".join([*map(identifier, series), "_first_utc"])
    if not batch.fetch(f"SELECT 1 FROM rows WHERE _second_utc IS NOT NULL GROUP BY {key} HAVING count(*) > 1 LIMIT 1"):
        return
    repeats = batch.fetch(f"SELECT 1 FROM rows WHERE _second_utc IS NULL GROUP BY {key} HAVING count(*) > 1 LIMIT 1")
    content = f"row({', '.join(map(identifier, values))})" if repeats else "_line"
    (moved,) = batch.con.execute(
        f"UPDATE {batch.table} SET _first_utc = _second_utc, _first_local = _second_local WHERE _line IN ("
        f"SELECT _line FROM {batch.table} WHERE _second_utc IS NOT NULL "
        f"QUALIFY {content} IS DISTINCT FROM first_value({content}) OVER (PARTITION BY {key} ORDER BY _line))"
    ).fetchall()[0]
    if moved:
        batch.notes.append(
            f"The clock repeats an hour in autumn; rows taken as its second pass, in file order: {moved:,}."
        )
