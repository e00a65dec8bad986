"""Puts tables on even steps of time, with a channel for each output at each location."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivals.tables import Floats, Indices, Table

FOLDS = 5
# Fewer runs are cut into blocks of time for validation.
LEAST_RUNS = 3
# An input with more rows than this may set the step.
DENSE = 100


@dataclass(frozen=True)
class Run:
    """By step. Outputs are NaN where they are not known."""

    times: Floats
    inputs: Floats
    outputs: Floats


@dataclass(frozen=True)
class Training:
    runs: list[Run]
    # The fold that holds out each step of each run.
    folds: Sequence[Indices]
    # The output of each channel.
    owners: Indices
    dated: bool
    held: bool

    @property
    def fold_count(self) -> int:
        return 1 + max(int(folds.max()) for folds in self.folds)

    @property
    def longest(self) -> int:
        return max(len(run.times) for run in self.runs)

    @cached_property
    def counts(self) -> Floats:
        """Of each channel's known values; at least one."""
        return np.asarray(np.maximum(1, np.sum([np.isfinite(run.outputs).sum(axis=0) for run in self.runs], axis=0)))

    @cached_property
    def means(self) -> Floats:
        return np.asarray(np.nansum(np.vstack([run.outputs for run in self.runs]), axis=0) / self.counts)

    @cached_property
    def squares(self) -> Floats:
        """Each channel's sum, about its mean."""
        return np.asarray(np.nansum((np.vstack([run.outputs for run in self.runs]) - self.means) ** 2, axis=0))

    @cached_property
    def weights(self) -> Floats:
        """Under 1 for an output's wildest tenth of channels, so that a broken sensor does not choose the model."""
        variances = self.squares / self.counts
        most = np.array([np.quantile(variances[self.owners == owner], 0.9) for owner in self.owners])
        return np.asarray(np.divide(most, variances, out=np.ones(len(most)), where=(variances > most) & (most > 0)))

    def pooled(self, squares: Floats) -> Floats:
        """Each output's weighted mean squared error, from the sums of its channels, which are the last axis."""
        sums = [
            (squares * self.weights)[..., self.owners == output].sum(axis=-1) / self.counts[self.owners == output].sum()
            for output in np.unique(self.owners)
        ]
        return np.nan_to_num(np.stack(sums, axis=-1), nan=np.inf, posinf=np.inf)


@dataclass(frozen=True)
class Fit:
    """A candidate, with each output's held-out mean squared error."""

    name: str
    errors: Floats
    held: bool
    # Fits on all training data, and predicts these runs.
    predict: Callable[[Sequence[Run]], list[Floats]]


def gaps(table: Table, least_rows: int) -> Floats:
    own = [np.diff(np.unique(table.times[rows])) for rows in table.samples.values() if len(rows) > least_rows]
    return np.concatenate([np.empty(0), *own])


def usual(gaps: Floats) -> float:
    """The median, without the rounding of written times."""
    median = np.sort(gaps)[len(gaps) // 2]
    return float(gaps[np.abs(gaps - median) < 1e-3 * median].mean())


def bridged(values: Floats, at: Floats) -> Floats:
    """Fills the gaps between known values with straight lines."""
    known = np.isfinite(values)
    return np.interp(at, at[known], values[known], left=np.nan, right=np.nan) if known.any() else values


class Layout:
    """The step and the locations of a training table."""

    def __init__(self, table: Table, inputs: Table) -> None:
        self.step = min(usual(own) for own in (gaps(table, 1), gaps(inputs, DENSE)) if len(own))
        self.points = np.unique(table.points[np.isfinite(table.numbers(table.measured)).any(axis=1)], axis=0)
        columns = np.arange(len(table.measured)) * (not table.roles.locations)
        self.owners = np.tile(columns, len(self.points))

    def training(self, table: Table, inputs: Table, held: bool) -> Training:
        runs = self.runs(table, inputs, held, table)
        folds: list[Indices]
        if len(runs) >= LEAST_RUNS:
            folds = [np.full(len(run.times), index % FOLDS) for index, run in enumerate(runs)]
        else:
            seen = [np.cumsum(np.isfinite(run.outputs).any(axis=1)) for run in runs]
            folds = [count * FOLDS // (count[-1] + 1) for count in seen]
        return Training(runs, folds, self.owners, table.dated, held)

    def runs(self, table: Table, inputs: Table, held: bool, known: Table | None) -> list[Run]:
        """The samples of a table, with only the outputs that `known` has."""
        signals = inputs.numbers(table.roles.inputs)
        values, places = (known.numbers(known.measured), self.nearest(known)) if known else (np.empty(0), np.arange(0))
        runs = []
        for name, rows in table.samples.items():
            logged = inputs.samples[name]
            start = min(table.times[rows[0]], inputs.times[logged[0]])
            times = start + self.step * np.arange(2 + max(0, round((table.times[rows[-1]] - start) / self.step) - 1))
            drive = [self.signal(times, inputs.times[logged], signal, held) for signal in signals[logged].T]
            field: Floats = np.full((len(times), len(self.points), len(table.measured)), np.nan)
            if known and name in known.samples:
                own = known.samples[name]
                field[np.rint((known.times[own] - start) / self.step).astype(int), places[own]] = values[own]
            if self.points.shape[1] == 1:
                field = np.apply_along_axis(bridged, 1, field, self.points[:, 0])
            runs.append(Run(times, np.column_stack(drive), field.reshape(len(times), -1)))
        return runs

    def signal(self, at: Floats, times: Floats, values: Floats, held: bool) -> Floats:
        times, values = times[np.isfinite(values)], values[np.isfinite(values)]
        if held:
            return np.asarray(values[np.maximum(0, np.searchsorted(times, at + 1e-6 * self.step) - 1)])
        return np.interp(at, times, values)

    def nearest(self, table: Table) -> Indices:
        points, rows = np.unique(table.points, axis=0, return_inverse=True)
        found = [np.square(self.points - point).sum(axis=1).argmin() for point in points]
        return np.array(found)[rows.ravel()]

    def at_rows(self, query: Table, runs: Sequence[Run], fields: Sequence[Floats]) -> Floats:
        """Fields by step and channel, as rows of the query."""
        places = self.nearest(query)
        values = np.empty((len(places), len(query.measured)))
        for rows, run, channels in zip(query.samples.values(), runs, fields, strict=True):
            field = channels.reshape(len(run.times), len(self.points), -1)
            steps = (query.times[rows] - run.times[0]) / self.step
            before = np.minimum(steps.astype(int), len(run.times) - 2)
            share = (steps - before)[:, None]
            values[rows] = (1 - share) * field[before, places[rows]] + share * field[before + 1, places[rows]]
        return values
