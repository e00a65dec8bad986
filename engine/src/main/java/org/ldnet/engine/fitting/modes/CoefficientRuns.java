package org.ldnet.engine.fitting.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Snapshot;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.fitting.direct.Readout;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.RungeKutta;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * Some samples as the coefficients of their modes, each over its output's range. The squared NRMSE of a field is then the sum of
 * the coefficients' squared errors, and what the modes leave out. Threads may share it.
 */
public final class CoefficientRuns {
    /** A regression takes at most about this many frames. */
    private static final int MOST_FRAMES = 4000;

    private static final int LANES = 32;

    /** Longest first. */
    final List<Sample> samples;

    /** For each sample, {@code [frame][mode]}. */
    final List<double[][]> coefficients = new ArrayList<>();

    final Domain domain;

    private final ModeTable table;
    private final double[] residuals;
    private final int stride;
    private final Map<List<?>, OwnModes> ownModes = new ConcurrentHashMap<>();
    private final Map<Double, List<Forcing>> forcings = new ConcurrentHashMap<>();

    public CoefficientRuns(List<Sample> given, Snapshots snapshots, Domain domain) {
        this.domain = domain;
        table = snapshots.table();
        samples = given.stream()
                .sorted(Comparator.comparingDouble(sample -> -sample.horizon()))
                .toList();
        double[] widths =
                domain.coefficients().stream().mapToDouble(Domain.Column::width).toArray();
        double[] ranges = domain.errorScales(false);
        int frames = samples.stream().mapToInt(Sample::frames).sum();
        stride = 1 + frames / MOST_FRAMES;
        residuals = new double[ranges.length];
        for (Sample sample : samples) {
            List<Snapshot> own = snapshots.of(sample);
            coefficients.add(own.stream()
                    .map(one -> MathArrays.ebeDivide(one.coefficients(), widths))
                    .toArray(double[][]::new));
            for (Snapshot one : own) {
                Arrays.setAll(residuals, o -> residuals[o] + one.residuals()[o] / (ranges[o] * ranges[o]) / frames);
            }
        }
    }

    /** The leading directions of a source's coefficients in these samples alone. */
    OwnModes modes(int source, boolean directInputs) {
        return ownModes.computeIfAbsent(List.of(source, directInputs), key -> new OwnModes(this, source, directInputs));
    }

    /** How many of those there are. */
    public int rank(int source, boolean directInputs) {
        return modes(source, directInputs).count();
    }

    double[] part(int source, double[] all) {
        return source == OperatorRecipe.ALL_OUTPUTS ? all : table.part(source, all);
    }

    /** The scaled inputs at a time. */
    double[] inputs(Sample sample, double time) {
        return IntStream.range(0, sample.inputs().size())
                .mapToDouble(
                        i -> domain.inputs().get(i).apply(sample.inputs().get(i).at(time)))
                .toArray();
    }

    /** One for each sample. All forms with a table of modes read their inputs alike. */
    List<Forcing> forcings(Architecture form) {
        return forcings.computeIfAbsent(
                form.ode().dt(),
                dt -> samples.stream()
                        .map(sample -> form.forcing(sample, sample.horizon()))
                        .toList());
    }

    static List<Trajectory> integrate(Architecture form, double[] weights, List<Forcing> all) {
        RungeKutta integrator = new RungeKutta(form.ode(), Math.min(LANES, all.size()));
        List<Trajectory> paths = new ArrayList<>();
        for (int from = 0; from < all.size(); from += LANES) {
            paths.addAll(integrator.integrate(weights, all.subList(from, Math.min(all.size(), from + LANES))));
        }
        return paths;
    }

    /** What the decoder reads in the frames of a regression, when the dynamics run on their own; empty if they blow up. */
    Optional<List<double[]>> arguments(Architecture form, double[] weights) {
        List<Trajectory> paths = integrate(form, weights, forcings(form));
        List<double[]> rows = new ArrayList<>();
        for (int s = 0; s < samples.size(); s++) {
            for (int frame : frames(s)) {
                rows.add(Readout.arguments(form, paths.get(s), samples.get(s).times()[frame]));
            }
        }
        return Optional.of(rows).filter(Readout::isBounded);
    }

    /** Of some values for each sample and frame, those in the frames of a regression. */
    List<double[]> inRegression(List<double[][]> values) {
        return IntStream.range(0, samples.size())
                .boxed()
                .flatMap(s -> Arrays.stream(frames(s)).mapToObj(frame -> values.get(s)[frame]))
                .toList();
    }

    private int[] frames(int sample) {
        int count = samples.get(sample).frames();
        return IntStream.iterate(sample % Math.min(stride, count), frame -> frame < count, frame -> frame + stride)
                .toArray();
    }

    /** For each output, the variance among two or more models of their coefficients in the same frames, as a squared NRMSE. */
    public double[] variances(List<double[]> models) {
        double[] mean = new double[models.get(0).length];
        models.forEach(own -> Kernels.add(mean, 1.0 / models.size(), own, mean.length));
        double[] sums = new double[table.rank()];
        double share = (double) sums.length / mean.length / (models.size() - 1);
        for (double[] own : models) {
            for (int at = 0; at < mean.length; at++) {
                sums[at % sums.length] += share * (own[at] - mean[at]) * (own[at] - mean[at]);
            }
        }
        return IntStream.range(0, residuals.length)
                .mapToDouble(output -> StatUtils.sum(table.part(output, sums)))
                .toArray();
    }

    /** Each output's squared NRMSE, from each coefficient's mean squared error. */
    double[] errors(double[] byCoefficient) {
        return IntStream.range(0, residuals.length)
                .mapToDouble(output -> residuals[output]
                        + Arrays.stream(table.part(output, byCoefficient)).sum())
                .toArray();
    }
}
