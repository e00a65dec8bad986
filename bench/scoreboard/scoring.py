"""Test errors from a table of predictions, computed here so that they do not rest on the product's own scoring."""

import csv
import gzip
import math
import statistics
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from sets import DataSet, Row, Test

PREFIX = "Prediction ("


class RunError(Exception):
    """A run that has no score, with the reason."""


def rows(path: Path) -> Iterator[Row]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file)


def is_late(data: DataSet, row: Row) -> bool:
    """Whether a row is in the test part of a record. ISO dates sort as text."""
    return row[data.role("--time")] >= data.until


def scored_rows(data: DataSet, test: Test, path: Path) -> Iterator[Row]:
    seen: Counter[str] = Counter()
    sample = data.role("--sample")
    for row in rows(path):
        run = row.get(sample, "")
        counts = data.scored(row, seen[run]) and test.scored(row, seen[run])
        if counts and test.run in ("", run) and (not data.until or is_late(data, row)):
            yield row
        seen[run] += 1


def write_readings(data: DataSet, read: Callable[[Row, int], bool], query: Path, readings: Path) -> None:
    """Copies the rows of the query that a test may read."""
    seen: Counter[str] = Counter()
    with readings.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(next(rows(query))))
        writer.writeheader()
        for row in rows(query):
            run = row.get(data.role("--sample"), "")
            if read(row, seen[run]):
                writer.writerow(row)
            seen[run] += 1


def error(data: DataSet, pairs: list[tuple[float, float]]) -> float:
    """The RMSE of pairs of truth and prediction, in the set's unit."""
    if not pairs:
        raise RunError("no test value was found")
    rmse = math.hypot(*(predicted - truth for truth, predicted in pairs)) / math.sqrt(len(pairs))
    if not math.isfinite(rmse):
        raise RunError("a prediction is not finite")
    return rmse / statistics.pstdev(truth for truth, _ in pairs) if data.generated else rmse * data.factor


def model_error(data: DataSet, test: Test, predictions: Path) -> float:
    """A true value without a prediction fails the run, since leaving it out would flatter the model."""
    pairs = []
    for row in scored_rows(data, test, predictions):
        for column, predicted in row.items():
            name = column.removeprefix(PREFIX).removesuffix(")")
            if not column.startswith(PREFIX) or name in data.unscored_columns or not row[name]:
                continue
            if test.output not in ("", name):
                continue
            if not predicted:
                raise RunError(f"a test value of {name} has no prediction")
            pairs.append((float(row[name]), float(predicted)))
    return error(data, pairs)
