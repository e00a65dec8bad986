"""Reads and writes CSV tables, long or with a column per location."""

import csv
import gzip
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Roles:
    sample: str
    time: str
    space: list[str]
    inputs: list[str]
    outputs: list[str]
    # Names the columns of a wide table, which has one output.
    locations: Path | None = None


def seconds(dates: Sequence[str]) -> Floats:
    return np.array([date.removesuffix("Z") for date in dates], dtype="datetime64[s]").astype(float)


@dataclass(frozen=True)
class Table:
    roles: Roles
    cells: dict[str, list[str]]
    # The columns that hold outputs.
    measured: list[str]

    def numbers(self, columns: Sequence[str]) -> Floats:
        """By row and column; NaN for an empty cell."""
        values = [[float(cell or "nan") for cell in self.cells[column]] for column in columns]
        return np.array(values).reshape(len(columns), len(self.times)).T

    @property
    def dated(self) -> bool:
        return self.cells[self.roles.time][0][1:].count("-") == 2

    @cached_property
    def times(self) -> Floats:
        cells = self.cells[self.roles.time]
        return seconds(cells) if self.dated else np.array(cells, dtype=float)

    @cached_property
    def samples(self) -> dict[str, Indices]:
        """Each one's rows, in the order of time."""
        rows: dict[str, list[int]] = {}
        for row in np.argsort(self.times, kind="stable").tolist():
            rows.setdefault(self.cells[self.roles.sample][row], []).append(row)
        return {name: np.array(own) for name, own in rows.items()}

    @property
    def points(self) -> Floats:
        return self.numbers([] if self.roles.locations else self.roles.space)

    def without(self, samples: Sequence[str], until: str | None) -> "Table":
        kept = ~np.isin(self.cells[self.roles.sample], samples)
        if until:
            kept &= self.times < (seconds([until])[0] if self.dated else float(until))
        rows = np.flatnonzero(kept).tolist()
        return replace(self, cells={name: [cells[row] for row in rows] for name, cells in self.cells.items()})


def columns(path: Path) -> dict[str, list[str]]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8", newline="") as file:
        lines = filter(None, csv.reader(file))
        return {name.strip(): [cell.strip() for cell in cells] for name, *cells in zip(*lines, strict=True)}


def read(paths: Sequence[Path], roles: Roles) -> Table:
    """Stacks files, and those of folders. A file without the sample column is one sample, named after it."""
    measured = next(iter(columns(roles.locations).values())) if roles.locations else roles.outputs
    parts = []
    for file in (file for path in paths for file in (sorted(path.glob("*.csv")) if path.is_dir() else [path])):
        part = columns(file)
        part.setdefault(roles.sample, [file.stem if roles.sample else ""] * len(part[roles.time]))
        parts.append(part)
    cells = {
        name: [cell for part in parts for cell in part.get(name, [""] * len(part[roles.time]))] for name in parts[0]
    }
    return Table(roles, cells, measured)


def write(path: Path, query: Table, predictions: Floats) -> None:
    cells = query.cells | {f"Prediction ({name})": predictions[:, i].tolist() for i, name in enumerate(query.measured)}
    cells.pop("", None)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(cells)
        writer.writerows(zip(*cells.values(), strict=True))
