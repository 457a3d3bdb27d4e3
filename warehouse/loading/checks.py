"""Check each field's cells, and give them their type."""

import math

from nearroad.loading import numbers
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field, Kind
from nearroad.storage.statements import identifier, literal


def check_fields(batch: Batch, kind: Kind) -> None:
    types = {row[0]: row[1] for row in batch.con.execute(f"DESCRIBE {batch.table}").fetchall()}
    given = [field for field in kind.fields if field.name in batch.given]
    _replace(batch, {field.name: _cleaned(batch, field, types[field.name]) for field in given})
    written = [field for field in given if field.type == "number" and not _is_number(types[field.name])]
    absent = [field for field in kind.fields if field.type == "number" and field.name not in batch.given]
    _replace(batch, numbers.parsed(batch, written) | {field.name: "NULL::DOUBLE" for field in absent})
    for field in given:
        if field.required:
            remedy = "Fill it in, or leave such rows out with --where."
            batch.refuse_where(f"{identifier(field.name)} IS NULL", "''", f"{field.name} is empty. {remedy}")
        if field.type == "number":
            _check_range(batch, field)
        if field.spell:
            _respell(batch, field)


def _replace(batch: Batch, columns: dict[str, str]) -> None:
    if columns:
        changes = ", ".join(f"{expression} AS {identifier(name)}" for name, expression in columns.items())
        batch.step(f"SELECT * REPLACE ({changes}) FROM rows")


def _is_number(type_: str) -> bool:
    return type_.endswith(("INT", "INTEGER", "DOUBLE", "FLOAT")) or type_.startswith("DECIMAL")


def _cleaned(batch: Batch, field: Field, type_: str) -> str:
    """The field without padding, and NULL where it is empty or marked missing. --missing does not touch names."""
    column = identifier(field.name)
    if type_ == "BLOB" and field.type == "raw":
        return column
    if _is_number(type_) and field.type == "number":
        codes = "".join(f", TRY_CAST({literal(code)} AS DOUBLE)" for code in batch.options.missing)
        return f"if({column}::DOUBLE IN ('nan'::DOUBLE{codes}), NULL, {column}::DOUBLE)"
    text = f"trim({column}::VARCHAR, e' \\t\\r\\n\u00a0')"
    if type_ in ("DOUBLE", "FLOAT"):  # an id of 7.0 is 7
        text = f"nullif(regexp_replace({text}, '\\.0$', ''), 'nan')"
    if field.required and field.type == "text":
        return f"nullif({text}, '')"
    missing = f"{text} IN ({', '.join(map(literal, ['', *batch.options.missing]))})"
    if field.type == "number":
        missing += f" OR upper({text}) IN ('NA', 'N/A', '#N/A', 'NAN', 'NULL', 'NONE')"
        for code in batch.options.missing:
            missing += f" OR TRY_CAST({text} AS DOUBLE) = TRY_CAST({literal(code)} AS DOUBLE)"
    return f"if({missing}, NULL, {text})"


def _check_range(batch: Batch, field: Field) -> None:
    column = identifier(field.name)
    wrong = [f"isinf({column})"]
    limits = []
    if field.positive:
        wrong.append(f"{column} <= 0")
        limits.append("above 0")
    if math.isfinite(field.low):
        wrong.append(f"{column} < {field.low}")
        limits.append(f"at least {field.low:,g}")
    if math.isfinite(field.high):
        wrong.append(f"{column} > {field.high}")
        limits.append(f"at most {field.high:,.0f}")
    batch.refuse_where(
        " OR ".join(wrong),
        f"regexp_replace({column}::VARCHAR, '\\.0$', '')",
        f'{field.name} is "{{}}", but must be {" and ".join(limits) or "finite"}. '
        "Correct it, or if it means no value say so with --missing.",
    )


def _respell(batch: Batch, field: Field) -> None:
    assert field.spell
    column = identifier(field.name)
    words = [word for (word,) in batch.fetch(f"SELECT DISTINCT {column} FROM rows WHERE {column} IS NOT NULL")]
    if not words:
        return
    spelt = [field.spell(word) for word in words]
    spellings = batch.beside({"_word": words, "_spelt": spelt})
    batch.refuse_where(
        f"{column} IN (SELECT _word FROM {spellings} WHERE _spelt IS NULL)",
        column,
        f'{field.name} "{{}}" is not known. Give {field.accepted}; --column takes SQL that can translate it.',
    )
    batch.step(
        f"SELECT rows.* REPLACE (nullif(_spelt::VARCHAR, '') AS {column}) "
        f"FROM rows LEFT JOIN {spellings} ON _word = {column}"
    )
