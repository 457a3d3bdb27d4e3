"""Simulated classified counts, and the crosswalks as ENVIRON's vehicle-mix paper prints them."""

import made
import polars as pl

# Tables 6 and 7. The columns are FHWA classes 1, 2, 3, 4, 5 to 7, and 8 to 13.
COLUMN = {1: 0, 2: 1, 3: 2, 4: 3} | dict.fromkeys(range(5, 8), 4) | dict.fromkeys(range(8, 14), 5)
TABLE_6 = {
    "LDV": (0, 0.523, 0.514, 0, 0, 0),
    "LDT1": (0, 0.082, 0.080, 0, 0.056, 0),
    "LDT2": (0, 0.272, 0.267, 0, 0.185, 0),
    "LDT3": (0, 0.078, 0.083, 0, 0.135, 0.005),
    "LDT4": (0, 0.036, 0.038, 0, 0.062, 0.002),
    "HDV2B": (0, 0.010, 0.005, 0, 0.017, 0.001),
    "HDV3": (0, 0, 0.004, 0, 0.121, 0.006),
    "HDV4": (0, 0, 0.001, 0, 0.050, 0.007),
    "HDV5": (0, 0, 0.001, 0, 0.048, 0.006),
    "HDV6": (0, 0, 0.002, 0, 0.122, 0.033),
    "HDV7": (0, 0, 0.001, 0, 0.068, 0.037),
    "HDV8A": (0, 0, 0.001, 0, 0.111, 0.282),
    "HDV8B": (0, 0, 0, 0, 0.025, 0.621),
    "HDBS": (0, 0, 0, 0.677, 0, 0),
    "HDBT": (0, 0, 0, 0.323, 0, 0),
    "MC": (1, 0, 0, 0, 0, 0),
}
TABLE_7 = {
    "LDGV": (0, 0.522, 0.514, 0, 0, 0),
    "LDGT1": (0, 0.353, 0.348, 0, 0.241, 0),
    "LDGT2": (0, 0.112, 0.120, 0, 0.194, 0.007),
    "HDGV": (0, 0.007, 0.007, 0.169, 0.123, 0.020),
    "LDDV": (0, 0.001, 0.001, 0, 0, 0),
    "LDDT": (0, 0.002, 0.002, 0, 0.003, 0),
    "HDDV": (0, 0.002, 0.010, 0.831, 0.440, 0.972),
    "MC": (1, 0, 0, 0, 0, 0),
}
# Table 8, g/mile.
NOX = dict(zip(TABLE_7, (1.203, 1.424, 1.775, 5.789, 1.926, 1.989, 17.498, 1.44), strict=True))


def nox_g_km(fhwa_class):
    return sum(TABLE_7[name][COLUMN[fhwa_class]] * rate for name, rate in NOX.items()) / 1.609344


def counts(site_id, classes, first="2019-06-03", days=7, **constants):
    """Counts in which `classes` gives the vehicles of each FHWA class in an hour."""
    rows = [
        {"site_id": site_id, "time": time, **constants} | {f"fhwa_{key}": count for key, count in classes(time).items()}
        for time in made.hours(first, days)
    ]
    return pl.DataFrame(rows)


def sites(**road_types):
    return pl.DataFrame({"site_id": list(road_types), "road_type": list(road_types.values())})


def rates(name, **g_km):
    """Rates of NOx. A MOVES class is written with an underscore before it."""
    classes = [key.lstrip("_") for key in g_km]
    columns = {"vehicle_class": classes, "rate_g_km": [float(rate) for rate in g_km.values()]}
    return pl.DataFrame({"rate_set": name, "pollutant": "NOx", **columns})
