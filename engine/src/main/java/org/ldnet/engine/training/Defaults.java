package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.RestDetection;
import org.ldnet.engine.selection.TimeScales;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Fills in the settings that the user left open, from the shape of the training data. */
public sealed class Defaults permits SteadyDefaults {
    /** From this many samples on, one member is enough. */
    private static final int PLENTIFUL = 30;

    /** Two for each of five folds. */
    private static final int INTERVAL_MEMBERS = 10;

    static final int LEAST_MEMBERS = 6;

    /** Data without coordinates is cheap up to this many time steps in all. */
    private static final int CHEAP_STEPS = 5000;

    /** Time steps in all samples of all members. */
    private static final double MEMBER_STEPS = 90_000;

    private static final double SCARCE_SPREAD = 15;

    /** For networks on their own, unless a linear path has shown that more are needed. */
    static final int USUAL_LATENT = 4;

    /** Settings that only networks on their own have a use for. */
    private static final List<Setting<?>> NETWORKS_ALONE =
            List.of(DT_REF, DT_REF_SPREAD, LEAK, AVERAGE_INPUTS, INTEGRATOR, CUBIC_OUTPUT);

    /** Samples with fewer frames than this show no dynamics for a linear model to find. */
    private static final int LEAST_FRAMES = 6;

    /** As a share of the field's deviation. */
    private static final double LITTLE_NOISE = 0.025;

    private final TrainingSettings given;
    private final List<Sample> samples;
    private final TimeScales time;
    private final String rest;

    public Defaults(TrainingSettings given, List<Sample> samples, Domain domain) {
        this.given = given;
        this.samples = samples;
        time = new TimeScales(samples, domain);
        boolean free = !isPaper()
                && given.get(REST).isEmpty()
                && given.get(EQUILIBRIUM).isEmpty()
                && !given.value(TIME_INPUT)
                && !given.value(INITIAL_STATE);
        rest = free
                ? RestDetection.restingInputs(samples, domain, time::resolution).orElse("")
                : "";
    }

    public static boolean isPlentiful(List<Sample> samples) {
        return samples.size() >= PLENTIFUL;
    }

    /** Fewer for a short time limit or long samples, so that the members that there are can be trained well. */
    int members() {
        if (!isScarce() || given.fixesAlpha() || given.value(METHOD) == ModelKind.LINEAR) {
            return given.get(MEMBERS).orElse(given.value(INTERVALS) ? INTERVAL_MEMBERS : 1);
        }
        double affordable = Math.min(MEMBER_STEPS / steps(), given.get(SECONDS).orElse(Double.POSITIVE_INFINITY));
        int least = given.value(INTERVALS) ? INTERVAL_MEMBERS : LEAST_MEMBERS;
        return given.get(MEMBERS).orElse((int) Math.max(least, Math.min(effort().mostMembers, affordable)));
    }

    Effort effort() {
        return axes() == 0 && steps() <= CHEAP_STEPS ? Effort.THOROUGH : Effort.USUAL;
    }

    private double steps() {
        return samples.stream().mapToDouble(Sample::horizon).sum()
                / candidates().get(0).value(DT);
    }

    /** Whether the user has asked for a linear path, or for the linear model. */
    boolean needsLinearPath() {
        return given.value(METHOD) == ModelKind.LINEAR || given.get(LINEAR_PATH).orElse(false);
    }

    /** Whether a linear path is wanted, or is worth a trial. */
    boolean allowsLinearPath() {
        return needsLinearPath()
                || (againstLinearPath(given).isEmpty()
                        && samples.stream().anyMatch(sample -> sample.frames() >= LEAST_FRAMES));
    }

    /** Those of the user's settings that keep a linear path from being tried, unless one is asked for. */
    public static List<Setting<?>> againstLinearPath(TrainingSettings given) {
        if (given.get(LINEAR_PATH).isPresent()) {
            return given.value(LINEAR_PATH) ? List.of() : List.of(LINEAR_PATH);
        }
        List<Setting<?>> against = new ArrayList<>(NETWORKS_ALONE);
        against.removeIf(setting -> given.get(setting).equals(setting.defaultValue()));
        if (given.value(OPTIMIZER) != Optimizer.AUTO && given.value(OPTIMIZER) != Optimizer.LM) {
            against.add(OPTIMIZER);
        }
        return against;
    }

    /** Complete settings without a linear path, for each time scale that is worth a trial, the likeliest first. */
    public List<TrainingSettings> candidates() {
        return candidates(USUAL_LATENT);
    }

