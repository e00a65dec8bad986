package org.ldnet.engine.metrics;

import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Model;

/** For the engine's own use: errors on samples, summed one sample at a time. Both figures are NaN while there is no sample. */
public final class Errors {
    private double squares;
    private long values;
    private final Nrmse nrmse = new Nrmse();
    private double[] ranges = {};

    public Errors add(Model model, List<Sample> some) {
        some.forEach(sample -> add(model, sample, model.predict(sample)));
        return this;
    }

    /** The predictions are {@code [output][row]}. */
    public void add(Model model, Sample sample, double[][] predicted) {
        nrmse.add(sample, predicted);
        ranges = new double[predicted.length];
        for (int output = 0; output < predicted.length; output++) {
            double range = model.outputMax(output) - model.outputMin(output);
            ranges[output] = range > 0 ? range : 1;
            for (int row = 0; row < sample.rows(); row++) {
                if (!Double.isNaN(sample.outputs()[output][row])) {
                    double error = predicted[output][row] - sample.outputs()[output][row];
                    squares += error * error;
                    values++;
                }
            }
        }
    }

    /** Over all observed values, in the outputs' unit. */
    public double rmse() {
        return Math.sqrt(squares / values);
    }

    /** The square of the NRMSE, with each output measured against its own training range. */
    public double squaredNrmse() {
        return nrmse.squared(output -> ranges[output]);
    }
}
