"""A simulated travel survey with its zones and trip table, simulated crashes, and simulated drive cycles."""

import numpy as np
import polars as pl

from nearroad.udfs.arrays import Floats
from nearroad.udfs.fuel import instantaneous_fuel_ml_s

_ZONES, _TRIPS, _SITES = 40, 4000, 300
_PURPOSES = {  # share of trips, and effect on ln(minutes)
    "work": (0.25, 0.0),
    "school": (0.06, -0.05),
    "social_recreation": (0.15, -0.1),
    "shopping": (0.2, -0.4),
    "personal_business": (0.2, -0.3),
    "other": (0.14, -0.25),
}
_CYCLES = {"city": (14, 45), "suburb": (8, 70), "rush_hour": (20, 28), "highway": (3, 110)}  # stops, and km/h


def inputs(random: np.random.Generator) -> dict[str, str]:
    """The content of each input file, by name."""
    zones = _zones(random)
    return {
        "simulated_zones.csv": zones.write_csv(float_precision=1),
        "simulated_trips.csv": _trips(random, zones).write_csv(),
        "simulated_trip_table.csv": _trip_table(random, zones).write_csv(),
        "simulated_crashes.csv": _crashes(random).write_csv(float_precision=2),
        "simulated_cycles.csv": pl.concat(_cycle(random, name) for name in _CYCLES).write_csv(float_precision=3),
    }


def _zones(random: np.random.Generator) -> pl.DataFrame:
    """With the nine attributes of the Dallas-Fort Worth model."""
    area = random.lognormal(7, 0.7, _ZONES)
    uses = {"office": 20, "manufacturing": 60, "retail": 40, "institutional": 30}
    return pl.DataFrame(
        {
            "zone_id": np.arange(101, 101 + _ZONES),
            "area_acres": area,
            **{f"{use}_acres": random.gamma(2, acres / 2, _ZONES) for use, acres in uses.items()},
            "service_employment": random.integers(100, 6000, _ZONES),
            "household_density": 3000 / area * random.uniform(0.5, 1.5, _ZONES),
            "median_income": random.integers(25, 80, _ZONES) * 1000,
            "airport": (area == area.max()).astype(int),
        }
    )


def _trips(random: np.random.Generator, zones: pl.DataFrame) -> pl.DataFrame:
    """Lognormal durations, longer at the peaks and from large zones. Half are reported to the nearest five minutes."""
    shares, effects = np.array(list(_PURPOSES.values())).T
    zone, purpose = random.integers(_ZONES, size=_TRIPS), random.choice(len(shares), _TRIPS, p=shares)
    home_based, intrazonal = random.random(_TRIPS) < 0.73, random.random(_TRIPS) < 0.15
    commute = random.normal(random.choice([450, 1030], _TRIPS), 75)
    start = np.where(purpose < 2, commute, random.normal(850, 240, _TRIPS)).astype(int) % 1440
    peak = (start < 540) | ((start >= 960) & (start < 1110))
    size = np.log(zones["area_acres"].to_numpy()[zone]) - 7
    minutes = random.lognormal(
        2.7 + 0.2 * home_based + effects[purpose] + 0.25 * peak - 0.8 * intrazonal + 0.1 * size, 0.7
    )
    step = np.where((random.random(_TRIPS) < 0.5) & (minutes > 5), 5, 1)
    return pl.DataFrame(
        {
            "mode": np.where(random.random(_TRIPS) < 0.9, "driver", "passenger"),
            "zone_id": zones["zone_id"].gather(zone),
            "start_time": [f"{minute // 60:02}:{minute % 60:02}" for minute in start],
            "purpose": np.array(list(_PURPOSES))[purpose],
            "home_based": home_based,
            "intrazonal": intrazonal,
            "duration_min": (np.round(minutes / step) * step).astype(int),
        }
    )


def _trip_table(random: np.random.Generator, zones: pl.DataFrame) -> pl.DataFrame:
    purposes = pl.DataFrame({"purpose": ["HBW", "HBO", "NHB"], "usual": [1800, 5500, 2700]})
    table = zones.select("zone_id").join(purposes, how="cross", maintain_order="left_right")
    trips = table["usual"].to_numpy() * np.repeat(random.lognormal(0, 0.4, _ZONES), 3)
    inside = trips * random.uniform(0.08, 0.22, len(trips))
    return table.drop("usual").with_columns(trips=trips.astype(int), intrazonal_trips=inside.astype(int))


def _crashes(random: np.random.Generator) -> pl.DataFrame:
    """Four years at each section. The thirty with the most crashes in the first two are resurfaced, which saves 20%."""
    years = np.arange(2001, 2005)
    flow = np.round(random.lognormal(9.6, 0.9, (_SITES, 1)).clip(800, 150_000) * 1.03 ** (years - 2001), -1)
    length = np.round(random.uniform(0.3, 2, (_SITES, 1)), 2)
    mean = 0.0007 * flow**0.8 * length * random.gamma(3, 1 / 3, (_SITES, 1))
    before = random.poisson(mean[:, :2])
    resurfaced = np.isin(np.arange(_SITES), np.argsort(before.sum(axis=1), kind="stable")[-30:])
    after = random.poisson(mean[:, 2:] * np.where(resurfaced, 0.8, 1)[:, None])
    return pl.DataFrame(
        {
            "site_id": np.repeat([f"S{number:03}" for number in range(1, _SITES + 1)], 4),
            "year": np.tile(years, _SITES),
            "flow": flow.ravel().astype(int),
            "length_km": np.repeat(length, 4),
            "resurfaced": np.repeat(np.where(resurfaced, "2003", ""), 4),
            "crashes": np.hstack([before, after]).ravel(),
        }
    ).with_columns(pl.col("resurfaced").replace("", None))


def _cycle(random: np.random.Generator, name: str) -> pl.DataFrame:
    stops, usual_km_h = _CYCLES[name]
    speed = np.concatenate([*(_leg(random, usual_km_h * random.uniform(0.6, 1.15)) for _ in range(stops)), [0]])
    fuel = instantaneous_fuel_ml_s(speed, np.diff(speed, prepend=0), 0.25, 0.004, 7e-7, 0.011, 0.0003)
    noisy = fuel * random.gamma(25, 1 / 25, len(speed))
    return pl.DataFrame({"second": np.arange(len(speed)), "speed_km_h": speed, "fuel_ml_s": noisy}).insert_column(
        0, pl.lit(name).alias("cycle_id")
    )


def _leg(random: np.random.Generator, top_km_h: float) -> Floats:
    """A wait, a start that eases off, a wavering cruise, and a stop."""
    rising = np.sin(np.linspace(0, np.pi / 2, int(top_km_h / random.uniform(1.8, 4)) + 3))
    cruising = 1 + 0.04 * np.sin(np.arange(int(top_km_h * random.uniform(0.2, 1.6))) / random.uniform(5, 12))
    falling = np.linspace(cruising[-1], 0, int(top_km_h / 4) + 3)
    return np.asarray(top_km_h * np.concatenate([np.zeros(random.integers(3, 40)), rising, cruising, falling]))
