"""One measurement of a peer, printed as JSON: jax|tensorflow FOLDER gradient|predict|train [SECONDS]."""

import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from optimizer import adam, bfgs
from problem import Problem
from race import curve


def median_seconds(work: Callable[[], object]) -> float:
    work()
    work()
    times: list[float] = []
    while sum(times) < 2 or len(times) < 5:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main(name: str, folder: str, measurement: str, seconds: str = "0") -> dict[str, object]:
    problem = Problem(Path(folder) / "problem.json")
    peer = importlib.import_module(f"peer_{name}")
    if measurement == "predict":
        query = problem.query()
        predict = peer.predictor(problem, query)
        return {"points_per_second": query.points / median_seconds(lambda: predict(problem.weights))}
    objective = peer.objective(problem)
    if measurement == "train":
        predict = peer.predictor(problem, problem.test)
        marks = curve(
            lambda: bfgs(objective, adam(objective, problem.weights)),
            lambda weights: problem.test_error(predict(weights)),
            float(seconds),
        )
        return {"curve": marks}
    loss, gradient = objective(problem.weights)
    difference = max(abs(loss / problem.loss - 1), np.linalg.norm(gradient - problem.gradient) / np.linalg.norm(gradient))
    if not difference < 1e-10:
        sys.exit(f"{name} and the engine differ by {difference:.1e} in loss or gradient.")
    return {"difference": float(difference), "seconds": median_seconds(lambda: objective(problem.weights))}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
