"""The defaults that a run takes whatever its model, in words."""

from collections.abc import Iterator

import numpy as np

from nearroad.dispersion.case import Case, Note
from nearroad.errors import listed
from nearroad.storage.statements import Connection, scalar, values

_NO_VALUE = {
    "calm": "Hours with wind under 0.5 m/s are calm, and have no concentration.",
    "variable": "Hours without a wind direction have no concentration.",
    "missing": "Hours that lack weather have no concentration.",
}


def shared_notes(con: Connection, case: Case, unused_attributes: tuple[str, ...]) -> Iterator[Note]:
    for status, note in _NO_VALUE.items():
        if hours := int(np.sum(case.period.hours["status"] == status)):
            yield Note("weather", note, hours)
    for attribute, rule, links in con.execute(
        "SELECT attribute, rule, links FROM link_defaults ORDER BY ALL"
    ).fetchall():
        if attribute not in unused_attributes:
            yield Note("roads", f"Links without {attribute} take {rule}.", links)
    yield from _factor_notes(con, case)
    yield from _rate_notes(con, case)


def _factor_notes(con: Connection, case: Case) -> Iterator[Note]:
    traffic, name = case.traffic, case.factor_set
    if case.request.factors is None:
        reason = "counts are loaded" if name == "regional" else "no counts are loaded"
        yield Note("factors", f"The factor set is {name}, the default where {reason}.")
    if name not in ("regional", "detroit", "us_default", "flat") and (regional := traffic.profile == 0).any():
        note = "Links without a site that has factors of its own take those of the region."
        yield Note("factors", note, len(set(traffic.links["link_id"][regional])))
    same = (traffic.shares[0] == traffic.shares[1]).all(axis=1)[traffic.profile]
    if name != "flat" and same.any():
        note = "There are no factors for commercial vehicles, so they follow those for all vehicles."
        yield Note("factors", note, len(set(traffic.links["link_id"][same])))


def _rate_notes(con: Connection, case: Case) -> Iterator[Note]:
    rate_set, curves = case.request.rates, case.traffic.curves
    if year := scalar(con, "SELECT max(year) FROM published_rates WHERE rate_set = ?", [rate_set]):
        yield Note("rates", f"The rates {rate_set} were published for {year}, and do not vary with speed or season.")
    for group in ("non_commercial", "commercial"):
        classes = sorted({curve.vehicle_class for key, found in curves.items() if key[3] == group for curve in found})
        if classes and classes != [group]:
            mixed = ", in the national mix of each road type" * (len(classes) > 1)
            yield Note("rates", f"The group {group} takes the rates of class {listed(classes)}{mixed}.")
    query = "SELECT DISTINCT vehicle_class FROM rates WHERE rate_set = ? AND pollutant IN ? ORDER BY ALL"
    used = {curve.vehicle_class for found in curves.values() for curve in found}
    if unused := [name for name in values(con, query, [rate_set, list(case.traffic.pollutants)]) if name not in used]:
        yield Note("rates", f"The rates of class {listed(unused)} are not used.")
    if any(curve.speeds_mph.size > 1 for found in curves.values() for curve in found):
        between = "interpolated between speeds" if case.request.lookup == "linear" else "those of the nearest speed"
        yield Note("rates", f"Rates are {between}; beyond the table's speeds its end values hold.")
