"""Fuel consumption."""

from nearroad.udfs.fuel.consumption import (
    akcelik_fuel_ml,
    elemental_fuel_ml_km,
    instantaneous_fuel_ml_s,
    positive_kinetic_energy_m_s2,
    post_fuel_ml_km,
    vincent_fuel_ml_km,
    watson_fuel_ml_km,
)

__all__ = [
    "akcelik_fuel_ml",
    "elemental_fuel_ml_km",
    "instantaneous_fuel_ml_s",
    "positive_kinetic_energy_m_s2",
    "post_fuel_ml_km",
    "vincent_fuel_ml_km",
    "watson_fuel_ml_km",
]
