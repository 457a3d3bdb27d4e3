"""Concentrations beside roads."""

from nearroad.udfs.dispersion.reduced import reduced_form_co_ppm, reduced_form_ug_m3, wind_angle_deg

__all__ = ["reduced_form_co_ppm", "reduced_form_ug_m3", "wind_angle_deg"]
