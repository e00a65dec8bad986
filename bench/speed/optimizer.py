"""The peers' optimiser: Adam, then self-scaled BFGS whose update costs the square of the weights."""

import warnings
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dsymv, dsyr2
from scipy.optimize import line_search

Array: TypeAlias = NDArray[np.float64]
Objective = Callable[[Array], tuple[float, Array]]
ADAM_STEPS = 200
ADAM_RATE = 1e-2


class Remembered:
    """SciPy's line search asks for a point's value and its gradient in turn. One evaluation serves both."""

    def __init__(self, objective: Objective, weights: Array) -> None:
        self.objective, self.weights, self.result = objective, weights, objective(weights)

    def __call__(self, weights: Array) -> tuple[float, Array]:
        if not np.array_equal(weights, self.weights):
            self.weights, self.result = weights, self.objective(weights)
        return self.result


def adam(objective: Objective, weights: Array) -> Array:
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, ADAM_STEPS + 1):
        gradient = objective(weights)[1]
        mean += 0.1 * (gradient - mean)
        square += 0.001 * (gradient**2 - square)
        weights = weights - ADAM_RATE * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.999**step)) + 1e-8)
    return weights


def bfgs(objective: Objective, weights: Array) -> Iterator[Array]:
    """The weights after each step, until no step lowers the loss. The inverse Hessian is scale * matrix."""
    warnings.filterwarnings("ignore", ".*line search")
    known = Remembered(objective, weights)
    value, gradient = known(weights)
    matrix, scale, fresh = np.eye(len(weights), order="F"), 1.0, True
    while True:
        direction = -dsymv(scale, matrix, gradient)
        length = line_search(
            lambda x: known(x)[0], lambda x: known(x)[1], weights, direction, gradient, value, maxiter=40
        )[0]
        if length is None:
            if fresh:
                return
            matrix, scale, fresh = np.eye(len(weights), order="F"), 1.0, True
            continue
        s = length * direction
        weights = weights + s
        expected = -length * s @ gradient
        value, later = known(weights)
        y, gradient = later - gradient, later
        sy = s @ y
        if sy > 0:
            # Al-Baali's scaling enlarges the estimate when a step meets less curvature than it expected.
            scale *= max(1, sy / (y @ y) if fresh else expected / sy)
            hy = dsymv(scale, matrix, y)
            other = ((1 + y @ hy / sy) / 2 * s - hy) / sy
            matrix, fresh = dsyr2(1 / scale, s, other, a=matrix, overwrite_a=True), False
            if scale > 1e50:
                matrix, scale = matrix * scale, 1.0
        yield weights
