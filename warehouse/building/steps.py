"""Carry out a study file's steps."""

from pathlib import Path

from nearroad.building.study_file import Plan
from nearroad.errors import Error
from nearroad.study import connect


def carry_out(plan: Plan) -> list[Path]:
    outputs = []
    with connect(**plan.init) as study:
        study.set(**plan.settings)
        for step in plan.steps:
            options = dict(step.options)
            arguments = [options.pop("kind"), *options.pop("files")] if step.command == "load" else []
            try:
                getattr(study, step.command)(*arguments, **options)
            except Error as error:
                raise Error(f"{plan.path}, {step.place}: {error}") from error
            if "output" in options:
                outputs.append(options["output"])
    return outputs
