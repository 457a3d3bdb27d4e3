"""Read a study file. Its keys are the options of the commands, so their signatures say what it may hold."""

import glob
import inspect
import os
import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nearroad.errors import Error, require_choice
from nearroad.study import Study

# In the order in which they are carried out.
SECTIONS = ("load", "grid", "fit", "predict", "report", "export")


@dataclass(frozen=True)
class Step:
    command: str
    place: str  # as messages call it
    options: dict[str, Any]


@dataclass(frozen=True)
class Plan:
    path: Path
    init: dict[str, Any]
    settings: dict[str, Any]
    steps: list[Step]


def read(path: Path) -> Plan:
    try:
        content = tomllib.loads(path.read_text("utf-8-sig"))
    except OSError as error:
        raise Error(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise Error(f"{path} is not valid TOML: {error}. Correct it; text needs quotes.") from error
    steps, place = [], "at its top"
    try:
        top = {key: value for key, value in content.items() if key not in (*SECTIONS, "settings")}
        init = _options(top, Study.init, path.parent, also=(*SECTIONS, "settings"))
        for section in SECTIONS:
            tables = content.get(section, [])
            for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1):
                place = f"[{section}] number {number}"
                steps.append(Step(section, place, _options(table, getattr(Study, section), path.parent)))
    except Error as error:
        raise Error(f"{path}, {place}: {error}") from error
    return Plan(path, init, content.get("settings", {}), steps)


def _options(table: Any, command: Callable[..., Any], folder: Path, also: tuple[str, ...] = ()) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise Error("It must be a table of keys and values.")
    parameters = {name: each for name, each in inspect.signature(command).parameters.items() if name != "self"}
    options = {key.replace("-", "_"): value for key, value in table.items()}
    for key in options:
        require_choice("key", key, [*parameters, *also])
    for name, parameter in parameters.items():
        if parameter.default is parameter.empty and name not in options:
            raise Error(f"The key {name} is missing. Add it.")
    for key in options.keys() & {"database", "output"}:
        options[key] = folder / _expanded(options[key])
    if "files" in options:
        patterns = options["files"] if isinstance(options["files"], list) else [options["files"]]
        options["files"] = [path for pattern in patterns for path in _matches(folder, _expanded(pattern))]
    return options


def _expanded(text: object) -> Path:
    for name in re.findall(r"\$\{?(\w+)", str(text)):
        if name not in os.environ:
            raise Error(f"The variable {name} is not set. Set it, or write the path in full.")
    return Path(os.path.expandvars(str(text))).expanduser()


def _matches(folder: Path, pattern: Path) -> list[Path]:
    if (folder / pattern).is_file():
        return [folder / pattern]
    found = sorted(folder / name for name in glob.glob(str(pattern), root_dir=folder, recursive=True))  # noqa: PTH207
    if not found:
        raise Error(f"No file matches {folder / pattern}. Paths are relative to the study file.")
    return found
