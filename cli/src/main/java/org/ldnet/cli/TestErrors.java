package org.ldnet.cli;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Model;

/**
 * The paper's metrics, summed sample by sample, since its test sets have up to 16 million rows. Generated samples all
 * have the same number of rows at each time and no gaps, so the paper's nested mean is a plain one.
 */
final class TestErrors {
    private final Model model;
    private final SimpleRegression[] moments;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double squares;
    private long rows;

    TestErrors(Model model) {
        this.model = model;
        moments = IntStream.range(0, model.encoding().roles().outputs().size())
                .mapToObj(output -> new SimpleRegression())
                .toArray(SimpleRegression[]::new);
    }

    void add(Sample sample, double[][] predicted) {
        rows += sample.rows();
        for (int output = 0; output < moments.length; output++) {
            for (int row = 0; row < sample.rows(); row++) {
                double truth = sample.outputs()[output][row];
                double error = predicted[output][row] - truth;
                squares += error * error;
                lowest = Math.min(lowest, truth);
                highest = Math.max(highest, truth);
                moments[output].addData(truth, predicted[output][row]);
            }
        }
    }

    /** As the paper defines it: the error vector's length, over the range of the training data. */
    double nrmse() {
        double low = IntStream.range(0, moments.length)
                .mapToDouble(model::outputMin)
                .min()
                .orElseThrow();
        double high = IntStream.range(0, moments.length)
                .mapToDouble(model::outputMax)
                .max()
                .orElseThrow();
        return Math.sqrt(squares / rows) / (high - low);
    }

    /** As the authors' code computes it: the mean over the components, over the range of the test data. */
    double authorsNrmse() {
        return Math.sqrt(squares / rows / moments.length) / (highest - lowest);
    }

    double pearsonDissimilarity() {
        double cross = 0;
        double truths = 0;
        double predictions = 0;
        for (SimpleRegression output : moments) {
            cross += output.getSumOfCrossProducts();
            truths += output.getXSumSquares();
            predictions += output.getTotalSumSquares();
        }
        return 1 - cross / Math.sqrt(truths * predictions);
    }
}
