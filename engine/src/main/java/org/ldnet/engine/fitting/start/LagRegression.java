package org.ldnet.engine.fitting.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.ScaledSignal;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Ridge;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A ridge regression of a field's leading modes on a model's signals and on lags of its inputs. Its dynamics are fixed, so
 * unlike fitted ones it cannot follow a cycle by an oscillation of its own, which would keep time only in that one record.
 */
public final class LagRegression {
    private static final int MOST_FRAMES = 4000;

    /** The time constants grow from one step by this factor, up to a share of the longest sample. */
    private static final double GROWTH = 4;

    private static final double LONGEST = 0.125;
    private static final double[] RIDGES = {1e-6, 1e-4, 1e-3, 1e-2, 1e-1};

    /** Some frames of a run, and its first. */
    private record Draw(Sample frames, Sample first) {}

    private final Architecture form;
    private final double period;
    private final double[] rates;

    private LagRegression(Architecture form, double period) {
        this.period = period;
        this.form = form;
        double steps = form.domain().horizon() / form.ode().dt();
        rates = DoubleStream.iterate(1, lag -> lag <= Math.max(1, LONGEST * steps), lag -> GROWTH * lag)
                .map(lag -> -StrictMath.expm1(-1 / lag))
                .toArray();
    }

    /**
     * The folds' mean held-out error at the best ridge, as a share of the leading mode's deviation; NaN if one holds out nothing.
     * Slow errors would hide what a short cycle gains, so this is the geometric mean of the RMSE and of its part within periods.
     */
    public static double error(Architecture form, List<Fold> folds, double period, Workers workers) {
        LagRegression regression = new LagRegression(form, period);
        double[][] errors = new double[folds.size()][];
        workers.run(folds.size(), (fold, worker) -> errors[fold] = regression.errors(folds.get(fold)));
        return StatUtils.min(Arrays.stream(errors).reduce(MathArrays::ebeAdd).orElseThrow()) / folds.size();
    }

    private double[] errors(Fold fold) {
        if (fold.heldOut().isEmpty()) {
            return DoubleStream.generate(() -> Double.NaN).limit(RIDGES.length).toArray();
        }
        List<Draw> fitted = drawn(fold.training(), sample -> sample);
        List<Draw> scored = drawn(fold.heldOut(), fold::startOf);
        FieldCoefficients field =
                new FieldCoefficients(fitted.stream().map(Draw::frames).toList(), form.domain());
        RealMatrix training = rows(fitted, field);
        RealMatrix held = rows(scored, field);
        List<List<Object>> periods = scored.stream()
                .map(Draw::frames)
                .flatMap(sample -> Arrays.stream(sample.times())
                        .mapToObj(time -> List.<Object>of(sample.id(), Math.floor((sample.origin() + time) / period))))
                .toList();
        int last = training.getColumnDimension() - 1;
        int targets = last + 1 - field.domain().outputs().size();
        RealMatrix moments = training.transpose().multiply(training).scalarMultiply(1.0 / training.getRowDimension());
        return Arrays.stream(RIDGES)
                .map(ridge -> {
                    RealMatrix normal = moments.getSubMatrix(0, targets - 1, 0, targets - 1);
                    RealMatrix factors = Ridge.factor(normal, regressor -> regressor == 0 ? 0 : ridge)
                            .getSolver()
                            .solve(moments.getSubMatrix(0, targets - 1, targets, last));
                    int count = held.getRowDimension();
                    return error(
                            held.getSubMatrix(0, count - 1, 0, targets - 1)
                                    .multiply(factors)
                                    .subtract(held.getSubMatrix(0, count - 1, targets, last)),
                            periods);
                })
                .toArray();
    }

    /** From the residuals of each frame, and the period that it lies in. */
    private static double error(RealMatrix residuals, List<List<Object>> periods) {
        Collection<List<Integer>> groups = IntStream.range(0, periods.size())
                .boxed()
                .collect(Collectors.groupingBy(periods::get, LinkedHashMap::new, Collectors.toList()))
                .values();
        double within = 0;
        for (int mode = 0; mode < residuals.getColumnDimension(); mode++) {
            double[] values = residuals.getColumn(mode);
            for (List<Integer> rows : groups) {
                within += (rows.size() - 1)
                        * StatUtils.variance(
                                rows.stream().mapToDouble(row -> values[row]).toArray());
            }
        }
        double rmse = residuals.getFrobeniusNorm() / Math.sqrt(periods.size());
        int free = periods.size() - groups.size();
        return free == 0 ? rmse : Math.sqrt(rmse * Math.sqrt(within / free));
    }

    /** At random, since every so many frames might all lie at one time of day. */
    private List<Draw> drawn(List<Sample> samples, UnaryOperator<Sample> start) {
        double share = MOST_FRAMES
                / (double) samples.stream().mapToLong(Sample::frames).sum();
        RandomGenerator random = RandomStreams.CHECK.open(form.settings().value(TrainingSettings.SEED), 0);
        return samples.stream()
                .map(sample -> {
                    double[] draws = DoubleStream.generate(random::nextDouble)
                            .limit(sample.frames())
                            .toArray();
                    return new Draw(
                            Subsets.frames(sample, frame -> draws[frame] < share),
                            Subsets.frames(start.apply(sample), 0, 1));
                })
                .filter(draw -> draw.frames().frames() > 0)
                .toList();
    }

    /** For each frame: 1, the signals, the lags of a constant and of each input, what is left of a start that is read, and then the modes' coefficients. */
    private RealMatrix rows(List<Draw> draws, FieldCoefficients field) {
        List<double[]> rows = new ArrayList<>();
        double dt = form.ode().dt();
        for (Draw draw : draws) {
            Sample sample = field.reduce(draw.frames());
            double[][] start =
                    form.readsFirstFrame() ? field.reduce(draw.first()).outputs() : new double[0][];
            List<ScaledSignal> signals = form.forcing(sample, sample.horizon(), 0, Forcing.Start.ZERO)
                    .signals();
            double[] lags = new double[(1 + sample.inputs().size()) * rates.length];
            for (int frame = 0, step = 0; frame < sample.frames(); frame++) {
                double time = sample.times()[frame];
                for (; (step + 0.5) * dt < time; step++) {
                    for (int input = 0; input <= sample.inputs().size(); input++) {
                        double value = input == 0 ? 1 : signals.get(input - 1).mean(step * dt, (step + 1) * dt);
                        for (int lag = 0; lag < rates.length; lag++) {
                            lags[input * rates.length + lag] += rates[lag] * (value - lags[input * rates.length + lag]);
                        }
                    }
                }
                int own = frame;
                rows.add(MathArrays.concatenate(
                        new double[] {1},
                        signals.stream()
                                .mapToDouble(signal -> signal.mean(time, time))
                                .toArray(),
                        lags,
                        Arrays.stream(start)
                                .flatMapToDouble(mode ->
                                        Arrays.stream(lags, 0, rates.length).map(risen -> mode[0] * (1 - risen)))
                                .toArray(),
                        Arrays.stream(sample.outputs())
                                .mapToDouble(mode -> mode[own])
                                .toArray()));
            }
        }
        return new BlockRealMatrix(rows.toArray(double[][]::new));
    }
}
