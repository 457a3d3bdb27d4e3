"""Read dates and times from text. One column has one order of day and month, which its own cells must settle."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta, timezone
from typing import NamedTuple

from nearroad.errors import Error

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?)?\s*(?P<half>[ap]m)?\s*"
    r"(?P<offset>z|utc|(?P<sign>[-+])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?"
)
_DATE = re.compile(r"(\d{1,4})[-/. ](\d\d?|[a-z]{3,9})[-/. ](\d{1,4})(?:[t, ]+(.+))?|(\d{4})(\d\d)(\d\d)(?:[t ](.+))?")


class Stamp(NamedTuple):
    """A day and a time within it, kept apart so that hour 24 stays on its date."""

    day: datetime
    clock: timedelta | None
    offset: timezone | None


def stamps(texts: Sequence[str], date_format: str | None, refusal: Callable[[int, str], Error]) -> list[Stamp]:
    """Read every text the same way. `refusal` words the error for the text at an index."""
    if date_format:
        readings = [[_by_format(text, date_format) for text in texts]]
    else:
        readings = [[_stamp(text, day_first=True) for text in texts]]
        if not all(text[:4].isdigit() for text in texts):
            readings.append([_stamp(text, day_first=False) for text in texts])
    whole = [[stamp for stamp in reading if stamp] for reading in readings if all(reading)]
    if not whole:
        index = min(readings, key=lambda reading: reading.count(None)).index(None)
        wanted = f"does not fit --date-format {date_format}" if date_format else "is not a date like the others"
        raise refusal(index, f'"{texts[index]}" {wanted}. Correct it, or give the layout with --date-format.')
    for index, (one, other) in enumerate(zip(whole[0], whole[-1], strict=True)):
        if one != other:
            raise refusal(
                index,
                f'"{texts[index]}" can be {one.day.day} {one.day:%B} or {other.day:%B} {other.day.day}, and no other '
                "row settles it.\nSay which with --date-format %d/%m/%Y or --date-format %m/%d/%Y.",
            )
    return whole[0]


def clock(text: str) -> tuple[timedelta, timezone | None] | None:
    """A time of day such as 7, 07:00 or 7:00 PM, and its offset from UTC if it has one."""
    found = _CLOCK.fullmatch(text.strip().lower())
    if not found:
        return None
    hour, minute, second = int(found["hour"]), int(found["minute"] or 0), float(found["second"] or 0)
    if found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (found["half"] == "pm")
    time = timedelta(hours=hour, minutes=minute, seconds=round(second))
    shift = timedelta(hours=int(found["hours"] or 0), minutes=int(found["minutes"] or 0))
    if minute > 59 or second >= 60 or time > timedelta(days=1) or shift > timedelta(hours=14):
        return None
    return time, timezone(-shift if found["sign"] == "-" else shift) if found["offset"] else None


def _stamp(text: str, day_first: bool) -> Stamp | None:
    found = _DATE.fullmatch(text.lower())
    if not found:
        return None
    first, month, last, rest = found.groups()[:4] if found[1] else found.groups()[4:]
    year, day = (first, last) if len(first) == 4 else (last, first)
    if month[:3] in _MONTHS:
        month = str(_MONTHS.index(month[:3]) + 1)
    elif len(first) != 4 and not day_first and "." not in text[:6]:  # dotted dates are day first everywhere
        day, month = month, day
    time = clock(rest) if rest else (None, None)
    try:
        return Stamp(datetime(int(year), int(month), int(day)), *time) if time and len(year) == 4 else None
    except ValueError:
        return None


def _by_format(text: str, date_format: str) -> Stamp | None:
    """The format may cover the whole text, or only its date."""
    try:
        moment = datetime.strptime(text, date_format)
    except re.error:
        return None
    except ValueError:
        cuts = (gap.start() for gap in re.finditer(r"[ T](?=\d)", text))
        for cut in cuts:
            if (time := clock(text[cut + 1 :])) and (day := _by_format(text[:cut], date_format)):
                return Stamp(day.day, *time)
        return None
    day_start = datetime(moment.year, moment.month, moment.day)
    has_clock = re.search("%[HIcXT]", date_format)
    offset = moment.utcoffset()
    zone = None if offset is None else timezone(offset) if offset else UTC
    return Stamp(day_start, moment.replace(tzinfo=None) - day_start if has_clock else None, zone)
