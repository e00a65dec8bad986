"""One measurement of a peer, printed as JSON: jax|tensorflow FOLDER gradient|predict|train [SECONDS]."""

import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import scipy.optimize

from problem import Array, Problem

ADAM_STEPS = 200
ADAM_RATE = 1e-2
CHECKPOINTS = 20
Objective = Callable[[Array], tuple[float, Array]]


def median_seconds(work: Callable[[], object]) -> float:
    work()
    work()
    times: list[float] = []
    while sum(times) < 2 or len(times) < 5:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def train(objective: Objective, weights: Array, seconds: float) -> tuple[list[Array], int]:
    """The paper's recipe. Gives the weights at even times and at the end, and the number of BFGS steps."""
    start = time.perf_counter()
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, ADAM_STEPS + 1):
        gradient = objective(weights)[1]
        mean += 0.1 * (gradient - mean)
        square += 0.001 * (gradient**2 - square)
        weights = weights - ADAM_RATE * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.999**step)) + 1e-8)
        if time.perf_counter() - start > seconds / 2:
            break
    kept, steps = [weights], 0

    def watch(intermediate_result: scipy.optimize.OptimizeResult) -> None:
        nonlocal steps
        steps += 1
        share = (time.perf_counter() - start) / seconds
        if share * CHECKPOINTS >= len(kept):
            kept.append(intermediate_result.x.copy())
        if share >= 1:
            raise StopIteration

    # SciPy gives up when rounding defeats its line search. A user would start it again from there.
    while time.perf_counter() - start < seconds:
        options = {"gtol": 0, "maxiter": 10**9}
        weights = scipy.optimize.minimize(objective, weights, jac=True, method="BFGS", callback=watch, options=options).x
    return [*kept, weights], steps


def main(name: str, folder: str, measurement: str, seconds: str = "0") -> dict[str, float]:
    problem = Problem(Path(folder) / "problem.json")
    peer = importlib.import_module(f"peer_{name}")
    if measurement == "predict":
        query = problem.query()
        predict = peer.predictor(problem, query)
        return {"points_per_second": query.points / median_seconds(lambda: predict(problem.weights))}
    objective = peer.objective(problem)
    if measurement == "train":
        kept, steps = train(objective, problem.weights, float(seconds))
        predict = peer.predictor(problem, problem.test)
        return {"error": min(problem.test_error(predict(weights)) for weights in kept), "steps": steps}
    loss, gradient = objective(problem.weights)
    difference = max(abs(loss / problem.loss - 1), np.linalg.norm(gradient - problem.gradient) / np.linalg.norm(gradient))
    if not difference < 1e-10:
        sys.exit(f"{name} and the engine differ by {difference:.1e} in loss or gradient.")
    return {"difference": float(difference), "seconds": median_seconds(lambda: objective(problem.weights))}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
