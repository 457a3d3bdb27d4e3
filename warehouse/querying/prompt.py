"""The SQL prompt."""

import sys

from prompt_toolkit import PromptSession

from nearroad.errors import Error
from nearroad.querying import formats, statements
from nearroad.storage.statements import Connection


def converse(con: Connection, format: str) -> None:
    print("End a statement with a semicolon. Ctrl-D leaves.", file=sys.stderr)
    session: PromptSession[str] = PromptSession()
    while True:
        try:
            query = session.prompt("nearroad> ")
            while not query.rstrip().endswith(";"):
                query += "\n" + session.prompt("     ...> ")
            formats.write_out(statements.run(con, query), format)
        except Error as error:
            print(error, file=sys.stderr)
        except KeyboardInterrupt:
            continue
        except EOFError:
            return
