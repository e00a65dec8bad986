"""An LDNet in JAX, in float64, with jit and scan."""

from collections.abc import Callable

import jax
import jax.numpy as jnp
import numpy as np

from problem import Array, Data, Problem

jax.config.update("jax_enable_x64", True)
Network = list[tuple[jax.Array, jax.Array]]


def apply(network: Network, x: jax.Array) -> jax.Array:
    for matrix, biases in network[:-1]:
        x = jnp.tanh(x @ matrix + biases)
    return x @ network[-1][0] + network[-1][1]


def field(problem: Problem, first_step: int, weights: jax.Array, inputs: jax.Array, features: jax.Array) -> jax.Array:
    dynamics, reconstruction = (
        [(weights[matrix].reshape(outputs, -1).T, weights[biases]) for matrix, biases, outputs in layers]
        for layers in problem.layers()
    )
    rest = 0 if problem.rest is None else apply(dynamics, jnp.asarray(problem.rest))

    def step(state: jax.Array, u: jax.Array) -> tuple[jax.Array, jax.Array]:
        state = state + problem.h * (apply(dynamics, jnp.concatenate([state, u], axis=-1)) - rest)
        return state, state

    start = jnp.zeros((inputs.shape[1], problem.latent))
    states = jnp.concatenate([start[None], jax.lax.scan(step, start, inputs)[1]])[first_step:]
    # The states' part of the first layer is the same for all points of a time.
    matrix, biases = reconstruction[0]
    hidden = jnp.tanh((states @ matrix[: problem.latent] + biases)[:, :, None] + features @ matrix[problem.latent :])
    return apply(reconstruction[1:], hidden.reshape(-1, hidden.shape[-1])).reshape(*features.shape[:3], -1)


def objective(problem: Problem) -> Callable[[Array], tuple[float, Array]]:
    data = problem.subset
    arrays = [jnp.asarray(array) for array in (data.inputs, data.features, data.targets)]

    @jax.jit
    @jax.value_and_grad
    def loss(weights: jax.Array, inputs: jax.Array, features: jax.Array, targets: jax.Array) -> jax.Array:
        errors = (field(problem, data.first_step, weights, inputs, features) - targets) * problem.error_scales
        return jnp.sum(errors**2) / data.points + jnp.sum(problem.penalties * weights**2)

    def evaluate(weights: Array) -> tuple[float, Array]:
        value, gradient = loss(weights, *arrays)
        return float(value), np.asarray(gradient)

    return evaluate


def predictor(problem: Problem, data: Data) -> Callable[[Array], Array]:
    inputs, features = jnp.asarray(data.inputs), jnp.asarray(data.features)
    compiled = jax.jit(lambda *arrays: field(problem, data.first_step, *arrays))
    return lambda weights: np.asarray(compiled(weights, inputs, features))
