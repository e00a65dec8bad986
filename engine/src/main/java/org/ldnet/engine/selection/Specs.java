package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CODES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_FLOOR;
import static org.ldnet.engine.settings.TrainingSettings.FIND_LAGS;
import static org.ldnet.engine.settings.TrainingSettings.FIND_MODES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_START;
import static org.ldnet.engine.settings.TrainingSettings.FIND_STEPS;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.LOG_SCALE;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODES;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Completes the user's settings to the kinds of model that a portfolio lists. What the user has set holds in each. */
public final class Specs {
    /** The settings that a steady model has no use for. */
    public static final List<Setting<?>> NEED_TIME = List.of(
            LATENT,
            DYNAMICS,
            DT,
            DT_REF,
            DT_REF_SPREAD,
            ALPHA_DYNAMICS,
            INTEGRATOR,
            LEAK,
            DIRECT_INPUTS,
            AVERAGE_INPUTS,
            TIME_INPUT,
            CYCLES,
            INITIAL_STATE,
            EQUILIBRIUM,
            REST);

    /** The settings that the linear model reads. */
    public static final List<Setting<?>> LINEAR = List.of(
            SECONDS,
            ITERATIONS,
            SEED,
            THREADS,
            METHOD,
            INTERVALS,
            LATENT,
            MODES,
            MODE_SHAPES,
            FOURIER_FEATURES,
            DT,
            ALPHA,
            MEMBERS,
            DIRECT_INPUTS,
            TIME_INPUT,
            CYCLES,
            FIND_STEPS,
            FIND_START,
            FIND_CYCLES,
            FIND_MODES,
            FIND_LAGS,
            NORMALIZATION,
            POINTS,
            SHARED_RANGE,
            ROBUST,
            INITIAL_STATE,
            EQUILIBRIUM,
            REST,
            MASK,
            LIFT);

    /** Those that it takes where it is only a rival. */
    private static final List<Setting<?>> RIVAL =
            List.of(SEED, SHARED_RANGE, ROBUST, TIME_INPUT, CYCLES, INITIAL_STATE, FOURIER_FEATURES);

    /** Those that only networks on their own have a use for. */
    private static final List<Setting<?>> NETWORKS_ALONE =
            List.of(DT_REF, DT_REF_SPREAD, LEAK, AVERAGE_INPUTS, INTEGRATOR, CUBIC_OUTPUT);

    /** They are no part of a candidate, so a race that is resumed under other limits has the same ones. */
    public static final List<Setting<?>> LIMITS = List.of(SECONDS, ITERATIONS, THREADS);

    public static final int USUAL_STATES = 4;
    private static final double LEAKY_SPREAD = 15;

    /** Samples with fewer frames than this show no dynamics for a linear model to find. */
    static final int LEAST_FRAMES = 6;

    /** As a share of the field's deviation. */
    private static final double LITTLE_NOISE = 0.025;

    private final TrainingSettings all;
    private final TrainingSettings given;
    private final List<Sample> samples;
    private final Domain domain;
    private final TimeScales time;
    private final String rest;
    private final boolean directInputs;

    public Specs(TrainingSettings settings, List<Sample> samples, Domain domain) {
        this.samples = samples;
        this.domain = domain;
        all = settings;
        given = domain.steady() ? settings.except(NEED_TIME) : settings;
        time = new TimeScales(samples, domain);
        boolean free = !domain.steady()
                && !isPaper()
                && given.get(REST).isEmpty()
                && given.get(EQUILIBRIUM).isEmpty()
                && !given.value(TIME_INPUT)
                && given.get(CYCLES).isEmpty()
                && !given.value(INITIAL_STATE);
        rest = free
                ? RestDetection.restingInputs(samples, domain, time::resolution).orElse("")
                : "";
        directInputs = !inputsActThroughStatesAlone();
    }

    /** The user's settings, without those that the data has no use for. */
    public TrainingSettings given() {
        return given;
    }

