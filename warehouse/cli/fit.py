"""`nearroad fit`."""

from typing import Annotated

from typer import Argument, Option

from nearroad import plugins
from nearroad.cli._app import Database, app, pairs
from nearroad.study import Study


@app.command()
def fit(
    database: Database,
    kind: Annotated[str, Argument(help=f"One of: {', '.join(plugins.names('nearroad.fitting'))}.")],
    name: Annotated[str, Argument(help="A name for the model; an earlier one of that name is replaced.")],
    formula: Annotated[str | None, Option(metavar="TERMS", help="The terms, such as 'purpose + period'.")] = None,
    form: Annotated[str | None, Option(help="Which equation to fit.")] = None,
    where: Annotated[str | None, Option(metavar="SQL", help="Fit to these rows only.")] = None,
    option: Annotated[list[str] | None, Option(metavar="NAME=VALUE", help="A setting of that kind of model.")] = None,
) -> None:
    """Fit a model. The views model_coefficients and model_statistics show it."""
    with Study(database) as study:
        study.fit(kind, name, formula=formula, form=form, where=where, option=pairs(option))
