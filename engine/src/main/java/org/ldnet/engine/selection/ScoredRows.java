package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RunCache;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.settings.TrainingSettings;

/** The held-out rows and the probe runs on which all entries of a race are scored. Threads may share it. */
public final class ScoredRows {
    private static final int MOST_ROWS = 24_000;
    private static final int MOST_PROBE_ROWS = 3000;
    private static final int MOST_SAMPLES_PER_FOLD = 64;

    /** Fewer held-out samples are cut into stretches, so that a comparison has a standard error. */
    private static final int LEAST_PARTS = 8;

    /** The most numbers that are kept of the runs, and their most as a share of the heap. */
    private static final long MOST_KEPT = 16_000_000;

    private static final int HEAP_SHARE = 16;

    private final RunCache cache =
            new RunCache(Math.min(MOST_KEPT, Runtime.getRuntime().maxMemory() / Double.BYTES / HEAP_SHARE));

    private final ValidationPlan plan;
    private final Domain domain;
    private final boolean dates;
    private final double[] scales;
    private final List<Fold> folds;
    private final Fold probes;
    private final int stretches;

    /** As {@code [fold][output][row]}; NaN where nothing is scored. */
    private final List<double[][]> truths;

    private @Nullable OutOfFoldErrors meanField;

    /** Where nothing is held out, the training rows are scored. */
    public ScoredRows(ValidationPlan plan, Encoding encoding, Domain domain, TrainingSettings settings) {
        this.plan = plan;
        this.domain = domain;
        dates = encoding.timeIsDate();
        scales = domain.errorScales(settings.get(TrainingSettings.SHARED_RANGE).orElse(false));
        boolean fromObservations = settings.value(TrainingSettings.INITIAL_STATE);
        RandomGenerator random = RandomStreams.CHECK.open(settings.value(TrainingSettings.SEED), 2);
        int rows = MOST_ROWS / plan.folds().size();
        folds = plan.folds().stream()
                .map(fold -> new Fold(
                        fold.training(),
                        thinned(
                                fold.heldOut().isEmpty() ? fold.training() : fold.heldOut(),
                                rows,
                                fromObservations,
                                random)))
                .toList();
        List<Sample> shuffled = folds.size() > 1 ? Probes.of(plan.samples(), random) : List.of();
        probes = new Fold(List.of(), thinned(shuffled, MOST_PROBE_ROWS, fromObservations, random));
        int samples = folds.stream().mapToInt(fold -> fold.heldOut().size()).sum();
        stretches = (LEAST_PARTS + samples - 1) / samples;
        truths = folds.stream()
                .map(fold -> joined(
                        fold,
                        sample -> truth(
                                sample, fromObservations && fold.startOf(sample).times()[0] == sample.times()[0])))
                .toList();
    }

    private static List<Sample> thinned(List<Sample> all, int most, boolean keepsFirstFrame, RandomGenerator random) {
        List<Sample> some = Subsets.spread(all, MOST_SAMPLES_PER_FOLD, Integer.MAX_VALUE / 2);
        double share = most / (double) some.stream().mapToLong(Sample::rows).sum();
        return some.stream()
                .map(sample -> Subsets.share(sample, share, keepsFirstFrame, random))
                .toList();
    }

    /** A first frame that the model is given is no prediction. */
    private static double[][] truth(Sample sample, boolean firstFrameIsGiven) {
        double[][] values = Arrays.stream(sample.outputs()).map(double[]::clone).toArray(double[][]::new);
        for (int output = 0; firstFrameIsGiven && output < values.length; output++) {
            Arrays.fill(values[output], 0, sample.frameStart()[1], Double.NaN);
        }
        return values;
    }

    private double[][] joined(Fold fold, Function<Sample, double[][]> values) {
        List<double[][]> parts = fold.heldOut().stream().map(values).toList();
        return IntStream.range(0, scales.length)
                .mapToObj(output ->
                        Matrices.flat(parts.stream().map(part -> part[output]).toList()))
                .toArray(double[][]::new);
    }

    public ValidationPlan plan() {
        return plan;
    }

    /** Of a model that was fitted to a fold; empty if it diverges. */
    public Optional<Predictions> predict(Model model, int fold) {
        return Divergence.ifBounded(() -> new Predictions(predict(model, folds.get(fold)), predict(model, probes)))
                .filter(found -> Stream.of(found.heldOut(), found.probes())
                        .flatMap(Arrays::stream)
                        .allMatch(values -> Double.isFinite(StatUtils.sumSq(values))));
    }

    private double[][] predict(Model model, Fold fold) {
        return joined(fold, sample -> new HeldOut(model, fold).predict(sample, cache));
    }

