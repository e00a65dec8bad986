package org.ldnet.engine.fitting.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.RungeKutta;

/**
 * The map s+ = A s + B u + b from one step to the next, with the states that go with it in some samples.
 *
 * @param forced B, and b as its last column
 * @param states {@code [sample][step][state]}; NaN where they are not known
 */
public record LinearDynamics(RealMatrix transition, RealMatrix forced, List<double[][]> states) {
    /** A bank of first-order lags with random inputs, their time constants spread evenly in the logarithm. */
    static LinearDynamics lags(int order, List<StepSeries> runs, RandomGenerator random) {
        int inputs = runs.get(0).inputs()[0].length;
        double longest =
                Math.max(2, runs.stream().mapToInt(StepSeries::steps).max().orElseThrow() / 4.0);
        double[] poles = new double[order];
        Arrays.setAll(poles, a -> StrictMath.exp(-StrictMath.pow(longest, -(a + 0.5) / order)));
        RealMatrix forced = new Array2DRowRealMatrix(order, inputs + 1);
        for (int a = 0; a < order; a++) {
            for (int j = 0; j <= inputs; j++) {
                forced.setEntry(a, j, (1 - poles[a]) * random.nextGaussian());
            }
        }
        RealMatrix transition = new Array2DRowRealMatrix(
                MatrixUtils.createRealDiagonalMatrix(poles).getData());
        LinearDynamics map = new LinearDynamics(transition, forced, List.of());
        return new LinearDynamics(
                transition, forced, runs.stream().map(map::simulate).toList());
    }

    /** The states in a run that starts from zero. */
    public double[][] simulate(StepSeries run) {
        double[][] states = new double[run.steps() + 1][transition.getRowDimension()];
        for (int step = 0; step < run.steps(); step++) {
            double[] inputs = Arrays.copyOf(run.inputs()[step], forced.getColumnDimension());
            inputs[inputs.length - 1] = 1;
            states[step + 1] = MathArrays.ebeAdd(transition.operate(states[step]), forced.operate(inputs));
        }
        return states;
    }

    /** The dynamics of a linear model, with the states that it goes through in some samples. */
    static LinearDynamics of(Member model, List<Sample> samples) {
        Architecture form = model.architecture();
        Ode ode = form.ode();
        int[][] places = ode.field().layers().get(0).places().get(0);
        RealMatrix forced = new Array2DRowRealMatrix(ode.states(), ode.inputs() + 1);
        for (int a = 0; a < ode.states(); a++) {
            for (int j = 0; j <= ode.inputs(); j++) {
                forced.setEntry(a, j, ode.h()[a] * model.weights()[places[a][ode.states() + j]]);
            }
        }
        RungeKutta integrator = new RungeKutta(ode, 1);
        List<double[][]> states = new ArrayList<>();
        for (Sample sample : samples) {
            double[] flat = integrator
                    .integrate(model.weights(), List.of(form.forcing(sample, sample.horizon())))
                    .get(0)
                    .states();
            states.add(IntStream.range(0, flat.length / ode.states())
                    .mapToObj(step -> Arrays.copyOfRange(flat, step * ode.states(), (step + 1) * ode.states()))
                    .toArray(double[][]::new));
        }
        return new LinearDynamics(Poles.transition(ode, model.weights()), forced, states);
    }

    int order() {
        return transition.getRowDimension();
    }

    /** The same dynamics in states of unit variance, measured from an origin. */
    LinearDynamics standardized(double[] origin) {
        double[] deviations = IntStream.range(0, order())
                .mapToDouble(a -> Math.sqrt(statistics(a).getPopulationVariance()))
                .map(deviation -> deviation > 1e-12 ? deviation : 1)
                .toArray();
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(deviations);
        RealMatrix unscale = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(deviations).map(d -> 1 / d).toArray());
        List<double[][]> scaled = states.stream()
                .map(run -> Arrays.stream(run)
                        .map(state -> MathArrays.ebeDivide(MathArrays.ebeSubtract(state, origin), deviations))
                        .toArray(double[][]::new))
                .toList();
        return new LinearDynamics(
                unscale.multiply(transition).multiply(scale), unscale.multiply(from(origin).forced), scaled);
    }

    /** The same map in states that are measured from an origin, without the samples. */
    public LinearDynamics from(double[] origin) {
        RealMatrix moved = forced.copy();
        int last = forced.getColumnDimension() - 1;
        moved.setColumn(
                last,
                MathArrays.ebeAdd(forced.getColumn(last), MathArrays.ebeSubtract(transition.operate(origin), origin)));
        return new LinearDynamics(transition, moved, List.of());
    }

    /** The mean of each state. */
    double[] means() {
        return IntStream.range(0, order())
                .mapToDouble(a -> statistics(a).getMean())
                .toArray();
    }

    private SummaryStatistics statistics(int state) {
        SummaryStatistics statistics = new SummaryStatistics();
        states.stream()
                .flatMap(Arrays::stream)
                .mapToDouble(values -> values[state])
                .filter(Double::isFinite)
                .forEach(statistics::addValue);
        return statistics;
    }

    /** Makes these the dynamics of a linear path. */
    public void write(Ode ode, double[] weights) {
        int[][] places = ode.field().layers().get(0).places().get(0);
        for (int a = 0; a < order(); a++) {
            for (int j = 0; j < places[a].length; j++) {
                double entry =
                        j < order() ? transition.getEntry(a, j) - (a == j ? 1 : 0) : forced.getEntry(a, j - order());
                weights[places[a][j]] = entry / ode.h()[a];
            }
        }
    }
}
