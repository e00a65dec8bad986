package org.ldnet.engine.numerics.optimizer;

import org.ldnet.engine.numerics.kernel.Kernels;

/** Kingma and Ba's method, with a rate that falls as the inverse root of the step count after a first stretch. */
public final class Adam implements Stepper {
    private static final double RATE = 1e-2;
    private static final int STEPS_AT_FULL_RATE = 1000;
    private static final double MEAN_DECAY = 0.9;
    private static final double SQUARE_DECAY = 0.999;
    private static final double FLOOR = 1e-8;

    private final double[] latest;
    private final double[] mean;
    private final double[] square;
    private double meanBias = 1;
    private double squareBias = 1;
    private int steps;

    public Adam(int size) {
        latest = new double[size];
        mean = new double[size];
        square = new double[size];
    }

    @Override
    public Outcome step(PenalizedLoss problem, double[] weights) {
        if (!Double.isFinite(problem.valueAndGradient(weights, latest) + Kernels.dot(latest, latest))) {
            return Outcome.DIVERGED;
        }
        steps++;
        move(weights, latest, RATE * Math.sqrt(Math.min(1, (double) STEPS_AT_FULL_RATE / steps)));
        return Outcome.MOVED;
    }

    /** One step from a finite gradient, for a caller with its own schedule of rates. */
    public void move(double[] weights, double[] gradient, double fullRate) {
        meanBias *= MEAN_DECAY;
        squareBias *= SQUARE_DECAY;
        double rate = fullRate / (1 - meanBias);
        for (int i = 0; i < weights.length; i++) {
            mean[i] += (1 - MEAN_DECAY) * (gradient[i] - mean[i]);
            square[i] += (1 - SQUARE_DECAY) * (gradient[i] * gradient[i] - square[i]);
            weights[i] -= rate * mean[i] / (Math.sqrt(square[i] / (1 - squareBias)) + FLOOR);
        }
    }
}
