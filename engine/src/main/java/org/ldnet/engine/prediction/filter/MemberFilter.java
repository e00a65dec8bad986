package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * One member's extended Kalman filter. Its state holds the latent states and the inputs' offsets at the start of a time
 * step, and then the outputs' disturbances at the time of the last reading.
 */
final class MemberFilter {
    /** Keeps the covariances finite where the dynamics are unstable. */
    private static final double MOST_LATENT_VARIANCE = 1e4;

    private static final double[][] NO_JACOBIAN = {};

    private final NoiseLevels levels;
    private final int latent;
    /** Where the disturbances begin. */
    private final int dynamic;

    private final Covariance covariance;
    /** What the covariance would gain if the faults were there in full, given the gains that were used. */
    private final Covariance faults;

    private final double[][] jacobian;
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
        faults = new Covariance(uncertain ? dynamic : 0);
        if (uncertain) {
            addStateNoise(1, levels.usualShare);
        }
    }

    MemberFilter forecaster() {
        MemberFilter copy = new MemberFilter(dynamics, levels, false);
        copy.state = state.clone();
        copy.step = step;
        return copy;
    }

    int latent() {
        return latent;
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
            faults.scale(factors);
            addStateNoise(1, levels.usualShare);
        }
    }

    /** Takes the latent states to be anywhere within their range. */
    void doubtStates() {
        for (int a = 0; a < latent; a++) {
            covariance.addVariance(a, levels.startVariance);
        }
    }

    /** @param faultShare how much of the faults' variance is at work */
    void advance(boolean uncertain, double faultShare) {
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
            for (Covariance matrix : List.of(covariance, faults)) {
                matrix.transform(jacobian, MOST_LATENT_VARIANCE);
                matrix.scale(factors);
            }
            addStateNoise(1 - levels.offsetDecay * levels.offsetDecay, faultShare);
        }
    }

    private void addStateNoise(double share, double faultShare) {
        for (int i = 0; i < dynamic; i++) {
            double fault = share * levels.stateFault(i, latent);
            covariance.addVariance(i, faultShare * fault);
            faults.addVariance(i, fault);
        }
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
    void age(double[] decays, int disturbances, double faultShare) {
        if (dynamic + disturbances > state.length) {
            grow(disturbances);
        }
        double[] factors = new double[state.length];
        Arrays.fill(factors, 0, dynamic, 1);
        System.arraycopy(decays, 0, factors, dynamic, decays.length);
        state = MathArrays.ebeMultiply(state, factors);
        covariance.scale(factors);
        faults.scale(factors);
        for (int d = 0; d < disturbances; d++) {
            double fresh = 1 - factors[dynamic + d] * factors[dynamic + d];
            covariance.addVariance(dynamic + d, fresh * (levels.variance(d) + faultShare * levels.fault(d)));
            faults.addVariance(dynamic + d, fresh * levels.fault(d));
        }
    }

    private void grow(int disturbances) {
        state = Arrays.copyOf(state, dynamic + disturbances);
        covariance.grow(state.length);
        faults.grow(state.length);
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

    double faultVariance(double[] combination) {
        return faults.variance(combination);
    }

    void admitFaults(double share) {
        covariance.add(share, faults);
    }

    /** Weighs in one reading of a combination of the state, and adds the state's change to {@code moved}. */
    void correct(double[] combination, double innovation, double noise, double[] moved) {
        double[] gain = covariance.times(combination);
        MathArrays.scaleInPlace(1 / (Math.max(0, Kernels.dot(combination, gain)) + noise), gain);
        Kernels.add(state, innovation, gain, state.length);
        Kernels.add(moved, innovation, gain, state.length);
        covariance.correct(gain, combination, noise);
        faults.correct(gain, combination, 0);
        next = null;
    }

    int size() {
        return state.length;
    }

    void write(DoubleStream.Builder out) {
        Arrays.stream(state).forEach(out);
        covariance.write(out);
        faults.write(out);
    }

    void read(DoubleBuffer in, int disturbances) {
        grow(disturbances);
        in.get(state);
        covariance.read(in);
        faults.read(in);
    }
}
