"""A moving front, and a geometry that varies. Each function gives the rows of one run."""

import math
import random
from collections.abc import Iterator

Row = tuple[float, ...]
Pipe = tuple[float, float, float]

_LAYERS = random.Random(0)
# Of the logarithm of the permeability: periods over the height, amplitude and phase.
HARMONICS = [(n, _LAYERS.gauss(0, 0.25 / math.sqrt(n)), _LAYERS.uniform(0, 2 * math.pi)) for n in range(1, 11)]


def _permeability(y: float) -> float:
    return math.exp(sum(a * math.sin(2 * math.pi * n * y + p) for n, a, p in HARMONICS))


def front(draw: random.Random) -> Iterator[Row]:
    """Water enters at x = 0 at a changing rate, and in each layer its front moves with the permeability."""
    mean, swing, phase = draw.uniform(0.5, 1.0), draw.uniform(0, 0.4), draw.uniform(0, 2 * math.pi)
    for step in range(9):
        t = step / 8
        rate = mean + swing * math.sin(4 * t + phase)
        volume = mean * t + swing * (math.cos(phase) - math.cos(4 * t + phase)) / 4
        for _ in range(1200):
            x, y = draw.random(), draw.random()
            yield t, x, y, rate, 0.5 * math.erfc((x - _permeability(y) * volume) / 0.06)


def _distance(x: float, y: float, pipes: list[Pipe]) -> float:
    return min(x, 1 - x, y, 1 - y, *(math.hypot(x - a, y - b) - r for a, b, r in pipes))


def _reach(x: float, y: float, dx: float, dy: float, pipes: list[Pipe]) -> float:
    """The share of a grid line from a node that lies in the plate."""
    inside, outside = 0.0, 1.0
    if _distance(x + dx, y + dy, pipes) > 0:
        return 1.0
    for _ in range(30):
        middle = (inside + outside) / 2
        if _distance(x + middle * dx, y + middle * dy, pipes) > 0:
            inside = middle
        else:
            outside = middle
    return outside


def plate(draw: random.Random) -> Iterator[Row]:
    """A heated square plate, held at zero on its edges and on two pipes. Shortley-Weller differences, by SOR."""
    cells = 32
    h = 1 / cells
    heat = draw.uniform(50, 100)
    pipes = [(draw.uniform(left, left + 0.2), draw.uniform(0.2, 0.8), draw.uniform(0.04, 0.1)) for left in (0.2, 0.6)]
    stencils = {}
    for i in range(1, cells):
        for j in range(1, cells):
            if _distance(i * h, j * h, pipes) > 0:
                weights = {}
                for di, dj in ((1, 0), (0, 1)):
                    ahead, behind = (_reach(i * h, j * h, s * di * h, s * dj * h, pipes) for s in (1, -1))
                    weights[i + di, j + dj] = 2 / (ahead * (ahead + behind))
                    weights[i - di, j - dj] = 2 / (behind * (ahead + behind))
                stencils[i, j] = weights, sum(weights.values())
    field = {(i, j): 0.0 for i in range(cells + 1) for j in range(cells + 1)}
    change = 1.0
    while change > 1e-6:
        change = 0
        for node, (weights, total) in stencils.items():
            step = (heat * h * h + sum(w * field[other] for other, w in weights.items())) / total - field[node]
            field[node] += 1.7 * step
            change = max(change, abs(step))
    for i, j in stencils:
        x, y = i * h, j * h
        each = (math.hypot(x - a, y - b) - r for a, b, r in pipes)
        yield x, y, _distance(x, y, pipes), *each, heat, *pipes[0], *pipes[1], field[i, j]
