package org.ldnet.engine.settings;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.settings.TrainingOptions.Alpha;
import org.ldnet.engine.settings.TrainingOptions.AlphaDynamics;
import org.ldnet.engine.settings.TrainingOptions.AlphaReconstruction;
import org.ldnet.engine.settings.TrainingOptions.AverageInputs;
import org.ldnet.engine.settings.TrainingOptions.Cubic;
import org.ldnet.engine.settings.TrainingOptions.Curl;
import org.ldnet.engine.settings.TrainingOptions.Cycles;
import org.ldnet.engine.settings.TrainingOptions.DirectInputs;
import org.ldnet.engine.settings.TrainingOptions.Direction;
import org.ldnet.engine.settings.TrainingOptions.DirectionEpsilon;
import org.ldnet.engine.settings.TrainingOptions.Divergence;
import org.ldnet.engine.settings.TrainingOptions.Dt;
import org.ldnet.engine.settings.TrainingOptions.DtRef;
import org.ldnet.engine.settings.TrainingOptions.Dynamics;
import org.ldnet.engine.settings.TrainingOptions.EndToEnd;
import org.ldnet.engine.settings.TrainingOptions.Equilibrium;
import org.ldnet.engine.settings.TrainingOptions.FindCodes;
import org.ldnet.engine.settings.TrainingOptions.FindCycles;
import org.ldnet.engine.settings.TrainingOptions.FindFloor;
import org.ldnet.engine.settings.TrainingOptions.FindLags;
import org.ldnet.engine.settings.TrainingOptions.FindModes;
import org.ldnet.engine.settings.TrainingOptions.FindStart;
import org.ldnet.engine.settings.TrainingOptions.FindSteps;
import org.ldnet.engine.settings.TrainingOptions.Fourier;
import org.ldnet.engine.settings.TrainingOptions.Graded;
import org.ldnet.engine.settings.TrainingOptions.InitialState;
import org.ldnet.engine.settings.TrainingOptions.IntegratorChoice;
import org.ldnet.engine.settings.TrainingOptions.Intervals;
import org.ldnet.engine.settings.TrainingOptions.Iterations;
import org.ldnet.engine.settings.TrainingOptions.Latent;
import org.ldnet.engine.settings.TrainingOptions.Leak;
import org.ldnet.engine.settings.TrainingOptions.Lift;
import org.ldnet.engine.settings.TrainingOptions.LinearPath;
import org.ldnet.engine.settings.TrainingOptions.LogScale;
import org.ldnet.engine.settings.TrainingOptions.Mask;
import org.ldnet.engine.settings.TrainingOptions.Members;
import org.ldnet.engine.settings.TrainingOptions.MethodChoice;
import org.ldnet.engine.settings.TrainingOptions.ModeShapes;
import org.ldnet.engine.settings.TrainingOptions.Modes;
import org.ldnet.engine.settings.TrainingOptions.OptimizerChoice;
import org.ldnet.engine.settings.TrainingOptions.Points;
import org.ldnet.engine.settings.TrainingOptions.Reconstruction;
import org.ldnet.engine.settings.TrainingOptions.Rest;
import org.ldnet.engine.settings.TrainingOptions.Robust;
import org.ldnet.engine.settings.TrainingOptions.Scaling;
import org.ldnet.engine.settings.TrainingOptions.Seconds;
import org.ldnet.engine.settings.TrainingOptions.Seed;
import org.ldnet.engine.settings.TrainingOptions.SharedRange;
import org.ldnet.engine.settings.TrainingOptions.Spread;
import org.ldnet.engine.settings.TrainingOptions.Threads;
import org.ldnet.engine.settings.TrainingOptions.TimeInput;

