"""ARX in free run: the next outputs, or a field's leading modes, from the last ones and from the inputs."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rivals.runs import LEAST_RUNS, Fit, Run, Training, bridged
from rivals.tables import Floats

ORDERS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96)
RANKS = (2, 4, 8, 16)
# Per row, on signals of at most unit variance.
PENALTIES = np.array([1e-12, 1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1])
MOST_REGRESSORS = 600
ROWS_PER_REGRESSOR = 4
# The search ends after so many orders without a gain.
PATIENCE = 4


class Signals:
    """The scaled inputs, and the outputs' leading modes."""

    def __init__(self, training: Training, rank: int) -> None:
        inputs = np.vstack([run.inputs for run in training.runs])
        outputs = np.vstack([run.outputs for run in training.runs])
        self.input_centre, self.input_scale = inputs.mean(axis=0), np.where(np.ptp(inputs, 0), inputs.std(axis=0), 1)
        self.centre, variances = training.means, training.pooled(training.squares)
        self.scale = np.sqrt(np.where(variances, variances, 1)[training.owners] / training.weights)
        scaled = np.nan_to_num((outputs - self.centre) / self.scale)
        values, vectors = np.linalg.eigh(scaled.T @ scaled / np.isfinite(outputs).any(axis=1).sum())
        leading = vectors[:, ::-1][:, :rank]
        self.encoder, self.decoder = leading / np.sqrt(values[-1]), leading.T * np.sqrt(values[-1]) * self.scale
        self.rank = leading.shape[1]

    def modes(self, outputs: Floats) -> Floats:
        """NaN for a step without any output."""
        modes = np.nan_to_num((outputs - self.centre) / self.scale) @ self.encoder
        return np.where(np.isfinite(outputs).any(axis=1, keepdims=True), modes, np.nan)


def windows(values: Floats, before: Floats, length: int) -> Floats:
    """For each step, its values and the earlier ones, oldest first."""
    padded = np.vstack([np.tile(before, (length - 1, 1)), values])
    return sliding_window_view(padded, length, axis=0).transpose(0, 2, 1).reshape(len(values), -1)


class Arx:
    """Of one order. At rest, the inputs were zero before a run, so that its first steps can be fitted too."""

    def __init__(self, training: Training, signals: Signals, modes: list[Floats], order: int, at_rest: bool) -> None:
        self.training, self.signals, self.order, self.at_rest = training, signals, order, at_rest
        self.start = np.nan_to_num([own[0] for own in modes]).mean(axis=0)
        size = (order + 1) * (signals.rank + len(signals.input_centre)) + 1
        # By fold. The columns are the past modes, the present ones, the inputs and the constant.
        self.grams = np.zeros((training.fold_count, size, size))
        for run, own, folds in zip(training.runs, modes, training.folds, strict=True):
            rows = np.hstack([windows(own, own[0], order + 1), self.drive(run)])
            usable = np.isfinite(rows).all(axis=1) & (np.arange(len(rows)) >= (1 if at_rest else order))
            for fold in np.unique(folds):
                part = rows[usable & (folds == fold)]
                self.grams[fold] += part.T @ part

    def drive(self, run: Run) -> Floats:
        centre, scale = self.signals.input_centre, self.signals.input_scale
        before = (0 if self.at_rest else run.inputs[0]) - centre
        past = windows((run.inputs - centre) / scale, before / scale, self.order + 1)
        return np.column_stack([past, np.ones(len(past))])

    def solve(self, gram: Floats, penalty: float) -> Floats:
        present = np.arange(self.signals.rank) + self.order * self.signals.rank
        others = np.delete(np.arange(len(gram)), present)
        ridge = np.diag(np.append(np.full(len(others) - 1, penalty), 1e-12)) * max(1, gram[-1, -1])
        return np.asarray(np.linalg.solve(gram[np.ix_(others, others)] + ridge, gram[np.ix_(others, present)]), float)

    def simulate(self, weights: Floats, run: Run, lead: int) -> Floats:
        """Modes by model, step and mode. Only the run's first `lead` outputs are read."""
        order, rank = self.order, self.signals.rank
        feedback = np.ascontiguousarray(weights[:, : order * rank])
        given = np.nan_to_num(self.signals.modes(run.outputs[:lead])) if lead else self.start[None]
        path = np.empty((len(weights), order + len(run.times), rank))
        path[:, order:] = self.drive(run) @ weights[:, order * rank :]
        path[:, :order], path[:, order : order + len(given)] = given[0], given
        flat = path.reshape(len(weights), 1, -1)
        for at in range(len(given) * rank, len(run.times) * rank, rank):
            now = at + order * rank
            flat[:, :, now : now + rank] += flat[:, :, at:now] @ feedback
        return path[:, order:]

    def fits(self, lead: int) -> list[Fit]:
        """One for each penalty, judged by free runs."""
        total = self.grams.sum(axis=0)
        weights = np.array([[self.solve(total - gram, penalty) for penalty in PENALTIES] for gram in self.grams])
        squares = np.zeros((len(PENALTIES), len(self.training.owners)))
        # An unstable model overflows, and gets an infinite error.
        with np.errstate(over="ignore", invalid="ignore"):
            for run, folds in zip(self.training.runs, self.training.folds, strict=True):
                own = np.unique(folds)
                paths = np.split(self.simulate(np.concatenate(weights[own]), run, lead), len(own))
                for fold, path in zip(own, paths, strict=True):
                    truth = run.outputs[folds == fold] - self.signals.centre
                    errors = path[:, folds == fold] @ self.signals.decoder - truth
                    squares += np.sum(errors**2, axis=1, where=np.isfinite(truth))
            pooled = self.training.pooled(squares)
        name = f"order {self.order}, {self.signals.rank} modes{', at rest' * self.at_rest}"
        return [
            Fit(f"{name}, penalty {penalty:g}", errors, self.training.held, partial(self.predict, penalty, lead))
            for penalty, errors in zip(PENALTIES, pooled, strict=True)
        ]

    def predict(self, penalty: float, lead: int, runs: Sequence[Run]) -> list[Floats]:
        weights = self.solve(self.grams.sum(axis=0), penalty)[None]
        return [self.simulate(weights, run, lead)[0] @ self.signals.decoder + self.signals.centre for run in runs]


def models(training: Training, lead: int) -> list[Fit]:
    """Every order and rank that the data can determine. Gaps in the outputs are bridged for the fit."""
    channels, inputs = len(training.owners), training.runs[0].inputs.shape[1]
    filled = [np.apply_along_axis(bridged, 0, run.outputs, run.times) for run in training.runs]
    fits = []
    for rank in sorted({min(rank, channels) for rank in RANKS}):
        signals = Signals(training, rank)
        modes = [signals.modes(outputs) for outputs in filled]
        best, stalled = np.inf, 0
        for order in ORDERS:
            rows = sum(max(0, np.isfinite(own[:, 0]).sum() - order) for own in modes)
            if order > 1 and order * (rank + inputs) > min(MOST_REGRESSORS, rows / ROWS_PER_REGRESSOR):
                break
            starts = (False, True) if len(training.runs) >= LEAST_RUNS else (False,)
            new = [fit for at_rest in starts for fit in Arx(training, signals, modes, order, at_rest).fits(lead)]
            fits += new
            errors = np.min([fit.errors for fit in new], axis=0)
            best, stalled = np.minimum(best, errors), 0 if (errors < best).any() else stalled + 1
            if stalled == PATIENCE:
                break
    return fits
