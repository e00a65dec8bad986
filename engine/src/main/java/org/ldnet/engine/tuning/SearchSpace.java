package org.ldnet.engine.tuning;

import static org.ldnet.engine.tuning.Hyperparameter.ALPHA_DYNAMICS;
import static org.ldnet.engine.tuning.Hyperparameter.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.tuning.Hyperparameter.DIRECT_INPUTS;
import static org.ldnet.engine.tuning.Hyperparameter.DT_REF;
import static org.ldnet.engine.tuning.Hyperparameter.DYNAMICS_NEURONS;
import static org.ldnet.engine.tuning.Hyperparameter.FOURIER_FEATURES;
import static org.ldnet.engine.tuning.Hyperparameter.LATENT;
import static org.ldnet.engine.tuning.Hyperparameter.LINEAR_PATH;
import static org.ldnet.engine.tuning.Hyperparameter.RECONSTRUCTION_NEURONS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.modes.OperatorRecipe;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

/** The search space: an axis for each hyperparameter that has a range, or that the training settings leave open. */
final class SearchSpace {
    private static final MathContext READABLE = new MathContext(3);

    private final TuningSettings tuning;
    private final TrialSpecs specs;
    private final Map<Hyperparameter, SearchAxis> axes = new EnumMap<>(Hyperparameter.class);

    /** The values of the first trial. */
    private final Map<String, Double> centre;

    /** What each of the trials after the first changes in it. */
    private final List<Map<String, Double>> opening = new ArrayList<>();

    SearchSpace(TuningSettings tuning, TrialSpecs specs, Samples samples) {
        TrainingSettings given = specs.given();
        this.tuning = tuning;
        this.specs = specs;
        centre = read(specs.usual().spec().settings());
        UsualRanges usual = new UsualRanges(specs, samples);
        boolean ldnet = given.value(TrainingSettings.METHOD) == ModelKind.LDNET;
        for (Hyperparameter of : Hyperparameter.values()) {
            Optional<String> range = of.rangeIn(tuning);
            if (range.isPresent()) {
                axes.put(of, of.parse(range.get()));
            } else if (isUsed(of, given, samples) && of.read(given).isEmpty() && (!ldnet || isSearched(of))) {
                axes.put(of, usual.of(of));
            }
        }
        if (ldnet) {
            open((axis, now) -> 1 - now, LINEAR_PATH);
            open((axis, now) -> axis.high(), LATENT);
            open((axis, now) -> 1 - now, DIRECT_INPUTS);
            open((axis, now) -> now > 0 ? 0 : axis.high(), FOURIER_FEATURES);
            open((axis, now) -> axis.high(), DYNAMICS_NEURONS, RECONSTRUCTION_NEURONS);
            open((axis, now) -> axis.low(), LATENT);
        }
    }

    /** Refuses a range that the model has no use for. */
    static void check(TuningSettings tuning, TrainingSettings given, Samples samples) {
        for (Hyperparameter of : Hyperparameter.values()) {
            if (of.rangeIn(tuning).isPresent() && !isUsed(of, given, samples)) {
                Setting<String> range = of.range().orElseThrow();
                throw new BadInputException("%s has no use for the range \"%s\" (%s). Leave it empty."
                        .formatted(
                                needsTime(of, samples) ? "A steady model" : ModelKind.label(given),
                                range.label(),
                                range));
            }
        }
    }

    private static boolean hasAlphaRange(TuningSettings tuning) {
        return ALPHA_DYNAMICS.rangeIn(tuning).isPresent()
                || ALPHA_RECONSTRUCTION.rangeIn(tuning).isPresent();
    }

    /** The value of each hyperparameter that complete settings have. */
    static Map<String, Double> read(TrainingSettings settings) {
        Map<String, Double> values = new TreeMap<>();
        if (settings.value(TrainingSettings.METHOD) == ModelKind.LDNET) {
            values.putAll(Map.of(LINEAR_PATH.key(), 0.0, FOURIER_FEATURES.key(), 0.0));
        }
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            hyperparameter.read(settings).ifPresent(value -> values.put(hyperparameter.key(), value));
        }
        return values;
    }

    List<SearchAxis> axes() {
        return List.copyOf(axes.values());
    }

    TrialSpecs specs() {
        return specs;
    }

    /**
     * A trial's values at a proposed point. The first few trials change one thing each, and take from the point only what
     * the user has given a range for.
     */
    Map<String, Double> values(int trial, double[] point) {
        boolean opens = trial - 2 < opening.size();
        Map<String, Double> values = new TreeMap<>(opens ? opening.get(trial - 2) : Map.of());
        int i = 0;
        for (Map.Entry<Hyperparameter, SearchAxis> axis : axes.entrySet()) {
            double rounded = BigDecimal.valueOf(point[i++]).round(READABLE).doubleValue();
            if (!opens || axis.getKey().rangeIn(tuning).isPresent()) {
                values.put(axis.getKey().key(), axis.getValue().clamp(rounded));
            }
        }
        if (values.getOrDefault(LINEAR_PATH.key(), 0.0) == 1) {
            values.remove(DT_REF.key());
        }
        return values;
    }

    /** The nearest point in the box; empty while a value is unknown. */
    Optional<double[]> point(Map<String, Double> values) {
        double[] point = new double[axes.size()];
        int i = 0;
        for (Map.Entry<Hyperparameter, SearchAxis> axis : axes.entrySet()) {
            String key = axis.getKey().key();
            Double value = values.containsKey(key) ? values.get(key) : centre.get(key);
            if (value == null) {
                return Optional.empty();
            }
            point[i++] = axis.getValue().clamp(value);
        }
        return Optional.of(point);
    }

    /** Of an LDNet without a range. Each trial chooses its own regularisation, unless the user searches a part of it. */
    private boolean isSearched(Hyperparameter of) {
        OperatorRecipe table = specs.usual().operators();
        return switch (of) {
            case RECONSTRUCTION_LAYERS, FOURIER_FEATURES -> table == null;
            case DYNAMICS_LAYERS, DYNAMICS_NEURONS -> table == null || table.refines();
            case ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION ->
                hasAlphaRange(tuning) || (table != null && of == ALPHA_DYNAMICS);
            case DT_REF -> !specs.networksAlone().hasLinearPath();
            case LINEAR_PATH -> specs.searchesStart();
            default -> true;
        };
    }

    private void open(ToDoubleBiFunction<SearchAxis, Double> change, Hyperparameter... together) {
        Map<String, Double> values = new TreeMap<>();
        for (Hyperparameter of : together) {
            SearchAxis axis = axes.get(of);
            Double now = centre.get(of.key());
            if (axis != null
                    && now != null
                    && !axis.isFixed()
                    && of.rangeIn(tuning).isEmpty()) {
                double value = change.applyAsDouble(axis, now);
                if (value != now) {
                    values.put(of.key(), value);
                }
            }
        }
        if (!values.isEmpty()) {
            opening.add(values);
        }
    }

    private static boolean isUsed(Hyperparameter of, TrainingSettings given, Samples samples) {
        return !needsTime(of, samples)
                && Learner.settingsOf(given.value(TrainingSettings.METHOD)).contains(of.setting());
    }

    private static boolean needsTime(Hyperparameter of, Samples samples) {
        return samples.encoding().roles().isSteady() && Specs.NEED_TIME.contains(of.setting());
    }
}
