"""The systems whose runs are planned, each with a solver that reads a run's inputs."""

import re
import subprocess
import tarfile
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# From the times and inputs[time, input] to outputs[time, point].
Solver = Callable[[Array, Array], Array]
CELLS = 64


@dataclass(frozen=True)
class System:
    ranges: dict[str, tuple[float, float]]
    duration: float
    step: float
    points: Array
    solve: Solver
    # For training. Without the race against the paper's networks it is much quicker.
    flags: tuple[str, ...] = ("--modes",)

    def times(self) -> Array:
        return np.linspace(0, self.duration, round(self.duration / self.step) + 1, dtype=np.float64)

    def random_run(self, random: np.random.Generator) -> Array:
        """Each input joins 3 to 14 uniform values, at random times, by straight lines."""
        signals = []
        for low, high in self.ranges.values():
            knots = np.sort(np.r_[0, random.uniform(0, self.duration, random.integers(1, 13)), self.duration])
            signals.append(np.interp(self.times(), knots, random.uniform(low, high, len(knots))))
        return np.column_stack(signals)


def integrate(slope: Callable[[Array, Array], Array], start: Array, parts: int) -> Solver:
    """Heun's method, with that many steps between two rows."""

    def solve(times: Array, inputs: Array) -> Array:
        states = [start]
        for row in range(1, len(times)):
            state, dt = states[-1], (times[row] - times[row - 1]) / parts
            between = np.linspace(inputs[row - 1], inputs[row], parts + 1)
            for part in range(parts):
                first = slope(state, between[part])
                state = state + dt / 2 * (first + slope(state + dt * first, between[part + 1]))
            states.append(state)
        return np.array(states)

    return solve


def rod() -> System:
    """A rod with a heater and a fan, which also radiates. Its temperature is in units of the surroundings'."""
    x = (np.arange(CELLS) + 0.5) / CELLS

    def slope(heat: Array, inputs: Array) -> Array:
        power, fan = inputs
        conducted = 0.03 * np.diff(np.r_[heat[0], heat, heat[-1]], 2) * CELLS**2
        lost = fan * x * (heat - 1) + 0.04 * (heat**4 - 1)
        return np.asarray(conducted + power * np.exp(-(((x - 0.3) / 0.2) ** 2)) - lost)

    ranges = {"power": (0.0, 3.0), "fan": (0.1, 2.0)}
    return System(ranges, 10, 0.25, x[:, None], integrate(slope, np.ones(CELLS), 80))


def reactor() -> System:
    """A tube with a reaction of second order whose rate grows with the temperature."""

    def slope(content: Array, inputs: Array) -> Array:
        feed, flow, temperature = inputs
        return np.asarray(-CELLS * flow * np.diff(np.r_[feed, content]) - 0.5 * np.exp(temperature) * content**2)

    ranges = {"feed": (0.0, 2.0), "flow": (0.2, 1.0), "temperature": (-1.0, 1.0)}
    x = np.linspace(0, 1, CELLS, dtype=np.float64)
    return System(ranges, 10, 0.25, x[:, None], integrate(slope, np.zeros(CELLS), 25))


def heat_sink(decks: Path, ccx: str) -> System:
    """The first of the CalculiX decks, with other amplitudes."""
    with tarfile.open(decks) as archive:
        member = archive.extractfile("r00.inp")
        assert member is not None
        deck = member.read().decode()
    nodes = np.loadtxt(deck.split("*")[1].splitlines()[1:], delimiter=",")

    def solve(times: Array, inputs: Array) -> Array:
        text = deck.replace("*NODE FILE\nNT\n", "")
        for name, values in zip(("P1", "P2", "H"), inputs.T, strict=True):
            rows = "".join(f"{time:.1f},{value:.5f}\n" for time, value in zip(times, values, strict=True))
            text = re.sub(rf"(\*AMPLITUDE,NAME={name}\n)[^*]*", r"\g<1>" + rows, text)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text(text)
            subprocess.run([ccx, "job"], cwd=folder, check=True, capture_output=True)
            printed = re.findall(r"^ +\d+ +(\S+)$", Path(folder, "job.dat").read_text(), re.MULTILINE)
        return np.vstack([np.full(len(nodes), 25.0), np.array(printed, float).reshape(len(times) - 1, len(nodes))])

    return System({"P1": (0, 60), "P2": (0, 40), "h": (10, 80)}, 600, 15, nodes[:, 1:], solve, ())
