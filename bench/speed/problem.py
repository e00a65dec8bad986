"""The problem that the engine's PeerProblem wrote, as arrays."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
QUERY_SAMPLES = 16
QUERY_POINTS = 100


@dataclass
class Data:
    """Time comes first: inputs are [step, sample, input], the others [frame, sample, point, value]."""

    first_step: int
    inputs: Array
    features: Array
    targets: Array

    @staticmethod
    def of(stored: dict[str, Any]) -> "Data":
        def framed(key: str) -> Array:
            rows = np.array(stored[key])
            return np.ascontiguousarray(rows.reshape(len(rows), stored["frames"], -1, rows.shape[-1]).swapaxes(0, 1))

        inputs = np.ascontiguousarray(np.array(stored["inputs"]).swapaxes(0, 1))
        return Data(stored["firstStep"], inputs, framed("features"), framed("targets"))

    @property
    def points(self) -> int:
        return int(np.prod(self.features.shape[:3]))


class Problem:
    def __init__(self, file: Path) -> None:
        stored = json.loads(file.read_text())
        self.dynamics: list[int] = stored["dynamics"]
        self.reconstruction: list[int] = stored["reconstruction"]
        self.latent = self.dynamics[-1]
        self.h: float = stored["h"]
        self.rest = np.array([[0.0] * self.latent + stored["equilibrium"]]) if "equilibrium" in stored else None
        self.error_scales = np.array(stored["errorScales"])
        self.penalties = np.array(stored["penalties"])
        self.weights = np.array(stored["weights"])
        self.loss: float = stored["loss"]
        self.gradient = np.array(stored["gradient"])
        self.subset = Data.of(stored["subset"])
        self.test = Data.of(stored["test"])

    def layers(self) -> tuple[list[tuple[slice, slice, int]], list[tuple[slice, slice, int]]]:
        """For each layer of each network: where its matrix and its biases lie in the weights, and its outputs."""
        networks, at = [], 0
        for widths in (self.dynamics, self.reconstruction):
            networks.append([])
            for inputs, outputs in zip(widths, widths[1:]):
                biases = at + inputs * outputs
                networks[-1].append((slice(at, biases), slice(biases, biases + outputs), outputs))
                at = biases + outputs
        return networks[0], networks[1]

    def query(self) -> Data:
        """As many samples and points as the engine predicts."""
        features = self.subset.features[:, :QUERY_SAMPLES]
        spread = np.take(features, np.arange(QUERY_POINTS) % features.shape[2], axis=2)
        return Data(self.subset.first_step, self.subset.inputs[:, :QUERY_SAMPLES], spread, np.empty(0))

    def test_error(self, predicted: Array) -> float:
        return float(np.sqrt((((predicted - self.test.targets) * self.error_scales) ** 2).sum(axis=-1).mean()))
