"""Figures of snapshots: fields on the grid, curved or not, and phase space."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base import Array
from ..flux import flux_function
from ..run import Run
from ..snapshot import Snapshot
from . import style


def _components(snapshot: Snapshot) -> dict[str, Array]:
    """The scalar fields worth a panel, by name."""
    found = {}
    for mesh in ("n", "B", "J", "u", "E"):
        if mesh in snapshot.meshes:
            values = snapshot[mesh]
            parts = {mesh + a: values[..., i] for i, a in enumerate("xyz")} if mesh != "n" else {}
            found.update(parts or {mesh: values})
    return {name: values for name, values in found.items() if np.ptp(values) > 1e-13} or found


class Plane:
    """The first layer of a run's grid across its two longest axes, closed at the far edges."""

    def __init__(self, run: Run, snapshot: Snapshot) -> None:
        corners = snapshot["coordinates"]
        self.normal = 2 - int(np.argmin(corners.shape[2::-1]))
        self.axes = [a for a in range(3) if a != self.normal]
        self.flat = corners.shape[self.normal] == 1
        self._periods = run.lengths[self.axes]
        self._corners = self.cut(corners)[..., self.axes]
        self.x = self._close(self._corners[..., 0], (self._periods[0], 0))
        self.y = self._close(self._corners[..., 1], (0, self._periods[1]))
        self.lines = None
        if self.flat and "B" in snapshot.meshes:
            field = self.cut(snapshot["B"])[..., self.axes]
            jumps = self._periods * (-field[..., 1].mean(), field[..., 0].mean())
            if np.abs(field).max() > 1e-12:
                self.lines = self._close(flux_function(self._corners, field, self._periods), jumps)

    def cut(self, values: Array) -> Array:
        return np.asarray(np.take(values, 0, axis=self.normal))

    @staticmethod
    def _close(values: Array, jumps: Any = (0, 0)) -> Array:
        values = np.concatenate([values, values[:1] + jumps[0]])
        return np.concatenate([values, values[:, :1] + jumps[1]], axis=1)

    def draw(self, axes: style.Axes, name: str, values: Array, lines: bool = False) -> None:
        """A colour map, centred on zero if the field takes both signs."""
        values = self._close(self.cut(values))
        low, high = np.quantile(values, [0.001, 0.999])
        colours = "viridis"
        if low < 0 < high and min(-low, high) > 0.1 * max(-low, high):
            high = max(-low, high)
            low, colours = -high, "RdBu_r"
        look = {"cmap": colours, "vmin": low, "vmax": high, "rasterized": True}
        mesh = axes.pcolormesh(self.x, self.y, values, shading="gouraud", **look)
        axes.figure.colorbar(mesh, ax=axes, label=style.label(name), shrink=0.85)
        if lines and self.lines is not None:
            look = {"colors": "k", "linewidths": 0.5, "linestyles": "solid", "alpha": 0.7}
            levels = np.linspace(self.lines.min(), self.lines.max(), 18)[1:-1]
            axes.contour(self.x, self.y, self.lines, levels, **look)
        axes.set(xlabel=style.label("xyz"[self.axes[0]]), ylabel=style.label("xyz"[self.axes[1]]))
        if 0.25 <= self._periods[0] / self._periods[1] <= 4:
            axes.set_aspect("equal")


def _titled(figure: Any, snapshots: Mapping[str, Snapshot]) -> Any:
    times = (f"{style.plain(title)} at $t = {s.time:g}$" for title, s in snapshots.items())
    figure.suptitle(",  ".join(times))
    return figure


def _profiles(snapshots: Mapping[str, Snapshot]) -> Any:
    tables = {title: _components(snapshot) for title, snapshot in snapshots.items()}
    names = list(dict.fromkeys(name for table in tables.values() for name in table))
    figure, axes = style.panels(len(names), 3, (4.4, 2.6))
    for title, table in tables.items():
        corners = snapshots[title]["coordinates"]
        axis = int(np.argmax(corners.shape[:3]))
        for panel, name in zip(axes, names, strict=True):
            if name in table:
                panel.plot(
                    corners[..., axis].ravel(), table[name].ravel(), label=style.plain(title)
                )
            panel.set(xlabel=style.label("xyz"[axis]), ylabel=style.label(name))
    if len(snapshots) > 1:
        style.legend(axes[0])
    return figure


