package org.ldnet.engine.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.internal.family.ModelFamilies;
import org.ldnet.engine.internal.family.SearchRanges;
import org.ldnet.engine.internal.ldnet.training.SteadyDefaults;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

/** The search space: an axis for each hyperparameter that has a range, or that the training settings leave open. */
final class SearchSpace {
    private static final MathContext READABLE = new MathContext(3);

    /** Beside a linear path the best penalty follows the noise, whatever the number of members. */
    private static final SearchRanges.Bounds LINEAR_PATH_ALPHA = new SearchRanges.Bounds(1e-10, 1e-2);

    private final List<String> keys = new ArrayList<>();
    private final List<SearchAxis> axes = new ArrayList<>();

    SearchSpace(TuningSettings tuning, TrainingSettings training, Samples samples, boolean ensemble) {
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            Optional<String> range = tuning.get(hyperparameter.range());
            boolean needsTime =
                    samples.encoding().roles().isSteady() && SteadyDefaults.UNUSED.contains(hyperparameter.setting());
            boolean used = !needsTime
                    && Learner.settingsOf(training.value(TrainingSettings.METHOD))
                            .contains(hyperparameter.setting());
            if (range.isPresent() && !used) {
                throw new BadInputException("%s has no use for the range \"%s\" (%s). Leave it empty."
                        .formatted(
                                needsTime ? "A steady model" : ModelKind.label(training),
                                hyperparameter.range().label(),
                                hyperparameter.range()));
            }
            // A linear path finds its own time scales.
            boolean open = hyperparameter.read(training).isEmpty()
                    && !(hyperparameter == Hyperparameter.DT_REF && hasLinearPath(training));
            if (range.isPresent() || (used && open)) {
                keys.add(hyperparameter.key());
                axes.add(range.map(hyperparameter::parse)
                        .orElseGet(() -> usual(hyperparameter, training, samples, ensemble)));
            }
        }
    }

    /** Training settings with a trial's values. */
    static TrainingSettings apply(Map<String, Double> values, TrainingSettings base) {
        TrainingSettings settings = base;
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            Double value = values.get(hyperparameter.key());
            settings = value == null ? settings : hyperparameter.write(settings, value);
        }
        return settings;
    }

    /** The value of each hyperparameter that the settings have. */
    static Map<String, Double> read(TrainingSettings settings) {
        Map<String, Double> values = new TreeMap<>();
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            hyperparameter.read(settings).ifPresent(value -> values.put(hyperparameter.key(), value));
        }
        return values;
    }

    List<SearchAxis> axes() {
        return axes;
    }

    Map<String, Double> values(double[] point) {
        Map<String, Double> values = new TreeMap<>();
        for (int i = 0; i < point.length; i++) {
            double rounded = BigDecimal.valueOf(point[i]).round(READABLE).doubleValue();
            values.put(keys.get(i), axes.get(i).clamp(rounded));
        }
        return values;
    }

    /** The nearest point in the box; empty while a value is unknown. */
    Optional<double[]> point(Map<String, Double> values) {
        double[] point = new double[keys.size()];
        for (int i = 0; i < point.length; i++) {
            Double value = values.get(keys.get(i));
            if (value == null) {
                return Optional.empty();
            }
            point[i] = axes.get(i).clamp(value);
        }
        return Optional.of(point);
    }

    private static SearchAxis usual(Hyperparameter of, TrainingSettings training, Samples samples, boolean ensemble) {
        SearchRanges ranges = ModelFamilies.of(training).searchRanges(ensemble);
        return switch (of) {
            case LATENT -> axis(of, ranges.latent());
            case DYNAMICS_LAYERS -> axis(of, ranges.dynamicsLayers());
            case DYNAMICS_NEURONS -> axis(of, ranges.dynamicsNeurons());
            case RECONSTRUCTION_LAYERS -> axis(of, ranges.reconstructionLayers());
            case RECONSTRUCTION_NEURONS -> axis(of, ranges.reconstructionNeurons());
            case DT_REF -> timeScales(training, samples);
            case ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION ->
                axis(of, hasLinearPath(training) ? LINEAR_PATH_ALPHA : ranges.alpha());
            case DIRECT_INPUTS -> of.axis(0, samples.encoding().inputNames().isEmpty() ? 0 : 1);
        };
    }

    private static boolean hasLinearPath(TrainingSettings training) {
        return training.get(TrainingSettings.LINEAR_PATH).orElse(false);
    }

    private static SearchAxis axis(Hyperparameter of, SearchRanges.Bounds bounds) {
        return of.axis(bounds.low(), bounds.high());
    }

    private static SearchAxis timeScales(TrainingSettings training, Samples samples) {
        double horizon = samples.list().stream()
                .mapToDouble(Sample::horizon)
                .filter(length -> length > 0)
                .max()
                .orElse(1);
        double low =
                Math.max(horizon / 50, 5 * training.get(TrainingSettings.DT).orElse(0.0));
        return Hyperparameter.DT_REF.axis(low, Math.max(low, 2 * horizon));
    }
}
