"""`report`."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from nearroad.errors import Error
from nearroad.messages import log
from nearroad.outputs import StrPath, replacing
from nearroad.storage.handle import Handle


def report(
    self: Handle,
    kind: str | None = None,
    output: StrPath | None = None,
    *,
    run: str | None = None,
    template: StrPath | None = None,
    site: str | Sequence[str] = (),
    start: str | date | None = None,
    end: str | date | None = None,
) -> Path:
    """Write a report as one file that needs no network: a built-in `kind`, or your own jinja2 `template`.

    `run` defaults to the newest. `site`, `start` and `end` (local days, both included) narrow the counts and weather.
    """
    from nearroad.reporting import make_page

    if output is None or not (kind or template):
        raise Error("A report needs an output, and a kind such as summary or else a template.")
    if not template and Path(output).suffix.lower() in (".pdf", ".docx", ".xlsx", ".md"):
        raise Error(f"A report is HTML, so it cannot be {output}. End the name in .html; a browser prints it to PDF.")
    sites = [site] if isinstance(site, str) else list(site)
    page = make_page(
        self._con, self.path.stem, kind, Path(template).expanduser() if template else None, run, sites, start, end
    )
    with replacing(output) as draft:
        draft.write_text(page, encoding="utf-8")
    log.info("Wrote %s.", output)
    return Path(output)