    /** Whether the user has asked for a linear path, or for the linear model. */
    public boolean needsLinearPath() {
        return new ModelSpec(given).hasLinearPath();
    }

    public boolean allowsLinearPath() {
        boolean shows = domain.steady()
                ? !domain.inputs().isEmpty()
                : samples.stream().anyMatch(sample -> sample.frames() >= LEAST_FRAMES);
        return needsLinearPath() || (againstLinearPath(given).isEmpty() && shows);
    }

    /** Those of the user's settings that keep a linear path from being tried, unless one is asked for. */
    public static List<Setting<?>> againstLinearPath(TrainingSettings given) {
        if (given.get(LINEAR_PATH).isPresent()) {
            return given.value(LINEAR_PATH) ? List.of() : List.of(LINEAR_PATH);
        }
        List<Setting<?>> against = new ArrayList<>(given.changed());
        against.retainAll(NETWORKS_ALONE);
        if (given.value(OPTIMIZER) != Optimizer.AUTO && given.value(OPTIMIZER) != Optimizer.LM) {
            against.add(OPTIMIZER);
        }
        return against;
    }

    /** Those of the user's settings that the linear model cannot honour, so that it must not become the model. */
    public static List<Setting<?>> againstLinearModel(TrainingSettings given) {
        if (given.value(METHOD) != ModelKind.LDNET) {
            return given.value(METHOD) == ModelKind.LINEAR ? List.of() : List.of(METHOD);
        }
        return given.changed().stream()
                .filter(setting -> !LINEAR.contains(setting)
                        && !List.of(LOG_SCALE, END_TO_END, FIND_CODES, FIND_FLOOR)
                                .contains(setting))
                .toList();
    }

    /** The model that is tried first. */
    public ModelSpec first() {
        if (needsLinearPath()) {
            return given.value(METHOD) == ModelKind.LINEAR ? linear(USUAL_STATES) : withLinearPath(USUAL_STATES);
        }
        return (isPaper() ? plainNetworks(USUAL_STATES) : leakyNetworks(USUAL_STATES)).get(0);
    }

    /** Small networks whose states fade at several rates, for each time scale that is worth a try, the likeliest first. */
    public List<ModelSpec> leakyNetworks(int states) {
        if (domain.steady()) {
            return steadyNetworks(1);
        }
        int latent = given.get(LATENT).orElse(states);
        // The last hidden layer bounds the number of directions in which the states can move.
        return atTimeScales(
                common(latent)
                        .with(DYNAMICS, List.of(Math.max(latent, 8)))
                        .with(RECONSTRUCTION, List.of(10, 10))
                        .with(LEAK, true),
                given.get(DT_REF).isEmpty() ? LEAKY_SPREAD : 1);
    }

    /** The paper's form, which is larger and has no leak. */
    public List<ModelSpec> plainNetworks(int states) {
        if (domain.steady()) {
            return steadyNetworks(isPaper() ? 1 : 1.5);
        }
        int latent = given.get(LATENT).orElse(states);
        return atTimeScales(
                common(latent)
                        .with(DYNAMICS, Collections.nCopies(2, Math.max(latent, 12)))
                        .with(RECONSTRUCTION, Collections.nCopies(2, 12 * Math.max(1, axes())))
                        .with(LEAK, false),
                1);
    }

    private List<ModelSpec> steadyNetworks(double widening) {
        int width = (int) (widening * (domain.axes().size() > 1 ? 16 : 12));
        return List.of(completed(common(0).with(RECONSTRUCTION, Collections.nCopies(steadyDepth(), width)), given));
    }

    /** They share their time step, so that their members can share a model. */
    private List<ModelSpec> atTimeScales(TrainingSettings form, double usualSpread) {
        double spread = given.get(DT_REF_SPREAD).orElse(usualSpread);
        // The longest step that follows the fastest latent state, as a share of the time scale.
        double longestStep = Math.min(0.25, 0.8 / Math.sqrt(Math.max(spread, 1 / spread)));
        List<Double> scales = given.get(DT_REF).map(List::of).orElseGet(() -> time.scales(longestStep, given.get(DT)));
        double stable = (isPaper() ? scales.get(0) : Collections.min(scales)) * longestStep;
        double step = given.get(DT)
                .orElseGet(() -> time.step(Math.min(scales.get(0) / TimeScales.STEPS_PER_TIME_SCALE, stable), stable));
        return scales.stream()
                .map(scale -> completed(
                        form.with(DT_REF_SPREAD, spread).with(DT_REF, scale).with(DT, step), given))
                .toList();
    }

