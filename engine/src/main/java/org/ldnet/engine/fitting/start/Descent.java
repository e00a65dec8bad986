package org.ldnet.engine.fitting.start;

import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.LevenbergMarquardt;
import org.ldnet.engine.numerics.optimizer.PenalizedLoss;
import org.ldnet.engine.numerics.optimizer.Stepper;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;

/** A few Levenberg-Marquardt steps on one draw of rows, under a penalty that falls with the error. */
public final class Descent {
    private static final int ROWS_PER_WEIGHT = 4;
    private static final int LEAST_ROWS = 1536;

    /** The regularisation as a multiple of the squared error. */
    private static final double ALPHA = 0.1;

    /** It ends after this many steps in a row that each lower the error by less than a share. */
    private static final int PATIENCE = 3;

    private static final double LEAST_GAIN = 0.005;

    private final Criterion criterion;
    private final double[] penaltyWeights;
    private final Workers workers;

    public Descent(Criterion criterion, double[] penaltyWeights, Workers workers) {

        this.criterion = criterion;
        this.penaltyWeights = penaltyWeights;
        this.workers = workers;
    }

    public void run(Sampler sampler, double[] weights, int steps, RandomGenerator random) {
        Architecture form = criterion.architecture();
        int rows = Math.max(LEAST_ROWS, ROWS_PER_WEIGHT * weights.length) / form.outputs();
        SumOfSquares squares =
                new Loss(criterion, workers).of(sampler.draw(Math.max(256, rows), Integer.MAX_VALUE, random));
        try (Stepper stepper = new LevenbergMarquardt(Backend.best(), workers)) {
            double error = squares.value(weights);
            for (int step = 0, idle = 0; step < steps && idle < PATIENCE; step++) {
                double alpha = ALPHA * Math.min(error, 0.01);
                double[] penalties = MathArrays.ebeMultiply(penaltyWeights, form.penalties(alpha, alpha));
                if (stepper.step(
                                new PenalizedLoss(
                                        new StabilityPenalty(squares, form, Math.sqrt(Math.min(error, 0.01))),
                                        penalties),
                                weights)
                        != Stepper.Outcome.MOVED) {
                    return;
                }
                double before = error;
                error = squares.value(weights);
                idle = error < (1 - LEAST_GAIN) * before ? 0 : idle + 1;
            }
        }
    }
}
