package org.ldnet.engine.metrics;

import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Model;

/** For the engine's own use: errors on samples, summed one sample at a time. Both figures are NaN while there is no sample. */
public final class Errors {
    private double squares;
    private long values;
    private double nested;
    private int samples;

    public Errors add(Model model, List<Sample> some) {
        some.forEach(sample -> add(model, sample, model.predict(sample)));
        return this;
    }

    /** The predictions are {@code [output][row]}. */
    public void add(Model model, Sample sample, double[][] predicted) {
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
    public double rmse() {
        return Math.sqrt(squares / values);
    }

    /** The error term of the training loss, with each output measured against its own training range. */
    public double squaredNrmse() {
        return nested / samples;
    }
}
