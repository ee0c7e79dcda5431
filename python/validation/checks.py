"""The rows of the table, and those that every experiment has."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hygem import Run
from hygem.background import Box
from hygem.plot import style

from .jobs import Job

Runs = Mapping[str, Run]
HALF_STEP = "I, half step"


@dataclass(frozen=True)
class Check:
    """`verdict` is pass or FAIL; empty for a figure that is only reported; or miss, where a limit
    is not met in the paper's set-up and the rows that follow must show why."""

    what: str
    ours: str
    theory: str = ""
    paper: str = ""
    limit: str = ""
    verdict: str = ""


@dataclass(frozen=True)
class Experiment:
    plan: Callable[[str], dict[str, Job]]
    judge: Callable[[Runs], Iterator[Check]]
    draw: Callable[[Runs], Any] | None = None


def _verdict(passed: Any) -> str:
    return "pass" if passed else "FAIL"


def near(what: str, ours: float, theory: float, share: float, paper: str = "") -> Check:
    error = ours / theory - 1
    text, verdict = f"{ours:.5g} ({error:+.2%})", _verdict(abs(error) <= share)
    return Check(what, text, f"{theory:.5g}", paper, f"{100 * share:g}%", verdict)


def below(what: str, ours: float, limit: float, **known: str) -> Check:
    return Check(what, f"{ours:.3g}", limit=f"< {limit:g}", verdict=_verdict(ours < limit), **known)


def above(what: str, ours: float, limit: float, **known: str) -> Check:
    return Check(what, f"{ours:.3g}", limit=f"> {limit:g}", verdict=_verdict(ours > limit), **known)


def between(what: str, ours: float, low: float, high: float, **known: str) -> Check:
    verdict = _verdict(low <= ours <= high)
    return Check(what, f"{ours:.3g}", limit=f"{low:g} to {high:g}", verdict=verdict, **known)


def excused(check: Check) -> Check:
    return replace(check, verdict="miss") if check.verdict == "FAIL" else check


def schemes(runs: Runs) -> dict[str, Run]:
    """The main runs, without their variants."""
    return {name: runs[name] for name in ("I", "II") if name in runs}


def largest_energy_error(run: Run, end: float = np.inf) -> float:
    return float(np.abs(run.energy_error()[run.series().time <= end * (1 + 1e-9)]).max())


def momentum_error(run: Run) -> float:
    """Relative to the sum of m w |v| at the start, which is integrated from the run file."""
    box, scale = Box(run.config), 0.0
    for entry in run.config["species"].values():
        density, drift, speed = (
            box.sample(entry[k]) for k in ("density", "drift", "thermal_speed")
        )
        draws = np.random.default_rng(0).normal(
            0, 0.5**0.5, (10**5 // len(drift) + 1, *drift.shape)
        )
        speeds = np.linalg.norm(drift + speed * draws, axis=-1)
        scale += entry["mass"] * np.mean(density * speeds) * run.lengths.prod()
    series = run.series()
    momentum = np.array([series[f"momentum_{a}"] for a in "xyz"])
    return float(np.linalg.norm(momentum - momentum[:, :1], axis=0).max() / scale)


def conservation(runs: Runs, first: str, second: str, momentum: str = "") -> Iterator[Check]:
    """`first`, `second` and `momentum` are the paper's errors of the two schemes."""
    yield Check("I: energy error", f"{largest_energy_error(runs['I']):.2g}", paper=first)
    end = runs[HALF_STEP].series().time[-1]
    gain = largest_energy_error(runs["I"], end) / largest_energy_error(runs[HALF_STEP])
    yield between(f"I: its fall at half the step, t <= {end:g}", gain, 3, 5.5, theory="4")
    for name, run in runs.items():
        if name.split(",")[0] == "II":
            yield below(f"{name}: energy error", largest_energy_error(run), 1e-10, paper=second)
    for name, run in schemes(runs).items():
        yield Check(f"{name}: momentum error", f"{momentum_error(run):.2g}", paper=momentum)
    divergence = max(run.series()["weak_div_b"].max() for run in runs.values())
    if any(run.series()["magnetic"].any() for run in runs.values()):
        yield below("weak div B, all runs", divergence, 1e-11, paper="1e-14")


def draw_energy_errors(axes: style.Axes, runs: Runs) -> None:
    for name, run in runs.items():
        style.log_line(axes, run.series().time, run.energy_error(), label=f"scheme {name}")
    axes.set(xlabel=style.TIME, ylabel="relative energy error")
    style.legend(axes)
