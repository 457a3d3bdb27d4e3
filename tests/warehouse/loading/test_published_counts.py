"""The real files, loaded without options, against the figures published with them."""

from datetime import datetime

import pytest
from made import rows, value

CENTRAL, EAST, WEST, BERLIN = "America/Chicago", "America/New_York", "America/Los_Angeles", "Europe/Berlin"
# File, zone, site-hours, their volume, rows set aside and their volume, and one hour.
FILES = [
    ("i94_minneapolis.csv", CENTRAL, 40_575, 133_518_143, 0, 0, "2017-06-14 07:00", 5_538),
    ("as_published/kiel_b76_2019.csv", BERLIN, 8_759, 5_299_421, 2, 0, "2019-01-02 07:00", 646),
    ("as_published/pems_hourly_317706.xlsx", WEST, 2_075, 363_455, 132, 0, "2018-04-11 08:00", 89),
    ("as_published/pems_5min.csv", WEST, 360, 294_559, 0, 0, "2016-03-04 08:00", 1_045),
    ("as_published/dvrpc_vehicles_166905.txt", EAST, 47, 8_516, 190, 0, "2023-11-07 08:00", 268),
    ("as_published/toronto_15min_446378.txt", EAST, 2_688, 447_648, 0, 0, "2010-02-08 08:00", 457),
]
HELD = "SELECT count(DISTINCT (site_id, hour_utc)), sum(volume) FROM counts"
ASIDE = "SELECT count(*), coalesce(sum((content ->> 'volume')::DOUBLE), 0) FROM set_aside"


@pytest.mark.parametrize(("name", "zone", "hours", "total", "aside", "lost", "hour", "volume"), FILES)
def test_reference_figures(new_study, data, name, zone, hours, total, aside, lost, hour, volume):
    study = new_study(zone)
    study.load("counts", data / "counts" / name)
    assert rows(study, HELD) + rows(study, ASIDE) == [(hours, total), (aside, lost)]
    assert value(study, f"SELECT sum(volume) FROM counts WHERE local_time = '{hour}'") == volume


def test_the_recorders_with_their_hours_that_never_were(study, data):
    (receipt,) = study.load("counts", data / "counts/atr_16_sites.parquet")
    (held,), (aside,) = rows(study, HELD), rows(study, ASIDE)
    assert (held[0] + aside[0], held[1] + aside[1], receipt.sites) == (1_235_330, 1_146_723_245, 16)
    assert (receipt.first_local_time, receipt.last_local_time) == (datetime(2008, 1, 1), datetime(2016, 12, 31, 23))


def test_berlin(new_study, data):
    study = new_study(BERLIN)
    study.load("counts", sorted(data.glob("counts/berlin_2019/*.gz")))
    study.load("sites", data / "counts/berlin_detectors.csv")
    totals = "SELECT count(volume), sum(volume), sum(commercial) FROM counts"
    assert rows(study, totals) == [(2_269_131, 1_168_376_391, 70_086_294)]
    one = "SELECT volume, commercial FROM counts WHERE site_id = 'TE001' AND local_time = '2019-01-15 08:00'"
    assert rows(study, one) == [(1_463, 106)]
    assert rows(study, "SELECT count(*), count(*) FILTER (site_id IN (SELECT site_id FROM counts)) FROM sites") == [
        (292, 267)
    ]


def test_tmas_stations(study, data):
    from pyproj import Transformer

    study.load("sites", data / "counts/as_published/tmas_dc_2024.sta")
    assert value(study, "SELECT count(*) FROM sites") == 18
    place = Transformer.from_crs(4326, 32618).transform(38.8142, -77.01963)
    assert rows(study, "SELECT x_m, y_m FROM sites WHERE site_id = '11-001295'") == [pytest.approx(place, abs=0.01)]
