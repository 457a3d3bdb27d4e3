"""Small files of counts in each layout, written from the layouts' descriptions."""

import io
import zipfile

import xlsxwriter

HOURS = list(range(24))
DAY = [100 + 7 * hour for hour in HOURS]  # the counts of 7 January 2019, a Monday


def joined(*rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def workbook(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(
        content, {"default_date_format": "yyyy-mm-dd hh:mm", "strings_to_formulas": False}
    ) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def fives(counts):
    return "".join(f"{count:>5}" for count in counts)


def tmg_volume(counts=DAY, lane=1, year="19", restriction=0):
    return f"3271U0003017{lane}{year}01072{fives(counts)}{restriction}\n"


def _bast():
    names = [f"{flag}{name}_R{way}" for name in ("KFZ", "Lkw") for way in (1, 2) for flag in ("", "K_")]
    rows = [[7834, "190107", f"{h + 1:02}", f"{DAY[h] - 40:5}", "-", "   40", "u", 5, "-", 3, "-"] for h in HOURS]
    return joined(["TKNR", "Zst", "Datum", "Stunde", *names], *([1, *row] for row in rows), separator=";")


def _vehicles():
    seen = [("1/6/2019", 23, 50), *(("1/7/2019", h, n) for h in HOURS for n in range(DAY[h])), ("1/8/2019", 0, 3)]
    rows = [[at, day, f"{h}:{n % 60:02}:{n % 7:02}", 1 + n % 2, 2] for at, (day, h, n) in enumerate(seen)]
    return joined(["Site Code:", 301], ["Veh. No.", "Date", "Time", "Channel", "Class"], *rows)


def _quarters(label):
    return [(label(60 * h + 15 * q), DAY[h] - 30 if q == 0 else 10) for h in HOURS for q in range(4)]


def _clock(minutes):
    return "{:02}:{:02}".format(*divmod(minutes, 60))


_PIPED = "record_type|state_code|f_system|station_id|travel_dir|travel_lane|year_record|month_record|day_record"
_SPANS = [f"{h % 12 or 12}:00-{(h + 1) % 12 or 12}:00{'PM' if 11 <= h < 23 else 'AM'}" for h in HOURS]
_CLOCKS = [f"{hour}:00" for hour in HOURS]
# Each holds DAY, at one site, and nothing else that makes a whole hour.
LAYOUTS = {
    "tmg 2001": tmg_volume(),
    "tmg 2013 by lane": tmg_volume([n - 9 for n in DAY], 1, "2019") + tmg_volume([9] * 24, 2, "2019"),
    "tmg piped": f"{_PIPED}|day_of_week|{'|'.join(f'hour_{h:02}' for h in HOURS)}|restrictions\n"
    + joined([3, 27, "1U", 301, 7, 0, 19, 1, 7, 2, *DAY, 0], separator="|"),
    "tmg piped, no header": joined([3, 27, "1U", "000301", 7, 0, 2019, 1, 7, 2, *DAY, 0], separator="|"),
    "tmg classes 2001": "".join(f"C2700030171190107{h:02}{fives([DAY[h], 1, 50, *[2] * 11])}\n" for h in HOURS),
    "tmg classes by quarter": "".join(
        f"C270003017120190107{h:02}{q + 1}{DAY[h] - 30 if q == 0 else 10:05}0{fives([0, 5, *[0] * 11])}\n"
        for h in HOURS
        for q in range(4)
    ),
    "bast": _bast(),
    "pems by lane": joined(
        ["Hour", "Lane 1 Flow (Veh/Hour)", "Lane 2 Flow (Veh/Hour)", "# Lane Points", "% Observed"],
        *([f"01/07/2019 {h:02}:00", DAY[h] - 1, 1, 24, 100] for h in HOURS),
        ["01/08/2019 00:00", 55, 66, 24, 0],
        separator="\t",
    ),
    "row to a day": joined(["Station", "Date", *_CLOCKS, "Total"], [301, "2019-01-07", *DAY, sum(DAY)]),
    "hours 1 to 24": joined(["site_id", "year", "month", "day", *range(1, 25)], [301, 2019, 1, 7, *DAY]),
    "spans": joined(["Segment ID", "Date", *_SPANS], [301, "7 Jan 2019", *DAY]),
    "row to a detector": joined(
        ["Counts of 7 January 2019"], ["Detector", *(f"H{h:02}00" for h in HOURS)], [301, *DAY]
    ),
    "wide, no header": joined([301, "2019-01-07", *DAY]),
    "on its side": joined(["Hour", "2019-01-07", "2019-01-08"], *([h, DAY[h], ""] for h in HOURS), ["Total", 1, 0]),
    "month on its side": joined(
        ["January 2019"], ["Hour", *range(1, 32)], *([f"{h}:00", *[""] * 6, DAY[h], *[""] * 24] for h in HOURS)
    ),
    "monthly sheet": workbook(
        Report=[
            row
            for block, counts in (("Roadway", DAY), ("Neg Dir", [n - 1 for n in DAY]), ("Pos Dir", [1] * 24))
            for row in (
                [f"{block}, Monthly Hourly Volume for January 2019"],
                ["Site Names:", "0301"],
                ["", *_CLOCKS, "Total"],
                ["Sun, 06"],
                ["Mon, 07", *counts, sum(counts)],
                ["Average", *counts],
                [],
            )
        ]
    ),
    "directions": joined(
        ["time", "NB", "SB", "Total"], *([f"2019-01-07 {h}:00", DAY[h] - 3, 3, DAY[h]] for h in HOURS)
    ),
    "quarters": joined(["date", "time", "count"], *(["2019-01-07", *row] for row in _quarters(_clock))),
    "quarters by their end": joined(
        ["date", "time", "count"], *(["2019-01-07", *row] for row in _quarters(lambda at: _clock(at + 15)))
    ),
    "quarters by their last minute": joined(
        ["date", "time", "count"], *(["2019-01-07", *row] for row in _quarters(lambda at: _clock(at + 14)))
    ),
    "96 columns": joined(
        ["Date", *(t for t, _ in _quarters(_clock))], ["2019-01-07", *(n for _, n in _quarters(_clock))]
    ),
    "96 numbered": joined(
        ["NB_SCATS_SITE", "Counted", *(f"V{at:02}" for at in range(96))],
        [301, "2019-01-07 00:00:00", *(n for _, n in _quarters(_clock))],
    ),
    "no header": joined(*([f"k{h}", 301, -1, f"07-Jan-2019 {h:02}:00:00", DAY[h], 1] for h in HOURS), separator="\t"),
    "vehicles": _vehicles(),
    "length bins": joined(
        ["time", "0-22 ft", "22-49 ft", ">49 ft"], *([f"2019-01-07 {h}:00", DAY[h] - 8, 5, 3] for h in HOURS)
    ),
}
