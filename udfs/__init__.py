"""The papers' equations. Each takes numbers, arrays or polars Series, and is also a SQL function of the same name."""

from nearroad.udfs.dispersion import reduced_form_co_ppm, reduced_form_ug_m3, wind_angle_deg
from nearroad.udfs.emissions import bpr_speed_mph
from nearroad.udfs.trips import lognormal_bin_fraction

__all__ = [
    "bpr_speed_mph",
    "lognormal_bin_fraction",
    "reduced_form_co_ppm",
    "reduced_form_ug_m3",
    "wind_angle_deg",
]
