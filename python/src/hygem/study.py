"""The output folder of `hygem sweep`."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .base import Array, HygemError
from .formula import evaluate
from .run import Run
from .series import read_table, unguard


def _value(text: str) -> float | str:
    try:
        return float(evaluate(text))
    except HygemError:
        return text


@dataclass(frozen=True)
class Case:
    """A row of sweep.csv. `values` holds what was varied, `results` the numeric columns."""

    folder: Path
    status: str
    values: dict[str, float | str]
    results: dict[str, float]

    @property
    def run(self) -> Run:
        return Run(self.folder)


class Study:
    """The cases of a sweep, as sweep.csv stood when it was opened."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder)
        header, text = read_table(self.folder / "sweep.csv")
        if header[:2] != ["case", "folder"] or "status" not in header:
            raise HygemError(f"{self.folder}/sweep.csv was not written by hygem sweep")
        status = header.index("status")
        self.varied = header[2:status]
        self.results = header[status + 1 :]
        self.cases: list[Case] = []
        for line in csv.reader(io.StringIO(text)):
            if len(line) != len(header):
                raise HygemError(f"{self.folder}/sweep.csv has a row of the wrong length: {line}")
            row = dict(zip(header, map(unguard, line), strict=True))
            values = {path: _value(row[path]) for path in self.varied}
            results = {name: float(row[name] or "nan") for name in self.results}
            self.cases.append(Case(self.folder / row["folder"], row["status"], values, results))

    def __repr__(self) -> str:
        return f"Study({str(self.folder)!r})"

    def __getitem__(self, column: str) -> Array:
        """A varied path or a result, with one entry for each case."""
        if column not in self.varied + self.results:
            known = ", ".join(self.varied + self.results)
            raise KeyError(f"the study has no column {column}; it has {known}")
        return np.array([{**case.values, **case.results}[column] for case in self.cases])

    def measure(self, quantity: Callable[[Run], complex]) -> Array:
        """`quantity` of each finished case, and NaN for the others."""
        return np.array(
            [quantity(case.run) if case.status == "finished" else np.nan for case in self.cases]
        )
