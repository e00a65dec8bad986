package org.ldnet.engine.training;

import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Model;

/** A model's errors on some samples, summed sample by sample. Both figures are NaN while there is no sample. */
final class Errors {
    private final Model model;
    private double squares;
    private long values;
    private double nested;
    private int samples;

    Errors(Model model) {
        this.model = model;
    }

    static Errors of(Model model, List<Sample> samples) {
        Errors errors = new Errors(model);
        samples.forEach(sample -> errors.add(sample, model.predict(sample)));
        return errors;
    }

    /** The predictions are {@code [output][row]}. */
    void add(Sample sample, double[][] predicted) {
        samples++;
        for (int output = 0; output < predicted.length; output++) {
            double range = model.outputMax(output) - model.outputMin(output);
            for (int frame = 0; frame < sample.frames(); frame++) {
                int from = sample.frameStart()[frame];
                int to = sample.frameStart()[frame + 1];
                double sum = 0;
                for (int row = from; row < to; row++) {
                    if (!Double.isNaN(sample.outputs()[output][row])) {
                        double error = predicted[output][row] - sample.outputs()[output][row];
                        sum += error * error;
                        values++;
                    }
                }
                squares += sum;
                nested += sum / (to - from) / sample.frames() / (range > 0 ? range * range : 1);
            }
        }
    }

    /** Over all observed values, in the outputs' unit. */
    double rmse() {
        return Math.sqrt(squares / values);
    }

    /** The error term of the training loss, with each output measured against its own training range. */
    double squaredNrmse() {
        return nested / samples;
    }
}
