"""The command line: a thin layer over `nearroad.commands`, with one module for each command."""

import logging
import os
import sys
from importlib import import_module

from nearroad import plugins
from nearroad.errors import Error
from nearroad.messages import log


def main() -> None:
    from nearroad.cli._app import app, spread

    for name in plugins.names(__name__):
        import_module(f"{__name__}.{name}")
    log.handlers = [logging.StreamHandler(sys.stderr)]
    log.setLevel(logging.INFO)
    try:
        app(args=spread(sys.argv[1:]), prog_name="nearroad")
    except Error as error:
        print(error, file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
