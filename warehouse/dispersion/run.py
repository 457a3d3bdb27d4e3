"""A run from end to end. Threads work out the blocks, and the caller alone writes them."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from nearroad import plugins
from nearroad.dispersion import record
from nearroad.dispersion.blocks import Rows, blocks, rows_of
from nearroad.dispersion.case import read_case
from nearroad.dispersion.models import Model
from nearroad.dispersion.notes import shared_notes
from nearroad.dispersion.request import Request
from nearroad.messages import log, progress
from nearroad.storage.statements import Connection
from nearroad.udfs.arrays import Integers

_MOST_THREADS = 6  # each holds a block, and the run stays under 4 GB


def run_model(con: Connection, request: Request) -> None:
    module = plugins.chosen("nearroad.dispersion.models", "model", request.model)
    case = read_case(con, request)
    model: Model = module.prepare(con, case)
    notes = [*model.notes(case), *shared_notes(con, case, model.unused_attributes)]
    for note in notes:
        log.warning("%s%s", note.note, "" if note.cases is None else f" ({note.cases:,})")

    run_id, parts = record.begin(con, case, notes), blocks(case)
    with progress(f"Predicting {request.run}", len(parts)) as advance:
        for rows in _in_threads(lambda block: rows_of(case, block, model.concentrations(case, block)), parts):
            record.add(con, run_id, rows)
            advance()
    record.finish(con, run_id, request.run)
    receptors, hours = len(case.receptors), case.period.valid.size
    log.info(
        "Run %s: %s receptors, %s hours, %s to %s.", request.run, f"{receptors:,}", f"{hours:,}", *case.period.days
    )


def _in_threads(work: Callable[[Integers], Rows], parts: Sequence[Integers]) -> Iterator[Rows]:
    """The results in order, with no more of them waiting than there are threads."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    waiting: deque[Future[Rows]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for part in parts:
            waiting.append(pool.submit(work, part))
            if len(waiting) > threads:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
