"""The mirror and the parametric instability."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from hygem import Run
from hygem.base import Array
from hygem.plot import maps, style

from .checks import (
    HALF_STEP,
    Check,
    Experiment,
    Runs,
    above,
    below,
    between,
    conservation,
    draw_energy_errors,
    near,
    schemes,
)
from .jobs import Job

MIRROR_GROWTH = 0.135774


def growth_rate(time: Array, amplitude: Array) -> float:
    return float(np.polyfit(time, np.log(amplitude), 1)[0]) if time.size > 2 else np.nan


def plan_mirror(size: str) -> dict[str, Job]:
    job = curved = Job("mirror")
    if size == "full":
        job = job.sized([20, 20, 1], step=0.04)
        curved = curved.sized(step=0.04, end=20)
    if size == "quick":
        job = job.sized([20, 20, 1], markers=131072, step=0.1, end=16)
        curved = job.sized(markers=16384, end=1)
    mapping = "mappings:colella_2d" if size == "quick" else "mappings:colella"
    curved = curved.scheme_two().set({"mapping.use": mapping, "mapping.alpha": 0.05})
    return {"I": job, "II": curved, HALF_STEP: job.half_step(1)}


def mirror_mode(run: Run) -> tuple[Array, Array, Array]:
    """Time, the paper's amplitude of mode (1,1), and the fit's window: from t = 5 for as long as
    the plasma is that of the theory, with T_perp/T_par within 3% of its start."""
    modes, heat = run.modes(), run.series("temperature")
    amplitude = np.hypot(*(np.abs(modes[field, (1, 1, 0)]) for field in ("Bx", "By")))
    anisotropy = heat["protons_perpendicular"] / heat["protons_parallel"]
    linear = np.minimum.accumulate(anisotropy) > 0.97 * anisotropy[0]
    return modes.time, amplitude, linear & (modes.time >= 5)


def judge_mirror(runs: Runs) -> Iterator[Check]:
    for name, run in schemes(runs).items():
        time, amplitude, window = mirror_mode(run)
        if time[-1] > 10:
            grid = run.config["mapping"]["use"].split(":")[1]
            what = f"{name}, {grid}: growth, t = 5 to {time[window].max(initial=5):g}"
            rate = growth_rate(time[window], amplitude[window])
            yield near(what, rate, MIRROR_GROWTH, 0.1, paper="0.14")
    yield from conservation(runs, "1e-7", "tolerance")


def draw_mirror(runs: Runs) -> Any:
    figure, (growth, energy, field) = style.panels(3, 3, (4.5, 3.6))
    for name, grid in (("II", "Colella"), ("I", "Cartesian")):
        time, amplitude, window = mirror_mode(runs[name])
        look = {"color": "C0" if name == "I" else "C1", "label": f"scheme {name}, {grid}"}
        style.log_line(growth, time, amplitude, **look)
    rise = np.exp(MIRROR_GROWTH * time[window])
    line = 1.3 * rise * np.mean(amplitude[window] / rise)
    growth.plot(time[window], line, "k--", label=f"theory: growth {MIRROR_GROWTH:.4f}")
    growth.set(xlabel=style.TIME, ylabel=r"$(|B_x|^2 + |B_y|^2)^{1/2}$ of mode (1,1)  $[B_0]$")
    style.legend(growth)
    draw_energy_errors(energy, schemes(runs))
    snapshot = runs["II"].snapshot()
    plane = maps.Plane(runs["II"], snapshot)
    plane.draw(field, "Bx", snapshot["B"][..., 0])
    for x, y in ((plane.x, plane.y), (plane.x.T, plane.y.T)):
        field.plot(x, y, color="w", linewidth=0.3, alpha=0.6)
    field.set_title(f"scheme II on its grid, $t = {snapshot.time:g}$")
    return figure


def plan_parametric(size: str) -> dict[str, Job]:
    job = Job("parametric")
    if size == "full":
        job = job.sized([250, 1, 1], markers=65536, step=0.05)
    if size == "quick":
        job = job.sized([128, 1, 1], markers=8192, step=0.1)
    second = job.scheme_two().sized(end=5 if size == "quick" else 0)
    return {"I": job, "II": second, HALF_STEP: job.half_step(10)}


def circular(run: Run, m: int) -> Array:
    """The amplitude of the transverse field's part exp(i m ...) that turns with the pump."""
    modes = run.modes()
    y, z = (modes[field, (abs(m), 0, 0)] for field in ("By", "Bz"))
    return np.asarray(np.abs(y + np.sign(m) * 1j * z))


def judge_parametric(runs: Runs) -> Iterator[Check]:
    for name, run in schemes(runs).items():
        modes, pump = run.modes(), circular(run, 4)
        if modes.time[-1] < 399:
            continue
        yield below(f"{name}: pump at the end, of its start", pump[-1] / pump[0], 0.8)
        density = np.abs([modes["n", mode] for mode in modes.line(0)])
        onset = int(np.argmax(density.max(axis=0) > density.max() / 2))
        first = 1 + int(np.argmax(density[:, onset]))
        yield between(f"{name}: first density mode to reach half the peak", first, 5, 5, theory="5")
        window = (modes.time > modes.time[onset] / 2) & (modes.time <= modes.time[onset])
        rate = growth_rate(modes.time[window], density[4, window])
        yield Check(f"{name}: growth of density mode 5", f"{rate:.3g}", "0.016-0.018 (fluid)")
        along = run.series("temperature")["protons_parallel"]
        yield above(f"{name}: T_parallel at the end, of its start", along[-1] / along[0], 1.2)
    yield from conservation(runs, "1e-8", "1e-10", "1e-4")


def draw_parametric(runs: Runs) -> Any:
    figure, (growth, heat, energy) = style.panels(3, 3, (4.5, 3.6))
    for (name, run), line in zip(schemes(runs).items(), style.LINES, strict=False):
        modes, series = run.modes(), run.series("temperature")
        curves = {
            "pump, $B$ mode 4": circular(run, 4),
            "$B$ mode $-1$": circular(run, -1),
            "$B$ mode 9": circular(run, 9),
            "$n$ mode 5": modes["n", (5, 0, 0)],
        }
        for i, (text, values) in enumerate(curves.items()):
            look = {"linestyle": line, "color": f"C{i}", "label": text if name == "I" else None}
            style.log_line(growth, modes.time, values, **look)
        for i, (column, text) in enumerate(
            (("parallel", r"\parallel"), ("perpendicular", r"\perp"))
        ):
            look = {"color": f"C{i}", "label": f"$T_{text}$, scheme {name}"}
            heat.plot(series.time, series[f"protons_{column}"], line, **look)
    time = np.array([50.0, 200.0])
    growth.plot(time, 0.01 * np.exp(0.017 * (time - 50)), "k:", label="fluid theory: 0.017")
    growth.set(xlabel=style.TIME, ylabel="amplitude  $[B_0, n_0]$", ylim=(1e-4, 2))
    heat.set(xlabel=style.TIME, ylabel=f"$T$  {style.TEMPERATURE_UNIT}")
    style.legend(growth, loc="lower right")
    style.legend(heat)
    draw_energy_errors(energy, schemes(runs))
    return figure


MIRROR = Experiment(plan_mirror, judge_mirror, draw_mirror)
PARAMETRIC = Experiment(plan_parametric, judge_parametric, draw_parametric)
