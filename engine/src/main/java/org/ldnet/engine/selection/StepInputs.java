package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Finds the inputs that keep their value until their next row, as a setting does that is logged when it changes. Linear dynamics
 * are fitted with steps and with ramps, and held-out data decides.
 */
public final class StepInputs {
    /** Steps must lower the error to this share of the ramps'. */
    private static final double GAIN = 0.8;

    private static final int FOLDS = 2;

    /** With fewer rows in all, either reading may win by chance. */
    private static final int LEAST_KNOTS = 8;

    /** With more inputs in doubt, they are only tried together. */
    private static final int MOST_SINGLY = 4;

    private final TrainingSettings settings;
    private final Samples samples;
    private final Domain domain;
    private final Workers workers;

    /** The samples have observations. */
    public StepInputs(TrainingSettings given, Samples samples, Normalization scales, Workers workers) {
        settings = given.only(List.of(SEED, DT, TIME_INPUT, INITIAL_STATE));
        this.samples = given.value(INITIAL_STATE) ? samples.fromFirstObservations() : samples;
        this.workers = workers;
        domain = Domain.of(this.samples, scales);
    }

    /** Those with at most half as many rows as the outputs have times. With more, a linear path can read them either way. */
    public static List<String> inDoubt(Samples samples) {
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
                .mapToObj(names::get)
                .toList();
    }

    /** If the workers are stopped, it gives those found so far. */
    public List<String> find() {
        List<String> open = inDoubt(samples);
        List<String> best = List.of();
        try {
            LinearOrder ramps = fit(settings, best);
            TrainingSettings sized = settings.with(LATENT, ramps.states());
            double least = ramps.error();
            List<List<String>> trials = new ArrayList<>(List.of(open));
            for (int trial = 0; trial < trials.size(); trial++) {
                List<String> held = trials.get(trial);
                double error = fit(sized, held).error();
                // Steps bear the burden of proof, so fewer of them need only do as well.
                if (error < (held.size() > best.size() ? GAIN : 1 / GAIN) * least) {
                    best = held;
                    least = error;
                }
                if (open.size() > 1 && open.size() <= MOST_SINGLY && trial < open.size()) {
                    trials.add(toggled(best, open.get(trial)));
                }
            }
            return best;
        } catch (Workers.Stopped e) {
            return best;
        }
    }

    private static List<String> toggled(List<String> held, String input) {
        return held.contains(input)
                ? held.stream().filter(other -> !other.equals(input)).toList()
                : Stream.concat(held.stream(), Stream.of(input)).toList();
    }

    private LinearOrder fit(TrainingSettings own, List<String> held) {
        // The form is the same for all, so that only the reading differs.
        Architecture smallest = new Architecture(
                new Specs(settings, samples.list(), domain).linear(1).settings().without(REST), domain);
        List<Fold> folds = ValidationPlan.of(
                        samples.holding(held), List.of(), own.value(INITIAL_STATE), runs -> FOLDS, own.value(SEED))
                .folds();
        return LinearOrder.choose(own, folds, fold -> new LinearStart(smallest, fold.training()), workers, () -> false);
    }
}
