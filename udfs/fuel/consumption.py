"""One vehicle's fuel from its speed, stops and accelerations. Ardekani, Hauer and Jamei, section 7.2."""

import numpy as np

from nearroad.udfs.arrays import Floats, equation


@equation
def elemental_fuel_ml_km(speed_km_h: Floats, k1: Floats, k2: Floats) -> Floats:
    """Fuel in town from the mean speed alone, mL/km. It holds below 55 km/h.

    k1 is in mL/km, and k2 in mL/s.
    Source: Ardekani, Hauer and Jamei, eq. 7.5.
    Example: SELECT elemental_fuel_ml_km(30, 90, 0.44)
    """
    return np.where(speed_km_h > 0, k1 + k2 * 3600 / speed_km_h, np.nan)


@equation
def akcelik_fuel_ml(
    distance_km: Floats, stopped_s: Floats, stops: Floats, f1: Floats, f2: Floats, f3: Floats
) -> Floats:
    """Fuel over a section from its length, the stopped delay and the stops, mL.

    f1 is in mL/km, f2 in mL/s, and f3 in mL a stop.
    Source: Ardekani, Hauer and Jamei, eq. 7.11.
    Example: SELECT akcelik_fuel_ml(1.5, 30, 2, 80, 0.4, 15)
    """
    valid = (distance_km >= 0) & (stopped_s >= 0) & (stops >= 0)
    return np.where(valid, f1 * distance_km + f2 * stopped_s + f3 * stops, np.nan)


@equation
def watson_fuel_ml_km(speed_km_h: Floats, pke_m_s2: Floats, k1: Floats, k2: Floats, k3: Floats, k4: Floats) -> Floats:
    """Fuel in town from the mean speed and the positive kinetic energy, mL/km.

    The chapter's unit is L/km: multiply coefficients in that unit by 1,000.
    Source: Ardekani, Hauer and Jamei, eq. 7.12.
    Example: SELECT watson_fuel_ml_km(30, 0.35, 10, 1500, 0.2, 80)
    """
    return np.where((speed_km_h > 0) & (pke_m_s2 >= 0), k1 + k2 / speed_km_h + k3 * speed_km_h + k4 * pke_m_s2, np.nan)


@equation
def positive_kinetic_energy_m_s2(initial_km_h: Floats, final_km_h: Floats, distance_km: Floats) -> Floats:
    """What one change of speed adds to the PKE of a section of this length, m/s². Slowing adds nothing.

    Source: Ardekani, Hauer and Jamei, eq. 7.13.
    Example: SELECT positive_kinetic_energy_m_s2(0, 60, 1)
    """
    valid = (distance_km > 0) & (initial_km_h >= 0) & (final_km_h >= 0)
    return np.where(valid, np.maximum(final_km_h**2 - initial_km_h**2, 0) / (12_960 * distance_km), np.nan)


@equation
def vincent_fuel_ml_km(speed_km_h: Floats, a: Floats, b: Floats, c: Floats) -> Floats:
    """Fuel at a steady speed, as a parabola, mL/km.

    The published coefficients are the model vincent_1980, which fuel_by_speed takes by name.
    Source: Ardekani, Hauer and Jamei, eq. 7.14.
    Example: SELECT vincent_fuel_ml_km(60, 170, -4.55, 0.049)
    """
    return np.where(speed_km_h > 0, a + b * speed_km_h + c * speed_km_h**2, np.nan)


@equation
def post_fuel_ml_km(speed_km_h: Floats, b1: Floats, b2: Floats, b3: Floats) -> Floats:
    """Fuel at a steady speed, from rolling, idling and air resistance, mL/km.

    The published coefficients are the model post_1981, which fuel_by_speed takes by name.
    Source: Ardekani, Hauer and Jamei, eq. 7.15.
    Example: SELECT post_fuel_ml_km(60, 15.9, 2520, 0.00792)
    """
    return np.where(speed_km_h > 0, b1 + b2 / speed_km_h + b3 * speed_km_h**2, np.nan)


@equation
def instantaneous_fuel_ml_s(
    speed_km_h: Floats, acceleration_km_h_s: Floats, k1: Floats, k2: Floats, k3: Floats, k4: Floats, k5: Floats
) -> Floats:
    """Fuel flow at a moment, mL/s. The terms of k4 and k5 apply only while accelerating.

    Source: Ardekani, Hauer and Jamei, eq. 7.16.
    Example: SELECT instantaneous_fuel_ml_s(50, 2, 0.2, 0.005, 5e-7, 0.008, 0.0002)
    """
    gain = np.maximum(acceleration_km_h_s, 0)
    return np.where(speed_km_h >= 0, k1 + speed_km_h * (k2 + k3 * speed_km_h**2 + k4 * gain + k5 * gain**2), np.nan)
