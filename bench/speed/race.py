"""A peer's part in the race: its test error against the time spent on training."""

import time
from collections.abc import Callable, Iterable
from typing import TypedDict

from optimizer import Array

# The test error is taken whenever the time has grown by this factor.
CHECK_FACTOR = 1.05


class Mark(TypedDict):
    processor_seconds: float
    seconds: float
    steps: int
    error: float


def curve(
    train: Callable[[], Iterable[Array]], test_error: Callable[[Array], float], limit: float, goal: float = 0
) -> list[Mark]:
    """Trains until a limit of processor time or a test error is reached. The clocks stand still for the tests."""
    marks: list[Mark] = []
    processor, wall, due = -time.process_time(), -time.perf_counter(), 0.0
    for steps, weights in enumerate(train(), start=1):
        spent, waited = processor + time.process_time(), wall + time.perf_counter()
        if spent >= due:
            marks.append(Mark(processor_seconds=spent, seconds=waited, steps=steps, error=test_error(weights)))
            if spent >= limit or marks[-1]["error"] <= goal:
                break
            due = min(limit, CHECK_FACTOR * spent)
            processor, wall = spent - time.process_time(), waited - time.perf_counter()
    return marks
