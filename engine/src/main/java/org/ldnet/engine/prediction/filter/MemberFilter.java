package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * One member's extended Kalman filter. Its state holds the latent states and the inputs' offsets at the start of a time
 * step, then the outputs' disturbances at the time of the last reading, and then the offsets of some sensors.
 */
final class MemberFilter {
    /** Keeps the covariances finite where the dynamics are unstable. */
    private static final double MOST_LATENT_VARIANCE = 1e4;

    /** An input's offset grows no more uncertain than this many times the variance of the input. */
    private static final double MOST_INPUT_VARIANCE = 2;

    private static final double[][] NO_JACOBIAN = {};

    private final NoiseLevels levels;
    private final int latent;
    /** Where the disturbances begin. */
    private final int dynamic;

    private final double[][] jacobian;
    private Covariance covariance;
    private int sensorOffsets;
    private Dynamics dynamics;
    private double[] state;
    private long step;
    /** The latent states at the step's end; null until they are needed. */
    private double @Nullable [] next;

    private boolean linearized;

    /** Outputs as {@code [output][point]}, and their derivatives by the whole state as {@code [output][point][entry]}. */
    record Outputs(double[][] values, double[][][] derivatives) {}

    /** Without {@code uncertain} it has no covariances, and so can only forecast. */
    MemberFilter(Dynamics dynamics, NoiseLevels levels, boolean uncertain) {
        this.dynamics = dynamics;
        this.levels = levels;
        latent = dynamics.latent();
        dynamic = latent + dynamics.offsets();
        state = new double[dynamic];
        jacobian = new double[latent][dynamic];
        covariance = new Covariance(uncertain ? dynamic : 0);
        if (uncertain) {
            addStateNoise(1, Hypothesis.USUAL);
        }
    }

    /** Without {@code uncertain}, the copy can only forecast. */
    MemberFilter copy(boolean uncertain) {
        MemberFilter copy = new MemberFilter(dynamics, levels, false);
        copy.state = state.clone();
        copy.step = step;
        copy.sensorOffsets = sensorOffsets;
        if (uncertain) {
            copy.covariance = covariance.copy();
        }
        return copy;
    }

    int latent() {
        return latent;
    }

    int inputs() {
        return dynamic - latent;
    }

    /** Adds a multiple of this member's part of a model's state to the latent states. */
    void shift(double factor, Model.State by, int at) {
        for (int a = 0; a < latent; a++) {
            state[a] += factor * by.values()[at + a];
        }
        step = by.step();
        next = null;
    }

    /** Goes over to another simulation's inputs. */
    void enter(Stretch stretch) {
        dynamics = dynamics.on(stretch);
    }

    /** Forgets the corrections of the latent states and the inputs, once they have been shifted to their own values. */
    void restart(boolean uncertain) {
        Arrays.fill(state, 0, dynamic, 0);
        if (uncertain) {
            double[] factors = new double[state.length];
            Arrays.fill(factors, dynamic, state.length, 1);
            covariance.scale(factors);
            addStateNoise(1, Hypothesis.USUAL);
        }
    }

    /** Takes the latent states to be anywhere within their range. */
    void doubtStates() {
        for (int a = 0; a < latent; a++) {
            covariance.addVariance(a, levels.startVariance);
        }
    }

    /** Takes the inputs to be wrong by their whole spread. */
    void doubtInputs() {
        for (int i = latent; i < dynamic; i++) {
            addInputNoise(i, 1);
        }
    }

    /** Keeps a share of the inputs' offsets and the disturbances, and of their and the latent states' variances. */
    void shrinkErrors(double share) {
        double[] factors = new double[state.length];
        Arrays.fill(factors, 1);
        Arrays.fill(factors, 0, entry(0), Math.sqrt(share));
        for (int i = latent; i < entry(0); i++) {
            state[i] *= share;
        }
        covariance.scale(factors);
    }

    void advance(boolean uncertain, Hypothesis hypothesis) {
        double[] reached = next(uncertain);
        System.arraycopy(reached, 0, state, 0, latent);
        for (int i = latent; i < dynamic; i++) {
            state[i] *= levels.offsetDecay;
            state[i] -= levels.damping == 0 ? 0 : levels.damping * dynamics.rise(i - latent, step);
        }
        step++;
        next = null;
        if (uncertain) {
            double[] factors = new double[state.length];
            Arrays.fill(factors, 1);
            Arrays.fill(factors, latent, dynamic, levels.offsetDecay);
            covariance.transform(jacobian, MOST_LATENT_VARIANCE);
            covariance.scale(factors);
            addStateNoise(1 - levels.offsetDecay * levels.offsetDecay, hypothesis);
        }
    }

    private void addStateNoise(double share, Hypothesis hypothesis) {
        for (int i = 0; i < dynamic; i++) {
            covariance.addVariance(i, share * hypothesis.errorShare * levels.usualShare * levels.stateFault(i, latent));
            if (i >= latent) {
                addInputNoise(i, share * hypothesis.inputNoise);
            }
        }
    }

    private void addInputNoise(int entry, double share) {
        double spread = levels.stateFault(entry, latent);
        double room = MOST_INPUT_VARIANCE * spread - covariance.variance(entry);
        covariance.addVariance(entry, Math.max(0, Math.min(room, share * spread)));
    }

    private double[] next(boolean withJacobian) {
        double[] reached = next;
        if (reached == null || (withJacobian && !linearized)) {
            reached = dynamics.step(state, step, withJacobian ? jacobian : NO_JACOBIAN);
            linearized = withJacobian;
            next = reached;
        }
        return reached;
    }

