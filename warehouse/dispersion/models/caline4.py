"""CALINE4 on a network. Benson (1984)."""

from nearroad.dispersion.case import Case
from nearroad.dispersion.line_source.air import CHEMISTRY_OPTIONS
from nearroad.dispersion.line_source.model import SHARED_OPTIONS, LineSource, line_source
from nearroad.dispersion.options import Options
from nearroad.storage.statements import Connection


def prepare(con: Connection, case: Case) -> LineSource:
    known = (*SHARED_OPTIONS, "sigma_theta_deg", "chemistry", *CHEMISTRY_OPTIONS)
    return line_source(4, con, case, Options("caline4", case.request.option, known))
