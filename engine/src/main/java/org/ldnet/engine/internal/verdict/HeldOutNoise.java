package org.ldnet.engine.internal.verdict;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.domain.ErrorFit;
import org.ldnet.engine.internal.domain.ErrorModel;
import org.ldnet.engine.internal.validation.HeldOut;
import org.ldnet.engine.model.Model;

/** Measures how a model's errors behave in time and space, for the filter and for calibration. */
final class HeldOutNoise {
    private HeldOutNoise() {}

    /** One for each output; none if some output has no held-out error. */
    static List<ErrorModel> of(List<HeldOut> parts) {
        Model model = parts.get(0).model();
        List<ErrorFit> fits = model.domain().outputs().stream()
                .map(output -> new ErrorFit(model.domain().axes()))
                .toList();
        for (HeldOut part : parts) {
            for (Sample sample : part.fold().heldOut()) {
                double[][] predicted = part.predict(sample);
                for (int output = 0; output < predicted.length; output++) {
                    double[] errors = MathArrays.ebeSubtract(sample.outputs()[output], predicted[output]);
                    Arrays.fill(errors, 0, part.firstScoredRow(sample), Double.NaN);
                    fits.get(output).add(sample, errors);
                }
            }
        }
        List<ErrorModel> found = fits.stream()
                .flatMap(fit -> fit.fit(model.encoding().timeIsDate(), model.timeStep()).stream())
                .toList();
        return found.size() == fits.size() ? found : List.of();
    }
}