def fields(runs: Mapping[str, Run], name: str) -> Any:
    """The newest fields: profiles in 1D, else maps, with field lines over the current in 2D."""
    snapshots = {title: run.snapshot(name) for title, run in runs.items()}
    if not all(map(_components, snapshots.values())):
        return None
    if all(sum(n > 1 for n in s["coordinates"].shape[:3]) < 2 for s in snapshots.values()):
        return _titled(_profiles(snapshots), snapshots)
    wanted = []
    for title, snapshot in snapshots.items():
        plane, table = Plane(runs[title], snapshot), _components(snapshot)
        normal = "xyz"[plane.normal]
        favourites = ["J" + normal, "n", "B" + normal]
        if len(runs) == 1:
            favourites += ["Bx", "By", "Bz", "u" + normal]
        chosen = [key for key in dict.fromkeys([*favourites, *table]) if key in table]
        wanted += [(title, plane, key, table[key]) for key in chosen[: 3 if len(runs) > 1 else 6]]
    figure, axes = style.panels(len(wanted), 3, (4.4, 3.6))
    for panel, (title, plane, key, values) in zip(axes, wanted, strict=True):
        plane.draw(panel, key, values, lines=key == "J" + "xyz"[plane.normal])
        where = "" if plane.flat else f"first layer in {'xyz'[plane.normal]}"
        panel.set_title(f"{style.plain(title) if len(runs) > 1 else ''} {where}", fontsize="medium")
    return _titled(figure, snapshots)


def draw_distribution(axes: style.Axes, counts: Array, edges: Mapping[str, Array]) -> None:
    """Ions over one or two coordinates, as a density; a third is summed over."""
    names: Sequence[str] = list(edges)[:2]
    counts = counts.sum(axis=2) if counts.ndim == 3 else counts
    density = counts / np.prod([edges[name][1] - edges[name][0] for name in names])
    text = f"$f({', '.join(style.symbol(name).strip('$') for name in names)})$, ions per unit bin"
    if len(names) == 1:
        axes.stairs(density, edges[names[0]])
        axes.set(xlabel=style.label(names[0]), ylabel=text)
        return
    mesh = axes.pcolormesh(*(edges[n] for n in names), density.T, cmap="magma", rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=text)
    axes.set(xlabel=style.label(names[0]), ylabel=style.label(names[1]))


def histogram(runs: Mapping[str, Run], name: str) -> Any:
    """The first and the newest histogram of each run."""
    figure, axes = style.panels(2 * len(runs), 2, (5.0, 3.6))
    moments = [(t, run, run.steps(name)[i]) for t, run in runs.items() for i in (0, -1)]
    for panel, (title, run, step) in zip(axes, moments, strict=True):
        snapshot = run.snapshot(name, step)
        draw_distribution(panel, snapshot["f"], snapshot.edges())
        panel.set_title(f"{style.plain(title)} at $t = {snapshot.time:g}$")
    return figure


def phase_space(runs: Mapping[str, Run], name: str) -> Any:
    """The newest markers of each species, along the axis with the most cells."""
    snapshots = {title: run.snapshot(name) for title, run in runs.items()}
    wanted = [(title, kind) for title, s in snapshots.items() for kind in s.species]
    figure, axes = style.panels(len(wanted), 2, (5.0, 3.6))
    for panel, (title, kind) in zip(axes, wanted, strict=True):
        markers = snapshots[title].markers(kind)
        axis = int(np.argmax(runs[title].config["grid"]["cells"]))
        x, v, weight = markers["position"][:, axis], markers["velocity"][:, axis], markers["weight"]
        bins = int(np.clip(np.sqrt(x.size / 10), 8, 128))
        counts, x_edges, v_edges = np.histogram2d(x, v, bins, weights=weight)
        draw_distribution(panel, counts, {"xyz"[axis]: x_edges, "v" + "xyz"[axis]: v_edges})
        panel.set_title(style.plain(f"{title}: {kind}" if len(runs) > 1 else kind))
    return _titled(figure, snapshots)