/** An immutable choice of training settings. What is not set keeps its default or is chosen from the data. */
@Api
public final class TrainingSettings {
    public static final Setting<Double> SECONDS = Setting.ofPositive(Seconds.KEY, Seconds.LABEL, Seconds.HELP);
    public static final Setting<Integer> ITERATIONS =
            Setting.ofInteger(Iterations.KEY, Iterations.LABEL, Iterations.HELP, Iterations.MIN, Iterations.MAX);
    public static final Setting<Long> SEED =
            Setting.ofLong(Seed.KEY, Seed.LABEL, Seed.HELP).withDefault(Seed.DEFAULT);
    public static final Setting<Integer> THREADS =
            Setting.ofInteger(Threads.KEY, Threads.LABEL, Threads.HELP, Threads.MIN, Threads.MAX);
    public static final Setting<ModelKind> METHOD = Setting.ofChoice(
                    MethodChoice.KEY, MethodChoice.LABEL, MethodChoice.HELP, ModelKind.class)
            .withDefault(MethodChoice.DEFAULT);
    public static final Setting<Boolean> END_TO_END =
            Setting.ofSwitch(EndToEnd.KEY, EndToEnd.LABEL, EndToEnd.HELP).withDefault(EndToEnd.DEFAULT);
    public static final Setting<Boolean> INTERVALS =
            Setting.ofSwitch(Intervals.KEY, Intervals.LABEL, Intervals.HELP).withDefault(Intervals.DEFAULT);
    public static final Setting<Integer> LATENT =
            Setting.ofInteger(Latent.KEY, Latent.LABEL, Latent.HELP, Latent.MIN, Latent.MAX);
    public static final Setting<List<Integer>> DYNAMICS =
            Setting.ofLayers(Dynamics.KEY, Dynamics.LABEL, Dynamics.HELP, Dynamics.MAX_LAYERS, Dynamics.MAX_NEURONS);
    public static final Setting<List<Integer>> RECONSTRUCTION = Setting.ofLayers(
            Reconstruction.KEY,
            Reconstruction.LABEL,
            Reconstruction.HELP,
            Reconstruction.MAX_LAYERS,
            Reconstruction.MAX_NEURONS);
    public static final Setting<Boolean> MODES = Setting.ofSwitch(Modes.KEY, Modes.LABEL, Modes.HELP);
    public static final Setting<Boolean> LINEAR_PATH =
            Setting.ofSwitch(LinearPath.KEY, LinearPath.LABEL, LinearPath.HELP);
    public static final Setting<List<Integer>> MODE_SHAPES = Setting.ofLayers(
            ModeShapes.KEY, ModeShapes.LABEL, ModeShapes.HELP, Reconstruction.MAX_LAYERS, Reconstruction.MAX_NEURONS);
    public static final Setting<List<Integer>> FOURIER_FEATURES =
            Setting.ofCounts(Fourier.KEY, Fourier.LABEL, Fourier.HELP, Fourier.MAX);
    public static final Setting<Double> DT = Setting.ofPositive(Dt.KEY, Dt.LABEL, Dt.HELP);
    public static final Setting<Double> DT_REF = Setting.ofPositive(DtRef.KEY, DtRef.LABEL, DtRef.HELP);
    public static final Setting<Double> DT_REF_SPREAD = Setting.ofPositive(Spread.KEY, Spread.LABEL, Spread.HELP);
    public static final Setting<Double> ALPHA = Setting.ofNotNegative(Alpha.KEY, Alpha.LABEL, Alpha.HELP);
    public static final Setting<Double> ALPHA_DYNAMICS =
            Setting.ofNotNegative(AlphaDynamics.KEY, AlphaDynamics.LABEL, AlphaDynamics.HELP);
    public static final Setting<Double> ALPHA_RECONSTRUCTION =
            Setting.ofNotNegative(AlphaReconstruction.KEY, AlphaReconstruction.LABEL, AlphaReconstruction.HELP);
    public static final Setting<Boolean> GRADED_PENALTY = Setting.ofSwitch(Graded.KEY, Graded.LABEL, Graded.HELP);
    public static final Setting<Integer> MEMBERS =
            Setting.ofInteger(Members.KEY, Members.LABEL, Members.HELP, Members.MIN, Members.MAX);
    public static final Setting<Optimizer> OPTIMIZER = Setting.ofChoice(
                    OptimizerChoice.KEY, OptimizerChoice.LABEL, OptimizerChoice.HELP, Optimizer.class)
            .withDefault(OptimizerChoice.DEFAULT);
    public static final Setting<Integrator> INTEGRATOR = Setting.ofChoice(
                    IntegratorChoice.KEY, IntegratorChoice.LABEL, IntegratorChoice.HELP, Integrator.class)
            .withDefault(IntegratorChoice.DEFAULT);
    public static final Setting<Boolean> LEAK = Setting.ofSwitch(Leak.KEY, Leak.LABEL, Leak.HELP);
    public static final Setting<Boolean> DIRECT_INPUTS =
            Setting.ofSwitch(DirectInputs.KEY, DirectInputs.LABEL, DirectInputs.HELP);
    public static final Setting<Boolean> AVERAGE_INPUTS =
            Setting.ofSwitch(AverageInputs.KEY, AverageInputs.LABEL, AverageInputs.HELP);
    public static final Setting<Boolean> TIME_INPUT =
            Setting.ofSwitch(TimeInput.KEY, TimeInput.LABEL, TimeInput.HELP).withDefault(TimeInput.DEFAULT);
    public static final Setting<Normalization.Method> NORMALIZATION = Setting.ofChoice(
                    Scaling.KEY, Scaling.LABEL, Scaling.HELP, Normalization.Method.class)
            .withDefault(Scaling.DEFAULT);
    public static final Setting<Integer> POINTS =
            Setting.ofInteger(Points.KEY, Points.LABEL, Points.HELP, Points.MIN, Points.MAX);
    public static final Setting<Boolean> SHARED_RANGE =
            Setting.ofSwitch(SharedRange.KEY, SharedRange.LABEL, SharedRange.HELP);
    public static final Setting<Boolean> LOG_SCALE = Setting.ofSwitch(LogScale.KEY, LogScale.LABEL, LogScale.HELP);
    public static final Setting<Double> ROBUST = Setting.ofPositive(Robust.KEY, Robust.LABEL, Robust.HELP);
    public static final Setting<Boolean> INITIAL_STATE = Setting.ofSwitch(
                    InitialState.KEY, InitialState.LABEL, InitialState.HELP)
            .withDefault(InitialState.DEFAULT);
    public static final Setting<List<Double>> EQUILIBRIUM =
            Setting.ofNumbers(Equilibrium.KEY, Equilibrium.LABEL, Equilibrium.HELP);
    public static final Setting<String> REST = Setting.ofText(Rest.KEY, Rest.LABEL, Rest.HELP, Rest.RANGE);
    public static final Setting<String> MASK = Setting.ofText(Mask.KEY, Mask.LABEL, Mask.HELP, Mask.RANGE);
    public static final Setting<String> LIFT = Setting.ofText(Lift.KEY, Lift.LABEL, Lift.HELP, Lift.RANGE);
    public static final Setting<Double> DIVERGENCE_WEIGHT = Setting.ofNotNegative(
                    Divergence.KEY, Divergence.LABEL, Divergence.HELP)
            .withDefault(Divergence.DEFAULT);
    public static final Setting<Double> CURL_WEIGHT =
            Setting.ofNotNegative(Curl.KEY, Curl.LABEL, Curl.HELP).withDefault(Curl.DEFAULT);
    public static final Setting<Double> DIRECTION_WEIGHT = Setting.ofNotNegative(
                    Direction.KEY, Direction.LABEL, Direction.HELP)
            .withDefault(Direction.DEFAULT);
    public static final Setting<Double> DIRECTION_EPSILON = Setting.ofPositive(
                    DirectionEpsilon.KEY, DirectionEpsilon.LABEL, DirectionEpsilon.HELP)
            .withDefault(DirectionEpsilon.DEFAULT);
    public static final Setting<Boolean> FIND_STEPS =
            Setting.ofSwitch(FindSteps.KEY, FindSteps.LABEL, FindSteps.HELP).withDefault(FindSteps.DEFAULT);
    public static final Setting<Boolean> FIND_CODES =
            Setting.ofSwitch(FindCodes.KEY, FindCodes.LABEL, FindCodes.HELP).withDefault(FindCodes.DEFAULT);
    public static final Setting<Boolean> FIND_FLOOR =
            Setting.ofSwitch(FindFloor.KEY, FindFloor.LABEL, FindFloor.HELP).withDefault(FindFloor.DEFAULT);
    public static final Setting<Boolean> FIND_START =
            Setting.ofSwitch(FindStart.KEY, FindStart.LABEL, FindStart.HELP).withDefault(FindStart.DEFAULT);
    public static final Setting<Boolean> FIND_CYCLES =
            Setting.ofSwitch(FindCycles.KEY, FindCycles.LABEL, FindCycles.HELP).withDefault(FindCycles.DEFAULT);
    public static final Setting<Boolean> FIND_MODES =
            Setting.ofSwitch(FindModes.KEY, FindModes.LABEL, FindModes.HELP).withDefault(FindModes.DEFAULT);
    public static final Setting<Boolean> FIND_LAGS =
            Setting.ofSwitch(FindLags.KEY, FindLags.LABEL, FindLags.HELP).withDefault(FindLags.DEFAULT);
    public static final Setting<List<Double>> CYCLES =
            Setting.ofPeriods(Cycles.KEY, Cycles.LABEL, Cycles.HELP, Cycles.MAX);
    public static final Setting<Boolean> CUBIC_OUTPUT =
            Setting.ofSwitch(Cubic.KEY, Cubic.LABEL, Cubic.HELP).withDefault(Cubic.DEFAULT);

