from collections import defaultdict
from datetime import UTC, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import made
import numpy as np
import polars as pl
import pytest
from made import rows, value

import nearroad

ZONES = {"America/Chicago": -6, "America/Phoenix": -7, "Australia/Sydney": 10}
YEAR = "'2018-12-31', '2020-01-01'"


@pytest.fixture(scope="module", params=ZONES)
def exported(request, new_study, tmp_path_factory):
    """A run of two days in June with twice the rates, and its export for the whole year."""
    study, folder = new_study(request.param), tmp_path_factory.mktemp("aermod")
    roads = {
        "link_id": ["I-94 west of the river", "all"],
        "wkt": ["LINESTRING (0 0, 300 400, 300 900)", "LINESTRING (9 0, 99 0)"],
    }
    study.load("roads", pl.DataFrame(roads | {"aadt": [60_000, 5000]}))
    study.load("weather", made.weather())
    study.load("receptors", made.receptors([[50, 200]]))
    study.load("rates", made.unit_rates().with_columns(pollutant=pl.lit("../PM 2.5")))
    study.predict("run", model="reduced", rates="unit", pollutant="../PM 2.5", scale={"rates": 2})
    study.export("aermod", folder, year=2019)
    return study, folder, request.param


def cards(path, keyword):
    return [fields[2:] for fields in map(str.split, path.read_text().splitlines()) if fields[:2] == ["SO", keyword]]


def emisfact(path):
    found = defaultdict(list)
    for source, flag, *factors in cards(path, "EMISFACT"):
        assert flag == "MHRDOW7"
        found[source] += map(float, factors)
    return found


def standard_year(zone):
    start = datetime(2019, 1, 1, tzinfo=timezone(timedelta(hours=ZONES[zone])))
    return [start + timedelta(hours=number) for number in range(8760)]


def utc(time):
    return time.astimezone(UTC).replace(tzinfo=None)


def through_aermod(factors, times):
    assert len(factors) == 2016
    return np.array([factors[time.hour + 24 * (time.month - 1) + 288 * time.weekday()] for time in times])


def test_emisfact_gives_back_the_shares_in_standard_time(exported):
    study, folder, zone = exported
    times = standard_year(zone)
    found = through_aermod(emisfact(folder / "traffic_emisfact.inp")["REGION_ALLV"], times)
    assert found.mean() == pytest.approx(1, abs=1e-5)
    query = f"SELECT hour_utc, share_of_aadt FROM allocation('detroit', {YEAR}) WHERE vehicle_group = 'total'"
    shares = np.array(list(map(dict(rows(study, query)).get, map(utc, times))))

    # Hour by hour in months without a holiday or a change of the clock; but for midnights between months.
    plain = np.array([time.month in (2, 6, 8) and time.hour < 23 for time in times])
    assert np.allclose(found[plain] / shares[plain], 24, rtol=0.01)
    assert np.ptp(found[plain] / shares[plain]) < 0.005
    for month in (3, 4, 10, 11):
        own = np.array([time.month == month for time in times])
        assert found[own].sum() / found.sum() == pytest.approx(shares[own].sum() / shares.sum(), rel=0.02)
    for month in (2, 8):
        peak = max((f, time) for f, time in zip(found, times, strict=True) if time.month == month and time.hour < 11)[1]
        assert peak.astimezone(ZoneInfo(zone)).hour == 7


def test_houremis_has_every_standard_hour_and_the_runs_emissions(exported):
    study, folder, zone = exported
    times, lines = standard_year(zone), cards(folder / "PM_2_5_houremis.dat", "HOUREMIS")
    places, parameters = (cards(folder / "PM_2_5_sources.inp", keyword) for keyword in ("LOCATION", "SRCPARAM"))
    ids = [place[0] for place in places]
    assert ids == ["I_94_WEST_OF", "I_94_WEST__2", "ALL_2"]
    assert [(*map(int, line[:4]), line[4]) for line in lines] == [
        (time.year, time.month, time.day, time.hour + 1, name) for time in times for name in ids
    ]
    lengths = [np.hypot(float(x2) - float(x1), float(y2) - float(y1)) for _, _, x1, y1, x2, y2, _ in places]
    areas = np.array(lengths) * [float(width) for _, _, _, width, _ in parameters]
    g_h = 3600 * np.array([line[5] for line in lines], float).reshape(-1, 3) @ areas
    query = f"SELECT hour_utc, 2 * sum(emission_g_h) FROM link_emissions('unit', 'detroit', {YEAR}) GROUP BY ALL"
    assert np.allclose(g_h, list(map(dict(rows(study, query)).get, map(utc, times))), rtol=1e-5)

    factors = emisfact(folder / "PM_2_5_emisfact.inp")
    rates = [float(base) * through_aermod(factors[name], times).sum() for name, base, *_ in parameters]
    assert 3600 * areas @ rates == pytest.approx(g_h.sum(), rel=1e-5)


def test_links_choose_sources_and_a_stale_run_is_refused(exported, tmp_path):
    study = exported[0]
    study.export("aermod", tmp_path / "out", links="aadt < 9000")
    lines = cards(tmp_path / "out/PM_2_5_houremis.dat", "HOUREMIS")
    assert [line[:5] for line in (lines[0], lines[-1])] == [
        ["2019", "6", "3", "1", "ALL_2"],
        ["2019", "6", "4", "24", "ALL_2"],
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    study.load("rates", made.unit_rates().with_columns(pollutant=pl.lit("../PM 2.5"), rate_g_km=3), replace=True)
    with pytest.raises(nearroad.Error, match="changed since the run"):
        study.export("aermod", tmp_path / "stale")
    assert value(study, "SELECT count(*) FROM runs") == 1
