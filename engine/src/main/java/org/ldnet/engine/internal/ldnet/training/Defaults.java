package org.ldnet.engine.internal.ldnet.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.internal.validation.split.Splitter;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** Fills in the settings that the user left open, from the shape of the training data. */
public final class Defaults {
    /** From this many samples on, one member is enough. */
    private static final int PLENTIFUL = 30;

    /** Two for each of five folds. */
    private static final int INTERVAL_MEMBERS = 10;

    private static final int LEAST_MEMBERS = 6;
    private static final int MOST_MEMBERS = 42;
    /** Time steps in all samples of all members. */
    private static final double MEMBER_STEPS = 200_000;

    private static final double SCARCE_SPREAD = 15;
    /** The time scales to try, as divisors of the horizon. A long record may hold far more events than a simulation's run. */
    private static final List<Integer> RUN_SCALES = List.of(10, 3, 30);

    private static final List<Integer> RECORD_SCALES = List.of(30, 10, 100, 300, 1000);
    private static final int STEPS_PER_TIME_SCALE = 12;
    private static final int LEAST_STEPS = 100;

    private final TrainingSettings given;
    private final List<Sample> samples;
    private final double horizon;
    private final double spacing;

    public Defaults(TrainingSettings given, List<Sample> samples, double horizon) {
        this.given = given;
        this.samples = samples;
        this.horizon = horizon;
        spacing = measureSpacing();
    }

    /** Whether the regularisation is fixed, so that no data need be held out to choose it. */
    public static boolean hasAlpha(TrainingSettings settings) {
        return settings.get(ALPHA).isPresent()
                || settings.value(OPTIMIZER) == Optimizer.PAPER
                || (settings.get(ALPHA_DYNAMICS).isPresent()
                        && settings.get(ALPHA_RECONSTRUCTION).isPresent());
    }

    static boolean isPlentiful(List<Sample> samples) {
        return samples.size() >= PLENTIFUL;
    }

    /** Fewer for a short time limit or long samples, so that the members that there are can be trained well. */
    int members() {
        if (!isScarce() || hasAlpha(given)) {
            return given.get(MEMBERS).orElse(given.value(TrainingSettings.INTERVALS) ? INTERVAL_MEMBERS : 1);
        }
        double steps = samples.stream().mapToDouble(Sample::horizon).sum()
                / candidates().get(0).value(DT);
        double affordable = Math.min(MEMBER_STEPS / steps, given.get(SECONDS).orElse(Double.POSITIVE_INFINITY));
        return given.get(MEMBERS).orElse((int) Math.max(LEAST_MEMBERS, Math.min(MOST_MEMBERS, affordable)));
    }

    /** Complete settings for each time scale that is worth a trial, the likeliest first. */
    public List<TrainingSettings> candidates() {
        List<Double> scales = given.get(DT_REF).map(List::of).orElseGet(this::timeScales);
        TrainingSettings form = form();
        return scales.stream()
                .map(scale -> form.with(DT_REF, scale).with(DT, step(scale)).overriddenBy(given))
                .toList();
    }

    /** The usual time between observations. */
    public double spacing() {
        return spacing;
    }

    private boolean isPaper() {
        return given.value(OPTIMIZER) == Optimizer.PAPER;
    }

    private boolean isScarce() {
        return !isPlentiful(samples) && !isPaper();
    }

    private TrainingSettings form() {
        int latent = given.get(LATENT).orElse(4);
        // The last hidden layer bounds the number of directions in which the states can move.
        int width = Math.max(latent, isScarce() ? 8 : 12);
        int field = 12 * Math.max(1, samples.get(0).coordinates().length);
        return TrainingSettings.defaults()
                .with(LATENT, latent)
                .with(DYNAMICS, isScarce() ? List.of(width) : List.of(width, width))
                .with(RECONSTRUCTION, isScarce() ? List.of(10, 10) : List.of(field, field))
                .with(LEAK, isScarce())
                .with(DT_REF_SPREAD, spread())
                .with(GRADED_PENALTY, !hasAlpha(given))
                .with(AVERAGE_INPUTS, !isPaper())
                .with(SHARED_RANGE, isPaper())
                .with(DIRECT_INPUTS, !startAlikeWithConstantInputs());
    }

    private double spread() {
        return given.get(DT_REF_SPREAD).orElse(isScarce() && given.get(DT_REF).isEmpty() ? SCARCE_SPREAD : 1);
    }

    /** The longest step that follows the fastest latent state, as a share of the time scale. */
    private double longestStep() {
        return Math.min(0.25, 0.8 / Math.sqrt(Math.max(spread(), 1 / spread())));
    }

    private List<Double> timeScales() {
        // A scale is worth trying only if the data, or a step that the user fixed, can resolve it.
        double least = given.get(DT).map(dt -> dt / longestStep()).orElse(0.0);
        double shortest = Math.min(horizon / 10, least > 0 ? least : spacing / longestStep());
        List<Double> scales = (Splitter.splitsByTime(samples) ? RECORD_SCALES : RUN_SCALES)
                .stream()
                        .map(count -> horizon / count)
                        .filter(scale -> scale >= shortest)
                        .map(scale -> Math.max(scale, least))
                        .distinct()
                        .toList();
        return isPaper() ? scales.subList(0, 1) : scales;
    }

    /** A whole multiple or a whole fraction of the data's spacing, so that observations tend to fall on steps. */
    private double step(double scale) {
        double longest = Math.min(horizon / LEAST_STEPS, scale * longestStep()) * (1 + 1e-6);
        double wanted = Math.min(longest, scale / STEPS_PER_TIME_SCALE * (1 + 1e-6));
        return wanted >= spacing ? spacing * Math.floor(wanted / spacing) : spacing / Math.ceil(spacing / longest);
    }

    /** The median gap between observations or, if that is smaller, between the knots of a densely given input. */
    private double measureSpacing() {
        double[] gaps = samples.stream()
                .mapToDouble(sample -> sample.inputs().stream()
                        .filter(signal -> signal.times().length > LEAST_STEPS)
                        .mapToDouble(signal -> medianGap(signal.times()))
                        .reduce(medianGap(sample.times()), Math::min))
                .toArray();
        // Rounded, since times that were written as decimals differ in their last bits.
        return Double.parseDouble(String.format(Locale.ROOT, "%.9e", new Median().evaluate(gaps)));
    }

    private double medianGap(double[] times) {
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        return gaps.length == 0 ? horizon : new Median().evaluate(gaps);
    }

    /** Then the inputs can act through the latent states alone, as in the paper. */
    private boolean startAlikeWithConstantInputs() {
        Sample first = samples.get(0);
        return samples.stream()
                .allMatch(sample -> sample.inputs().stream().allMatch(Signal::isConstant)
                        && sample.times()[0] == 0
                        && IntStream.range(0, first.outputs().length)
                                .allMatch(c -> Arrays.equals(
                                        sample.outputs()[c],
                                        0,
                                        sample.frameStart()[1],
                                        first.outputs()[c],
                                        0,
                                        first.frameStart()[1])));
    }
}
