package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.numerics.kernel.Kernels;

/** One thread's workspace for a single Runge-Kutta step, with its derivatives by the state and by offsets of the signals. */
public final class Tangent {
    private final Ode ode;
    private final double[] weights;
    private final int size;
    /** A lane for each state, so that one pull-back gives the field's whole Jacobian. */
    private final Block field;

    public Tangent(Ode ode, double[] weights) {
        this.ode = ode;
        this.weights = weights;
        size = ode.states();
        field = ode.field().block(size);
        field.prepare(weights);
    }

    /**
     * The state after a step.
     *
     * @param state its first entries are the state, and the next {@code offsets} are added to the first scaled signals
     * @param jacobian if it has rows, they get the derivatives of each new state by those entries
     */
    public double[] step(double[] state, int offsets, List<ScaledSignal> signals, long step, double[][] jacobian) {
        Scheme scheme = ode.scheme();
        int lanes = jacobian.length == 0 ? 1 : size;
        double[] next = Arrays.copyOf(state, size);
        double[] slopes = new double[size];
        double[][] bySlope = new double[jacobian.length][size + offsets];
        for (int a = 0; a < jacobian.length; a++) {
            Arrays.fill(jacobian[a], 0);
            jacobian[a][a] = 1;
        }
        for (int stage = 0; stage < scheme.stages(); stage++) {
            double[][] arguments = field.arguments();
            for (int a = 0; a < size; a++) {
                Arrays.fill(arguments[a], 0, lanes, state[a] + ode.h()[a] * scheme.reach()[stage] * slopes[a]);
            }
            int place = size;
            for (Reading reading : scheme.readings().get(stage)) {
                for (int signal = 0; signal < signals.size(); signal++) {
                    double offset = signal < offsets ? state[size + signal] : 0;
                    Arrays.fill(arguments[place++], 0, lanes, read(reading, signals.get(signal), offset, step));
                }
            }
            double[][] values = field.evaluate(weights, lanes);
            for (int a = 0; a < size; a++) {
                slopes[a] = values[a][0];
                next[a] += ode.h()[a] * scheme.share()[stage] * slopes[a];
            }
            if (jacobian.length > 0) {
                bySlope = differentiate(stage, bySlope, offsets, signals.size());
                for (int a = 0; a < size; a++) {
                    Kernels.add(jacobian[a], ode.h()[a] * scheme.share()[stage], bySlope[a], size + offsets);
                }
            }
        }
        return next;
    }

    private double read(Reading reading, ScaledSignal signal, double offset, long step) {
        double sum = 0;
        for (Reading.Term term : reading.terms()) {
            sum += term.weight() * (offset + term.read(signal, step, ode.dt()));
        }
        return sum;
    }

    /** The derivatives of the slopes that were just evaluated, from those of the stage before. */
    private double[][] differentiate(int stage, double[][] earlier, int offsets, int signals) {
        double[][] seeds = field.seeds();
        for (int a = 0; a < size; a++) {
            Arrays.fill(seeds[a], 0, size, 0);
            seeds[a][a] = 1;
        }
        double[][] byArgument = field.pullBack(weights, size + ode.inputs(), size);
        double[][] own = new double[size][size + offsets];
        double reach = ode.scheme().reach()[stage];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                own[a][b] += byArgument[b][a];
                if (reach != 0) {
                    Kernels.add(own[a], byArgument[b][a] * ode.h()[b] * reach, earlier[b], size + offsets);
                }
            }
        }
        int place = size;
        for (Reading reading : ode.scheme().readings().get(stage)) {
            double weight = 0;
            for (Reading.Term term : reading.terms()) {
                weight += term.weight();
            }
            for (int signal = 0; signal < offsets; signal++) {
                for (int a = 0; a < size; a++) {
                    own[a][size + signal] += weight * byArgument[place + signal][a];
                }
            }
            place += signals;
        }
        return own;
    }
}
