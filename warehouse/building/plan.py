"""A study file, once it has been checked."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Step:
    command: str
    place: str  # as messages call it
    options: dict[str, Any]

    @property
    def name(self) -> str:
        """What the step makes, or the kind that it loads."""
        keys = {"load": "kind", "fit": "name", "predict": "run", "report": "output", "export": "output"}
        return str(self.options.get(keys.get(self.command, ""), ""))


@dataclass(frozen=True)
class Plan:
    path: Path
    database: Path
    init: dict[str, Any]
    settings: dict[str, Any]
    conditions: dict[str, Any]
    steps: list[Step]

    def of(self, *commands: str) -> list[Step]:
        return [step for step in self.steps if step.command in commands]
