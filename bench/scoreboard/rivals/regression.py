"""The mean field and ridge: a linear model for each channel, on the clock and on first-order lags of the inputs."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product

import numpy as np

from rivals.runs import FOLDS, LEAST_RUNS, Fit, Run, Training
from rivals.tables import Floats, Indices

# Per row, on features of unit variance.
PENALTIES: Floats = np.array([10.0**power for power in range(-9, 2)])
# Up to so many inputs are all multiplied with each other.
FEW_INPUTS = 4
DAY = 86400
YEAR = 365.2425 * DAY

# Groups of columns, by name.
Features = dict[str, Floats]


def clock(training: Training, run: Run) -> Features:
    """Harmonics of the year and the day, and piecewise linear functions of the time since the start."""
    features = {}
    if training.dated:
        periods = [YEAR, DAY] if run.times[1] - run.times[0] < DAY / 2 else [YEAR]
        for count in (1, 2, 4):
            angles = np.outer(run.times, [2 * np.pi * (k + 1) / period for period in periods for k in range(count)])
            features[f"{count} harmonics"] = np.hstack([np.sin(angles), np.cos(angles)])
    if len(training.runs) >= LEAST_RUNS:
        for count in (4, 12, 40):
            place = np.minimum(1, np.arange(len(run.times)) / (training.longest - 1)) * count
            features[f"{count} pieces"] = np.maximum(0, 1 - np.abs(place[:, None] - np.arange(count + 1)))
    return features


def lagged(signals: Floats, scales: Floats, start: Floats) -> Floats:
    """By step, time scale and signal. Exact for signals that are linear between steps."""
    kept = np.exp(-1 / scales)[:, None]
    new = 1 - scales[:, None] * (1 - kept)
    states = np.empty((len(signals), len(scales), signals.shape[1]))
    states[0] = start
    states[1:] = new * signals[1:, None] + (1 - kept - new) * signals[:-1, None]
    for step in range(1, len(signals)):
        states[step] += kept * states[step - 1]
    return states


class Regression:
    """Least squares on any groups of features, from sums that are made once for each fold."""

    def __init__(self, training: Training, features: Callable[[Run], Features]) -> None:
        self.training, self.features = training, features
        groups = [features(run) for run in training.runs]
        self.names = np.array(["", *(name for name, group in groups[0].items() for _ in group.T)])
        design = np.vstack([self.design(run, own) for run, own in zip(training.runs, groups, strict=True)])
        outputs = np.vstack([run.outputs for run in training.runs])
        known = np.isfinite(outputs)
        self.centre, spread = design[known.any(axis=1)].mean(axis=0), design[known.any(axis=1)].std(axis=0)
        self.scale = np.where(spread > 1e-9 * np.abs(self.centre), spread, np.inf)
        self.centre[0], self.scale[0] = 0, 1
        design = (design - self.centre) / self.scale
        self.means = training.means
        folds = np.concatenate(training.folds)
        # Channels with the same gaps share their sums.
        alike: dict[bytes, list[int]] = {}
        for channel, rows in enumerate(known.T):
            alike.setdefault(rows.tobytes(), []).append(channel)
        self.sums = []
        for channels in alike.values():
            centred = outputs[:, channels] - self.means[channels]
            parts = [known[:, channels[0]] & (folds == fold) for fold in range(training.fold_count)]
            grams = np.array([design[rows].T @ design[rows] for rows in parts])
            crosses = np.array([design[rows].T @ centred[rows] for rows in parts])
            self.sums.append((np.array(channels), grams, crosses))

    @staticmethod
    def design(run: Run, groups: Features) -> Floats:
        return np.column_stack([np.ones(len(run.times)), *groups.values()])

    @staticmethod
    def solve(gram: Floats, cross: Floats, penalties: Floats) -> Floats:
        """Weights by penalty, feature and channel. The first feature is the constant, which is not penalised."""
        rows = max(1, gram[0, 0])
        mean, level = gram[0, 1:] / rows, cross[0] / rows
        values, vectors = np.linalg.eigh(gram[1:, 1:] / rows - np.outer(mean, mean))
        projected = vectors.T @ (cross[1:] / rows - np.outer(mean, level))
        weights = vectors @ (projected / (np.maximum(values, 0) + penalties[:, None])[:, :, None])
        return np.concatenate([(level - mean @ weights)[:, None], weights], axis=1)

    def fits(self, name: str, groups: Sequence[str]) -> list[Fit]:
        """One for each penalty."""
        columns = np.flatnonzero(np.isin(self.names, ["", *groups]))
        squares = np.tile(self.training.squares, (len(PENALTIES), 1))
        for channels, all_grams, all_crosses in self.sums:
            grams, crosses = all_grams[:, columns][:, :, columns], all_crosses[:, columns]
            for gram, cross in zip(grams, crosses, strict=True):
                weights = self.solve(grams.sum(axis=0) - gram, crosses.sum(axis=0) - cross, PENALTIES)
                squares[:, channels] += (weights * (gram @ weights - 2 * cross)).sum(axis=1)
        return [
            Fit(f"{name}, penalty {penalty:g}", errors, self.training.held, partial(self.predict, columns, penalty))
            for penalty, errors in zip(PENALTIES, self.training.pooled(np.abs(squares)), strict=True)
        ]

    def predict(self, columns: Indices, penalty: float, runs: Sequence[Run]) -> list[Floats]:
        weights = np.zeros((len(self.names), len(self.means)))
        for channels, grams, crosses in self.sums:
            gram, cross = grams.sum(axis=0)[np.ix_(columns, columns)], crosses.sum(axis=0)[columns]
            weights[np.ix_(columns, channels)] = self.solve(gram, cross, np.array([penalty]))[0]
        designs = (self.design(run, self.features(run)) for run in runs)
        return [(design - self.centre) / self.scale @ weights + self.means for design in designs]


def mean_fields(training: Training) -> list[Fit]:
    regression = Regression(training, partial(clock, training))
    clocks = ["constant", *clock(training, training.runs[0])]
    return [fit for name in clocks for fit in regression.fits(name, [name])]


def ridges(training: Training) -> list[Fit]:
    """Lags up to each of several time scales, from rest or from the first inputs, with and without nonlinear terms."""
    # A lag that is slower than a record's held-out blocks would bridge them, and so pass validation as a trend.
    slowest = 2.5 * training.longest if len(training.runs) >= LEAST_RUNS else training.longest / FOLDS
    scales = np.array([0.5 * 2.5**power for power in range(1 + int(np.log(max(1, 2 * slowest)) / np.log(2.5)))])
    centre = np.vstack([run.inputs for run in training.runs]).mean(axis=0)

    # A parameter is constant in each run. Beside inputs that vary, it changes their gains and is not switched on.
    varies = np.any([np.ptp(run.inputs, axis=0) for run in training.runs], axis=0)
    switched = varies if varies.any() else ~varies
    few = len(centre) <= FEW_INPUTS
    first, second = np.nonzero(np.outer(varies, ~varies) | np.triu(np.outer(varies, varies) & few, 1))

    def signals(inputs: Floats) -> Floats:
        centred = inputs - centre
        return np.hstack([centred, centred**2, inputs[:, first] * centred[:, second]])

    def features(at_rest: bool, run: Run) -> Features:
        present = signals(run.inputs)
        states = lagged(present, scales, signals(np.where(switched & at_rest, 0, run.inputs[:1])))
        groups = clock(training, run)
        for index, state in enumerate([present, *states.transpose(1, 0, 2)]):
            lags, squares, products = np.hsplit(state, [len(centre), 2 * len(centre)])
            groups |= {f"inputs {index}": lags, f"squares {index}": squares, f"products {index}": products}
            groups[f"squared lags {index}"] = lags[:, switched] ** 2
            groups[f"products of lags {index}"] = lags[:, first] * lags[:, second]
        return groups

    fits = []
    kinds = [["inputs"], ["inputs", "squares"], ["inputs", "squares", "squared lags"]]
    if len(first):
        kinds += [[*kinds[0], "products"], [*kinds[1], "products"], [*kinds[2], "products", "products of lags"]]
    clocks: list[str] = [name for name in ("2 harmonics", "12 pieces") if name in clock(training, training.runs[0])]
    seasons = [[], clocks] if clocks else [[]]
    for at_rest in (False, True):
        regression = Regression(training, partial(features, at_rest))
        for terms, last, season in product(kinds, range(len(scales), 0, -2), seasons):
            name = ", ".join([*terms, f"lags to {scales[last - 1]:.0f} steps", *["at rest"] * at_rest, *season])
            fits += regression.fits(name, [f"{term} {i}" for term in terms for i in range(last + 1)] + season)
    return fits