    /** The linear model, with this many states unless the user has given a number. */
    public ModelSpec linear(int states) {
        TrainingSettings own =
                given.only(againstLinearModel(given).isEmpty() ? LINEAR : RIVAL).with(METHOD, ModelKind.LINEAR);
        return completed(
                linearPath(states, own).with(GRADED_PENALTY, !own.fixesAlpha()).with(AVERAGE_INPUTS, true), own);
    }

    /** Networks that learn what a linear path misses. */
    public ModelSpec withLinearPath(int states) {
        TrainingSettings form =
                linearPath(states, given).with(LINEAR_PATH, true).with(RECONSTRUCTION, List.of(8));
        return completed(
                domain.steady() ? form : form.with(DYNAMICS, List.of(Math.max(12, form.value(LATENT)))), given);
    }

    private TrainingSettings linearPath(int states, TrainingSettings own) {
        if (domain.steady()) {
            return common(0).with(MODE_SHAPES, Collections.nCopies(steadyDepth(), 12));
        }
        double step = own.get(DT).orElseGet(time::linearStep);
        // Depth fits the edges of a body with fewer weights than width does.
        return common(own.get(LATENT).orElse(states))
                .with(MODE_SHAPES, Collections.nCopies(axes() + 1, axes() > 1 ? 12 : 10))
                .with(DT, step)
                .with(DT_REF, time.pace(step));
    }

    private static ModelSpec completed(TrainingSettings form, TrainingSettings own) {
        return new ModelSpec(form.overriddenBy(own.except(LIMITS)));
    }

    /** Whether the observations have so little noise that the field's state can be read from a few of them. */
    boolean isSmooth() {
        return time.resolution().noise() < LITTLE_NOISE * LITTLE_NOISE;
    }

    /** Where the choices fall short of what the data or the user asks for. */
    public List<String> warnings() {
        if (domain.steady()) {
            return ignored(NEED_TIME, "a steady model");
        }
        List<String> warnings = new ArrayList<>();
        if (given.get(DT).isEmpty() && time.isTooLong()) {
            warnings.add(
                    "The longest sample is too long for a time step that follows the data's fastest changes, so the"
                            + " model will miss them. Check the time column for a stray value, or cut the record into windows (window).");
        }
        if (needsLinearPath()) {
            warnings.addAll(ignored(List.of(LEAK, AVERAGE_INPUTS, INTEGRATOR), "a linear path"));
        }
        return warnings;
    }

    private List<String> ignored(List<Setting<?>> settings, String model) {
        return all.changed().stream()
                .filter(settings::contains)
                .map(setting -> setting.ignoredBy(model))
                .toList();
    }

    /** The usual time between observations. */
    public double spacing() {
        return time.spacing();
    }

    private TrainingSettings common(int latent) {
        TrainingSettings form = TrainingSettings.defaults()
                .with(GRADED_PENALTY, !given.fixesAlpha())
                .with(SHARED_RANGE, isPaper());
        return domain.steady()
                ? form
                : form.with(LATENT, latent)
                        .with(AVERAGE_INPUTS, !isPaper())
                        .with(DIRECT_INPUTS, directInputs)
                        .withText(REST.key(), rest);
    }

    private int steadyDepth() {
        return domain.axes().size() > 1 ? 3 : 2;
    }

    private int axes() {
        return Math.min(Roles.MAX_COORDINATES, samples.get(0).coordinates().length);
    }

    private boolean isPaper() {
        return given.value(OPTIMIZER) == Optimizer.PAPER;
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
