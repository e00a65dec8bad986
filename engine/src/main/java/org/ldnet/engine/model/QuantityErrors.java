package org.ldnet.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;

/**
 * For the engine's own use: by how much the quantities of one output were missed in held-out runs. Each is a root mean
 * square on the scale on which the output is learned, less the readings' noise. Its fields' names are stored.
 *
 * @param runs how many runs, or stretches of a record, they rest on
 */
public record QuantityErrors(int runs, double max, double min, double mean, double last) {
    public QuantityErrors {
        if (runs < 1 || !DoubleStream.of(max, min, mean, last).allMatch(e -> e >= 0 && Double.isFinite(e))) {
            throw new IllegalArgumentException("its held-out errors are damaged");
        }
    }

    /** How an output's single values erred, on that same scale; empty if training did not measure it. */
    public static Optional<ErrorModel> asLearned(Model model, int output) {
        List<ErrorModel> errors = model.domain().outputs().get(output).log()
                ? model.diagnostics().forecasts().errors()
                : model.diagnostics().errors();
        return errors.isEmpty() ? Optional.empty() : Optional.of(errors.get(output));
    }

    /** The same, or else what is assumed of a model whose errors were not measured. */
    public static ErrorModel orAssumed(Model model, int output) {
        Domain.Column column = model.domain().outputs().get(output);
        Domain.Column learned =
                new Domain.Column(column.name(), column.learned(column.min()), column.learned(column.max()), 0, 1);
        return asLearned(model, output).orElseGet(() -> ErrorModel.assumed(learned, model.timeStep()));
    }
}
