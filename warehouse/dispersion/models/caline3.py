"""CALINE3 on a network. Benson (1979)."""

from nearroad.dispersion.case import Case
from nearroad.dispersion.line_source.model import SHARED_OPTIONS, LineSource, line_source
from nearroad.dispersion.options import Options
from nearroad.storage.statements import Connection


def prepare(con: Connection, case: Case) -> LineSource:
    return line_source(3, con, case, Options("caline3", case.request.option, (*SHARED_OPTIONS, "averaging_min")))