    /** The same with another number of latent states, unless the user has given one. */
    List<TrainingSettings> candidates(int states) {
        // The longest step that follows the fastest latent state, as a share of the time scale.
        double longestStep = Math.min(0.25, 0.8 / Math.sqrt(Math.max(spread(), 1 / spread())));
        List<Double> scales = given.get(DT_REF).map(List::of).orElseGet(() -> time.scales(longestStep, given.get(DT)));
        int latent = given.get(LATENT).orElse(states);
        // The last hidden layer bounds the number of directions in which the states can move.
        int width = Math.max(latent, isScarce() ? 8 : 12);
        int field = 12 * Math.max(1, axes());
        TrainingSettings form = common(latent)
                .with(DYNAMICS, isScarce() ? List.of(width) : List.of(width, width))
                .with(RECONSTRUCTION, isScarce() ? List.of(10, 10) : List.of(field, field))
                .with(LEAK, isScarce())
                .with(DT_REF_SPREAD, spread());
        // Members of several time scales can share a model only if they share their step.
        double shared =
                Math.min(scales.get(0) / TimeScales.STEPS_PER_TIME_SCALE, Collections.min(scales) * longestStep);
        return scales.stream()
                .limit(isPaper() ? 1 : scales.size())
                .map(scale -> form.with(DT_REF, scale)
                        .with(
                                DT,
                                given.get(DT)
                                        .orElseGet(() -> isScarce()
                                                ? time.step(shared, Collections.min(scales) * longestStep)
                                                : time.step(
                                                        scale / TimeScales.STEPS_PER_TIME_SCALE, scale * longestStep)))
                        .overriddenBy(given))
                .toList();
    }

    /** Complete settings with a linear path and this many latent states, unless the user has given a number. */
    TrainingSettings withLinearPath(int states) {
        int latent = given.get(LATENT).orElse(states);
        double step = given.get(DT).orElseGet(time::linearStep);
        // Depth fits the edges of a body with fewer weights than width does.
        List<Integer> shapes = Collections.nCopies(axes() + 1, axes() > 1 ? 12 : 10);
        TrainingSettings form =
                common(latent).with(MODE_SHAPES, shapes).with(DT, step).with(DT_REF, time.pace(step));
        if (given.value(METHOD) != ModelKind.LINEAR) {
            form = form.with(LINEAR_PATH, true)
                    .with(DYNAMICS, List.of(Math.max(12, latent)))
                    .with(RECONSTRUCTION, List.of(8));
        }
        return form.overriddenBy(given);
    }

    /** Whether the observations have so little noise that the field's state can be read from a few of them. */
    boolean isSmooth() {
        return time.resolution().noise() < LITTLE_NOISE * LITTLE_NOISE;
    }

    /** Where the choices fall short of what the data or the user asks for. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (given.get(DT).isEmpty() && time.isTooLong()) {
            warnings.add(
                    "The longest sample is too long for a time step that follows the data's fastest changes, so the"
                            + " model will miss them. Check the time column for a stray value, or cut the record into windows (window).");
        }
        if (needsLinearPath()) {
            Stream.of(LEAK, AVERAGE_INPUTS, INTEGRATOR)
                    .filter(setting -> given.get(setting).isPresent()
                            && !given.get(setting).equals(setting.defaultValue()))
                    .forEach(setting -> warnings.add("\"" + setting.label() + "\" (" + setting
                            + ") is ignored: a linear path does not use it."));
        }
        return warnings;
    }

    /** The usual time between observations. */
    public double spacing() {
        return time.spacing();
    }

    private TrainingSettings common(int latent) {
        return TrainingSettings.defaults()
                .with(LATENT, latent)
                .with(GRADED_PENALTY, !given.fixesAlpha())
                .with(AVERAGE_INPUTS, !isPaper())
                .with(SHARED_RANGE, isPaper())
                .with(DIRECT_INPUTS, !inputsActThroughStatesAlone())
                .withText(REST.key(), rest);
    }

    private int axes() {
        return Math.min(Roles.MAX_COORDINATES, samples.get(0).coordinates().length);
    }

    private boolean isPaper() {
        return given.value(OPTIMIZER) == Optimizer.PAPER;
    }

    private boolean isScarce() {
        return !isPlentiful(samples) && !isPaper();
    }

    private double spread() {
        return given.get(DT_REF_SPREAD).orElse(isScarce() && given.get(DT_REF).isEmpty() ? SCARCE_SPREAD : 1);
    }

    /** All samples start from one field, although each input is a parameter or starts from different values. */
    private boolean inputsActThroughStatesAlone() {
        Sample first = samples.get(0);
        boolean alike = samples.stream()
                .allMatch(sample -> sample.times()[0] == 0
                        && IntStream.range(0, first.outputs().length)
                                .allMatch(c -> Arrays.equals(
                                        sample.outputs()[c],
                                        0,
                                        sample.frameStart()[1],
                                        first.outputs()[c],
                                        0,
                                        first.frameStart()[1])));
        return alike
                && IntStream.range(0, first.inputs().size()).allMatch(input -> {
                    List<Signal> signals = samples.stream()
                            .map(sample -> sample.inputs().get(input))
                            .toList();
                    return signals.stream().allMatch(Signal::isConstant)
                            || (!isPaper()
                                    && signals.stream()
                                            .anyMatch(signal -> signal.at(0)
                                                    != signals.get(0).at(0)));
                });
    }
}
