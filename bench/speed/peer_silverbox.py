"""A state-space network in JAX on the silverbox, of the size that the engine chooses: FOLDER SECONDS GOAL.

Like the engine, it starts from a linear fit and trains on windows with an unscored warm-up.
It prints its curve as JSON.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from jax.flatten_util import ravel_pytree

from optimizer import Array, bfgs
from race import curve

jax.config.update("jax_enable_x64", True)
STATES, DYNAMICS, RECONSTRUCTION = 2, 12, 8
WINDOWS, WARM_UP, SCORED = 24, 200, 300
UNSCORED_TEST_ROWS = 500
# The linear map, the hidden layer and the last layer; each of the first two has a row of biases.
Block = tuple[jax.Array, jax.Array, jax.Array]


def read(file: Path) -> Array:
    """The input and the output of the run `multisine`."""
    cells = np.loadtxt(file, str, delimiter=",", skiprows=1)
    return cells[cells[:, 0] == "multisine", 2:4].astype(np.float64).T


def apply(block: Block, x: jax.Array) -> jax.Array:
    linear, hidden, last = block
    return x @ linear[:-1] + linear[-1] + jnp.tanh(x @ hidden[:-1] + hidden[-1]) @ last


def simulate(blocks: tuple[Block, Block], u: jax.Array) -> jax.Array:
    """From rest, with u as [time, run]. A step reads the input at both its ends."""

    def step(state: jax.Array, ends: jax.Array) -> tuple[jax.Array, jax.Array]:
        return apply(blocks[0], jnp.concatenate([state, ends], axis=-1)), state

    _, states = jax.lax.scan(step, jnp.zeros((u.shape[1], STATES)), jnp.stack([u, jnp.roll(u, -1, 0)], axis=-1))
    return apply(blocks[1], jnp.concatenate([states, u[..., None]], axis=-1))[..., 0]


def linear_start(u: Array, y: Array) -> tuple[Block, Block]:
    """A second-order ARX model in observer form, beside networks whose last layers are zero."""
    past = np.stack([y[1:-1], y[:-2], u[2:], u[1:-1], u[:-2]], axis=1)
    a1, a2, b0, b1, b2 = np.linalg.lstsq(past, y[2:])[0]
    random = np.random.default_rng(1)

    def block(linear: list[list[float]], width: int) -> Block:
        rows, outputs = np.shape(linear)
        return jnp.array(linear), jnp.array(random.normal(0, 0.3, (rows, width))), jnp.zeros((width, outputs))

    dynamics = block([[a1, a2], [1, 0], [b1, b2], [b0, 0], [0, 0]], DYNAMICS)
    return dynamics, block([[1], [0], [0], [0]], RECONSTRUCTION)


def main(folder: str, seconds: str, goal: str) -> None:
    training, test = (read(Path(folder, f"{part}.csv.gz")) for part in ("train", "test"))
    mean, deviation = training.mean(axis=1, keepdims=True), training.std(axis=1, keepdims=True)
    (u, y), (test_u, test_y) = (training - mean) / deviation, (test - mean) / deviation
    start, unravel = ravel_pytree(linear_start(u, y))
    rows = np.arange(WARM_UP + SCORED)[:, None] + np.linspace(0, len(u) - WARM_UP - SCORED, WINDOWS).astype(int)

    @jax.jit
    @jax.value_and_grad
    def loss(weights: jax.Array) -> jax.Array:
        return jnp.mean((simulate(unravel(weights), jnp.asarray(u[rows])) - y[rows])[WARM_UP:-1] ** 2)

    @jax.jit
    def test_error(weights: jax.Array) -> jax.Array:
        errors = simulate(unravel(weights), jnp.asarray(test_u[:, None]))[:, 0] - test_y
        return deviation[1, 0] * jnp.sqrt(jnp.mean(errors[UNSCORED_TEST_ROWS:] ** 2))

    def objective(weights: Array) -> tuple[float, Array]:
        value, gradient = loss(weights)
        return float(np.nan_to_num(value, nan=1e10, posinf=1e10)), np.asarray(gradient)

    def train() -> Iterator[Array]:
        return bfgs(objective, np.asarray(start))

    print(json.dumps({"curve": curve(train, lambda weights: float(test_error(weights)), float(seconds), float(goal))}))


if __name__ == "__main__":
    main(*sys.argv[1:])
