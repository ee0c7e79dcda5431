"""Field lines of a two-dimensional run."""

from __future__ import annotations

import numpy as np

from .base import Array


def flux_function(position: Array, field: Array, periods: Array) -> Array:
    """A with B = (dA/dy, -dA/dx) in the plane, whose contours are the field lines.

    `position` and `field` are [Nx, Ny, 2] on the periodic grid, curved or not, and `periods` the
    box's two lengths. The grid's own Fourier series integrates dA, so noise does not pile up
    along a path.
    """
    counts = position.shape[:2]
    logical = np.stack(np.meshgrid(*(np.arange(n) / n for n in counts), indexing="ij"), axis=-1)
    waves = np.meshgrid(*(2j * np.pi * np.fft.fftfreq(n, 1 / n) for n in counts), indexing="ij")
    bend = np.fft.fft2(position - logical * periods, axes=(0, 1))
    slopes = []
    for axis, wave in enumerate(waves):
        tangent = np.fft.ifft2(wave[..., None] * bend, axes=(0, 1)).real
        tangent[..., axis] += periods[axis]
        slopes.append(field[..., 0] * tangent[..., 1] - field[..., 1] * tangent[..., 0])
    laplacian = waves[0] ** 2 + waves[1] ** 2
    laplacian[0, 0] = 1
    source = waves[0] * np.fft.fft2(slopes[0]) + waves[1] * np.fft.fft2(slopes[1])
    periodic = np.fft.ifft2(source / laplacian).real
    return np.asarray(periodic + logical @ [slope.mean() for slope in slopes])
