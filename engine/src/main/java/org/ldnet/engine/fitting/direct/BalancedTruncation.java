package org.ldnet.engine.fitting.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.start.FieldCoefficients;
import org.ldnet.engine.fitting.start.LinearDynamics;
import org.ldnet.engine.fitting.start.Poles;
import org.ldnet.engine.fitting.start.StepSeries;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.numerics.linalg.Ridge;

/**
 * Reduces a long ARX fit to the states that the training inputs move most and the outputs show most. The first of the two Gramians
 * is the covariance of the states in the training runs, so no state is spent on inputs that never occur.
 */
public final class BalancedTruncation {
    /** The outputs' response to a state is followed for at most this many steps. */
    private static final int MOST_STEPS = 2000;

    private static final int MOST_STATE_ROWS = 12_000;
    /** A state counts if it moves the outputs by this share of what the first does. */
    private static final double LEAST_SHARE = 3e-4;
    /** Below this share a direction is rounding. */
    private static final double NEGLIGIBLE = 1e-7;
    /** Keeps a starting state that no early observation shows at the mean. */
    private static final double START_RIDGE = 1e-3;

    private final ArxModel arx;
    private final List<StepSeries> runs;
    private final int horizon;
    private final double[] sizes;
    /** The reduced states have unit variance. These map them to the full ones and back. */
    private final RealMatrix expansion;

    private final RealMatrix projection;

    private BalancedTruncation(ArxModel fitted, List<StepSeries> runs) {
        this.runs = runs;
        horizon = Math.min(
                MOST_STEPS, runs.stream().mapToInt(StepSeries::steps).max().orElseThrow());
        double growth = growthRate(fitted);
        arx = growth > 0 ? fitted.damped(StrictMath.exp(-growth)) : fitted;
        RealMatrix observability = Matrices.gram(responses());
        List<double[]> states = simulatedStates();
        Modes spread = Modes.ofGram(Matrices.gram(states).scalarMultiply(1.0 / states.size()));
        RealMatrix root = MatrixUtils.createRealMatrix(IntStream.range(0, arx.states())
                .mapToObj(a -> MathArrays.scale(spread.values()[a], spread.vectors()[a]))
                .toArray(double[][]::new));
        RealMatrix seen = root.multiply(observability);
        Modes balanced = Modes.ofGram(seen.multiply(root.transpose()));
        sizes = balanced.values();
        RealMatrix directions = MatrixUtils.createRealMatrix(balanced.vectors());
        expansion = directions.multiply(root);
        projection = directions.multiply(seen);
        for (int a = 0; a < sizes.length; a++) {
            double inverse = sizes[a] > NEGLIGIBLE * sizes[0] ? 1 / (sizes[a] * sizes[a]) : 0;
            projection.setRow(a, MathArrays.scale(inverse, projection.getRow(a)));
        }
    }

    /** Of a fit to the leading modes of some samples; empty if they have too few unbroken stretches. */
    public static Optional<BalancedTruncation> of(Architecture form, List<Sample> samples) {
        List<StepSeries> runs = new FieldCoefficients(FixedFit.excerpt(form, samples), form.domain())
                .samples().stream().map(sample -> StepSeries.of(sample, form)).toList();
        return ArxModel.fit(runs).map(arx -> new BalancedTruncation(arx, runs));
    }

    /** How many states matter to the outputs. */
    public int order() {
        return (int) Arrays.stream(sizes)
                .filter(size -> size > LEAST_SHARE * sizes[0])
                .count();
    }

    /** That of the logarithm of the largest pole, by power iteration. */
    private static double growthRate(ArxModel model) {
        double[] row = new double[model.states()];
        Arrays.fill(row, 1);
        double late = 0;
        for (int step = 0; step < 2 * MOST_STEPS; step++) {
            row = model.stepBack(row);
            double norm = Math.sqrt(Kernels.dot(row, row)) + Double.MIN_NORMAL;
            MathArrays.scaleInPlace(1 / norm, row);
            late += step < MOST_STEPS ? 0 : StrictMath.log(norm);
        }
        return late / MOST_STEPS;
    }

