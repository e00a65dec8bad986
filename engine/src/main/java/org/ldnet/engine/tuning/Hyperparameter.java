package org.ldnet.engine.tuning;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingOptions;
import org.ldnet.engine.settings.TrainingSettings;

/** What the search can change, each as one number; a switch is 0 or 1. */
enum Hyperparameter {
    LATENT,
    DYNAMICS_LAYERS,
    DYNAMICS_NEURONS,
    RECONSTRUCTION_LAYERS,
    RECONSTRUCTION_NEURONS,
    DT_REF,
    ALPHA_DYNAMICS,
    ALPHA_RECONSTRUCTION,
    DIRECT_INPUTS,
    LINEAR_PATH,
    /** The most octaves of any coordinate. */
    FOURIER_FEATURES;

    /** Its name in journals and in the trials table. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The tuning setting for its range, if it has one. */
    Optional<Setting<String>> range() {
        return Optional.ofNullable(
                switch (this) {
                    case LATENT -> TuningSettings.LATENT_RANGE;
                    case DYNAMICS_LAYERS -> TuningSettings.DYNAMICS_LAYERS_RANGE;
                    case DYNAMICS_NEURONS -> TuningSettings.DYNAMICS_NEURONS_RANGE;
                    case RECONSTRUCTION_LAYERS -> TuningSettings.RECONSTRUCTION_LAYERS_RANGE;
                    case RECONSTRUCTION_NEURONS -> TuningSettings.RECONSTRUCTION_NEURONS_RANGE;
                    case DT_REF -> TuningSettings.DT_REF_RANGE;
                    case ALPHA_DYNAMICS -> TuningSettings.ALPHA_DYNAMICS_RANGE;
                    case ALPHA_RECONSTRUCTION -> TuningSettings.ALPHA_RECONSTRUCTION_RANGE;
                    case DIRECT_INPUTS -> TuningSettings.DIRECT_INPUTS_RANGE;
                    case LINEAR_PATH, FOURIER_FEATURES -> null;
                });
    }

    Optional<String> rangeIn(TuningSettings tuning) {
        return range().flatMap(tuning::get);
    }

    /** The training setting that it is, or is a part of. */
    Setting<?> setting() {
        return switch (this) {
            case LATENT -> TrainingSettings.LATENT;
            case DYNAMICS_LAYERS, DYNAMICS_NEURONS -> TrainingSettings.DYNAMICS;
            case RECONSTRUCTION_LAYERS, RECONSTRUCTION_NEURONS -> TrainingSettings.RECONSTRUCTION;
            case DT_REF -> TrainingSettings.DT_REF;
            case ALPHA_DYNAMICS -> TrainingSettings.ALPHA_DYNAMICS;
            case ALPHA_RECONSTRUCTION -> TrainingSettings.ALPHA_RECONSTRUCTION;
            case DIRECT_INPUTS -> TrainingSettings.DIRECT_INPUTS;
            case LINEAR_PATH -> TrainingSettings.LINEAR_PATH;
            case FOURIER_FEATURES -> TrainingSettings.FOURIER_FEATURES;
        };
    }

    SearchAxis axis(double low, double high) {
        boolean real = this == DT_REF || this == ALPHA_DYNAMICS || this == ALPHA_RECONSTRUCTION;
        boolean fromZero = this == DIRECT_INPUTS || this == LINEAR_PATH || this == FOURIER_FEATURES;
        return new SearchAxis(low, high, !fromZero, !real);
    }

    /** Reads the text of {@link #range()}. */
    SearchAxis parse(String text) {
        String[] ends = text.split("\\.\\.", 2);
        double low = end(ends[0], text);
        double high = end(ends[ends.length - 1], text);
        if (low > high) {
            throw refusal(text, "is empty. Give the lower value first");
        }
        if (low == 0 && high > 0 && this != DIRECT_INPUTS) {
            throw refusal(text, "is searched on a logarithmic scale, so it cannot start at 0. Start at 1e-12, say");
        }
        return axis(low, high);
    }

    /** Its value in training settings that have one. Layers of different widths count as their widest. */
    Optional<Double> read(TrainingSettings settings) {
        Optional<? extends Number> value =
                switch (this) {
                    case LATENT -> settings.get(TrainingSettings.LATENT);
                    case DYNAMICS_LAYERS ->
                        settings.get(TrainingSettings.DYNAMICS).map(List::size);
                    case DYNAMICS_NEURONS ->
                        settings.get(TrainingSettings.DYNAMICS).map(Collections::max);
                    case RECONSTRUCTION_LAYERS ->
                        settings.get(TrainingSettings.RECONSTRUCTION).map(List::size);
                    case RECONSTRUCTION_NEURONS ->
                        settings.get(TrainingSettings.RECONSTRUCTION).map(Collections::max);
                    case DT_REF -> settings.get(TrainingSettings.DT_REF);
                    case ALPHA_DYNAMICS -> alpha(settings, TrainingSettings.ALPHA_DYNAMICS);
                    case ALPHA_RECONSTRUCTION -> alpha(settings, TrainingSettings.ALPHA_RECONSTRUCTION);
                    case DIRECT_INPUTS ->
                        settings.get(TrainingSettings.DIRECT_INPUTS).map(on -> on ? 1 : 0);
                    case LINEAR_PATH ->
                        settings.get(TrainingSettings.LINEAR_PATH).map(on -> on ? 1 : 0);
                    case FOURIER_FEATURES ->
                        settings.get(TrainingSettings.FOURIER_FEATURES).map(Collections::max);
                };
        return value.map(Number::doubleValue);
    }

