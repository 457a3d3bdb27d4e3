import ast
import runpy
from pathlib import Path

import pytest

from nearroad import udfs
from nearroad.udfs import registry

HERE = Path(__file__).parent


def test_what_is_public_stays_and_grows_only_on_purpose(study):
    pinned = set((HERE / "surface.txt").read_text().splitlines())
    found = runpy.run_path(str(HERE / "surface.py"))["surface"](study)
    assert sorted(pinned - found) == [], "A released name is gone or has changed."
    assert sorted(found - pinned) == [], "If these are meant to be public for good: python tests/promises/surface.py"


def test_each_sql_function_is_a_python_function_too():
    assert sorted(udfs.__all__) == sorted(registry.equations())


@pytest.mark.parametrize("folder", ["sql", "udfs", "reports"])
def test_the_lower_packages_import_only_themselves(folder):
    imported = set()
    for path in (HERE.parents[1] / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported |= {".".join(filter(None, [getattr(node, "module", ""), each.name])) for each in node.names}
    assert imported
    assert {
        name for name in imported if name.startswith("nearroad") and not name.startswith(f"nearroad.{folder}")
    } == set()
