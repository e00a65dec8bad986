package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_START;
import static org.ldnet.engine.settings.TrainingSettings.FIND_STEPS;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.REST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.settings.TrainingSettings;

/** Lists the {@link Way}s that are worth a try. This look at the data says that one applies, never that it wins. */
public final class Doubts {
    /** With fewer rows of an input in all, steps or ramps may win by chance. */
    private static final int LEAST_KNOTS = 8;

    /** The share of the runs that must be observed from their very start. The others' lead-in shows their state as well. */
    private static final double OBSERVED_AT_START = 0.75;

    /** First frames differ if their deviation is this share of an output's range. */
    private static final double DIFFERENT = 0.005;

    /** A cycle must come round this often, and no more than this share of it may lack observations. */
    private static final double LEAST_PERIODS = 1.5;

    private static final double WIDEST_GAP = 1.0 / 3;

    private Doubts() {}

    /** Those that the switches and the user's other settings leave open, for samples that have observations. */
    public static List<Way> of(TrainingSettings given, Samples samples, Normalization scales) {
        if (samples.encoding().roles().isSteady()) {
            return List.of();
        }
        List<Way> ways = new ArrayList<>(given.value(FIND_STEPS) ? steps(samples) : List.of());
        // A table of modes has one start and no further signals, and neither goes with a state of rest.
        boolean free = samples.snapshots().isEmpty()
                && !TableSpecs.isRequired(given)
                && given.get(EQUILIBRIUM).isEmpty()
                && given.get(REST).orElse(RestingInputs.NONE).equalsIgnoreCase(RestingInputs.NONE)
                && samples.list().stream().anyMatch(sample -> sample.frames() >= Specs.LEAST_FRAMES);
        if (free
                && given.value(FIND_START)
                && !given.toMap().containsKey(INITIAL_STATE.key())
                && startsDiffer(samples, scales)) {
            ways.add(0, new Way.Start());
        }
        if (free
                && given.value(FIND_CYCLES)
                && given.get(CYCLES).isEmpty()
                && samples.encoding().timeIsDate()) {
            Way.Cycle.CALENDAR.stream()
                    .filter(cycle -> covers(samples.list(), cycle.whole()))
                    .forEach(ways::add);
        }
        return ways;
    }

    /** For the inputs with at most half as many rows as the outputs have times. With more, a linear path can read them either way. */
    private static List<Way> steps(Samples samples) {
        List<String> names = samples.encoding().inputNames();
        return IntStream.range(0, names.size())
                .filter(input -> {
                    List<Sample> varying = samples.list().stream()
                            .filter(sample -> !sample.inputs().get(input).hold()
                                    && !sample.inputs().get(input).isConstant())
                            .toList();
                    long knots = varying.stream()
                            .mapToLong(sample -> Arrays.stream(
                                            sample.inputs().get(input).times())
                                    .filter(time -> time <= sample.horizon())
                                    .count())
                            .sum();
                    return knots >= LEAST_KNOTS
                            && 2 * knots
                                    <= varying.stream()
                                            .mapToLong(Sample::frames)
                                            .sum();
                })
                .<Way>mapToObj(input -> new Way.Steps(names.get(input)))
                .toList();
    }

    /** A record's windows start where the one before ended, and a few records show too few starts to learn from. */
    private static boolean startsDiffer(Samples samples, Normalization scales) {
        List<Sample> observed =
                samples.list().stream().filter(FirstFrame::isAtStart).toList();
        if (samples.encoding().roles().windows().cuts()
                || ValidationPlan.isFewRecords(samples.list())
                || observed.size() < OBSERVED_AT_START * samples.list().size()) {
            return false;
        }
        Domain domain = Domain.of(samples, scales);
        List<double[]> starts = observed.stream()
                .map(sample -> FirstFrame.features(sample, domain))
                .toList();
        return IntStream.range(0, starts.get(0).length).anyMatch(feature -> {
            Domain.Column output = domain.outputs().get(feature / domain.anchors().length);
            double variance = StatUtils.variance(
                    starts.stream().mapToDouble(start -> start[feature]).toArray());
            return output.max() > output.min()
                    && Math.sqrt(variance) * output.width() > DIFFERENT * (output.max() - output.min());
        });
    }

    private static boolean covers(List<Sample> samples, double period) {
        double[] dates = samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.times()).map(time -> sample.origin() + time))
                .toArray();
        double[] phases = Arrays.stream(dates)
                .map(date -> date / period - Math.floor(date / period))
                .sorted()
                .toArray();
        return StatUtils.max(dates) - StatUtils.min(dates) >= LEAST_PERIODS * period
                && IntStream.range(0, phases.length)
                        .allMatch(
                                i -> (i + 1 < phases.length ? phases[i + 1] : phases[0] + 1) - phases[i] <= WIDEST_GAP);
    }
}
