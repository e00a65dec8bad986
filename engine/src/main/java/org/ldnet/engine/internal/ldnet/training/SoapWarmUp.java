package org.ldnet.engine.internal.ldnet.training;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.loss.Batch;
import org.ldnet.engine.internal.ldnet.loss.Loss;
import org.ldnet.engine.internal.ldnet.loss.Sampler;
import org.ldnet.engine.internal.numerics.kernel.Kernels;
import org.ldnet.engine.internal.numerics.linalg.Backend;
import org.ldnet.engine.internal.numerics.optimizer.PenalizedLoss;
import org.ldnet.engine.internal.numerics.optimizer.Soap;

/**
 * The warm-up of a large network: many cheap SOAP steps on few rows, where one Levenberg-Marquardt step costs the cube of
 * the weights. The error only settles as the rate falls, so the rate reaches zero with the steps or the time, whichever
 * ends first.
 */
final class SoapWarmUp {
    private static final int ROWS = 1024;
    private static final int SAMPLES = 16;
    private static final double RATE = 0.02;
    private static final int RISING_STEPS = 20;
    /** The last share of the way, over which the rate falls. */
    private static final double FALLING = 0.7;

    private static final int LEAST_STEPS = 1000;
    private static final int MOST_STEPS = 30_000;
    private static final int ROUND_STEPS = 100;
    /** A round also ends after this share of the way, so that a short time limit leaves a result. */
    private static final double ROUND_SHARE = 0.25;

    private final Sampler sampler;
    private final Loss loss;
    private final RandomGenerator random;
    private final Soap soap;
    private final int length;
    private final DoubleSupplier time;
    private int steps;

    SoapWarmUp(Architecture form, Sampler sampler, Loss loss, RandomGenerator random, int length, DoubleSupplier time) {
        this.sampler = sampler;
        this.loss = loss;
        this.random = random;
        this.length = length;
        this.time = time;
        soap = new Soap(form.matrices(), Backend.best());
    }

    /** Larger networks get a longer warm-up, because each later step costs more. A low step limit shortens it. */
    static int steps(int weights, int iterations) {
        long bySize = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, (long) weights * weights / 1000));
        return (int) Math.min(bySize, (long) ROUND_STEPS * iterations);
    }

    private double done() {
        return Math.max((double) steps / length, time.getAsDouble());
    }

    /** Takes some steps; false if there are none left, or the loss is no longer finite. */
    boolean round(double[] weights, double[] penalties) {
        double[] gradient = new double[weights.length];
        double done = done();
        if (!(done < 1)) {
            return false;
        }
        double end = Math.min(1, done + ROUND_SHARE);
        for (int i = 0; i < ROUND_STEPS && done < end; i++) {
            Batch batch = sampler.draw(ROWS, SAMPLES, random);
            double value = new PenalizedLoss(loss.of(batch), penalties).valueAndGradient(weights, gradient);
            if (!Double.isFinite(value + Kernels.dot(gradient, gradient))) {
                return false;
            }
            steps++;
            double share = Math.min((double) steps / RISING_STEPS, (1 - done) / FALLING);
            soap.move(weights, gradient, RATE * Math.min(1, share));
            done = done();
        }
        return true;
    }
}
