package org.ldnet.engine.metrics;

import java.util.List;
import java.util.Map;

/**
 * How far a model's prediction moves when one input is held at its mean.
 *
 * @param byOutput the root mean square of the change in each output, in its unit; infinite if the model then diverges
 * @param share the same over each output's training range, for all outputs together
 * @param entangled the inputs that moved with it in training, so that their effects and its own cannot be told apart
 */
public record InputEffect(String input, Map<String, Double> byOutput, double share, List<String> entangled) {}