    /** Every setting, in the order in which dialogs and help pages show them. */
    public static final List<Setting<?>> ALL = List.of(
            SECONDS,
            ITERATIONS,
            SEED,
            THREADS,
            METHOD,
            END_TO_END,
            INTERVALS,
            LATENT,
            DYNAMICS,
            RECONSTRUCTION,
            MODES,
            LINEAR_PATH,
            MODE_SHAPES,
            FOURIER_FEATURES,
            DT,
            DT_REF,
            DT_REF_SPREAD,
            ALPHA,
            ALPHA_DYNAMICS,
            ALPHA_RECONSTRUCTION,
            GRADED_PENALTY,
            MEMBERS,
            OPTIMIZER,
            INTEGRATOR,
            LEAK,
            DIRECT_INPUTS,
            AVERAGE_INPUTS,
            TIME_INPUT,
            CYCLES,
            NORMALIZATION,
            POINTS,
            SHARED_RANGE,
            LOG_SCALE,
            ROBUST,
            INITIAL_STATE,
            FIND_STEPS,
            FIND_CODES,
            FIND_FLOOR,
            FIND_START,
            FIND_CYCLES,
            FIND_MODES,
            FIND_LAGS,
            EQUILIBRIUM,
            REST,
            MASK,
            LIFT,
            DIVERGENCE_WEIGHT,
            CURL_WEIGHT,
            DIRECTION_WEIGHT,
            DIRECTION_EPSILON,
            CUBIC_OUTPUT);

