"""`describe`."""

from nearroad.storage.handle import Handle


def describe(self: Handle, name: str | None = None) -> str:
    """List the tables, views and functions; or give one's meaning, source, columns and an example."""
    from nearroad.querying import dictionary

    return dictionary.overview(self._con) if name is None else dictionary.page(self._con, name)
