package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.CURL_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECTION_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIVERGENCE_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.LOG_SCALE;
import static org.ldnet.engine.settings.TrainingSettings.MASK;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Chooses the outputs that are learned on a logarithmic scale. */
public final class LogOutputs {
    /** The middle four fifths of the values must span this factor. */
    private static final double LEAST_SPAN = 1e3;

    /** A field that spans more than this dies away to zero, and its smallest values are rounding. */
    private static final double MOST_SPAN = 1e9;

    private LogOutputs() {}

    public static Domain choose(Domain domain, TrainingSettings settings, List<Sample> samples) {
        if (settings.value(TrainingSettings.METHOD) != ModelKind.LDNET || TableSpecs.isRequired(settings)) {
            return domain;
        }
        Optional<Boolean> asked = settings.get(LOG_SCALE);
        boolean bounded = settings.get(MASK).isPresent() || settings.get(LIFT).isPresent();
        List<Domain.Column> outputs = domain.outputs();
        if (asked.orElse(false)) {
            if (bounded) {
                throw new BadInputException("A logarithmic scale (log-scale) cannot be used with boundary values (mask,"
                        + " lift), which may make an output negative. Leave out one or the other.");
            }
            if (outputs.stream().noneMatch(output -> output.min() > 0)) {
                throw new BadInputException(
                        ("A logarithmic scale (log-scale) needs an output that is always positive, but"
                                        + " '%s' goes down to %s. Turn it off, or empty the cells that are not positive.")
                                .formatted(
                                        outputs.get(0).name(),
                                        Text.number(outputs.get(0).min())));
            }
            return domain.withLogarithms(output -> outputs.get(output).min() > 0);
        }
        boolean vector =
                settings.value(DIRECTION_WEIGHT) + settings.value(DIVERGENCE_WEIGHT) + settings.value(CURL_WEIGHT) > 0;
        boolean free = asked.isEmpty() && !bounded && !vector && !settings.value(CUBIC_OUTPUT);
        return domain.withLogarithms(output -> free && spansDecades(outputs.get(output), output, samples));
    }

    private static boolean spansDecades(Domain.Column column, int output, List<Sample> samples) {
        if (column.min() <= 0 || column.max() < LEAST_SPAN * column.min() || column.max() > MOST_SPAN * column.min()) {
            return false;
        }
        double[] values = samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.outputs()[output]))
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        // Every part of the span must be in use: a quantity that is either off or on is better left as it is.
        double[] deciles = IntStream.rangeClosed(1, 9)
                .mapToDouble(decile -> Math.log(values[(int) ((long) decile * values.length / 10)]))
                .toArray();
        double span = deciles[8] - deciles[0];
        return span >= Math.log(LEAST_SPAN)
                && IntStream.range(1, 9).allMatch(i -> deciles[i] - deciles[i - 1] < span / 2);
    }
}