    private static final TrainingSettings DEFAULTS = new TrainingSettings(new TreeMap<>());

    private final SortedMap<String, String> texts;

    private TrainingSettings(SortedMap<String, String> texts) {
        this.texts = Collections.unmodifiableSortedMap(texts);
    }

    public static TrainingSettings defaults() {
        return DEFAULTS;
    }

    /** The inverse of {@link #toMap()}. */
    public static TrainingSettings fromMap(Map<String, String> texts) {
        TrainingSettings settings = DEFAULTS;
        for (Map.Entry<String, String> entry : texts.entrySet()) {
            settings = settings.withText(entry.getKey(), entry.getValue());
        }
        return settings;
    }

    /** The text of each setting that has been set, by key. */
    public SortedMap<String, String> toMap() {
        return texts;
    }

    /** The value that was set, else the default; empty if there is neither. */
    public <T> Optional<T> get(Setting<T> setting) {
        return setting.parse(texts.getOrDefault(setting.key(), "")).or(setting::defaultValue);
    }

    /** The value of a setting that has a default or is known to be set. */
    public <T> T value(Setting<T> setting) {
        return get(setting).orElseThrow(() -> new IllegalArgumentException(setting + " has no value"));
    }

    public <T> TrainingSettings with(Setting<T> setting, T value) {
        return withText(setting, setting.format(value));
    }

    public TrainingSettings without(Setting<?> setting) {
        return withText(setting, "");
    }

    /** These settings, with all but the given ones unset. */
    public TrainingSettings only(List<Setting<?>> kept) {
        SortedMap<String, String> some = new TreeMap<>(texts);
        some.keySet().retainAll(kept.stream().map(Setting::key).toList());
        return new TrainingSettings(some);
    }

    /** These settings, with the given ones unset. */
    public TrainingSettings except(List<Setting<?>> unset) {
        return only(ALL.stream().filter(setting -> !unset.contains(setting)).toList());
    }

    /** The settings that have another value than their default. */
    public List<Setting<?>> changed() {
        return ALL.stream()
                .filter(setting -> !get(setting).equals(setting.defaultValue()))
                .toList();
    }

    /** Sets a value from its text form; "auto" or blank text unsets it. */
    public TrainingSettings withText(String key, String text) {
        Setting<?> setting = ALL.stream()
                .filter(candidate -> candidate.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "There is no training setting \"" + key + "\". Use one of " + ALL + ", or update LDNet."));
        return withText(setting, text);
    }

    private <T> TrainingSettings withText(Setting<T> setting, String text) {
        SortedMap<String, String> changed = new TreeMap<>(texts);
        changed.remove(setting.key());
        setting.parse(text).ifPresent(value -> changed.put(setting.key(), setting.format(value)));
        return new TrainingSettings(changed);
    }

    /** Whether the regularisation is fixed, so that held-out data need not choose it. */
    public boolean fixesAlpha() {
        return get(ALPHA).isPresent()
                || value(OPTIMIZER) == Optimizer.PAPER
                || (get(ALPHA_DYNAMICS).isPresent() && get(ALPHA_RECONSTRUCTION).isPresent());
    }

    /** These settings, with whatever the others set taking precedence. */
    public TrainingSettings overriddenBy(TrainingSettings others) {
        SortedMap<String, String> merged = new TreeMap<>(texts);
        merged.putAll(others.texts);
        return new TrainingSettings(merged);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrainingSettings settings && texts.equals(settings.texts);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    @Override
    public String toString() {
        return texts.toString();
    }
}
