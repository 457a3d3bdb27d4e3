"""Speed under load, and emission rates by speed."""

from nearroad.udfs.emissions.speed import bpr_speed_mph

__all__ = ["bpr_speed_mph"]
