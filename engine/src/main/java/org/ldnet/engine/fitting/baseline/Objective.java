package org.ldnet.engine.fitting.baseline;

import org.apache.commons.math3.random.RandomGenerator;

/** A mean squared error, estimated on a random batch. Any number of threads may call it at once. */
public interface Objective {
    /** Gives the error on a batch that the random numbers alone decide, and adds its derivative by the weights. */
    double valueAndGradient(double[] weights, RandomGenerator random, double[] gradient);

    /** Replaces the values by the derivative of their mean squared distance from the targets, and returns that mean. */
    static double compare(double[] values, double[] targets) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double error = values[i] - targets[i];
            sum += error * error;
            values[i] = 2 * error / values.length;
        }
        return sum / values.length;
    }
}
