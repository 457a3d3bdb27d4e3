"""Write several files into a folder. None takes its place until all are whole."""

import re
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

from nearroad.errors import Error
from nearroad.outputs import replacing


def require_folder(output: Path) -> None:
    if output.exists() and not output.is_dir():
        raise Error(f"{output} is a file, and this export writes a folder. Choose another output.")


def write_files(folder: Path, files: Mapping[str, Iterable[str]]) -> None:
    """Each file is given as pieces of text, which get a line end each."""
    with ExitStack() as drafts:
        for name, pieces in files.items():
            with drafts.enter_context(replacing(folder / name)).open("w", encoding="utf-8", newline="\n") as file:
                file.writelines(f"{piece}\n" for piece in pieces)


def plain_names(texts: Iterable[str], most: int, taken: Iterable[str] = ()) -> list[str]:
    """Users' texts as names of letters, digits and underscores, at most so long, which differ even without case."""
    names, used, tries = [], {name.upper() for name in taken}, dict[str, int]()
    for text in texts:
        name = stem = re.sub(r"[^A-Za-z0-9]+", "_", text).strip("_")[:most] or "X"
        while name.upper() in used:
            tries[stem] = tries.get(stem, 1) + 1
            name = f"{stem[: most - len(str(tries[stem])) - 1]}_{tries[stem]}"
        names.append(name)
        used.add(name.upper())
    return names
