"""Figures. They are made without pyplot, so no display is needed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ..run import Run
from . import maps, series, waves
from .study import study_figure

__all__ = ["run_figures", "study_figure"]

_Draw = Callable[[Mapping[str, Run], str], Any]

# By component: what to append to the diagnostic's name, and what draws that figure.
_FIGURES: dict[str, dict[str, _Draw]] = {
    "invariants": {"": series.invariants},
    "temperature": {"": series.temperatures},
    "modes": {"": waves.amplitudes, "_spectrum": waves.spectra},
    "fields": {"": maps.fields},
    "histogram": {"": maps.histogram},
    "particles": {"": maps.phase_space},
}


def _component(run: Run, name: str) -> str | None:
    return next((kind for kind in _FIGURES if name in run.diagnostics(kind)), None)


def _has_output(run: Run, name: str) -> bool:
    if run.has_series(name):
        return run.series(name).time.size > 0
    return bool(_component(run, name) and run.steps(name))


def run_figures(runs: Mapping[str, Run]) -> Iterator[tuple[str, Any]]:
    """Each figure that the runs allow, with a name for its file. The keys go in the legends."""
    for name in dict.fromkeys(name for run in runs.values() for name in run.diagnostics()):
        ready = {title: run for title, run in runs.items() if _has_output(run, name)}
        if not ready:
            continue
        component = _component(next(iter(ready.values())), name)
        alike = {title: run for title, run in ready.items() if _component(run, name) == component}
        for suffix, draw in (_FIGURES[component] if component else {"": series.columns}).items():
            if (figure := draw(alike, name)) is not None:
                yield name + suffix, figure
