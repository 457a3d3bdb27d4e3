"""Quick air-quality models of the 1980s."""

from nearroad.udfs.screening.micro2 import micro2_co_g_s, micro2_hc_g_s, micro2_nox_g_s
from nearroad.udfs.screening.trrl import trrl_8_hour_co_ppm, trrl_co_ppm, trrl_hc_ppm, trrl_nox_ppm

__all__ = [
    "micro2_co_g_s",
    "micro2_hc_g_s",
    "micro2_nox_g_s",
    "trrl_8_hour_co_ppm",
    "trrl_co_ppm",
    "trrl_hc_ppm",
    "trrl_nox_ppm",
]
