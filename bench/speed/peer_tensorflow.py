"""An LDNet in TensorFlow, in float64, as a graph with a loop over time."""

from collections.abc import Callable

import numpy as np
import tensorflow as tf

from problem import Array, Data, Problem

Network = list[tuple[tf.Tensor, tf.Tensor]]


def apply(network: Network, x: tf.Tensor) -> tf.Tensor:
    for matrix, biases in network[:-1]:
        x = tf.tanh(tf.nn.bias_add(x @ matrix, biases))
    return tf.nn.bias_add(x @ network[-1][0], network[-1][1])


def field(problem: Problem, first_step: int, weights: tf.Tensor, inputs: tf.Tensor, features: tf.Tensor) -> tf.Tensor:
    dynamics, reconstruction = (
        [(tf.transpose(tf.reshape(weights[matrix], (outputs, -1))), weights[biases]) for matrix, biases, outputs in layers]
        for layers in problem.layers()
    )
    rest = 0 if problem.rest is None else apply(dynamics, tf.constant(problem.rest))
    start = tf.zeros((inputs.shape[1], problem.latent), tf.float64)
    later = tf.scan(lambda state, u: state + problem.h * (apply(dynamics, tf.concat([state, u], -1)) - rest), inputs, start)
    states = tf.concat([start[None], later], 0)[first_step:]
    # The states' part of the first layer is the same for all points of a time.
    matrix, biases = reconstruction[0]
    by_time = tf.reshape(states, (-1, problem.latent)) @ matrix[: problem.latent] + biases
    by_point = tf.reshape(features, (-1, features.shape[-1])) @ matrix[problem.latent :]
    hidden = tf.tanh(by_time[:, None] + tf.reshape(by_point, (-1, features.shape[2], matrix.shape[1])))
    return tf.reshape(apply(reconstruction[1:], tf.reshape(hidden, (-1, matrix.shape[1]))), (*features.shape[:3], -1))


def objective(problem: Problem) -> Callable[[Array], tuple[float, Array]]:
    data = problem.subset
    arrays = [tf.constant(array) for array in (data.inputs, data.features, data.targets)]

    @tf.function
    def loss(weights: tf.Tensor, inputs: tf.Tensor, features: tf.Tensor, targets: tf.Tensor) -> tuple[tf.Tensor, tf.Tensor]:
        with tf.GradientTape() as tape:
            tape.watch(weights)
            errors = (field(problem, data.first_step, weights, inputs, features) - targets) * problem.error_scales
            value = tf.reduce_sum(tf.square(errors)) / data.points + tf.reduce_sum(problem.penalties * tf.square(weights))
        return value, tape.gradient(value, weights)

    def evaluate(weights: Array) -> tuple[float, Array]:
        value, gradient = loss(tf.constant(weights), *arrays)
        return float(value), np.asarray(gradient)

    return evaluate


def predictor(problem: Problem, data: Data) -> Callable[[Array], Array]:
    inputs, features = tf.constant(data.inputs), tf.constant(data.features)
    compiled = tf.function(lambda *arrays: field(problem, data.first_step, *arrays))
    return lambda weights: np.asarray(compiled(tf.constant(weights), inputs, features))
