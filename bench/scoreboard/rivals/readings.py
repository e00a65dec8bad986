"""Lets a plain model use readings: each one's error is carried on, and fades as the errors of training do."""

from collections.abc import Sequence

import numpy as np

from rivals.runs import Fit, Run
from rivals.tables import Floats


def leading_rows(run: Run) -> int:
    """How many steps are read from the start, without a gap."""
    return int(np.cumprod(np.isfinite(run.outputs).any(axis=1)).sum())


def autocorrelation(errors: Sequence[Floats], length: int) -> Floats:
    """By lag and channel."""
    size = 2 * max(length, *map(len, errors))
    power = np.sum([np.abs(np.fft.rfft(np.nan_to_num(own), size, axis=0)) ** 2 for own in errors], axis=0)
    sums = np.fft.irfft(power, size, axis=0)[:length]
    return np.asarray(sums / np.where(sums[0], sums[0], 1))


def corrected(fit: Fit, training: Sequence[Run], runs: Sequence[Run]) -> list[Floats]:
    fields = fit.predict([*training, *runs])
    errors = [run.outputs - field for run, field in zip([*training, *runs], fields, strict=True)]
    fading = autocorrelation(errors[: len(training)], max(map(len, fields)))
    for field, error in zip(fields[len(training) :], errors[len(training) :], strict=True):
        steps = np.arange(len(field))[:, None]
        last = np.maximum.accumulate(np.where(np.isfinite(error), steps, 0))
        field += np.nan_to_num(np.take_along_axis(error, last, 0)) * np.take_along_axis(fading, steps - last, 0)
    return fields[len(training) :]