    /** Of the mean field that predicts each output best. */
    public synchronized OutOfFoldErrors meanField() {
        if (meanField == null) {
            meanField = bestMeanField();
        }
        return meanField;
    }

    private OutOfFoldErrors bestMeanField() {
        MeanFields means = new MeanFields(
                Stream.concat(plan.samples().stream(), folds.stream().flatMap(fold -> fold.heldOut().stream()))
                        .toList(),
                dates);
        List<List<Predictions>> kinds = IntStream.range(0, means.count())
                .mapToObj(kind -> folds.stream()
                        .map(fold -> new Predictions(
                                joined(fold, means.fit(kind, fold.training())), new double[scales.length][0]))
                        .toList())
                .toList();
        List<OutOfFoldErrors> errors = kinds.stream().map(this::errors).toList();
        int[] best = IntStream.range(0, scales.length)
                .map(output -> IntStream.range(0, kinds.size())
                        .boxed()
                        .min(Comparator.comparingDouble(kind -> errors.get(kind).rmse()[output]))
                        .orElseThrow())
                .toArray();
        return errors(IntStream.range(0, folds.size())
                .mapToObj(fold -> new Predictions(
                        IntStream.range(0, best.length)
                                .mapToObj(output ->
                                        kinds.get(best[output]).get(fold).heldOut()[output])
                                .toArray(double[][]::new),
                        new double[scales.length][0]))
                .toList());
    }

    /** From a prediction for each fold. */
    OutOfFoldErrors errors(List<Predictions> byFold) {
        double[][] middle = Predictions.mean(byFold, Predictions::probes);
        Squares spread = new Squares();
        byFold.forEach(fold -> spread.add(fold.probes(), middle, 0, middle[0].length));
        double unbiased = byFold.size() / (byFold.size() - 1.0);
        double doubt = middle[0].length == 0 ? 0 : Policy.USUAL.spreadWeight() * unbiased * spread.normalised();
        Squares all = new Squares();
        DoubleStream.Builder parts = DoubleStream.builder();
        for (int fold = 0; fold < folds.size(); fold++) {
            int first = 0;
            for (Sample sample : folds.get(fold).heldOut()) {
                for (int stretch = 0; stretch < stretches; stretch++) {
                    Squares part = new Squares();
                    part.add(
                            byFold.get(fold).heldOut(),
                            truths.get(fold),
                            first + sample.rows() * stretch / stretches,
                            first + sample.rows() * (stretch + 1) / stretches);
                    if (part.values() > 0) {
                        parts.add(part.normalised());
                        all.add(part);
                    }
                }
                first += sample.rows();
            }
        }
        boolean exact = doubt > 0
                && Math.sqrt(all.normalised())
                        < TablePortfolio.SETTLED * meanField().nrmse();
        double counted = exact ? Math.min(doubt, Math.pow(Policy.USUAL.mostDoubt(), 2) * all.normalised()) : doubt;
        return new OutOfFoldErrors(
                parts.build().map(part -> Math.sqrt(Math.sqrt(part + counted))).toArray(),
                Math.sqrt(all.normalised()),
                all.roots(1),
                Math.sqrt(StatUtils.sum(all.plain) / all.values()),
                spread.roots(unbiased));
    }

    /** Sums of squared differences for each output: in its unit, and on the scale on which it is learned. */
    private final class Squares {
        private final double[] plain = new double[scales.length];
        private final double[] learned = new double[scales.length];
        private final double[] counts = new double[scales.length];

        void add(double[][] values, double[][] truth, int from, int to) {
            for (int output = 0; output < plain.length; output++) {
                Domain.Column column = domain.outputs().get(output);
                for (int row = from; row < to; row++) {
                    double difference = values[output][row] - truth[output][row];
                    if (!Double.isNaN(truth[output][row])) {
                        double scaled = column.log()
                                ? column.learned(values[output][row]) - column.learned(truth[output][row])
                                : difference;
                        plain[output] += difference * difference;
                        learned[output] += scaled * scaled;
                        counts[output]++;
                    }
                }
            }
        }

        void add(Squares other) {
            Kernels.add(plain, 1, other.plain, plain.length);
            Kernels.add(learned, 1, other.learned, plain.length);
            Kernels.add(counts, 1, other.counts, plain.length);
        }

        double values() {
            return StatUtils.sum(counts);
        }

        /** The squared NRMSE. */
        double normalised() {
            return IntStream.range(0, scales.length)
                    .filter(output -> counts[output] > 0)
                    .mapToDouble(output -> learned[output] / counts[output] / (scales[output] * scales[output]))
                    .sum();
        }

        double[] roots(double factor) {
            return IntStream.range(0, plain.length)
                    .mapToDouble(output -> Math.sqrt(factor * plain[output] / counts[output]))
                    .toArray();
        }
    }
}
