"""What a load did."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Receipt:
    """What became of one file or frame. The table `loads` keeps the same."""

    kind: str
    source: str
    format: str
    rows_read: int
    rows_stored: int
    rows_repeated: int
    rows_set_aside: int
    notes: tuple[str, ...]

    def __str__(self) -> str:
        return (
            f"{self.source}: {self.kind} from {self.format}; {self.rows_read:,} rows read, "
            f"{self.rows_stored:,} stored, {self.rows_repeated:,} repeated, {self.rows_set_aside:,} set aside."
        )
