"""The sheets of xlsx, xls, xlsb and ods files, as rows of text."""

import math
import re
from collections.abc import Iterator

from nearroad.errors import Error
from nearroad.loading import packing, tables
from nearroad.loading.source import Source
from nearroad.loading.tables import Row


def is_workbook(source: Source) -> bool:
    if source.path is None or source.text_head:
        return False
    if packing.is_zip(source.content):
        return any(name.startswith("xl/") or name == "content.xml" for name in source.members)
    return packing.first_bytes(source.content, 4) == b"\xd0\xcf\x11\xe0"


def sheets(source: Source, only: str | None = None) -> Iterator[tuple[str, list[Row]]]:
    """The name and rows of each sheet that is not hidden, or of the one that is named."""
    import fastexcel

    try:
        book = fastexcel.read_excel(source.content.read_bytes())
        for name in book.sheet_names if only is None else [only]:
            texts = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            tables.require_width(source, 1, texts.width)
            if texts.visible == "visible" or only is not None:
                numbers = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="float").to_arrow()
                pairs = zip(texts.to_arrow().columns, numbers.columns, strict=True)
                columns = [list(map(_cell, text.to_pylist(), number.to_pylist())) for text, number in pairs]
                rows = (Row(line, list(cells)) for line, cells in enumerate(zip(*columns, strict=True), 1))
                yield name, list(tables.trimmed(rows))
    except BaseException as error:  # a fault inside the library is a panic, which is no Exception
        if not isinstance(error, fastexcel.FastExcelError | RuntimeError) and type(error).__name__ != "PanicException":
            raise
        cause = str(error).partition("\n")[0]
        raise Error(
            f"{source.name} cannot be read as a workbook ({cause}). Save it again, without a password."
        ) from error


def _cell(text: str | None, number: float | None) -> str:
    """The library rounds a number to nine decimals on its way to text."""
    if text and number is not None and math.isfinite(number) and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
        return text if float(text) == number else repr(number)
    return text or ""
