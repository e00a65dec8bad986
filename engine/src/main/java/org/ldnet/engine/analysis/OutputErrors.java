package org.ldnet.engine.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;

/**
 * How an output's readings will depart from the model, on the scale on which it is learned.
 *
 * @param range that of training
 * @param own the model's error
 * @param noise the deviation that sensors add
 */
record OutputErrors(Domain.Column column, double range, ErrorModel own, double noise) {
    /** A sensor's usual noise, as a share of its output's range. */
    private static final double USUAL_NOISE = 0.002;

    /** @param noise in the user's units, and for a logarithmic output at the middle of its range; null for the usual */
    static List<OutputErrors> of(Model model, @Nullable Double noise) {
        return IntStream.range(0, model.domain().outputs().size())
                .mapToObj(output -> of(model, output, noise))
                .toList();
    }

    private static OutputErrors of(Model model, int output, @Nullable Double noise) {
        Domain.Column column = model.domain().outputs().get(output);
        double low = column.learned(column.min());
        double high = column.learned(column.max());
        double range = high > low ? high - low : column.width();
        List<ErrorModel> damped = model.diagnostics().forecasts().errors();
        ErrorModel own = damped.isEmpty() ? QuantityErrors.orAssumed(model, output) : damped.get(output);
        double unit = column.log() ? Math.exp((low + high) / 2) : 1;
        return new OutputErrors(column, range, own, noise == null ? USUAL_NOISE * range : noise / unit);
    }

    /** A value in the user's units, moved by an error. */
    double moved(double value, double error) {
        return column.log() ? value * Math.exp(error) : value + error;
    }

    /** The range of training in the user's units. */
    double span() {
        return column.max() > column.min() ? column.max() - column.min() : 1;
    }
}
