package org.ldnet.engine.tuning;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.tuning.TuningOptions.AlphaDynamicsRange;
import org.ldnet.engine.tuning.TuningOptions.AlphaReconstructionRange;
import org.ldnet.engine.tuning.TuningOptions.DirectInputsRange;
import org.ldnet.engine.tuning.TuningOptions.DtRefRange;
import org.ldnet.engine.tuning.TuningOptions.DynamicsLayersRange;
import org.ldnet.engine.tuning.TuningOptions.DynamicsNeuronsRange;
import org.ldnet.engine.tuning.TuningOptions.FoldCount;
import org.ldnet.engine.tuning.TuningOptions.HalvingFactor;
import org.ldnet.engine.tuning.TuningOptions.JournalFile;
import org.ldnet.engine.tuning.TuningOptions.LatentRange;
import org.ldnet.engine.tuning.TuningOptions.ReconstructionLayersRange;
import org.ldnet.engine.tuning.TuningOptions.ReconstructionNeuronsRange;
import org.ldnet.engine.tuning.TuningOptions.RungIterations;
import org.ldnet.engine.tuning.TuningOptions.Rungs;
import org.ldnet.engine.tuning.TuningOptions.Seconds;
import org.ldnet.engine.tuning.TuningOptions.SparkHome;
import org.ldnet.engine.tuning.TuningOptions.SparkJar;
import org.ldnet.engine.tuning.TuningOptions.SparkMaster;
import org.ldnet.engine.tuning.TuningOptions.SparkSlots;
import org.ldnet.engine.tuning.TuningOptions.Trials;

/** An immutable choice of tuning settings. The seed and the threads are those of the training settings. */
@Api
public final class TuningSettings {
    private static final String RANGE = "LOW..HIGH or one value";

    public static final Setting<Double> SECONDS = Setting.ofPositive(Seconds.KEY, Seconds.LABEL, Seconds.HELP);
    public static final Setting<Integer> TRIALS =
            Setting.ofInteger(Trials.KEY, Trials.LABEL, Trials.HELP, Trials.MIN, Trials.MAX);
    public static final Setting<Integer> FOLDS =
            Setting.ofInteger(FoldCount.KEY, FoldCount.LABEL, FoldCount.HELP, FoldCount.MIN, FoldCount.MAX);
    public static final Setting<String> LATENT_RANGE =
            Setting.ofText(LatentRange.KEY, LatentRange.LABEL, LatentRange.HELP, RANGE);
    public static final Setting<String> DYNAMICS_LAYERS_RANGE =
            Setting.ofText(DynamicsLayersRange.KEY, DynamicsLayersRange.LABEL, DynamicsLayersRange.HELP, RANGE);
    public static final Setting<String> DYNAMICS_NEURONS_RANGE =
            Setting.ofText(DynamicsNeuronsRange.KEY, DynamicsNeuronsRange.LABEL, DynamicsNeuronsRange.HELP, RANGE);
    public static final Setting<String> RECONSTRUCTION_LAYERS_RANGE = Setting.ofText(
            ReconstructionLayersRange.KEY, ReconstructionLayersRange.LABEL, ReconstructionLayersRange.HELP, RANGE);
    public static final Setting<String> RECONSTRUCTION_NEURONS_RANGE = Setting.ofText(
            ReconstructionNeuronsRange.KEY, ReconstructionNeuronsRange.LABEL, ReconstructionNeuronsRange.HELP, RANGE);
    public static final Setting<String> DT_REF_RANGE =
            Setting.ofText(DtRefRange.KEY, DtRefRange.LABEL, DtRefRange.HELP, RANGE);
    public static final Setting<String> ALPHA_DYNAMICS_RANGE =
            Setting.ofText(AlphaDynamicsRange.KEY, AlphaDynamicsRange.LABEL, AlphaDynamicsRange.HELP, RANGE);
    public static final Setting<String> ALPHA_RECONSTRUCTION_RANGE = Setting.ofText(
            AlphaReconstructionRange.KEY, AlphaReconstructionRange.LABEL, AlphaReconstructionRange.HELP, RANGE);
    public static final Setting<String> DIRECT_INPUTS_RANGE =
            Setting.ofText(DirectInputsRange.KEY, DirectInputsRange.LABEL, DirectInputsRange.HELP, RANGE);
    public static final Setting<Integer> RUNGS = Setting.ofInteger(
                    Rungs.KEY, Rungs.LABEL, Rungs.HELP, Rungs.MIN, Rungs.MAX)
            .withDefault(Rungs.DEFAULT);
    public static final Setting<Integer> RUNG_ITERATIONS = Setting.ofInteger(
            RungIterations.KEY, RungIterations.LABEL, RungIterations.HELP, RungIterations.MIN, RungIterations.MAX);
    public static final Setting<Integer> HALVING_FACTOR = Setting.ofInteger(
                    HalvingFactor.KEY, HalvingFactor.LABEL, HalvingFactor.HELP, HalvingFactor.MIN, HalvingFactor.MAX)
            .withDefault(HalvingFactor.DEFAULT);
    public static final Setting<String> JOURNAL =
            Setting.ofText(JournalFile.KEY, JournalFile.LABEL, JournalFile.HELP, "a file");
    public static final Setting<String> SPARK =
            Setting.ofText(SparkMaster.KEY, SparkMaster.LABEL, SparkMaster.HELP, "an address");
    public static final Setting<String> SPARK_HOME =
            Setting.ofText(SparkHome.KEY, SparkHome.LABEL, SparkHome.HELP, "a folder");
    public static final Setting<String> SPARK_JAR =
            Setting.ofText(SparkJar.KEY, SparkJar.LABEL, SparkJar.HELP, "a file");
    public static final Setting<Integer> SPARK_SLOTS =
            Setting.ofInteger(SparkSlots.KEY, SparkSlots.LABEL, SparkSlots.HELP, SparkSlots.MIN, SparkSlots.MAX);

