"""`set`."""

from nearroad.storage import settings
from nearroad.storage.handle import Handle


def set(self: Handle, **changes: object) -> None:
    """Change settings, such as `usable_share=0.7`. The view `settings` lists them. Finished runs stay as they are."""
    settings.change(self._writer, changes)
