"""Formulas, fits and field lines, on made-up data with known answers."""

import numpy as np
import pytest

from hygem import HygemError, fit_wave, fit_waves, spectrum
from hygem.flux import flux_function
from hygem.formula import evaluate

TIME = np.linspace(0, 60, 601)


def noise(seed, size):
    return size * np.random.default_rng(seed).normal(size=(TIME.size, 2)) @ [1, 1j]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2*3 - 4/8", 6.5),
        ("-2^2", -4),
        ("2**-1*4", 2),
        ("2^3^2", 512),
        ("8/-2/2", -2),
        ("x < 1 ? 5 : x < 4 && x != 2 ? 6 : 7", 6),
        ("x > 0 ? 1 : sqrt(-x)", 1),
        ("(x > 1) + (x > 2)", 2),
        ("max(1, x, 2)*cos(pi) + ln(exp(.5e1))", 2),
    ],
)
def test_formulas(text, value):
    assert evaluate(text, {"x": 3}) == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["", "1 +", "1, 2", "y", "sin(1, 2)", "x = 1", "x.real", "open(1)", "(1"]
)
def test_what_is_no_formula_is_refused(text):
    with pytest.raises(HygemError, match="in the formula"):
        evaluate(text, {"x": 3})


def test_two_waves_are_told_apart_in_noise():
    signal = 2 * np.exp(-1j * (0.9 - 0.02j) * TIME) + 0.5j * np.exp(-1j * (-0.3 + 0.01j) * TIME)
    strong, weak = fit_waves(TIME, signal + noise(1, 0.02))[:2]
    assert (strong.omega, weak.omega) == pytest.approx((0.9 - 0.02j, -0.3 + 0.01j), abs=5e-4)
    assert (strong.amplitude, weak.amplitude) == pytest.approx((2, 0.5j), abs=0.02)


def test_a_last_row_out_of_rhythm_is_left_out():
    time = np.append(TIME, 60.03)
    assert fit_waves(time, np.exp(-2j * time), 1)[0].omega == pytest.approx(2, abs=1e-9)


def test_growth_is_fitted_before_saturation():
    growing = 1e-4 * np.exp(0.25 * TIME)
    signal = growing / np.hypot(1, growing**2) ** 0.5 * np.exp(-0.5j * TIME) + noise(2, 1e-4)
    assert fit_wave(TIME, signal).omega == pytest.approx(0.5 + 0.25j, abs=0.005)


def test_damping_is_fitted_above_the_noise():
    omega = fit_wave(TIME, np.cos(1.3 * TIME) * np.exp(-0.2 * TIME) + noise(3, 1e-3)).omega
    assert (abs(omega.real), omega.imag) == pytest.approx((1.3, -0.2), abs=0.003)


def test_too_little_to_fit():
    for time, signal in ((TIME[:5], TIME[:5]), (TIME, 0 * TIME), (TIME[:1], TIME[:1])):
        with pytest.raises(HygemError, match="samples"):
            fit_wave(time, signal)


def test_spectrum_has_the_sign_and_height_of_the_wave():
    omega, power = spectrum(TIME, 3 * np.exp(-1.7j * TIME), padding=32)
    assert (omega[np.argmax(power)], power.max()) == pytest.approx((1.7, 9), abs=0.003)


def test_flux_function_on_a_curved_grid():
    lengths = np.array([3.0, 5.0])
    eta = np.stack(np.meshgrid(np.arange(48) / 48, np.arange(40) / 40, indexing="ij"), axis=-1)
    position = (eta + 0.05 * np.sin(2 * np.pi * eta).prod(axis=-1, keepdims=True)) * lengths
    (x, y), (p, q) = np.moveaxis(position, 2, 0), 2 * np.pi / lengths
    exact = np.sin(p * x) * np.cos(q * y) + 0.4 * y - 0.2 * x
    field = [0.4 - q * np.sin(p * x) * np.sin(q * y), 0.2 - p * np.cos(p * x) * np.cos(q * y)]
    assert np.ptp(flux_function(position, np.stack(field, axis=-1), lengths) - exact) < 1e-9
