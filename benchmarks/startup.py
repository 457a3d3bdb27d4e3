"""How soon `nearroad sql` answers."""

from pathlib import Path
from statistics import median

from timing import timed_command

import nearroad


def measure(data: Path, scratch: Path, **_: object) -> list[dict]:
    database = scratch / "empty.duckdb"
    nearroad.init(database, timezone="UTC", holidays="US")
    pairs = [
        (timed_command("-m", "nearroad", "sql", database, "SELECT 1"), timed_command("-c", "import duckdb, pyarrow"))
        for _ in range(11)
    ]
    ours, baseline = (median(pair[side].seconds for pair in pairs) for side in (0, 1))
    return [
        {
            "work": '`nearroad sql DB "SELECT 1"`',
            "baseline": "Importing duckdb and pyarrow",
            "ours_s": ours,
            "baseline_s": baseline,
            "target": "at most twice as long",
            "met": ours <= 2 * baseline,
            "peak_mb": pairs[-1][0].peak_mb,
            "tenfold": "",
            "error": "",
        }
    ]
