package org.ldnet.engine.model;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** The inputs under which a model's starting state is at rest, from the settings "equilibrium" and "rest". */
public final class RestingInputs {
    /** In the setting "rest", stands for an input that may have any value. */
    public static final String ANY = "any";

    /** In the setting "rest", says that the start is not at rest. */
    public static final String NONE = "none";

    private RestingInputs() {}

    /** Each input's value as the networks see it, NaN for any; empty if rest is not imposed. */
    public static Optional<double[]> scaled(TrainingSettings settings, Domain domain) {
        Optional<List<Double>> rest =
                settings.get(REST).filter(text -> !text.equalsIgnoreCase(NONE)).map(RestingInputs::parse);
        if (rest.isPresent() && settings.get(EQUILIBRIUM).isPresent()) {
            throw new BadInputException("Both \"" + EQUILIBRIUM.label() + "\" (equilibrium) and \"" + REST.label()
                    + "\" (rest) are given. Leave one of them empty.");
        }
        Setting<?> source = rest.isPresent() ? REST : EQUILIBRIUM;
        if (settings.get(CYCLES).isPresent()
                && (rest.isPresent() || settings.get(EQUILIBRIUM).isPresent())) {
            throw new BadInputException(
                    "A system that follows a cycle has no state of rest. Leave either \"%s\" (%s) or \"%s\" (%s) empty."
                            .formatted(CYCLES.label(), CYCLES, source.label(), source));
        }
        return rest.or(() -> settings.get(EQUILIBRIUM))
                .map(values -> scaled(values, source, domain, settings.value(TIME_INPUT)));
    }

    private static double[] scaled(List<Double> values, Setting<?> source, Domain domain, boolean timeInput) {
        List<Domain.Column> inputs = domain.inputs();
        if (timeInput) {
            throw new BadInputException("A system that has time as an input has no state of rest. Turn off either"
                    + " \"Use time as an input\" (time-input) or \"" + source.label() + "\" (" + source + ").");
        }
        if (values.size() != 1 && values.size() != inputs.size()) {
            throw new BadInputException(source.label() + " (" + source + ") has " + values.size()
                    + " values. Give one for all inputs, or one for each of "
                    + inputs.stream().map(Domain.Column::name).toList() + ".");
        }
        double[] scaled = new double[inputs.size()];
        Arrays.setAll(scaled, i -> inputs.get(i).apply(values.get(values.size() == 1 ? 0 : i)));
        return scaled;
    }

    private static List<Double> parse(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .map(RestingInputs::value)
                .toList();
    }

    private static double value(String word) {
        if (word.equalsIgnoreCase(ANY)) {
            return Double.NaN;
        }
        try {
            return new BigDecimal(word).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    REST.label() + " (rest) cannot hold \"" + word + "\". Give a number or " + ANY
                            + " for each input, separated by commas, or " + NONE + ".",
                    e);
        }
    }
}
