package org.ldnet.engine.fitting.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.ScaledSignal;

/**
 * States that follow each input at several speeds. With networks they also follow each varying input's square, as the heat of a
 * current does. NN_dyn gives that square, so it levels off far outside the training range.
 *
 * <p>The bank of a store also adds up the varying inputs. It stands still while they are zero, so nothing in it tells the time.
 */
public final class LagBank {
    public static final int MOST_STATES = 64;

    private static final int MOST_LAGS = 6;
    private static final int LEAST_LAGS = 2;
    /** The slowest lag, as a share of the longest sample. Beside a total, a slow one would be mistaken for it. */
    private static final double SLOWEST = 1 / 4.0;

    private static final double SLOWEST_IN_STORE = 1 / 16.0;
    /** tanh(ax - c) - tanh(ax + c) is closest to a parabola with this c. */
    private static final double BEND = 0.66;

    private static final double SLOPE = 0.5;

    /** What drives a state. */
    private enum Source {
        SIGNAL,
        SQUARE,
        /** A constant one, which leaves time itself. */
        CLOCK,
        /** Nothing: the state starts from a feature of the first observations. */
        START
    }

    /** @param rate the share of its distance from its source that the state covers in a step; 0 for one that adds it up */
    private record State(Source source, int index, double rate) {}

    private final List<State> states = new ArrayList<>();
    private final int[] varying;
    /** The scaled inputs at which the lags are at rest when a run starts. */
    private final double[] starts;

    /** The form gives the signals and the step. The samples are all that will be trained on, so that every fold has the same states. */
    public LagBank(Architecture form, List<Sample> samples, boolean store, boolean squares) {
        List<List<ScaledSignal>> signals = samples.stream()
                .map(sample -> form.forcing(sample, 0).signals())
                .toList();
        int inputs = form.domain().inputs().size();
        varying = IntStream.range(0, inputs)
                .filter(j -> samples.stream()
                        .anyMatch(sample -> !sample.inputs().get(j).isConstant()))
                .toArray();
        starts = new double[inputs];
        for (int j = 0; j < inputs; j++) {
            int input = j;
            Domain.Column column = form.domain().inputs().get(j);
            starts[j] = store && column.min() <= 0 && column.max() >= 0
                    ? column.apply(0)
                    : signals.stream()
                            .collect(Collectors.averagingDouble(
                                    own -> own.get(input).mean(0, 0)));
        }
        List<State> sources = new ArrayList<>(store ? List.of() : List.of(new State(Source.CLOCK, 0, 0)));
        (store ? Arrays.stream(varying) : IntStream.range(0, inputs))
                .forEach(j -> sources.add(new State(Source.SIGNAL, j, 0)));
        IntStream.range(0, squares ? varying.length : 0).forEach(v -> sources.add(new State(Source.SQUARE, v, 0)));
        IntStream.range(0, form.ode().startFeatures()).forEach(f -> sources.add(new State(Source.START, f, 0)));
        if (store) {
            Arrays.stream(varying).forEach(j -> states.add(new State(Source.SIGNAL, j, 0)));
            sources.stream().filter(state -> state.source() == Source.START).forEach(states::add);
        }
        int lags =
                Math.max(LEAST_LAGS, Math.min(MOST_LAGS, (MOST_STATES - states.size()) / Math.max(1, sources.size())));
        double longest = Math.max(
                2,
                (store ? SLOWEST_IN_STORE : SLOWEST)
                        * form.domain().horizon()
                        / form.ode().dt());
        for (int lag = 0; lag < lags; lag++) {
            double rate = -StrictMath.expm1(-StrictMath.pow(longest, -lag / (lags - 1.0)));
            sources.forEach(source -> states.add(new State(source.source(), source.index(), rate)));
        }
    }

    public int states() {
        return states.size();
    }

    /** How many inputs vary in time. */
    public int varyingInputs() {
        return varying.length;
    }

    /** Writes the dynamics of a form with as many states, and with two neurons in NN_dyn for each square. */
    void write(Architecture form, double[] weights) {
        Ode ode = form.ode();
        int order = states.size();
        int[][] linear = ode.field().layers().get(0).places().get(0);
        for (int a = 0; a < order; a++) {
            State state = states.get(a);
            int j = state.index();
            int bias = linear[a][order + ode.inputs()];
            double gain =
                    (state.rate() > 0 ? state.rate() : ode.dt() / form.domain().horizon()) / ode.h()[a];
            weights[linear[a][a]] = -state.rate() / ode.h()[a];
            switch (state.source()) {
                case SIGNAL -> {
                    // A store stands still where its input is zero, and a lag starts at rest.
                    weights[linear[a][order + j]] = gain;
                    weights[bias] = -gain
                            * (state.rate() > 0
                                    ? starts[j]
                                    : form.domain().inputs().get(j).apply(0));
                }
                case SQUARE -> weights[bias] = -gain * writeSquare(form, j, a, gain, weights);
                case CLOCK -> weights[bias] = gain;
                case START -> weights[ode.startWeight(a) + j] = 1;
            }
        }
    }

    /** Gives the square's value at the start. */
    private double writeSquare(Architecture form, int square, int state, double gain, double[] weights) {
        List<int[][]> places = form.dynamicsNetwork().places();
        Domain.Column column = form.domain().inputs().get(varying[square]);
        double low = column.apply(column.min());
        double high = column.apply(column.max());
        double slope = high > low ? 2 * SLOPE / (high - low) : 0;
        double start = 0;
        for (int side = 0; side < 2; side++) {
            int[] neuron = places.get(0)[2 * square + side];
            double sign = 1 - 2 * side;
            double bias = -slope * (low + high) / 2 - sign * BEND;
            weights[neuron[states.size() + varying[square]]] = slope;
            weights[neuron[neuron.length - 1]] = bias;
            weights[places.get(1)[state][2 * square + side]] = gain * sign / (SLOPE * SLOPE);
            start += sign * StrictMath.tanh(slope * starts[varying[square]] + bias) / (SLOPE * SLOPE);
        }
        return start;
    }
}
