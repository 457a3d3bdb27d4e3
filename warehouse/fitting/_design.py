"""Turn a formula's terms into the columns of a regression, for the fit's own rows and for any others."""

import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import polars as pl

from nearroad.errors import Error, listed, require_choice
from nearroad.fitting._formula import Atom, Term
from nearroad.fitting._sample import Sample, column_for
from nearroad.udfs.arrays import Floats

_FUNCTIONS: dict[str, Callable[[Floats], Floats]] = {
    "ln": np.log,
    "log": np.log,
    "log10": np.log10,
    "ln1p": np.log1p,
    "sqrt": np.sqrt,
}
_BASES = ("work", "evening")  # those of Nair and Bhat; otherwise the first level is the base
_LABELS = ("purpose", "period", "zone_id", "site_id", "dataset")  # factors, even where they are written as numbers
_MOST_COLUMNS = 500


@dataclass(frozen=True)
class Part:
    """One multiplicand of a regressor."""

    atom: Atom
    source: str  # its column among the rows
    known: tuple[str, ...] = ()  # a factor's levels: any other has no value

    def values(self, rows: pl.DataFrame) -> Floats:
        """NaN where there is none."""
        column = rows[self.source]
        if self.atom.levels:
            text = _as_text(column)
            found = (text.is_in(self.atom.levels) != self.atom.negated).cast(pl.Float64).to_numpy()
            return np.where(text.is_in(self.known).fill_null(False).to_numpy(), found, np.nan) if self.known else found
        result = column.cast(pl.Float64).to_numpy()
        with np.errstate(all="ignore"):
            if self.atom.function:
                result = _FUNCTIONS[self.atom.function](result)
            elif self.atom.power is not None:
                result = result**self.atom.power
        return np.where(np.isfinite(result), result, np.nan)


@dataclass(frozen=True)
class Design:
    regressors: Sequence[tuple[Part, ...]]  # the first is the intercept

    @property
    def names(self) -> list[str]:
        return [":".join(part.atom.name for part in parts) or "intercept" for parts in self.regressors]

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(part for parts in self.regressors for part in parts))

    @property
    def sources(self) -> set[str]:
        return {part.source for part in self.parts}

    @property
    def notes(self) -> list[str]:
        """A warning for each pair of levels that look like one, written in two ways."""
        notes = []
        for source, levels in dict.fromkeys((part.source, part.known) for part in self.parts):
            seen: dict[str, str] = {}
            for level in levels:
                first = seen.setdefault(unicodedata.normalize("NFKC", level).casefold().rstrip("."), level)
                if first != level:
                    notes.append(f'{source} has both "{first}" and "{level}". If they are one level, load them alike.')
        return notes

    def matrix(self, rows: pl.DataFrame, sources: Collection[str] | None = None) -> Floats:
        """One column for each regressor. With `sources`, the parts that read other columns count as 1."""
        known = {part: part.values(rows) for part in self.parts if sources is None or part.source in sources}
        result = np.ones((rows.height, len(self.regressors)), order="F")
        for at, parts in enumerate(self.regressors):
            for part in parts:
                result[:, at] *= known.get(part, 1.0)
        return result


def drop_unusable(sample: Sample, terms: Sequence[Term], names: Collection[str]) -> None:
    """Drop the rows for which a term has no value."""
    for atom in dict.fromkeys(atom for term in terms for atom in term):
        source = column_for(atom.variable, names)
        column = sample.rows[source]
        if column.len() and column.null_count() == column.len():
            raise Error(f"{source} is empty in every row. Load it, or take it out of --formula.")
        sample.drop(pl.col(source).is_null(), f"{source} is empty")
        if column.dtype == pl.String and not (atom.factor or atom.levels):
            _refuse_spoilt_numbers(atom, source, column.drop_nulls().unique().sort())
        if atom.function or atom.power is not None:
            sample.drop(pl.Series(np.isnan(Part(atom, source).values(sample.rows))), f"{atom.name} has no value")


def design(rows: pl.DataFrame, terms: Sequence[Term], names: Collection[str]) -> Design:
    """Factors are measured from their base level. Where the term without one is absent, all its levels count."""
    present = {frozenset(term) for term in terms} | {frozenset[Atom]()}
    regressors: list[tuple[Part, ...]] = [()]
    for term in terms:
        coded = [_parts(atom, column_for(atom.variable, names), rows) for atom in term]
        factors = {atom for atom, parts in zip(term, coded, strict=True) if parts[0].known}
        contrasted = {atom for atom in factors if frozenset(term) - {atom} in present}
        choices = [parts[atom in contrasted :] for atom, parts in zip(term, coded, strict=True)]
        if len(regressors) + np.prod([float(len(parts)) for parts in choices]) > _MOST_COLUMNS:
            raise Error(
                f"{':'.join(atom.name for atom in term)} takes the model past {_MOST_COLUMNS} coefficients. "
                "Merge levels, or take it out of --formula."
            )
        one_is_base = bool(factors) and not contrasted and frozenset(term) - factors in present
        regressors += list(product(*choices))[one_is_base:]
    return Design(regressors)


def _parts(atom: Atom, source: str, rows: pl.DataFrame) -> list[Part]:
    """The atom itself, or a factor's levels with the base first."""
    column = rows[source]
    if not (atom.factor or atom.levels or column.dtype == pl.String):
        return [Part(atom, source)]
    levels = _as_text(column.unique().sort()).to_list()
    for level in (*atom.levels, *filter(None, [atom.base])):
        require_choice(f"{source} level", level, levels)
    if atom.levels:
        return [Part(atom, source)]
    if len(levels) < 2:
        raise Error(f'{source} is "{levels[0]}" in every row, so it has no effect to fit. Take it out of --formula.')
    base = atom.base or next((level for level in levels if level in _BASES), levels[0])
    levels.sort(key=lambda level: level != base)
    return [Part(replace(atom, levels=(level,)), source, tuple(levels)) for level in levels]


def _as_text(column: pl.Series) -> pl.Series:
    return column.cast(pl.String).str.strip_suffix(".0") if column.dtype.is_numeric() else column.cast(pl.String)


def _refuse_spoilt_numbers(atom: Atom, source: str, levels: pl.Series) -> None:
    """One stray word must not turn a column of numbers into a factor."""
    words = levels.filter(~levels.cast(pl.Float64, strict=False).is_finite().fill_null(False))
    coded = source in _LABELS or levels.str.contains("^0[0-9]").any()
    if atom.function or atom.power is not None or (2 * words.len() < levels.len() and not coded):
        found = listed(words, 3) or ("codes" if coded else "text in rows outside the fit")
        raise Error(
            f"{atom.variable} is not all numbers: it has {found}. If that means no value, load it again with "
            f"--missing and --replace. For its levels, write factor({atom.variable})."
        )
