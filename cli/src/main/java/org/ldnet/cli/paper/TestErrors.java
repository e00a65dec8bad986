package org.ldnet.cli.paper;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.metrics.Nrmse;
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
    private final Nrmse nrmse = new Nrmse();
    private double squares;
    private long rows;

    /** Each sample's mean squared error. */
    private final DescriptiveStatistics bySample = new DescriptiveStatistics();

    private final AtomicLong nanos = new AtomicLong();

    TestErrors(Model model) {
        this.model = model;
        moments = IntStream.range(0, model.encoding().roles().outputs().size())
                .mapToObj(output -> new SimpleRegression())
                .toArray(SimpleRegression[]::new);
    }

    /** Predicts the samples side by side. */
    void add(List<Sample> some, Function<Sample, double[][]> predictor) {
        List<double[][]> predictions = some.parallelStream()
                .map(sample -> {
                    long start = System.nanoTime();
                    double[][] predicted = predictor.apply(sample);
                    nanos.addAndGet(System.nanoTime() - start);
                    return predicted;
                })
                .toList();
        for (int i = 0; i < some.size(); i++) {
            add(some.get(i), predictions.get(i));
        }
    }

    /** The time that one thread took to predict a sample. */
    double millisecondsPerSample() {
        return nanos.get() / 1e6 / bySample.getN();
    }

    private void add(Sample sample, double[][] predicted) {
        nrmse.add(sample, predicted);
        double before = squares;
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
        bySample.addValue((squares - before) / sample.rows());
    }

    /** As the paper defines it: the error vector's length, over the range of the training data. */
    double nrmse() {
        return Math.sqrt(nrmse.squared(output -> range()));
    }

    /** The same for one sample: the median one at 50, and the worst at 100. */
    double sampleNrmse(double percentile) {
        return Math.sqrt(bySample.getPercentile(percentile)) / range();
    }

    private double range() {
        double low = IntStream.range(0, moments.length)
                .mapToDouble(model::outputMin)
                .min()
                .orElseThrow();
        double high = IntStream.range(0, moments.length)
                .mapToDouble(model::outputMax)
                .max()
                .orElseThrow();
        return high - low;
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
