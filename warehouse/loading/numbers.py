"""Read numbers from text. One file has one decimal mark, which its own cells settle where they can."""

from nearroad.errors import Error
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field
from nearroad.storage.statements import identifier, literal

_SPACES = " '\u00a0\u202f’"  # thousands marks that are never decimal marks


def parsed(batch: Batch, fields: list[Field]) -> dict[str, str]:
    """SQL for each field as a DOUBLE, once every cell is known to be a number."""
    marked = [field for field in fields if _first(batch, field, f"NOT {_matches(field, '[0-9]+')}")]
    decimal = _decimal_mark(batch, marked)
    expressions = {field.name: f"{identifier(field.name)}::DOUBLE" for field in fields}
    for field in marked:
        column = identifier(field.name)
        batch.refuse_where(
            f"NOT {_matches(field, _pattern(decimal))}",
            column,
            f'{field.name} "{{}}" is not a number{" with a decimal comma" * (decimal == ",")}. '
            "Correct it, or if it means no value say so with --missing.",
        )
        bare = f"regexp_replace({column}, {literal(f'[{_other(decimal)}{_SPACES}]')}, '', 'g')"
        expressions[field.name] = f"replace({bare}, ',', '.')::DOUBLE"
    return expressions


def _decimal_mark(batch: Batch, fields: list[Field]) -> str:
    if batch.options.decimal:
        if batch.options.decimal not in (".", ","):
            raise Error(f'--decimal cannot be "{batch.options.decimal}". Give . or ,')
        return batch.options.decimal
    for mark in ".,":
        for field in fields:
            if _first(batch, field, f"{_only(field, mark)}"):
                return mark
    # What is left, such as 2,150, reads either way.
    for field in fields:
        comma_is_thousands = field.whole or batch.sheet.separator == ","
        doubtful = ("" if comma_is_thousands else ",") + ("." if field.whole else "")
        if doubtful:
            batch.refuse_where(
                _matches(field, rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}"),
                identifier(field.name),
                f'{field.name} "{{}}" can have a decimal mark or a thousands mark, and no other row settles it. '
                "Give the decimal mark with --decimal . or --decimal ,",
            )
    return "."


def _only(field: Field, mark: str) -> str:
    """Whether a cell is a number with this decimal mark, and not with the other."""
    return f"{_matches(field, _pattern(mark))} AND NOT {_matches(field, _pattern(_other(mark)))}"


def _other(mark: str) -> str:
    return "," if mark == "." else "."


def _pattern(decimal: str) -> str:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{_other(decimal)}{_SPACES}]\d{{3}})+)"
    return rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d{{1,2}})?"


def _matches(field: Field, pattern: str) -> str:
    return f"regexp_full_match({identifier(field.name)}, {literal(pattern)})"


def _first(batch: Batch, field: Field, condition: str) -> bool:
    return bool(batch.fetch(f"SELECT {identifier(field.name)} FROM rows WHERE {condition} LIMIT 1"))
