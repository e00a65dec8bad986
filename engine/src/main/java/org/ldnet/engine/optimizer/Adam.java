package org.ldnet.engine.optimizer;

import org.ldnet.engine.kernel.Kernels;

/** Kingma and Ba's method, with a rate that falls as the inverse root of the step count after a first stretch. */
public final class Adam implements Stepper {
    private static final double RATE = 1e-2;
    private static final int STEPS_AT_FULL_RATE = 1000;
    private static final double MEAN_DECAY = 0.9;
    private static final double SQUARE_DECAY = 0.999;
    private static final double FLOOR = 1e-8;

    private final double[] gradient;
    private final double[] mean;
    private final double[] square;
    private double meanBias = 1;
    private double squareBias = 1;
    private int steps;

    public Adam(int size) {
        gradient = new double[size];
        mean = new double[size];
        square = new double[size];
    }

    @Override
    public Outcome step(Problem problem, double[] weights) {
        if (!Double.isFinite(problem.valueAndGradient(weights, gradient) + Kernels.dot(gradient, gradient))) {
            return Outcome.DIVERGED;
        }
        steps++;
        meanBias *= MEAN_DECAY;
        squareBias *= SQUARE_DECAY;
        double rate = RATE * Math.sqrt(Math.min(1, (double) STEPS_AT_FULL_RATE / steps)) / (1 - meanBias);
        for (int i = 0; i < weights.length; i++) {
            mean[i] += (1 - MEAN_DECAY) * (gradient[i] - mean[i]);
            square[i] += (1 - SQUARE_DECAY) * (gradient[i] * gradient[i] - square[i]);
            weights[i] -= rate * mean[i] / (Math.sqrt(square[i] / (1 - squareBias)) + FLOOR);
        }
        return Outcome.MOVED;
    }
}
