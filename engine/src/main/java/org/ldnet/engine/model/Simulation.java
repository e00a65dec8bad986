package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.domain.Domain;

/**
 * A model's response to one sample's inputs, which can be read at any time and place. Times are on the sample's clock,
 * from zero, or from the step of a carried state, to the horizon. A value does not depend on which others are asked for
 * with it. Immutable.
 */
public final class Simulation {
    /** In half-widths of a coordinate's range; about the cube root of the rounding unit, as central differences want. */
    private static final double GRADIENT_STEP = 4e-6;

    private final Model model;
    private final Response response;
    private final long firstStep;
    private final boolean usualStart;
    private final double dt;
    private final int latent;

    /** Predictions with their bounds, each as {@code [output][point]}. */
    public record Interval(double[][] prediction, double[][] lower, double[][] upper) {}

    /** For the engine's own use: the members' mean and their variance about it, each as {@code [output][point]}. */
    public record Moments(double[][] mean, double[][] variance) {}

    /**
     * The derivatives of some quantity.
     *
     * @param byInput by each input signal's value at each of its knots, in the user's units: {@code [input][knot]}
     * @param byState by the state from which the simulation started, laid out like a {@link Model.State}'s values
     */
    public record Derivatives(double[][] byInput, double[] byState) {}

    Simulation(Model model, Response response, long firstStep, boolean usualStart) {
        this.usualStart = usualStart;
        this.model = model;
        this.response = response;
        this.firstStep = firstStep;
        dt = model.timeStep();
        latent = model.latentStates();
        if (!Arrays.stream(response.states()).allMatch(Simulation::isFinite)) {
            throw new BadInputException(
                    "The latent states grow without bound at a time step (dt) of " + dt + ". Use a shorter step.",
                    new ArithmeticException("the states are not finite"));
        }
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** For the engine's own use: whether it lacked first observations, and took the model's usual start. */
    public boolean hasUsualStart() {
        return usualStart;
    }

    /** About how much memory this holds, for callers that keep many. */
    public long bytes() {
        return response.bytes();
    }

    /** The first member's latent states. Members do not share a latent space, so a mean would have no meaning. */
    public double[] latentStates(double time) {
        double[] states = response.states()[0];
        return between(states, states.length / (response.steps() + 1), latent, time / dt - firstStep);
    }

    /** The first entries of a state, on the straight line between two steps. */
    static double[] between(double[] states, int size, int entries, double steps) {
        double position = Math.max(0, steps);
        int at = ((int) position) * size;
        double[] state = new double[entries];
        Arrays.setAll(state, a -> Math.fma(position % 1, states[at + size + a] - states[at + a], states[at + a]));
        return state;
    }

    /** For the engine's own use: the least and greatest of each of those states, over the steps up to a time. */
    public double[][] latentRanges(double until) {
        double[] states = response.states()[0];
        int size = states.length / (response.steps() + 1);
        double[][] ranges = Arrays.stream(latentStates(until))
                .mapToObj(last -> new double[] {last, last})
                .toArray(double[][]::new);
        for (int step = 0; step <= until / dt - firstStep; step++) {
            for (int a = 0; a < latent; a++) {
                ranges[a][0] = Math.min(ranges[a][0], states[step * size + a]);
                ranges[a][1] = Math.max(ranges[a][1], states[step * size + a]);
            }
        }
        return ranges;
    }

    /** All that the model remembers at the last step that starts by a given time, or at the first step if none does. */
    public Model.State state(double time) {
        int step = (int) Math.max(0, Math.min(response.steps() - 1, time / dt - firstStep));
        double[] values = Arrays.stream(response.states())
                .flatMapToDouble(states -> {
                    int size = states.length / (response.steps() + 1);
                    return Arrays.stream(states, step * size, (step + 1) * size);
                })
                .toArray();
        return new Model.State(firstStep + step, values);
    }

    /**
     * The outputs at the first {@code count} times and places.
     *
     * @param coordinates {@code [axis][point]}
     * @return {@code [output][point]}
     */
    public double[][] evaluate(double[] times, double[][] coordinates, int count) {
        return response.evaluate(times, coordinates, count, new double[0][]);
    }

    /**
     * An output at all of {@link Model#nodes}, in single precision: {@code [time][node]}. It is far quicker than {@link #evaluate}.
     *
     * @throws BadInputException unless the model has such nodes
     */
    public float[][] field(int output, double[] times) {
        List<double[]> coefficients = coefficients(times);
        ModeTable table = model.modes().orElseThrow();
        float[][] fields = new float[times.length][table.nodes().size()];
        table.fields(output, coefficients, fields);
        return fields;
    }

    /** For the engine's own use: those of the model's table of modes, at each time. */
    public List<double[]> coefficients(double[] times) {
        if (!(response instanceof TableResponse table)) {
            throw new BadInputException("This model has no mesh of its own. Give it the points at which to predict.");
        }
        return table.coefficients(times);
    }

    /** For the engine's own use. */
    public Moments moments(double[] times, double[][] coordinates, int count) {
        double[][] variance = new double[model.domain().outputs().size()][count];
        double[][] mean = response.evaluate(times, coordinates, count, variance);
        for (int output = 0; output < mean.length; output++) {
            for (int i = 0; i < count; i++) {
                variance[output][i] = Math.max(0, variance[output][i] - mean[output][i] * mean[output][i]);
            }
        }
        return new Moments(mean, variance);
    }

    /**
     * As {@link #evaluate}, with bounds that should hold this share of observations.
     *
     * @throws BadInputException unless the model {@link Model#hasIntervals}
     */
    public Interval interval(double level, double[] times, double[][] coordinates, int count) {
        List<IntervalCalibration> calibrations = model.requireIntervals(level);
        Moments moments = moments(times, coordinates, count);
        double[][] mean = moments.mean();
        Interval interval = new Interval(mean, new double[mean.length][count], new double[mean.length][count]);
        for (int output = 0; output < mean.length; output++) {
            Domain.Column column = model.domain().outputs().get(output);
            for (int i = 0; i < count; i++) {
                double y = mean[output][i];
                double variance = moments.variance()[output][i] / (column.log() ? y * y : 1);
                double half = calibrations.get(output).halfWidth(level, column.learned(y), variance);
                interval.lower()[output][i] = column.log() ? y / Math.exp(half) : y - half;
                interval.upper()[output][i] = column.log() ? y * Math.exp(half) : y + half;
            }
            column.raise(interval.lower()[output], count);
        }
        return interval;
    }

    /**
     * The exact derivatives of a weighted sum of the outputs at the first {@code count} times and places, by the inputs
     * and by the starting state. It costs about as much as three simulations, however many knots the inputs have.
     *
     * @param seeds the weight of each value in the sum: {@code [output][point]}
     * @throws BadInputException for a model on fixed points, which has no such derivatives
     */
    public Derivatives pullBack(double[] times, double[][] coordinates, int count, double[][] seeds) {
        return response.pullBack(times, coordinates, count, seeds);
    }

    /** The derivative of each output along an axis, by central differences, good to about nine digits. */
    public double[][] gradient(int axis, double[] times, double[][] coordinates, int count) {
        double step = GRADIENT_STEP * model.domain().axes().get(axis).width();
        double[][] ahead = coordinates.clone();
        double[][] behind = coordinates.clone();
        ahead[axis] =
                Arrays.stream(coordinates[axis], 0, count).map(x -> x + step).toArray();
        behind[axis] =
                Arrays.stream(coordinates[axis], 0, count).map(x -> x - step).toArray();
        double[][] gradient = evaluate(times, ahead, count);
        double[][] base = evaluate(times, behind, count);
        for (int output = 0; output < gradient.length; output++) {
            for (int i = 0; i < count; i++) {
                gradient[output][i] = (gradient[output][i] - base[output][i]) / (ahead[axis][i] - behind[axis][i]);
            }
        }
        return gradient;
    }
}
