"""The plain models, on systems whose answer is known."""

import contextlib
import csv
import io
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import numpy as np

from rivals.__main__ import main

ROLES = "--sample run --time t --input u --output y"


def resonance(u, start=0.0):
    y = [start, start]
    for value in u[1:-1]:
        y.append(1.6 * y[-1] - 0.9 * y[-2] + value)
    return np.array(y)


def lag(u, start=0.0):
    y = [start]
    for before, after in zip(u, u[1:], strict=False):
        y.append(0.8 * y[-1] + 0.1 * (before + after))
    return np.array(y)


def runs(system, count, seed, steps=40):
    random = np.random.default_rng(seed)
    inputs = random.normal(size=(count, steps))
    return [{"run": run, "t": t, "u": u[t], "y": y} for run, u in enumerate(inputs) for t, y in enumerate(system(u))]


def predictions(training, query, roles=ROLES, readings=()):
    with tempfile.TemporaryDirectory() as folder:
        words = ["rivals", *roles.split(), "--out", folder]
        for flag, rows in (("data", training), ("query", query), ("readings", readings)):
            if rows:
                with Path(folder, flag).open("w", encoding="utf-8", newline="") as file:
                    writer = csv.DictWriter(file, list(rows[0]))
                    writer.writeheader()
                    writer.writerows(rows)
                words += [f"--{flag}", str(Path(folder, flag))]
        with mock.patch("sys.argv", words), contextlib.redirect_stdout(io.StringIO()):
            main()
        tables = {
            name: Path(folder, f"{name}.csv").read_text("utf-8").splitlines() for name in ("mean", "ridge", "arx")
        }
    return {name: [float(row["Prediction (y)"]) for row in csv.DictReader(lines)] for name, lines in tables.items()}


def errors(training, query, **options):
    """Over the deviation of the truth."""
    truth = np.array([row["y"] for row in query])
    found = predictions(training, query, **options)
    return {name: np.sqrt(np.mean((truth - values) ** 2)) / truth.std() for name, values in found.items()}


class RivalsTest(unittest.TestCase):
    def test_arx_finds_a_resonance_in_one_record(self):
        found = errors(runs(resonance, 1, 1, 200), runs(resonance, 1, 2, 2000))
        self.assertLess(found["arx"], 0.05)
        self.assertGreater(found["mean"], 0.95)

    def test_ridge_finds_a_lag_of_a_square_at_each_location(self):
        def field(seed):
            rows = runs(lambda u: lag(u**2), 6, seed)
            return [row | {"x": x, "y": x + (x - 3) * row["y"]} for row in rows for x in (1, 2, 5)]

        found = errors(field(1), field(2), roles=ROLES + " --space x")
        self.assertLess(found["ridge"], 0.01)
        self.assertGreater(found["arx"], 0.1)

    def test_the_mean_field_follows_the_year_and_stops_training_at_a_date(self):
        days = np.arange(0, 1400, 7)
        rows = [
            {"t": np.datetime64("2010-01-01") + day, "u": 1, "y": np.sin(2 * np.pi * day / 365.2425)} for day in days
        ]
        spoilt = [row | {"y": 9} if row["t"] >= np.datetime64("2013-01-01") else row for row in rows]
        self.assertLess(errors(spoilt, rows, roles="--time t --input u --output y --until 2013-01-01")["mean"], 0.001)

    def test_the_outputs_of_the_query_are_not_read(self):
        training, query = runs(lag, 4, 1), runs(lag, 2, 2)
        self.assertEqual(predictions(training, query), predictions(training, [row | {"y": 9} for row in query]))

    def test_a_first_reading_sets_the_start(self):
        training, query = (runs(lambda u: lag(u, 5 * u[-1]), 6, seed) for seed in (1, 2))
        blind = errors(training, query)
        told = errors(training, query, readings=[row for row in query if row["t"] == 0])
        self.assertLess(told["arx"], 0.001)
        self.assertLess(told["ridge"], blind["ridge"] / 2)

    def test_a_reading_changes_nothing_before_it(self):
        training, query = runs(lambda u: lag(u**3), 4, 1), runs(lag, 1, 2)
        blind, told = predictions(training, query), predictions(training, query, readings=[query[20] | {"y": 9}])
        for name, values in told.items():
            self.assertEqual(values[:20], blind[name][:20])
            self.assertAlmostEqual(values[20], 9)