    /** Every setting, in the order in which dialogs and help pages show them. */
    public static final List<Setting<?>> ALL = List.of(
            SECONDS,
            TRIALS,
            FOLDS,
            LATENT_RANGE,
            DYNAMICS_LAYERS_RANGE,
            DYNAMICS_NEURONS_RANGE,
            RECONSTRUCTION_LAYERS_RANGE,
            RECONSTRUCTION_NEURONS_RANGE,
            DT_REF_RANGE,
            ALPHA_DYNAMICS_RANGE,
            ALPHA_RECONSTRUCTION_RANGE,
            DIRECT_INPUTS_RANGE,
            RUNGS,
            RUNG_ITERATIONS,
            HALVING_FACTOR,
            JOURNAL,
            SPARK,
            SPARK_HOME,
            SPARK_JAR,
            SPARK_SLOTS);

    private static final TuningSettings DEFAULTS = new TuningSettings(new TreeMap<>());

    private final SortedMap<String, String> texts;

    private TuningSettings(SortedMap<String, String> texts) {
        this.texts = Collections.unmodifiableSortedMap(texts);
    }

    public static TuningSettings defaults() {
        return DEFAULTS;
    }

    /** The inverse of {@link #toMap()}. */
    public static TuningSettings fromMap(Map<String, String> texts) {
        TuningSettings settings = DEFAULTS;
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

    public <T> TuningSettings with(Setting<T> setting, T value) {
        return withText(setting, setting.format(value));
    }

    /**
     * Sets a value from its text form; "auto" or blank text unsets it.
     *
     * @throws BadInputException if the value is not allowed, or is an empty range
     */
    public TuningSettings withText(String key, String text) {
        Setting<?> setting = ALL.stream()
                .filter(candidate -> candidate.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "There is no tuning setting \"" + key + "\". Use one of " + ALL + ", or update LDNet."));
        return withText(setting, text);
    }

    private <T> TuningSettings withText(Setting<T> setting, String text) {
        SortedMap<String, String> changed = new TreeMap<>(texts);
        changed.remove(setting.key());
        setting.parse(text).ifPresent(value -> changed.put(setting.key(), setting.format(value)));
        TuningSettings settings = new TuningSettings(changed);
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            hyperparameter.rangeIn(settings).ifPresent(hyperparameter::parse);
        }
        settings.get(SPARK).ifPresent(SparkCommand::checkMaster);
        return settings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TuningSettings settings && texts.equals(settings.texts);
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
