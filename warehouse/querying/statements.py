"""Run a user's SQL."""

import duckdb

from nearroad.errors import Error
from nearroad.storage.statements import Connection, Parameters, plain_message


def run(con: Connection, query: str, parameters: Parameters = None) -> duckdb.DuckDBPyRelation:
    """The last statement's rows; a statement that has none gives an empty relation. The parameters are the last's."""
    try:
        statements = con.extract_statements(query)
        if not statements:
            raise Error("The query is empty. Try: FROM loads")
        for statement in statements[:-1]:
            _run_one(con, statement.query, None)
        rows = _run_one(con, statements[-1].query, parameters)
    except duckdb.Error as error:
        raise refusal(error) from error
    return con.sql("SELECT true AS done LIMIT 0") if rows is None else rows


def refusal(error: duckdb.Error) -> Error:
    remedy = "\nTo change the warehouse, add --write." if "read-only" in str(error) else ""
    return Error(plain_message(error) + remedy)


def _run_one(con: Connection, statement: str, parameters: Parameters) -> duckdb.DuckDBPyRelation | None:
    """The Python functions are slow to import, so they are registered only when a name is not found."""
    try:
        return con.sql(statement, params=parameters)
    except duckdb.CatalogException:
        from nearroad.udfs import registry

        registry.register(con)
        return con.sql(statement, params=parameters)