    /** Lets the disturbances decay, and adds new ones up to a number. */
    void age(double[] decays, int disturbances, Hypothesis hypothesis) {
        growDisturbances(disturbances);
        double[] factors = new double[state.length];
        Arrays.fill(factors, 1);
        // A new disturbance has no past, and so gets its whole variance.
        Arrays.fill(factors, dynamic, dynamic + disturbances, 0);
        System.arraycopy(decays, 0, factors, dynamic, decays.length);
        state = MathArrays.ebeMultiply(state, factors);
        covariance.scale(factors);
        for (int d = 0; d < disturbances; d++) {
            double fresh = 1 - factors[dynamic + d] * factors[dynamic + d];
            covariance.addVariance(dynamic + d, fresh * hypothesis.errorShare * levels.variance(d));
        }
    }

    private void growDisturbances(int disturbances) {
        int end = state.length - sensorOffsets;
        insert(end, dynamic + disturbances - end);
    }

    private void insert(int at, int count) {
        if (count > 0) {
            state = Covariance.inserted(state, at, count);
            covariance.insert(at, count);
        }
    }

    /** Adds the offset of one more sensor, which is known to be zero. */
    void addSensorOffset() {
        insert(state.length, 1);
        sensorOffsets++;
    }

    int sensorOffsets() {
        return sensorOffsets;
    }

    private int entry(int sensorOffset) {
        return state.length - sensorOffsets + sensorOffset;
    }

    double sensorOffset(int number) {
        return state[entry(number)];
    }

    double sensorOffsetVariance(int number) {
        return covariance.variance(entry(number));
    }

    /** Adds to the variance of a sensor's offset. */
    void doubtSensorOffset(int number, double variance) {
        covariance.addVariance(entry(number), variance);
    }

    /** Forgets what is known of a sensor's offset, and gives it a mean of zero and a variance. */
    void resetSensorOffset(int number, double variance) {
        double[] factors = new double[state.length];
        Arrays.fill(factors, 1);
        factors[entry(number)] = 0;
        state[entry(number)] = 0;
        covariance.scale(factors);
        covariance.addVariance(entry(number), variance);
    }

    /** What a sensor reads: a combination for the field, perhaps from before offsets were added, plus its offset. */
    double[] withSensorOffset(double[] field, int number) {
        double[] combination = Arrays.copyOf(field, state.length);
        if (number != Sensors.NO_OFFSET) {
            combination[entry(number)] = 1;
        }
        return combination;
    }

    /** The latent states and offsets at a share of the step. As in a simulation, a straight line joins two steps. */
    double[] between(double share, boolean withJacobian) {
        double[] reached = next(withJacobian);
        double[] between = Arrays.copyOf(state, dynamic);
        for (int a = 0; a < latent; a++) {
            between[a] = Math.fma(share, reached[a] - state[a], state[a]);
        }
        return between;
    }

    /**
     * The outputs at a time within the step, with the disturbances, on the scale of the noise levels.
     *
     * @param bases as {@link Sites#basis}, for each point
     * @param decays of each disturbance since the last reading
     */
    Outputs outputs(
            double clock,
            double share,
            double[][] coordinates,
            double[][] bases,
            double[] decays,
            boolean derivatives) {
        int outputs = levels.errors.size();
        double[][][] byState = new double[derivatives ? outputs : 0][bases.length][state.length];
        double[][] values = dynamics.decode(between(share, derivatives), clock, coordinates, bases.length, byState);
        int perSite = levels.perSite();
        for (int i = 0; i < bases.length; i++) {
            for (int output = 0; output < outputs; output++) {
                if (levels.isLogarithmic(output)) {
                    if (derivatives) {
                        MathArrays.scaleInPlace(1 / values[output][i], byState[output][i]);
                    }
                    values[output][i] = Math.log(values[output][i]);
                }
            }
            for (int d = 0; d < decays.length; d++) {
                int output = d % perSite / ErrorModel.DISTURBANCES;
                double felt = bases[i][d / perSite] * decays[d];
                values[output][i] += felt * state[dynamic + d];
                if (derivatives) {
                    byState[output][i][dynamic + d] = felt;
                }
            }
            for (int output = 0; share > 0 && output < byState.length; output++) {
                double[] row = byState[output][i];
                double[] byLatent = Arrays.copyOf(row, latent);
                for (int a = 0; a < latent; a++) {
                    row[a] -= share * byLatent[a];
                    Kernels.add(row, share * byLatent[a], jacobian[a], dynamic);
                }
            }
        }
        return new Outputs(values, byState);
    }

    double variance(double[] combination) {
        return covariance.variance(combination);
    }

    /** Weighs in one reading of a combination of the state, and adds its first entries' change to {@code moved}. */
    void correct(double[] combination, double innovation, double noise, double[] moved) {
        double[] gain = covariance.times(combination);
        MathArrays.scaleInPlace(1 / (Math.max(0, Kernels.dot(combination, gain)) + noise), gain);
        Kernels.add(state, innovation, gain, state.length);
        Kernels.add(moved, innovation, gain, moved.length);
        covariance.correct(gain, combination, noise);
        next = null;
    }

    int size() {
        return state.length;
    }

    void write(DoubleStream.Builder out) {
        Arrays.stream(state).forEach(out);
        covariance.write(out);
    }

    void read(DoubleBuffer in, int disturbances, int offsets) {
        insert(dynamic, disturbances + offsets);
        sensorOffsets = offsets;
        in.get(state);
        covariance.read(in);
    }
}
