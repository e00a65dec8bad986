package org.ldnet.engine.fitting;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.fitting.loss.Batch;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.PenalizedLoss;
import org.ldnet.engine.numerics.optimizer.Soap;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The warm-up of a large network: many cheap SOAP steps on few rows, where one Levenberg-Marquardt step costs the cube of
 * the weights. The error only settles as the rate falls, so the rate reaches zero with the steps or the time, whichever
 * ends first.
 */
public final class SoapWarmUp {
    private static final int LEAST_WEIGHTS = 800;
    private static final int ROWS = 512;
    private static final int SAMPLES = 8;
    /** A step's rows are picked by their errors from this many times as many. */
    private static final int POOL = 4;

    private static final double RATE = 0.01;
    private static final int RISING_STEPS = 20;
    /** The last share of the way, over which the rate falls. */
    private static final double FALLING = 0.7;

    /** Over this first share of the way, a time step spans up to {@link #COARSE_STEP} of the shortest time scale. */
    private static final double COARSE = 0.7;

    private static final double COARSE_STEP = 1 / 22.0;
    private static final int MOST_MULTIPLE = 4;

    /** The direction term comes in between these shares of the way. */
    private static final double EASING_START = 0.3;

    private static final double EASING_END = 0.9;

    /** A gradient is cut to this many times the usual length, since one through many time steps has rare bursts. */
    private static final double CLIP = 1.2;

    private static final double LENGTH_SMOOTHING = 0.05;

    private static final int LEAST_STEPS = 2000;
    private static final int MOST_STEPS = 60_000;
    /** A time limit may be filled with this many times the usual steps. */
    private static final int STRETCH = 2;

    private static final int ROUND_STEPS = 200;
    /** A round also ends after this share of the way, so that a short time limit leaves a result. */
    private static final double ROUND_SHARE = 0.25;

    /** What the steps of a part of the way descend. */
    private record Phase(boolean coarse, Sampler sampler, Loss loss) {}

    private final Architecture form;
    private final Sampler sampler;
    private final Loss loss;
    private final RandomGenerator random;
    private final Soap soap;
    private final int length;
    private final DoubleSupplier time;
    private Phase phase;
    private int steps;
    private double usualLength;

    SoapWarmUp(Architecture form, Sampler sampler, Loss loss, RandomGenerator random, int length, DoubleSupplier time) {
        this.form = form;
        this.sampler = sampler;
        this.loss = loss;
        this.random = random;
        this.length = length;
        this.time = time;
        phase = phase(0);
        soap = new Soap(form.matrices(), Backend.best());
    }

    /**
     * Whether it gains. Small networks and scarce data generalise better from the slow path of the regularisation, but that
     * hardly learns a direction term.
     */
    static boolean suits(Architecture form, int samples) {
        return form.settings().value(TrainingSettings.OPTIMIZER) == Optimizer.AUTO
                && !form.hasLinearPath()
                && (Criterion.eases(form)
                        || (form.weights() > LEAST_WEIGHTS && samples > Math.sqrt(form.weights()) / 2));
    }

    /**
     * Larger networks get a longer warm-up, because each later step costs more. A low step limit shortens it.
     *
     * @param timed whether there is time to fill. The first few dozen later steps gain less than a longer warm-up does.
     */
    static int steps(int weights, int iterations, boolean timed) {
        long bySize = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, (long) weights * weights / 500));
        return (int) Math.min((timed ? STRETCH : 1) * bySize, (long) ROUND_STEPS * iterations);
    }

    /** The same weights describe nearly the same dynamics at a multiple of a fine step, unless they are a map over it. */
    static Architecture coarsened(Architecture form) {
        double multiple = Math.min(
                MOST_MULTIPLE, Math.floor(COARSE_STEP / StatUtils.max(form.ode().h())));
        return multiple < 2 || form.hasLinearPath()
                ? form
                : form.with(form.settings().with(DT, multiple * form.ode().dt()).with(AVERAGE_INPUTS, true));
    }

    /** The share of the way, from 0 to 1 or a little more. */
    public double done() {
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
            if ((phase.coarse() && done >= COARSE) || (i == 0 && Criterion.eases(form))) {
                phase = phase(done);
            }
            Batch pool = phase.sampler().draw(POOL * ROWS, SAMPLES, random);
            Batch batch = phase.sampler().focus(pool, phase.loss().residuals(pool, weights), ROWS, random);
            double value = new PenalizedLoss(phase.loss().of(batch), penalties).valueAndGradient(weights, gradient);
            double norm = Math.sqrt(Kernels.dot(gradient, gradient));
            if (!Double.isFinite(value + norm)) {
                return false;
            }
            clip(gradient, norm);
            steps++;
            double share = Math.min((double) steps / RISING_STEPS, (1 - done) / FALLING);
            soap.move(weights, gradient, RATE * Math.min(1, share));
            done = done();
        }
        return true;
    }

    private Phase phase(double done) {
        boolean coarse = done < COARSE;
        Criterion criterion =
                Criterion.eased(coarse ? coarsened(form) : form, (done - EASING_START) / (EASING_END - EASING_START));
        return new Phase(coarse, sampler.with(criterion), loss.with(criterion));
    }

    private void clip(double[] gradient, double norm) {
        double most = usualLength > 0 ? CLIP * usualLength : norm;
        if (norm > most) {
            MathArrays.scaleInPlace(most / norm, gradient);
        }
        usualLength += (usualLength > 0 ? LENGTH_SMOOTHING : 1) * (Math.min(norm, most) - usualLength);
    }
}