    /** Settings with this value. A network's layers are set before its neurons, in the order of the constants. */
    TrainingSettings write(TrainingSettings settings, double value) {
        int whole = (int) value;
        return switch (this) {
            case LATENT -> settings.with(TrainingSettings.LATENT, whole);
            case DYNAMICS_LAYERS -> layers(settings, TrainingSettings.DYNAMICS, whole);
            case DYNAMICS_NEURONS -> neurons(settings, TrainingSettings.DYNAMICS, whole);
            case RECONSTRUCTION_LAYERS -> layers(settings, TrainingSettings.RECONSTRUCTION, whole);
            case RECONSTRUCTION_NEURONS -> neurons(settings, TrainingSettings.RECONSTRUCTION, whole);
            case DT_REF -> settings.with(TrainingSettings.DT_REF, value);
            case ALPHA_DYNAMICS -> settings.with(TrainingSettings.ALPHA_DYNAMICS, value);
            case ALPHA_RECONSTRUCTION -> settings.with(TrainingSettings.ALPHA_RECONSTRUCTION, value);
            case DIRECT_INPUTS -> settings.with(TrainingSettings.DIRECT_INPUTS, whole == 1);
            case LINEAR_PATH -> settings.with(TrainingSettings.LINEAR_PATH, whole == 1);
            case FOURIER_FEATURES -> octaves(settings, whole);
        };
    }

    private double end(String end, String text) {
        Setting<?> allowed =
                switch (this) {
                    case LATENT -> TrainingSettings.LATENT;
                    case DYNAMICS_LAYERS -> upTo(TrainingOptions.Dynamics.MAX_LAYERS);
                    case DYNAMICS_NEURONS -> upTo(TrainingOptions.Dynamics.MAX_NEURONS);
                    case RECONSTRUCTION_LAYERS -> upTo(TrainingOptions.Reconstruction.MAX_LAYERS);
                    case RECONSTRUCTION_NEURONS -> upTo(TrainingOptions.Reconstruction.MAX_NEURONS);
                    case DT_REF -> TrainingSettings.DT_REF;
                    case ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION -> TrainingSettings.ALPHA;
                    case DIRECT_INPUTS, LINEAR_PATH, FOURIER_FEATURES -> setting();
                };
        Optional<?> value;
        try {
            value = end.startsWith(".") && text.contains("...") ? Optional.empty() : allowed.parse(end);
        } catch (BadInputException e) {
            value = Optional.empty();
        }
        Object found = value.orElseThrow(
                () -> refusal(text, "cannot be read. Give LOW..HIGH or one value, each " + allowed.range()));
        return found instanceof Number number ? number.doubleValue() : found.equals(true) ? 1 : 0;
    }

    private Setting<Integer> upTo(int most) {
        return Setting.ofInteger(key(), setting().label(), setting().help(), 1, most);
    }

    private BadInputException refusal(String text, String problem) {
        Setting<String> range = range().orElseThrow();
        return new BadInputException("%s (%s): the range \"%s\" %s.".formatted(range.label(), range, text, problem));
    }

    private static Optional<Double> alpha(TrainingSettings settings, Setting<Double> own) {
        return settings.get(own).or(() -> settings.get(TrainingSettings.ALPHA));
    }

    /** Where the settings have octaves for each coordinate, none gets more than it has. */
    private static TrainingSettings octaves(TrainingSettings settings, int most) {
        return settings.get(TrainingSettings.FOURIER_FEATURES)
                .map(own -> own.stream().map(count -> Math.min(count, most)).toList())
                .or(() -> Optional.of(List.of(most)).filter(all -> most > 0))
                .map(octaves -> settings.with(TrainingSettings.FOURIER_FEATURES, octaves))
                .orElse(settings);
    }

    private static TrainingSettings layers(TrainingSettings settings, Setting<List<Integer>> network, int count) {
        int width = settings.get(network).map(Collections::max).orElse(1);
        return settings.with(network, Collections.nCopies(count, width));
    }

    private static TrainingSettings neurons(TrainingSettings settings, Setting<List<Integer>> network, int width) {
        return settings.with(
                network, Collections.nCopies(settings.value(network).size(), width));
    }
}
