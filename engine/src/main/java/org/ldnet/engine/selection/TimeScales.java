package org.ldnet.engine.selection;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.Spacing;

/** Chooses time steps and time scales from the spacing of the data, from its length and from how fast it really changes. */
public final class TimeScales {
    /** The usual sample's length over each time scale to try. A run was made as long as its events. */
    private static final List<Integer> RUN_SCALES = List.of(10, 3, 30);

    /** For a record, which may be far longer than its events: each time scale over the field's own pace. */
    private static final List<Double> RECORD_SCALES = List.of(3.0, 1.0, 10.0);

    /** A sample that is this many times longer than the field's pace is a record. */
    private static final int RECORD_LENGTH = 100;

    /** Fewer samples are records, however long they are. */
    private static final int LEAST_RUNS = 4;

    public static final int STEPS_PER_TIME_SCALE = 12;
    private static final int LEAST_STEPS = 100;

    /** In the longest sample, however fast the data. */
    private static final int MOST_STEPS = 250_000;

    /** Between two observations, however dense the inputs. */
    private static final int MOST_SUBSTEPS = 8;

    /** How closely steps must follow the field, as shares of its deviation. A linear path aims at a far lower error. */
    private static final double TOLERANCE = 0.01;

    private static final double LINEAR_TOLERANCE = 0.0005;

    private final List<Sample> samples;
    private final Domain domain;
    private final double length;
    private final double spacing;
    private @Nullable Resolution resolution;

    public TimeScales(List<Sample> samples, Domain domain) {
        this.samples = samples;
        this.domain = domain;
        double median = new Median()
                .evaluate(samples.stream().mapToDouble(Sample::horizon).toArray());
        length = median > 0 ? median : domain.horizon();
        spacing = measureSpacing();
    }

    /** The median gap between observations or, if that is smaller, between the knots of a densely given input. */
    public double spacing() {
        return spacing;
    }

    /** Measured when first needed, since that reads much of the data. */
    public Resolution resolution() {
        if (resolution == null) {
            resolution = new Resolution(samples, domain);
        }
        return resolution;
    }

    /**
     * The time scales that are worth a trial, the likeliest first. The data, or a step that the user fixed, must resolve them.
     *
     * @param longestStep as a share of a time scale
     */
    public List<Double> scales(double longestStep, Optional<Double> step) {
        double least = step.orElseGet(this::shortestStep) / longestStep;
        double resolved = Math.min(length / 10, step.isPresent() ? least : spacing / longestStep);
        double pace = pace(contentStep(TOLERANCE));
        Stream<Double> scales = samples.size() < LEAST_RUNS || length > RECORD_LENGTH * pace
                ? RECORD_SCALES.stream().map(factor -> Math.max(resolved, Math.min(length / 10, factor * pace)))
                : RUN_SCALES.stream().map(count -> length / count).filter(scale -> scale >= resolved);
        return scales.map(scale -> Math.max(scale, least)).distinct().toList();
    }

    /** The step of networks on their own: about the usual one, and never more than the stable one. */
    public double step(double usual, double stable) {
        double longest = Math.min(length / LEAST_STEPS, stable);
        double wanted = Math.min(Math.min(longest, usual), contentStep(TOLERANCE));
        return onGrid(wanted >= spacing ? wanted : Math.min(spacing, longest));
    }

    /** The step of a linear path, which is exact at any step and needs only to follow the data. */
    public double linearStep() {
        return onGrid(contentStep(LINEAR_TOLERANCE));
    }

    /** About how long the field takes to change by its deviation; at least a step, and at most a sample's length. */
    public double pace(double step) {
        int frames = (int) Math.max(1, Math.round(step / resolution().spacing()));
        return Math.max(step, Math.min(length, resolution().timeScale(frames)));
    }

    /** Whether the longest sample forces a step that is too long for what the data holds. */
    public boolean isTooLong() {
        return shortestStep() > spacing && shortestStep() > 2 * contentStep(TOLERANCE);
    }

    private double contentStep(double tolerance) {
        int stride = resolution().stride(tolerance);
        double observed = resolution().spacing();
        return stride > 1 ? stride * observed : Math.max(spacing, observed / MOST_SUBSTEPS);
    }

    private double shortestStep() {
        return domain.horizon() / MOST_STEPS;
    }

    /** A whole multiple or a whole fraction of the data's spacing, so that observations tend to fall on steps. */
    private double onGrid(double wanted) {
        double step = Math.max(wanted, shortestStep()) * (1 + 1e-6);
        return step >= spacing ? spacing * Math.floor(step / spacing) : spacing / Math.ceil(spacing / step);
    }

    /** The step of a model that goes from frame to frame: their usual gap, or a multiple in a very long sample. */
    static double frameStep(List<Sample> samples, Domain domain) {
        double gap = usualGap(samples.stream().flatMapToDouble(sample -> Spacing.median(sample.times()).stream()));
        return Double.isNaN(gap) ? domain.horizon() : gap * Math.ceil(domain.horizon() / gap / MOST_STEPS);
    }

    private double measureSpacing() {
        return usualGap(samples.stream()
                .mapToDouble(sample -> sample.inputs().stream()
                        .filter(signal -> signal.times().length > LEAST_STEPS)
                        .mapToDouble(signal -> Spacing.median(signal.times()).orElseThrow())
                        .reduce(Spacing.median(sample.times()).orElse(domain.horizon()), Math::min)));
    }

    /** The median, or NaN of none. It is rounded, since times that were written as decimals differ in their last bits. */
    private static double usualGap(DoubleStream gaps) {
        return Double.parseDouble(String.format(Locale.ROOT, "%.9e", new Median().evaluate(gaps.toArray())));
    }
}
