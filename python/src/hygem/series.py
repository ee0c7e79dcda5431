"""Time series: the NAME.csv files of a run."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from .base import Array, HygemError

Mode = tuple[int, int, int]


def read_table(path: Path) -> tuple[list[str], str]:
    """The header and the text of the whole rows. A row that is being written is left out."""
    text = path.read_text(encoding="utf-8", errors="replace")
    stream = io.StringIO(text[: text.rfind("\n") + 1])
    header = next(csv.reader(stream), [])
    return [unguard(name) for name in header], stream.read()


def unguard(text: str) -> str:
    """Drops the quote that keeps a spreadsheet from taking a name for a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", text)


class Series(Mapping[str, Array]):
    """Columns by name, as the file stood when it was read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        header, rows = read_table(path)
        table = np.empty((0, len(header)))
        try:
            if rows.strip():
                table = np.loadtxt(io.StringIO(rows), delimiter=",", ndmin=2)
            self._columns = dict(zip(header, table.T, strict=True))
        except ValueError as error:
            raise HygemError(f"{path} is not a table of numbers: {error}") from None

    def __getitem__(self, column: str) -> Array:
        if column not in self._columns:
            raise KeyError(f"{self.path} has no column {column}; it has {', '.join(self)}")
        return np.asarray(self._columns[column])

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    @property
    def time(self) -> Array:
        return np.asarray(self._columns.get("time", ()), dtype=float)


class Modes:
    """The complex amplitudes of `diagnostics:modes`: modes["Bx", (0, 0, 1)]."""

    def __init__(self, series: Series, lengths: Array) -> None:
        self._series, self._lengths = series, lengths
        self.time = series.time
        matches = (re.fullmatch(r"(\w+?)_(-?\d+)_(-?\d+)_(-?\d+)_re", name) for name in series)
        found = [(m[1], (int(m[2]), int(m[3]), int(m[4]))) for m in matches if m]
        self.fields: list[str] = list(dict.fromkeys(field for field, _ in found))
        self.numbers: list[Mode] = list(dict.fromkeys(mode for _, mode in found))

    def __getitem__(self, key: tuple[str, Mode]) -> Array:
        name = "_".join(map(str, (key[0], *key[1])))
        return np.asarray(self._series[f"{name}_re"] + 1j * self._series[f"{name}_im"])

    def wave_vector(self, mode: Mode) -> Array:
        return np.asarray(2 * np.pi * np.array(mode) / self._lengths)

    def line(self, axis: int) -> list[Mode]:
        """The modes whose wave vector lies along one axis, in rising order."""
        return sorted(m for m in self.numbers if m[axis] and np.count_nonzero(m) == 1)