    /** How each output depends on the state some steps before. */
    private List<double[]> responses() {
        return IntStream.range(0, arx.outputs())
                .boxed()
                .flatMap(output -> {
                    double[] row = new double[arx.states()];
                    row[output] = 1;
                    return Stream.iterate(row, arx::stepBack).limit(horizon + 1);
                })
                .toList();
    }

    private List<double[]> simulatedStates() {
        int stride = 1 + runs.stream().mapToInt(StepSeries::steps).sum() / MOST_STATE_ROWS;
        List<double[]> states = new ArrayList<>();
        for (StepSeries run : runs) {
            double[] state = new double[arx.states()];
            for (int step = 0; step < run.steps(); step++) {
                state = arx.step(state, run.inputs()[step]);
                if (step % stride == 0) {
                    states.add(state);
                }
            }
        }
        return states;
    }

    /** The stable dynamics of the leading states, measured from where the runs start. States beyond the fit's own stay at zero. */
    LinearDynamics dynamics(int order) {
        int kept = Math.min(order, sizes.length);
        double[] noState = new double[arx.states()];
        double[] noInputs = new double[arx.inputs()];
        double[] constant = reducedStep(noState, noInputs, order);
        RealMatrix transition = new Array2DRowRealMatrix(order, order);
        RealMatrix forced = new Array2DRowRealMatrix(order, arx.inputs() + 1);
        RealMatrix shown = new Array2DRowRealMatrix(arx.outputs(), order);
        for (int a = 0; a < kept; a++) {
            transition.setColumn(
                    a, MathArrays.ebeSubtract(reducedStep(expansion.getRow(a), noInputs, order), constant));
            shown.setColumn(a, Arrays.copyOf(expansion.getRow(a), arx.outputs()));
        }
        for (int j = 0; j < arx.inputs(); j++) {
            double[] unit = noInputs.clone();
            unit[j] = 1;
            forced.setColumn(j, MathArrays.ebeSubtract(reducedStep(noState, unit, order), constant));
        }
        forced.setColumn(arx.inputs(), constant);
        LinearDynamics centered = new LinearDynamics(Poles.stabilized(transition), forced, List.of());
        return centered.from(start(centered, shown));
    }

    private double[] reducedStep(double[] state, double[] inputs, int order) {
        return Arrays.copyOf(projection.operate(arx.step(state, inputs)), order);
    }

    /** The one starting state that best explains what the inputs leave of the runs' early outputs. */
    private double[] start(LinearDynamics dynamics, RealMatrix shown) {
        List<double[][]> states = runs.stream().map(dynamics::simulate).toList();
        List<double[]> design = new ArrayList<>();
        DoubleStream.Builder wanted = DoubleStream.builder();
        RealMatrix response = shown;
        for (int step = 0; step < horizon; step++) {
            double[] left = new double[arx.outputs()];
            int count = 0;
            for (int r = 0; r < runs.size(); r++) {
                if (runs.get(r).covers(step, 1)) {
                    Kernels.add(left, 1, runs.get(r).outputs()[step], left.length);
                    Kernels.add(
                            left,
                            -1,
                            MathArrays.ebeAdd(arx.outputMeans(), shown.operate(states.get(r)[step])),
                            left.length);
                    count++;
                }
            }
            for (int o = 0; o < left.length; o++) {
                design.add(MathArrays.scale(Math.sqrt(count), response.getRow(o)));
                wanted.add(left[o] / Math.sqrt(Math.max(1, count)));
            }
            response = response.multiply(dynamics.transition());
        }
        return new Ridge(design.size(), Matrices.flat(design), wanted.build().toArray())
                .solve(START_RIDGE / design.size());
    }
}
