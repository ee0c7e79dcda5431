"""Reads hygem's output, fits its waves, and solves the model's linear dispersion relation."""

from __future__ import annotations

import os
from pathlib import Path

from .base import HygemError
from .dispersion import Plasma
from .fitting import Wave, fit_wave, fit_waves, spectrum
from .response import Species
from .run import Run
from .series import Modes, Series
from .snapshot import Snapshot
from .study import Case, Study

__all__ = [
    "Case",
    "HygemError",
    "Modes",
    "Plasma",
    "Run",
    "Series",
    "Snapshot",
    "Species",
    "Study",
    "Wave",
    "fit_wave",
    "fit_waves",
    "open",
    "spectrum",
]


def open(folder: str | os.PathLike[str]) -> Run | Study:
    """The output of `hygem run` or of `hygem sweep`, finished or not."""
    return Study(folder) if (Path(folder) / "sweep.csv").is_file() else Run(folder)
